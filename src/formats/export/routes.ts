import { formatPrefix } from "../../core/ip/format-address.ts";
import { sizeOf } from "../../core/ip/range.ts";
import type { Obstruction, Route } from "../../core/plan/routing/summary-routes.ts";
import { describeSpace, listOf, plural } from "../../core/wording.ts";

/** What a route takes in besides its networks. Empty if it is exact. */
export function describeExtra({ prefix, free, unconnected }: Route): string {
  const size = free.reduce((sum, block) => sum + sizeOf(block), 0n);
  const names = unconnected.map(({ label }) => label);
  return [
    free.length > 0 &&
      `free space: ${listOf(free.map(formatPrefix), 3)} (${describeSpace(size, prefix.version)})`,
    names.length > 0 && `never connected: ${listOf(names, 3)}`,
  ]
    .filter(Boolean)
    .join("; ");
}

export function describeObstruction({ prefix, routeCount, by }: Obstruction): string {
  const names = by.map(({ label }) => label);
  return `${formatPrefix(prefix)} would replace ${plural(routeCount, "route")}, but it holds ${listOf(names, 3)}.`;
}
