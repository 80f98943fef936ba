import { groupBy } from "../arrays.ts";
import { formatPrefix } from "../ip/format-address.ts";
import { nest } from "../ip/nest.ts";
import { commonPrefix, prefixAt, type Prefix } from "../ip/prefix.ts";
import { listOf } from "../wording.ts";
import { byPlace, networkLabel, type Plan } from "./plan.ts";

/** A stretch of address space that is mapped as one. */
export interface Root {
  readonly prefix: Prefix;
  readonly label: string;
}

/** Ranges in one block of this length are near enough to share a map. */
const NEIGHBOURHOOD = { 4: 8, 6: 32 };

/** Each outermost pool, and for the networks and reserved space outside those, the block around each cluster of them. */
export function rootsOf(plan: Plan): Root[] {
  const things = [
    ...plan.pools.map(({ prefix, name, kind }) => ({ prefix, label: name, kind })),
    ...plan.networks.flatMap(({ ranges }, index) =>
      ranges.map((prefix) => ({ prefix, label: networkLabel(plan, index), kind: "range" })),
    ),
  ];
  const outer = nest(things.sort(byPlace)).flatMap(({ item, depth, duplicate }) =>
    depth > 0 || duplicate ? [] : item,
  );
  const clusters = groupBy(outer, (thing) =>
    thing.kind === "pool"
      ? thing
      : formatPrefix(
          prefixAt(
            thing.prefix.version,
            thing.prefix.first,
            Math.min(NEIGHBOURHOOD[thing.prefix.version], thing.prefix.length),
          ),
        ),
  );
  const isOnlyReserved = (cluster: typeof things) => Number(cluster.every(({ kind }) => kind === "reserved"));
  return [...clusters.values()]
    .sort((a, b) => isOnlyReserved(a) - isOnlyReserved(b))
    .map((cluster) => ({
      prefix: cluster.map(({ prefix }) => prefix).reduce(commonPrefix),
      label: listOf([...new Set(cluster.map(({ label }) => label))].filter(Boolean), 2),
    }));
}
