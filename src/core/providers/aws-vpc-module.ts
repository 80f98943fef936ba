export const AWS_VPC_MODULE = "terraform-aws-modules/vpc/aws";

/** The module has an argument `<list>_subnets` for each. */
export const VPC_MODULE_LISTS = [
  "public",
  "private",
  "database",
  "elasticache",
  "redshift",
  "intra",
  "outpost",
];

/** The word for a list in the names of its subnets. */
export const listSuffixOf = (list: string): string => (list === "database" ? "db" : list);
