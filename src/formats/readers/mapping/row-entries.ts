import { maxValue, type Version } from "../../../core/ip/address.ts";
import { formatValue } from "../../../core/ip/format-address.ts";
import { parseCidr, parseLength } from "../../../core/ip/parse-prefix.ts";
import { fail, ok, type Result } from "../../../core/result.ts";
import { plainText } from "../../input/mapped-text.ts";
import { addressIn, holdsAddress, isVariable } from "../../input/address-words.ts";
import { readPlainLine, type PlainEntry } from "../records/plain-line.ts";
import { splitLine } from "../records/split-line.ts";
import { ignoreReasonOf, NAMES_ADDRESSES, wordsOf, type IgnoreReason } from "../vocabulary.ts";
import { isSlashed } from "./profile.ts";
import type { Column, Role } from "../roles.ts";
import { isPlaceholder } from "../records/table.ts";
import { rangeFrom } from "../records/read-entry.ts";

export interface RowEntry extends PlainEntry {
  readonly column: number;
}

const SIMPLE = /^[\da-f.:/]+$/i;
/** A length, a mask, the end of a range, or a wildcard for an octet. */
const HAS_OWN_EXTENT = /(?<![:/])\/|::\/|[ -]|\.[*x]/i;

const fault = (message: string) => fail("bad-row", message);

