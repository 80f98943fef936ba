import { itemAt } from "../arrays.ts";
import { commonPrefix, prefixAt, type Prefix } from "../ip/prefix.ts";
import { spanOf } from "./blocks.ts";

/** A block more than this many bits smaller than the view is too small to label. IPv6 labels need more room. */
const READABLE_BITS = { 4: 6, 6: 5 };

/** The block on which a range's map opens: the range, or a closer view of the sorted blocks in it. */
export function fittedView(blocks: readonly { readonly prefix: Prefix }[], range: Prefix): Prefix {
  const [start, end] = spanOf(blocks, range);
  if (start === end) return range;
  const cover = commonPrefix(itemAt(blocks, start).prefix, itemAt(blocks, end - 1).prefix);
  let longest = 0;
  for (let index = start; index < end; index++)
    longest = Math.max(longest, itemAt(blocks, index).prefix.length);
  // As wide as keeps the smallest block readable, but with some free space beside the contents if that can be had.
  const readable = longest - READABLE_BITS[range.version];
  const length = Math.min(Math.max(readable, Math.min(cover.length - 1, readable + 2)), cover.length);
  return readable <= range.length
    ? range
    : prefixAt(range.version, cover.first, Math.max(length, range.length));
}
