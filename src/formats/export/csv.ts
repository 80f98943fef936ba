import Papa from "papaparse";
import type { Plan } from "../../core/plan/plan.ts";
import { FORMULA } from "../readers/records/own-table.ts";
import { sheetOf } from "./plan-rows.ts";

export function csv(
  header: readonly string[],
  rows: readonly (string | bigint | undefined)[][],
  delimiter = ",",
): string {
  const cells = rows.map((row) => row.map((cell) => String(cell ?? "")));
  return `${Papa.unparse([[...header], ...cells], { escapeFormulae: FORMULA, newline: "\n", delimiter })}\n`;
}

export function writeCsv(plan: Plan): string {
  const { columns, rows } = sheetOf(plan);
  return csv(
    columns.map(({ title }) => title),
    rows.map((row) => columns.map(({ cellOf }) => cellOf(row))),
  );
}
