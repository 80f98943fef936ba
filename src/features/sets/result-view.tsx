import type { Remote } from "comlink";
import { useCallback, useMemo, useRef, useState, type ReactNode } from "react";
import { firstIndexWhere } from "../../core/arrays.ts";
import { formatRange } from "../../core/ip/format-address.ts";
import { coveringPrefix, type Prefix } from "../../core/ip/prefix.ts";
import { isBefore, overlaps } from "../../core/ip/range.ts";
import { packedAt } from "../../core/sets/packed-ranges.ts";
import type { Summary } from "../../store/sets/evaluate-steps.ts";
import { useAnswer } from "../../store/sets/result.ts";
import type { SetsApi } from "../../store/sets/sets-worker.ts";
import { Segmented } from "../../ui/fields.tsx";
import { Hint, Stack } from "../../ui/layout.tsx";
import { LongList, type LongListHandle } from "../../ui/long-list.tsx";
import { ListRow } from "../../ui/list-row.tsx";
import { PREVIEW_CHARACTERS, TextPreview } from "../../ui/text-preview.tsx";
import { useIsNarrow } from "../../ui/use-is-narrow.ts";
import { CopyValue, shortSpace } from "../../ui/values.tsx";
import { CidrLink } from "../../ui/cidr-link.tsx";
import { useDisplay } from "./display.ts";
import { SetMap, type Layers } from "./set-map.tsx";

/** On a phone the steps are under it, and must not jump as it changes. */
const LIST_HEIGHT = "h-32 md:h-79.25";

function Written(): ReactNode {
  const format = useDisplay((display) => display.format);
  const text = useAnswer(
    useCallback((api: Remote<SetsApi>) => api.write(format, PREVIEW_CHARACTERS + 1), [format]),
  );
  return <TextPreview wrap text={text ?? ""} className={LIST_HEIGHT} />;
}

/** The result as a list beside its map. On a phone the map is one more way to list it. */
export function ResultView({ summary }: { readonly summary: Summary }): ReactNode {
  const { blocks, extra } = summary;
  const list = useRef<LongListHandle>(null);
  const isNarrow = useIsNarrow();
  const chosen = useDisplay((display) => display.listing);
  const [pointed, setPointed] = useState<Prefix>();
  const listing =
    (chosen === "extra" && extra.count === 0) || (chosen === "map" && !isNarrow) ? "blocks" : chosen;
  const rows = summary[listing === "text" || listing === "map" ? "blocks" : listing];
  const layers = useMemo(
    (): Layers => [
      [blocks, "network"],
      [extra, "borrowed"],
    ],
    [blocks, extra],
  );
  if (blocks.count === 0)
    return (
      <Hint className="rounded-lg border border-dashed border-edge p-8 text-center">
        The result is empty. Type a list to start with, or try an example.
      </Hint>
    );

  function pointOnMap(prefix: Prefix | undefined): void {
    setPointed(prefix);
    const index = prefix
      ? firstIndexWhere(0, rows.count, (at) => !isBefore(packedAt(rows, at), prefix))
      : rows.count;
    if (index < rows.count) list.current?.show(BigInt(index));
  }

  function renderRow(index: bigint): ReactNode {
    const range = packedAt(rows, Number(index));
    const cover = coveringPrefix(range);
    return (
      <ListRow
        lit={pointed && overlaps(pointed, range)}
        onPoint={(isOver) => setPointed(isOver && listing !== "ranges" ? cover : undefined)}
      >
        {listing === "ranges" ? <CopyValue inRow text={formatRange(range)} /> : <CidrLink prefix={cover} />}
        <span className="shrink-99 truncate text-muted">{shortSpace(range)}</span>
      </ListRow>
    );
  }

  return (
    <div className="grid grid-cols-1 gap-x-4 gap-y-2 lg:grid-cols-2">
      <Stack className="gap-y-2">
        <Segmented
          label="List as"
          value={listing}
          onValue={(other) => useDisplay.setState({ listing: other })}
          choices={[
            ["blocks", "Blocks"],
            ["ranges", "Ranges"],
            ["text", "Text"],
            ...(extra.count > 0 ? ([["extra", "Extra"]] as const) : []),
            ...(isNarrow ? ([["map", "Map"]] as const) : []),
          ]}
        />
        {listing === "text" && <Written />}
        {listing !== "text" && listing !== "map" && (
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
      {(!isNarrow || listing === "map") && <SetMap layers={layers} pointed={pointed} onPoint={pointOnMap} />}
    </div>
  );
}
