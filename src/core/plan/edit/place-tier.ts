import { itemAt } from "../../arrays.ts";
import { bitsToCount } from "../../ip/address.ts";
import { prefixAt, sizeOfLength, type Prefix } from "../../ip/prefix.ts";
import { compareRanges, sameRange, sizeOf, type AddressRange } from "../../ip/range.ts";
import { mapResult, ok, type Result } from "../../result.ts";
import {
  difference,
  intersection,
  membershipOf,
  setOf,
  setToPrefixes,
  type IpSet,
} from "../../sets/ip-set.ts";
import { freeBlocks, placeIn, type Named, type Size } from "../free-space.ts";
import { gridOf } from "../grid.ts";
import { rangeAround, type Network } from "../plan.ts";
import { continued, rowsOf, strideOf, zoneOrderOf, zoneSpacesOf, type Row } from "../strides.ts";
import { findRoom } from "./allocate.ts";
import { obstaclesIn } from "./growth.ts";

/** A tier is given room for this many zones. */
const USUAL_MOST_ZONES = 4;

export interface TierPlaces {
  /** One for each zone. */
  readonly places: readonly Prefix[];
  /** How they fall short of the usual layout, if they do. */
  readonly note?: string;
}

const moved = ({ version, first, last }: AddressRange, by: bigint) => ({
  version,
  first: first + by,
  last: last + by,
});

function atSameOffset(spaces: readonly AddressRange[], free: IpSet, size: Named<Size>): Prefix[] | undefined {
  const shifts = spaces.map(({ first }) => first - itemAt(spaces, 0).first);
  if (shifts.some((shift) => shift % sizeOfLength(size.version, size.length) !== 0n)) return undefined;
  const freeInAll = spaces
    .map((space, index) =>
      setOf(intersection(free, setOf([space])).ranges.map((range) => moved(range, -itemAt(shifts, index)))),
    )
    .reduce(intersection);
  const found = placeIn(setToPrefixes(freeInAll), [size]);
  if (!found.ok) return undefined;
  return shifts.map((shift) => prefixAt(size.version, itemAt(found.value, 0).first + shift, size.length));
}

/** Where further zones would go: each tier's next blocks, as far as they are free, and the next zone's own space. */
function roomToGrow(
  rows: readonly Row[],
  order: readonly string[],
  spaces: readonly AddressRange[],
  free: IpSet,
): AddressRange[] {
  const gaps: AddressRange[] = [];
  const zones = Math.max(USUAL_MOST_ZONES, order.length + 1);
  for (const row of rows) {
    const stride = strideOf(row, order) ?? sizeOf(itemAt([...row.values()], 0));
    for (let index = 0; index < zones; index++) {
      if (row.has(order[index] ?? "")) continue;
      const next = continued(row, order, stride, index);
      if (next && membershipOf(free, next) === "inside") gaps.push(next);
    }
  }
  const last = spaces.reduce<AddressRange | undefined>(
    (most, space) => (most && most.first > space.first ? most : space),
    undefined,
  );
  return last ? [...gaps, ...spaces, moved(last, sizeOf(last))] : gaps;
}

/** The first blocks of an aligned run that has room for `slots` of them. */
function inRun(
  free: readonly Prefix[],
  size: Named<Size>,
  count: number,
  slots: number,
): Prefix[] | undefined {
  const length = size.length - bitsToCount(BigInt(slots));
  const run = length < 0 ? undefined : placeIn(free, [{ ...size, length }]);
  if (!run?.ok) return undefined;
  const step = sizeOfLength(size.version, size.length);
  return Array.from({ length: count }, (_, index) =>
    prefixAt(size.version, itemAt(run.value, 0).first + step * BigInt(index), size.length),
  );
}

/**
 * A block for each of a new tier's zones, or one block for no zones. Where each zone has a space of its own they are at
 * one offset in those. Otherwise they are consecutive, and clear of the room that the other tiers need to grow.
 */
export function placeTier(
  network: Network,
  zones: readonly string[],
  size: Named<Size>,
  avoid: readonly Prefix[],
): Result<TierPlaces> {
  const grid = gridOf(network);
  const rows = rowsOf(grid, size.version);
  const family = network.ranges.filter(({ version }) => version === size.version);
  const routed = family.filter((range) => !network.unroutedRanges.some((other) => sameRange(other, range)));
  const ranges = routed.length > 0 ? routed : family;
  const neighbours = rows.flatMap((row) => [...row.values()]);
  const freeBeside = (some: readonly Prefix[]) =>
    setOf(freeBlocks(ranges, [...avoid, ...obstaclesIn(network, some)]));
  const outsideGroups = freeBeside([]);
  const free = freeBeside(neighbours);

  const spaces = zoneSpacesOf(rows, zones);
  const offset = spaces && atSameOffset(spaces, free, size);
  if (offset?.every((place) => rangeAround(network, place))) return ok({ places: offset });

  const gaps = setOf(roomToGrow(rows, zoneOrderOf(grid, rows), spaces ?? [], free));
  // The network's first range first, and outside groups if there is room there.
  const choices = [outsideGroups, free].flatMap((some) =>
    ranges.map((range) => setToPrefixes(difference(intersection(some, setOf([range])), gaps))),
  );
  const firstOf = (place: (blocks: readonly Prefix[]) => Prefix[] | undefined) =>
    choices.map(place).find(Boolean);
  const count = Math.max(zones.length, 1);
  const slots = zones.length > 0 ? Math.max(count, USUAL_MOST_ZONES) : 1;
  const roomy = firstOf((blocks) => inRun(blocks, size, count, slots));
  if (roomy) return ok({ places: roomy });

  const needs = Array.from({ length: count }, () => size);
  const tight = firstOf((blocks) => {
    const found = placeIn(blocks, needs);
    return inRun(blocks, size, count, count) ?? (found.ok ? found.value.sort(compareRanges) : undefined);
  });
  if (tight)
    return ok({
      places: tight,
      note: `No aligned run of ${slots} /${size.length} blocks is free, so this tier has no room kept for another zone.`,
    });
  return mapResult(findRoom({ ...network, ranges }, needs, { avoid }), (places) => ({
    places: places.sort(compareRanges),
    note: `The only free /${size.length} blocks are in groups or in space that other tiers need for another zone.`,
  }));
}
