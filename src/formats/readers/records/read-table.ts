import { LIMITS } from "../../../core/limits.ts";
import { mapResult, ok, type Result } from "../../../core/result.ts";
import { holdsAddress } from "../../input/address-words.ts";
import { Report, TOO_MANY_ENTRIES } from "../report.ts";
import { alignedRows, hasAlignedHeader } from "./aligned.ts";
import { tablesOfDocuments } from "./documents.ts";
import { tablesIn } from "./find-tables.ts";
import { barredGrids, hasBarredTable } from "./markdown.ts";
import { objectIn, separatedRows, separatorOf } from "./separated.ts";
import type { Grid, Table, TableRow } from "./table.ts";

/** A count that is quick enough to refuse a huge table before it is parsed. Comments do not count. */
export function hasMoreAddressLines(text: string, most: number): boolean {
  const addressLine = /^[^#;/\n][^\n]*?(?:\.\d{1,3}\.\d|::)/gm;
  let count = 0;
  while (count <= most && addressLine.test(text)) count++;
  return count > most;
}

/** The text is laid out in columns. */
export function isTabular(text: string): boolean {
  return hasBarredTable(text) || separatorOf(text) !== undefined || hasAlignedHeader(text);
}

function gridsOf(text: string, report: Report, isList: boolean): Result<Grid[]> {
  if (hasMoreAddressLines(text, LIMITS.entries)) return TOO_MANY_ENTRIES;
  if (hasBarredTable(text)) return ok(barredGrids(text, report, isList));
  const separator = separatorOf(text);
  if (!separator && hasAlignedHeader(text)) return ok([{ rows: alignedRows(text) }]);
  return mapResult(separatedRows(text, separator ?? ",", report), (rows) => [{ rows }]);
}

/** The tables in some text (CSV with any separator, Markdown, aligned columns) or a workbook's bytes. */
export async function readTable(
  content: string | Uint8Array,
  report: Report,
  isList: boolean,
): Promise<Result<Table[]>> {
  const grids =
    typeof content === "string"
      ? gridsOf(content, report, isList)
      : (await import("./read-workbook.ts")).readWorkbook(content, report);
  if (!grids.ok) return grids;
  const tables = grids.value.flatMap((grid) => tablesIn(grid, report));
  const [{ header, rows } = { rows: [] }, another] = tables;
  // Where the addresses are only inside JSON, the rows are the records of a document.
  const has = (test: (cell: string) => unknown) => rows.some(({ cells }) => cells.some(test));
  if (
    header &&
    !another &&
    typeof content === "string" &&
    !has((cell) => !objectIn(cell) && holdsAddress(cell)) &&
    has(objectIn)
  ) {
    const recordOf = ({ cells }: TableRow) =>
      Object.fromEntries(cells.map((cell, index) => [header[index] || index + 1, objectIn(cell) ?? cell]));
    return tablesOfDocuments([rows.map(recordOf)], content);
  }
  return tables.reduce((sum, { rows }) => sum + rows.length, 0) > LIMITS.entries
    ? TOO_MANY_ENTRIES
    : ok(tables);
}
