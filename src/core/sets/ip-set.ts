import { firstIndexWhere, itemAt } from "../arrays.ts";
import { VERSIONS, type Version } from "../ip/address.ts";
import { rangeToPrefixes, wholeSpace, type Prefix } from "../ip/prefix.ts";
import { compareRanges, contains, isBefore, overlaps, sizeOf, type AddressRange } from "../ip/range.ts";

/** Any set of IPv4 and IPv6 addresses. */
export interface IpSet {
  /** In address order, IPv4 first. No two overlap or touch, so equal sets have the same ranges. */
  readonly ranges: readonly AddressRange[];
}

/** The set of every address in any of the ranges or blocks. */
export function setOf(ranges: Iterable<AddressRange>): IpSet {
  const merged: AddressRange[] = [];
  let open: AddressRange | undefined;
  for (const range of [...ranges].sort(compareRanges)) {
    if (open?.version !== range.version || range.first > open.last + 1n) {
      if (open) merged.push(open);
      open = range;
    } else if (range.last > open.last) {
      open = { version: open.version, first: open.first, last: range.last };
    }
  }
  if (open) merged.push(open);
  return { ranges: merged };
}

export function union(a: IpSet, b: IpSet): IpSet {
  return setOf([...a.ranges, ...b.ranges]);
}

/** The addresses of `a` that are not in `b`. */
export function difference(a: IpSet, b: IpSet): IpSet {
  const ranges: AddressRange[] = [];
  let next = 0;
  for (const range of a.ranges) {
    const { version, last } = range;
    let { first } = range;
    for (let hole = b.ranges[next]; hole && !isBefore(range, hole); hole = b.ranges[++next]) {
      if (isBefore(hole, range)) continue;
      if (hole.first > first) ranges.push({ version, first, last: hole.first - 1n });
      first = hole.last + 1n;
      // A hole that runs past this range may cut the next one too.
      if (first > last) break;
    }
    if (first <= last) ranges.push(first === range.first ? range : { version, first, last });
  }
  return { ranges };
}

export function intersection(a: IpSet, b: IpSet): IpSet {
  return difference(a, difference(a, b));
}

export function versionsOf(set: IpSet): Version[] {
  return VERSIONS.filter(
    (version) => set.ranges[0]?.version === version || set.ranges.at(-1)?.version === version,
  );
}

/** Everything else in the given families: by default those present in the set, or IPv4 for an empty one. */
export function complement(
  set: IpSet,
  versions: readonly Version[] = set.ranges.length > 0 ? versionsOf(set) : [4],
): IpSet {
  return difference(setOf(versions.map(wholeSpace)), set);
}

/** `a` holds every address of `b`. */
export function isSuperset(a: IpSet, b: IpSet): boolean {
  return b.ranges.every((range) => membershipOf(a, range) === "inside");
}

export function setsOverlap(a: IpSet, b: IpSet): boolean {
  return b.ranges.some((range) => membershipOf(a, range) !== "outside");
}

export type Membership = "inside" | "partly" | "outside";

export function membershipOf({ ranges }: IpSet, range: AddressRange): Membership {
  const nearest =
    ranges[firstIndexWhere(0, ranges.length, (index) => !isBefore(itemAt(ranges, index), range))];
  if (!nearest || !overlaps(nearest, range)) return "outside";
  return contains(nearest, range) ? "inside" : "partly";
}

/** The set's ranges that touch a range, found without going through the rest. */
function near({ ranges }: IpSet, range: AddressRange): IpSet {
  const from = firstIndexWhere(0, ranges.length, (index) => !isBefore(itemAt(ranges, index), range));
  return {
    ranges: ranges.slice(
      from,
      firstIndexWhere(from, ranges.length, (index) => isBefore(range, itemAt(ranges, index))),
    ),
  };
}

export function partsOutside(set: IpSet, range: AddressRange): readonly AddressRange[] {
  return difference({ ranges: [range] }, near(set, range)).ranges;
}

/** The fewest blocks that hold exactly the set, in address order. */
export function setToPrefixes(set: IpSet): Prefix[] {
  const prefixes: Prefix[] = [];
  for (const range of set.ranges) prefixes.push(...rangeToPrefixes(range));
  return prefixes;
}

export function addressCount(set: IpSet, version: Version): bigint {
  return set.ranges.reduce((sum, range) => (range.version === version ? sum + sizeOf(range) : sum), 0n);
}
