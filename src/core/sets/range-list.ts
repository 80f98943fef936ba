import { itemAt } from "../arrays.ts";
import type { AddressRange } from "../ip/range.ts";
import { setOf, type IpSet } from "./ip-set.ts";

/**
 * A long list of ranges in any order, each with a number that says where it came from. It is a plain object, not a
 * class: V8 throws away code optimised for a class whenever its last instance is collected.
 */
export interface RangeList {
  /** Each IPv4 range's first and last, as signed 32-bit numbers, and its origin. */
  ipv4: Int32Array;
  ipv4Count: number;
  readonly ipv6: AddressRange[];
  readonly ipv6Origins: number[];
}

export const STRIDE = 3;
const DIGIT_BITS = 11;
const DIGITS = 1 << DIGIT_BITS;

export function emptyList(room = 64): RangeList {
  return { ipv4: new Int32Array(room * STRIDE), ipv4Count: 0, ipv6: [], ipv6Origins: [] };
}

export function lengthOf({ ipv4Count, ipv6 }: RangeList): number {
  return ipv4Count + ipv6.length;
}

/** The list's IPv4 array, enlarged if need be. */
export function withRoomFor(list: RangeList, more: number): Int32Array {
  const needed = (list.ipv4Count + more) * STRIDE;
  if (needed > list.ipv4.length) {
    const larger = new Int32Array(Math.max(needed, list.ipv4.length * 2));
    larger.set(list.ipv4);
    list.ipv4 = larger;
  }
  return list.ipv4;
}

export function addRange(list: RangeList, range: AddressRange, origin: number): void {
  if (range.version === 4) {
    withRoomFor(list, 1).set([Number(range.first), Number(range.last), origin], list.ipv4Count++ * STRIDE);
  } else {
    list.ipv6.push(range);
    list.ipv6Origins.push(origin);
  }
}

/** IPv4 first, and otherwise as added. */
export function* entriesOf({
  ipv4,
  ipv4Count,
  ipv6,
  ipv6Origins,
}: RangeList): Iterable<readonly [range: AddressRange, origin: number]> {
  for (let at = 0; at < ipv4Count * STRIDE; at += STRIDE) {
    yield [
      { version: 4, first: BigInt(itemAt(ipv4, at) >>> 0), last: BigInt(itemAt(ipv4, at + 1) >>> 0) },
      itemAt(ipv4, at + 2),
    ];
  }
  for (const [index, range] of ipv6.entries()) yield [range, itemAt(ipv6Origins, index)];
}

/** For each of a first address's three digits, where the ranges with each value of it start once sorted. */
function placesOf(ipv4: Int32Array, count: number): Int32Array {
  const places = new Int32Array(3 * DIGITS);
  for (let at = 0; at < count * STRIDE; at += STRIDE) {
    const first = ipv4[at] as number;
    (places[first & (DIGITS - 1)] as number)++;
    (places[DIGITS + ((first >>> DIGIT_BITS) & (DIGITS - 1))] as number)++;
    (places[2 * DIGITS + (first >>> (2 * DIGIT_BITS))] as number)++;
  }
  for (let index = 0, place = 0; index < places.length; index++) {
    const size = places[index] as number;
    if (index % DIGITS === 0) place = 0;
    places[index] = place;
    place += size;
  }
  return places;
}

/** One pass of a radix sort, writing pairs of first and last. */
function sortByDigit(
  from: Int32Array,
  stride: number,
  to: Int32Array,
  places: Int32Array,
  digit: number,
): void {
  const end = (to.length >> 1) * stride;
  for (let at = 0; at < end; at += stride) {
    const first = from[at] as number;
    const place =
      2 * (places[digit * DIGITS + ((first >>> (digit * DIGIT_BITS)) & (DIGITS - 1))] as number)++;
    to[place] = first;
    to[place + 1] = from[at + 1] as number;
  }
}

function mergeSorted(pairs: Uint32Array): AddressRange[] {
  const ranges: AddressRange[] = [];
  for (let at = 0; at < pairs.length;) {
    const first = pairs[at] as number;
    let last = first;
    for (; at < pairs.length && (pairs[at] as number) - last <= 1; at += 2)
      last = Math.max(last, pairs[at + 1] as number);
    ranges.push({ version: 4, first: BigInt(first), last: BigInt(last) });
  }
  return ranges;
}

const MOST_KEPT = 1 << 20;
let kept = new Int32Array(0);

/** Room to sort in. Fresh memory is slow to touch, so up to 4 MB is kept for the next list. */
function workspace(length: number): Int32Array {
  if (length > MOST_KEPT) return new Int32Array(length);
  if (length > kept.length) kept = new Int32Array(length);
  return kept;
}

/** What `setOf` would give, but with IPv4 sorted in linear time and no object made for each entry. */
export function listToSet({ ipv4, ipv4Count, ipv6 }: RangeList): IpSet {
  const places = placesOf(ipv4, ipv4Count);
  const space = workspace(ipv4Count * 4);
  const [sorted, scratch] = [space.subarray(0, ipv4Count * 2), space.subarray(ipv4Count * 2, ipv4Count * 4)];
  sortByDigit(ipv4, STRIDE, sorted, places, 0);
  sortByDigit(sorted, 2, scratch, places, 1);
  sortByDigit(scratch, 2, sorted, places, 2);
  return { ranges: mergeSorted(new Uint32Array(space.buffer, 0, ipv4Count * 2)).concat(setOf(ipv6).ranges) };
}
