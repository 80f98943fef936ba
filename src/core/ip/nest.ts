import type { Address } from "./address.ts";
import type { Prefix } from "./prefix.ts";
import { compareRanges, contains, containsAddress, sameRange } from "./range.ts";

interface HasPrefix {
  readonly prefix: Prefix;
}

export interface Nested<T> {
  readonly item: T;
  /** How many other blocks of the list enclose this one. */
  readonly depth: number;
  /** An earlier item has the same block. */
  readonly duplicate: boolean;
}

export function byPrefix(a: HasPrefix, b: HasPrefix): number {
  return compareRanges(a.prefix, b.prefix);
}

/** The items in address order, each after those that enclose it: a tree, flattened. */
export function nest<T extends HasPrefix>(items: readonly T[]): Nested<T>[] {
  const open: Prefix[] = [];
  return items.toSorted(byPrefix).map((item) => {
    let enclosing = open.at(-1);
    while (enclosing && !contains(enclosing, item.prefix)) {
      open.pop();
      enclosing = open.at(-1);
    }
    const duplicate = enclosing !== undefined && sameRange(enclosing, item.prefix);
    if (!duplicate) open.push(item.prefix);
    return { item, depth: open.length - 1, duplicate };
  });
}

/** The item a router would choose: the one with the longest prefix that holds the address. */
export function longestMatch<T extends HasPrefix>(items: Iterable<T>, address: Address): T | undefined {
  let best: T | undefined;
  for (const item of items) {
    if (containsAddress(item.prefix, address) && item.prefix.length > (best?.prefix.length ?? -1))
      best = item;
  }
  return best;
}
