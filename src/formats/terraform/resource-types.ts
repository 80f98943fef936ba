import type { Provider } from "../../core/providers/ids.ts";
import type { Cloud, Kind } from "../readers/sources/accounts/cloud.ts";
import { CLOUDS } from "../readers/sources/accounts/listings.ts";
import { attributeOf, referenceText, type Block } from "./hcl/syntax.ts";

/** The arguments that give a network's ranges, a subnet's CIDRs and a subnet's zone. */
interface ArgumentNames {
  readonly ranges: readonly string[];
  readonly blocks: readonly string[];
  readonly zones: readonly string[];
}

const ARGUMENTS: Partial<Record<Provider, ArgumentNames>> = {
  aws: {
    ranges: ["cidr_block", "ipv6_cidr_block"],
    blocks: ["cidr_block", "ipv6_cidr_block"],
    zones: ["availability_zone", "availability_zone_id"],
  },
  azure: { ranges: ["address_space"], blocks: ["address_prefixes", "address_prefix"], zones: [] },
  gcp: { ranges: [], blocks: ["ip_cidr_range", "internal_ipv6_prefix", "external_ipv6_prefix"], zones: [] },
  oci: {
    ranges: ["cidr_blocks", "cidr_block", "ipv6private_cidr_blocks"],
    blocks: ["cidr_block", "ipv4cidr_blocks", "ipv6cidr_block", "ipv6cidr_blocks"],
    zones: ["availability_domain"],
  },
};

export interface ResourceType extends ArgumentNames {
  readonly kind: Kind;
  readonly cloud: Cloud;
}

/** These adopt what an account comes with, so their ranges are not in the code. */
export const isDefaultResource = (type: string): boolean => type.startsWith("aws_default_");

/** These take a range in a network without being subnets. */
const GOOGLE_RANGE_TYPES: Readonly<Record<string, Kind>> = {
  google_vpc_access_connector: "address",
  google_network_connectivity_internal_range: "address",
};

const TYPES = new Map(
  CLOUDS.flatMap((cloud) => {
    const names = ARGUMENTS[cloud.provider];
    const types = { ...cloud.types, ...(cloud.provider === "gcp" && GOOGLE_RANGE_TYPES) };
    return names
      ? Object.entries(types).map(([type, kind]) => [type, { ...names, kind, cloud }] as const)
      : [];
  }),
);

export const resourceTypeOf = (type: string): ResourceType | undefined => TYPES.get(type);

const NETWORK_TYPE =
  /_(subnet(work)?|vswitch|vpc|virtual_network|network)(_v\d)?$|\/virtualNetworks(\/subnets)?@/;
const ADDRESS_ARGUMENT = /cidr|ip_range|address_(prefix|space)|^body$/;

/** A network or a subnet of a provider that is not supported. */
export function isForeignNetwork(block: Block): boolean {
  const [type = ""] = block.labels;
  const isNamed = [type, referenceText(attributeOf(block, "type")?.value)].some((name) =>
    NETWORK_TYPE.test(name),
  );
  return !TYPES.has(type) && isNamed && block.attributes.some(({ name }) => ADDRESS_ARGUMENT.test(name));
}

export function isNetworkType(block: Block): boolean {
  const kind = TYPES.get(block.labels[0] ?? "")?.kind;
  return kind === "address"
    ? ["prefix_length", "ip_cidr_range"].some((name) => attributeOf(block, name))
    : kind !== undefined || isForeignNetwork(block);
}

export const MENTIONS_NETWORK = new RegExp(`\\b(${[...TYPES.keys()].join("|")}|module)\\b`);

const NETWORK_WORD = /(^|[^a-z])(vpcs?|vnets?|vcn|subnet(work)?s?|network(ing)?|virtualnetwork)([^a-z]|$)/i;
const ACCESSORY_WORD =
  /endpoint|peer|security|firewall|flow|rout|nat\b|acl|dns|gateway|interface|balanc|connect|attach|watcher|polic|private|publicip|bastion|subnet.?group|service.?control/i;
/** Arguments that give a network its space, unlike `allowed_cidrs`. */
export const DEFINING_ARGUMENT =
  /^((vpc|vnet|vcn|network|subnet|ipv4_primary)_)?(cidr(_block)?|address_(spaces?|prefix(es)?))$|subnets$|subnets?_(cidr|prefix)/;

/** By its name, a module that makes networks or subnets. */
export function isNetworkModule(source: string): boolean {
  const [address = "", inner] = source.replace(/\?.*/, "").split(/(?<!:)\/\/(?=\w)/);
  const segments = (inner ?? address).split("/").filter(Boolean);
  const isInRegistry =
    !inner &&
    /^([\w.-]+\/)?[\w-]+\/[\w-]+\/\w+$/.test(address) &&
    !/^(\.|github\.com|bitbucket\.org)/.test(address);
  const name = segments.at(isInRegistry ? -2 : -1) ?? "";
  return NETWORK_WORD.test(name) && !ACCESSORY_WORD.test(name);
}

/** A call of a module that is not at hand, which may make networks or subnets. */
export function isNetworkCall(call: Block, source: string): boolean {
  return isNetworkModule(source) || call.attributes.some(({ name }) => DEFINING_ARGUMENT.test(name));
}
