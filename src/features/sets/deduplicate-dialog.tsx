import { useCallback, useMemo, type ReactNode } from "react";
import type { Remote } from "comlink";
import { packedAt } from "../../core/sets/packed-ranges.ts";
import { coveringPrefix } from "../../core/ip/prefix.ts";
import { formatCount, plural } from "../../core/wording.ts";
import type { Deduplicated } from "../../store/sets/queries.ts";
import { useAnswer } from "../../store/sets/result.ts";
import type { SetsApi } from "../../store/sets/sets-worker.ts";
import { Button } from "../../ui/button.tsx";
import { Dialog } from "../../ui/dialog.tsx";
import { Hint } from "../../ui/layout.tsx";
import { LongList } from "../../ui/long-list.tsx";
import { ListRow } from "../../ui/list-row.tsx";
import { copyText } from "../../ui/transfer.ts";
import { CidrLink } from "../../ui/cidr-link.tsx";
import { setFile, stepName } from "./step-actions.ts";

function Tree({
  deduplicated: { blocks, depths, duplicates, labels },
}: {
  readonly deduplicated: Deduplicated;
}): ReactNode {
  const [repeats, nested] = useMemo(
    () => [
      duplicates.reduce((sum, flag) => sum + flag, 0),
      depths.filter((depth, index) => depth > 0 && !duplicates[index]).length,
    ],
    [depths, duplicates],
  );
  function renderRow(row: bigint): ReactNode {
    const index = Number(row);
    const depth = depths[index] ?? 0;
    return (
      <ListRow>
        <span
          className="flex shrink-0 items-center gap-1"
          style={{ paddingLeft: Math.max(0, Math.min(depth, 6) - 1) * 16 }}
        >
          {depth > 0 && <span className="text-muted">└</span>}
          <CidrLink prefix={coveringPrefix(packedAt(blocks, index))} />
        </span>
        <span className="grow truncate text-muted">{labels[index]}</span>
        <span className="text-xs font-medium text-borrowed">
          {duplicates[index] ? "Duplicate" : depth > 0 && "Nested"}
        </span>
      </ListRow>
    );
  }
  return (
    <>
      <p role="status">
        {plural(blocks.count, "entry", "entries")} in address order: {plural(repeats, "duplicate")}, and{" "}
        {formatCount(nested)} nested inside others.
      </p>
      <LongList
        label="Entries"
        count={BigInt(blocks.count)}

        renderRow={renderRow}
        className="max-h-[50dvh]"
      />
      <Hint>The deduplicated list omits duplicates and nested entries, and covers the same addresses.</Hint>
    </>
  );
}

interface Props {
  readonly index: number;
  /** Replacing the list would drop any lines that could not be read. */
  readonly canReplace: boolean;
  readonly onClose: () => void;
}

export function DeduplicateDialog({ index, canReplace, onClose }: Props): ReactNode {
  const deduplicated = useAnswer(useCallback((api: Remote<SetsApi>) => api.deduplicate(index), [index]));
  const text = canReplace ? deduplicated?.text : undefined;
  function replace(): void {
    void setFile(index, new File([text ?? ""], "Deduplicated list"), { isPlain: true });
    onClose();
  }
  return (
    <Dialog
      wide
      title={`Sort and deduplicate ${stepName(index)}`}
      onClose={onClose}
      actions={
        <>
          {!canReplace && <Hint className="grow">Fix the invalid lines first, so that none is lost.</Hint>}
          <Button disabled={!text} onClick={() => void copyText(text ?? "", "Copied the deduplicated list")}>
            Copy the deduplicated list
          </Button>
          <Button look="primary" disabled={!text} onClick={replace}>
            Use the deduplicated list
          </Button>
        </>
      }
    >
      {deduplicated ? <Tree deduplicated={deduplicated} /> : <Hint>Sorting…</Hint>}
    </Dialog>
  );
}
