import { formatPrefix } from "../../../core/ip/format-address.ts";
import { labelOf } from "../../../core/plan/plan.ts";
import { googleRegionOf } from "../../../core/providers/google.ts";
import { fail, ok } from "../../../core/result.ts";
import {
  accessTypeOf,
  needsUla,
  networkNameOf,
  purposeOf,
  rangesComment,
  secondaryRangesOf,
  stackTypeOf,
} from "../../export/code/google.ts";
import type { RegistryModule } from "./registry-module.ts";

const MODEL = `
variable "network_name" {}
variable "auto_create_subnetworks" { default = false }
variable "subnets" { default = [] }
variable "subnets_region" { default = null }
variable "secondary_ranges" { default = {} }

locals {
  regions = [for subnet in var.subnets : coalesce(var.subnets_region, lookup(subnet, "subnet_region", null))]
}

resource "google_compute_network" "network" {
  name                    = var.network_name
  auto_create_subnetworks = var.auto_create_subnetworks
}
resource "google_compute_subnetwork" "subnetwork" {
  for_each           = { for i, subnet in var.subnets : "\${local.regions[i]}/\${subnet.subnet_name}" => subnet }
  network            = google_compute_network.network.id
  name               = each.value.subnet_name
  region             = split("/", each.key)[0]
  ip_cidr_range      = each.value.subnet_ip
  purpose            = lookup(each.value, "purpose", null)
  role               = lookup(each.value, "role", null)
  stack_type         = lookup(each.value, "stack_type", null)
  secondary_ip_range = lookup(var.secondary_ranges, each.value.subnet_name, [])
}

output "network" { value = { network = google_compute_network.network } }
output "network_name" { value = google_compute_network.network.name }
output "network_id" { value = google_compute_network.network.id }
output "network_self_link" { value = google_compute_network.network.self_link }
output "subnets" { value = google_compute_subnetwork.subnetwork }
output "subnets_ips" { value = values(google_compute_subnetwork.subnetwork)[*].ip_cidr_range }
output "subnets_names" { value = values(google_compute_subnetwork.subnetwork)[*].name }
output "subnets_regions" { value = values(google_compute_subnetwork.subnetwork)[*].region }
`;

export const GOOGLE_NETWORK: RegistryModule = {
  provider: "gcp",
  source: "terraform-google-modules/network/google",
  version: "~> 18.0",
  repository: "terraform-google-modules/terraform-google-network",
  model: MODEL,
  argumentFor: (label) => (label === "subnetwork" ? "subnets" : ""),
  addressOf: (inModel) =>
    `module.${inModel.startsWith("google_compute_network.") ? "vpc" : "subnets"}.${inModel}`,
  networkDepth: 1,
  permanentInput: "network_name",
  callFor(network) {
    const regionOf = (zone: string) => googleRegionOf(zone) ?? network.region;
    const names = new Map<string, boolean>();
    for (const subnet of network.subnets) {
      const hasRanges = subnet.secondaries.length > 0;
      const isRepeated = names.has(subnet.name) && (hasRanges || names.get(subnet.name));
      const fault =
        (!subnet[4] && "has no IPv4 CIDR, which the module requires") ||
        (regionOf(subnet.zone) === "" && "has no region. Set its region, or the network's") ||
        (isRepeated && "has the name of another subnet, and the module finds secondary ranges by name");
      if (fault) return fail("not-expressible", `${labelOf(subnet)} ${fault}.`);
      names.set(subnet.name, hasRanges);
    }
    const subnets = network.subnets.map((subnet) => ({
      subnet_name: subnet.name,
      subnet_ip: formatPrefix(subnet.prefix),
      subnet_region: regionOf(subnet.zone),
      ...purposeOf(subnet),
      stack_type: stackTypeOf(subnet),
      ipv6_access_type: subnet[6] && accessTypeOf(subnet[6]),
    }));
    const secondaries = network.subnets
      .filter(({ secondaries: own }) => own.length > 0)
      .map((subnet) => [subnet.name, secondaryRangesOf(subnet)] as const);
    const secondary_ranges = secondaries.length > 0 ? Object.fromEntries(secondaries) : undefined;
    return ok({
      arguments: {
        network_name: networkNameOf(network),
        enable_ipv6_ula: needsUla(network) || undefined,
        subnets,
        secondary_ranges,
      },
      comment: rangesComment(network),
    });
  },
  otherArguments: (_, inputs) => ({
    project_id: inputs.variable("project", "The Google Cloud project to deploy in."),
  }),
};
