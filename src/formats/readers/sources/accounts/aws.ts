import { textAt } from "../../../json.ts";
import { nameTagOf, type Cloud } from "./cloud.ts";
import type { Fields } from "./fields.ts";

/** The blocks of those associations that are in use. */
function associated(associations: readonly Fields[], key: string): string[] {
  const isInUse = (own: Fields) => ["associated", "associating", ""].includes(own.text("State"));
  return associations
    .filter((own) => [own, ...own.list(`${key}State`)].every(isInUse))
    .map((own) => own.text(key));
}

const blocksOf = (record: Fields) => [
  record.text("CidrBlock"),
  ...associated(record.list("CidrBlockAssociationSet", "cidr_block_associations"), "CidrBlock"),
  ...associated(record.list("Ipv6CidrBlockAssociationSet"), "Ipv6CidrBlock"),
  ...record.texts("ipv6_cidr_block"),
];

export const AWS: Cloud = {
  provider: "aws",
  name: "AWS VPCs and subnets",
  nextPage: "NextToken",
  kindOf(record, under) {
    // People's own files have lists of these names too, with no ids and in other spellings.
    const isListed = record.has("SubnetId", "VpcId") || textAt(record.value, "CidrBlock") !== "";
    if (isListed && /^subnets?$/.test(under)) return "subnet";
    if (record.has("SubnetId") && record.has("CidrBlock", "Ipv6CidrBlockAssociationSet")) return "subnet";
    const isVpc = record.has("VpcId") && record.has("CidrBlock") && !record.has("AvailabilityZone");
    return isVpc || (record.has("VpcId") && /^vpcs?$/.test(under)) ? "network" : undefined;
  },
  types: {
    aws_vpc: "network",
    aws_default_vpc: "network",
    awscc_ec2_vpc: "network",
    aws_vpc_ipv4_cidr_block_association: "association",
    aws_vpc_ipv6_cidr_block_association: "association",
    aws_subnet: "subnet",
    aws_default_subnet: "subnet",
    awscc_ec2_subnet: "subnet",
  },
  parent: "vpc_id",
  nameOf: (record) => nameTagOf(record) || record.text("Name", "SubnetId"),
  network: (record) => ({
    id: record.text("VpcId"),
    blocks: blocksOf(record),
    region: record.text("region") || /^arn:[^:]*:ec2:([^:]+)/.exec(record.text("arn", "id"))?.[1],
  }),
  subnet: (record) => ({
    id: record.text("SubnetId"),
    blocks: blocksOf(record),
    zone: record.text("AvailabilityZone", "AvailabilityZoneId"),
  }),
};
