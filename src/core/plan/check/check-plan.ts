import { formatPrefix } from "../../ip/format-address.ts";
import { byPrefix, nest } from "../../ip/nest.ts";
import type { Prefix } from "../../ip/prefix.ts";
import { contains, sameRange } from "../../ip/range.ts";
import { scopesIn } from "../../registry/scope.ts";
import { excerpt } from "../../wording.ts";
import { finding, type Finding } from "./finding.ts";
import { outline } from "../outline.ts";
import { networkLabel, subnetsOf, type Network, type Plan } from "../plan.ts";
import { providerFindings } from "./provider-rules.ts";

export interface PlanFinding extends Finding {
  /** An index into the plan's networks. */
  readonly network: number;
}

/** Google Cloud networks have no ranges of their own: only their subnets take up space. */
function footprintOf(network: Network): readonly Prefix[] {
  return network.provider === "gcp" ? subnetsOf(network).map(({ prefix }) => prefix) : network.ranges;
}

function* structureFindings(network: Network): Iterable<Finding> {
  for (const { item, depth, duplicate } of nest(network.ranges.map((prefix) => ({ prefix })))) {
    if (depth > 0 || duplicate) {
      yield finding(
        "error",
        "ranges-overlap",
        item.prefix,
        "It overlaps another range of this network.",
        "Delete or move one of them.",
      );
    }
    if (item.prefix.version === 4 && scopesIn(item.prefix).includes("public")) {
      const message = "It includes public addresses, which would hide their owners' hosts from this network.";
      yield finding(
        "warning",
        "public-space",
        item.prefix,
        message,
        "Unless they are yours, use 10.0.0.0/8, 172.16.0.0/12 or 192.168.0.0/16.",
      );
    }
  }
  let isOutside = false;
  for (const line of outline(network)) {
    isOutside ||= line.kind === "outside";
    if (!("block" in line)) continue;
    const { prefix } = line.block;
    const previous = network.blocks[line.index - 1];
    if (previous && sameRange(previous.prefix, prefix)) {
      yield finding(
        "error",
        "duplicate",
        prefix,
        "This block is a duplicate: it is in the network twice.",
        "Delete or move one of them.",
      );
    }
    if (isOutside) {
      yield finding(
        "error",
        "outside-ranges",
        prefix,
        "It is outside the network's ranges.",
        "Move it, or add a range that holds it.",
      );
    }
  }
}

/** One finding for each pair of networks where a block of one lies directly in a block of the other. */
function overlapFindings(plan: Plan): PlanFinding[] {
  if (plan.networks.length < 2) return [];
  const claims = plan.networks.flatMap((owner, network) =>
    footprintOf(owner).map((prefix) => ({ prefix, network })),
  );
  const open: typeof claims = [];
  const pairs = new Map<string, PlanFinding>();
  for (const claim of claims.sort(byPrefix)) {
    for (let top = open.at(-1); top && !contains(top.prefix, claim.prefix); top = open.at(-1)) open.pop();
    const other = open.at(-1);
    open.push(claim);
    if (!other || other.network === claim.network) continue;
    const message = `It overlaps ${formatPrefix(other.prefix)} of ${excerpt(networkLabel(plan, other.network))}, so the two networks cannot be peered.`;
    const found = finding(
      "warning",
      "networks-overlap",
      claim.prefix,
      message,
      "Move one of them if they will ever be connected.",
    );
    pairs.set([other.network, claim.network].sort().join(), { ...found, network: claim.network });
  }
  return [...pairs.values()];
}

/** Everything wrong with a plan, errors first. */
export function checkPlan(plan: Plan): PlanFinding[] {
  const own = plan.networks.flatMap((network, index) =>
    [...structureFindings(network), ...providerFindings(network)].map((found) => ({
      ...found,
      network: index,
    })),
  );
  return [...own, ...overlapFindings(plan)].sort(
    (a, b) => Number(a.severity === "warning") - Number(b.severity === "warning"),
  );
}

/** `prod 10.0.0.0/29`: where a finding is. */
export function placeOf(plan: Plan, { network, prefix }: PlanFinding): string {
  const name = plan.networks.length > 1 || !prefix ? excerpt(networkLabel(plan, network)) : "";
  return `${name} ${prefix ? formatPrefix(prefix) : ""}`.trim();
}
