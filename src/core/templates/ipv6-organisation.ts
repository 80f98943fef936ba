import { itemAt } from "../arrays.ts";
import { bitsToCount } from "../ip/address.ts";
import { formatPrefix } from "../ip/format-address.ts";
import { prefixAt, sizeOfLength, type Prefix } from "../ip/prefix.ts";
import { colorAt } from "../plan/colors.ts";
import { IPV6_SUBNET_LENGTH } from "../plan/edit/allocate.ts";
import { VLAN } from "../plan/fields.ts";
import { placeIn } from "../plan/free-space.ts";
import { newNetwork, newPool, newSubnet, type Plan, type Pool } from "../plan/plan.ts";
import { unusedName } from "../plan/resource-names.ts";
import { fail, ok, type Result } from "../result.ts";
import { excerpt, listOf, plural } from "../wording.ts";
import type { Built } from "./built.ts";
import { outerPools } from "./organisation.ts";
import { MOST_VLANS, numberVlans, type Vlan } from "./vlans.ts";

// Every level ends on a nibble, so each hex digit of an address belongs to one level. Places are counted in digits.

const SUBNET_END = IPV6_SUBNET_LENGTH / 4;
/** A site gets a /48 where the range is large enough. */
const USUAL_SITE_END = 12;

export interface Ipv6OrganisationRequest {
  readonly name: string;
  readonly range: Prefix;
  readonly regions: readonly string[];
  /** In each region. */
  readonly sites: readonly string[];
  /** At each site. */
  readonly vlans: readonly Vlan[];
  readonly reserved: readonly Pool[];
}

interface Levels {
  readonly regionEnd: number;
  readonly siteEnd: number;
}

const digitsFor = ({ length }: readonly unknown[]) => Math.max(Math.ceil(bitsToCount(BigInt(length)) / 4), 1);

function levelsOf({ range, regions, sites, vlans }: Ipv6OrganisationRequest): Result<Levels> {
  const start = Math.ceil(range.length / 4);
  const below = digitsFor(sites) + digitsFor(vlans);
  // An only region gives up its digit where there is none to spare.
  const own = regions.length === 1 && start + 1 + below > SUBNET_END ? 0 : digitsFor(regions);
  if (start + own + below > SUBNET_END)
    return fail(
      "no-room",
      `These levels need ${own + below} hex digits before the /64, and ${formatPrefix(range)} has ${Math.max(SUBNET_END - start, 0)}. Use a /${(SUBNET_END - own - below) * 4} or a larger range.`,
    );
  const spare = Math.max(USUAL_SITE_END - start - own - digitsFor(sites), 0);
  const regionEnd = start + own + Math.floor(spare / 2);
  return ok({ regionEnd, siteEnd: regionEnd + digitsFor(sites) + Math.ceil(spare / 2) });
}

/** Each VLAN's number within its site, as readable as the digits allow. */
function vlanNumbers(ids: readonly number[], digits: number): { numbers: number[]; meaning: string } {
  const highest = Math.max(...ids);
  if (highest < 10 ** digits)
    return { numbers: ids.map((id) => parseInt(String(id), 16)), meaning: "the VLAN ID as it is written" };
  if (highest < 16 ** digits) return { numbers: [...ids], meaning: "the VLAN ID in hex" };
  return { numbers: [...ids.keys()], meaning: "the VLAN, counted from 0, as the IDs do not fit" };
}

const digitsOf = ({ first }: Prefix) => first.toString(16).padStart(32, "0");

function within(outer: Prefix, number: number, end: number): Prefix {
  return prefixAt(6, outer.first + BigInt(number) * sizeOfLength(6, end * 4), end * 4);
}

function keyOf(things: readonly { prefix: Prefix; name: string }[], from: number, to: number): string {
  return listOf(
    things.map(({ prefix, name }) => `${digitsOf(prefix).slice(from, to)} ${excerpt(name)}`),
    Infinity,
  );
}

/** `2001:0db8:RRSS:VVVV::/64`. */
function patternOf(range: Prefix, start: number, { regionEnd, siteEnd }: Levels): string {
  const digits = digitsOf(range)
    .slice(0, start)
    .padEnd(regionEnd, "R")
    .padEnd(siteEnd, "S")
    .padEnd(SUBNET_END, "V");
  return `${digits.replace(/.{4}/g, "$&:")}:/${IPV6_SUBNET_LENGTH}`;
}

/** A pool for each region, a network for each site and a /64 for each VLAN. */
export function buildIpv6Organisation(request: Ipv6OrganisationRequest, plan: Plan): Result<Built> {
  const { name, range, regions, sites, vlans, reserved } = request;
  const levels = levelsOf(request);
  if (!levels.ok) return levels;
  const { regionEnd, siteEnd } = levels.value;
  const vlanDigits = SUBNET_END - siteEnd;
  const ids = numberVlans(vlans, {
    first: vlanDigits > 1 ? 10 : 1,
    most: Math.min(10 ** vlanDigits - 1, MOST_VLANS),
  });
  if (!ids.ok) return ids;
  const { numbers, meaning } = vlanNumbers(ids.value, vlanDigits);

  const whole = newPool(range, { name });
  const space = outerPools(plan, whole, reserved);
  if (!space.ok) return space;
  const needs = regions.map((region) => ({ name: region, version: 6 as const, length: regionEnd * 4 }));
  const places = placeIn(space.value.free, needs, () => `Use a larger range than ${formatPrefix(range)}.`);
  if (!places.ok) return places;

  const regionPools = regions.map((region, index) => newPool(itemAt(places.value, index), { name: region }));
  const sitesOf = ({ prefix }: Pool) =>
    sites.map((site, index) => ({ name: site, prefix: within(prefix, index, siteEnd) }));
  const subnetsOf = (site: Prefix) =>
    vlans.map((vlan, index) =>
      newSubnet(within(site, itemAt(numbers, index), SUBNET_END), {
        name: vlan.name,
        color: colorAt(index),
        fields: { [VLAN]: String(itemAt(ids.value, index)) },
      }),
    );
  const networks = regionPools.flatMap((region) =>
    sitesOf(region).map(({ name: site, prefix }) =>
      newNetwork({
        name: unusedName(plan, `${site}-${region.name}`),
        region: region.name,
        ranges: [prefix],
        parts: subnetsOf(prefix),
      }),
    ),
  );

  const start = Math.floor(range.length / 4);
  const room = (bits: number, what: string) => `room for ${plural(2 ** bits, what)}`;
  const legend = [
    `Each subnet is ${patternOf(range, start, levels.value)}.`,
    ...(regionEnd > start
      ? [
          `R is the region, a /${regionEnd * 4}, with ${room(regionEnd * 4 - range.length, "region")}: ${keyOf(regionPools, start, regionEnd)}.`,
        ]
      : []),
    `S is the site, a /${siteEnd * 4}, with ${room((siteEnd - regionEnd) * 4, "site")} in a region: ${keyOf(sitesOf(itemAt(regionPools, 0)), regionEnd, siteEnd)}.`,
    `V is ${meaning}: ${keyOf(itemAt(networks, 0).parts, siteEnd, SUBNET_END)}.`,
  ];
  // The legend stays with the plan, as the note of the organisation's pool.
  const outer = space.value.pools.map((pool) =>
    pool === whole ? { ...pool, note: legend.join(" ") } : pool,
  );
  return ok({
    pools: regionEnd * 4 > range.length ? [...outer, ...regionPools] : outer,
    networks,
    calculation: legend,
  });
}
