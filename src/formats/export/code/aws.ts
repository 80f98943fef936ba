import { groupBy, itemAt } from "../../../core/arrays.ts";
import { formatPrefix } from "../../../core/ip/format-address.ts";
import { prefixAt, type Prefix } from "../../../core/ip/prefix.ts";
import { contains, firstAddress } from "../../../core/ip/range.ts";
import { networkExists, rangeExists } from "../../../core/plan/existing.ts";
import type { Network, Subnet } from "../../../core/plan/plan.ts";
import { rangeSlugOf } from "../../../core/plan/resource-names.ts";
import { textOf } from "../../../core/plan/texts.ts";
import { awsZoneOf, IPV6_SOURCE } from "../../../core/providers/aws.ts";
import { scopeOf } from "../../../core/registry/scope.ts";
import {
  ASSIGNED_LENGTH,
  extendedIn,
  isAdopted,
  standInFor,
  type DeployedSubnet,
  type Deployment,
} from "./deployment.ts";
import {
  Code,
  code,
  dataSource,
  HCL_SPELLING,
  HclBlock,
  importBlock,
  lifecycle,
  resource,
  type Body,
} from "./hcl.ts";
import { identifierOf } from "./identifiers.ts";
import { command, Expansion, Script, variableWord, type Options, type Word } from "./script.ts";
import { guardsOf, Inputs, ipv6Block, regionalProvider, type CodeWriter, type Peers } from "./target.ts";

/** A range that is associated with a VPC once that is there. */
export interface FurtherRange {
  readonly range: Prefix;
  readonly source: "ipv4" | "amazon" | "ipam" | "own";
  /** For Amazon's: the /56 of the plan that stands in for the one that Amazon will choose. */
  readonly standIn?: Prefix;
  /** It is the VPC's /56, whose resource address does not name it. */
  readonly isMain?: boolean;
}

export const isPrivateIpv6 = (range: Prefix): boolean =>
  range.version === 6 && scopeOf(firstAddress(range)) === "private";

/** A VPC that exists keeps the range that it was created with. */
export function primaryRangeOf(network: Network): Prefix | undefined {
  return network.ranges.find(
    (range) => range.version === 4 && rangeExists(network, range) === networkExists(network),
  );
}

export function furtherRangesOf(network: Deployment): FurtherRange[] {
  const chosen = textOf(network.settings, IPV6_SOURCE);
  function mayBeAmazons(range: Prefix, index: number): boolean {
    if (rangeExists(network, range) && (range.length !== ASSIGNED_LENGTH || isPrivateIpv6(range)))
      return false;
    return chosen === "amazon" || (chosen === "" && index === 0 && !isPrivateIpv6(range));
  }
  const ipv6 = network.ipv6.map((range, index): FurtherRange => {
    const standIn = mayBeAmazons(range, index) ? standInFor(range, network) : undefined;
    const isMain =
      index === 0 && (standIn !== undefined || (chosen === "" && range.length === ASSIGNED_LENGTH));
    return { range, standIn, isMain, source: standIn ? "amazon" : chosen === "own" ? "own" : "ipam" };
  });
  const primary = network.isReferred ? undefined : primaryRangeOf(network);
  return [
    ...network.ipv4.filter((range) => range !== primary).map((range) => ({ range, source: "ipv4" as const })),
    ...ipv6,
  ];
}

export const standInComment = (standIn: Prefix): string =>
  `Amazon chooses the IPv6 /56, so subnets keep their place in it rather than in ${formatPrefix(standIn)}.`;

/** Finds the ranges that hold a subnet, in their own order, without going through them all. */
export function holdersAmong<T extends FurtherRange>(ranges: readonly T[]): (subnet: DeployedSubnet) => T[] {
  const byBlock = groupBy(ranges.keys(), (index) => formatPrefix(itemAt(ranges, index).range));
  const lengths = [...new Set(ranges.map(({ range }) => range.length))];
  const around = (block: Prefix | undefined) =>
    lengths.flatMap((length) =>
      block && length <= block.length
        ? (byBlock.get(formatPrefix(prefixAt(block.version, block.first, length))) ?? [])
        : [],
    );
  return (subnet) =>
    [...around(subnet[4]), ...around(subnet[6])].sort((a, b) => a - b).map((index) => itemAt(ranges, index));
}

