import type { Version } from "../ip/address.ts";
import { complement, difference, intersection, setOf, union, type IpSet } from "./ip-set.ts";

import { sameRange, type AddressRange } from "../ip/range.ts";
import { SPECIAL_RANGES } from "../registry/special-ranges.ts";

export const OPERATIONS = ["add", "subtract", "intersect", "complement"] as const;
export type Operation = (typeof OPERATIONS)[number];

export const FAMILIES: Readonly<Record<"4" | "6" | "both", readonly Version[]>> = {
  4: [4],
  6: [6],
  both: [4, 6],
};
export type Family = keyof typeof FAMILIES;

export const EMPTY_SET: IpSet = { ranges: [] };

/** A complement has no operand, and without a family works within those present. */
export function applyStep(set: IpSet, operation: Operation, operand: IpSet, family?: Family): IpSet {
  if (operation === "complement") return complement(set, family && FAMILIES[family]);
  if (operation === "add" && set.ranges.length === 0) return operand;
  return { add: union, subtract: difference, intersect: intersection }[operation](set, operand);
}

/** Given the set after each step: the last step that changed how much of a range is in, or −1 if none did. */
export function decidingStep(after: readonly IpSet[], range: AddressRange): number {
  const parts = [EMPTY_SET, ...after].map((set) => intersection(setOf([range]), set).ranges);
  return after.findLastIndex((_, step) => {
    const [was = [], is = []] = parts.slice(step);
    return was.length !== is.length || was.some((part, index) => !sameRange(part, is[index] ?? part));
  });
}

export const PRIVATE_SPACE: IpSet = setOf(
  SPECIAL_RANGES.filter(({ scope }) => scope === "private").map(({ prefix }) => prefix),
);

/** What IANA's registries mark as not globally reachable. A more specific entry overrides the one around it. */
export function unreachableSpace(): IpSet {
  return SPECIAL_RANGES.toSorted((a, b) => a.prefix.length - b.prefix.length).reduce(
    (set, { prefix, globallyReachable }) =>
      applyStep(set, globallyReachable === false ? "add" : "subtract", setOf([prefix])),
    EMPTY_SET,
  );
}
