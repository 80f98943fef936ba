import { listOf } from "../../../core/wording.ts";
import { addressIn, holdsAddress, SHEET_ERROR } from "../../input/address-words.ts";
import { Report } from "../report.ts";
import { actionIn, ADDRESS_HEADER, NAMES_ADDRESSES, wordsOf } from "../vocabulary.ts";
import { isOwnTable } from "./own-table.ts";
import { objectIn } from "./separated.ts";
import type { Grid, Table, TableRow } from "./table.ts";

// One grid may hold a title, several tables stacked or side by side, and headings and prose between them.

const MOST_ROWS_ABOVE = 50;

const filledIn = ({ cells }: TableRow) => cells.filter((cell) => cell.trim() !== "");
const hasAddress = (row: TableRow | undefined) =>
  row?.cells.some((cell) => holdsAddress(cell) || objectIn(cell)) ?? false;
const isHeaderCell = (cell: string) => ADDRESS_HEADER.test(wordsOf(cell));

/** One of its cells names addresses, and stands over one. */
function standsOver(row: TableRow, next: TableRow | undefined, names: (cell: string) => boolean): boolean {
  return (
    !hasAddress(row) &&
    row.cells.some((cell, column) => holdsAddress(next?.cells[column] ?? "") && names(cell))
  );
}

const isLooselyNamed = (cell: string) => cell.length < 60 && NAMES_ADDRESSES.test(wordsOf(cell));

/** The header among the rows before the first address, and whether it is only a guess. */
function firstHeader(rows: readonly TableRow[]): { header?: TableRow; isGuess?: boolean } {
  const firstData = rows.findIndex(hasAddress);
  const above = rows.slice(0, Math.min(firstData < 0 ? 1 : firstData, MOST_ROWS_ABOVE));
  const widest = (some: readonly TableRow[]) =>
    some.toSorted((a, b) => filledIn(b).length - filledIn(a).length)[0];
  const named =
    widest(above.filter(({ cells }) => cells.some(isHeaderCell))) ??
    above.findLast((row) => filledIn(row).length > 1 && standsOver(row, rows[firstData], isLooselyNamed));
  if (named) return { header: named };
  // A title may hold an address, as in "Subnets of 10.0.0.0/16"; and a header may be in any language.
  const [first, late, next] = rows.slice(Math.max(firstData, 0));
  if (first && late && filledIn(first).length <= 2 && standsOver(late, next, isHeaderCell))
    return { header: late };
  const header = widest(
    above.filter((row) => filledIn(row).length > 1 && !row.cells.some((cell) => /^\s*[\d/]/.test(cell))),
  );
  return { header, isGuess: true };
}

/** Where each of several tables starts that stand side by side: after an empty column, or where the titles repeat. */
function sideBySide(header: TableRow, rows: readonly TableRow[]): number[] {
  const titles = header.cells.map(wordsOf);
  const start = titles.findIndex(Boolean);
  const isEmpty = (column: number) => !titles[column] && rows.every(({ cells }) => !cells[column]?.trim());
  const isRepeat = (column: number) =>
    titles[column] === titles[start] &&
    titles[column + 1] === titles[start + 1] &&
    titles[start] !== titles[start + 1];
  const starts = [...titles.keys()]
    .slice(start + 1, 200)
    .filter((column) => titles[column] && (isRepeat(column) || isEmpty(column - 1)));
  const isWhole = (from: number, index: number) => {
    const own = titles.slice(from, starts[index]).filter(Boolean);
    return own.length > 1 && own.some((title) => ADDRESS_HEADER.test(title) && !/first|start/.test(title));
  };
  return starts.length > 0 && [0, ...starts].every(isWhole) ? [0, ...starts] : [];
}

