import { itemAt } from "../arrays.ts";
import type { Prefix } from "../ip/prefix.ts";
import { compareRanges, contains, isBefore, type AddressRange } from "../ip/range.ts";
import { blocksOf, isTaken, spanOf, type Block } from "./blocks.ts";
import type { Network } from "./plan.ts";

export interface RangeLine {
  readonly kind: "range";
  readonly index: number;
  readonly prefix: Prefix;
  /** Addresses that are not free. */
  readonly used: bigint;
}

export interface BlockLine {
  readonly kind: "block";
  readonly block: Block;
  readonly depth: number;
}

export interface FreeLine {
  readonly kind: "free";
  /** A whole gap: all that is free from one block to the next, within one group. */
  readonly range: AddressRange;
  readonly depth: number;
}

/** A network read from top to bottom. Blocks that no range holds follow the `outside` line. */
export type Line = RangeLine | BlockLine | FreeLine | { readonly kind: "outside" };

/** Appends the lines of a range's contents, and returns how many of its addresses are free. */
function outlineRange(
  lines: Line[],
  blocks: readonly Block[],
  range: Prefix,
  [start, end]: [number, number],
): bigint {
  const open = [range];
  let next = range.first;
  let free = 0n;

  function freeUpTo(stop: bigint): void {
    if (next >= stop) return;
    lines.push({
      kind: "free",
      range: { version: range.version, first: next, last: stop - 1n },
      depth: open.length - 1,
    });
    free += stop - next;
    next = stop;
  }

  function closeBefore(prefix: Prefix | undefined): void {
    for (let top = open.at(-1); top && (!prefix || isBefore(top, prefix)); top = open.at(-1)) {
      freeUpTo(top.last + 1n);
      open.pop();
    }
  }

  for (let index = start; index < end; index++) {
    const block = itemAt(blocks, index);
    const { prefix } = block;
    const isGroup = block.kind === "group";
    closeBefore(prefix);
    freeUpTo(prefix.first);
    // A group does not hold its own duplicate.
    if (isGroup && open.length > 1 && open.at(-1)?.length === prefix.length) open.pop();
    lines.push({ kind: "block", block, depth: open.length - 1 });
    if (isGroup) open.push(prefix);
    if (isTaken(block) && prefix.last >= next) next = prefix.last + 1n;
  }
  closeBefore(undefined);
  return free;
}

/** Derives nesting and free space in one pass. A range inside another gets a line, but its contents go to the outer. */
export function outline(network: Network): Line[] {
  const { ranges } = network;
  const blocks = blocksOf(network);
  const lines: Line[] = [];
  const outside: BlockLine[] = [];
  let done = 0;
  let outer: Prefix | undefined;

  function passOver(stop: number): void {
    for (; done < stop; done++) outside.push({ kind: "block", block: itemAt(blocks, done), depth: 0 });
  }

  for (const [index, prefix] of [...ranges.entries()].sort(([, a], [, b]) => compareRanges(a, b))) {
    const place = lines.push({ kind: "range", index, prefix, used: 0n }) - 1;
    if (outer && contains(outer, prefix)) continue;
    outer = prefix;
    const span = spanOf(blocks, prefix);
    passOver(span[0]);
    const free = outlineRange(lines, blocks, prefix, span);
    lines[place] = { kind: "range", index, prefix, used: prefix.last - prefix.first + 1n - free };
    done = span[1];
  }
  passOver(blocks.length);
  return outside.length > 0 ? lines.concat({ kind: "outside" }, outside) : lines;
}
