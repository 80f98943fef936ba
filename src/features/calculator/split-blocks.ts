import { prefixAt, rangeToPrefixes, type Prefix } from "../../core/ip/prefix.ts";
import { contains, overlaps } from "../../core/ip/range.ts";
import { unwrap } from "../../core/result.ts";
import { splitByLength, type Split } from "../../core/ip/split.ts";
import type { MapBlock } from "../../ui/map/map-block.ts";

/** Subnets more than this many bits smaller than the view are drawn as a grid. */
const LISTED_BITS = 6;

/** What the map draws of a split. The work depends on the view, never on the number of subnets. */
export function splitBlocks(network: Prefix, split: Split, view: Prefix): MapBlock[] {
  if (!overlaps(network, view)) return [];
  if (network.length - view.length > 2) return [{ prefix: network, tone: "network", name: "This block" }];
  const subnets = split.runs.flatMap(({ range, length }) =>
    rangeToPrefixes(range)
      .filter((part) => overlaps(part, view))
      .flatMap((part): MapBlock[] => {
        const shown = contains(part, view)
          ? prefixAt(view.version, view.first, Math.min(view.length, length))
          : part;
        if (length - view.length > LISTED_BITS)
          return [{ prefix: shown, tone: "network", cellLength: length }];
        return Array.from(unwrap(splitByLength(shown, length)), (prefix) => ({ prefix, tone: "network" }));
      }),
  );
  const free = split.free.filter((prefix) => overlaps(prefix, view));
  return [...subnets, ...free.map((prefix): MapBlock => ({ prefix, tone: "free", name: "Free" }))];
}
