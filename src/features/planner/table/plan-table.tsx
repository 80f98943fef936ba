import { useEffect, useMemo, useRef, type KeyboardEvent, type ReactNode } from "react";
import { formatPrefix } from "../../../core/ip/format-address.ts";
import type { PlanFinding } from "../../../core/plan/check/finding.ts";
import { usePlan } from "../../../store/planner/plan.ts";
import { useTable, type Target } from "../../../store/planner/table.ts";
import { Hint } from "../../../ui/layout.tsx";
import { LongList, type LongListHandle } from "../../../ui/long-list.tsx";
import { useSize } from "../../../ui/use-size.ts";
import { shapeOf } from "../columns.ts";
import { rowsOf, sizeSought, type Row } from "../rows.ts";
import { BlockRow } from "./block-row.tsx";
import { FreeRow } from "./free-row.tsx";
import { NetworkRow } from "./network-row.tsx";
import { OutsideRow } from "./outside-row.tsx";
import { RangeRow } from "./range-row.tsx";
import { selectRun } from "./select-run.ts";
import { TableHeader } from "./table-header.tsx";

/** A row keeps its key, and so its focus, when others come and go. */
function keyOf({ network, line }: Row): string {
  if (line?.kind === "block") return String(line.block.key);
  const place =
    line?.kind === "free"
      ? `${line.range.version} ${line.range.first} ${line.range.last}`
      : line?.kind === "range"
        ? line.index
        : "";
  return `${network.key} ${line?.kind} ${place}`;
}

/** What a finding's mark is looked up by: its thing, or else its network and range. */
function markOf({ network, key, prefix }: Target): string {
  return key === undefined ? `${network} ${prefix ? formatPrefix(prefix) : ""}` : String(key);
}

export function PlanTable({ findings }: { readonly findings: readonly PlanFinding[] }): ReactNode {
  const plan = usePlan();
  const search = useTable((table) => table.search.trim());
  const collapsed = useTable((table) => table.collapsed);
  const columns = useTable((table) => table.columns);
  const target = useTable((table) => table.target);
  const editing = useTable((table) => (table.search && table.active.control ? table.active.key : undefined));
  const box = useRef<HTMLDivElement>(null);
  const list = useRef<LongListHandle>(null);
  const { width } = useSize(box, { width: innerWidth, height: 0 });
  const shape = shapeOf(width, columns, plan);
  const rows = useMemo(() => rowsOf(plan, search, collapsed, editing), [plan, search, collapsed, editing]);
  const marks = useMemo(
    () => new Map(findings.toReversed().map((found) => [markOf(found), found])),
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
      line?.kind === "block" &&
      collapsed.has(line.block.key) &&
      (target.key === undefined
        ? line.block.prefix.length !== target.prefix?.length
        : line.block.key !== target.key);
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
    const { network, number, line } = rows.at(Number(index));
    const common = { shape, network };
    if (!line)
      return <NetworkRow {...common} number={number} finding={marks.get(markOf({ network: network.key }))} />;
    if (line.kind === "outside") return <OutsideRow {...common} />;
    if (line.kind === "free") return <FreeRow {...common} line={line} />;
    if (line.kind === "range")
      return (
        <RangeRow
          {...common}
          line={line}
          finding={marks.get(markOf({ network: network.key, prefix: line.prefix }))}
        />
      );
    const { key } = line.block;
    return (
      <BlockRow
        {...common}
        line={line}
        finding={marks.get(markOf({ key }))}
        onSelect={(isOn, extend) => selectRun(rows, key, isOn, extend)}
      />
    );
  }

  return (
    <div ref={box} data-undoable onKeyDown={moveByKey}>
      <LongList
        ref={list}
        label="Plan"
        count={BigInt(rows.count)}
        rowHeight={shape.rowHeight}
        renderRow={renderRow}
        keyOf={(index) => keyOf(rows.at(Number(index)))}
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
