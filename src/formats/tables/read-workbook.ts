import { Unzip, UnzipInflate, unzipSync } from "fflate";
import readXlsx from "read-excel-file/universal";
import { LIMITS } from "../../core/limits.ts";
import { fail, ok, type Result } from "../../core/result.ts";
import { excerpt } from "../../core/wording.ts";
import { FILE_TOO_LARGE } from "../decode-text.ts";
import type { Report } from "../problems.ts";
import { holdsAddress, type TableRow } from "./table.ts";

const CHUNK_BYTES = 1 << 13;

/** Checks the sizes that the archive declares, then counts what really comes out, since it may lie. */
function unpacksWithinLimit(bytes: Uint8Array): boolean {
  let declared = 0;
  unzipSync(bytes, {
    filter({ originalSize }) {
      declared += originalSize;
      return false;
    },
  });
  if (declared > LIMITS.fileBytes) return false;
  let size = 0;
  const archive = new Unzip((file) => {
    file.ondata = (_, chunk: Uint8Array | null) => (size += chunk?.length ?? 0);
    file.start();
  });
  archive.register(UnzipInflate);
  for (let start = 0; start < bytes.length && size <= LIMITS.fileBytes; start += CHUNK_BYTES)
    archive.push(bytes.subarray(start, start + CHUNK_BYTES));
  return size <= LIMITS.fileBytes;
}

function textOf(cell: unknown): string {
  if (cell instanceof Date) return Number.isNaN(cell.getTime()) ? "" : cell.toISOString().slice(0, 10);
  return typeof cell === "string"
    ? cell
    : typeof cell === "number" || typeof cell === "boolean"
      ? String(cell)
      : "";
}

/** The rows of each sheet that holds addresses. */
export async function readWorkbook(bytes: Uint8Array, report: Report): Promise<Result<TableRow[][]>> {
  try {
    if (bytes.length > LIMITS.fileBytes) return FILE_TOO_LARGE;
    if (!unpacksWithinLimit(bytes))
      return fail(
        "file-too-large",
        `This workbook unpacks to more than the limit of ${LIMITS.fileBytes / 2 ** 20} MB.`,
      );
    const sheets = await readXlsx(new Uint8Array(bytes).buffer, { trim: false });
    const grids = sheets.flatMap(({ sheet, data }) => {
      const rows = data.map((cells, index) => ({ line: index + 1, cells: cells.map(textOf) }));
      if (sheets.length === 1 || rows.some(({ cells }) => cells.some(holdsAddress))) return [rows];
      if (rows.length > 0) report.note(`Skipped the sheet “${excerpt(sheet)}”, which has no addresses.`);
      return [];
    });
    return ok(grids);
  } catch {
    return fail(
      "bad-workbook",
      "This is a zip file, but not an XLSX workbook that can be read. Save it as XLSX or CSV.",
    );
  }
}
