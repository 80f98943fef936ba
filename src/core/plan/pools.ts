import { itemAt } from "../arrays.ts";
import { knownPrefix } from "../ip/parse-prefix.ts";
import { shareOf, type Prefix } from "../ip/prefix.ts";
import { contains, overlaps, sizeOf } from "../ip/range.ts";
import { fail, mapResult, type Result } from "../result.ts";
import { itemsIn } from "./blocks.ts";
import { freeBlocks, placeIn } from "./free-space.ts";
import { byPlace, labelOf, newPool, type Key, type Plan, type Pool } from "./plan.ts";

export function reservedSpaceOf({ pools }: Plan): Prefix[] {
  return pools.filter(({ kind }) => kind === "reserved").map(({ prefix }) => prefix);
}

/** The pools in a pool. A reserved one may fill it exactly. */
function poolsIn({ pools }: Plan, pool: Pool): Pool[] {
  return pool.kind === "reserved"
    ? []
    : itemsIn(pools, pool.prefix).filter(
        (other) => other.kind === "reserved" || other.prefix.length > pool.prefix.length,
      );
}

/** The smallest pool that holds a block and is not reserved. */
export function poolAround({ pools }: Plan, prefix: Prefix): Pool | undefined {
  return pools.findLast((pool) => pool.kind === "pool" && contains(pool.prefix, prefix));
}

/** What is left of a pool, clear of inner pools, networks and reserved space. */
export function freeInPool(plan: Plan, pool: Pool): Prefix[] {
  const taken = [
    ...poolsIn(plan, pool).map(({ prefix }) => prefix),
    ...reservedSpaceOf(plan),
    ...plan.networks.flatMap(({ ranges }) => ranges),
  ];
  return freeBlocks(
    [pool.prefix],
    taken.filter((prefix) => overlaps(prefix, pool.prefix)),
  );
}

export function adviceToExpand(pool: Pool): string {
  return pool.kind === "pool" ? `Expand the pool ${labelOf(pool)}.` : `${labelOf(pool)} is reserved.`;
}

/** For each pool, the share of it that its inner pools, networks and reserved space take, from 0 to 1. */
export function poolShares({ pools, networks }: Plan): Map<Key, number> {
  const ranges = networks.flatMap((network) =>
    network.ranges.map((prefix) => ({ kind: "range", prefix, key: network.key })),
  );
  const used = new Map<Key, bigint>();
  const open: { kind: string; prefix: Prefix; key: Key }[] = [];
  for (const item of pools.length > 0 ? [...pools, ...ranges].sort(byPlace) : []) {
    while (open.length > 0 && !contains(itemAt(open, open.length - 1).prefix, item.prefix)) open.pop();
    const parent = open.at(-1);
    if (parent?.kind === "pool") used.set(parent.key, (used.get(parent.key) ?? 0n) + sizeOf(item.prefix));
    open.push(item);
  }
  return new Map(pools.map(({ key, prefix }) => [key, shareOf(used.get(key) ?? 0n, prefix)]));
}

const PRIVATE_IPV4 = ["10.0.0.0/8", "172.16.0.0/12", "192.168.0.0/16", "100.64.0.0/10"];
/** Where a range is put if no pool says. */
const PRIVATE_BLOCKS = [...PRIVATE_IPV4, "2001:db8::/32", "fd00::/8"].map(knownPrefix);
/** Space that is anyone's to use, so a route to a free part of it reaches nobody else. */
export const PRIVATE_RANGES = [...PRIVATE_IPV4, "fc00::/7"].map(knownPrefix);
/** Docker takes this on every host, so no network is put there. */
export const DOCKER = knownPrefix("172.17.0.0/16");

/**
 * A range that clashes with nothing in the plan: in the pool that holds `near` or one around that, or where no pool
 * holds it, in the private block that does.
 */
export function freeRangeNear(plan: Plan, near: Prefix, length = near.length): Result<Prefix> {
  const pools = plan.pools.filter((pool) => pool.kind === "pool" && contains(pool.prefix, near)).reverse();
  const isOwn = (block: Prefix) => Number(contains(block, near));
  const blocks = PRIVATE_BLOCKS.filter(({ version }) => version === near.version).sort(
    (a, b) => isOwn(b) - isOwn(a),
  );
  let found: Result<Prefix[]> = fail("no-room", "There is no free space.");
  for (const space of pools.length > 0 ? pools : blocks.map((prefix) => newPool(prefix))) {
    // The lowest block that is large enough, so that networks are numbered in order.
    const free = freeBlocks(freeInPool(plan, space), [DOCKER]);
    const lowest = free.find((block) => block.length <= length);
    found = placeIn(lowest ? [lowest] : free, [{ name: "", version: near.version, length }], () =>
      pools.length > 0 ? adviceToExpand(space) : "",
    );
    if (found.ok) break;
  }
  return mapResult(found, (places) => itemAt(places, 0));
}
