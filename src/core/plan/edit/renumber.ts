import { itemAt } from "../../arrays.ts";
import type { Prefix } from "../../ip/prefix.ts";
import { andThen, mapResult, ok, type Result } from "../../result.ts";
import { asNew } from "../existing.ts";
import { movesInNetwork, type Move } from "../moves.ts";
import { networkLabel, newPlan, NO_TEXTS, withNewKeys, type Network, type Plan } from "../plan.ts";
import { freeRangeNear } from "../pools.ts";
import { isRouted } from "../routing/domains.ts";
import { describeThings } from "./parts.ts";
import { moveRange, refuseReserved, withNetwork } from "./pools.ts";

export interface Renumbered {
  readonly plan: Plan;
  /** The network that has the new range. */
  readonly network: Network;
  readonly moves: readonly Move[];
}

const labelIn = (plan: Plan, network: Network) => networkLabel(plan, plan.networks.indexOf(network));

/** Moves a range that is only planned, with its subnets. */
export function renumber(plan: Plan, network: Network, index: number, to: Prefix): Result<Renumbered> {
  return mapResult(refuseReserved(plan, to) ?? moveRange(network, index, to), (moved) => ({
    plan: withNetwork(plan, moved),
    network: moved,
    moves: movesInNetwork(network, moved, labelIn(plan, network)),
  }));
}

/**
 * A network that exists cannot move, so this plans a copy after it, with one range at `to`. The two must be connected while
 * workloads migrate, so the copy's other routed ranges go to free space too.
 */
export function planReplacement(
  plan: Plan,
  network: Network,
  index: number,
  to: Prefix,
  name: string,
): Result<Renumbered> {
  const keys = network.parts.map(({ key }) => key);
  const copy = describeThings(asNew(network), keys, { locked: false });
  const unpinned: Network = {
    ...copy,
    name,
    exportName: "",
    rangePins: NO_TEXTS,
    parts: copy.parts.map((part) => ({ ...part, exportName: "", exportSuffix: "" })),
  };
  let moved = refuseReserved(plan, to) ?? moveRange(unpinned, index, to);
  for (const [at, range] of network.ranges.entries()) {
    if (at === index || !isRouted(network, range)) continue;
    moved = andThen(moved, (own) =>
      andThen(freeRangeNear({ ...plan, networks: [...plan.networks, own] }, range), (free) =>
        moveRange(own, at, free),
      ),
    );
  }
  return andThen(moved, (own) => {
    const added = itemAt(withNewKeys(newPlan({ networks: [own] })).networks, 0);
    return ok({
      plan: { ...plan, networks: plan.networks.toSpliced(plan.networks.indexOf(network) + 1, 0, added) },
      network: added,
      moves: movesInNetwork(network, own, name),
    });
  });
}