function zoneArguments(written: string, network: Deployment, region: Code, inputs: Inputs): Body {
  const zone = awsZoneOf(written, network.region);
  if (!zone) return {};
  if (zone.kind === "id") return { availability_zone_id: zone.value };
  if (zone.kind === "unknown")
    return {
      availability_zone: inputs.variable(
        `zone_${identifierOf(zone.value, HCL_SPELLING)}`,
        `The availability zone that the plan calls ${zone.value}.`,
      ),
    };
  if (zone.kind === "name") return { availability_zone: zone.value };
  const isSpelledOut = inputs.resourcesOnly && network.region !== "";
  return {
    availability_zone: isSpelledOut ? network.region + zone.value : code(`"\${${region.text}}${zone.value}"`),
  };
}

/** A VPC that the code writes asks for its main IPv6 range itself. Any other is an association. */
const isOnVpc = (network: Deployment, { range, isMain }: FurtherRange) =>
  isMain && !network.isReferred && range === network.ranges.find(({ version }) => version === 6);

/** A VPC reads its first IPv6 range as its own, whoever associated it, and would remove one that it did not ask for. */
const IPV6_OF_VPC = ["assign_generated_ipv6_cidr_block", "ipv6_ipam_pool_id", "ipv6_netmask_length"];
const UNKNOWN_OF_VPC = ["tags", "instance_tenancy", "enable_dns_hostnames", "enable_dns_support"];
const UNKNOWN_OF_SUBNET = [
  "tags",
  "map_public_ip_on_launch",
  "assign_ipv6_address_on_creation",
  "enable_dns64",
  "enable_resource_name_dns_a_record_on_launch",
  "enable_resource_name_dns_aaaa_record_on_launch",
  "outpost_arn",
];

