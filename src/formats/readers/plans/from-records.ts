import { itemAt } from "../../../core/arrays.ts";
import { fail, ok, type Result } from "../../../core/result.ts";
import { listOf } from "../../../core/wording.ts";
import { addressIn, holdsAddress } from "../../input/address-words.ts";
import type { OnProgress } from "../report.ts";
import { withChoices } from "../mapping/choices.ts";
import { isOwnTable } from "../records/own-table.ts";
import { proposeDocumentMappings } from "../mapping/propose-document.ts";
import { proposeSheetMapping } from "../mapping/propose-sheet.ts";
import type { Column, Mapping, MappingChoices, RowKind } from "../roles.ts";
import type { Table } from "../records/table.ts";
import { NAMES_ADDRESSES, NAMES_BLOCKS } from "../vocabulary.ts";
import type { Sink } from "../sources/drafts.ts";
import { documentNetworks, ownNetworks, sheetNetworks } from "./table-networks.ts";
import { planTableOf, type PlanTable } from "./table-row.ts";
import { readPlanRow, checkAttached } from "./table.ts";
import { noteEmptyItems } from "../records/documents.ts";

export interface RecordOptions extends MappingChoices {
  /** Columns that map to nothing become fields. Otherwise they are kept in the note. */
  readonly fields?: boolean;
  readonly onProgress?: OnProgress;
}

/** How a table was read, with enough of it to show. */
export interface TablePreview extends Mapping {
  /** Its sheet, heading or key path. */
  readonly title: string;
  readonly firstRows: readonly (readonly string[])[];
  readonly rowCount: number;
}

const ROWS_PER_REPORT = 2048;
const ROWS_PREVIEWED = 3;

/** A row is a network if its CIDR is that of a network and it has no subnet's. */
function withRows(mapping: Mapping, rows: RowKind | undefined): Mapping {
  const { columns } = mapping;
  const from = rows === "networks" ? "cidr" : "range";
  const to = rows === "networks" ? "range" : "cidr";
  const changed =
    !rows || columns.some(({ role }) => role === to)
      ? columns
      : columns.map((column): Column => (column.role === from ? { ...column, role: to } : column));
  const isOfNetworks =
    changed.some(({ role }) => role === "range") && !changed.some(({ role }) => role === "cidr");
  return { columns: changed, rows: isOfNetworks ? "networks" : "subnets" };
}

/** Its addresses have no length, mask or end. */
function isOfHosts({ columns }: Mapping): boolean {
  const own = columns.filter(({ role }) => role === "cidr");
  // Where most of its rows have no address, a column of names stands in for one.
  const isStandIn = ({ words, sample }: Column) =>
    !NAMES_ADDRESSES.test(words) && !holdsAddress(sample) && !columns.some(({ hasBlocks }) => hasBlocks);
  return (
    own.length > 0 &&
    own.every((column) => (column.hasHosts && !column.needsLengths) || isStandIn(column)) &&
    !columns.some(({ role }) => ["mask", "last", "count", "range"].includes(role))
  );
}

/** Says what was kept as text or skipped, though it may be space that is in use. */
function reportUnread({ columns, rows }: Mapping, table: Table, { report }: Sink): void {
  if (columns.some(({ role }) => role === "cidr" || role === "range")) noteEmptyItems(table, report);
  for (const { role, title, words, sample, hasBlocks, ignoreReason } of columns) {
    const isText = role === "extra" || role === "field";
    const mayBeSpace = ignoreReason
      ? !ignoreReason.startsWith("part of") && NAMES_BLOCKS.test(words)
      : holdsAddress(sample) || NAMES_BLOCKS.test(words);
    if (hasBlocks && isText && mayBeSpace && !(rows === "networks" && words === "subnets"))
      report.add("text-column", undefined, { column: title });
    else if (table.paths && role === "skip" && addressIn(sample))
      report.add("skipped-column", undefined, {
        text: addressIn(sample) ?? "",
        column: title,
        reason: ignoreReason ?? "not a network or a subnet",
      });
  }
}

