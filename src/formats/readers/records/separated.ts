import Papa from "papaparse";
import { fail, ok, type Result } from "../../../core/result.ts";
import { addressIn, holdsAddress, SHEET_ERROR } from "../../input/address-words.ts";
import { Report } from "../report.ts";
import { ADDRESS_HEADER, NAMES_ADDRESSES, wordsOf } from "../vocabulary.ts";
import type { TableRow } from "./table.ts";
import { breaksOf } from "./source-text.ts";
import { readJsonDocuments } from "../../json.ts";
import { hasOwnHeader } from "./own-table.ts";

const SEPARATORS = ["\t", ",", ";", "|"];
/** A first cell such as "#", "#12" or "#a0c4ff" is a header, a number or a colour. */
export const isComment = (cell: string): boolean =>
  /^\s*(#(?!([\da-f]{6}|\d*)$)|\/\/|;)/i.test(cell) && !SHEET_ERROR.test(cell);

/** The value of a cell that is JSON with an object in it, and an address. */
export function objectIn(cell: string): unknown {
  const documents = /^\[?\{\s*"/.test(cell) && addressIn(cell) ? readJsonDocuments(cell) : undefined;
  return documents?.ok ? documents.value[0] : undefined;
}

/** The separator that gives the most rows a cell of addresses alone; of equals, the one that gives the most cells. */
export function separatorOf(text: string): string | undefined {
  const declared = /^"?sep=(.)/i.exec(text)?.[1];
  if (declared && SEPARATORS.includes(declared)) return declared;
  const sample = text.slice(0, 100_000).replace(/^(#[ #].*|#?)\n/gm, "");
  const scores = SEPARATORS.map((delimiter) => {
    const rows = Papa.parse<string[]>(sample, { delimiter, newline: "\n", preview: 100 }).data;
    const isAlone = (cell: string) =>
      objectIn(cell) ?? (holdsAddress(cell) && !/[\t,;|"]|\s\p{L}/u.test(cell.trim()));
    const isHeader = (cell: string) => !/[\t,;|]/.test(cell) && ADDRESS_HEADER.test(wordsOf(cell));
    const good = rows.filter(
      (cells) => cells.length > 1 && (cells.some(isAlone) || cells.some(isHeader)),
    ).length;
    const withAddress = rows.filter((cells) =>
      cells
        .join(" ")
        .split(/[\s,;|"]+/, 200)
        .some(holdsAddress),
    ).length;
    return { delimiter, score: good * 2 > withAddress ? good * 1e6 + rows.flat().length : 0 };
  });
  return scores.filter(({ score }) => score > 0).sort((a, b) => b.score - a.score)[0]?.delimiter;
}

/** Comments of several lines, and only those that start a line: in a cell, `/*` is text. */
function withoutCommentedLines(text: string): string {
  return text.includes("/*")
    ? text.replace(/^\/\*[^]*?(?:\*\/[ \t]*$|(?![^]))/gm, (part) =>
        part.trimEnd().endsWith("*/") ? breaksOf(part) : part,
      )
    : text;
}

/** Tabs are sometimes repeated to line the columns up. Without the repeats, every row then has one width. */
function withoutPadding(rows: TableRow[]): TableRow[] {
  const widths = (some: readonly TableRow[]) =>
    new Set(
      some
        .slice(0, 200)
        .filter(({ cells }) => cells.some(holdsAddress))
        .map(({ cells }) => cells.length),
    ).size;
  const [first] = rows;
  const isWiderThanHeader =
    first &&
    !first.cells.some(holdsAddress) &&
    rows.slice(1, 200).some(({ cells }) => cells.findLastIndex(Boolean) >= first.cells.length);
  if (widths(rows) === 1 && !isWiderThanHeader && !first?.cells.slice(1, -1).includes("")) return rows;
  const packed = rows.map(({ line, cells }) => ({ line, cells: cells.filter(Boolean) }));
  const width = packed.find(({ cells }) => cells.some(holdsAddress))?.cells.length;
  return widths(packed) === 1 &&
    packed[0]?.cells.length === width &&
    (widths(rows) > 1 || isWiderThanHeader || first?.cells.length !== rows[1]?.cells.length)
    ? packed
    : rows;
}

/** A header may be written as the last comment above the rows. */
function commentedHeader(comment: TableRow | undefined, first: TableRow | undefined): TableRow[] {
  const cells =
    comment?.cells.map((cell, index) => (index === 0 ? cell.replace(/^[\s#;/]+/, "") : cell)) ?? [];
  const isOver = (cell: string, index: number) =>
    holdsAddress(first?.cells[index] ?? "") && NAMES_ADDRESSES.test(wordsOf(cell)) && cell.length < 30;
  return comment && cells.length === first?.cells.length && !cells.some(holdsAddress) && cells.some(isOver)
    ? [{ line: comment.line, cells }]
    : [];
}

export function separatedRows(text: string, delimiter: string, report: Report): Result<TableRow[]> {
  // In our own table, nothing is a comment: a network may be named anything.
  const isOwn = hasOwnHeader(text);
  const rows: TableRow[] = [];
  let next = 1;
  let broken: number | undefined;
  Papa.parse<string[]>(isOwn ? text : withoutCommentedLines(text).trimEnd(), {
    delimiter,
    newline: "\n",
    // The quick mode splits the whole text at once, which a file of blank lines makes costly.
    fastMode: false,
    step({ data: cells, errors }) {
      const line = next++;
      if (errors.some(({ type }) => type === "Quotes") && !isComment(cells[0] ?? "")) broken ??= line;
      for (const cell of cells) if (cell.includes("\n")) next += cell.split("\n").length - 1;
      if (cells.some(Boolean)) rows.push({ line, cells });
    },
  });
  if (broken)
    return fail(
      "bad-quotes",
      `Line ${broken} has a quotation mark that is not closed at the end of its cell.`,
    );
  function isSkipped({ cells, line }: TableRow): boolean {
    const [first = ""] = cells;
    if (isOwn || !isComment(first)) return line === 1 && /^sep=/i.test(first);
    if (cells.some(holdsAddress)) report.note(`Line ${line} is a comment, so it was not read.`, "comment");
    return true;
  }
  const kept = rows.filter((row) => !isSkipped(row));
  const header = kept[0] ? commentedHeader(rows[rows.indexOf(kept[0]) - 1], kept[0]) : [];
  return ok(delimiter === "\t" && !isOwn ? withoutPadding([...header, ...kept]) : [...header, ...kept]);
}
