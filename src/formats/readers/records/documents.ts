import { LIMITS } from "../../../core/limits.ts";
import { ok, type Result } from "../../../core/result.ts";
import { addressIn } from "../../input/address-words.ts";
import { isRecord } from "../../json.ts";
import { lineFinder } from "./line-finder.ts";
import { TOO_MANY_ENTRIES, type Report } from "../report.ts";
import {
  actionOfName,
  ADDRESS_HEADER,
  ignoreReasonOf,
  NAMES_ACTION,
  NAMES_ADDRESSES,
  NAMES_COLLECTION,
  NAMES_FIRST,
  NAMES_LAST,
  NAMES_MASK,
  remembered,
  sideIn,
  wordsOf,
} from "../vocabulary.ts";
import {
  asBlock,
  holdsActions,
  holdsAddresses,
  isScalar,
  simplified,
  startsWithAddress,
} from "./document-values.ts";
import { ANY_NAME, KEY, type KeyPath, type Table, type TableRow } from "./table.ts";
import { plural } from "../../../core/wording.ts";

// Every object that holds addresses is a record. Its columns are its own values, its key if it is in a map, and the values
// of the objects around it. Records at one path make a table.

interface Cell extends KeyPath {
  readonly text: string;
}

interface OpenTable extends Table {
  readonly header: string[];
  readonly paths: KeyPath[];
  readonly rows: TableRow[];
  /** The place of each column, by its name or, if it is of an enclosing object, by its whole path. */
  readonly places: Map<string, number>;
}

/** Where an object stands. */
interface Position {
  readonly keys: readonly string[];
  /** The number of lists and maps that it is in. */
  readonly depth: number;
  /** What the objects around it say, the nearest first. */
  readonly around: readonly Cell[];
  readonly parent?: TableRow;
}

const MOST_INHERITED = 40;
const MOST_COLUMNS = 500;
const ZONE = /^([a-z]{2}(-[a-z]+)+-\d[a-z]|[a-z]+-[a-z]+\d-[a-z]|(az)?-?[a-f\d])$/i;

const NAMES_RULE_PART = new RegExp(`${NAMES_ACTION.source}|^(is )?(en|dis)abled?$|^(status|state)$`);

const namesMask = remembered((name) => NAMES_MASK.test(name.toLowerCase()));
const isLeaf = (value: unknown) => isScalar(value) || (Array.isArray(value) && value.every(isScalar));
const isRuleWord = (key: string) =>
  sideIn(wordsOf(key)) ?? (actionOfName(key) !== "none" || NAMES_FIRST.test(key) || NAMES_LAST.test(key));

/** Whether the keys of what holds addresses in an object are names that its author chose, as in `subnets = { web = … }`. */
function isMap(
  entries: readonly (readonly [string, unknown])[],
  keys: readonly string[],
  size: number,
): boolean {
  if (entries.every(([key]) => isRuleWord(key)) || entries.some(([key]) => ADDRESS_HEADER.test(wordsOf(key))))
    return false;
  if (NAMES_COLLECTION.test(wordsOf(keys.at(-1) ?? "")) || entries.every(([key]) => ZONE.test(key)))
    return true;
  const isFieldName = (key: string) => NAMES_ADDRESSES.test(wordsOf(key)) || ignoreReasonOf(wordsOf(key));
  if (entries.every(([, value]) => isLeaf(value)))
    return keys.at(-1) === ANY_NAME && entries.length === size && !entries.some(([key]) => isFieldName(key));
  const shapeOf = ([, value]: readonly [string, unknown]) =>
    isRecord(value) && Object.keys(value).find((key) => holdsAddresses(value[key], key));
  const shapes = new Set(entries.map(shapeOf));
  return (
    entries.length > 1 &&
    shapes.size === 1 &&
    !shapes.has(false) &&
    !entries.some(([key]) => /^(vpc|vnet|network)$/.test(key))
  );
}

/** The cells for a value that is no record: one, or one for each value in an object. */
function addCells(
  cells: Cell[],
  value: unknown,
  keys: readonly string[],
  name: string,
  depth: number,
): Cell[] {
  if (isRecord(value) && Object.keys(value).length > 0) {
    for (const [key, item] of Object.entries(value))
      addCells(cells, simplified(item, key), [...keys, key], `${name}.${key}`, depth);
    return cells;
  }
  if (value === null || value === undefined) return cells;
  const items: readonly unknown[] = Array.isArray(value) ? value : [value];
  const key = keys.findLast((own) => own !== ANY_NAME) ?? "";
  const hasAddresses = items.some(
    (item) => typeof item === "string" && (key === "" || startsWithAddress(item, key)),
  );
  const text = isRecord(value)
    ? "yes"
    : isLeaf(value)
      ? items.join("\n")
      : JSON.stringify(value).slice(0, 200);
  const hasActions = items.some(isRecord) && holdsActions(items);
  if (items.length > 0) cells.push({ keys, name, depth, hasAddresses, hasActions, text });
  return cells;
}

class Flattener {
  readonly tables = new Map<string, OpenTable>();
  readonly #lineOf: (value: string) => number | undefined;
  readonly emptyCounts = new Map<string, number>();
  count = 0;

  constructor(text: string) {
    this.#lineOf = lineFinder(text);
  }

