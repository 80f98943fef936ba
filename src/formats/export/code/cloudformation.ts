import { Scalar, stringify } from "yaml";
import { formatPrefix } from "../../../core/ip/format-address.ts";
import { hostBitsOf, type Prefix } from "../../../core/ip/prefix.ts";
import { contains } from "../../../core/ip/range.ts";
import { slugOf } from "../../../core/plan/export-names.ts";
import type { Plan } from "../../../core/plan/plan.ts";
import { awsZoneOf } from "../../../core/providers/aws.ts";
import {
  ASSIGNED_LENGTH,
  deploymentsOf,
  identifierOf,
  indexIn,
  oneLine,
  standInFor,
  type Deployment,
  type Spelling,
} from "./deployment.ts";

type Section = Record<string, unknown>;

/** `public-a` becomes `PublicA`. A digit has no capital, so only one after a letter shows where its word starts. */
const SPELLING: Spelling = {
  plain: /^[a-z]+(-[a-z]+|(?<=[a-z])-\d+[a-z]*)*$/,
  spell: (name) =>
    name.replace(/(?<=\d)-(?=\d)/g, "x").replace(/(?:^|-)(.)/g, (_, first: string) => first.toUpperCase()),
  join: (...parts) => parts.join(""),
};

/** CloudFormation would resolve `{{resolve:…}}` in any string, and has no escape for it. */
function inert(text: string): Scalar {
  const scalar = new Scalar(text.replaceAll("{{resolve", "{ {resolve"));
  // YAML 1.1 gives "=" and "<<" meanings of their own.
  if (!/^\w/.test(text)) scalar.type = Scalar.QUOTE_DOUBLE;
  return scalar;
}

const tags = (name: string) => [{ Key: "Name", Value: inert(name) }];

function parameter(parameters: Section, name: string, Type: string, Description: string): Section {
  parameters[name] = { Type, Description: inert(Description) };
  return { Ref: name };
}

function zoneProperties(written: string, parameters: Section): Section {
  const zone = awsZoneOf(written);
  if (!zone) return {};
  if (zone.kind === "id") return { AvailabilityZoneId: zone.value };
  if (zone.kind === "unknown") {
    const name = `Zone${identifierOf(zone.value, SPELLING)}`;
    return {
      AvailabilityZone: parameter(
        parameters,
        name,
        "AWS::EC2::AvailabilityZone::Name",
        `The zone that the plan calls ${zone.value}`,
      ),
    };
  }
  return {
    AvailabilityZone: zone.kind === "name" ? zone.value : { "Fn::Sub": `\${AWS::Region}${zone.value}` },
  };
}

function addNetwork(network: Deployment, parameters: Section, resources: Section): void {
  const { ipv4, ipv6 } = network;
  const vpc = `${network.symbol}Vpc`;
  const standIn = standInFor(ipv6[0], network);
  const CidrBlock = ipv4[0]
    ? formatPrefix(ipv4[0])
    : parameter(parameters, `${vpc}Range`, "String", "Every VPC needs an IPv4 range");
  resources[vpc] = {
    Type: "AWS::EC2::VPC",
    Properties: { CidrBlock, EnableDnsHostnames: true, EnableDnsSupport: true, Tags: tags(network.title) },
  };

  function sourceOf(range: Prefix): Section {
    if (range.version === 4) return { CidrBlock: formatPrefix(range) };
    if (standIn && range === ipv6[0]) return { AmazonProvidedIpv6CidrBlock: true };
    return {
      Ipv6CidrBlock: formatPrefix(range),
      Ipv6IpamPoolId: parameter(
        parameters,
        "Ipv6IpamPoolId",
        "String",
        "The IPAM pool that holds the plan's own IPv6 ranges",
      ),
    };
  }
  const further = [...ipv4.slice(1), ...ipv6].map((range) => ({
    range,
    id: `${vpc}${standIn && range === ipv6[0] ? "Ipv6" : SPELLING.spell(slugOf(range))}Block`,
  }));
  for (const { range, id } of further)
    resources[id] = {
      Type: "AWS::EC2::VPCCidrBlock",
      Properties: { VpcId: { Ref: vpc }, ...sourceOf(range) },
    };

  function ipv6Block(prefix: Prefix): unknown {
    if (!standIn || !contains(standIn, prefix)) return formatPrefix(prefix);
    const assigned = { "Fn::Select": [0, { "Fn::GetAtt": [vpc, "Ipv6CidrBlocks"] }] };
    return {
      "Fn::Select": [
        indexIn(standIn, prefix),
        { "Fn::Cidr": [assigned, 2 ** (prefix.length - ASSIGNED_LENGTH), hostBitsOf(prefix)] },
      ],
    };
  }
  for (const { symbol: id, name, zone, note, 4: v4, 6: v6 } of network.subnets) {
    const needed = further
      .filter(({ range }) => [v4, v6].some((block) => block && contains(range, block)))
      .map((range) => range.id);
    resources[`${id}Subnet`] = {
      Type: "AWS::EC2::Subnet",
      DependsOn: needed.length > 0 ? needed : undefined,
      Metadata: note ? { Note: inert(note) } : undefined,
      Properties: {
        VpcId: { Ref: vpc },
        CidrBlock: v4 && formatPrefix(v4),
        Ipv6CidrBlock: v6 && ipv6Block(v6),
        Ipv6Native: v4 ? undefined : true,
        AssignIpv6AddressOnCreation: v6 && true,
        ...zoneProperties(zone, parameters),
        Tags: tags(name),
      },
    };
  }
}

export function writeCloudFormation(plan: Plan): string {
  const [parameters, resources]: [Section, Section] = [{}, {}];
  const networks = deploymentsOf(plan, SPELLING);
  for (const network of networks) addNetwork(network, parameters, resources);
  const template = {
    AWSTemplateFormatVersion: "2010-09-09",
    Description: inert(oneLine(plan.name).slice(0, 250) || "VPCs and subnets"),
    Parameters: Object.keys(parameters).length > 0 ? parameters : undefined,
    Resources: resources,
    Outputs: Object.fromEntries(
      networks.map(({ symbol: id }) => [`${id}VpcId`, { Value: { Ref: `${id}Vpc` } }]),
    ),
  };
  // CloudFormation reads YAML 1.1, in which `no` and `007` need quotes to stay text.
  return stringify(template, {
    version: "1.1",
    aliasDuplicateObjects: false,
    blockQuote: false,
    lineWidth: 0,
  });
}
