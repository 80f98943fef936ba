import { itemAt } from "../arrays.ts";
import type { AddressRange } from "../ip/range.ts";

/**
 * A long list of ranges in any order, each with a number that says where it came from. It is a plain object, not a
 * class: V8 throws away code optimised for a class whenever its last instance is collected.
 */
export interface RangeList {
  /** Each IPv4 range's first and last, as signed 32-bit numbers, and its origin. */
  ipv4: Int32Array;
  ipv4Count: number;
  /** Each IPv6 range's first and last, as four 32-bit words each from the highest, and its origin. */
  ipv6: Uint32Array;
  ipv6Count: number;
}

export const STRIDE = 3;
export const IPV6_STRIDE = 9;

export function emptyList(room = 8): RangeList {
  return { ipv4: new Int32Array(room * STRIDE), ipv4Count: 0, ipv6: new Uint32Array(0), ipv6Count: 0 };
}

export function lengthOf({ ipv4Count, ipv6Count }: RangeList): number {
  return ipv4Count + ipv6Count;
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

/** Makes room for one more IPv6 range, and returns where it goes. */
export function nextIpv6Place(list: RangeList): number {
  const place = list.ipv6Count++ * IPV6_STRIDE;
  if (place === list.ipv6.length) {
    const larger = new Uint32Array(Math.max(place * 2, IPV6_STRIDE));
    larger.set(list.ipv6);
    list.ipv6 = larger;
  }
  return place;
}

const bytes = new DataView(new ArrayBuffer(16));
const LOW_HALF = (1n << 64n) - 1n;

export function putWords(words: Uint32Array, at: number, value: bigint): void {
  bytes.setBigUint64(0, value >> 64n);
  bytes.setBigUint64(8, value);
  for (let word = 0; word < 4; word++) words[at + word] = bytes.getUint32(word * 4);
}

/** The low half is nearly always all zeros or all ones, and each step with a bigint is costly. */
export function valueOfWords(words: Uint32Array, at: number): bigint {
  const third = words[at + 2] as number;
  const fourth = words[at + 3] as number;
  bytes.setUint32(0, words[at] as number);
  bytes.setUint32(4, words[at + 1] as number);
  const high = bytes.getBigUint64(0) << 64n;
  if ((third | fourth) === 0) return high;
  return high | ((third & fourth) === -1 ? LOW_HALF : (BigInt(third) << 32n) | BigInt(fourth));
}

export function addRange(list: RangeList, range: AddressRange, origin: number): void {
  if (range.version === 4) {
    withRoomFor(list, 1).set([Number(range.first), Number(range.last), origin], list.ipv4Count++ * STRIDE);
    return;
  }
  const place = nextIpv6Place(list);
  putWords(list.ipv6, place, range.first);
  putWords(list.ipv6, place + 4, range.last);
  list.ipv6[place + 8] = origin;
}

export function ipv4At({ ipv4 }: RangeList, index: number): AddressRange {
  const from = itemAt(ipv4, index * STRIDE);
  const to = itemAt(ipv4, index * STRIDE + 1);
  const first = BigInt(from >>> 0);
  return { version: 4, first, last: to === from ? first : BigInt(to >>> 0) };
}

export function ipv6At({ ipv6 }: RangeList, index: number): AddressRange {
  const at = index * IPV6_STRIDE;
  return { version: 6, first: valueOfWords(ipv6, at), last: valueOfWords(ipv6, at + 4) };
}

/** IPv4 first, and otherwise as added. */
export function* entriesOf(list: RangeList): Iterable<readonly [range: AddressRange, origin: number]> {
  const { ipv4, ipv4Count, ipv6, ipv6Count } = list;
  for (let index = 0; index < ipv4Count; index++)
    yield [ipv4At(list, index), itemAt(ipv4, index * STRIDE + 2)];
  for (let index = 0; index < ipv6Count; index++)
    yield [ipv6At(list, index), itemAt(ipv6, index * IPV6_STRIDE + 8)];
}
