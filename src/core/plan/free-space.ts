import type { Version } from "../ip/address.ts";
import { formatPrefix } from "../ip/format-address.ts";
import { nest } from "../ip/nest.ts";
import { prefixAt, rangeToPrefixes, type Prefix } from "../ip/prefix.ts";
import { fail, ok, type Failure, type Result } from "../result.ts";
import { difference, setOf, setToPrefixes } from "../sets/ip-set.ts";
import { excerpt } from "../wording.ts";

export interface Size {
  readonly version: Version;
  readonly length: number;
}

export type Named<T> = T & { readonly name: string };

/** What is left of some spaces, as the fewest blocks. None spans two neighbouring spaces. */
export function freeBlocks(spaces: readonly Prefix[], taken: readonly Prefix[]): Prefix[] {
  const used = setOf(taken);
  return outermost(spaces).flatMap((space) => setToPrefixes(difference(setOf([space]), used)));
}

/** In address order, without those that lie in another or repeat it. */
export function outermost(prefixes: readonly Prefix[]): Prefix[] {
  return nest(prefixes.map((prefix) => ({ prefix }))).flatMap(({ item, depth, duplicate }) =>
    depth > 0 || duplicate ? [] : item.prefix,
  );
}

function noRoom(
  { name, version, length }: Named<Size>,
  largest: Prefix | undefined,
  placed: number,
  advice: string,
): Failure {
  const what = `There is no room for a /${length}${name && ` (${excerpt(name)})`}${placed > 0 ? " once the others are placed" : ""}`;
  const left = largest
    ? `. The largest free block is ${formatPrefix(largest)}`
    : `: there is no free IPv${version} space`;
  return fail("no-room", `${what}${left}. ${advice}`.trim());
}

/**
 * Places each need, largest first, at the start of the lowest of the smallest free blocks that fit. Every size divides
 * every larger one, so this succeeds whenever any placement exists. The places follow the order of the needs.
 * `adviceFor` names what to expand for a need that has no room.
 */
export function placeIn(
  free: readonly Prefix[],
  needs: readonly Named<Size>[],
  adviceFor: (need: Size) => string = () => "",
): Result<Prefix[]> {
  // For each family, the free blocks by length. The next one to use is at the end of its list.
  const stock: Record<Version, Prefix[][]> = { 4: [], 6: [] };
  const store = (prefix: Prefix) => (stock[prefix.version][prefix.length] ??= []).push(prefix);
  free.toReversed().forEach(store);

  const places: Prefix[] = [];
  const bySize = [...needs.entries()].sort(([, a], [, b]) => a.length - b.length);
  for (const [count, [index, need]] of bySize.entries()) {
    const byLength = stock[need.version];
    const block = byLength.findLast((blocks, length) => length <= need.length && blocks?.length > 0)?.pop();
    if (!block)
      return noRoom(need, byLength.find((blocks) => blocks?.length > 0)?.at(-1), count, adviceFor(need));
    const place = prefixAt(block.version, block.first, need.length);
    rangeToPrefixes({ version: block.version, first: place.last + 1n, last: block.last }).forEach(store);
    places[index] = place;
  }
  return ok(places);
}

/** The same, in one empty range. */
export function placeInRange(range: Prefix, needs: readonly Named<Size>[]): Result<Prefix[]> {
  return placeIn([range], needs, () => `Use a larger range than ${formatPrefix(range)}.`);
}
