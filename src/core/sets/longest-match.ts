import { firstIndexWhere, itemAt } from "../arrays.ts";
import { compareValues } from "../ip/address.ts";
import { compareRanges, isBefore, overlaps, sizeOf, type AddressRange } from "../ip/range.ts";

export interface Candidate {
  readonly range: AddressRange;
}

const isNarrower = (a: Candidate, b: Candidate | undefined) => !b || sizeOf(a.range) < sizeOf(b.range);

/** The narrowest of some candidates, among any run of them, in logarithmic time. Of equals, the first. */
class Narrowest<T extends Candidate> {
  readonly #tree: (T | undefined)[];
  readonly #count: number;

  constructor(count: number) {
    this.#count = count;
    this.#tree = Array.from({ length: 2 * count }, () => undefined);
  }

  put(place: number, item: T): void {
    for (let node = place + this.#count; node > 0 && isNarrower(item, this.#tree[node]); node >>= 1)
      this.#tree[node] = item;
  }

  among(from: number, to: number): T | undefined {
    let best: T | undefined;
    const weigh = (item: T | undefined) => void (item && isNarrower(item, best) && (best = item));
    for (let [low, high] = [from + this.#count, to + this.#count]; low < high; low >>= 1, high >>= 1) {
      if (low & 1) weigh(this.#tree[low++]);
      if (high & 1) weigh(this.#tree[--high]);
    }
    return best;
  }
}

const byLast = (a: Candidate, b: Candidate) =>
  a.range.version - b.range.version || compareValues(a.range.last, b.range.last);

/** For each wanted range, the narrowest candidate that holds all of it, or else the first that has some of it. */
export function longestMatches<T extends Candidate>(
  candidates: readonly T[],
  wanted: readonly AddressRange[],
): (T | undefined)[] {
  const byStart = candidates.toSorted((a, b) => compareRanges(a.range, b.range));
  const ends = byStart.toSorted(byLast);
  const endsFrom = (range: AddressRange) =>
    firstIndexWhere(0, ends.length, (index) => byLast(itemAt(ends, index), { range }) >= 0);
  const started = new Narrowest<T>(ends.length);
  const matches: (T | undefined)[] = wanted.map(() => undefined);
  let next = 0;
  for (const index of [...wanted.keys()].sort((a, b) =>
    compareRanges(itemAt(wanted, a), itemAt(wanted, b)),
  )) {
    const range = itemAt(wanted, index);
    const start = { ...range, last: range.first };
    for (let item = byStart[next]; item && !isBefore(start, item.range); item = byStart[++next])
      started.put(endsFrom(item.range), item);
    // Those that have started, and end no sooner than the range does, hold it.
    const following = byStart[next];
    matches[index] =
      started.among(endsFrom(range), ends.length) ??
      started.among(endsFrom(start), ends.length) ??
      (following && overlaps(following.range, range) ? following : undefined);
  }
  return matches;
}
