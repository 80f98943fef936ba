import { itemAt } from "../arrays.ts";
import type { Version } from "../ip/address.ts";
import type { AddressRange } from "../ip/range.ts";

/** Ranges in address order as one buffer, which passes between threads far faster than a million objects. */
export interface PackedRanges {
  readonly count: number;
  /** The first this many are IPv4. */
  readonly ipv4Count: number;
  /** The high and low halves of each range's first and last. */
  readonly words: BigUint64Array;
}

export function packRanges(ranges: readonly AddressRange[]): PackedRanges {
  const words = new BigUint64Array(ranges.length * 4);
  ranges.forEach(({ first, last }, index) => {
    words[index * 4] = first >> 64n;
    words[index * 4 + 1] = first;
    words[index * 4 + 2] = last >> 64n;
    words[index * 4 + 3] = last;
  });
  return { count: ranges.length, ipv4Count: ranges.findLastIndex(({ version }) => version === 4) + 1, words };
}

export function countIn({ count, ipv4Count }: PackedRanges, version: Version): number {
  return version === 4 ? ipv4Count : count - ipv4Count;
}

export function packedAt({ ipv4Count, words }: PackedRanges, index: number): AddressRange {
  const valueAt = (word: number) => (itemAt(words, word) << 64n) | itemAt(words, word + 1);
  return { version: index < ipv4Count ? 4 : 6, first: valueAt(index * 4), last: valueAt(index * 4 + 2) };
}
