import { listOf } from "../../core/wording.ts";
import { plainText } from "../input/mapped-text.ts";
import { isMeantAsAddress } from "../lists/split-line.ts";
import { Report } from "../problems.ts";
import { ADDRESS_HEADER, headerWords } from "../vocabulary.ts";

export interface TableRow {
  readonly line: number;
  readonly cells: readonly string[];
}

export interface Table {
  readonly header?: readonly string[];
  /** None is empty. */
  readonly rows: readonly TableRow[];
}

/** The cell starts with an address, or with something meant as one. */
export function holdsAddress(cell: string): boolean {
  return isMeantAsAddress(/^[^\s,;]*/.exec(plainText(cell.slice(0, 100)).trim())?.[0] ?? "");
}

const filled = ({ cells }: TableRow) => cells.filter((cell) => cell.trim() !== "").length;

/** Finds the header among the rows before the first address. What lies above it is a title, and is said to be. */
export function toTable(grid: readonly TableRow[], report: Report): Table {
  const rows = grid.filter((row) => filled(row) > 0);
  const firstData = rows.findIndex(({ cells }) => cells.some(holdsAddress));
  const above = rows.slice(0, Math.min(firstData < 0 ? 1 : firstData + 1, 50));
  const named = above.filter(
    ({ cells }) => !cells.some(holdsAddress) && cells.some((cell) => ADDRESS_HEADER.test(headerWords(cell))),
  );
  // A title may hold an address, as in "Subnets of 10.0.0.0/16"; and a header may be in any language.
  const late = filled(rows[firstData] ?? { line: 0, cells: [] }) <= 2 ? rows[firstData + 1] : undefined;
  const isLateHeader =
    late &&
    !late.cells.some(holdsAddress) &&
    late.cells.some(
      (cell, column) =>
        ADDRESS_HEADER.test(headerWords(cell)) && holdsAddress(rows[firstData + 2]?.cells[column] ?? ""),
    );
  const unnamed = above.find(
    (row, index) => index < firstData && filled(row) > 1 && !row.cells.some((cell) => /^\s*[\d/]/.test(cell)),
  );
  const header = named.toSorted((a, b) => filled(b) - filled(a))[0] ?? (isLateHeader ? late : unnamed);
  if (!header) return { rows };

  const place = rows.indexOf(header);
  if (place > 0)
    report.note(
      `Skipped the title above the header (${place === 1 ? "line" : "lines"} ${listOf(rows.slice(0, place).map(({ line }) => String(line)))}).`,
    );
  if (header === unnamed && named.length === 0) report.note(`Line ${header.line} was read as the header.`);
  const heading = header.cells.join("\n");
  const isPadded = header.cells.slice(1).some((cell) => cell.startsWith(" "));
  return {
    header: header.cells.map((cell) => cell.trim()),
    rows: rows
      .slice(place + 1)
      .filter(({ cells }) => cells[0] !== header.cells[0] || cells.join("\n") !== heading)
      .map((row) => (isPadded ? { line: row.line, cells: row.cells.map((cell) => cell.trim()) } : row)),
  };
}
