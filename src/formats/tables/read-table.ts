import Papa from "papaparse";
import { LIMITS } from "../../core/limits.ts";
import { fail, mapResult, ok, type Result } from "../../core/result.ts";
import { splitLine, withoutBlockComments } from "../lists/split-line.ts";
import { Report, TOO_MANY_ENTRIES } from "../problems.ts";
import { ADDRESS_HEADER, hasHeader, headerWords } from "../vocabulary.ts";
import { holdsAddress, toTable, type Table, type TableRow } from "./table.ts";

const SEPARATORS = ["\t", ",", ";", "|"];
/** A first cell such as "#", "#12" or "#a0c4ff" is a header, a number or a colour. */
const COMMENT = /^\s*(#(?!([\da-f]{6}|\d*)$)|\/\/|;)/i;
/** In our own table, nothing is a comment: a network may be named anything. */
const OWN_HEADER = /^.*\bKind\b.*\bCIDR\b/;

/** The separator that gives the most rows a cell of addresses alone; of equals, the one that gives the most cells. */
function separatorOf(text: string): string | undefined {
  const declared = /^"?sep=(.)/i.exec(text)?.[1];
  if (declared && SEPARATORS.includes(declared)) return declared;
  const scores = SEPARATORS.map((delimiter) => {
    const rows = Papa.parse<string[]>(text.slice(0, 50_000), { delimiter, newline: "\n", preview: 100 }).data;
    const isAlone = (cell: string) => holdsAddress(cell) && !/[\t,;|"]|\s\p{L}/u.test(cell.trim());
    const isHeader = (cell: string) => !/[\t,;|]/.test(cell) && ADDRESS_HEADER.test(headerWords(cell));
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

function separatedRows(text: string, delimiter: string, report: Report): Result<TableRow[]> {
  const isOwn = OWN_HEADER.test(text.slice(0, 300));
  const { data, errors } = Papa.parse<string[]>(isOwn ? text : withoutBlockComments(text), {
    delimiter,
    newline: "\n",
  });
  let next = 1;
  const rows = data.map((cells) => {
    const line = next++;
    for (const cell of cells) if (cell.includes("\n")) next += cell.split("\n").length - 1;
    return { line, cells };
  });
  const broken = errors.find(({ type }) => type === "Quotes");
  if (broken)
    return fail(
      "bad-quotes",
      `Line ${rows[broken.row ?? 0]?.line ?? 1} has a quotation mark that is not closed at the end of its cell.`,
    );
  function isComment({ cells, line }: TableRow): boolean {
    const [first = ""] = cells;
    if (isOwn || !COMMENT.test(first)) return line === 1 && /^sep=/i.test(first);
    if (cells.some(holdsAddress)) report.note(`Line ${line} is a comment, so it was not read.`, "comment");
    return true;
  }
  return ok(rows.filter((row) => !isComment(row)));
}

function markdownCells(line: string): string[] {
  if (/^[\s|:-]*$/.test(line)) return [];
  const cells = line
    .trim()
    .replace(/^\||(?<!\\)\|$/g, "")
    .split(/(?<!\\)\|/);
  return cells.map((cell) =>
    cell
      .trim()
      .replace(/^(`|\*\*)(.*)\1$/, "$2")
      .replace(/<br\s*\/?>/g, "\n")
      .replace(/\\([\\`*_[\]<>|&~!#$])/g, "$1"),
  );
}

/** A plain list: each address, and the words or the comment beside it as its name. */
function listRows(lines: readonly string[]): TableRow[] {
  return lines.flatMap((text, index) => {
    const { entries, words, key, comment } = splitLine(text);
    const [only] = entries;
    const beside =
      entries.length === 1 && only && text.includes(only) && !comment
        ? text.replace(only, " ").replace(/^[\s\-:=,;"'*]+|[\s\-:=,;"']+$/g, "")
        : undefined;
    const name = beside ?? ([key ?? "", ...words].join(" ").trim() || comment);
    const rows =
      entries.length > 0
        ? entries.map((entry) => [entry, entries.length > 1 && key ? "" : name])
        : [[words.join(" ")]];
    return rows.map((cells) => ({ line: index + 1, cells }));
  });
}

/** A count that is quick enough to refuse a huge table before it is parsed. Comments do not count. */
export function hasMoreAddressLines(text: string, most: number): boolean {
  const addressLine = /^[^#;/\n][^\n]*?(?:\.\d{1,3}\.\d|::)/gm;
  let count = 0;
  while (count <= most && addressLine.test(text)) count++;
  return count > most;
}

function gridOf(text: string, report: Report): Result<TableRow[]> {
  if (hasMoreAddressLines(text, LIMITS.entries)) return TOO_MANY_ENTRIES;
  const byLine = (cellsOf: (line: string) => string[]) =>
    ok(text.split("\n").map((line, index) => ({ line: index + 1, cells: cellsOf(line) })));
  if (/^ *\|? *:?-{2,}:? *\||^ *\| *:?-+:? *\|/m.test(text.slice(0, 4000))) return byLine(markdownCells);
  const separator = separatorOf(text);
  if (separator) return separatedRows(text, separator, report);
  const isAligned = hasHeader(text) && /^\S.* {2,}\S/m.test(text.slice(0, 4000));
  return isAligned
    ? byLine((line) => (/^[\s=-]*$/.test(line) || COMMENT.test(line) ? [] : line.trim().split(/ {2,}/)))
    : ok(listRows(withoutBlockComments(text).split("\n")));
}

/** The tables in some text (CSV with any separator, Markdown, aligned columns, a plain list) or a workbook's bytes. */
export async function readTable(content: string | Uint8Array, report: Report): Promise<Result<Table[]>> {
  const grids =
    typeof content === "string"
      ? mapResult(gridOf(content, report), (grid) => [grid])
      : await (await import("./read-workbook.ts")).readWorkbook(content, report);
  if (!grids.ok) return grids;
  const tables = grids.value.map((grid) => toTable(grid, report));
  return tables.reduce((sum, { rows }) => sum + rows.length, 0) > LIMITS.entries
    ? TOO_MANY_ENTRIES
    : ok(tables);
}
