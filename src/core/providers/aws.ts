import { itemAt } from "../arrays.ts";
import { formatPrefix } from "../ip/format-address.ts";
import { knownPrefix } from "../ip/parse-prefix.ts";
import type { Prefix } from "../ip/prefix.ts";
import { contains, overlaps } from "../ip/range.ts";
import { error, warning, type Finding } from "../plan/check/finding.ts";
import { rangeExists } from "../plan/existing.ts";
import { exists, isPlanned, subnetsOf, type Network, type Subnet } from "../plan/plan.ts";
import { textOf } from "../plan/texts.ts";
import { listOf } from "../wording.ts";
import { PROVIDER_LABELS } from "./ids.ts";
import {
  BROADCAST,
  FUTURE_USE,
  LAST_ADDRESS,
  LETTERED_ZONES,
  NETWORK_ADDRESS,
  type ProviderRules,
} from "./rules.ts";

const HEAD = [NETWORK_ADDRESS, { purpose: "VPC router" }, { purpose: "DNS" }, FUTURE_USE];
const IPV4_SIZES = { shortest: 16, longest: 28 };
const RFC_1918 = ["10.0.0.0/8", "172.16.0.0/12", "192.168.0.0/16"].map(knownPrefix);
const DOCKER = knownPrefix("172.17.0.0/16");
const PRIVATE_172 = knownPrefix("172.16.0.0/12");
const DEFAULT_VPC = knownPrefix("172.31.0.0/16");
const LOWEST_16 = knownPrefix("10.0.0.0/16");
const LOWEST_15 = knownPrefix("10.0.0.0/15");
const UNIQUE_LOCAL = knownPrefix("fc00::/7");
const PRIVATE_IPV6 = knownPrefix("fd00::/8");
const KEPT_BY_AMAZON = knownPrefix("fd00::/16");
const BENCHMARKING = knownPrefix("198.19.0.0/16");

/** Where a VPC's IPv6 ranges come from. Unset, the first is Amazon's if it can be, and the rest are from IPAM. */
export const IPV6_SOURCE = "ipv6Source";

/** The regions whose zones are not a, b and c. Which two of us-west-1's an account gets differs. */
const ZONE_LETTERS: ReadonlyMap<string, string> = new Map([
  ["ap-northeast-1", "acd"],
  ["ap-northeast-2", "abcd"],
  ["ca-central-1", "abd"],
  ["cn-north-1", "abd"],
  ["us-east-1", "abcdef"],
  ["us-west-1", "ac"],
  ["us-west-2", "abcd"],
]);
const VARYING_REGION = "us-west-1";
const USUAL_ZONES = [..."abc"];
const REGION = /^[a-z-]+-\d+$/;

/** Any other region may have gained a zone, so a layout may use more, and gets a warning. */
function zonesIn(region: string): readonly string[] {
  const letters = ZONE_LETTERS.get(region.trim().toLowerCase());
  return letters ? [...letters] : LETTERED_ZONES;
}

/** The zones that an account usually gets in a region. */
export function usualZonesIn(region: string): readonly string[] {
  return ZONE_LETTERS.has(region) ? zonesIn(region) : USUAL_ZONES;
}

export interface AwsZone {
  readonly kind: "letter" | "name" | "id" | "unknown";
  readonly value: string;
}

/** `a` and `1` are the region's first zone; `eu-west-1a` and `euw1-az1` stand as they are. */
export function awsZoneOf(written: string, region: string): AwsZone | undefined {
  const zone = written.trim().toLowerCase();
  if (zone === "") return undefined;
  if (/^[1-9]$/.test(zone))
    return {
      kind: "letter",
      value: zonesIn(region)[Number(zone) - 1] ?? String.fromCharCode(96 + Number(zone)),
    };
  if (/^[a-z]$/.test(zone)) return { kind: "letter", value: zone };
  if (/^[a-z\d-]+-az\d+$/.test(zone)) return { kind: "id", value: zone };
  return /^[a-z]+(-[a-z]+)+-\d[a-z\d-]*[a-z]$/.test(zone)
    ? { kind: "name", value: zone }
    : { kind: "unknown", value: written };
}

function* foreignZoneFindings(network: Network): Iterable<Finding> {
  const region = network.region.trim().toLowerCase();
  for (const subnet of REGION.test(region) ? subnetsOf(network) : []) {
    const zone = awsZoneOf(subnet.zone, region);
    if (zone?.kind === "name" && !zone.value.startsWith(region))
      yield warning(
        "no-such-zone",
        subnet,
        `${zone.value} is not in ${region}, and AWS requires subnets to be in their VPC's region.`,
        "Choose a zone in that region.",
      );
  }
}

