import { readJsonDocuments } from "../../json.ts";
import { holdsAddress } from "../../input/address-words.ts";
import { wordsOf } from "../vocabulary.ts";
import type { Role } from "../roles.ts";
import type { Table } from "./table.ts";

/** The columns of the CSV and XLSX that we write. Those to skip are worked out from the CIDR. Widths are in characters. */
export const OWN_COLUMNS = [
  { title: "Network", role: "network", width: 16 },
  { title: "Kind", role: "kind", width: 9 },
  { title: "CIDR", role: "cidr", width: 20 },
  { title: "Name", role: "name", width: 24 },
  { title: "Zone", role: "zone", width: 12 },
  { title: "Netmask", role: "skip", width: 17 },
  { title: "First usable", role: "skip", width: 17 },
  { title: "Last usable", role: "skip", width: 17 },
  { title: "Addresses", role: "skip", width: 12 },
  { title: "Usable hosts", role: "skip", width: 13 },
  { title: "Note", role: "note", width: 32 },
  { title: "Color", role: "color", width: 10 },
  { title: "Locked", role: "locked", width: 8 },
  { title: "Provider", role: "provider", width: 10 },
  { title: "Region", role: "region", width: 14 },
  { title: "Secondary of", role: "secondaryOf", width: 16 },
  { title: "Plan", role: "plan", width: 16 },
] as const satisfies readonly { title: string; role: Role; width: number }[];

/** The column `Of` is what marks version 2, in which no two rows are paired by their names. */
export const VERSION_2_COLUMNS = [
  { title: "Of", role: "of", width: 20 },
  { title: "Id", role: "id", width: 24 },
  { title: "Settings", role: "settings", width: 16 },
] as const satisfies readonly { title: string; role: Role; width: number }[];

export const RESERVED_POOL = "reserved pool";
export const ROW_KIND = /^(range|group|subnet|network|reserved|secondary|pool|reserved pool)$/i;

/** The roles of our own table's columns. In version 1, a column named like one of version 2's is the user's own. */
export function ownRoles({ header = [] }: Table): Role[] {
  const isVersion2 = header.some((title) => ownRoleOf(title) === "of");
  return header.map((title) => {
    const role = ownRoleOf(title);
    const isTheirs = !role || (!isVersion2 && (role === "id" || role === "settings"));
    return isTheirs ? (isVersion2 && title ? "field" : "extra") : role;
  });
}

function ownRoleOf(title: string): Role | undefined {
  const words = wordsOf(title);
  return [...OWN_COLUMNS, ...VERSION_2_COLUMNS].find((column) => wordsOf(column.title) === words)?.role;
}

const FIELD_MARK = "Field: ";

/** A field is headed by its name, marked where that could be taken for something else. */
export function titleOfField(name: string): string {
  return ownRoleOf(name) ||
    name.startsWith(FIELD_MARK) ||
    name !== name.trim() ||
    name === "" ||
    holdsAddress(name)
    ? FIELD_MARK + JSON.stringify(name)
    : name;
}

export function fieldOfTitle(title: string): string {
  const documents = title.startsWith(FIELD_MARK)
    ? readJsonDocuments(title.slice(FIELD_MARK.length))
    : undefined;
  return documents?.ok && typeof documents.value[0] === "string" ? documents.value[0] : title;
}

export const hasOwnHeader = (text: string): boolean =>
  /^(?!\s*[[{]).*\bKind\b.*\bCIDR\b/.test(text.slice(0, 300));

/** It is ours even if columns were since moved, added or removed. */
export function isOwnTable({ header = [], rows, paths }: Table): boolean {
  if (paths) return false;
  const words = header.map(wordsOf);
  const kind = words.indexOf("kind");
  return (
    words.includes("cidr") && words.includes("network") && ROW_KIND.test(rows[0]?.cells[kind]?.trim() ?? "")
  );
}

/** Text that a spreadsheet would run as a formula. Text that already starts with quotes before one gets another. */
export const FORMULA = /^'*[=+\-@\t\r]/;

/** Takes off the quote that keeps a spreadsheet from running a cell. */
export function withoutFormulaGuard(cell: string): string {
  return cell.startsWith("'") && FORMULA.test(cell) ? cell.slice(1) : cell;
}
