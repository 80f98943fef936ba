import { VERSIONS } from "../../ip/address.ts";
import { formatPrefix } from "../../ip/format-address.ts";
import { setToPrefixes } from "../../sets/ip-set.ts";
import { knownPrefix } from "../../ip/parse-prefix.ts";
import type { Prefix } from "../../ip/prefix.ts";
import { PROVIDERS, sizeFault } from "../../providers/providers.ts";
import { overlaps } from "../../ip/range.ts";
import { PRIVATE_SPACE } from "../../sets/set-steps.ts";
import { excerpt, formatCount, listOf } from "../../wording.ts";
import { cloudSubnetsOf, hasSecondaryRanges, isDualStack } from "../dual-stack.ts";
import { finding, type Finding } from "./finding.ts";
import { subnetsOf, type Block, type Network } from "../plan.ts";
import { AZURE_SERVICE_SUBNETS, googleRegionOf, PROVIDER_LIMITS } from "../provider-limits.ts";

const RFC_1918 = setToPrefixes(PRIVATE_SPACE).filter(({ version }) => version === 4);
const DOCKER = knownPrefix("172.17.0.0/16");

type Rule = (network: Network, subnets: readonly Block[]) => Iterable<Finding>;

function* sizes({ provider, ranges }: Network, subnets: readonly Block[]): Iterable<Finding> {
  for (const range of ranges) {
    const fault = sizeFault(range, provider, "range");
    if (fault)
      yield finding(
        fault.severity,
        "range-size",
        range,
        fault.message,
        "Change the range, or use several ranges.",
      );
  }
  for (const { prefix } of subnets) {
    const fault = sizeFault(prefix, provider);
    if (fault)
      yield finding(fault.severity, "subnet-size", prefix, fault.message, "Split, join or resize it.");
  }
}

function* refusedSpace({ provider, ranges }: Network, subnets: readonly Block[]): Iterable<Finding> {
  const { refused, doubtful = [] } = PROVIDER_LIMITS[provider];
  // Google Cloud never sees a network's ranges, only its subnets.
  const prefixes: readonly Prefix[] = [
    ...(provider === "gcp" ? [] : ranges),
    ...subnets.map(({ prefix }) => prefix),
  ];
  for (const prefix of prefixes) {
    const banned = [...refused, ...doubtful].find((block) => overlaps(block, prefix));
    if (!banned) continue;
    const [severity, verb] = refused.includes(banned)
      ? (["error", "refuses"] as const)
      : (["warning", "may refuse"] as const);
    const message = `It overlaps ${formatPrefix(banned)}, which ${PROVIDERS[provider].label} ${verb}.`;
    yield finding(severity, "refused-space", prefix, message, "Move it, for example into 10.0.0.0/8.");
  }
}

function* quotas(network: Network): Iterable<Finding> {
  const {
    mostSubnets = Infinity,
    mostRanges = Infinity,
    mostSecondaryRanges = Infinity,
  } = PROVIDER_LIMITS[network.provider];
  const subnets = cloudSubnetsOf(network);
  const counts: (readonly [count: number, most: number, what: string, prefix?: Prefix])[] = [
    [subnets.length, mostSubnets, "subnets"],
    ...VERSIONS.map(
      (family) =>
        [
          network.ranges.filter(({ version }) => version === family).length,
          mostRanges,
          `IPv${family} ranges`,
        ] as const,
    ),
    ...subnets.map(
      ({ secondaries, main }) =>
        [secondaries.length, mostSecondaryRanges, "secondary ranges", main.prefix] as const,
    ),
  ];
  for (const [count, most, what, prefix] of counts) {
    if (count <= most) continue;
    const message = `It has ${formatCount(count)} ${what}, and ${PROVIDERS[network.provider].label}'s default quota is ${formatCount(most)}.`;
    yield finding("warning", "quota", prefix, message, "Use fewer, or ask for a higher quota.");
  }
}

