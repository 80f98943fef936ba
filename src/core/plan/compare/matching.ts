import { formatPrefix } from "../../ip/format-address.ts";
import { commonPrefix, type Prefix } from "../../ip/prefix.ts";
import { contains, overlaps, sameRange } from "../../ip/range.ts";
import { blocksOf, isAttached, itemsIn, overlapFinder, type Block } from "../blocks.ts";
import { addressesOf } from "../definitions.ts";
import { deletedFrom } from "../deleted.ts";
import { isRangeInAccount } from "../account-ranges.ts";
import { networkExists, rangeExists } from "../existing.ts";
import { matchUp, withoutSame, withResizes, type Matching } from "../match-up.ts";
import { exists, labelOf, type Network, type Plan, type Pool } from "../plan.ts";
import { isEmpty } from "../texts.ts";
import type { Renumbering } from "./renumbering.ts";

// Which thing of one plan is which thing of another. Keys cannot say, as they are never saved.

/** The names, sizes and places in its range of a network's parts, which survive renumbering. */
function layoutOf({ ranges: [range], parts }: Network): string {
  if (!range) return "";
  return itemsIn(parts, range)
    .map(({ name, prefix }) => `${name} ${prefix.first - range.first}/${prefix.length}`)
    .join();
}

export function matchNetworks(before: Plan, after: Plan): Matching<Network> {
  const firstRange = ({ ranges: [range] }: Network) => (range ? formatPrefix(range) : "");
  const isOneEach = before.networks.length === 1 && after.networks.length === 1;
  return matchUp(before.networks, after.networks, [
    ({ id }) => id.toLowerCase(),
    ({ definition }) => (definition ? `${definition.environment ?? ""} ${definition.address}` : ""),
    (network) => `${firstRange(network)} ${network.name}`,
    ({ name, region }) => name && `${region} ${name}`,
    ({ name }) => name,
    firstRange,
    ({ parts: [first] }) => (first ? labelOf(first) : ""),
    (network) => (exists(network) ? "" : layoutOf(network)),
    () => (isOneEach ? "only" : ""),
  ]);
}

/** Its source did not state this range, which only holds its subnets. */
function isInferred(network: Network, range: Prefix, other: Network): boolean {
  if (networkExists(network)) return rangeExists(network, range) && !isRangeInAccount(network, range);
  // A plan does not record this of a sheet, so beside an account it goes by the fit.
  const held = networkExists(other) ? itemsIn(blocksOf(network), range).map(({ prefix }) => prefix) : [];
  return held.length > 0 && sameRange(held.reduce(commonPrefix), range);
}

/** By block, then as a resize, then by place in the list. An inferred range agrees with any that it overlaps. */
export function matchRanges(before: Network, after: Network): Matching<{ readonly prefix: Prefix }> {
  const itemsOf = ({ ranges }: Network) => {
    const counts = { 4: 0, 6: 0 };
    return ranges.map((prefix) => ({ prefix, place: `${prefix.version} ${counts[prefix.version]++}` }));
  };
  const left = matchUp(itemsOf(before), itemsOf(after), [({ prefix }) => formatPrefix(prefix)]);
  const agree = (old: Prefix, now: Prefix) =>
    overlaps(old, now) && (isInferred(before, old, after) || isInferred(after, now, before));
  const resized = withResizes(
    {
      pairs: [],
      onlyBefore: left.onlyBefore.filter(
        (old) => !left.onlyAfter.some((now) => agree(old.prefix, now.prefix)),
      ),
      onlyAfter: left.onlyAfter.filter(
        (now) => !left.onlyBefore.some((old) => agree(old.prefix, now.prefix)),
      ),
    },
    () => true,
  );
  const moved = matchUp(resized.onlyBefore, resized.onlyAfter, [({ place }) => place]);
  return { ...moved, pairs: [...resized.pairs, ...moved.pairs] };
}

const definitionOf = (thing: Pool | Block) => ("definition" in thing ? thing.definition : undefined);

