locals {
  cidr  = "10.20.0.0/16"
  zones = ["us-west-2a", "us-west-2b", "us-west-2c"]
}

module "vpc" {
  source  = "terraform-aws-modules/vpc/aws"
  version = "~> 6.0"

  name               = "shop"
  cidr               = local.cidr
  azs                = local.zones
  private_subnets    = [for i, zone in local.zones : cidrsubnet(local.cidr, 4, i)]
  public_subnets     = [for i, zone in local.zones : cidrsubnet(local.cidr, 8, 64 + length(local.zones) + i)]
  enable_nat_gateway = true
}
