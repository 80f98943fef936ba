import { itemAt } from "../../core/arrays.ts";
import { networkLabel, type Plan } from "../../core/plan/plan.ts";
import { PROVIDERS } from "../../core/providers/providers.ts";
import { formatCount } from "../../core/wording.ts";
import { planRows } from "./plan-rows.ts";

const TITLES = [
  "CIDR",
  "Kind",
  "Name",
  "Zone",
  "First usable",
  "Last usable",
  "Usable hosts",
  "Note",
] as const;

export function escapeMarkdown(text: string): string {
  return text.replace(/[\\`*_[\]<>|&~!#$]/g, "\\$&").replace(/\r\n?|\n/g, "<br>");
}

export const markdownRow = (cells: readonly string[]): string => `| ${cells.join(" | ")} |\n`;

/** One table, with a Network column if the plan has several. */
export function writeMarkdown(plan: Plan): string {
  const isSeveral = plan.networks.length > 1;
  const titles = [...(isSeveral ? ["Network"] : []), ...TITLES];
  const { networks } = planRows(plan);
  const rows = plan.networks.flatMap((network, index) =>
    itemAt(networks, index).rows.map((row) => {
      const about =
        row.Kind === "range"
          ? {
              Name: network.name,
              Note: [network.provider !== "none" && PROVIDERS[network.provider].label, network.region]
                .filter(Boolean)
                .join(", "),
            }
          : {};
      const cells = TITLES.map((title) => ({ ...row, ...about })[title] ?? "").map((cell) =>
        typeof cell === "bigint" ? formatCount(cell) : escapeMarkdown(cell),
      );
      return markdownRow(isSeveral ? [escapeMarkdown(networkLabel(plan, index)), ...cells] : cells);
    }),
  );
  const rule = markdownRow(titles.map((title) => (title === "Usable hosts" ? "---:" : "---")));
  return `${plan.name && `# ${escapeMarkdown(plan.name)}\n\n`}${markdownRow(titles)}${rule}${rows.join("")}`;
}
