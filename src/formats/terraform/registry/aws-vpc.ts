import { AWS_VPC_MODULE, listSuffixOf, VPC_MODULE_LISTS } from "../../../core/providers/aws-vpc-module.ts";
import { listOf } from "../../../core/wording.ts";
import { regionalProvider } from "../../export/code/target.ts";
import { nameTagOf } from "../arguments.ts";
import { awsCallFor } from "./aws-vpc-call.ts";
import type { RegistryModule } from "./registry-module.ts";

const listModel = (list: string) => `
variable "${list}_subnets" { default = [] }
variable "${list}_subnet_names" { default = [] }
variable "${list}_subnet_suffix" { default = "${listSuffixOf(list)}" }
variable "${list}_subnet_ipv6_prefixes" { default = [] }
variable "${list}_subnet_ipv6_native" { default = false }

locals {
  ${list}_count = max(length(var.${list}_subnets), length(var.${list}_subnet_ipv6_prefixes))
  ${list}_zones = [for i in range(local.${list}_count) : ${list === "outpost" ? "var.outpost_az" : "element(var.azs, i)"}]
  ${list}_names = [for zone in local.${list}_zones : join("-", [var.${list}_subnet_suffix, zone])]
}

resource "aws_subnet" "${list}" {
  count             = local.${list}_count > 0 && var.create_vpc ? local.${list}_count : 0
  vpc_id            = aws_vpc.this[0].id
  availability_zone = local.${list}_zones[count.index]
  cidr_block        = var.${list}_subnet_ipv6_native ? null : try(var.${list}_subnets[count.index], null)
  ipv6_cidr_block = (
    var.enable_ipv6 && length(var.${list}_subnet_ipv6_prefixes) > 0
    ? cidrsubnet(aws_vpc.this[0].ipv6_cidr_block, 8, var.${list}_subnet_ipv6_prefixes[count.index])
    : null
  )
  # Where the network's name is not known, the subnet goes by this after the network's label.
  usual_name = local.${list}_names[count.index]
  tags = {
    Name = try(var.${list}_subnet_names[count.index], join("-", [var.name, local.${list}_names[count.index]]))
  }
}

output "${list}_subnets" { value = aws_subnet.${list}[*].id }
output "${list}_subnets_cidr_blocks" { value = var.${list}_subnets }
`;

const MODEL = `
variable "name" { default = "" }
variable "region" { default = null }
variable "create_vpc" { default = true }
variable "cidr" { default = "10.0.0.0/16" }
variable "use_ipam_pool" { default = false }
variable "secondary_cidr_blocks" { default = [] }
variable "azs" { default = [] }
variable "outpost_az" { default = null }
variable "enable_ipv6" { default = false }
variable "ipv6_cidr" { default = null }
variable "ipv6_netmask_length" { default = null }

resource "aws_vpc" "this" {
  count                            = var.create_vpc ? 1 : 0
  region                           = var.region
  cidr_block                       = var.use_ipam_pool ? null : var.cidr
  ipv6_cidr_block                  = var.ipv6_cidr
  ipv6_netmask_length              = var.ipv6_netmask_length
  assign_generated_ipv6_cidr_block = var.enable_ipv6 && !var.use_ipam_pool
  tags                             = { Name = var.name }
}
resource "aws_vpc_ipv4_cidr_block_association" "this" {
  count      = var.create_vpc ? length(var.secondary_cidr_blocks) : 0
  vpc_id     = aws_vpc.this[0].id
  cidr_block = var.secondary_cidr_blocks[count.index]
}

output "name" { value = var.name }
output "azs" { value = var.azs }
output "vpc_id" { value = one(aws_vpc.this[*].id) }
output "vpc_cidr_block" { value = one(aws_vpc.this[*].cidr_block) }
output "vpc_ipv6_cidr_block" { value = one(aws_vpc.this[*].ipv6_cidr_block) }
output "vpc_secondary_cidr_blocks" { value = var.secondary_cidr_blocks }
${VPC_MODULE_LISTS.map(listModel).join("")}`;

export const AWS_VPC: RegistryModule = {
  provider: "aws",
  source: AWS_VPC_MODULE,
  version: "~> 6.0",
  repository: "terraform-aws-modules/terraform-aws-vpc",
  model: MODEL,
  argumentFor: (label) => `${label}_subnets`,
  permanentInput: "cidr",
  keptInputs: ["azs", "outpost_az", ...VPC_MODULE_LISTS.map((list) => `${list}_subnet_suffix`)],
  remarkOn(call) {
    const all = ["tags", "vpc_tags", ...VPC_MODULE_LISTS.map((list) => `${list}_subnet_tags`)];
    const naming = all.filter((name) => typeof nameTagOf(call.argument(name)) === "string");
    return naming.length > 0
      ? `In AWS, the Name tag in ${listOf(naming)} of ${call.address} takes the place of the names shown here.`
      : undefined;
  },
  callFor: awsCallFor,
  otherArguments(network, inputs, first) {
    const { provider } = regionalProvider("aws", network, first, inputs);
    return { providers: provider && { aws: provider } };
  },
};
