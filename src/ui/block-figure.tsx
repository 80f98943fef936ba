import { useCallback, useRef, useState, type ReactNode } from "react";
import { itemAt } from "../core/arrays.ts";
import type { Address } from "../core/ip/address.ts";
import type { Prefix } from "../core/ip/prefix.ts";
import { overlaps, sameRange } from "../core/ip/range.ts";
import type { Provider } from "../core/providers/ids.ts";
import { PROVIDERS } from "../core/providers/providers.ts";
import { usableCount } from "../core/providers/usable.ts";
import { LongList, type LongListHandle } from "./long-list.tsx";
import { ListRow } from "./list-row.tsx";
import { CidrMap } from "./map/cidr-map.tsx";
import type { MapBlock } from "./map/map-block.ts";
import { countOf, shortSpace } from "./values.tsx";
import { CidrLink } from "./cidr-link.tsx";

interface Props {
  readonly range: Prefix;
  readonly blocks: readonly { readonly prefix: Prefix; readonly name?: string; readonly color?: string }[];
  readonly provider?: Provider;
  readonly marker?: Address;
}

/** Some subnets of a range, on the map and in a list. */
export function BlockFigure({ range, blocks, provider = "none", marker }: Props): ReactNode {
  const [pointed, setPointed] = useState<Prefix>();
  const blocksIn = useCallback(
    (view: Prefix) =>
      [
        { prefix: range, tone: "free", isBackdrop: true } as const,
        ...blocks.map((block): MapBlock => ({
          ...block,
          tone: "network",
          subnet: { prefix: block.prefix, rules: PROVIDERS[provider] },
        })),
      ].filter(({ prefix }) => overlaps(prefix, view)),
    [range, blocks, provider],
  );
  const list = useRef<LongListHandle>(null);
  function pointOnMap(prefix: Prefix | undefined, isClick?: boolean): void {
    setPointed(prefix);
    const index = blocks.findIndex((block) => prefix && sameRange(block.prefix, prefix));
    if (index >= 0) list.current?.show(BigInt(index), isClick);
  }
  function renderRow(index: bigint): ReactNode {
    const { prefix, name } = itemAt(blocks, Number(index));
    return (
      <ListRow
        lit={pointed && sameRange(pointed, prefix)}
        onPoint={(isOver) => setPointed(isOver ? prefix : undefined)}
      >
        <CidrLink prefix={prefix} provider={provider} />
        <span className="shrink-999 grow truncate">{name}</span>
        <span className="shrink-99 truncate text-muted">
          {prefix.version === 6 && prefix.length <= 64
            ? shortSpace(prefix)
            : countOf(usableCount(prefix, PROVIDERS[provider]), "host")}
        </span>
      </ListRow>
    );
  }
  return (
    <div className="grid grid-cols-1 items-start gap-x-4 gap-y-2 sm:grid-cols-2">
      <CidrMap
        home={range}
        blocksIn={blocksIn}
        marker={marker}
        highlight={pointed}
        onPoint={pointOnMap}
        className="h-52"
      />
      <LongList
        ref={list}
        label="Subnets"
        count={BigInt(blocks.length)}
        renderRow={renderRow}
        className="max-h-61"
      />
    </div>
  );
}
