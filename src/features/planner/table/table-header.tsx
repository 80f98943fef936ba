import { ArrowDown, ArrowUp } from "lucide-react";
import type { ReactNode } from "react";
import { planStore } from "../../../store/planner/plan.ts";
import { clearSelection, select, useTable, type Sort } from "../../../store/planner/table.ts";
import type { Column } from "./columns.ts";
import type { Rows } from "./rows.ts";
import { keysIn } from "./select-run.ts";
import type { TableShape } from "./shape.ts";

/** Ascending, descending, and back to the plan's own order. */
function nextSort(column: string, sort: Sort | undefined): Sort | undefined {
  if (sort?.column !== column) return { column, isDescending: false };
  return sort.isDescending ? undefined : { column, isDescending: true };
}

interface TitleProps {
  readonly column: Pick<Column, "id" | "title" | "isSortable">;
  readonly isCovered: boolean;
  readonly className: string;
  readonly children?: ReactNode;
}

function Title({ column: { id, title, isSortable }, isCovered, className, children }: TitleProps): ReactNode {
  const canSort = planStore.use(({ value }) => isSortable && value.networks.length > 1);
  const sort = useTable((table) => (table.sort?.column === id ? table.sort : undefined));
  const Arrow = sort?.isDescending ? ArrowDown : ArrowUp;
  return (
    <div
      role="columnheader"
      aria-sort={sort && (sort.isDescending ? "descending" : "ascending")}
      className={`flex min-w-0 items-center ${className}`}
    >
      {children}
      {canSort && !isCovered ? (
        <button
          type="button"
          title={`Sort networks by ${title}`}
          className={`flex h-6 min-w-0 items-center gap-0.5 rounded px-1.75 hover:bg-wash hover:text-ink ${sort ? "pr-0.5 font-medium text-ink" : ""}`}
          onClick={() => useTable.setState({ sort: nextSort(id, sort) })}
        >
          <span className="truncate">{title}</span>
          {sort && <Arrow size={12} className="shrink-0" />}
        </button>
      ) : (
        <span className="truncate px-1.75">{title}</span>
      )}
    </div>
  );
}

/** Among several networks, the networks; otherwise, or in what a search found, the blocks. */
function selectAll(rows: Rows): void {
  const areBlocksMeant = planStore.get().networks.length === 1 || useTable.getState().search.trim() !== "";
  const blocks = areBlocksMeant ? keysIn(rows, "block") : [];
  select(blocks.length > 0 ? blocks : keysIn(rows, "network"), true);
}

interface Props {
  readonly shape: TableShape;
  readonly rows: Rows;
  /** The bar for a selection lies over the titles. */
  readonly hasSelection: boolean;
}

export function TableHeader({ shape, rows, hasSelection }: Props): ReactNode {
  const { isNarrow, isTree, hasColors } = shape;
  const canSort = planStore.use(({ value }) => value.networks.length > 1);
  const columns = shape.columns.filter(({ id }) => !isNarrow || (canSort && id === "name"));
  const placeOf = ({ id, look }: Column) =>
    look === "number" ? "justify-end pr-0.5" : id === "name" && hasColors ? "pl-6" : "pl-0.5";
  return (
    <div
      className={`plan-row h-9 items-center text-xs text-muted ${isNarrow ? "flex" : "grid"}`}
      style={{ gridTemplateColumns: shape.template }}
    >
      <Title
        column={{ id: "cidr", title: "CIDR", isSortable: true }}
        isCovered={hasSelection}
        className="shrink-0 pl-1.5"
      >
        <input
          type="checkbox"
          aria-label="Select all"
          className={`m-1 size-4 shrink-0 ${isTree && !isNarrow ? "mr-5.75" : "mr-px"}`}
          checked={hasSelection}
          onChange={() => (hasSelection ? clearSelection() : selectAll(rows))}
        />
      </Title>
      {columns.map((column) => (
        <Title
          key={column.id}
          column={column}
          isCovered={hasSelection}
          className={isNarrow ? "shrink-0" : placeOf(column)}
        />
      ))}
      <div role="columnheader" className="plan-actions w-9.5">
        <span className="sr-only">Actions</span>
      </div>
    </div>
  );
}
