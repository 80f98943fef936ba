import { useCallback, useRef, useState, type ReactNode } from "react";
import type { Address } from "../../core/ip/address.ts";
import { formatPrefix } from "../../core/ip/format-address.ts";
import type { Prefix } from "../../core/ip/prefix.ts";
import type { Provider } from "../../core/providers/providers.ts";
import { containsAddress, firstAddress, sameRange } from "../../core/ip/range.ts";
import type { Split } from "../../core/ip/split.ts";
import { usableCount } from "../../core/providers/usable.ts";
import { formatCount } from "../../core/wording.ts";
import { TextField } from "../../ui/fields.tsx";
import { Bar, Stack } from "../../ui/layout.tsx";
import { ListRow, LongList, type LongListHandle } from "../../ui/long-list.tsx";
import { CidrMap } from "../../ui/map/cidr-map.tsx";
import { Message } from "../../ui/message.tsx";
import { CidrLink, countOf } from "../../ui/values.tsx";
import { SequenceActions } from "./sequence-actions.tsx";
import { splitBlocks } from "./split-blocks.ts";

interface Props {
  readonly network: Prefix;
  readonly split: Split;
  readonly address: Address;
  readonly provider: Provider;
}

export function SplitResult({ network, split, address, provider }: Props): ReactNode {
  const list = useRef<LongListHandle>(null);
  const [pointed, setPointed] = useState<Prefix>();
  const [jump, setJump] = useState("");
  const blocksIn = useCallback((view: Prefix) => splitBlocks(network, split, view), [network, split]);
  const [finder, setFinder] = useState<typeof import("./find-row.ts")>();
  const found = jump.trim() === "" ? undefined : finder?.findRow(split, jump);
  const lit = pointed ?? (found?.ok ? split.at(found.value) : undefined);

  async function jumpTo(text: string): Promise<void> {
    setJump(text);
    const loaded = await import("./find-row.ts");
    setFinder(loaded);
    const row = loaded.findRow(split, text);
    if (row.ok) list.current?.show(row.value);
  }

  function pointOnMap(prefix: Prefix | undefined): void {
    setPointed(prefix);
    const index = prefix && split.indexOf(firstAddress(prefix));
    if (index !== undefined) list.current?.show(index);
  }

  function renderRow(index: bigint): ReactNode {
    const subnet = split.at(index);
    const prefix = subnet ?? split.free[Number(index - split.count)];
    if (!prefix) return null;
    return (
      <ListRow
        free={!subnet}
        lit={lit && sameRange(lit, prefix)}
        onPoint={(isOver) => setPointed(isOver ? prefix : undefined)}
      >
        <span className="max-w-24 min-w-4 shrink-999 truncate text-xs text-muted">
          {subnet && formatCount(index + 1n)}
        </span>
        <span className="flex min-w-0 grow items-center">
          <CidrLink prefix={prefix} provider={provider} />
          {containsAddress(prefix, address) && (
            <span
              role="img"
              aria-label="Holds the typed address"
              className="size-2 shrink-0 rounded-full bg-ink"
            />
          )}
        </span>
        <span className="shrink-99 truncate text-muted">
          {subnet ? countOf(usableCount(prefix, provider), "host") : "Free"}
        </span>
      </ListRow>
    );
  }

  return (
    <div className="grid grid-cols-1 gap-x-4 gap-y-2 sm:grid-cols-[minmax(0,4fr)_minmax(0,5fr)]">
      <CidrMap
        home={network}
        blocksIn={blocksIn}
        marker={address}
        highlight={lit}
        onPoint={pointOnMap}
        className="h-64"
      />
      <Stack className="gap-y-2">
        <LongList
          ref={list}
          label="Subnets"
          count={split.count + BigInt(split.free.length)}

          renderRow={renderRow}
          className="max-h-64 sm:h-64"
        />
        <Bar className="gap-x-1">
          <TextField
            aria-label="Jump to row"
            placeholder="Jump to row or IP"
            mono={false}
            className="w-24 grow"
            value={jump}
            onValue={(text) => void jumpTo(text)}
            onKeyDown={(event) => event.key === "Enter" && void jumpTo(jump)}
          />
          <SequenceActions items={split} format={formatPrefix} noun="subnets" />
        </Bar>
        {found?.ok === false && !found.error.incomplete && (
          <Message kind="warning">{found.error.message}</Message>
        )}
      </Stack>
    </div>
  );
}
