import { formatPrefix } from "../../../core/ip/format-address.ts";
import { contains } from "../../../core/ip/range.ts";
import { slugOf } from "../../../core/plan/export-names.ts";
import { awsZoneOf } from "../../../core/providers/aws.ts";
import { identifierOf, standInFor } from "./deployment.ts";
import { code, Code, HCL_SPELLING, resource, type Body } from "./hcl.ts";
import { Inputs, ipv6Block, regionalProvider, type Target } from "./target.ts";

function zoneArguments(written: string, region: Code, inputs: Inputs): Body {
  const zone = awsZoneOf(written);
  if (!zone) return {};
  if (zone.kind === "id") return { availability_zone_id: zone.value };
  if (zone.kind === "unknown") {
    return {
      availability_zone: inputs.variable(
        `zone_${identifierOf(zone.value, HCL_SPELLING)}`,
        `The availability zone that the plan calls ${zone.value}.`,
      ),
    };
  }
  return { availability_zone: zone.kind === "name" ? zone.value : code(`"\${${region.text}}${zone.value}"`) };
}

export const AWS_TERRAFORM: Target = {
  provider: "aws",
  source: "hashicorp/aws",
  version: ">= 5.0",
  subnetType: "aws_subnet",
  resources(network, inputs, first) {
    const { symbol: id, ipv4, ipv6 } = network;
    const { provider, region } = regionalProvider("aws", network, first, inputs);
    const vpc_id = code(`aws_vpc.${id}.id`);
    const standIn = standInFor(ipv6[0], network);
    const further = [...ipv4.slice(1), ...ipv6.slice(standIn ? 1 : 0)].map((range) => ({
      range,
      type: `aws_vpc_ipv${range.version}_cidr_block_association`,
      name: `${id}_${slugOf(range)}`,
    }));
    const pool = () =>
      inputs.variable("ipv6_ipam_pool_id", "The IPAM pool that holds the plan's own IPv6 ranges.");

    const vpc = resource(
      "aws_vpc",
      id,
      {
        provider,
        cidr_block: ipv4[0]
          ? formatPrefix(ipv4[0])
          : inputs.variable(`${id}_cidr_block`, "Every VPC needs an IPv4 range."),
        assign_generated_ipv6_cidr_block: standIn && true,
        enable_dns_hostnames: true,
        tags: { Name: network.title },
      },
      standIn &&
        `Amazon chooses the IPv6 /56, so subnets keep their place in it rather than in ${formatPrefix(standIn)}.`,
    );
    const associations = further.map(({ range, type, name }) =>
      resource(type, name, {
        provider,
        vpc_id,
        ...(range.version === 4
          ? { cidr_block: formatPrefix(range) }
          : { ipv6_cidr_block: formatPrefix(range), ipv6_ipam_pool_id: pool() }),
      }),
    );
    const subnets = network.subnets.map(({ symbol: subnet, name, zone, note, 4: v4, 6: v6 }) => {
      const needed = further.filter(({ range }) => [v4, v6].some((block) => block && contains(range, block)));
      const body = {
        provider,
        vpc_id,
        cidr_block: v4 && formatPrefix(v4),
        ipv6_cidr_block: v6 && ipv6Block(v6, standIn, `aws_vpc.${id}.ipv6_cidr_block`),
        ipv6_native: v4 ? undefined : true,
        enable_resource_name_dns_aaaa_record_on_launch: v4 ? undefined : true,
        assign_ipv6_address_on_creation: v6 && true,
        ...zoneArguments(zone, region, inputs),
        depends_on:
          needed.length > 0 ? needed.map((range) => code(`${range.type}.${range.name}`)) : undefined,
        tags: { Name: name },
      };
      return resource("aws_subnet", subnet, body, note);
    });
    return [vpc, ...associations, ...subnets];
  },
};
