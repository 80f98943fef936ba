import { mapResult, type Result } from "../../../core/result.ts";
import { isSuperset, setOf } from "../../../core/sets/ip-set.ts";
import { excerpt, listOf } from "../../../core/wording.ts";
import { addressIn, hasLength, holdsAddress, isLoneMask } from "../../input/address-words.ts";
import { withChoices } from "../mapping/choices.ts";
import { isOwnTable } from "../records/own-table.ts";
import { proposeListMappings } from "../mapping/propose-list.ts";
import type { Column, Mapping, MappingChoices, Role } from "../roles.ts";
import { entriesInRow, extentsOf, ignoreReasonOfRow, type RowEntry } from "../mapping/row-entries.ts";
import { KEY, type Table, type TableRow } from "../records/table.ts";
import {
  actionOfCell,
  ANY_ADDRESS,
  NAMES_ACTION,
  flagOf,
  isSwitchedOff,
  NAMES_BLOCKS,
  sideIn,
  wordsOf,
  type Action,
  type Side,
  actionOfName,
} from "../vocabulary.ts";
import { lineFinder } from "../records/line-finder.ts";
import type { ListSource } from "./list-reader.ts";
import type { Entry, ListSink } from "./list-sink.ts";
import { rangesOf } from "../records/read-entry.ts";
import { addRoute } from "./routes.ts";
import { splitLine, textsOf } from "../records/split-line.ts";
import { itemAt } from "../../../core/arrays.ts";
import type { Place } from "../report.ts";
import { noteEmptyItems } from "../records/documents.ts";

/** A table with its mapping, and what follows from the two. */
interface MappedTable extends Table, Omit<Mapping, "rows"> {
  readonly extents: ReadonlyMap<number, number>;
  readonly list?: string;
  /** Tags and groups that rules give in place of addresses. They have their note already. */
  readonly names?: ReadonlySet<string>;
  readonly isOwn: boolean;
  /** In a DHCP server's table it is the service that is off, not the block. */
  readonly isDhcp: boolean;
  /** Its rows are rules, even if they have no action. */
  readonly hasPorts: boolean;
  /** In a document, the values of one record stand on several lines. */
  readonly placeOf: (text: string, row: TableRow) => Place;
}

/** What the other cells of a row say of its entries. */
interface Rule {
  action: Action;
  word: string;
  side?: Side;
  isOff?: boolean;
}

