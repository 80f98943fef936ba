import {
  useEffect,
  useMemo,
  useRef,
  useState,
  type FocusEvent,
  type CSSProperties,
  type KeyboardEvent,
  type ReactNode,
} from "react";
import { formatPrefix } from "../../../core/ip/format-address.ts";
import { atEveryPlace } from "../../../core/plan/check/check-plan.ts";
import type { PlanFinding } from "../../../core/plan/check/finding.ts";
import type { PlanChange } from "../../../core/plan/diff.ts";
import type { Key, Plan } from "../../../core/plan/plan.ts";
import { poolShares } from "../../../core/plan/pools.ts";
import { usePlan } from "../../../store/planner/plan.ts";
import { useTable, type Target } from "../../../store/planner/table.ts";
import { Hint } from "../../../ui/layout.tsx";
import { LongList, type LongListHandle } from "../../../ui/long-list.tsx";
import { useSize } from "../../../ui/use-size.ts";
import { chosenIn } from "../actions.ts";
import { targetOf } from "../change-looks.tsx";
import { BlockRow } from "./block-row.tsx";
import { firstRangeOf } from "./entry.ts";
import { FreeRow } from "./free-row.tsx";
import { NetworkRow, RangeRow } from "./network-row.tsx";
import { CategoryRow, OutsideRow, RemovedRow } from "./plain-rows.tsx";
import { PoolRow } from "./pool-row.tsx";
import { rowsOf, type Row } from "./rows.ts";
import { sizeSought } from "./search.ts";
import { selectRun } from "./select-run.ts";
import { SelectionBar } from "./selection-bar.tsx";
import { shapeOf } from "./shape.ts";
import { TableHeader } from "./table-header.tsx";
import "./plan-table.css";

/** A row keeps its key, and so its focus, when others come and go. */
function keyOf(row: Row, index: number): string {
  if (row.kind === "pool") return String(row.pool.key);
  if (row.kind === "category") return row.category.id;
  if (row.kind === "network") return String(row.network.key);
  const line = row.kind === "line" ? row.line : row;
  if (line.kind === "block") return String(line.block.key);
  const place =
    line.kind === "free"
      ? `${line.range.version} ${line.range.first} ${line.range.last}`
      : line.kind === "range"
        ? line.index
        : index;
  return `${row.kind === "line" ? row.network.key : ""} ${line.kind} ${place}`;
}

/** A network has rows under each of its routing domains. */
function categoryOf(row: Row): string {
  return (row.kind === "network" || row.kind === "line" ? row.category : undefined) ?? "";
}

/** What a row's marks are looked up by: its thing, or else its network and range. */
function markOf({ network, key, prefix }: Target): Key | string {
  return key ?? `${network} ${prefix ? formatPrefix(prefix) : ""}`;
}

/** Kept outside the store, where clearing a target would render every row a second time. */
const reached = new WeakSet<Target>();

const controlNamed = (name: string) => `[data-control="${CSS.escape(name)}"]:enabled`;

interface Props {
  readonly findings: readonly PlanFinding[];
  readonly changes: readonly PlanChange[];
}

