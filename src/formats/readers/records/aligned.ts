import { firstIndexWhere, itemAt } from "../../../core/arrays.ts";
import { addressIn } from "../../input/address-words.ts";
import { ADDRESS_HEADER, NAMES_ADDRESSES, wordsOf } from "../vocabulary.ts";
import { isComment } from "./separated.ts";
import type { TableRow } from "./table.ts";

// Columns lined up with spaces, as command lines print them.

const UNDERLINE = /^[\s=-]*$/;
const CELL = /\S+(?: \S+)*/g;

export const startsOf = (line: string, pattern: RegExp): number[] =>
  Array.from(line.matchAll(pattern), ({ index }) => index);

function isHeader(line: string): boolean {
  const cells = line.match(CELL) ?? [];
  const isNamed = (cell: string) =>
    ADDRESS_HEADER.test(wordsOf(cell)) || (cell.length < 30 && NAMES_ADDRESSES.test(wordsOf(cell)));
  return !/[=:[{]/.test(line) && !addressIn(line) && cells.length > 1 && cells.some(isNamed);
}

const isUnderlined = (next = "") => /^\s*[-=]+ +[-=]/.test(next) && UNDERLINE.test(next);

/** Before its first address, the text has a header whose cells stand apart. */
export function hasAlignedHeader(text: string): boolean {
  const lines = text
    .slice(0, 8000)
    .split("\n", 60)
    .filter((line) => !isComment(line));
  const first = lines.findIndex((line) => addressIn(line));
  return lines
    .slice(0, Math.max(first, 0))
    .some((line, index) => isHeader(line) || (!UNDERLINE.test(line) && isUnderlined(lines[index + 1])));
}

/** Where cells are empty or only a space apart, each word goes to the column that it stands under. */
function cellsUnder(starts: readonly number[], line: string): string[] {
  const cells = starts.map(() => "");
  for (const { index, 0: word } of line.matchAll(/\S+/g)) {
    const columnAt = (at: number) =>
      Math.max(firstIndexWhere(0, starts.length, (column) => itemAt(starts, column) > at) - 1, 0);
    const column = columnAt(starts[columnAt(index)] === index ? index : index + (word.length >> 1));
    cells[column] = `${cells[column]} ${word}`.trim();
  }
  return cells;
}

/** Two titles may be only a space apart, where the row under them has a cell for each. */
function headerStarts(header: string, next = ""): number[] {
  const apart = startsOf(header, CELL);
  const below = startsOf(next, CELL);
  if (below.length <= apart.length) return apart;
  const wanted = new Set([...apart, ...below]);
  return startsOf(header, /\S+/g).filter((start) => wanted.has(start));
}

export function alignedRows(text: string): TableRow[] {
  const lines = text.split("\n");
  let starts: number[] = [];
  return lines.flatMap((line, index) => {
    if (UNDERLINE.test(line) || isComment(line)) return [];
    const next = lines[index + 1];
    if (isUnderlined(next)) starts = startsOf(next ?? "", /\S+/g);
    else if (isHeader(line) && (starts.length === 0 || lines[index - 1]?.trim() === ""))
      starts = headerStarts(line, next);
    const cells = line.match(CELL) ?? [];
    const isProse = cells.length === 1 && !addressIn(line) && !isUnderlined(next);
    return {
      line: index + 1,
      cells:
        isProse || starts.length === 0 || cells.length === starts.length ? cells : cellsUnder(starts, line),
    };
  });
}
