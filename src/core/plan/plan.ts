import { firstIndexWhere, itemAt } from "../arrays.ts";
import { formatPrefix } from "../ip/format-address.ts";
import { byPrefix } from "../ip/nest.ts";
import type { Prefix } from "../ip/prefix.ts";
import { compareRanges, contains, isBefore, sameRange } from "../ip/range.ts";
import { LIMITS } from "../limits.ts";
import type { Provider } from "../providers/providers.ts";
import { fail, type Failure } from "../result.ts";
import { excerpt, formatCount } from "../wording.ts";

/** What a person says about a block. Text that is not set is empty. */
export interface Details {
  readonly name: string;
  readonly zone: string;
  /** `#rrggbb`. */
  readonly color: string;
  readonly note: string;
  /** Deployed: nothing may move, resize or remove it. */
  readonly locked: boolean;
  /** On Google Cloud and Azure, the name of the subnet that this is a secondary range of. */
  readonly secondaryOf: string;
}

export interface Block extends Details {
  readonly prefix: Prefix;
}

export interface Network {
  readonly name: string;
  readonly provider: Provider;
  readonly region: string;
  /** In the person's order: the first of a family is its primary range. */
  readonly ranges: readonly Prefix[];
  /** In address order, so a block's contents follow it. A block that holds others is a group; the rest are subnets. */
  readonly blocks: readonly Block[];
}

export interface Plan {
  readonly name: string;
  readonly networks: readonly Network[];
}

export const TOO_MANY_BLOCKS: Failure = fail(
  "too-many-blocks",
  `A plan holds at most ${formatCount(LIMITS.planBlocks)} blocks.`,
);

export function blockOf(prefix: Prefix, details: Partial<Details> = {}): Block {
  const { name = "", zone = "", color = "", note = "", locked = false, secondaryOf = "" } = details;
  return { prefix, name, zone, color, note, locked, secondaryOf };
}

/** Puts the blocks in order. */
export function networkWith(parts: Partial<Network>): Network {
  const { name = "", provider = "none", region = "", ranges = [], blocks = [] } = parts;
  return { name, provider, region, ranges, blocks: blocks.toSorted(byPrefix) };
}

export function blockCount(plan: Plan): number {
  return plan.networks.reduce((sum, { blocks }) => sum + blocks.length, 0);
}

/** The indexes of the blocks that lie in a prefix or equal it; the end is not included. */
export function spanOf(blocks: readonly Block[], prefix: Prefix): [start: number, end: number] {
  const start = firstIndexWhere(
    0,
    blocks.length,
    (index) => compareRanges(itemAt(blocks, index).prefix, prefix) >= 0,
  );
  return [
    start,
    firstIndexWhere(start, blocks.length, (index) => isBefore(prefix, itemAt(blocks, index).prefix)),
  ];
}

/** The blocks that lie in a prefix or equal it. */
export function blocksIn(blocks: readonly Block[], prefix: Prefix): Block[] {
  return blocks.slice(...spanOf(blocks, prefix));
}

/** The blocks that strictly enclose a prefix, the largest first. */
export function blocksAround(blocks: readonly Block[], prefix: Prefix): Block[] {
  return blocks.filter((block) => block.prefix.length < prefix.length && contains(block.prefix, prefix));
}

/** A duplicate of a block does not make it a group. */
export function isGroup(blocks: readonly Block[], index: number): boolean {
  const { prefix } = itemAt(blocks, index);
  const next = blocks[index + 1]?.prefix;
  if (!next || isBefore(prefix, next)) return false;
  return (
    next.length > prefix.length || !sameRange(itemAt(blocks, spanOf(blocks, prefix)[1] - 1).prefix, prefix)
  );
}

export function subnetsOf({ blocks }: Network): Block[] {
  return blocks.filter((_, index) => !isGroup(blocks, index));
}

/** The widest of the network's ranges that holds the prefix. */
export function rangeAround({ ranges }: Network, prefix: Prefix): Prefix | undefined {
  return ranges.filter((range) => contains(range, prefix)).sort(compareRanges)[0];
}

/** `10.0.0.0/24 (web)`, for messages. */
export function labelOf({ prefix, name }: Pick<Block, "prefix" | "name">): string {
  return formatPrefix(prefix) + (name && ` (${excerpt(name)})`);
}

export function networkLabel(plan: Plan, index: number): string {
  return plan.networks[index]?.name || `Network ${index + 1}`;
}
