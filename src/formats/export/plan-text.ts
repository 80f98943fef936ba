import { itemAt } from "../../core/arrays.ts";
import type { Plan } from "../../core/plan/plan.ts";
import { printable } from "../../core/wording.ts";
import { writeMarkdown } from "./markdown.ts";
import { planRows, type PlanRow } from "./plan-rows.ts";
import { alignedText, type SharedText } from "./text-table.ts";

const TITLES = ["CIDR", "Kind", "Name", "Zone", "Usable hosts", "Note"] as const;

export function writePlanText(plan: Plan): SharedText {
  const { pools, networks } = planRows(plan);
  const cellsOf = (row: PlanRow) => TITLES.map((title) => String(row[title] ?? ""));
  const rows = networks.flatMap(({ rows: own }, index) =>
    own.map((row) => (row.Kind === "range" ? { ...row, Name: itemAt(plan.networks, index).name } : row)),
  );
  return {
    plain:
      (plan.name && `${printable(plan.name)}\n\n`) +
      alignedText([TITLES, ...[...pools, ...rows].map(cellsOf)]),
    markdown: writeMarkdown(plan),
  };
}
