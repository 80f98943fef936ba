import { blockOf } from "../../core/plan/plan.ts";
import { PROVIDER_IDS, PROVIDERS, type Provider } from "../../core/providers/providers.ts";
import { sameRange } from "../../core/ip/range.ts";
import { excerpt } from "../../core/wording.ts";
import type { OnProgress } from "../problems.ts";
import { addressesInRow } from "../tables/columns.ts";
import { isOwnTable, withoutFormulaGuard } from "../tables/own-table.ts";
import type { Column, Role } from "../tables/roles.ts";
import type { Table } from "../tables/table.ts";
import { readColor } from "./colors.ts";
import { readPrefix, type Draft, type Sink } from "./drafts.ts";

const ROWS_PER_REPORT = 2048;

function providerOf(text: string): Provider | undefined {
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

interface Options {
  /** It was text, in which a cell may carry a guard against formulas. */
  readonly isText: boolean;
  readonly onProgress?: OnProgress;
}

/** Each row is a block. A cell that means nothing to a plan is kept in the block's note. */
export function importTable(
  table: Table,
  columns: readonly Column[],
  { drafts, report }: Sink,
  { isText, onProgress }: Options,
): void {
  const isOwn = isOwnTable(table);
  const places = new Map(columns.map(({ role }, index) => [role, index] as const).reverse());
  const networks = new Map<string, Draft>();

  for (const [count, { line, cells: written }] of table.rows.entries()) {
    if (drafts.isOverLimit) return;
    if (count % ROWS_PER_REPORT === 0) onProgress?.(count / table.rows.length);
    const cells = written.map((cell) =>
      isText ? withoutFormulaGuard(isOwn ? cell : cell.trim()) : isOwn ? cell : cell.trim(),
    );
    const cell = (role: Role) => cells[places.get(role) ?? cells.length] ?? "";
    const kind = cell("kind").trim().toLowerCase();
    const addresses = addressesInRow(cells, columns);
    if (addresses.length === 0 && kind !== "network")
      report.reject(line, cells.filter(Boolean).join(" "), "There is no address in this row.");
    const prefixes = addresses.flatMap((text) => readPrefix(text, report, "", line) ?? []);
    if (prefixes.length === 0 && kind !== "network") continue;

    const understood = {
      provider: providerOf(cell("provider")),
      color: readColor(cell("color")),
      locked: lockOf(cell("locked")),
    };
    const name = cell("network");
    const draft =
      (kind !== "network" && networks.get(name)) ||
      drafts.network(isOwn ? Symbol() : `table ${name}`, { name });
    networks.set(name, draft);
    draft.isComplete = isOwn;
    if (draft.provider === "none") draft.provider = understood.provider ?? "none";
    draft.region ||= cell("region");
    drafts.planName ||= cell("plan");

    const range = cell("range") === "" ? undefined : readPrefix(cell("range"), report, "", line);
    if (range && !draft.ranges.some((other) => sameRange(other, range))) draft.ranges.push(range);
    if (kind === "range") {
      draft.ranges.push(...prefixes);
      if (cell("name") !== "") draft.name ||= cell("name");
      if (cell("note") !== "")
        report.note(
          `Line ${line}: a range has no note, so “${excerpt(cell("note"))}” was left out.`,
          "range note",
        );
      continue;
    }

    const isLeftOver = (role: Role, index: number) =>
      role === "extra" ||
      (role in understood && understood[role as keyof typeof understood] === undefined) ||
      (role === "region" && cells[index] !== draft.region) ||
      (role !== "cidr" && role !== "skip" && places.get(role) !== index);
    const extras = columns.flatMap(({ role, title }, index) =>
      cells[index] && isLeftOver(role, index) ? `${title && `${title}: `}${cells[index]}` : [],
    );
    const details = {
      color: understood.color,
      locked: understood.locked,
      name: cell("name"),
      zone: cell("zone"),
      secondaryOf: cell("secondaryOf"),
      note: [cell("note"), ...extras].filter(Boolean).join("; "),
    };
    for (const prefix of prefixes) drafts.addBlock(draft, blockOf(prefix, details));
  }
}
