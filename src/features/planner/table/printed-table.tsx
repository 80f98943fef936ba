import type { ReactNode } from "react";
import { formatPrefix, formatRange } from "../../../core/ip/format-address.ts";
import { rangeToPrefixes } from "../../../core/ip/prefix.ts";
import { sizeOf } from "../../../core/ip/range.ts";
import type { Key, Plan } from "../../../core/plan/plan.ts";
import { poolShares } from "../../../core/plan/pools.ts";
import { describeSpace, plural } from "../../../core/wording.ts";
import { useTable } from "../../../store/planner/table.ts";
import { breakable } from "../../../ui/values.tsx";
import { kindTextOf, type Column } from "./columns.ts";
import { blockEntry, networkEntry, poolEntry, rangeEntry, type Entry } from "./entry.ts";
import { rowsOf, type Row } from "./rows.ts";
import { columnChoices } from "./shape.ts";

/** A row that has the columns, or a line of words across them. */
function contentOf(row: Row, shares: ReadonlyMap<Key, number>): Entry | string {
  if (row.kind === "pool") return poolEntry(row.pool, shares.get(row.pool.key));
  if (row.kind === "network") return networkEntry(row.network);
  if (row.kind === "category")
    return `${row.category.label} · ${plural(row.category.networks.length, "network")}`;
  if (row.kind === "removed" || row.line.kind === "removed") return "";
  const { line, network } = row;
  if (line.kind === "outside") return "Outside the ranges";
  if (line.kind === "range") return rangeEntry(network, line);
  if (line.kind === "block") return blockEntry(network, line.block);
  const [prefix, another] = rangeToPrefixes(line.range);
  return another
    ? `Free ${formatRange(line.range, " – ")} · ${describeSpace(sizeOf(line.range), line.range.version)}`
    : { kind: "free", network, prefix };
}

function cidrsOf(entry: Entry): string[] {
  const ipv6 = entry.kind === "block" && entry.block.kind === "subnet" ? entry.block.ipv6 : undefined;
  return [entry.prefix, ipv6].flatMap((prefix) => (prefix ? formatPrefix(prefix) : []));
}

/** A word longer than this, such as a URL, may break anywhere. Shorter ones keep their column wide enough. */
const LONG_WORD = /[^\s-]{15}/;
/** A table with more columns than these is turned on its side, and then made smaller. */
const UPRIGHT_COLUMNS = 8;
const SIDEWAYS_COLUMNS = 11;

function PrintedCell({ entry, column }: { readonly entry: Entry; readonly column: Column }): ReactNode {
  const text = column.textOf(entry);
  const look = { text: "whitespace-pre-line", number: "text-right whitespace-nowrap", address: "font-mono" }[
    column.look
  ];
  const breaks = column.look === "text" && LONG_WORD.test(text);
  return (
    <td
      className={`${look} ${breaks ? "min-w-20 wrap-anywhere" : ""} ${column.id === "name" ? "min-w-28" : ""}`}
    >
      {column.look === "address" ? breakable(text) : text}
      {column.id === "name" && <span className="font-normal text-muted"> {kindTextOf(entry)}</span>}
    </td>
  );
}

/** Every row under repeated headers, with the columns, grouping and order that are on screen. `children` stand above it. */
export function PrintedTable({
  plan,
  children,
}: {
  readonly plan: Plan;
  readonly children: ReactNode;
}): ReactNode {
  const table = useTable();
  const { grouping, sort } = table;
  const rows = rowsOf(plan, {
    search: "",
    collapsed: new Set(),
    opened: new Set(),
    changes: [],
    grouping,
    sort,
  });
  const columns = columnChoices(plan, table).flatMap(({ column, isShown }) => (isShown ? column : []));
  const shares = poolShares(plan);
  return (
    <div className={`*:mb-4 ${columns.length > UPRIGHT_COLUMNS ? "sideways" : ""}`}>
      {children}
      <table
        className={`w-full text-left ${columns.length > 5 ? "text-[10px]" : ""}`}
        style={{ zoom: Math.min(1, SIDEWAYS_COLUMNS / columns.length) }}
      >
        <thead>
          <tr className="align-bottom *:border-b *:border-ink *:p-1">
            <th>CIDR</th>
            {columns.map(({ id, title, look }) => (
              <th
                key={id}
                className={`${look === "number" ? "text-right" : ""} ${LONG_WORD.test(title) ? "wrap-anywhere" : ""}`}
              >
                {title}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {Array.from({ length: rows.count }, (_, index) => {
            const row = rows.at(index);
            const content = contentOf(row, shares);
            const depth = row.indent + (row.kind === "line" && "depth" in row.line ? row.line.depth : 0);
            const style = { paddingLeft: 4 + depth * 8 };
            const isHolder = row.kind === "network" ? row.network.parts.length > 0 : row.kind !== "line";
            const look = isHolder
              ? "break-after-avoid *:nth-[-n+2]:font-semibold"
              : row.kind === "line" && row.line.kind === "free"
                ? "text-muted"
                : "";
            return (
              <tr key={index} className={`break-inside-avoid align-top *:border-b *:p-1 ${look}`}>
                {typeof content === "string" ? (
                  <td colSpan={columns.length + 1} style={style}>
                    {content}
                  </td>
                ) : (
                  <>
                    <td className="font-mono whitespace-pre" style={style}>
                      {cidrsOf(content).join("\n")}
                    </td>
                    {columns.map((column) => (
                      <PrintedCell key={column.id} entry={content} column={column} />
                    ))}
                  </>
                )}
              </tr>
            );
          })}
        </tbody>
      </table>
    </div>
  );
}
