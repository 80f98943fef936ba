import { groupBy, itemAt } from "../../arrays.ts";
import { widthOf } from "../../ip/address.ts";
import type { Prefix } from "../../ip/prefix.ts";
import { PROVIDERS } from "../../providers/providers.ts";
import { sizeFault } from "../../providers/sizes.ts";
import { fail, ok, type Result } from "../../result.ts";
import { excerpt, listOf } from "../../wording.ts";
import { isDualStack } from "../blocks.ts";
import { unusedColor } from "../colors.ts";
import type { Size } from "../free-space.ts";
import { gridOf, type Grid } from "../grid.ts";
import { nameInTier, nameInZone, tierKeyOf } from "../name-patterns.ts";
import { hasServiceName, tierWordsOf } from "../name-words.ts";
import { newSubnet, subnetsOf, type Network, type Subnet } from "../plan.ts";
import { regionOf } from "../zones.ts";
import { IPV6_SUBNET_LENGTH } from "./allocate.ts";
import { grownBy, type Growth } from "./growth.ts";
import { placeTier } from "./place-tier.ts";

export interface TierRequest {
  readonly name: string;
  readonly size: Size;
  /** Each IPv4 subnet also gets a /64. By default it does if the network has dual-stack subnets. */
  readonly withIpv6?: boolean;
}

const USUAL_ZONES = 3;

/** The network's zones. One on AWS that has no subnets yet starts with its region's first three. */
function zonesFor(network: Network): readonly string[] {
  return network.provider === "aws" && subnetsOf(network).length === 0
    ? PROVIDERS.aws.zonesIn(regionOf(network)).slice(0, USUAL_ZONES)
    : gridOf(network).zones;
}

/** The subnets of the tier whose names the new one follows: of the most common pattern, the one in most zones. */
function modelOf({ tiers, wordsOf }: Grid): readonly Subnet[] {
  const named = tiers
    .map(({ subnets }) =>
      subnets.filter((subnet) => tierWordsOf(wordsOf(subnet)).length > 0 && !hasServiceName(subnet)),
    )
    .filter(({ length }) => length > 0);
  const patternOf = (subnets: readonly Subnet[]) =>
    nameInTier(itemAt(subnets, 0).name, wordsOf(itemAt(subnets, 0)), "x");
  const [usual = []] = [...groupBy(named, patternOf).values()].sort(
    (a, b) => b.flat().length - a.flat().length,
  );
  return usual.toSorted((a, b) => b.length - a.length)[0] ?? [];
}

function namesFor(grid: Grid, tier: string, zones: readonly string[]): string[] {
  const model = modelOf(grid);
  const inTier = (subnet: Subnet) => nameInTier(subnet.name, grid.wordsOf(subnet), tier);
  if (zones.length === 0) return [model[0] ? inTier(model[0]) : tier];
  const names = zones.map((zone) => {
    const own = model.find((subnet) => grid.zoneOf(subnet) === zone);
    if (own) return inTier(own);
    return model.some(grid.zoneOf) ? nameInZone(grid, model, zone, tier) : `${tier}-${zone}`;
  });
  return new Set(names).size === names.length ? names : names.map((name, index) => `${name}-${zones[index]}`);
}

const withoutSynonym = (tier: string) => (tier === "database" ? "db" : tier);

/** The size to offer for a new tier: a /24, or less in a network too small for several tiers of those. */
export function usualTierSize({ ranges }: Network): Size {
  const range = ranges.find(({ version }) => version === 4);
  if (!range) return { version: 6, length: IPV6_SUBNET_LENGTH };
  return {
    version: 4,
    length: Math.min(Math.max(range.length + 4, 24), Math.max(range.length + 2, 28), widthOf(4)),
  };
}

/** Adds a subnet in each zone, or one subnet where they have no zones. Nothing else changes. */
export function addTier(
  network: Network,
  request: TierRequest,
  avoid: readonly Prefix[] = [],
): Result<Growth> {
  const { size, withIpv6 = isDualStack(network) } = request;
  const grid = gridOf(network);
  const typed = tierKeyOf(request.name);
  // That module calls the subnets of its database tier `db`. Any other name would need a further argument.
  const tier = network.definition?.module?.startsWith("terraform-aws-modules/vpc")
    ? withoutSynonym(typed)
    : typed;
  if (tier === "") return fail("no-name", "Enter a name for the tier, such as db.");
  const zones = zonesFor(network);
  const names = namesFor(grid, tier, zones);
  const subnets = subnetsOf(network);
  const same =
    grid.tiers.find(({ name }) => withoutSynonym(tierKeyOf(name)) === withoutSynonym(tier))?.subnets ??
    subnets.filter(({ name }) => names.includes(name));
  if (same.length > 0)
    return fail(
      "already-there",
      `The tier “${excerpt(tier)}” already exists: ${listOf(
        same.map(({ name }) => excerpt(name)),
        3,
      )}.`,
    );
  const rules = PROVIDERS[network.provider];
  const fault = sizeFault(size, rules);
  if (fault?.severity === "error") return fail("bad-size", fault.message);

  const main = placeTier(network, zones, { ...size, name: tier }, avoid);
  if (!main.ok) return main;
  const ipv6 =
    withIpv6 && size.version === 4 && network.ranges.some(({ version }) => version === 6)
      ? placeTier(network, zones, { name: tier, version: 6, length: IPV6_SUBNET_LENGTH }, avoid)
      : undefined;
  if (ipv6 && !ipv6.ok) return ipv6;

  const color = unusedColor(subnets);
  const added = names.map((name, index) => {
    const zone = zones[index] ?? "";
    const neighbours = subnets.filter((subnet) => grid.zoneOf(subnet) === zone);
    const written =
      neighbours.length > 0 ? (neighbours.find((subnet) => subnet.zone !== "")?.zone ?? "") : zone;
    const subnet = newSubnet(itemAt(main.value.places, index), {
      name,
      zone: written,
      color,
      ipv6: ipv6?.value.places[index],
    });
    return { subnet, tier };
  });
  const lacksZones =
    rules.hasPermanentZones && !rules.subnetsSpanZones && added.some(({ subnet }) => subnet.zone === "");
  const notes = [
    main.value.note,
    ipv6?.value.note,
    zones !== grid.zones && `The network has no subnets yet, so the tier is in the zones ${listOf(zones)}.`,
    lacksZones && "The other subnets have no zone set, so this tier has none.",
  ];
  return ok(
    grownBy(
      network,
      added,
      notes.filter((note) => typeof note === "string"),
    ),
  );
}