/** A row with no address that is not meant to have one. One that may be a mistyped entry stays a row, to be reported. */
function isRemark(row: TableRow, width: number, isSetApart: boolean): boolean {
  const [first = "", second] = filledIn(row);
  if (/^\W*((grand |sub)?totals?|sum|summe|gesamt)\b/i.test(first)) return true;
  if (second !== undefined || SHEET_ERROR.test(first) || addressIn(first)?.length === first.trim().length)
    return false;
  return (
    isSetApart ||
    width > 2 ||
    /:$|^[-=*[#]/.test(first.trim()) ||
    (row.cells.length === 1 && /\s\S+\s/.test(first))
  );
}

const titlesOf = (header?: TableRow) => header?.cells.map((cell) => cell.trim());
const repeats = (row: TableRow, header?: TableRow) => row.cells.join("\n") === header?.cells.join("\n");
/** A heading matters only if it says what is to be done with the rows under it. */
const isTelling = (title = "") => actionIn(wordsOf(title)) !== "none";

/** Gathers the rows under one header after another. */
function stackedTables(grid: Grid, first: TableRow | undefined, report: Report): Table[] {
  const { rows, sheet } = grid;
  const tables: Table[] = [];
  let { title } = grid;
  let header = first;
  let open: TableRow[] | undefined;
  function add(row: TableRow): void {
    if (!open) tables.push({ title, sheet, header: titlesOf(header), rows: (open = []) });
    const isPadded = header?.cells.slice(1).some((cell) => cell.startsWith(" "));
    open.push(isPadded ? { line: row.line, cells: row.cells.map((cell) => cell.trim()) } : row);
  }
  let isAfterRemark = false;
  let isInOtherTable = false;
  for (const [index, row] of rows.entries()) {
    const previous = rows[index - 1] ?? first;
    const next = rows[index + 1];
    const isSetApart: boolean = isAfterRemark || (previous !== undefined && row.line > previous.line + 1);
    const width = header ? filledIn(header).length : (next?.cells.length ?? 0);
    isAfterRemark = false;
    // After a heading or a gap, rows with no address under a header of their own are a table of something else.
    const startsOther =
      isSetApart &&
      tables.length > 0 &&
      filledIn(row).length > 1 &&
      next?.line === row.line + 1 &&
      !hasAddress(next) &&
      row.cells.every((cell) => !/\d/.test(cell));
    isInOtherTable =
      (isInOtherTable || startsOther) && !hasAddress(row) && !standsOver(row, next, isLooselyNamed);
    if (isInOtherTable) report.add("other-table", row.line);
    else if (hasAddress(row)) add(row);
    else if (repeats(row, header)) continue;
    else if (
      !grid.isHeaded &&
      (filledIn(row).length > 1 || width < 2) &&
      standsOver(row, next, isSetApart ? isLooselyNamed : (cell) => width > 1 && isHeaderCell(cell))
    ) {
      header = row;
      open = undefined;
    } else if (isRemark(row, width, isSetApart)) {
      const text = row.cells.join(" ").trim();
      if (isTelling(text) || isTelling(title)) {
        title = text;
        open = undefined;
      }
      report.add("heading", row.line, { text });
      isAfterRemark = true;
    } else add(row);
  }
  return tables.length > 0 ? tables : [{ title, sheet, header: titlesOf(header), rows: [] }];
}

export function tablesIn(grid: Grid, report: Report): Table[] {
  const rows = grid.rows.filter(({ cells }) => cells.some((cell) => cell.trim() !== ""));
  const { header, isGuess } =
    grid.isHeaded && !hasAddress(rows[0]) ? { header: rows[0], isGuess: false } : firstHeader(rows);
  const place = header ? rows.indexOf(header) : -1;
  const above = rows.slice(0, Math.max(place, 0));
  const below = rows.slice(place + 1);
  if (place > 0)
    report.note(
      `Skipped the title above the header (${place === 1 ? "line" : "lines"} ${listOf(above.map(({ line }) => String(line)))}).`,
    );
  if (header && isGuess) report.note(`Line ${header.line} was read as the header.`);
  const own = { header: titlesOf(header), rows: below.filter((row) => !repeats(row, header)) };
  if (isOwnTable(own)) return [own];

  const titleIn = (from: number, to?: number) =>
    above.at(-1)?.cells.slice(from, to).join(" ").trim() || grid.title;
  const starts = header ? sideBySide(header, below) : [];
  if (!header || starts.length === 0)
    return stackedTables({ ...grid, title: titleIn(0), rows: below }, header, report);
  return starts.flatMap((from, index) => {
    const cut = ({ line, cells }: TableRow) => ({ line, cells: cells.slice(from, starts[index + 1]) });
    const part = below.map(cut).filter((row) => filledIn(row).length > 0);
    return stackedTables(
      { ...grid, title: titleIn(from, starts[index + 1]), rows: part },
      cut(header),
      report,
    );
  });
}
