import { groupBy, itemAt } from "../../arrays.ts";
import { formatAddress, formatPrefix } from "../../ip/format-address.ts";
import { parseAddress } from "../../ip/parse-address.ts";
import { prefixAt, type Prefix } from "../../ip/prefix.ts";
import { contains, containsAddress, overlaps } from "../../ip/range.ts";
import { PROVIDERS } from "../../providers/providers.ts";
import { andThen, fail, ok, type Failure, type Result } from "../../result.ts";
import { membershipOf, setOf } from "../../sets/ip-set.ts";
import { listOf } from "../../wording.ts";
import { blocksOf, blocksOfPart, contentsOf, itemsIn, ownerOf, type Block } from "../blocks.ts";
import { withDeletedRange } from "../deleted.ts";
import { rangeExists, withNewRanges } from "../existing.ts";
import { isManagedRange } from "../managed.ts";
import { GATEWAY_FIELD } from "../fields.ts";
import { labelOf, type Network, type Part } from "../plan.ts";
import { isRouted, withRouted } from "../routing/domains.ts";
import { isEmpty, textOf, withTexts } from "../texts.ts";
import { placeFor } from "./allocate.ts";
import {
  edited,
  inTheWay,
  refuseFixed,
  refuseOutside,
  removeBlocks,
  rewriteBlocks,
  type Edit,
} from "./edit.ts";

type Moves = (readonly [Block, Prefix])[];

/** Contents stay where they are when their container grows or shrinks, and keep their offsets when it moves. */
function carry(contents: readonly Block[], from: Prefix, to: Prefix): Result<Moves> {
  const shift = overlaps(from, to) ? 0n : to.first - from.first;
  const stranded = contents.filter(
    ({ prefix }) =>
      !contains(to, { version: prefix.version, first: prefix.first + shift, last: prefix.last + shift }),
  );
  if (stranded.length > 0)
    return fail("does-not-fit", `${listOf(stranded.map(labelOf))} would not fit in ${formatPrefix(to)}.`);
  if (shift === 0n) return ok([]);
  return (
    refuseFixed(contents, "move") ??
    ok(
      contents.map((block) => [block, prefixAt(to.version, block.prefix.first + shift, block.prefix.length)]),
    )
  );
}

/** A gateway keeps its place in a subnet that moves. */
function withGatewaysMoved(parts: readonly Part[], moves: Moves): Part[] {
  const byOwner = groupBy(
    moves.filter(([block]) => !isEmpty(ownerOf(block).fields)),
    ([block]) => ownerOf(block).key,
  );
  return parts.map((part) => {
    const own = byOwner.get(part.key);
    const gateway = own && parseAddress(textOf(part.fields, GATEWAY_FIELD));
    const [from, to] =
      (gateway?.ok && own?.find(([block]) => containsAddress(block.prefix, gateway.value))) || [];
    if (!gateway?.ok || !from || !to) return part;
    const moved = { version: to.version, value: to.first + gateway.value.value - from.prefix.first };
    return containsAddress(to, moved)
      ? { ...part, fields: withTexts(part.fields, { [GATEWAY_FIELD]: formatAddress(moved) }) }
      : part;
  });
}

const partsAfter = ({ parts }: Network, moves: Moves) =>
  withGatewaysMoved(rewriteBlocks(parts, moves), moves);

/** Gives a block a new size or place: a group with what it holds, a subnet's block without its others. */
export function moveBlock(network: Network, block: Block, to: Prefix): Result<Edit> {
  const isAlone = blocksOfPart(ownerOf(block)).length === 1;
  if (to.version !== block.prefix.version && !isAlone)
    return fail(
      "wrong-family",
      `${labelOf(block)} must stay IPv${block.prefix.version}, because its subnet has other CIDRs.`,
    );
  const refusal = refuseFixed([block], "resize or move") ?? refuseOutside(network, to);
  if (refusal) return refusal;

  const blocks = blocksOf(network);
  const contents = contentsOf(blocks, block);
  const carried = new Set(contents);
  const others = blocks.filter(
    (other) => !carried.has(other) && !(other.key === block.key && other.kind === block.kind),
  );
  const obstacles = [...new Set([...inTheWay(others, "subnet", to), ...inTheWay(others, block.kind, to)])];
  if (obstacles.length > 0) {
    const room = placeFor(network, { version: to.version, length: to.length });
    const advice = room.ok ? ` There is room at ${formatPrefix(room.value)}: enter that to move it.` : "";
    return fail("taken", `${formatPrefix(to)} would overlap ${listOf(obstacles.map(labelOf))}.${advice}`);
  }
  return andThen(carry(contents, block.prefix, to), (moves) => {
    const twin = contents.find((other) => other.kind === "group" && other.prefix.length === to.length);
    if (twin) return fail("taken", `${formatPrefix(to)} is already used by ${labelOf(twin)}.`);
    return edited(network, partsAfter(network, [[block, to], ...moves]), [to]);
  });
}

