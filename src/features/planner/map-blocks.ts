import { groupBy, itemAt } from "../../core/arrays.ts";
import { formatPrefix } from "../../core/ip/format-address.ts";
import { rangeToPrefixes, type Prefix } from "../../core/ip/prefix.ts";
import { contains, overlaps } from "../../core/ip/range.ts";
import { visibleBlocks } from "../../core/ip/visible-blocks.ts";
import { blocksOf } from "../../core/plan/blocks.ts";
import type { PlanChange } from "../../core/plan/diff.ts";
import { networkExists } from "../../core/plan/existing.ts";
import { networkLabel, type Key, type Network, type Plan } from "../../core/plan/plan.ts";
import { PROVIDERS } from "../../core/providers/providers.ts";
import { formatCount } from "../../core/wording.ts";
import type { MapBlock } from "../../ui/map/map-block.ts";
import { CHANGE_LOOKS } from "./change-looks.tsx";
import { linesOf } from "./lines.ts";

const DRAWN_BITS = 10;
/** A pool or a network more than this many bits smaller than the view is one block, without its contents. */
const OPENED_BITS = 3;
/** A block more than this many bits smaller than the view has no room for a label. */
const LABELLED_BITS = 6;
const MOST_BLOCKS_WITH_LABELLED_GAPS = 200;

function networkContents(network: Network, view: Prefix): MapBlock[] {
  const blocks = blocksOf(network);
  const drawn = visibleBlocks(blocks.length, (index) => itemAt(blocks, index).prefix, view, DRAWN_BITS).map(
    ({ index, drawn: prefix }): MapBlock => {
      const block = itemAt(blocks, index);
      const color = block.color || undefined;
      const tone = block.kind === "reserved" ? "reserved" : "network";
      if (!contains(block.prefix, prefix)) return { prefix, tone, color, isMark: true };
      return {
        prefix,
        tone: block.kind === "group" && prefix.length - view.length < DRAWN_BITS ? "frame" : tone,
        color,
        name: block.name,
        subnet:
          block.kind === "subnet" || block.kind === "ipv6"
            ? { prefix: block.prefix, rules: PROVIDERS[network.provider] }
            : undefined,
      };
    },
  );
  const gaps = (blocks.length > MOST_BLOCKS_WITH_LABELLED_GAPS ? [] : linesOf(network))
    .flatMap((line) => (line.kind === "free" ? rangeToPrefixes(line.range) : []))
    .filter((prefix) => overlaps(prefix, view) && prefix.length - view.length <= LABELLED_BITS)
    .map((prefix): MapBlock => ({ prefix, tone: "free", name: "Free" }));
  return [...gaps, ...drawn];
}

/** What the map shows of a plan in a view: pools, then networks, then subnets, each as far as there is room. */
export function planBlocksIn(
  plan: Plan,
  view: Prefix,
  changes: readonly PlanChange[],
  front?: Key,
): MapBlock[] {
  const depthOf = ({ length }: Prefix) => length - view.length;
  const stacked = plan.networks
    .flatMap((network, index) =>
      network.ranges.filter((prefix) => overlaps(prefix, view)).map((prefix) => ({ network, index, prefix })),
    )
    .sort((a, b) => Number(a.network.key === front) - Number(b.network.key === front));
  // Of the networks on one range only the one in front can be seen, and there may be thousands of default VPCs.
  const ranges = Array.from(groupBy(stacked, ({ prefix }) => formatPrefix(prefix)).values(), (same) => ({
    ...itemAt(same, same.length - 1),
    behind: same.length - 1,
  })).sort((a, b) => Number(a.network.key === front) - Number(b.network.key === front));
  const isAlone = stacked.length === 1 && plan.pools.length === 0;
  const pools = plan.pools.filter(({ prefix }) => overlaps(prefix, view));
  const reserved = pools
    .filter(({ kind }) => kind === "reserved")
    .map(({ prefix, name }): MapBlock => ({ prefix, tone: "reserved", name: name || "Reserved" }));
  const open = pools.filter(({ kind }) => kind === "pool");
  const backdrops = [
    ...open,
    ...ranges.filter(({ prefix }) => isAlone || depthOf(prefix) <= OPENED_BITS),
  ].map(({ prefix }): MapBlock => ({ prefix, tone: "free", isBackdrop: true }));
  const frames = open
    .filter(({ prefix }) => depthOf(prefix) > 0 && depthOf(prefix) < DRAWN_BITS)
    .map(({ prefix, name }): MapBlock => ({ prefix, tone: "frame", name }));

  const networks = ranges.flatMap(({ network, index, prefix, behind }): MapBlock[] => {
    const name = networkLabel(plan, index) + (behind > 0 ? ` +${formatCount(behind)}` : "");
    // A network that lists no subnets is not known to be free, unless it is the one being planned.
    const isUnlisted = network.parts.length === 0 && (!isAlone || networkExists(network));
    if (isUnlisted || (!isAlone && depthOf(prefix) > OPENED_BITS)) return [{ prefix, tone: "network", name }];
    const contents = networkContents(network, view).filter(
      (block) => contains(prefix, block.prefix) && (block.tone !== "free" || depthOf(prefix) <= 0),
    );
    return [...contents, ...(depthOf(prefix) > 0 ? [{ prefix, tone: "frame", name } as const] : [])];
  });
  // Free space is named only once everything that has a name has room for it.
  const isCrowded = networks.some(
    ({ prefix, name, tone }) => name && tone !== "free" && depthOf(prefix) > LABELLED_BITS,
  );
  const marks = changes.flatMap(({ change, thing: { prefix } }): MapBlock | [] =>
    prefix && overlaps(prefix, view)
      ? { prefix, tone: "frame", outline: CHANGE_LOOKS[change].tone, name: CHANGE_LOOKS[change].label }
      : [],
  );
  const all = [
    ...backdrops,
    ...networks.map((block) => (isCrowded && block.tone === "free" ? { ...block, isBackdrop: true } : block)),
    ...reserved,
    ...frames,
    ...marks,
  ];
  return [...all.filter(({ tone }) => tone !== "frame"), ...all.filter(({ tone }) => tone === "frame")];
}