  #addRow(own: readonly Cell[], { keys, depth, around, parent }: Position): TableRow {
    const title = keys.join(".");
    // Records that give their addresses in different ways need different mappings.
    const telling = own.filter(({ name, hasAddresses }) => hasAddresses || namesMask(name));
    const shape = [title, ...telling.map(({ name }) => name).sort()].join("\n");
    const table: OpenTable = this.tables.get(shape) ?? {
      title,
      depth,
      header: [],
      paths: [],
      rows: [],
      places: new Map(),
    };
    this.tables.set(shape, table);
    const cells: string[] = [];
    for (const [index, cell] of own.concat(around).entries()) {
      const name = index < own.length ? cell.name : `\n${cell.keys.join(".")}`;
      const place = table.places.get(name) ?? table.paths.length;
      if (place >= MOST_COLUMNS && !cell.hasAddresses) continue;
      if (place === table.paths.length) table.places.set(name, table.header.push(cell.keys.join(".")) - 1);
      if (cell.hasAddresses || cell.hasActions || !table.paths[place]) table.paths[place] = cell;
      while (cells.length < place) cells.push("");
      cells[place] = cell.text;
    }
    const first = (own.find(({ hasAddresses }) => hasAddresses) ?? own[0])?.text ?? "";
    const line =
      this.#lineOf(addressIn(first)?.split("/")[0] ?? first.replace(/^\$\{|\}$/g, "").slice(0, 20)) ?? 1;
    const row = { line, cells, parent };
    table.rows.push(row);
    this.count++;
    return row;
  }

  #readEntry(key: string, value: unknown, position: Position): void {
    const keys = [...position.keys, ANY_NAME];
    const depth = position.depth + 1;
    if (startsWithAddress(key, "")) {
      const block = /\.0$/.test(key) && Number(value) < 31 ? asBlock(key, value) : undefined;
      const details = isRecord(value) ? value : block ? {} : { value };
      return this.#readObject({ [KEY]: block ?? key, ...details }, { ...position, keys, depth });
    }
    const name = { keys: [...keys, KEY], name: KEY, depth, hasAddresses: false, text: key };
    this.read(value, { ...position, keys, depth, around: [name, ...position.around] });
  }

  #readObject(object: Record<string, unknown>, position: Position): void {
    const entries = Object.entries(object).map(([key, value]) => [key, simplified(value, key)] as const);
    const holders = entries.filter(
      ([key, value]) => startsWithAddress(key, "") || holdsAddresses(value, key),
    );
    if (holders.length === 0) return;
    // What has an action or a switch is a rule, whatever it stands in.
    const isRule =
      entries.some(([key, value]) => isScalar(value) && NAMES_RULE_PART.test(wordsOf(key))) ||
      (!holders.some(([, value]) => holdsActions(value)) &&
        entries.some(([, value]) => !isScalar(value) && holdsActions(value)));
    const areNames = !isRule && isMap(holders, position.keys, entries.length);
    const isEntry = (key: string) => areNames || startsWithAddress(key, "");
    const inner = new Map(holders.filter(([key, value]) => isEntry(key) || !isLeaf(value)));
    const own: Cell[] = [];
    for (const [key, value] of entries)
      if (!inner.has(key)) addCells(own, value, [...position.keys, key], key, position.depth);
    const parent = inner.size < holders.length ? this.#addRow(own, position) : position.parent;
    if (inner.size === 0) return;
    const passed = areNames ? [] : own.filter(({ hasAddresses, text }) => !hasAddresses && !addressIn(text));
    const around = [...passed.slice(0, MOST_INHERITED), ...position.around].slice(0, 2 * MOST_INHERITED);
    for (const [key, value] of inner)
      if (isEntry(key)) this.#readEntry(key, value, { ...position, around, parent });
      else this.read(value, { ...position, keys: [...position.keys, key], around, parent });
  }

  read(value: unknown, position: Position): void {
    if (this.count > LIMITS.entries) return;
    if (isRecord(value)) return this.#readObject(value, position);
    const items = [value].flat();
    const scalars = items.filter(isScalar);
    if (
      holdsAddresses(scalars, position.keys.findLast((key) => key !== ANY_NAME) ?? "") ||
      (position.keys.length === 0 && scalars.length > 0)
    )
      this.#addRow(addCells([], scalars, position.keys, "", position.depth), position);
    const deeper = { ...position, depth: position.depth + 1 };
    // A list may be the parts of one rule: `[{ cidr }, { action }]`.
    const empty = items.filter((item) => isRecord(item) && !holdsAddresses(item, ""));
    const actions = empty.filter(holdsActions);
    const title = position.keys.join(".");
    this.emptyCounts.set(title, (this.emptyCounts.get(title) ?? 0) + empty.length);
    const around = [...addCells([], actions, position.keys, "", position.depth), ...position.around];
    for (const item of items)
      if (isRecord(item) && this.count <= LIMITS.entries)
        this.#readObject(item, actions.length > 0 && !holdsActions(item) ? { ...deeper, around } : deeper);
  }
}

/** The records of parsed JSON, YAML or HCL. `text` is what it was parsed from, to find their lines. */
export function tablesOfDocuments(documents: readonly unknown[], text: string): Result<Table[]> {
  const flattener = new Flattener(text);
  for (const document of documents)
    flattener.read(simplified(document, ""), { keys: [], depth: 0, around: [] });
  if (flattener.count > LIMITS.entries) return TOO_MANY_ENTRIES;
  const { tables, emptyCounts } = flattener;
  return ok(
    Array.from(tables.values(), (table) => ({ ...table, emptyCount: emptyCounts.get(table.title ?? "") })),
  );
}

export function noteEmptyItems({ emptyCount = 0, title }: Table, report: Report): void {
  if (emptyCount > 0)
    report.add("empty-items", undefined, { count: plural(emptyCount, "item"), column: title || "the list" });
}
