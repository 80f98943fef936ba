import { itemAt } from "../../arrays.ts";
import { formatPrefix } from "../../ip/format-address.ts";
import { byPrefix } from "../../ip/nest.ts";
import { hostBitsOf, prefixAt, type Prefix } from "../../ip/prefix.ts";
import { contains, sameRange } from "../../ip/range.ts";
import { splitByLength, type Split } from "../../ip/split.ts";
import { LIMITS } from "../../limits.ts";
import { fail, ok, unwrap, type Failure, type Result } from "../../result.ts";
import { formatCount, listOf } from "../../wording.ts";
import {
  blockOf,
  blocksAround,
  blocksIn,
  isGroup,
  labelOf,
  rangeAround,
  spanOf,
  type Block,
  type Details,
  type Network,
} from "../plan.ts";

export interface Edit {
  readonly network: Network;
  /** The blocks or ranges that the edit made or moved. */
  readonly made: readonly Prefix[];
  /** The blocks whose name or note is gone. */
  readonly dropped: readonly Block[];
}

export function edited(
  network: Network,
  blocks: readonly Block[],
  made: readonly Prefix[] = [],
  removed: readonly Block[] = [],
): Result<Edit> {
  return ok({ network: { ...network, blocks }, made, dropped: removed.filter(isDescribed) });
}

function isDescribed({ name, note }: Block): boolean {
  return name !== "" || note !== "";
}

export function refuseLocked(blocks: readonly Block[], verb: string): Failure | undefined {
  const locked = blocks.filter((block) => block.locked);
  if (locked.length === 0) return undefined;
  const [is, it] = locked.length === 1 ? ["is", "it"] : ["are", "them"];
  return fail("locked", `${listOf(locked.map(labelOf))} ${is} locked as deployed. Unlock ${it} to ${verb}.`);
}

export function refuseOutside(network: Network, prefix: Prefix): Failure | undefined {
  if (rangeAround(network, prefix)) return undefined;
  const ranges = listOf(network.ranges.map(formatPrefix)) || "it has none";
  return fail(
    "outside-ranges",
    `${formatPrefix(prefix)} is outside the network's ranges (${ranges}). Add or grow a range first.`,
  );
}

/** The subnet, if any, that a smaller prefix lies in. */
function subnetAround(blocks: readonly Block[], prefix: Prefix): Block | undefined {
  const nearest = blocksAround(blocks, prefix).at(-1);
  return nearest && !isGroup(blocks, blocks.indexOf(nearest)) ? nearest : undefined;
}

export function halve(prefix: Prefix): Result<Split> {
  return hostBitsOf(prefix) === 0
    ? fail("too-small", `${formatPrefix(prefix)} is one address, so it cannot be split.`)
    : ok(unwrap(splitByLength(prefix, prefix.length + 1)));
}

/** Splits a subnet or a free block. A subnet with a name or note stays, as the group of its parts. */
export function splitBlock(network: Network, prefix: Prefix, split: Split): Result<Edit> {
  if (split.count > LIMITS.bulkSplit) {
    return fail(
      "split-too-many",
      `That makes ${formatCount(split.count)} subnets; one split makes at most ${formatCount(LIMITS.bulkSplit)}.`,
    );
  }
  if (split.count < 2n) return fail("split-too-few", "A split makes at least two subnets.");
  const [start, end] = spanOf(network.blocks, prefix);
  const present = network.blocks.slice(start, end);
  if (present.some((block) => !sameRange(block.prefix, prefix))) {
    return fail("already-split", `${formatPrefix(prefix)} already holds subnets. Join them first.`);
  }
  const made = [...split];
  const parts = made.map((part) => blockOf(part, { zone: present[0]?.zone, color: present[0]?.color }));
  const blocks = network.blocks
    .slice(0, start)
    .concat(present.filter(isDescribed), parts, network.blocks.slice(end));
  return refuseLocked(present, "split") ?? edited(network, blocks, made);
}

/** What Join makes of a block: a group's contents become one subnet, and a subnet takes in its other half. */
export function joinTarget({ blocks }: Network, index: number): Prefix {
  const { prefix } = itemAt(blocks, index);
  return isGroup(blocks, index)
    ? prefix
    : prefixAt(prefix.version, prefix.first, Math.max(prefix.length - 1, 0));
}

/** Makes all of `target` one subnet. It keeps the details of its group, or else of `chosen` or the first named part. */
export function joinBlocks(network: Network, target: Prefix, chosen: Block): Result<Edit> {
  const [start, end] = spanOf(network.blocks, target);
  const parts = network.blocks.slice(start, end);
  const group = parts.find(({ prefix }) => sameRange(prefix, target));
  const kept = group ?? [chosen, ...parts].find(isDescribed) ?? chosen;
  return (
    refuseOutside(network, target) ??
    refuseLocked(
      parts.filter((part) => part !== group),
      "join",
    ) ??
    edited(
      network,
      network.blocks.toSpliced(start, end - start, blockOf(target, kept)),
      [target],
      parts.filter((part) => part !== kept),
    )
  );
}

/** Removes blocks, and what they hold unless `keepContents` is set. */
export function deleteBlocks(network: Network, chosen: readonly Block[], keepContents = false): Result<Edit> {
  const gone = new Set(chosen);
  const groups: Prefix[] = [];
  for (const block of keepContents ? [] : network.blocks) {
    const outer = groups.at(-1);
    if (outer && contains(outer, block.prefix)) {
      if (block.prefix.length > outer.length) gone.add(block);
    } else if (gone.has(block)) groups.push(block.prefix);
  }
  return (
    refuseLocked([...gone], "delete") ??
    edited(
      network,
      network.blocks.filter((block) => !gone.has(block)),
      [],
      [...gone],
    )
  );
}

/** Adds a block at a chosen place. Around existing blocks it becomes their group. */
export function addBlock(network: Network, block: Block): Result<Edit> {
  const { prefix } = block;
  const [first] = blocksIn(network.blocks, prefix);
  const taken = first && sameRange(first.prefix, prefix) ? first : subnetAround(network.blocks, prefix);
  if (taken) return fail("taken", `${formatPrefix(prefix)} is taken by ${labelOf(taken)}.`);
  return (
    refuseOutside(network, prefix) ?? edited(network, [...network.blocks, block].sort(byPrefix), [prefix])
  );
}

/** Changes details. Among several blocks, `{n}` in a name counts from 1. */
export function describeBlocks(
  network: Network,
  chosen: readonly Block[],
  change: Partial<Details>,
): Network {
  const numbers = new Map(chosen.map((block, index) => [block, index + 1]));
  const blocks = network.blocks.map((block) => {
    const number = numbers.get(block);
    if (number === undefined) return block;
    const name = chosen.length > 1 ? change.name?.replaceAll("{n}", String(number)) : change.name;
    return { ...block, ...change, name: name ?? block.name };
  });
  return { ...network, blocks };
}