function entriesInCell(cell: string): Result<PlainEntry[]> {
  if (SIMPLE.test(cell)) return ok([{ text: cell, action: "none" }]);
  if (/\/\d+ ?\(?[×x*] ?\d/.test(cell)) return fault("This stands for several blocks. Write each of them.");
  const entries: PlainEntry[] = [];
  for (const part of cell
    .split(/[;\n]/)
    .map((own) => own.trim())
    .filter((own) => own !== "" && !isPlaceholder(own))) {
    const parts = SIMPLE.test(part) || isVariable(part) ? undefined : splitLine(part);
    const own = parts?.tokens.some(({ isAddress }) => isAddress)
      ? readPlainLine(parts)
      : ok<PlainEntry[]>([{ text: part, action: "none" }]);
    if (!own.ok) return own;
    for (const entry of own.value) if (!entry.ignoreReason || own.value.length === 1) entries.push(entry);
    // In a list of them, anything else is a mistyped one.
    if (parts && part.includes(",") && own.value[0]?.text !== part)
      for (const item of part.split(","))
        if (/^\s*[^\s()]+\s*$/.test(item) && !addressIn(item) && !holdsAddress(item))
          entries.push({ text: item.trim(), action: "none" });
  }
  return ok(entries);
}

/** A mask or a length as it follows an address. A cell that gives both must agree with itself. */
function maskSuffix(cell: string): string {
  const hex = /^(?:0x)?(f[\da-f]{7})$/i.exec(cell)?.[1];
  if (hex) return `/${formatValue(4, BigInt(`0x${hex}`))}`;
  const dotted = /\d+\.\d+\.\d+\.\d+/.exec(cell.slice(0, 50))?.[0];
  const length = /^[\s(=/-]*(\d{1,3})(?:\.0+| ?bits?)?[\s()=-]*$/.exec(
    cell
      .slice(0, 50)
      .replace(dotted ?? "", "")
      .replace(/\([\d,]+ \p{L}[^)]*\)$/u, ""),
  )?.[1];
  const parsed = dotted && length ? parseLength(dotted, 4) : undefined;
  if (parsed && (!parsed.ok || parsed.value !== Number(length))) return `/${cell}`;
  // After a space, 0.0.0.0 is read as a wildcard; after a slash it would be /0.
  return length ? `/${length}` : cell.startsWith("0.") ? ` ${cell}` : `/${cell}`;
}

/** Ranges in registries' tables are written as whole numbers. */
function dotted(cell: string, version: Version): string {
  return /^\d{1,39}$/.test(cell) && BigInt(cell) <= maxValue(version)
    ? formatValue(version, BigInt(cell))
    : cell;
}

function withExtent(address: string, role: Role, cell: string): string {
  if (role === "mask") return address + maskSuffix(cell);
  if (role === "last") {
    const version = /^\d{1,39}$/.test(cell) && BigInt(cell) > maxValue(4) ? 6 : 4;
    return /^\d+$/.test(address)
      ? `${dotted(address, version)}-${dotted(cell, version)}`
      : `${address}-${cell.replace(/^\./, "")}`;
  }
  const range = rangeFrom(address, cell);
  return range ? `${address}-${formatValue(range.version, range.last)}` : `${address}/${cell}`;
}

/** Whether an IPv4 block has the length that a mask cell gives. Undefined if either is something else. */
export function agreesWithMask(block: string, cell: string): boolean | undefined {
  const own = block.includes("/") && !block.includes(":") ? parseCidr(block) : undefined;
  if (!own?.ok) return undefined;
  const length = parseLength(maskSuffix(cell).slice(1), 4);
  if (!length.ok) return undefined;
  // All ones and all zeros are each other's wildcard.
  return (
    length.value === own.value.length ||
    (cell.includes(".") && Math.abs(length.value - own.value.length) === 32)
  );
}

/** For each column of entries, the column that says how far they reach. One such column serves one of entries. */
export function extentsOf(columns: readonly Column[]): Map<number, number> {
  const extents = new Map<number, number>();
  const entries = [...columns.keys()].filter((index) => columns[index]?.role === "cidr");
  for (const [index, { role, sample }] of columns.entries()) {
    if (role !== "mask" && role !== "last" && role !== "count") continue;
    const unserved = entries.filter((other) => !extents.has(other));
    // A column's first cell only hints at its family: later rows may be of the other.
    const alike = unserved.filter((other) => !(sample.includes(".") && columns[other]?.sample.includes(":")));
    const free = alike.length > 0 ? alike : unserved;
    const nearest = (some: readonly number[]) => some.findLast((other) => other < index) ?? some[0];
    const own = nearest(free.filter((other) => !isSlashed(columns[other]?.sample ?? ""))) ?? nearest(free);
    if (own !== undefined) extents.set(own, index);
  }
  return extents;
}

/** The text of each entry in a row, joined with its mask, its last address or its size where those have a column. */
export function entriesInRow(
  cells: readonly string[],
  columns: readonly Column[],
  extents: ReadonlyMap<number, number>,
): Result<RowEntry[]> {
  const entries: RowEntry[] = [];
  for (const [column, written] of cells.entries()) {
    if (columns[column]?.role !== "cidr") continue;
    const own = entriesInCell(plainText(written).trim());
    if (!own.ok) return own;
    const place = extents.get(column) ?? -1;
    const role = columns[place]?.role;
    const extent = plainText(role ? (cells[place] ?? "") : "").trim();
    const isMissing = extent === "" || isPlaceholder(extent);
    const lacksStart = own.value.length === 0 && role === "last" && !isMissing;
    if (lacksStart && cells.every((cell, index) => columns[index]?.role !== "cidr" || !holdsAddress(cell)))
      return fault(`The range that ends at ${extent} has no start.`);
    for (const { text, action, word, ignoreReason } of own.value) {
      const isBare = role && /^[\da-f.:]+$/i.test(text) && (role === "last" || /[.:]/.test(text));
      // IPAM tools give a folder this in place of a block.
      if (isBare && isMissing && text === "0.0.0.0") continue;
      if (isBare && isMissing && role !== "last")
        return fault(`${text} has no ${role === "mask" ? "mask or length" : "size"}, though other rows do.`);
      if (!role && columns[column].needsLengths && /^[\da-f]*[.:][\da-f.:]+$/i.test(text))
        return fault(`The size of the block at ${text} is missing. Add a mask or a prefix length.`);
      if (!role && extents.size > 0 && text.endsWith("::"))
        return fault(`${text} has no length, though other blocks do.`);
      if (!isBare && /^\d{6,}$|^\d+\.\d+(e\+?\d+)?$/i.test(text))
        return fault(
          `${text} is a number, not an address. A spreadsheet may have dropped its dots: make the column text, and type it again.`,
        );
      if (role && !isBare && !isMissing && !HAS_OWN_EXTENT.test(text))
        return fault(`${text} cannot be joined with ${extent}. Write it as a plain address.`);
      if (role === "mask" && !isBare && own.value.length === 1 && agreesWithMask(text, extent) === false)
        return fault(`${text} does not agree with the mask beside it, ${extent}. Correct one of them.`);
      const whole = isBare && !isMissing ? withExtent(text, role, extent) : text;
      entries.push({ column, text: whole, action, word, ignoreReason });
    }
  }
  return ok(entries);
}

/** In a table of settings, it is the row that says what its address is: `Gateway, 10.0.0.1`. */
export function ignoreReasonOfRow(
  cells: readonly string[],
  columns: readonly Column[],
  { text, column }: RowEntry,
): IgnoreReason | undefined {
  const { words = "", hasBlocks } = columns[column] ?? {};
  if (!hasBlocks || column === 0 || text.includes("/") || NAMES_ADDRESSES.test(words)) return undefined;
  const ignoreReason = ignoreReasonOf(wordsOf(cells[column - 1] ?? ""));
  return ignoreReason === "part of a remark" ? undefined : ignoreReason;
}
