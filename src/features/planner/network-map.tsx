import { useCallback, useMemo, type ComponentProps, type ReactNode } from "react";
import { itemAt } from "../../core/arrays.ts";
import { visibleBlocks } from "../../core/ip/map-layout.ts";
import { rangeToPrefixes, type Prefix } from "../../core/ip/prefix.ts";
import { contains, overlaps } from "../../core/ip/range.ts";
import { blocksOf, type Block } from "../../core/plan/blocks.ts";
import { fittedView } from "../../core/plan/fitted-view.ts";
import type { Network } from "../../core/plan/plan.ts";
import { CidrMap } from "../../ui/map/cidr-map.tsx";
import type { MapBlock } from "../../ui/map/map-block.ts";
import { linesOf } from "./rows.ts";

const DRAWN_BITS = 10;
const LABELLED_GAP_BITS = 6;
const MOST_BLOCKS_WITH_LABELLED_GAPS = 200;

function blocksInView(network: Network, blocks: readonly Block[], view: Prefix): MapBlock[] {
  const { ranges } = network;
  const gaps = (blocks.length > MOST_BLOCKS_WITH_LABELLED_GAPS ? [] : linesOf(network))
    .flatMap((line) => (line.kind === "free" ? rangeToPrefixes(line.range) : []))
    .filter((prefix) => overlaps(prefix, view) && prefix.length - view.length <= LABELLED_GAP_BITS)
    .map((prefix): MapBlock => ({ prefix, tone: "free", name: "Free" }));
  const free = ranges
    .filter((range) => overlaps(range, view))
    .map((prefix): MapBlock => ({ prefix, tone: "free", isBackdrop: true }));
  const drawn = visibleBlocks(blocks.length, (index) => itemAt(blocks, index).prefix, view, DRAWN_BITS).map(
    ({ index, drawn: prefix }): MapBlock => {
      const block = itemAt(blocks, index);
      const color = block.color || undefined;
      const tone = block.kind === "reserved" ? "reserved" : "network";
      if (!contains(block.prefix, prefix)) return { prefix, tone, color, isMark: true };
      const isFrame = block.kind === "group" && prefix.length - view.length < DRAWN_BITS;
      return { prefix, tone: isFrame ? "frame" : tone, color, name: block.name };
    },
  );
  return [
    ...free,
    ...gaps,
    ...drawn.filter(({ tone }) => tone !== "frame"),
    ...drawn.filter(({ tone }) => tone === "frame"),
  ];
}

interface Props extends Pick<
  ComponentProps<typeof CidrMap>,
  "highlight" | "onPoint" | "onPick" | "className"
> {
  readonly network: Network;
  readonly range: Prefix;
}

export function NetworkMap({ network, range, ...rest }: Props): ReactNode {
  const blocks = useMemo(() => blocksOf(network), [network]);
  const home = useMemo(() => fittedView(blocks, range), [blocks, range]);
  const blocksIn = useCallback((view: Prefix) => blocksInView(network, blocks, view), [network, blocks]);
  return <CidrMap home={home} blocksIn={blocksIn} {...rest} />;
}
