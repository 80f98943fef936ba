import { itemAt } from "../../core/arrays.ts";
import { blocksOf, isAttached, ownerOf, type Block } from "../../core/plan/blocks.ts";
import type { Network, Plan } from "../../core/plan/plan.ts";
import {
  extrasOf,
  flatBlock,
  hasExtras,
  type FlatBlock,
  type FlatNetwork,
  type FlatPlan,
} from "./flat-plan.ts";
import { guessedRoles } from "./roles.ts";
import { encodeNetworkSettings, encodePartSettings } from "./settings.ts";

const extrasOfNetwork = (network: Network) =>
  extrasOf({ ...network, settings: encodeNetworkSettings(network) });

function inVersion1(block: Block): FlatBlock {
  return flatBlock(
    block.prefix,
    block.kind === "secondary" ? { ...block, secondaryOf: block.subnet.name } : block,
  );
}

function inVersion2(block: Block): FlatBlock {
  if (!isAttached(block))
    return {
      ...inVersion1(block),
      kind: block.kind,
      ...extrasOf({ ...block, settings: encodePartSettings(block) }),
    };
  const { subnet } = block;
  const stated = { of: subnet.prefix, ...extrasOf({ fields: block.fields }) };
  if (block.kind === "secondary") return { ...inVersion1(block), kind: "secondary", ...stated };
  const repeated = {
    name: block.name || subnet.name,
    zone: block.zone || subnet.zone,
    color: block.color || subnet.color,
    note: block.note || subnet.note,
  };
  return { ...inVersion1(block), ...repeated, kind: "subnet", ...stated };
}

/** The network's blocks in version 1, if the rules of that version would make exactly this network of them. */
function blocksInVersion1(network: Network): FlatBlock[] | undefined {
  const blocks = blocksOf(network);
  if (
    hasExtras(extrasOfNetwork(network)) ||
    blocks.some(hasExtras) ||
    network.parts.some(
      (part) =>
        part.exportSuffix || part.exportName || part.definition || (part.kind === "subnet" && part.tier),
    )
  )
    return undefined;
  const flat = blocks.map(inVersion1);
  const isExact = guessedRoles(flat, network.provider).every(({ kind, owner }, index) => {
    const block = itemAt(blocks, index);
    return kind === block.kind && (owner === undefined || blocks[owner] === ownerOf(block));
  });
  return isExact ? flat : undefined;
}

function headOf({ name, provider, region, ranges }: Network): Omit<FlatNetwork, "blocks"> {
  return { name, provider, region, ranges };
}

/** Says what every block is, whichever version would do. */
export function toVersion2({ name, pools, networks }: Plan): FlatPlan {
  return {
    version: 2,
    name,
    pools: pools.map(({ prefix, kind, name, color, note, fields }) => ({
      prefix,
      kind,
      name,
      color,
      note,
      ...extrasOf({ fields }),
    })),
    networks: networks.map((network) => ({
      ...headOf(network),
      ...extrasOfNetwork(network),
      blocks: blocksOf(network).map(inVersion2),
    })),
  };
}

/** In the lowest version that holds the plan exactly. */
export function toFlat(plan: Plan): FlatPlan {
  if (plan.pools.length > 0) return toVersion2(plan);
  const networks: FlatNetwork[] = [];
  for (const network of plan.networks) {
    const blocks = blocksInVersion1(network);
    if (!blocks) return toVersion2(plan);
    networks.push({ ...headOf(network), blocks });
  }
  return { name: plan.name, networks };
}
