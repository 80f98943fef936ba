import { isSuperset, setOf, setsOverlap } from "../../../core/sets/ip-set.ts";
import { addressIn, hasLength, holdsAddress } from "../../input/address-words.ts";
import { Report } from "../report.ts";
import { rangesOf } from "./read-entry.ts";
import type { Grid, TableRow } from "./table.ts";

// Tables drawn with bars: Markdown's, and those that databases and command lines print.

/** The line under a header. */
const RULE = /^[ |+:]*[-=]+[ :]*[|+][-=|+: ]*$|^ *\|[ :]*-+[ :]*$/;

const OUTSIDE = "This address is outside the tables. Move it into one, or remove it.";

const plainBars = (line: string) =>
  /[│┃─━]/.test(line)
    ? line
        .replace(/[│┃]/g, "|")
        .replace(/[─━═]/g, "-")
        .replace(/[\u2500-\u257f]/g, "+")
    : line;
const isRule = (line: string) =>
  line.length < 5000 && /^[-=|+: ]+$/.test(line) && RULE.test(line.replace(/([-= ])\1+/g, "$1"));

export function hasBarredTable(text: string): boolean {
  const lines = text.slice(0, 200_000).split("\n").map(plainBars);
  return lines.some((line, index) => lines[index - 1]?.includes("|") && isRule(line));
}

function markdownCells(line: string): string[] {
  const cells = line
    .trim()
    .replace(/^\||(?<!\\)\|$/g, "")
    .split(/(?<!\\)\|/);
  return cells.map((cell) =>
    cell
      .trim()
      .replace(/(?<!\\)(`|\*\*)(?=\S)(.{1,200}?)(?<!\\)\1/g, "$2")
      .replace(/^(?<!\\)([*_$])([\da-f.:/]+)\1$/i, "$2")
      .replace(/<br\s*\/?>/g, "\n")
      .replace(/\\([\\`*_[\]<>|&~!#$.()+/-])/g, "$1"),
  );
}

/**
 * An address in the prose is usually a host or the range around the tables' blocks. A block that is apart from them may be an entry, if it
 * starts its line or, in a list, is labelled. A list takes hosts too, so there anything that starts a line may be one.
 */
function reportProse(
  prose: ReadonlyMap<number, string>,
  grids: readonly Grid[],
  report: Report,
  isList: boolean,
): void {
  const cells = prose.size > 0 ? grids.flatMap(({ rows }) => rows.flatMap((row) => row.cells)) : [];
  const blocks = new Set(cells.flatMap((cell) => addressIn(cell) ?? []));
  const listed = setOf(rangesOf([...blocks].filter((text) => isList || hasLength(text))));
  for (const [line, text] of prose) {
    const address = addressIn(text) ?? "";
    const isFirst = holdsAddress(/^(?:(?:[-*+]|\d+\.) +)?[`*]*([^`*]*)/.exec(text)?.[1] ?? "");
    const isLabelled = /[:=][\s*`]*$/.test(text.slice(0, text.indexOf(address)).slice(-20));
    const own = setOf(rangesOf([address]));
    // What lies in a row's block, and is not that block, may be a subnet that the table lacks.
    const isKnown = isList
      ? setsOverlap(listed, own)
      : blocks.has(address) || (setsOverlap(listed, own) && !isSuperset(listed, own));
    const isApart = hasLength(address) && !isKnown;
    if (isList ? isFirst || (isLabelled && isApart) : isFirst && isApart) report.reject(line, text, OUTSIDE);
    else report.add("in-prose", line, { text: address });
  }
}

/** Each table, under its heading. An address in the prose around them is not an entry, and is said to be skipped. */
export function barredGrids(text: string, report: Report, isList: boolean): Grid[] {
  const grids: (Grid & { rows: TableRow[] })[] = [];
  const prose = new Map<number, string>();
  let title: string | undefined;
  let open: TableRow[] | undefined;
  const lines = text.split("\n");
  for (const [index, written] of lines.entries()) {
    const own = plainBars(written).trim();
    const line = index + 1;
    if (own === "" || isRule(own)) continue;
    if (own.includes("|")) {
      const isHeader =
        isRule(plainBars(lines[index + 1] ?? "").trim()) &&
        (!open || open.at(-1)?.line !== index) &&
        !(open && addressIn(own));
      if (isHeader || !open) grids.push({ rows: (open = []), title, isHeaded: true });
      open.push({ line, cells: markdownCells(own) });
      continue;
    }
    open = undefined;
    if (/^#|^\*\*|:$/.test(own)) title = own.replace(/^[#*\s]+/, "").slice(0, 100);
    if (addressIn(own)) prose.set(line, own);
  }
  reportProse(prose, grids, report, isList);
  const withAddresses = grids.filter(({ rows }) =>
    rows.some(({ cells }) => cells.some((cell) => holdsAddress(cell) || addressIn(cell))),
  );
  if (withAddresses.length > 0 && withAddresses.length < grids.length) report.add("other-table");
  return withAddresses.length > 0 ? withAddresses : grids;
}