/** By id, then by resource address, then by block, then by name. In a renumbered range, a block's place in that range counts too. */
export function matchThings<T extends Pool | Block>(
  before: readonly T[],
  after: readonly T[],
  moves: readonly Renumbering[] = [],
): Matching<T> {
  const placeOf = ({ prefix }: T) => `${prefix.version} ${prefix.length} ${prefix.first}`;
  const old = new Set(moves.length > 0 ? before : []);
  function placeInRange(thing: T): string {
    const ranges = moves.map(({ from, to }) => (old.has(thing) ? from : to));
    const range = ranges.find((own) => contains(own, thing.prefix));
    const { first, length } = thing.prefix;
    return range ? `${thing.kind} ${ranges.indexOf(range)} ${length} ${first - range.first}` : "";
  }
  const addresses = new Set(before.map((thing) => definitionOf(thing)?.address));
  /** A `moved` block takes a resource from its former address, if the old plan has that. */
  function addressOf(thing: T): string {
    const definition = definitionOf(thing);
    return definition
      ? (addressesOf(definition).find((own) => addresses.has(own)) ?? definition.address)
      : "";
  }
  const matching = matchUp(before, after, [
    (thing) => ("id" in thing ? thing.id.toLowerCase() : ""),
    addressOf,
    (thing) => `${thing.kind} ${placeOf(thing)} ${thing.name}`,
    (thing) => placeInRange(thing) && `${placeInRange(thing)} ${thing.name}`,
    (thing) => `${thing.kind} ${placeOf(thing)}`,
    placeOf,
    ({ kind, name }) => name && `${kind} ${name}`,
    placeInRange,
  ]);
  return withResizes(matching, (was, now) => was.kind === now.kind && (was.name === "" || now.name === ""));
}

/** The usual case, found without building any text. */
function isPlainlySame(a: Block, b: Block): boolean {
  if (isAttached(a) || isAttached(b) || a.kind !== b.kind || a.id !== b.id || !sameRange(a.prefix, b.prefix))
    return false;
  if (
    a.name !== b.name ||
    a.zone !== b.zone ||
    a.color !== b.color ||
    a.note !== b.note ||
    a.locked !== b.locked ||
    a.definition?.address !== b.definition?.address
  )
    return false;
  return [a, b].every(
    (part) => isEmpty(part.fields) && isEmpty(part.settings) && (part.kind !== "subnet" || !part.ipv6),
  );
}

const mainBlocksOf = (network: Network | undefined) =>
  network ? blocksOf(network).filter(({ kind }) => kind !== "ipv6") : [];

/** A subnet that exists and one that is only planned can share a block, and still be two subnets. */
function twoSubnetsTest(before: Network, after: Network): (old: Block, now: Block) => boolean {
  const deletedAt = overlapFinder(
    deletedFrom(after).flatMap(({ prefixes }) => prefixes.map((prefix) => ({ prefix }))),
  );
  // A sheet has no ids, so its lack of one says nothing.
  const bothKnowIds = networkExists(before) && networkExists(after);
  return (old, now) => {
    if (old.kind !== "subnet" || now.kind !== "subnet" || exists(old) === exists(now) || old.key === now.key)
      return false;
    if (exists(old) && deletedAt(old.prefix)) return true;
    const isNamed = ({ name, id }: typeof old) => name !== "" && name !== id;
    return bothKnowIds && isNamed(old) && isNamed(now) && old.name !== now.name;
  };
}

/** Leaves out most of what has not changed. */
export function matchBlocks(
  before: Network | undefined,
  after: Network | undefined,
  moves: readonly Renumbering[],
): Matching<Block> {
  const matching = matchThings(
    ...withoutSame(mainBlocksOf(before), mainBlocksOf(after), isPlainlySame),
    moves,
  );
  if (!before || !after) return matching;
  const areTwo = twoSubnetsTest(before, after);
  const apart = matching.pairs.filter((pair) => areTwo(...pair));
  return {
    pairs: matching.pairs.filter((pair) => !areTwo(...pair)),
    onlyBefore: [...matching.onlyBefore, ...apart.map(([old]) => old)],
    onlyAfter: [...matching.onlyAfter, ...apart.map(([, now]) => now)],
  };
}