/** Reads records as a plan, by the mapping that is proposed for them and what the user has changed of it. */
export function importRecords(
  tables: readonly Table[],
  sink: Sink,
  options: RecordOptions,
  isText: boolean,
): Result<TablePreview[]> {
  const { drafts, report } = sink;
  const { fields = false, rows: chosenRows, onProgress } = options;
  const isDocument = tables[0]?.paths !== undefined;
  const rowsOf = (index: number) => (typeof chosenRows === "object" ? chosenRows[index] : chosenRows);
  const guessed = isDocument ? proposeDocumentMappings(tables) : tables.map(proposeSheetMapping);
  const asField = (column: Column): Column =>
    fields && column.role === "extra" && column.title !== "" ? { ...column, role: "field" } : column;
  const isCidrChosen = options.columns?.some(([role]) => role === "cidr");
  const proposed = guessed.map(({ columns, rows }, index) =>
    withRows({ columns: columns.map(asField) }, isCidrChosen ? undefined : (rowsOf(index) ?? rows)),
  );
  const chosen = withChoices(proposed, options, isDocument ? "skip" : fields ? "field" : "extra");
  if (!chosen.ok) return chosen;
  const mappings = chosen.value.map((mapping, index) =>
    withRows(mapping, options.roles?.[index] ? undefined : rowsOf(index)),
  );
  if (!isDocument && mappings.every(isOfHosts) && tables.some(({ header }) => header))
    return fail(
      "hosts",
      "This table lists host addresses, with no masks or prefix lengths. A plan holds subnets, not hosts.",
    );

  const inDocument = documentNetworks(sink);
  const hasRanges = (index: number) =>
    Number(isDocument && itemAt(mappings, index).columns.some(({ role }) => role === "range"));
  let mapped: PlanTable | undefined;
  // A document's networks come first, wherever their subnets are.
  for (const index of [...tables.keys()].sort((a, b) => hasRanges(b) - hasRanges(a))) {
    const table = itemAt(tables, index);
    const mapping = itemAt(mappings, index);
    const isOwn = isOwnTable(table);
    if (!isOwn) reportUnread(mapping, table, sink);
    if (!isDocument && table.header && isOfHosts(mapping)) {
      report.add("host-table", table.rows[0]?.line);
      continue;
    }
    if (mapping.rows === "networks" && !isDocument && !rowsOf(index)) report.add("rows-are-networks");
    const networks = isOwn
      ? ownNetworks(table, sink)
      : isDocument
        ? inDocument
        : sheetNetworks(table, mapping.columns, sink);
    mapped = planTableOf(table, mapping.columns, isText && !isDocument, fields, mapped);
    for (const [count, row] of table.rows.entries()) {
      if (count % ROWS_PER_REPORT === 0) onProgress?.(count / table.rows.length);
      if (!drafts.isOverLimit) readPlanRow(row, mapped, networks, sink);
    }
  }
  checkAttached(sink);
  const settings = mappings.flatMap(({ columns }, index) => {
    const used = columns.flatMap(({ heading }) => [heading?.names, heading?.zone]);
    const isUnused = ({ role, title, sample }: Column) =>
      role === "skip" &&
      title !== "" &&
      !addressIn(sample) &&
      !used.some((text) => text?.slice(0, 200) === sample);
    return tables[index]?.depth === 0 ? columns.filter(isUnused) : [];
  });
  if (settings.length > 0)
    report.add("not-imported", undefined, {
      names: listOf([...new Set(settings.map(({ title }) => title))], 4),
    });
  return ok(
    tables.map(({ sheet, title, rows }, index) => ({
      ...itemAt(mappings, index),
      title: [...new Set([sheet, title])].filter(Boolean).join(": "),
      firstRows: rows.slice(0, ROWS_PREVIEWED).map(({ cells }) => cells.map((cell) => cell.slice(0, 100))),
      rowCount: rows.length,
    })),
  );
}
