import { nest } from "../../ip/nest.ts";
import type { Prefix } from "../../ip/prefix.ts";
import { contains, sameRange } from "../../ip/range.ts";
import { PROVIDERS } from "../../providers/providers.ts";
import { listOf } from "../../wording.ts";
import { itemsIn, overlapFinder } from "../blocks.ts";
import { labelOf, type Plan, type Pool } from "../plan.ts";
import { footprintOf } from "../routing/clashes.ts";
import { isRouted } from "../routing/domains.ts";
import { error, warning, type Place, type PlanFinding } from "./finding.ts";

const isReserved = ({ kind }: Pool) => kind === "reserved";

function outermostOf(pools: readonly Pool[]): Pool[] {
  return nest(pools).flatMap(({ item, depth, duplicate }) => (depth > 0 || duplicate ? [] : item));
}

export function* poolFindings({ pools, networks }: Plan): Iterable<PlanFinding> {
  if (pools.length === 0) return;
  const reservedAt = overlapFinder(outermostOf(pools.filter(isReserved)));
  const poolAt = overlapFinder(outermostOf(pools.filter((pool) => !isReserved(pool))));
  const inReserved = (place: Place, reserved: Pool) =>
    error(
      "in-reserved",
      place,
      `This range overlaps the reserved space ${labelOf(reserved)}.`,
      "Move the range, or shrink the reserved space.",
    );

  for (const [index, pool] of pools.entries()) {
    const previous = pools[index - 1];
    const reserved = reservedAt(pool.prefix);
    if (previous?.kind === pool.kind && sameRange(previous.prefix, pool.prefix))
      yield error("duplicate", pool, "This pool is in the plan twice.", "Delete or move one of them.");
    else if (reserved && reserved !== pool && contains(reserved.prefix, pool.prefix))
      yield inReserved(pool, reserved);
  }

  const families = new Set(pools.filter((pool) => !isReserved(pool)).map(({ prefix }) => prefix.version));
  for (const network of networks) {
    const isIn = (pool: Pool | undefined, prefix: Prefix) =>
      pool !== undefined && contains(pool.prefix, prefix);
    const ranges = network.ranges.filter((prefix) => isRouted(network, prefix));
    const within = ranges.filter((prefix) => isIn(reservedAt(prefix), prefix));
    // Where only subnets are deployed, a range may span reserved space.
    const taken = footprintOf(network).filter(
      ({ key }) => key !== undefined || !PROVIDERS[network.provider].ignoresRanges,
    );
    const places = [
      ...within.map((prefix) => ({ prefix })),
      ...taken.filter(({ prefix }) => !within.some((range) => contains(range, prefix))),
    ];
    for (const place of places) {
      const reserved = reservedAt(place.prefix);
      if (reserved)
        yield { ...inReserved(place, reserved), network: network.key, autoFix: { verb: "move-range" } };
    }
    for (const prefix of ranges) {
      const covered = outermostOf(
        itemsIn(pools, prefix).filter((pool) => !isReserved(pool) && pool.prefix.length > prefix.length),
      );
      if (covered.length > 0)
        yield {
          ...warning(
            "covers-pool",
            { prefix },
            `This range covers the ${covered.length > 1 ? "pools" : "pool"} ${listOf(covered.map(labelOf))}.`,
            "Shrink or move the range, or delete what it covers.",
          ),
          network: network.key,
        };
      if (families.has(prefix.version) && !isIn(poolAt(prefix), prefix) && !within.includes(prefix))
        yield {
          ...warning(
            "outside-pools",
            { prefix },
            "This range is outside every pool.",
            "Move it into a pool, or add a pool for it.",
          ),
          network: network.key,
        };
    }
  }
}
