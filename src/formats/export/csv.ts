import Papa from "papaparse";
import { itemAt } from "../../core/arrays.ts";
import { networkLabel, type Plan } from "../../core/plan/plan.ts";
import { oneLine } from "../../core/wording.ts";
import { FORMULA } from "../tables/own-table.ts";
import { planRows, sheetOf } from "./plan-rows.ts";

/** NetBox's limit on a description. */
const LONGEST_DESCRIPTION = 200;

function csv(header: readonly string[], rows: readonly (string | bigint | undefined)[][]): string {
  const cells = rows.map((row) => row.map((cell) => String(cell ?? "")));
  return `${Papa.unparse([[...header], ...cells], { escapeFormulae: FORMULA, newline: "\n" })}\n`;
}

export function writeCsv(plan: Plan): string {
  const { columns, rows } = sheetOf(plan);
  return csv(
    columns.map(({ title }) => title),
    rows.map((row) => columns.map(({ cellOf }) => cellOf(row))),
  );
}

/** A name becomes the description. With several networks each is a VRF, which must exist in NetBox first. */
export function writeNetBox(plan: Plan): string {
  const hasVrfs = plan.networks.length > 1;
  const rows = planRows(plan).networks.flatMap(({ rows: all }, index) => {
    const network = itemAt(plan.networks, index);
    const blocks = new Set(all.filter(({ Kind }) => Kind !== "range").map(({ CIDR }) => CIDR));
    return all
      .filter(({ Kind, CIDR }) => Kind !== "range" || !blocks.has(CIDR))
      .map(({ Kind, CIDR, Name, Note }) => {
        const name = Kind === "range" ? network.name : String(Name);
        const description = oneLine(name).slice(0, LONGEST_DESCRIPTION);
        const comments = [description === name ? "" : name, Note].filter(Boolean).join("\n");
        return [
          CIDR,
          Kind === "range" || Kind === "group" ? "container" : Kind === "reserved" ? "reserved" : "active",
          ...(hasVrfs ? [networkLabel(plan, index)] : []),
          description,
          comments,
        ];
      });
  });
  return csv(["prefix", "status", ...(hasVrfs ? ["vrf"] : []), "description", "comments"], rows);
}
