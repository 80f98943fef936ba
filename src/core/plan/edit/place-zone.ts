import { itemAt } from "../../arrays.ts";
import { formatPrefix } from "../../ip/format-address.ts";
import { commonPrefix, prefixAt, type Prefix } from "../../ip/prefix.ts";
import { contains, overlaps, sameRange, sizeOf } from "../../ip/range.ts";
import { ok, type Result } from "../../result.ts";
import { excerpt } from "../../wording.ts";
import { blocksOf } from "../blocks.ts";
import { deletedFrom } from "../deleted.ts";
import { freeBlocks } from "../free-space.ts";
import { gridOf } from "../grid.ts";
import { labelOf, rangeAround, type Network } from "../plan.ts";
import { continued, shifted, strideOf, zoneOrderOf, zoneSpacesOf, rowsOf, type Row } from "../strides.ts";
import { findRoom } from "./allocate.ts";
import { inTheWay } from "./edit.ts";
import { obstaclesIn } from "./growth.ts";

export interface ZonePlace {
  readonly prefix: Prefix;
  /** Why the tier's stride could not be continued, if it has one and it could not. */
  readonly obstacle?: string;
}

const blocksIn = (row: Row) => [...row.values()];
const lastOf = (row: Row) => itemAt(blocksIn(row), row.size - 1);
const distance = (a: bigint, b: bigint) => (a > b ? a - b : b - a);

/** The block of this size that is closest to `target`, and of two the higher. */
function nearestIn(free: readonly Prefix[], target: Prefix): Prefix | undefined {
  const { version, length } = target;
  return free
    .filter((block) => block.version === version && block.length <= length)
    .map((block) =>
      contains(block, target)
        ? target
        : prefixAt(version, block.first > target.first ? block.first : block.last, length),
    )
    .reduce<Prefix | undefined>(
      (best, block) =>
        best && distance(best.first, target.first) < distance(block.first, target.first) ? best : block,
      undefined,
    );
}

/** Zones a and c may have left the place of b between them. */
function placeBetween(row: Row, zone: string): Prefix | undefined {
  const letters = [..."abcdefgh"];
  const zones = [...row.keys(), zone];
  const stride = zones.every((own) => letters.includes(own)) ? strideOf(row, letters) : undefined;
  const isBetween = zones.some((own) => own < zone) && zones.some((own) => own > zone);
  return stride && isBetween ? continued(row, letters, stride, letters.indexOf(zone)) : undefined;
}

/** A block in the zone for each row, all of one family. */
export function placeZone(
  network: Network,
  rows: readonly (readonly [tier: string, row: Row])[],
  zone: string,
  avoid: readonly Prefix[],
): Result<ZonePlace[]> {
  const [first] = rows;
  if (!first) return ok([]);
  const grid = gridOf(network);
  const all = rowsOf(grid, lastOf(first[1]).version);
  const order = zoneOrderOf(grid, all);
  const index = order.includes(zone) ? order.indexOf(zone) : order.length;
  const blocks = blocksOf(network);
  const deleted = deletedFrom(network).flatMap(({ prefixes }) => prefixes);
  const claimed: Prefix[] = [];
  const unroutedBeside = (row: Row) =>
    network.unroutedRanges.filter((range) => !contains(range, lastOf(row)));

  function obstacleAt(place: Prefix, row?: Row): string | undefined {
    const cidr = formatPrefix(place);
    const [block] = inTheWay(blocks, "subnet", place);
    const isIn = (spaces: readonly Prefix[]) => spaces.some((space) => overlaps(space, place));
    if (block && sameRange(block.prefix, place))
      return `${cidr} is ${block.name ? `used by ${excerpt(block.name)}` : "in use"}`;
    if (block) return `${cidr} would overlap ${labelOf(block)}`;
    if (!rangeAround(network, place)) return `${cidr} is outside the network's ranges`;
    if (row && isIn(unroutedBeside(row))) return `${cidr} is in an unrouted range`;
    if (isIn(avoid)) return `${cidr} is reserved`;
    if (isIn(deleted)) return `${cidr} is used by a deleted subnet that may still exist`;
    return isIn(claimed) ? `${cidr} is needed by another tier` : undefined;
  }
  const isFree = (place: Prefix | undefined) => place !== undefined && obstacleAt(place) === undefined;

  /** For a tier with no stride of its own: the distance between zones' spaces, where they have or could have them. */
  function zoneStride(): bigint | undefined {
    const [one, two] = zoneSpacesOf(all, order) ?? [];
    if (one && two) return two.first - one.first;
    const hasGaps = all.map(lastOf).every((block) => isFree(shifted(block, sizeOf(block))));
    return order.length === 1 && !hasGaps ? sizeOf(all.map(lastOf).reduce(commonPrefix)) : undefined;
  }
  const usual = zoneStride();

  const targets = rows.map(([, row]) => {
    const between = placeBetween(row, zone);
    if (between && isFree(between)) return { target: between, hasStride: true };
    const own = [...row.keys()];
    const stride = strideOf(row, order);
    const ownStride = strideOf(row, own);
    const target =
      (stride ? continued(row, order, stride, index) : undefined) ??
      (ownStride ? continued(row, own, ownStride, own.length) : undefined) ??
      (usual ? continued(row, order, usual, index) : undefined) ??
      shifted(lastOf(row), sizeOf(lastOf(row))) ??
      lastOf(row);
    return { target, hasStride: row.size > 1 };
  });
  // Every tier that can continue its stride does, before any other looks for the nearest free block.
  const obstacles: (string | undefined)[] = [];
  for (const withStride of [true, false])
    for (const [at, { target, hasStride }] of targets.entries()) {
      if (hasStride !== withStride) continue;
      obstacles[at] = obstacleAt(target, itemAt(rows, at)[1]);
      if (obstacles[at] === undefined) claimed.push(target);
    }
  const places: ZonePlace[] = targets.map(({ target }) => ({ prefix: target }));
  // Largest first, so that no small block spoils the only place for a large one.
  const blocked = [...targets.entries()]
    .filter(([at]) => obstacles[at] !== undefined)
    .sort(([, a], [, b]) => a.target.length - b.target.length);
  for (const [at, { target, hasStride }] of blocked) {
    const [tier, row] = itemAt(rows, at);
    const taken = [...avoid, ...claimed, ...unroutedBeside(row)];
    const nearest = nearestIn(
      freeBlocks(network.ranges, [...taken, ...obstaclesIn(network, blocksIn(row))]),
      target,
    );
    const found = nearest ? ok([nearest]) : findRoom(network, [{ ...target, name: tier }], { avoid: taken });
    if (!found.ok) return found;
    const prefix = itemAt(found.value, 0);
    claimed.push(prefix);
    places[at] = { prefix, obstacle: hasStride ? obstacles[at] : undefined };
  }
  return ok(places);
}