export function PlanTable({ findings, changes }: Props): ReactNode {
  const plan = usePlan();
  const search = useTable((table) => table.search.trim());
  const collapsed = useTable((table) => table.collapsed);
  const opened = useTable((table) => table.opened);
  const columns = useTable((table) => table.columns);
  const fields = useTable((table) => table.fields);
  const grouping = useTable((table) => table.grouping);
  const sort = useTable((table) => table.sort);
  const selected = useTable((table) => table.selected);
  const [arrangedAs, setArrangedAs] = useState<Plan>();
  const target = useTable((table) => table.target);
  const editing = useTable(({ search: typed, active }) =>
    typed && active.control ? (active.key ?? active.network) : undefined,
  );
  const box = useRef<HTMLDivElement>(null);
  const list = useRef<LongListHandle>(null);
  const { width } = useSize(box, { width: innerWidth, height: 0 });
  const shape = useMemo(
    () => shapeOf(plan, width - 2, { columns, fields, grouping }),
    [plan, width, columns, fields, grouping],
  );
  const rows = useMemo(
    () => rowsOf(plan, { search, collapsed, opened, editing, changes, grouping, sort, arrangedAs }),
    [plan, search, collapsed, opened, editing, changes, grouping, sort, arrangedAs],
  );
  const selection = useMemo(() => {
    const all = selected.size > 0 ? rows.networks() : [];
    const networks = all.filter(({ key }) => selected.has(key));
    const chosen = networks.length > 0 ? [] : chosenIn(all, selected);
    return networks.length + chosen.length > 0 ? { networks, chosen } : undefined;
  }, [rows, selected]);
  const shares = useMemo(() => poolShares(plan), [plan]);
  const findingsAt = useMemo(
    () =>
      new Map(
        atEveryPlace(findings)
          .toReversed()
          .map((found) => [markOf(found), found]),
      ),
    [findings],
  );
  const changesAt = useMemo(
    () =>
      new Map(
        changes
          .filter(({ change }) => change !== "removed")
          .map((change) => [markOf(targetOf(change)), change]),
      ),
    [changes],
  );

  function showRow(index: number): Element | null | undefined {
    list.current?.show(BigInt(index));
    return box.current?.querySelector(`[aria-rowindex="${index + 2}"]`);
  }

  useEffect(() => {
    if (!target || reached.has(target)) return;
    const index = rows.indexOf(target);
    const row = index < 0 ? undefined : rows.at(index);
    const block = row?.kind === "line" && row.line.kind === "block" ? row.line.block : undefined;
    const isItsOwn =
      block &&
      (target.key === undefined ? block.prefix.length === target.prefix?.length : block.key === target.key);
    const parentKey =
      row?.kind === "network" && target.prefix ? row.network.key : isItsOwn ? undefined : block?.key;
    if (
      (parentKey !== undefined && collapsed.has(parentKey)) ||
      (index < 0 && (search !== "" || collapsed.size > 0))
    )
      return useTable.setState({ search: "", collapsed: new Set() });
    reached.add(target);
    // Showing a row renders it at once, which React does not allow from inside an effect.
    queueMicrotask(() => {
      const element = index < 0 ? undefined : showRow(index);
      const control =
        element?.querySelector<HTMLElement>(controlNamed(target.control ?? "")) ??
        element?.querySelector<HTMLElement>("button[data-control]:enabled, button[aria-expanded]");
      if (target.control) control?.focus();
    });
  }, [target, rows, search, collapsed]);

  /** From a text field, Up, Down and Enter go to the same field of the nearest row that has it. */
  function moveBetweenFields(event: KeyboardEvent): void {
    const from = event.target as HTMLElement;
    const { control } = from.dataset;
    const step = { ArrowDown: 1, ArrowUp: -1, Enter: event.shiftKey ? -1 : 1 }[event.key];
    if (!control || !from.matches("input:not([type=checkbox])") || !step || event.nativeEvent.isComposing)
      return;
    event.preventDefault();
    const start = Number(from.closest<HTMLElement>("[data-row]")?.dataset.row);
    for (let index = start + step; index >= 0 && index < rows.count; index += step) {
      const row = rows.at(index);
      if (row.kind === "line" && row.line.kind !== "block") continue;
      const next = showRow(index)?.querySelector<HTMLElement>(controlNamed(control));
      if (next) return next.focus();
      if (Math.abs(index - start) > 8) return;
    }
  }

  /** Sorted or grouped rows keep their places from when a field is entered until the focus leaves the rows. */
  function holdOrder({ target: field }: FocusEvent): void {
    if (!arrangedAs && (sort || grouping !== "pool") && field.matches("input:not([type=checkbox]), select"))
      setArrangedAs(plan);
  }

  function releaseOrder({ relatedTarget }: FocusEvent): void {
    if (!relatedTarget?.closest("[data-row]")) setArrangedAs(undefined);
  }

  function renderRow(index: bigint): ReactNode {
    const row = rows.at(Number(index));
    const marksOf = (...targets: Target[]) => ({
      shape,
      indent: row.indent,
      finding: targets.map((own) => findingsAt.get(markOf(own))).find(Boolean),
      change: targets.map((own) => changesAt.get(markOf(own))).find(Boolean),
    });
    if (row.kind === "removed") return <RemovedRow {...marksOf()} change={row.change} />;
    if (row.kind === "category") return <CategoryRow {...marksOf()} category={row.category} />;
    if (row.kind === "pool")
      return (
        <PoolRow
          {...marksOf({ key: row.pool.key })}
          pool={row.pool}
          share={shares.get(row.pool.key)}
          networks={row.networks}
        />
      );
    const { network } = row;
    if (row.kind === "network") {
      const first = firstRangeOf(network);
      const range = first ? [{ network: network.key, prefix: first.prefix }] : [];
      return (
        <NetworkRow
          {...marksOf({ network: network.key }, ...range)}
          network={network}
          number={row.number}
          onSelect={(isOn, extend) => selectRun(rows, "network", network.key, isOn, extend)}
        />
      );
    }
    const { line } = row;
    const indent = row.indent + ("depth" in line ? line.depth : 0);
    if (line.kind === "removed") return <RemovedRow shape={shape} indent={indent} change={line.change} />;
    if (line.kind === "outside") return <OutsideRow {...marksOf()} network={network} />;
    if (line.kind === "free")
      return <FreeRow shape={shape} indent={indent} network={network} range={line.range} />;
    if (line.kind === "range")
      return (
        <RangeRow
          {...marksOf({ network: network.key, prefix: line.prefix })}
          indent={indent}
          network={network}
          line={line}
        />
      );
    const { key } = line.block;
    return (
      <BlockRow
        {...marksOf({ key })}
        indent={indent}
        network={network}
        block={line.block}
        onSelect={(isOn, extend) => selectRun(rows, "block", key, isOn, extend)}
      />
    );
  }

  return (
    <div
      ref={box}
      className="relative"
      data-undoable
      data-selecting={selection && ""}
      data-pinned={shape.pinned && ""}
      style={
        shape.pinned &&
        ({
          "--pinned-start": `${shape.pinned[0]}px`,
          "--pinned-end": `${shape.pinned[1]}px`,
        } as CSSProperties)
      }
      onKeyDownCapture={moveBetweenFields}
      onFocus={holdOrder}
      onBlur={releaseOrder}
    >
      {selection && <SelectionBar {...selection} width={width} />}
      <LongList
        ref={list}
        label="Plan"
        count={BigInt(rows.count)}
        rowHeight={shape.rowHeight}
        renderRow={renderRow}
        keyOf={(index) => {
          const row = rows.at(Number(index));
          return `${keyOf(row, Number(index))} ${categoryOf(row)}`;
        }}
        header={<TableHeader shape={shape} rows={rows} hasSelection={selection !== undefined} />}
        minWidth={shape.minWidth}
        className="max-h-[max(20rem,calc(100dvh-10.75rem))]"
      />
      <Hint role="status" className="mt-2 empty:hidden">
        {rows.count === 0 &&
          search !== "" &&
          (sizeSought(search) === undefined
            ? "Nothing matches. Search by name, custom column or address, or by a prefix length such as /22 to find free space."
            : `No free block is as large as a ${search}. Look for a smaller size, or change or add a range.`)}
      </Hint>
    </div>
  );
}
