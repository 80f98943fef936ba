import { NO_TEXTS, type Part, type Texts } from "../../../core/plan/plan.ts";
import type { Provider } from "../../../core/providers/ids.ts";
import { readJsonDocuments } from "../../json.ts";
import { textsShape } from "../../plan/plan-file.ts";
import { checkShape } from "../../shapes.ts";
import { fieldOfTitle, isOwnTable, withoutFormulaGuard } from "../records/own-table.ts";
import type { Column, Role } from "../roles.ts";
import { flagOf } from "../vocabulary.ts";
import { readColor } from "../sources/colors.ts";
import { extentsOf } from "../mapping/row-entries.ts";
import type { Table, TableRow } from "../records/table.ts";

// A record of a plan, and what it says besides its addresses.

/** A table with its mapping, and what follows from the two. */
export interface PlanTable extends Omit<Table, "rows"> {
  readonly columns: readonly Column[];
  /** The first column of each role. */
  readonly places: ReadonlyMap<Role, number>;
  /** Columns that have no role, and still say what a row is. */
  readonly titled: Readonly<Record<"status" | "vlan" | "gateway" | "subnets", number>>;
  readonly extents: ReadonlyMap<number, number>;
  readonly isOwn: boolean;
  /** It has ranges and no subnets, so each row is a network. */
  readonly isOfNetworks: boolean;
  readonly isNetBox: boolean;
  /** It was text, in which a cell may carry a guard against formulas. */
  readonly isText: boolean;
  /** Cells that were not understood become fields, not part of the note. */
  readonly keepsFields: boolean;
  /** The subnets so far, of this table and of those above it on its sheet. */
  readonly listed: Map<string, Listed>;
}

interface Listed {
  readonly table: PlanTable;
  readonly isInterface: boolean;
}

export interface PlanRow extends TableRow {
  readonly table: PlanTable;
}

export const cellOf = ({ cells, table }: PlanRow, role: Role): string =>
  cells[table.places.get(role) ?? -1] ?? "";

export function planTableOf(
  table: Table,
  columns: readonly Column[],
  isText: boolean,
  keepsFields: boolean,
  above?: PlanTable,
): PlanTable {
  const isOwn = isOwnTable(table);
  const places = new Map(columns.map(({ role }, index) => [role, index] as const).reverse());
  const under = (title: RegExp) => (isOwn ? -1 : columns.findIndex(({ words }) => title.test(words)));
  // Fields take their names from the titles, and no two may have one name.
  const taken = new Set<string>();
  function named(column: Column, index: number): Column {
    const name = table.paths?.[index]?.name || column.title;
    if (column.role !== "field") return { ...column, title: name };
    const wanted = name ? fieldOfTitle(isText ? withoutFormulaGuard(name) : name) : `Column ${index + 1}`;
    const title = taken.has(wanted) ? `${wanted} (column ${index + 1})` : wanted;
    taken.add(title);
    return { ...column, title };
  }
  return {
    ...table,
    columns: columns.map(named),
    places,
    titled: {
      status: under(/^status$/),
      vlan: under(/^vlan( id)?$/),
      gateway: under(/^(default )?gateway( ip| address)?$/),
      subnets: under(/^subnets$/),
    },
    extents: extentsOf(columns),
    isOwn,
    isOfNetworks: places.has("range") && !places.has("cidr"),
    isNetBox: under(/^status$/) >= 0 && under(/^prefix$/) >= 0,
    isText,
    keepsFields,
    listed: above && above.sheet === table.sheet && !table.paths ? above.listed : new Map<string, Listed>(),
  };
}

const PROVIDER_NAMES: readonly (readonly [Provider, RegExp])[] = [
  ["none", /^(|none|standard)$/],
  ["aws", /^(aws|amazon( web services)?)$/],
  ["azure", /^(microsoft )?azure$/],
  ["gcp", /^(gcp|google( cloud( platform)?)?)$/],
  ["oci", /^(oci|oracle( cloud)?)$/],
];

export function providerOf(text: string): Provider | undefined {
  return PROVIDER_NAMES.find(([, pattern]) => pattern.test(text.trim().toLowerCase()))?.[0];
}

function settingsOf(written: string): Texts | undefined {
  if (written.trim() === "") return NO_TEXTS;
  const documents = readJsonDocuments(written);
  const settings = documents.ok
    ? checkShape(textsShape, documents.value[0], "bad-settings", "Settings")
    : documents;
  return settings.ok ? settings.value : undefined;
}

/** A cell that was not understood is undefined. */
export type RowDetails = Pick<Part, "name" | "zone" | "secondaryOf" | "id" | "note" | "fields"> &
  Partial<Pick<Part, "color" | "locked" | "settings">>;

/** A network has none of these, so whatever a row says of them becomes a field. */
const SUBNET_ROLES: readonly Role[] = ["note", "zone", "color", "locked", "secondaryOf"];
const REPEATABLE_ROLES: readonly Role[] = ["cidr", "range", "skip", "network", "mask", "last", "count"];

/** A row's cells by what they mean. No cell is lost: one that means nothing to a plan is a field, or part of the note. */
export function detailsIn(row: PlanRow, region: string, isNetwork = false): RowDetails {
  const { columns, places, keepsFields } = row.table;
  const cell = (role: Role) => cellOf(row, role);
  const lock = cell("locked").trim();
  const understood = {
    provider: providerOf(cell("provider")),
    color: readColor(cell("color")),
    locked: lock === "" ? false : /^locked$/i.test(lock) || flagOf(lock),
    settings: settingsOf(cell("settings")),
  };
  const fields: [string, string][] = [];
  const notes = isNetwork || cell("note") === "" ? [] : [cell("note")];
  let name = cell("name");
  for (const [index, { role, title, words }] of columns.entries()) {
    const text = row.cells[index];
    if (!text || REPEATABLE_ROLES.includes(role)) continue;
    const isFirst = places.get(role) === index;
    // The keys of nested maps make one name, the outermost first.
    if (role === "name" && !isFirst && words === "key") name = `${text}-${name}`;
    else if (
      !isFirst ||
      role === "field" ||
      role === "extra" ||
      (isNetwork && SUBNET_ROLES.includes(role)) ||
      (role in understood && understood[role as keyof typeof understood] === undefined) ||
      (role === "region" && text !== region)
    ) {
      // A spreadsheet may write a whole number as 10.0.
      const value = words.startsWith("vlan") ? text.replace(/^(\d+)\.0+$/, "$1") : text;
      if (role === "field" || isNetwork || (keepsFields && role !== "extra"))
        fields.push([title || role === "field" ? title : `Column ${index + 1}`, value]);
      else notes.push(title ? `${title}: ${value}` : value);
    }
  }
  // Written out, as a spread before other keys is many times slower.
  return {
    color: understood.color,
    locked: understood.locked,
    settings: understood.settings,
    name,
    zone: cell("zone"),
    secondaryOf: cell("secondaryOf"),
    id: cell("id"),
    note: notes.join("; "),
    fields: fields.length > 0 ? Object.fromEntries(fields) : NO_TEXTS,
  };
}