function regionOfZone(zone: string): string | undefined {
  return /^[a-z]+(-[a-z]+)+?-\d+/.exec(zone)?.[0];
}

/** The zones to expect, and how to say so. `used` are the letters in use, with those that exist first. */
function expectedZones(
  region: string,
  used: readonly string[],
): { letters: readonly string[]; rule: string } {
  if (!REGION.test(region)) return { letters: LETTERED_ZONES, rule: "no region has a zone after f" };
  if (region === VARYING_REGION)
    return {
      letters: [...new Set(used.filter((letter) => USUAL_ZONES.includes(letter)))].slice(0, 2),
      rule: `accounts in ${region} get only two zones, which differ by account`,
    };
  const letters = usualZonesIn(region);
  return { letters, rule: `accounts in ${region} usually get the zones ${listOf(letters, letters.length)}` };
}

function* zoneFindings(network: Network): Iterable<Finding> {
  const all = subnetsOf(network);
  const region =
    network.region.trim().toLowerCase() || (all.map(({ zone }) => regionOfZone(zone)).find(Boolean) ?? "");
  const letterOf = ({ zone: written }: Subnet) => {
    const zone = awsZoneOf(written, region);
    if (zone?.kind === "letter") return zone.value;
    return zone?.kind === "name" && zone.value.slice(0, -1) === region ? zone.value.slice(-1) : "";
  };
  const subnets = all.filter(letterOf);
  // What exists shows which zones this account has.
  const shown = new Set(subnets.filter(exists).map(letterOf));
  const used = new Set([...shown, ...subnets.map(letterOf)]);
  const { letters, rule } = expectedZones(region, [...used]);
  const unused = letters.filter((letter) => !used.has(letter));
  for (const subnet of subnets) {
    const letter = letterOf(subnet);
    if (letters.includes(letter) || shown.has(letter)) continue;
    yield {
      ...warning(
        "no-such-zone",
        subnet,
        `Your account may have no ${REGION.test(region) ? region : "zone "}${letter}: ${rule}.`,
        "Use one that “aws ec2 describe-availability-zones” lists.",
      ),
      autoFix: unused.length === 1 ? { verb: "set-zone", zone: itemAt(unused, 0) } : undefined,
    };
  }
}

/** A plan with no zones at all has not come to them yet. */
function* missingZoneFindings(network: Network): Iterable<Finding> {
  const subnets = subnetsOf(network);
  const hasZone = ({ zone }: Subnet) => zone.trim() !== "";
  for (const subnet of subnets.some(hasZone) ? subnets : [])
    if (isPlanned(subnet) && !hasZone(subnet))
      yield warning(
        "no-zone",
        subnet,
        "This subnet has no zone, so AWS will choose one, and it cannot be changed later.",
        "Set its zone.",
      );
}

/** AWS restricts each further IPv4 range by those that the VPC has already. */
function* furtherRangeFindings(network: Network): Iterable<Finding> {
  const ranges = network.ranges.filter(({ version }) => version === 4);
  const isPrivate = (range: Prefix) => RFC_1918.some((block) => overlaps(block, range));
  const [primary] = ranges;
  const [firstIn172, firstInLowest, firstPrivate] = [
    (range: Prefix) => contains(PRIVATE_172, range) && !overlaps(range, DEFAULT_VPC),
    (range: Prefix) => overlaps(range, LOWEST_15),
    isPrivate,
  ].map((test) => ranges.findIndex(test));
  for (const [index, prefix] of ranges.entries()) {
    const isEarlier = (place = -1) => place >= 0 && place < index;
    if (!primary || index === 0 || rangeExists(network, prefix)) continue;
    const refused = (cause: string, fix: string) =>
      error("restricted-range", { prefix }, `AWS does not allow adding ${cause}.`, fix);
    const reorder = isPlanned(network)
      ? "Make this the primary range."
      : "Use other space, such as 100.64.0.0/10.";
    if (isPrivate(prefix) && !isPrivate(primary))
      yield {
        ...refused(`RFC 1918 space to a VPC whose primary range, ${formatPrefix(primary)}, is not`, reorder),
        autoFix: isPlanned(network) ? { verb: "make-primary" } : undefined,
      };
    else if (overlaps(prefix, DEFAULT_VPC) && isEarlier(firstIn172))
      yield refused(
        "172.31.0.0/16 to a VPC in another part of 172.16.0.0/12",
        "Use another part of 172.16.0.0/12.",
      );
    else if (overlaps(prefix, LOWEST_16) && isEarlier(firstInLowest))
      yield refused(
        "anything in 10.0.0.0/16 to a VPC that has a range in 10.0.0.0/15",
        "Use space outside 10.0.0.0/16, or one larger range.",
      );
    else if (overlaps(prefix, BENCHMARKING) && isEarlier(firstPrivate))
      yield warning(
        "restricted-range",
        { prefix },
        "AWS may not allow 198.19.0.0/16 together with RFC 1918 space.",
        "Use 100.64.0.0/10 if you can.",
      );
  }
}

