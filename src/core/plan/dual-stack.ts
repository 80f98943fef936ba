import type { Version } from "../address.ts";
import { subnetsOf, type Block, type Network } from "./plan.ts";

/** A subnet as a provider sees it: one block of either family, or one of each. */
export interface CloudSubnet extends Partial<Record<Version, Block>> {
  /** The block that gives it its details. */
  readonly main: Block;
  readonly secondaries: Block[];
}

export function hasSecondaryRanges({ provider }: Network): boolean {
  return provider === "gcp" || provider === "azure";
}

/** Pairs IPv4 and IPv6 subnets of one name, and gives each subnet its secondary ranges. */
export function cloudSubnetsOf(network: Network): CloudSubnet[] {
  const subnets: CloudSubnet[] = [];
  const blocks = subnetsOf(network);
  const ipv4ByName = new Map<string, CloudSubnet[]>();
  const primaries = new Set(
    blocks.filter((block) => !block.secondaryOf && block.prefix.version === 4).map(({ name }) => name),
  );
  const isSecondary = ({ secondaryOf, prefix }: Block) =>
    hasSecondaryRanges(network) && prefix.version === 4 && secondaryOf !== "" && primaries.has(secondaryOf);

  for (const block of blocks.filter((other) => !isSecondary(other))) {
    const { version } = block.prefix;
    const namesakes = ipv4ByName.get(block.name) ?? [];
    const partner = version === 6 && block.name !== "" ? namesakes.find((other) => !other[6]) : undefined;
    const subnet = partner ?? { main: block, secondaries: [] };
    subnet[version] = block;
    if (!partner) subnets.push(subnet);
    if (version === 4 && namesakes.push(subnet) === 1) ipv4ByName.set(block.name, namesakes);
  }
  for (const block of blocks.filter(isSecondary)) {
    const namesakes = ipv4ByName.get(block.secondaryOf) ?? [];
    (namesakes.find(({ main }) => main.zone === block.zone) ?? namesakes[0])?.secondaries.push(block);
  }
  return subnets;
}