function terraform(network: Deployment, inputs: Inputs, [first]: Peers): HclBlock[] {
  const { symbol, isReferred } = network;
  const primary = primaryRangeOf(network);
  const { provider, region } = regionalProvider("aws", network, first, inputs);
  const knownId = () => network.id || inputs.variable(`${symbol}_vpc_id`, "The ID of the existing VPC.");
  const vpc_id =
    isReferred && inputs.resourcesOnly ? knownId() : code(`${isReferred ? "data." : ""}aws_vpc.${symbol}.id`);
  const further = furtherRangesOf(network).map((item) => {
    const type = `aws_vpc_ipv${item.range.version}_cidr_block_association`;
    const name = `${symbol}_${rangeSlugOf(network, item.range)}`;
    return { ...item, type, name, address: isOnVpc(network, item) ? `aws_vpc.${symbol}` : `${type}.${name}` };
  });
  const associated = further.filter((item) => !isOnVpc(network, item));
  const own = further.find((item) => isOnVpc(network, item));
  const commentOn = (standIn: Prefix | undefined) =>
    standIn &&
    (network.managedRanges.some((range) => contains(range, standIn))
      ? `Amazon assigned ${formatPrefix(standIn)}.`
      : standInComment(standIn));

  function sourceArguments({ range, source }: FurtherRange): Body {
    if (source === "ipv4") return { cidr_block: formatPrefix(range) };
    if (source === "amazon") return { assign_generated_ipv6_cidr_block: true };
    const pool =
      source === "own"
        ? { ipv6_pool: inputs.variable("ipv6_pool_id", "The pool of your own IPv6 addresses (BYOIP).") }
        : {
            ipv6_ipam_pool_id: inputs.variable(
              "ipv6_ipam_pool_id",
              "The IPAM pool that holds the plan's own IPv6 ranges.",
            ),
          };
    return { ipv6_cidr_block: formatPrefix(range), ...pool };
  }

  const hasIpv6 = network.ranges.some(({ version }) => version === 6);
  const leavesIpv6 = own ? isAdopted(network) && rangeExists(network, own.range) : hasIpv6;
  const lookUp = () => dataSource("aws_vpc", symbol, { provider, id: knownId() });
  const vpc = isReferred
    ? lookUp()
    : resource(
        "aws_vpc",
        symbol,
        {
          provider,
          cidr_block: primary
            ? formatPrefix(primary)
            : inputs.variable(`${symbol}_cidr_block`, "Every VPC needs an IPv4 range."),
          ...(own && sourceArguments(own)),
          enable_dns_hostnames: true,
          tags: { Name: network.title },
        },
        commentOn(own?.standIn),
        guardsOf(network, UNKNOWN_OF_VPC, leavesIpv6 ? IPV6_OF_VPC : []),
      );
  const adopted = associated.filter(({ range }) => isAdopted(network) && rangeExists(network, range));
  const associations = associated.map((item) =>
    resource(
      item.type,
      item.name,
      { provider, vpc_id, ...sourceArguments(item) },
      commentOn(item.standIn),
      lifecycle([], adopted.includes(item)),
    ),
  );
  // A plan does not hold an association's id. Only an IPv4 one can be looked up.
  const looksUp = !inputs.resourcesOnly && adopted.some(({ source }) => source === "ipv4");
  const imports = adopted.map(({ address, name, range, source }) =>
    importBlock(
      address,
      looksUp && source === "ipv4"
        ? code(
            `one([for block in data.aws_vpc.${symbol}.cidr_block_associations : block.association_id if block.cidr_block == "${formatPrefix(range)}" && block.state == "associated"])`,
          )
        : inputs.variable(`${name}_association_id`, `The ID of the association of ${formatPrefix(range)}.`),
    ),
  );
  const holdersOf = holdersAmong(further);
  const subnets = network.subnets.map((subnet) => {
    const { 4: v4, 6: v6 } = subnet;
    const assigned = holdersOf(subnet).find(({ standIn }) => standIn);
    const needed = holdersOf(subnet)
      .filter((item) => !isOnVpc(network, item))
      .map(({ address }) => code(address));
    const body = {
      provider,
      vpc_id,
      cidr_block: v4 && formatPrefix(v4),
      ipv6_cidr_block: v6 && ipv6Block(v6, assigned?.standIn, `${assigned?.address}.ipv6_cidr_block`),
      ipv6_native: v4 ? undefined : true,
      enable_resource_name_dns_aaaa_record_on_launch: v4 ? undefined : true,
      assign_ipv6_address_on_creation: v6 && true,
      ...zoneArguments(subnet.zone, network, region, inputs),
      depends_on: needed.length > 0 ? needed : undefined,
      tags: { Name: subnet.name },
    };
    return resource("aws_subnet", subnet.symbol, body, subnet.note, guardsOf(subnet, UNKNOWN_OF_SUBNET));
  });
  return [vpc, ...(looksUp ? [lookUp()] : []), ...associations, ...subnets, ...imports];
}

function extend({ region }: Deployment, { id, ipv6 }: Subnet, assigned?: Word): string[] {
  if (!ipv6) return [];
  const options = { region, "subnet-id": id, "ipv6-cidr-block": assigned ?? formatPrefix(ipv6) };
  return [command("aws ec2 associate-subnet-cidr-block", options)];
}