function* amazonRangeFindings(network: Network): Iterable<Finding> {
  for (const prefix of textOf(network.settings, IPV6_SOURCE) === "amazon" ? network.ranges : []) {
    if (prefix.version === 6 && prefix.length !== 56 && !rangeExists(network, prefix))
      yield warning(
        "assigned-range",
        { prefix },
        "An Amazon-provided IPv6 range is always a /56.",
        "Make it a /56, or take it from an IPAM pool or your own addresses.",
      );
  }
}

function* privateIpv6Findings(network: Network): Iterable<Finding> {
  const source = textOf(network.settings, IPV6_SOURCE);
  for (const prefix of network.ranges) {
    if (!contains(UNIQUE_LOCAL, prefix) || rangeExists(network, prefix)) continue;
    if (source === "amazon" || source === "own")
      yield warning(
        "private-ipv6",
        { prefix },
        `This range is private, but ${source === "amazon" ? "Amazon-provided" : "BYOIP"} IPv6 addresses are public.`,
        "To keep it private, take the network's IPv6 ranges from an IPAM pool.",
      );
    else if (!contains(PRIVATE_IPV6, prefix) || overlaps(KEPT_BY_AMAZON, prefix))
      yield warning(
        "private-ipv6",
        { prefix },
        "AWS takes private IPv6 ranges only from fd00::/8, and reserves fd00::/16.",
        "Use another part of fd00::/8, such as fd12:3456:789a::/48.",
      );
  }
}

function* rangeFindings({ ranges }: Network): Iterable<Finding> {
  const used = RFC_1918.filter((block) => ranges.some((range) => overlaps(block, range)));
  if (used.length > 1) {
    const stray = ranges.findLast((range) => used.some((block) => overlaps(block, range)));
    yield error(
      "mixed-private-ranges",
      { prefix: stray },
      `An AWS VPC cannot mix the private ranges ${listOf(used.map(formatPrefix))}.`,
      "Take every range from one of them, or from 100.64.0.0/10.",
    );
  }
  for (const prefix of ranges.filter((range) => overlaps(range, DOCKER)))
    yield {
      ...warning(
        "docker-clash",
        { prefix },
        "This range overlaps 172.17.0.0/16, which Docker uses on its hosts.",
        "Move the range.",
      ),
      autoFix: { verb: "move-range" },
    };
}

export const AWS: ProviderRules = {
  id: "aws",
  label: PROVIDER_LABELS.aws,
  4: { head: HEAD, tail: [BROADCAST], subnet: IPV4_SIZES, range: IPV4_SIZES },
  6: {
    head: HEAD,
    tail: [LAST_ADDRESS],
    subnet: { shortest: 44, longest: 64, step: 4 },
    range: { shortest: 44, longest: 60, step: 4 },
  },
  refused: [knownPrefix("169.254.0.0/16")],
  doubtful: ["0.0.0.0/8", "127.0.0.0/8", "224.0.0.0/4"].map(knownPrefix),
  mostSubnets: 200,
  mostRanges: 5,
  assignedIpv6Length: 56,
  zonesIn,
  hasPermanentZones: true,
  services: [
    {
      label: "Application Load Balancer",
      name: "alb",
      length: 27,
      advice: "At least a /27, in each of two zones or more.",
    },
    { label: "Transit Gateway attachment", name: "transit", length: 28, advice: "One for each zone." },
    { label: "Network Firewall", name: "firewall", length: 28, advice: "One for each zone." },
  ],
  networkSettings: [
    {
      key: IPV6_SOURCE,
      label: "IPv6 ranges come from",
      choices: [
        ["", "Amazon for the first, IPAM for the rest"],
        ["amazon", "Amazon-provided (/56)"],
        ["ipam", "An IPAM pool"],
        ["own", "Bring your own IP (BYOIP)"],
      ],
    },
  ],
  regionOfZone,
  check: (network) =>
    [
      rangeFindings,
      furtherRangeFindings,
      amazonRangeFindings,
      privateIpv6Findings,
      zoneFindings,
      foreignZoneFindings,
      missingZoneFindings,
    ].flatMap((rule) => [...rule(network)]),
};