/** Exports name an unnamed subnet after its block, so an empty name is no fault. */
function* names({ provider, region }: Network, subnets: readonly Block[]): Iterable<Finding> {
  const rule = PROVIDER_LIMITS[provider].name;
  if (!rule) return;
  const seen = new Set<string>();
  for (const { name, prefix, zone, secondaryOf } of subnets) {
    if (name === "" || (provider === "azure" && secondaryOf !== "")) continue;
    const quoted = `“${excerpt(name)}”`;
    if (!rule.pattern.test(name)) {
      yield finding(
        "error",
        "subnet-name",
        prefix,
        `${PROVIDERS[provider].label} refuses the name ${quoted}.`,
        `Use ${rule.description}.`,
      );
    }
    // On Google Cloud a name need only be unique in its region, or among one subnet's secondary ranges.
    const key = JSON.stringify([
      prefix.version,
      name.toLowerCase(),
      provider === "gcp" && [googleRegionOf(zone) ?? region, secondaryOf],
    ]);
    if (seen.has(key))
      yield finding(
        "error",
        "duplicate-name",
        prefix,
        `Another subnet is also named ${quoted}.`,
        "Rename one of them.",
      );
    seen.add(key);
  }
}

function* awsRanges({ provider, ranges }: Network): Iterable<Finding> {
  if (provider !== "aws") return;
  const used = RFC_1918.filter((block) => ranges.some((range) => overlaps(block, range)));
  if (used.length > 1) {
    const message = `An AWS VPC cannot mix the private ranges ${listOf(used.map(formatPrefix))}.`;
    const stray = ranges.findLast((range) => used.some((block) => overlaps(block, range)));
    yield finding(
      "error",
      "mixed-private-ranges",
      stray,
      message,
      "Take every range from one of them, or from 100.64.0.0/10.",
    );
  }
  for (const range of ranges.filter((other) => overlaps(other, DOCKER))) {
    yield finding(
      "warning",
      "docker-clash",
      range,
      "It overlaps 172.17.0.0/16, which Docker uses on its hosts.",
      "Move the range.",
    );
  }
}

function* azureServices({ provider }: Network, subnets: readonly Block[]): Iterable<Finding> {
  for (const { name, prefix } of provider === "azure" ? subnets : []) {
    const longest = AZURE_SERVICE_SUBNETS.get(name.toLowerCase());
    if (longest === undefined || prefix.version === 6 || prefix.length <= longest) continue;
    const basicWillDo = /^gateway/i.test(name) && prefix.length <= 29;
    const message = `${name} needs a /${longest} or larger${basicWillDo ? ", except on the Basic SKU" : ""}.`;
    yield finding(
      basicWillDo ? "warning" : "error",
      "service-subnet-size",
      prefix,
      message,
      `Resize it to /${longest}.`,
    );
  }
}

function* strandedSecondaries(network: Network): Iterable<Finding> {
  for (const { main } of hasSecondaryRanges(network) ? cloudSubnetsOf(network) : []) {
    if (main.secondaryOf === "") continue;
    const message = `It is a secondary range of “${excerpt(main.secondaryOf)}”, but no IPv4 subnet has that name.`;
    yield finding(
      "warning",
      "no-primary",
      main.prefix,
      message,
      "Correct the name in its details; until then it is exported as a subnet.",
    );
  }
}

/** Among dual-stack subnets, one with IPv6 alone is most often what a rename, a split or a join left behind. */
function* strandedIpv6(network: Network): Iterable<Finding> {
  for (const { main, 4: ipv4 } of isDualStack(network) ? cloudSubnetsOf(network) : []) {
    if (ipv4) continue;
    const fix = "For dual stack, give it the name of an IPv4 subnet.";
    yield finding(
      "warning",
      "ipv6-only",
      main.prefix,
      "No IPv4 subnet shares its name, so it is exported as IPv6-only.",
      fix,
    );
  }
}

const RULES: readonly Rule[] = [
  sizes,
  refusedSpace,
  names,
  awsRanges,
  azureServices,
  strandedSecondaries,
  strandedIpv6,
  quotas,
];

export function providerFindings(network: Network): Finding[] {
  if (network.provider === "none") return [];
  const subnets = subnetsOf(network);
  return RULES.flatMap((rule) => [...rule(network, subnets)]);
}
