import { itemAt } from "../../arrays.ts";
import { formatPrefix } from "../../ip/format-address.ts";
import type { Prefix } from "../../ip/prefix.ts";
import { contains, sameRange } from "../../ip/range.ts";
import { splitByLength } from "../../ip/split.ts";
import { andThen, mapResult, ok, unwrap, type Result } from "../../result.ts";
import { blocksOf, isTaken } from "../blocks.ts";
import { deletedFrom } from "../deleted.ts";
import { rangeExists } from "../existing.ts";
import { freeBlocks, placeIn, type Named, type Size } from "../free-space.ts";
import { byPlace, labelOf, newPart, type Details, type Network, type Part, type Texts } from "../plan.ts";
import { edited, refuseOutside, refuseTaken, type Edit } from "./edit.ts";

/** IPv6 subnets are /64 however few their hosts, or SLAAC would not work. */
export const IPV6_SUBNET_LENGTH = 64;

export interface Need extends Size, Partial<Details> {
  readonly name: string;
  /** A subnet unless it says otherwise. */
  readonly kind?: Part["kind"];
  readonly settings?: Texts;
  /** Without headroom, if that is where its size came from. */
  readonly hostsAsked?: bigint;
}

/** Rounded up. */
export function withHeadroom(hosts: bigint, percent: number): bigint {
  return (hosts * BigInt(100 + percent) + 99n) / 100n;
}

export interface Where {
  /** A group of the network; without one, anywhere in its ranges. */
  readonly within?: Prefix;
  /** Space that the plan has reserved outside the network. */
  readonly avoid?: readonly Prefix[];
}

function adviceToExpand(network: Network, within: Prefix | undefined, { version }: Size): string {
  const group = network.parts.find(
    ({ kind, prefix }) => kind === "group" && within && sameRange(prefix, within),
  );
  if (group) return `Expand the group ${labelOf(group)}.`;
  const range = within ?? network.ranges.find((own) => own.version === version);
  if (!range) return `Add an IPv${version} range to the network.`;
  // AWS and others cannot resize a range that is deployed.
  return rangeExists(network, range)
    ? `Add a range beside ${formatPrefix(range)}.`
    : `Expand the range ${formatPrefix(range)}, or add another.`;
}

/** A place for each need. Groups and deleted subnets are kept clear of, unless only their space makes the needs fit. */
export function findRoom(
  network: Network,
  needs: readonly Named<Size>[],
  { within, avoid = [] }: Where = {},
): Result<Prefix[]> {
  const blocks = blocksOf(network);
  const spaces = within ? [within] : network.ranges;
  const taken = [...avoid, ...blocks.filter(isTaken).map(({ prefix }) => prefix)];
  const groups = blocks
    .filter(({ kind, prefix }) => kind === "group" && !(within && contains(prefix, within)))
    .map(({ prefix }) => prefix);
  const deleted = deletedFrom(network).flatMap(({ prefixes }) => prefixes);
  const adviceFor = (need: Size) => adviceToExpand(network, within, need);
  const clear = placeIn(freeBlocks(spaces, [...taken, ...groups, ...deleted]), needs, adviceFor);
  if (clear.ok || groups.length + deleted.length === 0) return clear;
  // A new block may lie in a group, but not around one.
  return placeIn(
    freeBlocks(spaces, taken).flatMap((block) => dividedAt(block, groups)),
    needs,
    adviceFor,
  );
}

/** A free block cut into the largest blocks that hold none of the groups but one that they equal. */
function dividedAt(block: Prefix, groups: readonly Prefix[]): Prefix[] {
  const inner = groups.filter((group) => group.length > block.length && contains(block, group));
  return inner.length === 0
    ? [block]
    : [...unwrap(splitByLength(block, block.length + 1))].flatMap((half) => dividedAt(half, inner));
}

/** The place that was typed, if it is free, or else room for the size that was typed. */
export function placeFor(network: Network, wanted: Prefix | Size, where?: Where): Result<Prefix> {
  if ("first" in wanted)
    return refuseTaken(blocksOf(network), "subnet", wanted) ?? refuseOutside(network, wanted) ?? ok(wanted);
  return mapResult(findRoom(network, [{ ...wanted, name: "" }], where), (places) => itemAt(places, 0));
}

/** Adds a part for each need. `made` follows the order of the needs. */
export function allocate(network: Network, needs: readonly Need[], where?: Where): Result<Edit> {
  return andThen(findRoom(network, needs, where), (made) => {
    const parts = needs.map((need, index) => newPart(need.kind ?? "subnet", itemAt(made, index), need));
    return edited(network, [...network.parts, ...parts].sort(byPlace), made);
  });
}
