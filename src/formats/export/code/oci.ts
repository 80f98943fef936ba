import { formatPrefix } from "../../../core/ip/format-address.ts";
import { firstAddress } from "../../../core/ip/range.ts";
import { scopeOf } from "../../../core/registry/scope.ts";
import { identifierOf, standInFor } from "./deployment.ts";
import { code, HCL_SPELLING, resource } from "./hcl.ts";
import { ipv6Block, regionalProvider, type Target } from "./target.ts";

export const OCI_TERRAFORM: Target = {
  provider: "oci",
  source: "oracle/oci",
  version: ">= 6.0",
  subnetType: "oci_core_subnet",
  resources(network, inputs, first) {
    const { symbol: id, ipv4, ipv6 } = network;
    const { provider } = regionalProvider("oci", network, first, inputs);
    const compartment_id = inputs.variable("compartment_id", "The OCID of the compartment to deploy in.");
    const global = ipv6.find((range) => scopeOf(firstAddress(range)) !== "private");
    const standIn = standInFor(global, network);
    const own = ipv6.filter((range) => !standIn || range !== global);
    const domainOf = (zone: string) =>
      inputs.variable(
        `availability_domain_${/^\d$/.test(zone) ? zone : identifierOf(zone, HCL_SPELLING)}`,
        `The availability domain for zone ${zone}. Without one, its subnets are regional.`,
        code("null"),
      );
    return [
      resource(
        "oci_core_vcn",
        id,
        {
          provider,
          compartment_id,
          display_name: network.title,
          cidr_blocks:
            ipv4.length > 0
              ? ipv4.map(formatPrefix)
              : [inputs.variable(`${id}_cidr_block`, "Every VCN needs an IPv4 range.")],
          is_ipv6enabled: ipv6.length > 0 || undefined,
          is_oracle_gua_allocation_enabled: ipv6.length > 0 ? standIn !== undefined : undefined,
          ipv6private_cidr_blocks: own.length > 0 ? own.map(formatPrefix) : undefined,
        },
        standIn &&
          `Oracle chooses the IPv6 /56, so subnets keep their place in it rather than in ${formatPrefix(standIn)}.`,
      ),
      ...network.subnets.map(({ symbol: subnet, name, zone, note, 4: v4, 6: v6 }) =>
        resource(
          "oci_core_subnet",
          subnet,
          {
            provider,
            compartment_id,
            vcn_id: code(`oci_core_vcn.${id}.id`),
            display_name: name,
            cidr_block: v4 && formatPrefix(v4),
            ipv6cidr_blocks: v6 && [ipv6Block(v6, standIn, `oci_core_vcn.${id}.ipv6cidr_blocks[0]`)],
            availability_domain: zone ? domainOf(zone) : undefined,
          },
          note,
        ),
      ),
    ];
  },
};
