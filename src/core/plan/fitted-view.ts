import { itemAt } from "../arrays.ts";
import { commonPrefix, prefixAt, type Prefix } from "../ip/prefix.ts";
import { spanOf } from "./blocks.ts";

/** Contents this many bits smaller than their range would be too small to read. IPv6 labels need more room. */
const READABLE_BITS = { 4: 6, 6: 3 };

/** The block on which a range's map opens: the range, or a closer view of the sorted blocks in it. */
export function fittedView(blocks: readonly { readonly prefix: Prefix }[], range: Prefix): Prefix {
  const [start, end] = spanOf(blocks, range);
  if (start === end) return range;
  const cover = commonPrefix(itemAt(blocks, start).prefix, itemAt(blocks, end - 1).prefix);
  return cover.length - range.length < READABLE_BITS[range.version]
    ? range
    : prefixAt(range.version, cover.first, cover.length - 1);
}