function refuseClash(ranges: readonly Prefix[], range: Prefix): Failure | undefined {
  const clash = ranges.find((other) => overlaps(other, range));
  return (
    clash &&
    fail("ranges-overlap", `${formatPrefix(range)} overlaps the network's range ${formatPrefix(clash)}.`)
  );
}

/** In a network that exists it is a new range, for exports to add, unless the user says that it is there already. */
export function addRange(network: Network, range: Prefix, isThere = false): Result<Edit> {
  const added = withNewRanges({ ...network, ranges: [...network.ranges, range] }, (other) =>
    other === range ? !isThere : !rangeExists(network, other),
  );
  return refuseClash(network.ranges, range) ?? edited(added, network.parts, [range]);
}

/** Code that manages a network would replace it, with all its subnets, to give it another primary range. */
function refuseOtherPrimary(network: Network, ranges: readonly Prefix[]): Failure | undefined {
  const [primary, other] = [network.ranges, ranges].map((some) => some.find(({ version }) => version === 4));
  return primary && primary !== other ? refuseManaged(network, primary) : undefined;
}

function refuseManaged(network: Network, range: Prefix): Failure | undefined {
  if (!isManagedRange(network, range) || PROVIDERS[network.provider].ignoresRanges) return undefined;
  return fail(
    "exists",
    `${formatPrefix(range)} is deployed by this plan's code, and this change could replace the network. Add a range instead, or choose “Mark as not deployed” first.`,
  );
}

export function makePrimary(network: Network, index: number): Result<Edit> {
  const range = itemAt(network.ranges, index);
  const ranges = [range, ...network.ranges.toSpliced(index, 1)];
  return refuseOtherPrimary(network, ranges) ?? edited({ ...network, ranges }, network.parts, [range]);
}

/** The blocks that this range holds and no other does. */
function heldBy(ranges: readonly Prefix[], index: number, blocks: readonly Block[]): Block[] {
  const range = itemAt(ranges, index);
  const others = ranges.filter((other, at) => at !== index && overlaps(other, range));
  return itemsIn(blocks, range).filter(({ prefix }) => !others.some((other) => contains(other, prefix)));
}

/** Grows, shrinks or moves a range with its contents. For one that exists, that only corrects the plan's record of it. */
export function changeRange(network: Network, index: number, to: Prefix): Result<Edit> {
  const from = itemAt(network.ranges, index);
  const blocks = blocksOf(network);
  const contents = heldBy(network.ranges, index, blocks);
  const moves =
    refuseManaged(network, from) ??
    refuseClash(network.ranges.toSpliced(index, 1), to) ??
    carry(contents, from, to);
  if (!moves.ok) return moves;
  const carried = new Set(contents);
  const landing = setOf(moves.value.map(([, prefix]) => prefix));
  const obstacles = blocks.filter(
    (block) => !carried.has(block) && membershipOf(landing, block.prefix) !== "outside",
  );
  if (obstacles.length > 0)
    return fail("taken", `The range's subnets would overlap ${listOf(obstacles.map(labelOf))}.`);
  const isNew = (range: Prefix) => !rangeExists(network, range === to ? from : range);
  const changed = withRouted(withRouted(network, from, true), to, isRouted(network, from));
  return edited(
    withNewRanges({ ...changed, hasInferredRanges: false, ranges: network.ranges.with(index, to) }, isNew),
    partsAfter(network, moves.value),
    [to],
  );
}

/** Subnets whose main block lies in it go too. Those with only another block there lose that block. */
export function deleteRange(network: Network, index: number): Result<Edit> {
  const range = itemAt(network.ranges, index);
  const contents = heldBy(network.ranges, index, blocksOf(network));
  const rest = withNewRanges(
    {
      ...withDeletedRange(withRouted(network, range, true), range),
      ranges: network.ranges.toSpliced(index, 1),
    },
    (other) => !rangeExists(network, other),
  );
  return refuseOtherPrimary(network, rest.ranges) ?? removeBlocks(rest, contents, "delete the range");
}
