import { itemAt } from "../arrays.ts";
import { bitsToCount, widthOf } from "../ip/address.ts";
import { formatPrefix } from "../ip/format-address.ts";
import { prefixAt, sizeOfLength, type Prefix } from "../ip/prefix.ts";
import { sizeOf } from "../ip/range.ts";
import type { Provider } from "../providers/providers.ts";
import { fail, mapResult, ok, unwrap, type Result } from "../result.ts";
import { formatCount } from "../wording.ts";
import { allocate, type Need } from "./edit/allocate.ts";
import { blockOf, networkWith, type Block, type Network } from "./plan.ts";

export interface Tier {
  readonly name: string;
  readonly length: number;
  readonly color: string;
}

export interface Layout {
  readonly name: string;
  readonly provider: Provider;
  readonly region: string;
  readonly range: Prefix;
  readonly zones: number;
  readonly tiers: readonly Tier[];
  /** Leave room for one more zone. */
  readonly spareZone: boolean;
  /** Makes it dual-stack: each subnet also gets a /64 of this. */
  readonly ipv6Range?: Prefix;
}

const IPV6_SUBNET = 64;

function needsOf({ provider, range, tiers }: Layout, index: number): Need[] {
  const zone =
    provider === "azure" || provider === "oci" ? String(index + 1) : String.fromCharCode(97 + index);
  return tiers.map(({ name, length, color }) => ({
    name: `${name}-${zone}`,
    zone,
    color,
    version: range.version,
    length,
  }));
}

function place(range: Prefix, needs: readonly Need[]): Block[] {
  const { made } = unwrap(allocate(networkWith({ ranges: [range] }), needs));
  return needs.map((need, index) => blockOf(itemAt(made, index), need));
}

/** Zone by zone, tier by tier. Each zone gets an aligned block of its own if there is room, so one route covers it. */
function placeZones(layout: Layout): Result<Block[]> {
  const { range, zones, tiers } = layout;
  const slots = Array.from({ length: zones + Number(layout.spareZone) }, (_, index) =>
    needsOf(layout, index),
  );
  const perZone = tiers.reduce((sum, { length }) => sum + sizeOfLength(range.version, length), 0n);
  const total = perZone * BigInt(slots.length);
  if (total > sizeOf(range)) {
    const spare = layout.spareZone ? ", the spare zone included" : "";
    return fail(
      "no-room",
      `This needs ${formatCount(total)} addresses${spare}, and ${formatPrefix(range)} has ${formatCount(sizeOf(range))}. Use smaller tiers or a larger range.`,
    );
  }
  const length = widthOf(range.version) - bitsToCount(perZone);
  const size = sizeOfLength(range.version, length);
  const blocks =
    size * BigInt(slots.length) <= sizeOf(range)
      ? slots.flatMap((needs, index) =>
          place(prefixAt(range.version, range.first + size * BigInt(index), length), needs),
        )
      : place(range, slots.flat());
  return ok(blocks.slice(0, zones * tiers.length));
}

function withIpv6(blocks: readonly Block[], { ipv6Range, range }: Layout): Result<readonly Block[]> {
  if (!ipv6Range) return ok(blocks);
  if (range.version !== 4 || ipv6Range.version !== 6)
    return fail("mixed-families", "Dual stack takes one IPv4 range and one IPv6 range.");
  if (sizeOf(ipv6Range) < sizeOfLength(6, IPV6_SUBNET) * BigInt(blocks.length)) {
    return fail("no-room", `${formatPrefix(ipv6Range)} is too small for ${blocks.length} /64 subnets.`);
  }
  return ok([
    ...blocks,
    ...place(
      ipv6Range,
      blocks.map((block) => ({ ...block, version: 6, length: IPV6_SUBNET })),
    ),
  ]);
}

export function layOut(layout: Layout): Result<Network> {
  if (layout.tiers.length === 0) return fail("no-tiers", "A layout needs at least one tier.");
  const placed = placeZones(layout);
  if (!placed.ok) return placed;
  const ranges = layout.ipv6Range ? [layout.range, layout.ipv6Range] : [layout.range];
  return mapResult(withIpv6(placed.value, layout), (blocks) => networkWith({ ...layout, ranges, blocks }));
}