function shell(network: Deployment, script: Script): void {
  const { symbol, isReferred, ipv4 } = network;
  const regionWord = () => network.region || script.input("AWS_REGION", "the region to deploy in");
  const needsRegion = network.subnets.some(({ zone }) => awsZoneOf(zone, "")?.kind === "letter");
  const ec2 = (verb: string, options: Options) =>
    command(`aws ec2 ${verb}`, { region: needsRegion ? regionWord() : network.region, ...options });
  const printing = (query: string) => ({ query, output: "text" });
  const named = (type: string, name: string) => ({
    "tag-specifications": JSON.stringify([{ ResourceType: type, Tags: [{ Key: "Name", Value: name }] }]),
  });

  function createVpc(): Word {
    const range = ipv4[0]
      ? formatPrefix(ipv4[0])
      : script.input(`${symbol.toUpperCase()}_CIDR`, "an IPv4 range, which every VPC needs");
    const id = script.capture(
      `${symbol}_vpc`,
      ec2("create-vpc", { "cidr-block": range, ...named("vpc", network.title), ...printing("Vpc.VpcId") }),
    );
    script.run(ec2("wait vpc-available", { "vpc-ids": id }));
    script.run(ec2("modify-vpc-attribute", { "vpc-id": id, "enable-dns-hostnames": '{"Value":true}' }));
    return id;
  }
  const vpc = isReferred
    ? network.id || script.input(`${symbol.toUpperCase()}_VPC_ID`, "the ID of the VPC")
    : createVpc();

  function sourceOptions({ range, source }: FurtherRange): Options {
    if (source === "ipv4") return { "cidr-block": formatPrefix(range) };
    if (source === "amazon") return { "amazon-provided-ipv6-cidr-block": true };
    const pool =
      source === "own"
        ? { "ipv6-pool": script.input("IPV6_POOL_ID", "the pool of your own IPv6 addresses") }
        : {
            "ipv6-ipam-pool-id": script.input("IPV6_IPAM_POOL_ID", "the IPAM pool that holds the IPv6 range"),
          };
    return { "ipv6-cidr-block": formatPrefix(range), ...pool };
  }
  const further = furtherRangesOf(network).map((item, index) => {
    const block = item.range.version === 6 ? "Ipv6CidrBlock" : "CidrBlock";
    const name = `${symbol}_range_${index + 1}`;
    script.capture(
      `${name}_id`,
      ec2("associate-vpc-cidr-block", {
        "vpc-id": vpc,
        ...sourceOptions(item),
        ...printing(`${block}Association.AssociationId`),
      }),
    );
    const query = new Expansion(
      `"Vpcs[0].${block}AssociationSet[?AssociationId=='$${name}_id' && ${block}State.State=='associated'].${block} | [0]"`,
    );
    const lookUp = ec2("describe-vpcs", { "vpc-ids": vpc, query, output: "text" }).replaceAll("\n", "\n  ");
    script.run(
      `for _ in {1..30}; do\n  ${name}=$(${lookUp})\n  [[ $${name} == None ]] || break\n  sleep 2\ndone`,
      "A range takes a moment to be associated.",
    );
    return { ...item, assigned: variableWord(name) };
  });

  function zoneOptions(written: string): Options {
    const zone = awsZoneOf(written, network.region);
    if (zone?.kind === "id") return { "availability-zone-id": zone.value };
    if (zone?.kind === "unknown")
      return {
        "availability-zone": script.input(
          `ZONE_${identifierOf(zone.value, HCL_SPELLING).replaceAll("-", "_").toUpperCase()}`,
          "an availability zone",
        ),
      };
    if (zone?.kind !== "letter") return { "availability-zone": zone?.value };
    return {
      "availability-zone": network.region
        ? network.region + zone.value
        : new Expansion(`"\${AWS_REGION}${zone.value}"`),
    };
  }
  function ipv6Word(block: Prefix): Word {
    const from = further.find(({ standIn }) => standIn && contains(standIn, block));
    return from?.standIn ? script.assignedBlock(from.assigned, from.standIn, block) : formatPrefix(block);
  }
  for (const subnet of extendedIn(network))
    for (const line of extend(network, subnet, subnet.ipv6 && ipv6Word(subnet.ipv6))) script.run(line);
  for (const subnet of network.subnets) {
    const { 4: v4, 6: v6 } = subnet;
    const create = ec2("create-subnet", {
      "vpc-id": vpc,
      "cidr-block": v4 && formatPrefix(v4),
      "ipv6-cidr-block": v6 && ipv6Word(v6),
      "ipv6-native": v4 ? undefined : true,
      ...zoneOptions(subnet.zone),
      ...named("subnet", subnet.name),
      ...printing("Subnet.SubnetId"),
    });
    script.run(`subnet=$(${create})\necho "$subnet"`, subnet.note);
    if (v4 && v6)
      script.run(
        ec2("modify-subnet-attribute", {
          "subnet-id": variableWord("subnet"),
          "assign-ipv6-address-on-creation": true,
        }),
      );
  }
}

export const AWS_CODE: CodeWriter = {
  provider: "aws",
  source: "hashicorp/aws",
  // An association could at first take IPv6 only from IPAM.
  versionFor: (networks) =>
    networks.some((network) =>
      furtherRangesOf(network).some(
        (item) => item.source === "own" || (item.source === "amazon" && !isOnVpc(network, item)),
      ),
    )
      ? "5.70"
      : "5.0",
  networkType: "aws_vpc",
  networkOutput: "vpc_id",
  subnetType: "aws_subnet",
  terraform,
  shell,
  extend,
};
