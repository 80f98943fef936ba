import { useCallback, useMemo, useRef, useState, type ReactNode } from "react";
import { itemAt } from "../../core/arrays.ts";
import { formatPrefix } from "../../core/ip/format-address.ts";
import { coveringPrefix, rangeToPrefixes, type Prefix } from "../../core/ip/prefix.ts";
import { overlaps, sameRange, sizeOf, type AddressRange } from "../../core/ip/range.ts";
import { sequence } from "../../core/ip/sequence.ts";
import { mixedBadge } from "../../core/registry/badges.ts";
import { BadgeRow } from "../../ui/badge-row.tsx";
import { Fact, FactList, RangeValue } from "../../ui/fact-list.tsx";
import { Bar, Heading, Hint, Stack } from "../../ui/layout.tsx";
import { LongList, type LongListHandle } from "../../ui/long-list.tsx";
import { ListRow } from "../../ui/list-row.tsx";
import { CidrMap } from "../../ui/map/cidr-map.tsx";
import type { MapBlock } from "../../ui/map/map-block.ts";
import { CopyCount, countOf, shortSpace } from "../../ui/values.tsx";
import { CidrLink } from "../../ui/cidr-link.tsx";
import { SequenceActions } from "./sequence-actions.tsx";

export default function RangeView({ range }: { readonly range: AddressRange }): ReactNode {
  const [pointed, setPointed] = useState<Prefix>();
  const prefixes = useMemo(() => rangeToPrefixes(range), [range]);
  const cover = useMemo(() => coveringPrefix(range), [range]);
  const blocks = sequence(BigInt(prefixes.length), (index) => itemAt(prefixes, Number(index)));
  const blocksIn = useCallback(
    (view: Prefix) =>
      [
        { prefix: cover, tone: "free", isBackdrop: true } as const,
        ...prefixes.map((prefix): MapBlock => ({ prefix, tone: "network" })),
      ].filter(({ prefix }) => overlaps(prefix, view)),
    [cover, prefixes],
  );

  const list = useRef<LongListHandle>(null);
  function pointOnMap(prefix: Prefix | undefined, isClick?: boolean): void {
    setPointed(prefix);
    const index = prefixes.findIndex((own) => prefix && sameRange(own, prefix));
    if (index >= 0) list.current?.show(BigInt(index), isClick);
  }

  function renderRow(index: bigint): ReactNode {
    const prefix = itemAt(prefixes, Number(index));
    return (
      <ListRow lit={prefix === pointed} onPoint={(isOver) => setPointed(isOver ? prefix : undefined)}>
        <CidrLink prefix={prefix} />
        <span className="shrink-99 truncate text-muted">
          {prefix.version === 6 && prefix.length <= 64
            ? shortSpace(prefix)
            : countOf(sizeOf(prefix), "address", "addresses")}
        </span>
      </ListRow>
    );
  }

  return (
    <div className="grid grid-cols-1 gap-x-8 gap-y-4 border-t pt-3 md:grid-cols-2 lg:grid-cols-3">
      <Stack className="max-lg:col-span-full">
        <Heading className="leading-8">Range</Heading>
        <BadgeRow badges={mixedBadge(range)} />
        <FactList>
          <Fact term="Range">
            <RangeValue range={range} />
          </Fact>
          <Fact term="Total addresses">
            <CopyCount count={sizeOf(range)} />
          </Fact>
          <Fact term="Covering CIDR" lesson="vlsm">
            <CidrLink prefix={cover} />
          </Fact>
        </FactList>
        <Hint>
          The covering CIDR is the smallest single CIDR that contains the range. It adds{" "}
          {countOf(sizeOf(cover) - sizeOf(range), "address", "addresses")}.
        </Hint>
      </Stack>
      <Stack>
        <Bar className="gap-x-1">
          <Heading className="grow">CIDR blocks: {prefixes.length}</Heading>
          <SequenceActions items={blocks} format={formatPrefix} noun="blocks" />
        </Bar>
        <LongList
          label="CIDR blocks"
          count={blocks.count}
          ref={list}
          renderRow={renderRow}
          className="max-h-80"
        />
      </Stack>
      <CidrMap home={cover} blocksIn={blocksIn} highlight={pointed} onPoint={pointOnMap} className="h-80" />
    </div>
  );
}
