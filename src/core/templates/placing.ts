import { bitsToCount } from "../ip/address.ts";
import { knownPrefix } from "../ip/parse-prefix.ts";
import { sizeOfLength, type Prefix } from "../ip/prefix.ts";
import { contains, overlaps } from "../ip/range.ts";
import { allocate, type Need, type Where } from "../plan/edit/allocate.ts";
import { refuseReserved } from "../plan/edit/pools.ts";
import { newNetwork, newPool, type Network, type Plan, type Pool } from "../plan/plan.ts";
import { freeRangeNear } from "../plan/pools.ts";
import type { Provider } from "../providers/ids.ts";
import { PROVIDERS } from "../providers/providers.ts";
import { lengthForHosts } from "../providers/usable.ts";
import { mapResult, ok, type Result } from "../result.ts";

const USUAL_SPACE = knownPrefix("10.0.0.0/8");
/** Where clusters put their pods. A pool in it is not for networks. */
export const POD_SPACE = knownPrefix("100.64.0.0/10");

/** The range that was typed, or else a free one of this length: in the pool named for the region, or the outermost. */
export function rangeOr(typed: Prefix | undefined, plan: Plan, length: number, region = ""): Result<Prefix> {
  if (typed) return refuseReserved(plan, typed) ?? ok(typed);
  const pools = plan.pools.filter(({ kind, prefix }) => kind === "pool" && prefix.version === 4);
  const pool =
    pools.find(({ name }) => region !== "" && name === region) ??
    pools.find(({ prefix }) => !contains(POD_SPACE, prefix)) ??
    pools[0];
  return freeRangeNear(plan, pool?.prefix ?? USUAL_SPACE, Math.max(length, 0));
}

/** The length of the smallest IPv4 block that holds blocks of all these lengths. */
export function lengthAround(lengths: readonly number[]): number {
  return 32 - bitsToCount(lengths.reduce((sum, length) => sum + sizeOfLength(4, length), 0n));
}

export function lengthFor(hosts: number, provider: Provider): Result<number> {
  return lengthForHosts(4, BigInt(hosts), { rules: PROVIDERS[provider] });
}

export function needOf(name: string, length: number, more: Partial<Need> = {}): Need {
  return { name, version: 4, length, ...more };
}

/** A network with these needs placed in it, largest first. */
export function filled(
  given: Parameters<typeof newNetwork>[0],
  needs: readonly Need[],
  where?: Where,
): Result<Network> {
  return mapResult(allocate(newNetwork(given), needs, where), ({ network }) => network);
}

/** Space that a cluster uses inside itself, which no network that it talks to may use. */
export function clusterSpace(plan: Plan, usual: Prefix, name: string): Result<Pool> {
  const isTaken = [
    ...plan.pools
      .filter((pool) => pool.kind === "reserved" || contains(usual, pool.prefix))
      .map(({ prefix }) => prefix),
    ...plan.networks.flatMap(({ ranges }) => ranges),
  ];
  const place = isTaken.some((other) => overlaps(other, usual)) ? freeRangeNear(plan, usual) : ok(usual);
  return mapResult(place, (prefix) => newPool(prefix, { kind: "reserved", name }));
}
