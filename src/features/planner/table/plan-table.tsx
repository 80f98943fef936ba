import { useEffect, useMemo, useRef, type KeyboardEvent, type ReactNode } from "react";
import { itemAt } from "../../../core/arrays.ts";
import type { PlanFinding } from "../../../core/plan/check/check-plan.ts";
import { usePlan } from "../../../store/planner/plan.ts";
import { rowKey, useTable } from "../../../store/planner/table.ts";
import { Hint } from "../../../ui/layout.tsx";
import { LongList, type LongListHandle } from "../../../ui/long-list.tsx";
import { useSize } from "../../../ui/use-size.ts";
import { shapeOf } from "../columns.ts";
import { addressesIn, rowsOf, sizeSought, type Rows } from "../rows.ts";
import { BlockRow } from "./block-row.tsx";
import { FreeRow } from "./free-row.tsx";
import { NetworkRow } from "./network-row.tsx";
import { OutsideRow } from "./outside-row.tsx";
import { RangeRow } from "./range-row.tsx";
import { TableHeader } from "./table-header.tsx";

/** A row keeps its key, and so its focus, when others come and go. Only duplicates need their index to differ. */
function keyOf(rows: Rows, index: number): string {
  const { network, line } = rows.at(index);
  const range = line && addressesIn(line);
  const above = index > 0 ? rows.at(index - 1).line : undefined;
  const aboveRange = above && above.kind === line?.kind ? addressesIn(above) : undefined;
  const isRepeat = range && aboveRange?.first === range.first && aboveRange.last === range.last;
  const twin = line && "index" in line && (isRepeat || line.kind === "range") ? line.index : "";
  return `${network} ${line?.kind} ${range?.version} ${range?.first} ${range?.last} ${twin}`;
}

export function PlanTable({ findings }: { readonly findings: readonly PlanFinding[] }): ReactNode {
  const plan = usePlan();
  const search = useTable((table) => table.search.trim());
  const collapsed = useTable((table) => table.collapsed);
  const columns = useTable((table) => table.columns);
  const target = useTable((table) => table.target);
  const editing = useTable((table) => (table.search && table.active.control ? table.active : undefined));
  const box = useRef<HTMLDivElement>(null);
  const list = useRef<LongListHandle>(null);
  const { width } = useSize(box, { width: innerWidth, height: 0 });
  const shape = shapeOf(width, columns, plan);
  const rows = useMemo(() => rowsOf(plan, search, collapsed, editing), [plan, search, collapsed, editing]);
  const marks = useMemo(
    () => new Map(findings.toReversed().map((found) => [rowKey(found.network, found.prefix), found])),
    [findings],
  );

  function showRow(index: number): Element | null | undefined {
    list.current?.show(BigInt(index));
    return box.current?.querySelector(`[aria-rowindex="${index + 2}"]`);
  }

  useEffect(() => {
    if (!target) return;
    const index = rows.indexOf(target);
    const line = index < 0 ? undefined : rows.at(index).line;
    const isFolded =
      line?.kind === "group" &&
      collapsed.has(rowKey(target.network, line.block.prefix)) &&
      line.block.prefix.length !== target.prefix?.length;
    if (isFolded || (index < 0 && search !== ""))
      return useTable.setState({ search: "", collapsed: new Set() });
    useTable.setState({ target: undefined });
    // Showing a row renders it at once, which React does not allow from inside an effect.
    queueMicrotask(() => {
      const row = index < 0 ? undefined : showRow(index);
      const control =
        row?.querySelector<HTMLElement>(`[data-control="${target.control}"]:enabled`) ??
        row?.querySelector<HTMLElement>("button[data-control]:enabled");
      if (target.control) control?.focus();
    });
  }, [target, rows, search, collapsed]);

  function moveByKey(event: KeyboardEvent): void {
    const from = event.target as HTMLElement;
    const { control } = from.dataset;
    const isText = from instanceof HTMLInputElement;
    const step = { ArrowDown: 1, ArrowUp: -1, Enter: isText ? (event.shiftKey ? -1 : 1) : 0 }[event.key];
    if (!control || control === "menu" || !step || event.nativeEvent.isComposing) return;
    event.preventDefault();
    const start = Number(from.closest("[aria-rowindex]")?.getAttribute("aria-rowindex")) - 2;
    for (let index = start + step; index >= 0 && index < rows.count; index += step) {
      const { line } = rows.at(index);
      if (isText && line && !("block" in line)) continue;
      if (line && "block" in line && line.block.locked && !isText) continue;
      const next = showRow(index)?.querySelector<HTMLElement>(`[data-control="${control}"]:enabled`);
      if (next) return next.focus();
      if (Math.abs(index - start) > 8) return;
    }
  }

  function renderRow(index: bigint): ReactNode {
    const { network, line } = rows.at(Number(index));
    const common = { shape, network, owner: itemAt(plan.networks, network) };
    if (!line) return <NetworkRow {...common} finding={marks.get(rowKey(network, undefined))} />;
    if (line.kind === "outside") return <OutsideRow {...common} />;
    if (line.kind === "free") return <FreeRow {...common} line={line} />;
    if (line.kind === "range")
      return <RangeRow {...common} line={line} finding={marks.get(rowKey(network, line.prefix))} />;
    return <BlockRow {...common} line={line} finding={marks.get(rowKey(network, line.block.prefix))} />;
  }

  return (
    <div ref={box} data-undoable onKeyDown={moveByKey}>
      <LongList
        ref={list}
        label="Plan"
        count={BigInt(rows.count)}
        rowHeight={shape.isNarrow ? 68 : 36}
        renderRow={renderRow}
        keyOf={(index) => keyOf(rows, Number(index))}
        header={<TableHeader shape={shape} rows={rows} />}
        minWidth={shape.minWidth}
        className="max-h-[max(20rem,calc(100dvh-12.5rem))]"
      />
      <Hint role="status" className="mt-2 empty:hidden">
        {rows.count === 0 &&
          search !== "" &&
          (sizeSought(search) === undefined
            ? "Nothing matches. Search by name, by address, or by a size such as /22 to find room."
            : `No free block is as large as a ${search}. Look for a smaller size, or change or add a range.`)}
      </Hint>
    </div>
  );
}
