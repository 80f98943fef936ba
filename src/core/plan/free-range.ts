import { groupBy, itemAt } from "../arrays.ts";
import { commonPrefix, prefixAt, type Prefix } from "../ip/prefix.ts";
import { compareRanges, contains } from "../ip/range.ts";
import { fail, ok, type Result } from "../result.ts";
import { excerpt } from "../wording.ts";
import { freeBlocks } from "./free-space.ts";
import { labelOf, newPool, type Network, type Plan } from "./plan.ts";
import { DOCKER, freeInPool, freeRangeNear, poolAround, PRIVATE_RANGES } from "./pools.ts";
import { domainKeyOf, isRouted } from "./routing/domains.ts";
import { textOf } from "./texts.ts";

/** Somewhere to look for a free range. */
export interface Area {
  readonly label: string;
  readonly find: () => Result<Prefix>;
}

/** The free block of that size that is nearest to `anchor`, so that one short route holds them both. */
function nearestIn(plan: Plan, space: Prefix, anchor: Prefix, length: number): Result<Prefix> {
  const nearness = (block: Prefix) => commonPrefix(block, anchor).length;
  const [block] = freeBlocks(freeInPool(plan, newPool(space)), [DOCKER])
    .filter((free) => free.length <= length)
    .sort((a, b) => nearness(b) - nearness(a));
  return block
    ? ok(prefixAt(block.version, block.first, length))
    : fail(
        "no-room",
        `There is no free /${length} in ${labelOf(plan.pools.findLast(({ prefix }) => prefix === space) ?? newPool(space))}.`,
      );
}

/** In the pool or private block that has most of these ranges, or of several such the one that has `range`. */
function beside(plan: Plan, peers: readonly Prefix[], range: Prefix): Result<Prefix> {
  const spaceOf = (prefix: Prefix) =>
    poolAround(plan, prefix)?.prefix ?? PRIVATE_RANGES.find((space) => contains(space, prefix));
  const isOwn = (space: Prefix) => Number(contains(space, range));
  const spaces = [...groupBy(peers.toSorted(compareRanges), spaceOf)]
    .flatMap(([space, own]) => (space ? { space, own } : []))
    .sort((a, b) => b.own.length - a.own.length || isOwn(b.space) - isOwn(a.space));
  const [best] = spaces;
  return best
    ? nearestIn(plan, best.space, itemAt(best.own, best.own.length >> 1), range.length)
    : fail("no-room", "Those networks are in no pool or private block. Enter a CIDR.");
}

/**
 * Where a network's range could go, the likeliest first: its own pool, then beside the networks of its region, of its
 * domains and with the same value in a column, then near where it is, then each other pool. It leaves its pool first only
 * if the rest of its region is elsewhere.
 */
export function areasFor(plan: Plan, network: Network, range: Prefix): Area[] {
  const rangesOf = (isPeer: (other: Network) => boolean) =>
    plan.networks
      .filter((other) => other.key !== network.key && isPeer(other))
      .flatMap((other) =>
        other.ranges.filter((own) => own.version === range.version && isRouted(other, own)),
      );
  const among = (label: string, peers: readonly Prefix[]): Area[] =>
    peers.length > 0 ? [{ label: `Beside ${label}`, find: () => beside(plan, peers, range) }] : [];
  const inRegion = network.region === "" ? [] : rangesOf(({ region }) => region === network.region);
  const groups = [
    ...among(`its region (${excerpt(network.region)})`, inRegion),
    ...network.domains.flatMap((name) =>
      among(
        `its domain (${excerpt(name)})`,
        rangesOf(({ domains }) => domains.map(domainKeyOf).includes(domainKeyOf(name))),
      ),
    ),
    ...Object.entries(network.fields).flatMap(([name, value]) =>
      among(
        `its ${excerpt(name, 24)} (${excerpt(value, 24)})`,
        rangesOf(({ fields }) => textOf(fields, name) === value),
      ),
    ),
  ];

  const home = poolAround(plan, range);
  const pools = plan.pools.filter(
    ({ kind, prefix }) =>
      kind === "pool" && prefix.version === range.version && prefix.length <= range.length,
  );
  const inPool = ({ prefix, name }: (typeof pools)[number]): Area => ({
    label: `In the pool ${labelOf({ prefix, name })}`,
    find: () => {
      const peers = inRegion.filter((peer) => contains(prefix, peer)).sort(compareRanges);
      const anchor = peers[peers.length >> 1] ?? prefixAt(prefix.version, prefix.first, range.length);
      return nearestIn(plan, prefix, anchor, range.length);
    },
  });
  const others = pools.filter((pool) => pool !== home);
  if (!home) {
    const near = { label: "Near its current range", find: () => freeRangeNear(plan, range) };
    return [...groups, ...others.map(inPool), near];
  }
  const isAtHome = inRegion.length === 0 || inRegion.some((peer) => contains(home.prefix, peer));
  // When its pool is full, those around it come next, the smallest first.
  const around = others.filter(({ prefix }) => contains(prefix, range)).reverse();
  const rest = [...around, ...others.filter((pool) => !around.includes(pool))].map(inPool);
  return [...(isAtHome ? [inPool(home), ...groups] : [...groups, inPool(home)]), ...rest];
}
