import { firstIndexWhere, itemAt } from "../arrays.ts";
import { compareValues } from "../ip/address.ts";
import type { AddressRange } from "../ip/range.ts";
import { ipv6At, STRIDE, type RangeList } from "./range-list.ts";

/** How many of some sorted numbers are at most a value. It runs for each line of a log, so it makes no calls. */
function countUpTo(sorted: Float64Array, value: number): number {
  let low = 0;
  for (let high = sorted.length; low < high;) {
    const middle = (low + high) >>> 1;
    if ((sorted[middle] as number) <= value) low = middle + 1;
    else high = middle;
  }
  return low;
}

/**
 * Groups ranges that a list cannot tell apart. The ends of its entries cut the address space into stretches, and ranges
 * that start in one stretch and end in one stretch lie in, and touch, the same entries. So one look-up serves a group.
 */
export class MatchGroups {
  /** One range of each group, by the group's number. */
  readonly samples: AddressRange[] = [];
  readonly #list: RangeList;
  readonly #ipv4Cuts: Float64Array;
  #ipv6Cuts?: bigint[];
  readonly #groups = new Map<number | string, number>();

  constructor(list: RangeList) {
    this.#list = list;
    this.#ipv4Cuts = new Float64Array(list.ipv4Count * 2)
      .map((_, at) => (itemAt(list.ipv4, (at >> 1) * STRIDE + (at & 1)) >>> 0) + (at & 1))
      .sort();
  }

  #ipv6Stretch(value: bigint): number {
    const cuts = (this.#ipv6Cuts ??= Array.from({ length: this.#list.ipv6Count }, (_, index) =>
      ipv6At(this.#list, index),
    )
      .flatMap(({ first, last }) => [first, last + 1n])
      .sort(compareValues));
    return (
      this.#ipv4Cuts.length + 1 + firstIndexWhere(0, cuts.length, (index) => itemAt(cuts, index) > value)
    );
  }

  #stretchOf({ version }: AddressRange, value: bigint): number {
    return version === 4 ? countUpTo(this.#ipv4Cuts, Number(value)) : this.#ipv6Stretch(value);
  }

  groupOf(range: AddressRange): number {
    const start = this.#stretchOf(range, range.first);
    const key = range.last === range.first ? start : `${start} ${this.#stretchOf(range, range.last)}`;
    const known = this.#groups.get(key);
    if (known !== undefined) return known;
    this.#groups.set(key, this.samples.length);
    return this.samples.push(range) - 1;
  }
}
