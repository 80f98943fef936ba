import { formatPrefix } from "../ip/format-address.ts";
import { knownPrefix } from "../ip/parse-prefix.ts";
import { overlaps } from "../ip/range.ts";
import { error, warning, type Finding } from "../plan/check/finding.ts";
import type { Network } from "../plan/plan.ts";
import { listOf } from "../wording.ts";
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

export interface AwsZone {
  readonly kind: "letter" | "name" | "id" | "unknown";
  readonly value: string;
}

/** `a` and `1` are the region's first zone; `eu-west-1a` and `euw1-az1` stand as they are. */
export function awsZoneOf(written: string): AwsZone | undefined {
  const zone = written.trim().toLowerCase();
  if (zone === "") return undefined;
  if (/^[1-9]$/.test(zone)) return { kind: "letter", value: String.fromCharCode(96 + Number(zone)) };
  if (/^[a-z]$/.test(zone)) return { kind: "letter", value: zone };
  if (/^[a-z\d-]+-az\d+$/.test(zone)) return { kind: "id", value: zone };
  return /^[a-z]+(-[a-z]+)+-\d[a-z\d-]*[a-z]$/.test(zone)
    ? { kind: "name", value: zone }
    : { kind: "unknown", value: written };
}

function* check({ ranges }: Network): Iterable<Finding> {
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
    yield warning(
      "docker-clash",
      { prefix },
      "It overlaps 172.17.0.0/16, which Docker uses on its hosts.",
      "Move the range.",
    );
}

export const AWS: ProviderRules = {
  label: "AWS",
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
  zonesIn: () => LETTERED_ZONES,
  regionOfZone: (zone) => /^[a-z]+(-[a-z]+)+?-\d+/.exec(zone)?.[0],
  check,
};
