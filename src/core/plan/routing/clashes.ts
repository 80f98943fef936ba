import { groupBy, itemAt } from "../../arrays.ts";
import { formatPrefix } from "../../ip/format-address.ts";
import { byPrefix } from "../../ip/nest.ts";
import type { Prefix } from "../../ip/prefix.ts";
import { contains, overlaps } from "../../ip/range.ts";
import { PROVIDERS } from "../../providers/providers.ts";
import { membershipOf, setOf } from "../../sets/ip-set.ts";
import { excerpt } from "../../wording.ts";
import { subnetBlocksOf } from "../blocks.ts";
import { networkLabel, type Key, type Network, type Plan } from "../plan.ts";
import { distinctDomains, domainKeyOf, hasNoDomain, isRouted, reachOf } from "./domains.ts";

/** A block that other networks must keep clear of. */
export interface Claim {
  readonly network: Network;
  /** The network's place in the plan. */
  readonly index: number;
  readonly prefix: Prefix;
  /** Its subnet, where the provider has subnets in place of ranges. */
  readonly key?: Key;
}

/** Networks that overlap, and are connected or could be. */
export interface Clash {
  /** The routing domains that they all share. With none, some of them have no domain, so the overlap may be harmless. */
  readonly domains: readonly string[];
  /** The blocks that clash, in address order. Each overlaps another network's. */
  readonly claims: readonly Claim[];
}

/** `10.0.0.0/16 of prod`. */
export function claimLabel(plan: Plan, { prefix, index }: Claim): string {
  return `${formatPrefix(prefix)} of ${excerpt(networkLabel(plan, index))}`;
}

/** In sorted items: each outermost one, followed by those that lie in it. */
function clustersOf<T extends { readonly prefix: Prefix }>(sorted: readonly T[]): T[][] {
  const clusters: T[][] = [];
  for (const item of sorted) {
    const last = clusters.at(-1);
    if (last && contains(itemAt(last, 0).prefix, item.prefix)) last.push(item);
    else clusters.push([item]);
  }
  return clusters;
}

/**
 * The space that a network takes from others, in address order: its routed ranges. On Google Cloud, where a network has
 * no ranges of its own, it is its subnets, if the plan lists any.
 */
export function footprintOf(network: Network): Pick<Claim, "prefix" | "key">[] {
  const subnets = PROVIDERS[network.provider].ignoresRanges ? subnetBlocksOf(network) : [];
  const places = subnets.length > 0 ? subnets : network.ranges.map((prefix) => ({ prefix })).sort(byPrefix);
  return clustersOf(places.filter(({ prefix }) => isRouted(network, prefix))).map((own) => itemAt(own, 0));
}

/** Of every network, in address order. */
export function claimsOf({ networks }: Pick<Plan, "networks">): Claim[] {
  return networks
    .flatMap((network, index) =>
      footprintOf(network).map(({ prefix, key }): Claim => ({ network, index, prefix, key })),
    )
    .sort(byPrefix);
}

function clashesIn(cluster: readonly Claim[]): Clash[] {
  const memberships = cluster.flatMap((claim) =>
    claim.network.domains.map((name) => ({ prefix: claim.prefix, claim, name })),
  );
  const inDomains = [...groupBy(memberships, ({ name }) => domainKeyOf(name)).values()]
    .flatMap(clustersOf)
    .map((own): Clash => ({ domains: [itemAt(own, 0).name], claims: own.map(({ claim }) => claim) }));
  const unassigned = setOf(cluster.filter(({ network }) => hasNoDomain(network)).map(({ prefix }) => prefix));
  const possible = cluster.filter(({ prefix }) => membershipOf(unassigned, prefix) !== "outside");
  return [...inDomains, { domains: [], claims: possible }].filter(({ claims }) => claims.length > 1);
}

/** The keys of its networks, in the order of their claims. */
export function networksIn({ claims }: Clash): Key[] {
  return [...new Set(claims.map(({ network }) => network.key))];
}

/** Each group of networks that clash, in address order. Networks that overlap in several places are one group. */
export function clashesOf(plan: Pick<Plan, "networks">): Clash[] {
  if (plan.networks.length < 2) return [];
  const found = clustersOf(claimsOf(plan).filter(({ network }) => !network.isIsolated))
    .filter((cluster) => cluster.length > 1)
    .flatMap(clashesIn);
  const groupOf = (clash: Clash) => `${clash.domains.length > 0} ${networksIn(clash).sort().join()}`;
  return Array.from(groupBy(found, groupOf).values(), (same) => ({
    domains: distinctDomains(same.flatMap(({ domains }) => domains)),
    claims: [...new Set(same.flatMap(({ claims }) => claims))].sort(byPrefix),
  }));
}

/** The blocks of the plan's other networks that one network clashes with. It need not be in the plan yet. */
export function clashesWith(plan: Pick<Plan, "networks">, network: Network, within?: Prefix): Claim[] {
  const own = setOf(footprintOf(network).map(({ prefix }) => prefix));
  const reaches = reachOf([network]);
  return claimsOf(plan).filter(
    (claim) =>
      claim.network.key !== network.key &&
      reaches(claim.network) &&
      (!within || overlaps(within, claim.prefix)) &&
      membershipOf(own, claim.prefix) !== "outside",
  );
}
