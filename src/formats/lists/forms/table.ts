import { ok, type Result } from "../../../core/result.ts";
import { excerpt, listOf } from "../../../core/wording.ts";
import { addressesInRow, guessColumns } from "../../tables/columns.ts";
import { readTable } from "../../tables/read-table.ts";
import { holdsAddress } from "../../tables/table.ts";
import { addEntry, isFull, type ListSink, type ListSource } from "../list-sink.ts";

/** The address columns of a table or workbook; a gateway or a note is not an entry. The rest make the label. */
export async function readTableList(
  content: string | Uint8Array,
  sink: ListSink,
): Promise<Result<ListSource>> {
  const tables = await readTable(content, sink.report);
  if (!tables.ok) return tables;
  const labels: string[] = [];
  for (const table of tables.value) {
    const columns = guessColumns(table, true);
    const passedOver = columns.filter(
      ({ role, sample }) =>
        ["extra", "range"].includes(role) && holdsAddress(sample) && !sample.startsWith("255."),
    );
    if (passedOver.length > 0)
      sink.report.note(
        `Not read as entries: the addresses under ${listOf(passedOver.map(({ title }) => `“${excerpt(title)}”`))}.`,
      );
    for (const { cells, line } of table.rows) {
      if (isFull(sink)) break;
      const entries = addressesInRow(cells, columns);
      const origin =
        labels.push(
          cells
            .filter(
              (cell, index) => cell && !["cidr", "mask", "last", "skip"].includes(columns[index]?.role ?? ""),
            )
            .join(" · "),
        ) - 1;
      for (const entry of entries) addEntry(sink, entry, origin, () => line);
      if (entries.length === 0) sink.report.reject(line, cells.join(" "), "There is no address in this row.");
    }
  }
  return ok({ labelOf: (origin) => labels[origin] ?? "" });
}
