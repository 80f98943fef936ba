import type { Version } from "../ip/address.ts";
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

/** Pairs IPv4 and IPv6 subnets of one name, those of one zone first, and gives each subnet its secondary ranges. */
export function cloudSubnetsOf(network: Network): CloudSubnet[] {
  const blocks = subnetsOf(network);
  const primaries = new Set(
    blocks.filter((block) => !block.secondaryOf && block.prefix.version === 4).map(({ name }) => name),
  );
  const isSecondary = ({ secondaryOf, prefix }: Block) =>
    hasSecondaryRanges(network) && prefix.version === 4 && secondaryOf !== "" && primaries.has(secondaryOf);
  const subnets = blocks
    .filter((block) => block.prefix.version === 4 && !isSecondary(block))
    .map((main): CloudSubnet => ({ main, 4: main, secondaries: [] }));

  // Each list has its first subnet at the end, to be taken off.
  const namesakes = new Map<string, CloudSubnet[]>();
  const keyOf = (name: string, zone?: string) => JSON.stringify([name, zone]);
  for (const subnet of subnets.filter(({ main }) => main.name !== "").reverse()) {
    for (const key of [keyOf(subnet.main.name), keyOf(subnet.main.name, subnet.main.zone)]) {
      if (!namesakes.get(key)?.push(subnet)) namesakes.set(key, [subnet]);
    }
  }
  for (const block of blocks.filter(isSecondary)) {
    (namesakes.get(keyOf(block.secondaryOf, block.zone)) ?? namesakes.get(keyOf(block.secondaryOf)))
      ?.at(-1)
      ?.secondaries.push(block);
  }

  function pair(block: Block, zone?: string): boolean {
    const waiting = namesakes.get(keyOf(block.name, zone)) ?? [];
    while (waiting.at(-1)?.[6]) waiting.pop();
    const partner = waiting.pop();
    if (partner) partner[6] = block;
    return partner !== undefined;
  }
  const alone = blocks
    .filter((block) => block.prefix.version === 6 && !pair(block, block.zone))
    .filter((block) => !pair(block));
  return [...subnets, ...alone.map((main) => ({ main, 6: main, secondaries: [] }))];
}

/** The other half of a dual-stack subnet. */
export function twinOf(network: Network, block: Block): Block | undefined {
  const { version } = block.prefix;
  if (!network.blocks.some(({ name, prefix }) => name === block.name && prefix.version !== version))
    return undefined;
  return cloudSubnetsOf(network).find((subnet) => subnet[version] === block)?.[version === 4 ? 6 : 4];
}

export function isDualStack(network: Network): boolean {
  return (
    network.blocks.at(-1)?.prefix.version === 6 &&
    cloudSubnetsOf(network).some((subnet) => subnet[4] && subnet[6])
  );
}
