import { groupBy, itemAt } from "../arrays.ts";
import type { Version } from "../ip/address.ts";
import { commonPrefix, prefixAt, wholeSpace, type Prefix } from "../ip/prefix.ts";
import { compareRanges, containsAddress, sizeOf, type AddressRange } from "../ip/range.ts";
import type { Grid } from "./grid.ts";
import type { Subnet } from "./plan.ts";

/** One tier's blocks of one family, by zone, in address order. Of several in a zone it has the highest. */
export type Row = ReadonlyMap<string, Prefix>;

function blockOf({ prefix, ipv6 }: Subnet, version: Version): Prefix | undefined {
  return prefix.version === version ? prefix : version === 6 ? ipv6 : undefined;
}

export function rowOf({ zoneOf }: Grid, subnets: readonly Subnet[], version: Version): Row {
  const byAddress = ([, a]: readonly [string, Prefix], [, b]: readonly [string, Prefix]) =>
    compareRanges(a, b);
  const blocks = subnets.flatMap((subnet) => {
    const block = blockOf(subnet, version);
    return block && zoneOf(subnet) !== "" ? [[zoneOf(subnet), block] as const] : [];
  });
  return new Map([...new Map(blocks.sort(byAddress))].sort(byAddress));
}

export function rowsOf(grid: Grid, version: Version): Row[] {
  return grid.tiers.map(({ subnets }) => rowOf(grid, subnets, version)).filter(({ size }) => size > 0);
}

/** The zones in the order of the widest tier's addresses, which is not theirs if one was added out of turn. */
export function zoneOrderOf({ zones }: Grid, rows: readonly Row[]): string[] {
  const widest = rows.reduce<Row>((most, row) => (row.size > most.size ? row : most), new Map());
  const order = [...widest.keys()];
  const isDescending = order.length > 2 && order.every((zone, index) => zone === zones.at(-1 - index));
  return [...new Set([...(isDescending ? [] : order), ...zones])];
}

/** The same block further on, if it can start there. */
export function shifted(block: Prefix, by: bigint): Prefix | undefined {
  const { version, length } = block;
  const value = block.first + by;
  return by % sizeOf(block) === 0n && containsAddress(wholeSpace(version), { version, value })
    ? prefixAt(version, value, length)
    : undefined;
}

/** The distance from each zone's block to the next zone's, if the row has one. */
export function strideOf(row: Row, order: readonly string[]): bigint | undefined {
  const [first, ...others] = [...row].map(([zone, block]) => ({
    at: BigInt(order.indexOf(zone)),
    start: block.first,
  }));
  const [second] = others;
  if (!first || !second) return undefined;
  const stride = (second.start - first.start) / (second.at - first.at);
  return stride !== 0n && others.every(({ at, start }) => start === first.start + stride * (at - first.at))
    ? stride
    : undefined;
}

/** Where a row's stride puts the zone at this index of the order. */
export function continued(
  row: Row,
  order: readonly string[],
  stride: bigint,
  index: number,
): Prefix | undefined {
  const [zone, last] = itemAt([...row], row.size - 1);
  return shifted(last, stride * BigInt(index - order.indexOf(zone)));
}

const spanOf = (blocks: readonly Prefix[]): AddressRange => ({
  ...itemAt(blocks.toSorted(compareRanges), 0),
  last: blocks.reduce((most, { last }) => (last > most ? last : most), 0n),
});

/** How far each zone's block is from the first zone's, as text. */
function shiftsOf(row: Row, zones: readonly string[]): string {
  const starts = zones.map((zone) => row.get(zone)?.first ?? 0n);
  return starts.map((start) => start - itemAt(starts, 0)).join();
}

/** The widest blocks of one length that each hold one span and no other. */
function blocksAround(spans: readonly AddressRange[]): Prefix[] | undefined {
  const sorted = spans.toSorted(compareRanges);
  const shared = sorted.slice(1).map((span, index) => commonPrefix(itemAt(sorted, index), span).length);
  const length = Math.max(...shared) + 1;
  const fits = spans.every((span) => commonPrefix(span, span).length >= length);
  return fits ? spans.map(({ version, first }) => prefixAt(version, first, length)) : undefined;
}

function spacesOf(rows: readonly Row[], zones: readonly string[]): AddressRange[] | undefined {
  const byZone = zones.map((zone) => rows.flatMap((row) => row.get(zone) ?? []));
  if (byZone.some(({ length }) => length === 0)) return undefined;
  const spans = byZone.map(spanOf);
  const sorted = spans.toSorted(compareRanges);
  const gaps = sorted.slice(1).map((span, index) => span.first - itemAt(sorted, index).first);
  const width = gaps.reduce((least, gap) => (gap < least ? gap : least));
  const blocks = blocksAround(spans);
  const offsets = new Set(blocks?.map((block, index) => itemAt(spans, index).first - block.first));
  const whole = rows.filter(({ size }) => size === zones.length);
  const isEven = new Set(whole.map((row) => shiftsOf(row, zones))).size === 1;
  // Zones that start at .10, .20 and .30 each have a space, though it is no CIDR.
  if (isEven && offsets.size !== 1 && spans.every((span) => sizeOf(span) <= width))
    return spans.map(({ version, first }) => ({ version, first, last: first + width - 1n }));
  return blocks;
}

/** Each zone's own space, all of one size and in the order given, if the network is laid out zone by zone. */
export function zoneSpacesOf(rows: readonly Row[], zones: readonly string[]): AddressRange[] | undefined {
  if (zones.length < 2) return undefined;
  // A tier that was put elsewhere does not take the others' layout away.
  const whole = rows.filter(({ size }) => size === zones.length);
  const alike = [...groupBy(whole, (row) => shiftsOf(row, zones)).values()];
  const [most = []] = alike.filter(({ length }) => length > 1).sort((a, b) => b.length - a.length);
  return spacesOf(rows, zones) ?? spacesOf(most, zones);
}
