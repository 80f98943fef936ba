import { itemAt } from "../../arrays.ts";
import type { Prefix } from "../../ip/prefix.ts";
import { contains } from "../../ip/range.ts";
import { LIMITS } from "../../limits.ts";
import { fail, ok, type Failure, type Result } from "../../result.ts";
import { excerpt } from "../../wording.ts";
import { blockCount, blocksOf, isTaken } from "../blocks.ts";
import { deletedFrom } from "../deleted.ts";
import { byPlace, networkLabel, TOO_MANY_BLOCKS, type Network, type Plan, type Subnet } from "../plan.ts";
import { withoutImpliedTiers } from "../tiers.ts";
import { pinResourceNames } from "./pin-resource-names.ts";
import { withNetwork } from "./pools.ts";

// What adding a tier and adding a zone share.

export interface NewSubnet {
  readonly subnet: Subnet;
  readonly tier: string;
}

export interface Growth {
  readonly network: Network;
  readonly added: readonly NewSubnet[];
  readonly notes: readonly string[];
  /** Says of each tier that could not continue its stride why not, and what it is offered instead. */
  readonly displaced: readonly string[];
}

/** The codes of refusals that leave a network with nothing to add, so that the others can go ahead. */
const NOTHING_TO_ADD = ["already-there", "no-zones"];

export function grownBy(network: Network, added: readonly NewSubnet[], notes: readonly string[]): Growth {
  const subnets = added.map(({ subnet, tier }) => ({ ...subnet, tier: tier || undefined }));
  const keys = new Set(subnets.map(({ key }) => key));
  const parts = [...network.parts, ...subnets].sort(byPlace);
  return {
    network: withoutImpliedTiers({ ...network, parts }, ({ key }) => keys.has(key)),
    added,
    notes,
    displaced: [],
  };
}

/** What a new subnet keeps clear of. That includes groups, but for those that hold one of its `neighbours`. */
export function obstaclesIn(network: Network, neighbours: readonly Prefix[] = []): Prefix[] {
  return [
    ...blocksOf(network)
      .filter((block) => isTaken(block) || !neighbours.some((own) => contains(block.prefix, own)))
      .map(({ prefix }) => prefix),
    ...deletedFrom(network).flatMap(({ prefixes }) => prefixes),
  ];
}

export interface PlanGrowth extends Pick<Growth, "notes" | "displaced"> {
  readonly plan: Plan;
  readonly growths: readonly Growth[];
}

/** Grows all of the networks or none. One that has nothing to add is skipped, unless all are. */
export function growNetworks(
  before: Plan,
  networks: readonly Network[],
  grow: (network: Network) => Result<Growth>,
): Result<PlanGrowth> {
  if (networks.length === 0) return fail("no-network", "Choose at least one network.");
  let plan = before;
  const growths: Growth[] = [];
  const notes: string[] = [];
  const displaced: string[] = [];
  const skipped: Failure[] = [];
  for (const network of networks) {
    const label = excerpt(networkLabel(before, before.networks.indexOf(network)));
    const said = (message: string) => (networks.length > 1 ? `${label}: ${message}` : message);
    const growth = grow(network);
    if (growth.ok) {
      plan = withNetwork(plan, growth.value.network);
      growths.push(growth.value);
      notes.push(...growth.value.notes.map(said));
      displaced.push(...growth.value.displaced.map(said));
      continue;
    }
    const failure = fail(growth.error.code, said(growth.error.message));
    if (!NOTHING_TO_ADD.includes(growth.error.code)) return failure;
    skipped.push(failure);
    notes.push(`Skipped ${failure.error.message}`);
  }
  if (growths.length === 0) return itemAt(skipped, 0);
  if (blockCount(plan) > LIMITS.planBlocks) return TOO_MANY_BLOCKS;
  return ok({ plan: pinResourceNames(before, plan), growths, notes, displaced });
}