/** Accounts for the addresses in a row that are not its entries. */
function placeOthers(
  row: TableRow,
  entries: readonly RowEntry[],
  { action, word }: Rule,
  table: MappedTable,
  sink: ListSink,
): void {
  const { columns } = table;
  const areHosts = entries.length > 0 && entries.every(({ text }) => !/[/ -]/.test(text));
  const areIgnored = entries.every(({ column }) => columns[column]?.ignoreReason);
  for (const [index, { role, title, words, ignoreReason }] of columns.entries()) {
    const cell = ["extra", "range", "unknown"].includes(role) ? (row.cells[index]?.trim() ?? "") : "";
    const address = cell.length > 2 ? addressIn(cell) : undefined;
    if (!address || ignoreReason === "a mask" || isLoneMask(cell.split(/[\s/]/)[0] ?? "")) continue;
    const column = title || `column ${index + 1}`;
    sink.moveTo(table.placeOf(address, row), cell);
    const skip = (reason: string) =>
      sink.report.add("skipped-column", sink.line, { text: address, column, reason });
    const isInText = !holdsAddress(cell.replace(/^[['"]+/, ""));
    const texts = () => textsOf(splitLine(cell.replaceAll("\n", ",")), true);
    // The block may be what the row is about, and the address that was taken only its gateway.
    const mayBeEntry = table.paths
      ? !ignoreReason && isInText && !cell.includes("://")
      : areHosts && (areIgnored || (!ignoreReason && NAMES_BLOCKS.test(words) && isInText));
    if (role === "range") skip("the range around its row's block");
    else if (mayBeEntry && hasLength(address))
      sink.reject("This value holds more than its block, so the entry cannot be told.");
    else if (role === "extra" && (isInText || ignoreReason === "a version number"))
      skip(ignoreReason ?? "part of a remark");
    else if (role === "extra" && ignoreReason)
      for (const text of texts()) sink.skipUnlessAlone(text, ignoreReason, { action, word }, column);
    else if (
      rangesOf(texts()).length === texts().length &&
      isSuperset(setOf(rangesOf(entries.map(({ text }) => text))), setOf(rangesOf(texts())))
    )
      skip("part of its row's block");
    else
      sink.reject(
        `Cannot tell what the addresses under “${excerpt(column)}” are for. Choose a role for that column (--column).`,
      );
  }
}

/** Two cells that disagree make the action unknown. */
function ruleOf({ cells }: TableRow, { columns, paths, isDhcp }: MappedTable): Rule {
  const rule: Rule = { action: "none", word: "" };
  let blank: string | undefined;
  for (const [index, { role, words, title }] of columns.entries()) {
    const cell = cells[index]?.trim() ?? "";
    if (cell === "" && role === "verdict" && NAMES_ACTION.test(words)) blank ??= title;
    if (cell === "" || role === "skip" || role === "cidr") continue;
    const isOff = !isDhcp && isSwitchedOff(words, cell);
    // A switch at the top of a document may be of anything in it.
    const isInDoubt = isOff && paths?.[index]?.keys.length === 1 && paths[index].depth === 0;
    rule.isOff ||= isOff && !isInDoubt;
    if (/^(is )?egress$/.test(words)) rule.side ??= flagOf(cell) ? "destination" : "source";
    else if (/^(direction|type)$/.test(words)) rule.side ??= sideIn(wordsOf(cell));
    if (role !== "verdict" && !isInDoubt) continue;
    const said = title.endsWith(KEY) ? actionOfName(cell) : actionOfCell(words, cell);
    const action = isInDoubt ? "unknown" : said;
    if (action === "none" || action === rule.action) continue;
    rule.action = rule.action === "none" ? action : "unknown";
    rule.word = flagOf(cell) === undefined && !cell.startsWith("[") ? cell : `${title}: ${cell}`;
  }
  // Other rows say what to do, so this one cannot be taken to permit.
  return blank && rule.action === "none" ? { ...rule, action: "unknown", word: `${blank}: (empty)` } : rule;
}

function readRow(row: TableRow, table: MappedTable, sink: ListSink): void {
  const { cells, line } = row;
  const { columns, paths, isOwn, list } = table;
  const cellsWhere = (test: (column: Column) => boolean) =>
    cells.filter((cell, index) => cell.trim() !== "" && columns[index] && test(columns[index]));
  const cellsOf = (...roles: Role[]) => cellsWhere(({ role }) => roles.includes(role));
  const whole = (paths ? cellsOf("cidr") : cells.filter(Boolean)).join(" ");
  const rule = ruleOf(row, table);
  sink.moveTo(line, whole);
  if (rule.isOff) return sink.skip(addressIn(whole) ?? whole, "disabled");
  const found = entriesInRow(cells, columns, table.extents);
  if (!found.ok) return sink.reject(found.error.message);
  const entries = found.value.filter(({ text }) => !table.names?.has(text));
  if (entries.length === 0 && !paths) {
    // A VLAN may have no subnet; but a mask with nothing beside it has lost its address.
    const hasExtentAlone = cellsOf("cidr").length === 0 && cellsOf("mask", "last", "count").length > 0;
    const isMeant = isOwn || (!hasExtentAlone && !addressIn(whole) && cells.length === columns.length);
    return isMeant ? sink.report.add("no-address", line) : sink.reject("There is no address in this row.");
  }
  if (
    cellsOf("unknown").some((cell) => /^\d+$/.test(cell.trim())) &&
    entries.some(({ text }) => !/[/-]/.test(text))
  )
    return sink.reject(
      "Cannot tell whether its size is a prefix length, a number of addresses or a number of hosts.",
    );
  if (!isOwn) placeOthers(row, entries, rule, table, sink);

  function actionOf({ action, word = "", column }: RowEntry): Rule {
    const { action: titled = "none", title = "" } = columns[column] ?? {};
    if (action !== "none") return { action, word };
    return titled === "none" || (titled === "permit" && rule.action !== "none")
      ? rule
      : { action: titled, word: title };
  }
  // An exception beside other entries is taken out of them alone.
  const holes = entries.filter((entry) => actionOf(entry).action === "except");
  const isLocal = holes.length > 0 && holes.length < entries.length;
  const without = isLocal ? setOf(rangesOf(holes.map(({ text }) => text))) : undefined;
  const label = paths
    ? cellsWhere(({ words, role }) => role !== "cidr" && /^(name|key|description|value)$/.test(words))[0]
    : (isOwn ? cellsOf("network", "name", "note") : cellsOf("extra", "verdict", "range")).join(" · ");
  for (const entry of entries) {
    const { text, column } = entry;
    const { action, word } = actionOf(entry);
    const side = columns[column]?.side ?? rule.side;
    const own: Entry = { label: label ?? paths?.[column]?.name, without, list, side, action, word };
    const reason = paths ? undefined : ignoreReasonOfRow(cells, columns, entry);
    sink.moveTo(entries.length > 1 ? table.placeOf(text, row) : line, text);
    if (action === "except") sink.report.add("subtracted", sink.line, { text, word });
    if (action === "except" && isLocal && rangesOf([text]).length > 0) continue;
    if (action === "except" && columns[column]?.words.startsWith("not "))
      sink.reject("A rule for everything but some addresses is not a list.");
    else if (reason) sink.skip(text, reason);
    else if (side && ANY_ADDRESS.test(text) && action !== "unknown")
      sink.addAny([text.endsWith("6") ? 6 : 4], own);
    else if (table.isRoutes) addRoute(sink, text, own);
    else if (side || table.hasPorts || rule.action !== "none" || entry.action !== "none")
      sink.addUnlessAny(text, own);
    else sink.add(text, own);
  }
}

/** Reads records as a list, by the mapping that is proposed for them and what the user has changed of it. */
export function readRecords(
  tables: readonly Table[],
  text: string,
  sink: ListSink,
  choices: MappingChoices,
  names?: ReadonlySet<string>,
): Result<ListSource> {
  const lineOf = lineFinder(text);
  return mapResult(withChoices(proposeListMappings(tables), choices, "extra"), (mappings) => {
    for (const [index, table] of tables.entries()) {
      const { paths } = table;
      const { columns, isRoutes } = itemAt(mappings, index);
      const titles = columns.flatMap(({ role, title, side }) =>
        role === "cidr" && title && !side ? `“${excerpt(title)}”` : [],
      );
      if (titles.length > 1 && !paths)
        sink.report.note(`Entries were taken from ${listOf(titles, 4)}.`, "columns");
      noteEmptyItems(table, sink.report);
      const mapped: MappedTable = {
        ...table,
        columns,
        isRoutes,
        names,
        extents: extentsOf(columns),
        list: paths || tables.length === 1 ? undefined : (table.title ?? table.sheet),
        isOwn: isOwnTable(table),
        isDhcp: !paths && columns.some(({ words }) => /dhcp|lease/.test(words)),
        hasPorts: table.depth !== 0 && columns.some(({ words }) => /\b(ports?|protocol)$/.test(words)),
        placeOf: (own, { line }) =>
          paths ? () => lineOf(addressIn(own)?.split("/")[0] ?? own) ?? line : line,
      };
      for (const row of table.rows) if (!sink.isFull) readRow(row, mapped, sink);
    }
    return { tables: mappings.map(({ columns }) => columns) };
  });
}
