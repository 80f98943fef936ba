import Papa from "papaparse";
import { networkLabel, type Plan } from "../../core/plan/plan.ts";
import { FORMULA, OWN_COLUMNS } from "../tables/own-table.ts";
import { oneLine } from "./code/deployment.ts";
import { networkRows, planRows } from "./plan-rows.ts";

/** NetBox's limit on a description. */
const LONGEST_DESCRIPTION = 200;

function csv(header: readonly string[], rows: readonly (string | bigint | undefined)[][]): string {
  const cells = rows.map((row) => row.map((cell) => String(cell ?? "")));
  return `${Papa.unparse([[...header], ...cells], { escapeFormulae: FORMULA, newline: "\n" })}\n`;
}

export function writeCsv(plan: Plan): string {
  const titles = OWN_COLUMNS.map(({ title }) => title);
  return csv(
    titles,
    planRows(plan).map((row) => titles.map((title) => row[title])),
  );
}

/** A name becomes the description. With several networks each is a VRF, which must exist in NetBox first. */
export function writeNetBox(plan: Plan): string {
  const hasVrfs = plan.networks.length > 1;
  const rows = plan.networks.flatMap((network, index) => {
    const all = networkRows(network);
    const blocks = new Set(all.filter(({ Kind }) => Kind !== "range").map(({ CIDR }) => CIDR));
    return all
      .filter(({ Kind, CIDR }) => Kind !== "range" || !blocks.has(CIDR))
      .map(({ Kind, CIDR, Name, Note }) => {
        const name = Kind === "range" ? network.name : String(Name);
        const description = oneLine(name).slice(0, LONGEST_DESCRIPTION);
        const comments = [description === name ? "" : name, Note].filter(Boolean).join("\n");
        return [
          CIDR,
          Kind === "subnet" ? "active" : "container",
          ...(hasVrfs ? [networkLabel(plan, index)] : []),
          description,
          comments,
        ];
      });
  });
  return csv(["prefix", "status", ...(hasVrfs ? ["vrf"] : []), "description", "comments"], rows);
}
