import { NO_TEXTS, type Part, type Texts } from "../../core/plan/plan.ts";
import { PROVIDER_IDS, type Provider } from "../../core/providers/ids.ts";
import { PROVIDERS } from "../../core/providers/providers.ts";
import { readJsonDocuments } from "../json.ts";
import { textsShape } from "../plan/plan-file.ts";
import { checkShape } from "../shapes.ts";
import { fieldOfTitle, withoutFormulaGuard } from "../tables/own-table.ts";
import type { Column, Role } from "../tables/roles.ts";
import { readColor } from "./colors.ts";

// What a table's row says besides its addresses.

export function providerOf(text: string): Provider | undefined {
  const wanted = text.trim().toLowerCase() || "none";
  return PROVIDER_IDS.find((id) => id === wanted || PROVIDERS[id].label.toLowerCase() === wanted);
}

function lockOf(text: string): boolean | undefined {
  return /^\s*(yes|y|true|1|x|locked|✓)\s*$/i.test(text)
    ? true
    : /^\s*(no|n|false|0)?\s*$/i.test(text)
      ? false
      : undefined;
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
interface RowDetails extends Pick<Part, "name" | "zone" | "secondaryOf" | "id" | "note" | "fields"> {
  readonly provider?: Provider;
  readonly color?: string;
  readonly locked?: boolean;
  readonly settings?: Texts;
}

/** A row's cells by what they mean. A cell that means nothing to a plan is kept in the note. */
export function readRow(
  cells: readonly string[],
  columns: readonly Column[],
  places: ReadonlyMap<Role, number>,
  region: string,
): RowDetails {
  const cell = (role: Role) => cells[places.get(role) ?? cells.length] ?? "";
  const understood = {
    provider: providerOf(cell("provider")),
    color: readColor(cell("color")),
    locked: lockOf(cell("locked")),
    settings: settingsOf(cell("settings")),
  };
  const isLeftOver = (role: Role, index: number) =>
    role === "extra" ||
    (role in understood && understood[role as keyof typeof understood] === undefined) ||
    (role === "region" && region !== "" && cells[index] !== region) ||
    (!["cidr", "skip", "field", "network"].includes(role) &&
      (role !== "range" || places.has("cidr")) &&
      places.get(role) !== index);
  const extras = columns.flatMap(({ role, title }, index) =>
    cells[index] && isLeftOver(role, index) ? `${title && `${title}: `}${cells[index]}` : [],
  );
  const fields = columns.flatMap(({ role, title }, index) =>
    role === "field" && cells[index] ? [[title, cells[index]] as const] : [],
  );
  // Written out, as a spread before other keys is many times slower.
  return {
    provider: understood.provider,
    color: understood.color,
    locked: understood.locked,
    settings: understood.settings,
    name: cell("name"),
    zone: cell("zone"),
    secondaryOf: cell("secondaryOf"),
    id: cell("id"),
    note: [cell("note"), ...extras].filter(Boolean).join("; "),
    fields: fields.length > 0 ? Object.fromEntries(fields) : NO_TEXTS,
  };
}

/** Fields take their names from the titles, and no two may have one name. */
export function withFieldNames(columns: readonly Column[], isText: boolean): Column[] {
  const taken = new Set<string>();
  return columns.map((column, index) => {
    if (column.role !== "field") return column;
    const wanted = column.title
      ? fieldOfTitle(isText ? withoutFormulaGuard(column.title) : column.title)
      : `Column ${index + 1}`;
    const title = taken.has(wanted) ? `${wanted} (column ${index + 1})` : wanted;
    taken.add(title);
    return { ...column, title };
  });
}
