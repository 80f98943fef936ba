import type { Remote } from "comlink";
import { useCallback, useMemo, useRef, useState, type ReactNode } from "react";
import { firstIndexWhere } from "../../core/arrays.ts";
import type { Version } from "../../core/ip/address.ts";
import { formatRange } from "../../core/ip/format-address.ts";
import { visibleBlocks } from "../../core/ip/map-layout.ts";
import { commonPrefix, coveringPrefix, type Prefix } from "../../core/ip/prefix.ts";
import { contains, isBefore, overlaps, sizeOf } from "../../core/ip/range.ts";
import { countIn, packedAt, type PackedRanges } from "../../core/sets/packed-ranges.ts";
import type { Summary } from "../../formats/steps/evaluate.ts";
import { useAnswer } from "../../store/sets/result.ts";
import type { SetsApi } from "../../store/sets/sets-worker.ts";
import { Segmented } from "../../ui/fields.tsx";
import { Hint, Stack } from "../../ui/layout.tsx";
import { ListRow, LongList, type LongListHandle } from "../../ui/long-list.tsx";
import { CidrMap } from "../../ui/map/cidr-map.tsx";
import type { MapBlock } from "../../ui/map/map-block.ts";
import { PREVIEW_CHARACTERS, TextPreview } from "../../ui/text-preview.tsx";
import type { Tone } from "../../ui/tones.ts";
import { CidrLink, CopyValue, shortCount } from "../../ui/values.tsx";
import { useDisplay } from "./display.ts";

const DRAWN_BITS = 12;
const LIST_HEIGHT = "max-h-80 sm:h-79.25 sm:max-h-none";

function Written(): ReactNode {
  const format = useDisplay((display) => display.format);
  const text = useAnswer(
    useCallback((api: Remote<SetsApi>) => api.write(format, PREVIEW_CHARACTERS + 1), [format]),
  );
  return <TextPreview wrap text={text ?? ""} className={LIST_HEIGHT} />;
}

function drawn(blocks: PackedRanges, view: Prefix, tone: Tone): MapBlock[] {
  const at = (index: number) => coveringPrefix(packedAt(blocks, index));
  return visibleBlocks(blocks.count, at, view, DRAWN_BITS).map(({ index, drawn: prefix }) => ({
    prefix,
    tone,
    isMark: !contains(at(index), prefix),
  }));
}

function coverOf(blocks: PackedRanges, version: Version): Prefix {
  const [from, to] = version === 4 ? [0, blocks.ipv4Count] : [blocks.ipv4Count, blocks.count];
  return commonPrefix(packedAt(blocks, from), packedAt(blocks, to - 1));
}

/** The result as a list beside its map. */
export function ResultView({ summary }: { readonly summary: Summary }): ReactNode {
  const { blocks, extra } = summary;
  const list = useRef<LongListHandle>(null);
  const chosenListing = useDisplay((display) => display.listing);
  const [chosenFamily, setFamily] = useState<"4" | "6">("4");
  const [pointed, setPointed] = useState<Prefix>();
  const listing = chosenListing === "extra" && extra.count === 0 ? "blocks" : chosenListing;
  const rows = summary[listing === "text" ? "blocks" : listing];
  const [hasIpv4, hasIpv6] = [countIn(blocks, 4) > 0, countIn(blocks, 6) > 0];
  const version = hasIpv4 && (chosenFamily === "4" || !hasIpv6) ? 4 : 6;
  const home = useMemo(() => (blocks.count > 0 ? coverOf(blocks, version) : undefined), [blocks, version]);
  const blocksIn = useCallback(
    (view: Prefix): MapBlock[] => [
      ...(home && contains(home, view) ? [{ prefix: view, tone: "free", isBackdrop: true } as const] : []),
      ...drawn(blocks, view, "network"),
      ...drawn(extra, view, "borrowed"),
    ],
    [blocks, extra, home],
  );
  if (!home)
    return (
      <Hint className="rounded-lg border border-dashed border-edge p-8 text-center">
        The result is empty. Type a list to start with, or try an example.
      </Hint>
    );

  function pointOnMap(prefix: Prefix | undefined): void {
    setPointed(prefix);
    const index =
      prefix && prefix.length > (home?.length ?? 0)
        ? firstIndexWhere(0, rows.count, (at) => !isBefore(packedAt(rows, at), prefix))
        : rows.count;
    if (index < rows.count) list.current?.show(BigInt(index));
  }

  function renderRow(index: bigint): ReactNode {
    const range = packedAt(rows, Number(index));
    const cover = coveringPrefix(range);
    return (
      <ListRow
        lit={pointed && pointed.length > (home?.length ?? 0) && overlaps(pointed, range)}
        onPoint={(isOver) => setPointed(isOver && listing !== "ranges" ? cover : undefined)}
      >
        {listing === "ranges" ? <CopyValue oneLine text={formatRange(range)} /> : <CidrLink prefix={cover} />}
        <span className="shrink-99 truncate text-muted">{shortCount(sizeOf(range))}</span>
      </ListRow>
    );
  }

  return (
    <div className="grid grid-cols-1 gap-x-4 gap-y-3 sm:grid-cols-2">
      <Stack className="gap-y-2">
        <Segmented
          label="List as"
          value={listing}
          onValue={(chosen) => useDisplay.setState({ listing: chosen })}
          choices={[
            ["blocks", "Blocks"],
            ["ranges", "Ranges"],
            ["text", "Text"],
            ...(extra.count > 0 ? ([["extra", "Extra"]] as const) : []),
          ]}
        />
        {listing === "text" ? (
          <Written />
        ) : (
          <LongList
            key={listing}
            ref={list}
            label="Result"
            count={BigInt(rows.count)}

            renderRow={renderRow}
            className={LIST_HEIGHT}
          />
        )}
      </Stack>
      <Stack className="gap-y-2">
        <div className="h-8 empty:max-sm:hidden">
          {hasIpv4 && hasIpv6 && (
            <Segmented
              label="Map of"
              value={chosenFamily}
              onValue={setFamily}
              choices={[
                ["4", "IPv4"],
                ["6", "IPv6"],
              ]}
            />
          )}
        </div>
        <CidrMap home={home} blocksIn={blocksIn} highlight={pointed} onPoint={pointOnMap} className="h-70" />
      </Stack>
    </div>
  );
}
