import { groupBy, itemAt } from "../../arrays.ts";
import type { Version } from "../../ip/address.ts";
import { formatPrefix } from "../../ip/format-address.ts";
import type { Prefix } from "../../ip/prefix.ts";
import { awsZoneOf } from "../../providers/aws.ts";
import { PROVIDERS } from "../../providers/providers.ts";
import { fail, ok, type Failure, type Result } from "../../result.ts";
import { excerpt, formatCount, listOf } from "../../wording.ts";
import { GATEWAY_FIELD, VLAN } from "../fields.ts";
import { gridOf, type Grid } from "../grid.ts";
import { nameInZone } from "../name-patterns.ts";
import { labelOf, newSubnet, subnetsOf, type Network, type Subnet, type Texts } from "../plan.ts";
import { rowOf } from "../strides.ts";
import { textOf } from "../texts.ts";
import type { Tier } from "../tiers.ts";
import { regionInZone, regionOf, zoneKeysIn } from "../zones.ts";
import { grownBy, type Growth } from "./growth.ts";
import { placeZone, type ZonePlace } from "./place-zone.ts";
import { inheritedSettings } from "./split.ts";

export interface ZoneRequest {
  readonly zone: string;
  /** Dual-stack tiers stay so in the new zone, unless this is false. */
  readonly withIpv6?: boolean;
}

const MOST_TIERS = 100;

const formOf = (zone: string) => (/^[a-z]$/.test(zone) ? "letter" : /^\d+$/.test(zone) ? "number" : "name");

/** The zone to offer: the first that the network does not use. Empty if nothing suggests one. */
export function nextZoneOf(network: Network): string {
  const { zones } = gridOf(network);
  const last = zones.at(-1) ?? "";
  if (formOf(last) !== "letter")
    return /(^|az|ad-?)\d+$/.test(last) ? last.replace(/\d+$/, (number) => String(Number(number) + 1)) : "";
  const known = PROVIDERS[network.provider].zonesIn(regionOf(network));
  const next = known.find((zone) => formOf(zone) === "letter" && !zones.includes(zone));
  return next ?? String.fromCharCode(last.charCodeAt(0) + 1);
}

function refuseZone(network: Network, { zones }: Grid, typed: string, zone: string): Failure | undefined {
  const { label, subnetsSpanZones } = PROVIDERS[network.provider];
  const region = regionOf(network);
  if (zones.length === 0)
    return fail(
      "no-zones",
      subnetsSpanZones
        ? `On ${label} a subnet spans all of a region's zones, so a new zone needs no subnets.`
        : "No subnet has a zone, so there is nothing to continue. Set the subnets' zones, or add a tier first.",
    );
  if (zone === "") return fail("no-zone", "Enter a zone, such as c.");
  const isAws = network.provider === "aws";
  const aws = awsZoneOf(typed, region);
  if (isAws && aws?.kind === "unknown")
    return fail(
      "bad-zone",
      `“${excerpt(typed)}” is not an AWS zone. Enter a letter, a name such as eu-west-1c, or an ID.`,
    );
  if (isAws && aws?.kind === "name" && !aws.value.startsWith(region))
    return fail("bad-zone", `${excerpt(typed)} is not in ${excerpt(region)}, the network's region.`);
  // Nothing says which letter a number or an ID is, so one written another way could be a zone that is in use.
  const kindOf = (key: string) => (isAws ? String(awsZoneOf(key, region)?.kind === "id") : formOf(key));
  return zones.some((other) => kindOf(other) === kindOf(zone))
    ? undefined
    : fail(
        "bad-zone",
        `Write the zone as the network's others are written: ${listOf(zones.map((other) => excerpt(other)))}.`,
      );
}

/** The zone as its neighbours would write it: `eu-west-1c` beside `eu-west-1a`, however it was typed. */
function spelledLike({ zone: model }: Subnet, zone: string, typed: string): string {
  if (formOf(zone) !== "letter") return typed;
  if (formOf(model) === "number") return /^\d$/.test(typed) ? typed : zone;
  return /^[A-Z]$/.test(model) ? zone.toUpperCase() : (regionInZone(model) ?? "") + zone;
}

