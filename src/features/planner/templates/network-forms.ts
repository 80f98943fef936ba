import { formatPrefix } from "../../../core/ip/format-address.ts";
import { newPool, type Pool, type Texts } from "../../../core/plan/plan.ts";
import { andThen, ok, type Result } from "../../../core/result.ts";
import { buildHubAndSpokes } from "../../../core/templates/hub-and-spokes.ts";
import { buildIpv6Organisation } from "../../../core/templates/ipv6-organisation.ts";
import { buildOffice } from "../../../core/templates/office.ts";
import { buildOrganisation } from "../../../core/templates/organisation.ts";
import { MOST_VLANS, type Vlan } from "../../../core/templates/vlans.ts";
import { buildZones } from "../../../core/templates/zones.ts";
import { readExactPrefix } from "../../../formats/input/read-as.ts";
import { readNeeds } from "../../../formats/input/read-needs.ts";
import {
  flagInput,
  linesInput,
  nameInput,
  namesInput,
  numberChoiceInput,
  numberInput,
  providerInput,
  rangeInput,
  regionInput,
  textInput,
} from "./inputs.ts";
import { template, type Input, type Setup } from "./template.ts";

const starterRange = ({ starter }: Setup) => starter?.ranges[0];

function usualTiers(setup: Setup): string {
  const size = (bits: number) => `/${Math.min((starterRange(setup)?.length ?? 16) + bits, 28)}`;
  return `public ${size(4)}\nprivate ${size(3)}\ndata ${size(5)}`;
}

export const ZONES = template(
  "Zones × tiers",
  {
    name: nameInput("main"),
    provider: providerInput(),
    range: rangeInput("Range", (setup) =>
      [starterRange(setup)].flatMap((range) => (range ? formatPrefix(range) : [])).join(),
    ),
    region: regionInput(),
    zones: numberChoiceInput("Zones", [1, 2, 3, 4, 5, 6], 3),
    ipv6Range: rangeInput("IPv6 range, if dual stack", "", 6),
    tiers: linesInput(
      "Tiers in every zone (one per line): name, then prefix length or hosts",
      usualTiers,
      ok,
    ),
    spareZone: flagInput("Keep a spare zone", true),
    dualStack: flagInput("Dual stack (IPv6)", false),
  },
  (values, plan) =>
    andThen(readNeeds(values.tiers, { ranges: [], provider: values.provider }), (tiers) =>
      buildZones({ ...values, tiers }, plan),
    ),
);

/** Lines such as `10.10.0.0/16 on-premises`. */
function readReserved(text: string): Result<Pool[]> {
  const pools: Pool[] = [];
  for (const line of text
    .split("\n")
    .map((written) => written.trim())
    .filter(Boolean)) {
    const words = line.split(/[\s,]+/);
    const cidr = words.find((word) => /^[\da-f.:]+\/\d+$/i.test(word));
    const prefix = readExactPrefix(cidr ?? line);
    if (!prefix.ok) return prefix;
    pools.push(
      newPool(prefix.value, { kind: "reserved", name: words.filter((word) => word !== cidr).join(" ") }),
    );
  }
  return ok(pools);
}

/** `30 staff` is the VLAN 30. */
function withVlanId<T extends { readonly name: string }>(vlan: T): T & Vlan {
  const [, id, name] = /^(\d{1,9})\s+(\S.*)$/.exec(vlan.name) ?? [];
  return name ? { ...vlan, name, id: Number(id) } : vlan;
}

const isIpv6 = ({ range = "" }: Texts) => range.includes(":");
const forIpv4 = <T>(input: Input<T>): Input<T> => ({ ...input, isShown: (texts) => !isIpv6(texts) });
const forIpv6 = <T>(input: Input<T>): Input<T> => ({ ...input, isShown: isIpv6 });

export const ORGANISATION = template(
  "Organisation",
  {
    name: textInput("Name", "company"),
    range: rangeInput("Range", "10.0.0.0/8", "either"),
    provider: forIpv4(providerInput()),
    length: forIpv4(numberChoiceInput("Network size", [16, 18, 20, 22], 16, "/")),
    regions: namesInput("Regions (one per line)", "eu-west-1\nus-east-1\nap-southeast-2", 32),
    environments: forIpv4(namesInput("Environments (one per line)", "prod\nstaging\ndev", 16)),
    sites: forIpv6(namesInput("Sites (one per line)", "hq\nbranch\nlab", 32)),
    vlans: forIpv6(
      namesInput(
        "VLANs at each site (one per line): optional ID, then name",
        "staff\nguests\nvoice\nprinters\nservers\nmanagement",
        32,
      ),
    ),
    reserved: linesInput(
      "Reserved space (one per line): CIDR, then name",
      "",
      readReserved,
      "10.0.0.0/16 on-premises",
    ),
  },
  ({ range, ...values }, plan) =>
    range?.version === 6
      ? buildIpv6Organisation(
          { ...values, range, vlans: values.vlans.map((name) => withVlanId({ name })) },
          plan,
        )
      : buildOrganisation({ ...values, range }, plan),
);

export const HUB_AND_SPOKES = template(
  "Azure hub and spokes",
  {
    name: nameInput("hub"),
    region: regionInput("westeurope"),
    range: rangeInput("Overall range"),
    length: numberChoiceInput("Spoke size", [20, 21, 22, 23, 24], 22, "/"),
    spokes: namesInput("Spokes (one per line)", "prod\ndev", 200),
    GatewaySubnet: flagInput("Gateway", true),
    AzureFirewallSubnet: flagInput("Firewall", true),
    AzureBastionSubnet: flagInput("Bastion", true),
    AzureFirewallManagementSubnet: flagInput("Firewall management", false),
    RouteServerSubnet: flagInput("Route Server", false),
  },
  buildHubAndSpokes,
);

export const OFFICE = template(
  "Office",
  {
    name: nameInput("office"),
    range: rangeInput(),
    headroom: numberInput("Headroom for growth, %", 25, 0, 1000),
    firstVlan: numberInput("First VLAN", 10, 1, MOST_VLANS),
    vlans: linesInput(
      "VLANs (one per line): optional ID, name, then hosts or prefix length",
      "staff 120\nguests 200\nvoice 60\nprinters 12\nmanagement 20",
      ok,
    ),
    idAsOctet: flagInput("VLAN ID as the third octet", false),
  },
  (values, plan) =>
    andThen(readNeeds(values.vlans, { ranges: [], provider: "none" }, values.headroom, 1n), (vlans) =>
      buildOffice({ ...values, vlans: vlans.map(withVlanId) }, plan),
    ),
);
