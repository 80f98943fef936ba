import { formatPrefix } from "../../../core/ip/format-address.ts";
import type { Plan } from "../../../core/plan/plan.ts";
import { exportNameOf } from "../../../core/plan/resource-names.ts";
import { asNew } from "../../../core/plan/existing.ts";
import { byStableKey, deploymentsOf, type DeployedSubnet } from "./deployment.ts";
import { attributesText, HCL_SPELLING, type Body } from "./hcl.ts";

const USAGE = `# Keys stay the same when subnets are added or moved, so they suit for_each:
#   variable "networks" {}
#   for_each = var.networks["NAME"].subnets
`;

function subnetEntry(subnet: DeployedSubnet): Body {
  const ranges = subnet.secondaries.map((range) => ({
    name: exportNameOf(range),
    cidr: formatPrefix(range.prefix),
  }));
  return {
    name: subnet.name,
    cidr: subnet[4] && formatPrefix(subnet[4]),
    ipv6_cidr: subnet[6] && formatPrefix(subnet[6]),
    zone: subnet.zone || undefined,
    secondary_ranges: ranges.length > 0 ? ranges : undefined,
  };
}

/** Every network and subnet, whether it exists or not: one that was left out would be destroyed. */
export function writeTfvars(plan: Plan): string {
  const networks = deploymentsOf({ ...plan, networks: plan.networks.map(asNew) }, HCL_SPELLING).map(
    (network) => {
      const entry = {
        name: network.title,
        cloud: network.provider,
        region: network.region || undefined,
        cidr_blocks: network.ranges.map(formatPrefix),
        subnets: byStableKey(network, subnetEntry),
      };
      return [network.symbol, entry] as const;
    },
  );
  return `${USAGE}\n${attributesText({ networks: Object.fromEntries(networks) })}\n`;
}
