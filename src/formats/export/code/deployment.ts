import { groupBy, itemAt } from "../../../core/arrays.ts";
import type { Version } from "../../../core/ip/address.ts";
import { formatPrefix } from "../../../core/ip/format-address.ts";
import { hostBitsOf, prefixAt, type Prefix } from "../../../core/ip/prefix.ts";
import { contains } from "../../../core/ip/range.ts";
import { attachedTo, blocksOfPart, type Attached } from "../../../core/plan/blocks.ts";
import { blockExists, nameInAccount, networkExists, rangeExists } from "../../../core/plan/existing.ts";
import { isManaged, isManagedRange } from "../../../core/plan/managed.ts";
import { exportNameOf, resourceNamesOf } from "../../../core/plan/resource-names.ts";
import {
  byPlace,
  exists,
  isPlanned,
  newSubnet,
  subnetsOf,
  type Network,
  type Plan,
  type Subnet,
} from "../../../core/plan/plan.ts";
import { PROVIDERS } from "../../../core/providers/providers.ts";
import { identifierOf, type Spelling } from "./identifiers.ts";

/** A subnet as a provider sees it: one block of either family, or one of each. */
export interface DeployedSubnet extends Subnet, Partial<Record<Version, Prefix>> {
  /** What the code calls it. */
  readonly symbol: string;
}

/** A network as infrastructure code sees it: only subnets, and everything named. */
export interface Deployment extends Network {
  readonly symbol: string;
  /** Its name where names may repeat, as in a tag. */
  readonly title: string;
  /** It exists and is managed elsewhere, so the code only refers to it. */
  readonly isReferred: boolean;
  /** The ranges and subnets that the code writes: those that are planned, and those that it manages. */
  readonly ipv4: readonly Prefix[];
  readonly ipv6: readonly Prefix[];
  readonly subnets: readonly DeployedSubnet[];
  /** The subnets that exist, whoever manages them. */
  readonly existing: readonly Subnet[];
}

/** Where the provider has no secondary ranges, each is a subnet of its own. */
export function subnetsToDeploy(network: Network): Subnet[] {
  const subnets = subnetsOf(network);
  if (PROVIDERS[network.provider].secondaries) return subnets;
  return subnets
    .flatMap((subnet) => [
      { ...subnet, secondaries: [] },
      ...attachedTo(subnet)
        .filter(({ kind }) => kind === "secondary")
        .map((range) => newSubnet(range.prefix, { ...range, id: blockExists(range) ? subnet.id : "" })),
    ])
    .sort(byPlace);
}

export function deploymentsOf({ networks }: Plan, spelling: Spelling): Deployment[] {
  const naming = { ...spelling, identifier: (name: string) => identifierOf(name, spelling) };
  return resourceNamesOf(networks, naming, subnetsToDeploy).map(({ name, symbol, subnets: named }, index) => {
    const network = itemAt(networks, index);
    const subnets = [...named.keys()].sort(byPlace);
    const isExisting = networkExists(network);
    const ranges = network.ranges.filter(
      (range) => !rangeExists(network, range) || isManagedRange(network, range),
    );
    return {
      ...network,
      isReferred: isExisting && !isManaged(network),
      existing: subnets.filter(exists),
      name: isExisting ? nameInAccount({ id: network.id, name }) : name,
      title: (network.exportName && network.name) || name,
      symbol,
      ipv4: ranges.filter(({ version }) => version === 4),
      ipv6: ranges.filter(({ version }) => version === 6),
      subnets: subnets
        .filter((subnet) => isPlanned(subnet) || isManaged(subnet))
        .map((subnet) => ({
          ...subnet,
          6: subnet.ipv6,
          [subnet.prefix.version]: subnet.prefix,
          name: exportNameOf(subnet),
          symbol: named.get(subnet)?.symbol ?? "",
        })),
    };
  });
}

/** The last `for_each` key in a resource address. */
function keyOf({ definition }: Subnet): string | undefined {
  const quoted = definition?.address.match(/(?<=\[)"(?:[^"\\\p{Cc}]|\\["\\])*"(?=\])/gu)?.at(-1);
  return quoted && (JSON.parse(quoted) as string);
}

/**
 * A map with an entry for each subnet. Its key is the one that it was read under, if it has one of its own, and otherwise
 * its resource name, which no edit of another subnet changes.
 */
export function byStableKey<T>(
  { subnets, symbol, definition }: Deployment,
  entryOf: (subnet: DeployedSubnet) => T,
): Record<string, T> {
  const ownKeyOf = (subnet: Subnet) =>
    definition?.address.includes(`[${JSON.stringify(keyOf(subnet))}]`) ? undefined : keyOf(subnet);
  const byOwnKey = groupBy(subnets, ownKeyOf);
  return Object.fromEntries(
    subnets.map((subnet) => {
      const own = ownKeyOf(subnet);
      const name = subnet.symbol.slice(symbol.length + 1);
      const isOwn = own !== undefined && byOwnKey.get(own)?.length === 1;
      return [isOwn ? own : byOwnKey.get(name)?.length === 1 ? subnet.symbol : name, entryOf(subnet)];
    }),
  );
}

/** AWS and OCI hand out a /56 of their own choosing. */
export const ASSIGNED_LENGTH = 56;

/** The /56 that stands in for the assigned one: the start of the range, if all of that range's subnets lie there. */
export function standInFor(range: Prefix | undefined, { subnets }: Deployment): Prefix | undefined {
  if (!range) return undefined;
  const standIn = prefixAt(6, range.first, ASSIGNED_LENGTH);
  const own = subnets.flatMap((subnet) => (subnet[6] && contains(range, subnet[6]) ? [subnet[6]] : []));
  return own.every((prefix) => contains(standIn, prefix) && prefix.length <= 64) ? standIn : undefined;
}

/** Which of the blocks of its size in `range` a block is. */
export function indexIn(range: Prefix, block: Prefix): number {
  return Number((block.first - range.first) >> BigInt(hostBitsOf(block)));
}

/** A network's name as Azure and Google Cloud take it: kept if it fits `allowed`, else made plain. */
export function resourceName({ name, symbol }: Deployment, allowed: RegExp): string {
  return allowed.test(name)
    ? name
    : symbol
        .toLowerCase()
        .replace(/[^a-z\d]+/g, "-")
        .slice(0, 56)
        .replace(/^(?![a-z])|^(?=.$)/, "net-")
        .replace(/-+$/, "");
}

/** Every block of a subnet, for providers that take them as one list. */
export function cidrsOf(subnet: Subnet): string[] {
  return blocksOfPart(subnet).map(({ prefix }) => formatPrefix(prefix));
}

/** The secondary ranges and the IPv6 block that are still to be added to a subnet that exists. */
export function additionsTo(subnet: Subnet): Attached[] {
  return exists(subnet) ? attachedTo(subnet).filter((block) => !blockExists(block)) : [];
}

/** Subnets that are managed elsewhere and are to gain a block, which only a command can do. */
export function extendedIn({ existing }: Deployment): Subnet[] {
  return existing.filter((subnet) => !isManaged(subnet) && additionsTo(subnet).length > 0);
}

export const isAdopted = (thing: Network | Subnet): boolean =>
  isManaged(thing) && thing.managed === "adopted";

/** A network that is only referred to, and has nothing to be written, has no place in the code. */
export function hasWork({ isReferred, ipv4, ipv6, subnets }: Deployment): boolean {
  return !isReferred || ipv4.length + ipv6.length + subnets.length > 0;
}

export const NOTHING_TO_CREATE =
  "Everything in this plan is already deployed, so there is nothing to create.";
