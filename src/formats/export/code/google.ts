import { formatPrefix } from "../../../core/ip/format-address.ts";
import type { Prefix } from "../../../core/ip/prefix.ts";
import { firstAddress } from "../../../core/ip/range.ts";
import { exportNameOf } from "../../../core/plan/export-names.ts";
import { GOOGLE_NAME, googleRegionOf } from "../../../core/providers/google.ts";
import { scopeOf } from "../../../core/registry/scope.ts";
import { resourceName } from "./deployment.ts";
import { code, HclBlock, resource } from "./hcl.ts";
import type { Target } from "./target.ts";

const isInternal = (block: Prefix | undefined) =>
  block !== undefined && scopeOf(firstAddress(block)) !== "public";

export const GOOGLE_TERRAFORM: Target = {
  provider: "google",
  source: "hashicorp/google",
  version: ">= 6.20",
  subnetType: "google_compute_subnetwork",
  resources(network, inputs, first) {
    const { symbol: id, region, subnets } = network;
    inputs.provider("google", {
      project: inputs.variable("project", "The Google Cloud project to deploy in."),
    });
    // A subnet's name must be unique in its project and region, not only in its network.
    const nameIn = (zone: string, name: string) =>
      inputs.claim(`${googleRegionOf(zone) ?? region} ${name}`)
        ? name
        : `${resourceName(network, GOOGLE_NAME)}-${name}`.slice(0, 63).replace(/-+$/, "");
    const regionOf = (zone: string) =>
      googleRegionOf(zone) ??
      inputs.variable(
        region === first.region ? "google_region" : `region_of_${id}`,
        "The region for subnets that name none.",
        region,
      );
    return [
      resource(
        "google_compute_network",
        id,
        {
          name: resourceName(network, GOOGLE_NAME),
          auto_create_subnetworks: false,
          enable_ula_internal_ipv6: subnets.some((subnet) => isInternal(subnet[6])) || undefined,
        },
        `Planned within ${network.ranges.map(formatPrefix).join(", ") || "no range"}.`,
      ),
      ...subnets.map(({ symbol: subnet, name, zone, note, secondaries, 4: v4, 6: v6 }) =>
        resource(
          "google_compute_subnetwork",
          subnet,
          {
            name: nameIn(zone, name),
            description: note || undefined,
            network: code(`google_compute_network.${id}.id`),
            region: regionOf(zone),
            ip_cidr_range: v4 && formatPrefix(v4),
            stack_type: v6 && (v4 ? "IPV4_IPV6" : "IPV6_ONLY"),
            ipv6_access_type: v6 && (isInternal(v6) ? "INTERNAL" : "EXTERNAL"),
          },
          v6 && `Google assigns the IPv6 range, in place of ${formatPrefix(v6)}.`,
          secondaries.map(
            (block) =>
              new HclBlock("secondary_ip_range", {
                range_name: exportNameOf(block),
                ip_cidr_range: formatPrefix(block.prefix),
              }),
          ),
        ),
      ),
    ];
  },
};
