import { ChevronFirst, ChevronLast, ChevronLeft, ChevronRight } from "lucide-react";
import { useImperativeHandle, useRef, useState, type ReactNode, type Ref } from "react";
import { flushSync } from "react-dom";
import { formatCount } from "../core/wording.ts";
import { Button } from "./button.tsx";
import { useListKeys } from "./list-keys.ts";
import { useSize } from "./use-size.ts";

/** Browsers cap an element's height (Firefox near 17 million pixels), so longer lists come in pages. */
const PAGE_ROWS = 200_000n;
const SPARE_ROWS = 3;

export interface LongListHandle {
  /** Scrolls the list to a row and renders it before returning. With `scrollsPage`, the page follows. */
  show(index: bigint, scrollsPage?: boolean): void;
}

interface Props {
  readonly label: string;
  readonly count: bigint;
  readonly rowHeight?: number;
  /** Stands above the rows of a list that is not a table. */
  readonly caption?: ReactNode;
  readonly renderRow: (index: bigint) => ReactNode;
  /** Keeps a row's state and focus with its content when rows are inserted above it. */
  readonly keyOf?: (index: bigint) => string;
  /** Makes the list a table: this is its header row, and each row is then a row of cells. */
  readonly header?: ReactNode;
  /** The least width of a row, in pixels. */
  readonly minWidth?: number;
  /** Must set a height or a greatest height. */
  readonly className: string;
  readonly ref?: Ref<LongListHandle>;
}

/** Rows of one height, of which only the visible ones exist. The count may be anything up to 2^128. */
export function LongList({
  label,
  count,
  rowHeight = 30,
  caption,
  renderRow,
  keyOf = String,
  header,
  minWidth,
  className,
  ref,
}: Props): ReactNode {
  const scroller = useRef<HTMLDivElement>(null);
  const body = useRef<HTMLDivElement>(null);
  const { height } = useSize(scroller, { width: 0, height: 320 });
  const [chosenPage, setPage] = useState(0n);
  const [topRow, setTopRow] = useState(0);

  const lastPage = count > 0n ? (count - 1n) / PAGE_ROWS : 0n;
  const page = chosenPage > lastPage ? 0n : chosenPage;
  const start = page * PAGE_ROWS;
  const rows = Number(page === lastPage ? count - start : PAGE_ROWS);
  const visible = Math.ceil(height / rowHeight);
  const from = Math.max(0, Math.min(topRow, rows - visible) - SPARE_ROWS);
  const to = Math.min(rows, from + visible + 2 * SPARE_ROWS);

  function show(index: bigint, scrollsPage = false): HTMLElement | undefined {
    flushSync(() => setPage(index / PAGE_ROWS));
    const element = scroller.current;
    if (!element) return undefined;
    const top = Number(index % PAGE_ROWS) * rowHeight;
    const room = element.clientHeight - (body.current?.offsetTop ?? 0) - rowHeight;
    if (top < element.scrollTop || top > element.scrollTop + room) element.scrollTop = top - room / 2;
    flushSync(() => setTopRow(Math.floor(element.scrollTop / rowHeight)));
    const row = element.querySelector<HTMLElement>(`[data-row="${index}"]`) ?? undefined;
    if (scrollsPage) row?.scrollIntoView({ block: "nearest" });
    return row;
  }
  useImperativeHandle(ref, () => ({ show }));
  const keys = useListKeys(scroller, {
    count,
    firstVisible: start + BigInt(topRow < rows ? topRow : 0),
    perPage: BigInt(Math.max(visible - 1, 1)),
    isTable: header !== undefined,
    show,
  });

  return (
    <div className="min-w-0 overflow-hidden rounded-lg border bg-surface">
      {caption}
      <div
        ref={scroller}
        role={header ? "table" : "group"}
        aria-label={label}
        aria-rowcount={header ? Number(count) + 1 : undefined}
        tabIndex={0}
        className={`relative overflow-auto -outline-offset-2 [overflow-anchor:none] ${header ? "scroll-pt-10" : ""} ${className}`}
        {...keys}
        onScroll={(event) => setTopRow(Math.floor(event.currentTarget.scrollTop / rowHeight))}
      >
        {header && (
          <div
            role="row"
            aria-rowindex={1}
            className="sticky top-0 z-10 border-b bg-surface"
            style={{ minWidth }}
          >
            {header}
          </div>
        )}
        <div
          ref={body}
          role={header ? "rowgroup" : "list"}
          className="relative"
          style={{ height: rows * rowHeight, minWidth }}
        >
          {Array.from({ length: to - from }, (_, offset) => {
            const index = start + BigInt(from + offset);
            return (
              <div
                key={keyOf(index)}
                role={header ? "row" : "listitem"}
                aria-rowindex={header ? Number(index) + 2 : undefined}
                data-row={index}
                tabIndex={-1}
                className="absolute inset-x-0 grid grid-cols-1 grid-rows-1 -outline-offset-2"
                style={{ top: (from + offset) * rowHeight, height: rowHeight }}
              >
                {renderRow(index)}
              </div>
            );
          })}
        </div>
      </div>
      {lastPage > 0n && (
        <div data-repeats className="flex items-center border-t p-0.5">
          <Button small look="quiet" icon={ChevronFirst} aria-label="First row" onClick={() => show(0n)} />
          <Button
            small
            look="quiet"
            icon={ChevronLeft}
            aria-label="Previous page"
            disabled={page === 0n}
            onClick={() => show(start - PAGE_ROWS)}
          />
          <span className="grow truncate text-center text-xs text-muted">
            Page {formatCount(page + 1n)} of {formatCount(lastPage + 1n)}
          </span>
          <Button
            small
            look="quiet"
            icon={ChevronRight}
            aria-label="Next page"
            disabled={page === lastPage}
            onClick={() => show(start + PAGE_ROWS)}
          />
          <Button
            small
            look="quiet"
            icon={ChevronLast}
            aria-label="Last row"
            onClick={() => show(count - 1n)}
          />
        </div>
      )}
    </div>
  );
}
