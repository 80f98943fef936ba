import { setOf, type IpSet } from "./ip-set.ts";
import type { AddressRange } from "./range.ts";
import { itemAt } from "./result.ts";

const DIGIT_BITS = 11;
const DIGIT_MASK = (1 << DIGIT_BITS) - 1;

/** A sorted copy. A radix sort: several times as fast as the built-in one, and linear. */
function sorted(values: Uint32Array): Uint32Array {
  let [from, to] = [values.slice(), new Uint32Array(values.length)];
  for (let shift = 0; shift < 32; shift += DIGIT_BITS) {
    const places = new Uint32Array(DIGIT_MASK + 2);
    for (let index = 0; index < from.length; index++) {
      const next = (((from[index] ?? 0) >>> shift) & DIGIT_MASK) + 1;
      places[next] = (places[next] ?? 0) + 1;
    }
    for (let digit = 1; digit <= DIGIT_MASK; digit++)
      places[digit] = (places[digit] ?? 0) + (places[digit - 1] ?? 0);
    for (let index = 0; index < from.length; index++) {
      const value = from[index] ?? 0;
      const digit = (value >>> shift) & DIGIT_MASK;
      const place = places[digit] ?? 0;
      to[place] = value;
      places[digit] = place + 1;
    }
    [from, to] = [to, from];
  }
  return from;
}

function doubled(values: Uint32Array): Uint32Array<ArrayBuffer> {
  const larger = new Uint32Array(values.length * 2);
  larger.set(values);
  return larger;
}

/** A long list of ranges in any order, each with a number that says where it came from. IPv4 is kept in typed arrays. */
export class RangeList {
  #firsts = new Uint32Array(64);
  #lasts = new Uint32Array(64);
  #origins = new Uint32Array(64);
  #ipv4Count = 0;
  readonly #ipv6: AddressRange[] = [];
  readonly #ipv6Origins: number[] = [];

  get count(): number {
    return this.#ipv4Count + this.#ipv6.length;
  }

  addIpv4(first: number, last: number, origin: number): void {
    const index = this.#ipv4Count++;
    if (index === this.#firsts.length) {
      this.#firsts = doubled(this.#firsts);
      this.#lasts = doubled(this.#lasts);
      this.#origins = doubled(this.#origins);
    }
    this.#firsts[index] = first;
    this.#lasts[index] = last;
    this.#origins[index] = origin;
  }

  add(range: AddressRange, origin: number): void {
    if (range.version === 4) return this.addIpv4(Number(range.first), Number(range.last), origin);
    this.#ipv6.push(range);
    this.#ipv6Origins.push(origin);
  }

  /** IPv4 first, and otherwise as added. */
  *[Symbol.iterator](): Iterator<readonly [range: AddressRange, origin: number]> {
    for (let index = 0; index < this.#ipv4Count; index++) {
      const [first, last] = [BigInt(itemAt(this.#firsts, index)), BigInt(itemAt(this.#lasts, index))];
      yield [{ version: 4, first, last }, itemAt(this.#origins, index)];
    }
    for (const [index, range] of this.#ipv6.entries()) yield [range, itemAt(this.#ipv6Origins, index)];
  }

  /** With firsts and lasts sorted apart, a merged range ends wherever the next first is past the current last. */
  toSet(): IpSet {
    const count = this.#ipv4Count;
    const [firsts, lasts] = [sorted(this.#firsts.subarray(0, count)), sorted(this.#lasts.subarray(0, count))];
    const ranges: AddressRange[] = [];
    for (let index = 0, start = 0; index < count; index++) {
      const last = lasts[index] ?? 0;
      if (index + 1 < count && (firsts[index + 1] ?? 0) <= last + 1) continue;
      ranges.push({ version: 4, first: BigInt(firsts[start] ?? 0), last: BigInt(last) });
      start = index + 1;
    }
    return { ranges: ranges.concat(setOf(this.#ipv6).ranges) };
  }
}
