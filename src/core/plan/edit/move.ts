import { itemAt } from "../../arrays.ts";
import { formatPrefix } from "../../ip/format-address.ts";
import { byPrefix } from "../../ip/nest.ts";
import { prefixAt, type Prefix } from "../../ip/prefix.ts";
import { contains, overlaps, sameRange } from "../../ip/range.ts";
import { fail, ok, type Failure, type Result } from "../../result.ts";
import { membershipOf, setOf } from "../../sets/ip-set.ts";
import { listOf } from "../../wording.ts";
import { blocksIn, labelOf, subnetsOf, type Block, type Network } from "../plan.ts";
import { allocate } from "./allocate.ts";
import { edited, refuseLocked, refuseOutside, type Edit } from "./parts.ts";

/** Contents stay where they are when their container grows or shrinks, and keep their offsets when it moves. */
function carry(contents: readonly Block[], from: Prefix, to: Prefix): Result<readonly Block[]> {
  const shift = overlaps(from, to) ? 0n : to.first - from.first;
  const stranded = contents.filter(
    ({ prefix }) =>
      !contains(to, { version: prefix.version, first: prefix.first + shift, last: prefix.last + shift }),
  );
  if (stranded.length > 0) {
    return fail("does-not-fit", `${listOf(stranded.map(labelOf))} would not fit in ${formatPrefix(to)}.`);
  }
  if (shift === 0n) return ok(contents);
  const moved = contents.map((block) => ({
    ...block,
    prefix: prefixAt(to.version, block.prefix.first + shift, block.prefix.length),
  }));
  return refuseLocked(contents, "move") ?? ok(moved);
}

function without(blocks: readonly Block[], gone: readonly Block[]): Block[] {
  const set = new Set(gone);
  return blocks.filter((block) => !set.has(block));
}

/** Gives a block a new size or place, with whatever it holds. */
export function moveBlock(network: Network, block: Block, to: Prefix): Result<Edit> {
  const contents = blocksIn(network.blocks, block.prefix).filter(
    ({ prefix }) => !sameRange(prefix, block.prefix),
  );
  const others = without(network.blocks, [block, ...contents]);
  const refusal = refuseLocked([block], "resize or move") ?? refuseOutside(network, to);
  if (refusal) return refusal;

  const subnets = new Set(subnetsOf(network));
  const inTheWay = others.filter(
    (other) => contains(to, other.prefix) || (subnets.has(other) && overlaps(to, other.prefix)),
  );
  if (inTheWay.length > 0) {
    const room = allocate(network, [{ name: "", version: to.version, length: to.length }]);
    const advice = room.ok
      ? ` There is room at ${formatPrefix(itemAt(room.value.made, 0))}: enter that to move it.`
      : "";
    return fail("taken", `${formatPrefix(to)} would overlap ${listOf(inTheWay.map(labelOf))}.${advice}`);
  }
  const carried = carry(contents, block.prefix, to);
  if (!carried.ok) return carried;
  const twin = carried.value.find(({ prefix }) => sameRange(prefix, to));
  if (twin) return fail("taken", `${formatPrefix(to)} is taken by ${labelOf(twin)}.`);
  return edited(network, [...others, { ...block, prefix: to }, ...carried.value].sort(byPrefix), [to]);
}

function refuseClash(ranges: readonly Prefix[], range: Prefix): Failure | undefined {
  const clash = ranges.find((other) => overlaps(other, range));
  return (
    clash &&
    fail("ranges-overlap", `${formatPrefix(range)} overlaps the network's range ${formatPrefix(clash)}.`)
  );
}

export function addRange(network: Network, range: Prefix): Result<Edit> {
  return (
    refuseClash(network.ranges, range) ??
    edited({ ...network, ranges: [...network.ranges, range] }, network.blocks, [range])
  );
}

/** The blocks that this range holds and no other does. */
function contentsOf({ blocks, ranges }: Network, index: number): Block[] {
  const range = itemAt(ranges, index);
  const others = ranges.filter((other, at) => at !== index && overlaps(other, range));
  return blocksIn(blocks, range).filter(({ prefix }) => !others.some((other) => contains(other, prefix)));
}

/** Grows, shrinks or moves a range with its contents. */
export function changeRange(network: Network, index: number, to: Prefix): Result<Edit> {
  const contents = contentsOf(network, index);
  const carried =
    refuseClash(network.ranges.toSpliced(index, 1), to) ?? carry(contents, itemAt(network.ranges, index), to);
  if (!carried.ok) return carried;
  const others = without(network.blocks, contents);
  const landing = setOf(carried.value === contents ? [] : carried.value.map(({ prefix }) => prefix));
  const inTheWay = others.filter(({ prefix }) => membershipOf(landing, prefix) !== "outside");
  if (inTheWay.length > 0)
    return fail("taken", `Its subnets would land on ${listOf(inTheWay.map(labelOf))}.`);
  const blocks = [...others, ...carried.value].sort(byPrefix);
  return edited({ ...network, ranges: network.ranges.with(index, to) }, blocks, [to]);
}

export function deleteRange(network: Network, index: number): Result<Edit> {
  const contents = contentsOf(network, index);
  return (
    refuseLocked(contents, "delete the range") ??
    edited(
      { ...network, ranges: network.ranges.toSpliced(index, 1) },
      without(network.blocks, contents),
      [],
      contents,
    )
  );
}
