import { format, isDateFormat } from "numfmt";
import { firstIndexWhere, itemAt } from "../../../core/arrays.ts";
import { fail, ok, type Result } from "../../../core/result.ts";
import { formatCount } from "../../../core/wording.ts";
import { holdsAddress } from "../../input/address-words.ts";
import { ADDRESS_HEADER, NAMES_MASK, wordsOf } from "../vocabulary.ts";
import type { TableRow } from "./table.ts";
import { visitXml } from "./xml.ts";

// A worksheet is read cell by cell, so one distant cell costs no more than a near one.

/** What a sheet's cells refer to elsewhere in the workbook. */
export interface Shared {
  readonly strings: readonly string[];
  readonly numberFormats: readonly (string | undefined)[];
  /** The time of day zero, in milliseconds. */
  readonly epoch: number;
}

const MOST_CELLS = 10_000_000;
const DAY_MS = 86_400_000;

/** A workbook writes a character that XML lacks, and an underscore before what looks like one, as `_x000D_`. */
export function unescapeCell(text: string): string {
  return text.replace(/_x([\da-f]{4})_/gi, (_, code: string) => String.fromCharCode(parseInt(code, 16)));
}

function placeOf(reference: string): { column: number; line: number } {
  const [, letters = "", digits = ""] = /^([A-Z]*)(\d*)/.exec(reference) ?? [];
  return {
    column: [...letters].reduce((sum, letter) => sum * 26 + letter.charCodeAt(0) - 64, 0),
    line: Number(digits),
  };
}

interface Cell {
  readonly reference: string;
  readonly type: string;
  readonly style: number;
  /** Undefined if no value was saved. */
  text?: string;
  isFormula?: boolean;
}

function valueOf({ type, style, text }: Cell, { strings, numberFormats, epoch }: Shared): string {
  if (!text) return "";
  if (type === "s") return strings[Number(text)] ?? "";
  if (type === "b") return text === "1" ? "true" : "false";
  if (type !== "" && type !== "n") return unescapeCell(text);
  const pattern = numberFormats[style];
  // Digits stay ungrouped, so that counts and lengths can still be read.
  if (!pattern || /^(general|@|[#,]*0)$/i.test(pattern)) return String(Number(text));
  const date = new Date(epoch + Number(text) * DAY_MS);
  if (/[dy]/i.test(pattern) && isDateFormat(pattern) && !Number.isNaN(date.getTime()))
    return date.toISOString().slice(0, 10);
  return format(pattern, Number(text), { throws: false, invalid: text, nbsp: false }).trim();
}

type Cells = Map<number, Map<number, string>>;

/** A merged cell counts for every row that it spans. False if that is too much. */
function fillMerged(cells: Cells, merges: readonly string[]): boolean {
  const lines = [...cells.keys()].sort((a, b) => a - b);
  let filled = 0;
  for (const merge of merges) {
    const [first, last = first] = merge.split(":").map(placeOf);
    const value = first && cells.get(first.line)?.get(first.column);
    if (!first || !last || value === undefined) continue;
    for (
      let at = firstIndexWhere(0, lines.length, (index) => itemAt(lines, index) > first.line);
      at < lines.length && itemAt(lines, at) <= last.line;
      at++
    ) {
      cells.get(itemAt(lines, at))?.set(first.column, value);
      if (filled++ > MOST_CELLS) return false;
    }
  }
  return true;
}

/** A run of columns that nothing uses becomes one empty column. Undefined if the rows would still be too wide. */
function rowsOf(cells: Cells): TableRow[] | undefined {
  const used = new Set<number>();
  for (const row of cells.values()) for (const column of row.keys()) used.add(column);
  const places = new Map<number, number>();
  let place = -1;
  for (const column of [...used].sort((a, b) => a - b))
    places.set(column, (place += place < 0 || used.has(column - 1) ? 1 : 2));
  const rows: TableRow[] = [];
  let size = 0;
  for (const [line, row] of cells) {
    const own: string[] = [];
    for (const [column, value] of row) own[places.get(column) ?? 0] = value;
    if ((size += own.length) > MOST_CELLS) return undefined;
    rows.push({ line, cells: Array.from(own, (value: string | undefined) => value ?? "") });
  }
  return rows.sort((a, b) => a.line - b.line);
}

interface SheetContent {
  readonly rows: TableRow[];
  /** The cells whose formula was saved without its value. */
  readonly uncomputed: string[];
  /** One of those is in a column of addresses or masks. */
  readonly lacksAddresses: boolean;
}

export function readSheet(xml: string, shared: Shared): Result<SheetContent> {
  const cells: Cells = new Map();
  const merges: string[] = [];
  const uncomputed: { reference: string; column: number }[] = [];
  let line = 0;
  let column = 0;
  let cell: Cell = { reference: "", type: "", style: 0 };
  function open(name: string, attribute: (name: string) => string): void {
    if (name === "row") {
      line = Number(attribute("r")) || line + 1;
      column = 0;
    } else if (name === "mergeCell") merges.push(attribute("ref"));
    else if (name === "f") cell.isFormula = true;
    else if (name === "c") {
      cell = { reference: attribute("r"), type: attribute("t"), style: Number(attribute("s")) };
      column = placeOf(cell.reference).column || column + 1;
    }
  }
  visitXml(xml, open, (name, text) => {
    if ((name === "v" || name === "t") && (text !== "" || cell.type === "str"))
      cell.text = (cell.text ?? "") + text;
    if (name !== "c") return;
    if (cell.isFormula && cell.text === undefined) uncomputed.push({ reference: cell.reference, column });
    const value = valueOf(cell, shared);
    if (value !== "") cells.set(line, (cells.get(line) ?? new Map<number, string>()).set(column, value));
  });
  const isOfAddresses = (text: string) =>
    holdsAddress(text) || ADDRESS_HEADER.test(wordsOf(text)) || NAMES_MASK.test(wordsOf(text));
  const needed = new Set<number>();
  for (const row of uncomputed.length > 0 ? cells.values() : [])
    for (const [place, text] of row) if (!needed.has(place) && isOfAddresses(text)) needed.add(place);
  const rows = fillMerged(cells, merges) ? rowsOf(cells) : undefined;
  if (!rows)
    return fail("too-many-cells", `A sheet has more than the limit of ${formatCount(MOST_CELLS)} cells.`);
  const lacksAddresses = uncomputed.some((own) => needed.has(own.column));
  return ok({ rows, uncomputed: uncomputed.map(({ reference }) => reference), lacksAddresses });
}
