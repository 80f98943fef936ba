import { subnetsOf, type Plan } from "../../core/plan/plan.ts";
import { listOf, plural } from "../../core/wording.ts";

/** `2 pools and 9 networks`: what it has none of is left out. */
export function describeContents({ pools, networks }: Plan): string {
  const pool = pools.filter(({ kind }) => kind === "pool").length;
  const subnet = networks.flatMap(subnetsOf).length;
  const counts = Object.entries({
    pool,
    network: networks.length,
    subnet,
    "reserved range": pools.length - pool,
  });
  return listOf(counts.flatMap(([what, count]) => (count > 0 ? plural(count, what) : []))) || "no networks";
}