/** The tiers that have zones. Subnets with no tier make one for each size, or several if a zone has several of a size. */
function zonedTiers({ tiers, zoneOf }: Grid): Tier[] {
  return tiers.flatMap(({ name, subnets: all }) => {
    const subnets = all.filter(zoneOf);
    if (name !== "") return subnets.length > 0 ? { name, subnets } : [];
    const alike = groupBy(subnets, (subnet) => `${zoneOf(subnet)} ${subnet.prefix.length}`);
    const ranked = [...alike.values()].flatMap((some) => some.map((subnet, rank) => ({ subnet, rank })));
    return [...groupBy(ranked, ({ subnet, rank }) => `${subnet.prefix.length} ${rank}`).values()].map(
      (row) => ({
        name,
        subnets: row.map(({ subnet }) => subnet),
      }),
    );
  });
}

const modelOf = ({ subnets }: Tier) => itemAt(subnets, subnets.length - 1);
const labelOfTier = (tier: Tier) => (tier.name ? `“${excerpt(tier.name)}”` : labelOf(modelOf(tier)));

/** The custom columns that say something of the whole tier. */
function sharedFields(tier: Tier): Texts {
  const isShared = ([name, value]: [string, string]) =>
    name !== VLAN &&
    name !== GATEWAY_FIELD &&
    tier.subnets.every(({ fields }) => textOf(fields, name) === value);
  return Object.fromEntries(Object.entries(modelOf(tier).fields).filter(isShared));
}

/** Adds a subnet in the zone to each tier that has none there. Nothing else changes. */
export function addZone(
  network: Network,
  request: ZoneRequest,
  avoid: readonly Prefix[] = [],
): Result<Growth> {
  const grid = gridOf(network);
  const typed = request.zone.trim();
  const zone = zoneKeysIn(network)(typed);
  const refusal = refuseZone(network, grid, typed, zone);
  if (refusal) return refusal;
  const tiers = zonedTiers(grid).filter(
    ({ subnets }) => !subnets.some((subnet) => grid.zoneOf(subnet) === zone),
  );
  if (tiers.length === 0)
    return fail("already-there", `Every tier already has a subnet in zone ${excerpt(typed)}.`);

  if (tiers.length > MOST_TIERS)
    return fail(
      "too-many-tiers",
      `A zone can be added to at most ${MOST_TIERS} tiers, and the subnets' names give ${formatCount(tiers.length)}.`,
    );

  const main = new Map<Tier, ZonePlace>();
  const ipv6 = new Map<Tier, ZonePlace>();
  for (const version of [4, 6] satisfies Version[]) {
    const isMain = (tier: Tier) => modelOf(tier).prefix.version === version;
    const wanting = tiers.filter(
      (tier) => isMain(tier) || (version === 6 && request.withIpv6 !== false && modelOf(tier).ipv6),
    );
    const rows = wanting.map((tier) => [tier.name, rowOf(grid, tier.subnets, version)] as const);
    const places = placeZone(network, rows, zone, avoid);
    if (!places.ok) return places;
    wanting.forEach((tier, index) => (isMain(tier) ? main : ipv6).set(tier, itemAt(places.value, index)));
  }

  const placed = [...main];
  const added = placed.map(([tier, { prefix }]) => {
    const model = modelOf(tier);
    const subnet = newSubnet(prefix, {
      name: nameInZone(grid, tier.subnets, zone),
      zone: spelledLike(model, zone, typed),
      color: model.color,
      fields: sharedFields(tier),
      settings: inheritedSettings(network, model),
      ipv6: ipv6.get(tier)?.prefix,
    });
    return { subnet, tier: tier.name };
  });
  const displaced = placed.flatMap(([tier, { prefix, obstacle }]) =>
    obstacle
      ? `The tier ${labelOfTier(tier)} has no room to continue: ${obstacle}. The nearest free block is ${formatPrefix(prefix)}.`
      : [],
  );
  const unzoned = subnetsOf(network).filter((subnet) => grid.zoneOf(subnet) === "");
  const offStride = [...ipv6].flatMap(([tier, { obstacle }]) => (obstacle ? labelOfTier(tier) : []));
  const notes = [
    offStride.length > 0 &&
      `The next /64 is taken for ${listOf(offStride)}, so the nearest free one is used.`,
    grid.zones.includes(zone) &&
      `Zone ${excerpt(typed)} is already in use, so only the tiers that lack it get a subnet.`,
    unzoned.length > 0 && `Skipped what has no zone: ${listOf(unzoned.map(labelOf), 3)}.`,
    tiers.some((tier) => modelOf(tier).secondaries.length > 0) && "Secondary ranges are not copied.",
  ];
  return ok({
    ...grownBy(
      network,
      added,
      notes.filter((note) => note !== false),
    ),
    displaced,
  });
}
