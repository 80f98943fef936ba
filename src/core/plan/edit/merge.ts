import { formatPrefix } from "../../ip/format-address.ts";
import { overlaps } from "../../ip/range.ts";
import { blocksIn, networkWith, rangeAround, subnetsOf, type Block, type Network } from "../plan.ts";

function belongsIn(added: Network, network: Network): boolean {
  const isSame =
    (added.name === "" || added.name === network.name) && [network.provider, "none"].includes(added.provider);
  if (!isSame || (added.region && network.region && added.region !== network.region)) return false;
  // A block inside a deployed subnet would make that a group, and so take it out of every export.
  const cutsLocked = subnetsOf(network).some(
    ({ locked, prefix }) =>
      locked && blocksIn(added.blocks, prefix).some((block) => block.prefix.length > prefix.length),
  );
  return (
    !cutsLocked && added.blocks.length > 0 && added.blocks.every(({ prefix }) => rangeAround(network, prefix))
  );
}

/** A block that is there already keeps its details and gains those it lacks, unless the two disagree: then both stay. */
function mergeBlocks(present: readonly Block[], added: readonly Block[]): Block[] {
  const blocks = [...present];
  const places = new Map(present.map(({ prefix }, index) => [formatPrefix(prefix), index]));
  for (const block of added) {
    const place = places.get(formatPrefix(block.prefix)) ?? -1;
    const twin = blocks[place];
    const texts = ["name", "zone", "color", "note", "secondaryOf"] as const;
    if (twin && texts.every((key) => !twin[key] || !block[key] || twin[key] === block[key])) {
      blocks[place] = {
        ...twin,
        ...Object.fromEntries(texts.map((key) => [key, twin[key] || block[key]])),
        locked: twin.locked || block.locked,
      };
    } else blocks.push(block);
  }
  return blocks;
}

/** Adds networks. One with no name, or the same name, goes into an existing network whose ranges hold all its blocks. */
export function mergeNetworks(present: readonly Network[], added: readonly Network[]): Network[] {
  const networks = [...present];
  for (const network of added) {
    const index = present.findIndex((other) => belongsIn(network, other));
    const home = networks[index];
    if (home) {
      const ranges = [
        ...home.ranges,
        ...network.ranges.filter((range) => !home.ranges.some((own) => overlaps(own, range))),
      ];
      networks[index] = networkWith({
        ...home,
        region: home.region || network.region,
        ranges,
        blocks: mergeBlocks(home.blocks, network.blocks),
      });
    } else networks.push(network);
  }
  return networks;
}
