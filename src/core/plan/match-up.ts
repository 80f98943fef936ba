import { groupBy, itemAt } from "../arrays.ts";
import { byPrefix } from "../ip/nest.ts";
import type { Prefix } from "../ip/prefix.ts";
import { contains } from "../ip/range.ts";

export interface Matching<T> {
  readonly pairs: readonly (readonly [before: T, after: T])[];
  readonly onlyBefore: readonly T[];
  readonly onlyAfter: readonly T[];
}

/** Pairs the items of two lists by each key in turn. An empty key matches nothing, and equals pair in order. */
export function matchUp<T>(
  before: readonly T[],
  after: readonly T[],
  keys: readonly ((item: T) => string)[],
): Matching<T> {
  const pairs: (readonly [T, T])[] = [];
  let onlyBefore = before;
  let onlyAfter = after;
  for (const keyOf of keys) {
    const waiting = groupBy(onlyBefore.toReversed(), keyOf);
    waiting.delete("");
    if (waiting.size === 0) continue;
    const matched = new Set<T>();
    const rest: T[] = [];
    for (const item of onlyAfter) {
      const partner = waiting.get(keyOf(item))?.pop();
      if (partner === undefined) rest.push(item);
      else {
        matched.add(partner);
        pairs.push([partner, item]);
      }
    }
    onlyBefore = onlyBefore.filter((item) => !matched.has(item));
    onlyAfter = rest;
  }
  return { pairs, onlyBefore, onlyAfter };
}

/** Two lists in address order, less what is the same in both. One pass, so that only changes need keys. */
export function withoutSame<T extends { readonly prefix: Prefix }>(
  before: readonly T[],
  after: readonly T[],
  isSame: (before: T, after: T) => boolean,
): [before: T[], after: T[]] {
  const onlyBefore: T[] = [];
  const onlyAfter: T[] = [];
  let next = 0;
  for (const item of after) {
    while (next < before.length && byPrefix(itemAt(before, next), item) < 0)
      onlyBefore.push(itemAt(before, next++));
    if (next < before.length && isSame(itemAt(before, next), item)) next++;
    else onlyAfter.push(item);
  }
  return [onlyBefore.concat(before.slice(next)), onlyAfter];
}

/** Also pairs what is left over where one block overlaps one other and nothing else, as after a resize. */
export function withResizes<T extends { readonly prefix: Prefix }>(
  { pairs, onlyBefore, onlyAfter }: Matching<T>,
  mayPair: (before: T, after: T) => boolean,
): Matching<T> {
  const sides = [
    ...onlyBefore.map((item) => ({ item, prefix: item.prefix, isOld: true })),
    ...onlyAfter.map((item) => ({ item, prefix: item.prefix, isOld: false })),
  ];
  const clusters: (typeof sides)[] = [];
  for (const side of sides.sort(byPrefix)) {
    const cluster = clusters.at(-1);
    if (cluster && contains(itemAt(cluster, 0).prefix, side.prefix)) cluster.push(side);
    else clusters.push([side]);
  }
  const resized = clusters.flatMap((cluster) => {
    const before = cluster.find(({ isOld }) => isOld)?.item;
    const after = cluster.find(({ isOld }) => !isOld)?.item;
    return cluster.length === 2 && before && after && mayPair(before, after)
      ? [[before, after] as const]
      : [];
  });
  const paired = new Set(resized.flat());
  return {
    pairs: [...pairs, ...resized],
    onlyBefore: onlyBefore.filter((item) => !paired.has(item)),
    onlyAfter: onlyAfter.filter((item) => !paired.has(item)),
  };
}
