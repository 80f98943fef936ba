import writeXlsxFile, { type Cell } from "write-excel-file/universal";
import type { Plan } from "../../core/plan/plan.ts";
import { sheetOf, type PlanRow, type SheetColumn } from "./plan-rows.ts";

const WIDEST = 48;

/** Whether dark text reads better than light on a `#rrggbb` colour. */
function isLight(color: string): boolean {
  const [red = 0, green = 0, blue = 0] = [1, 3, 5].map((at) => parseInt(color.slice(at, at + 2), 16));
  return red * 0.299 + green * 0.587 + blue * 0.114 > 140;
}

/** Characters that XML lacks or that the writer drops, and an underscore that could be taken for such an escape. */
const ESCAPED =
  /_(?=x[\da-f]{4})|[^\P{Cc}\t\n]|[\ufdd0-\ufdef\ufffd-\uffff]|\p{Cs}|[\u{1fffe}-\u{10ffff}]/giu;

function cellText(text: string): string {
  const escape = (part: string) =>
    part.replace(/[^]/g, (unit) => `_x${unit.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0")}_`);
  // The writer looks text up in a plain object, so `constructor` would corrupt the file. It drops the NUL on writing.
  return text in Object.prototype ? `${text}\0` : text.replace(ESCAPED, escape);
}

function styledCell(row: PlanRow, { title, cellOf }: SheetColumn): Cell {
  const value = cellOf(row);
  const color = ["CIDR", "Name", "Color"].includes(title) ? String(row.Color ?? "") : "";
  const style = {
    ...(row.Kind === "subnet" || row.Kind === "secondary" ? {} : ({ fontWeight: "bold" } as const)),
    ...(color ? { backgroundColor: color, textColor: isLight(color) ? "#000000" : "#ffffff" } : {}),
  };
  if (typeof value !== "bigint")
    return value ? { ...style, type: String, value: cellText(value) } : color ? style : null;
  // A spreadsheet's number holds 15 digits; an IPv6 count is kept exact as text.
  return value < 10n ** 15n
    ? { ...style, type: Number, value: Number(value), format: "#,##0" }
    : { ...style, type: String, value: String(value), align: "right" };
}

export async function writeXlsx(plan: Plan): Promise<Uint8Array> {
  const { rows, columns } = sheetOf(plan);
  const header = columns.map(({ title }): Cell => ({
    value: cellText(title),
    fontWeight: "bold",
    backgroundColor: "#f1f2f5",
  }));
  const widths = columns.map(({ cellOf, width }) => ({
    width: Math.min(
      WIDEST,
      rows.reduce<number>((widest, row) => Math.max(widest, String(cellOf(row) ?? "").length + 3), width),
    ),
  }));
  const cells = rows.map((row) => columns.map((column) => styledCell(row, column)));
  const file = await writeXlsxFile([header, ...cells], {
    sheet: "Plan",
    columns: widths,
    stickyRowsCount: 1,
  }).toBlob();
  return new Uint8Array(await file.arrayBuffer());
}
