import { useMemo, useRef, useState, type ReactNode } from "react";
import { firstIndexWhere } from "../../core/arrays.ts";
import { VERSIONS } from "../../core/ip/address.ts";
import { coveringPrefix, type Prefix } from "../../core/ip/prefix.ts";
import { isBefore, overlaps } from "../../core/ip/range.ts";
import { packedAt } from "../../core/sets/packed-ranges.ts";
import { describeSpace, plural } from "../../core/wording.ts";
import type { ComparisonSummary } from "../../store/sets/evaluate-steps.ts";
import { Stack } from "../../ui/layout.tsx";
import { LongList, type LongListHandle } from "../../ui/long-list.tsx";
import { ListRow } from "../../ui/list-row.tsx";
import { Message } from "../../ui/message.tsx";
import { TONE_FILL, TONE_TEXT } from "../../ui/tones.ts";
import { shortSpace } from "../../ui/values.tsx";
import { CidrLink } from "../../ui/cidr-link.tsx";
import { SetMap } from "./set-map.tsx";

const SIDES = [
  { part: "removed", mark: "−", title: "Only in old list", short: "Old", tone: "reserved" },
  { part: "added", mark: "+", title: "Only in new list", short: "New", tone: "host" },
  { part: "kept", mark: "=", title: "In both", short: undefined, tone: "network" },
] as const;

/** What only the old list covers, and what only the new one does, as blocks and on the map. */
export function ComparisonView({ comparison }: { readonly comparison: ComparisonSummary }): ReactNode {
  const list = useRef<LongListHandle>(null);
  const [pointed, setPointed] = useState<Prefix>();
  const layers = useMemo(
    () => SIDES.toReversed().map(({ part, tone, short }) => [comparison[part].blocks, tone, short] as const),
    [comparison],
  );
  const removed = comparison.removed.blocks;
  const added = comparison.added.blocks;

  function pointOnMap(prefix: Prefix | undefined): void {
    setPointed(prefix);
    for (const [rows, offset] of [
      [removed, 0],
      [added, removed.count],
    ] as const) {
      const index = prefix
        ? firstIndexWhere(0, rows.count, (at) => !isBefore(packedAt(rows, at), prefix))
        : rows.count;
      if (prefix && index < rows.count && overlaps(packedAt(rows, index), prefix))
        list.current?.show(BigInt(offset + index));
    }
  }

  function renderRow(index: bigint): ReactNode {
    const isOld = index < removed.count;
    const { mark, title, tone } = SIDES[isOld ? 0 : 1];
    const block = coveringPrefix(
      isOld ? packedAt(removed, Number(index)) : packedAt(added, Number(index) - removed.count),
    );
    return (
      <ListRow
        lit={pointed && overlaps(pointed, block)}
        onPoint={(isOver) => setPointed(isOver ? block : undefined)}
      >
        <b role="img" aria-label={title} className={`font-mono ${TONE_TEXT[tone]}`}>
          {mark}
        </b>
        <CidrLink prefix={block} />
        <span className="ml-auto shrink-99 truncate text-muted">{shortSpace(block)}</span>
      </ListRow>
    );
  }

  return (
    <div className="grid grid-cols-1 gap-x-4 gap-y-2 lg:grid-cols-2">
      <Stack className="gap-y-2">
        <div role="status" aria-label="Counts" className="grid gap-1">
          {SIDES.map(({ part, mark, title, tone }) => {
            const { blocks, addresses } = comparison[part];
            const space = VERSIONS.filter((version) => addresses[version] > 0n).map((version) =>
              describeSpace(addresses[version], version),
            );
            return (
              <p key={part} className="flex items-baseline gap-2">
                <b aria-hidden className={`w-5 shrink-0 rounded text-center font-mono ${TONE_FILL[tone]}`}>
                  {mark}
                </b>
                <span className="w-26 shrink-0 font-medium">{title}</span>{" "}
                <span className="text-muted">
                  {blocks.count === 0
                    ? "nothing"
                    : `${plural(blocks.count, "block")}, ${space.join(" and ")}`}
                </span>
              </p>
            );
          })}
        </div>
        {removed.count + added.count === 0 ? (
          <Message kind="success">The two lists cover the same space.</Message>
        ) : (
          <LongList
            ref={list}
            label="Differences"
            count={BigInt(removed.count + added.count)}
            renderRow={renderRow}
            className="h-32 md:h-70"
          />
        )}
      </Stack>
      <SetMap layers={layers} pointed={pointed} onPoint={pointOnMap} />
    </div>
  );
}
