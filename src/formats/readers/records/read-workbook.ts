import { strFromU8, Unzip, UnzipInflate, unzipSync } from "fflate";
import { LIMITS } from "../../../core/limits.ts";
import { lastSegment } from "../../../core/plan/existing.ts";
import { fail, ok, type Result } from "../../../core/result.ts";
import { excerpt, listOf } from "../../../core/wording.ts";
import { FILE_TOO_LARGE } from "../../decode-text.ts";
import { holdsAddress } from "../../input/address-words.ts";
import { Report } from "../report.ts";
import { readSheet, unescapeCell, type Shared } from "./read-sheet.ts";
import type { Grid } from "./table.ts";
import { visitXml } from "./xml.ts";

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

function stringsIn(xml: string): string[] {
  const strings: string[][] = [];
  visitXml(
    xml,
    (name) => name === "si" && strings.push([]),
    (name, text) => name === "t" && strings.at(-1)?.push(text),
  );
  return strings.map((parts) => unescapeCell(parts.join("")));
}

/** Those of the built-in formats that change what a number says. */
const BUILT_IN_FORMATS = { 9: "0%", 10: "0.00%", 14: "d", 15: "d", 16: "d", 17: "d", 22: "d" };

/** The number format of each style. */
function numberFormatsIn(xml: string): (string | undefined)[] {
  const formats = new Map(Object.entries(BUILT_IN_FORMATS));
  const styles: string[] = [];
  let isInCells = false;
  visitXml(xml, (name, attribute) => {
    if (name === "numFmt") formats.set(attribute("numFmtId"), attribute("formatCode").slice(0, 200));
    if (name === "xf" && isInCells) styles.push(attribute("numFmtId"));
    isInCells ||= name === "cellXfs";
  });
  return styles.map((id) => formats.get(id));
}

interface Sheet {
  readonly name: string;
  readonly isHidden: boolean;
}

function contentsOf(part: (path: string) => string): Shared & { sheets: Map<string, Sheet> } {
  const paths = new Map<string, string>();
  visitXml(part("xl/_rels/workbook.xml.rels"), (_, attribute) => {
    const path = attribute("Target").replace(/^(\/xl\/)?/, "xl/");
    paths.set(attribute("Id"), path).set(lastSegment(attribute("Type")), path);
  });
  // By path, so that a part is read once however often it is listed.
  const sheets = new Map<string, Sheet>();
  let epoch = Date.UTC(1899, 11, 30);
  visitXml(part("xl/workbook.xml"), (name, attribute) => {
    if (name === "workbookPr" && /^(1|true)$/.test(attribute("date1904"))) epoch = Date.UTC(1904, 0, 1);
    if (name !== "sheet") return;
    const isHidden = /hidden/i.test(attribute("state"));
    sheets.set(paths.get(attribute("id")) ?? "", { name: attribute("name"), isHidden });
  });
  const optional = (type: string) => (paths.has(type) ? part(paths.get(type) ?? "") : "<none/>");
  const strings = stringsIn(optional("sharedStrings"));
  return { sheets, strings, numberFormats: numberFormatsIn(optional("styles")), epoch };
}

function gridsIn(files: Readonly<Record<string, Uint8Array>>, report: Report): Result<Grid[]> {
  function part(path: string): string {
    const bytes = files[path];
    if (!bytes) throw new Error(`There is no ${path}.`);
    return strFromU8(bytes).replace(/^\ufeff/, "");
  }
  const { sheets, ...shared } = contentsOf(part);
  const grids: Grid[] = [];
  for (const [path, { name, isHidden }] of sheets) {
    if (isHidden) {
      report.note(`Skipped the hidden sheet “${excerpt(name)}”.`);
      continue;
    }
    const sheet = readSheet(part(path), shared);
    if (!sheet.ok) return sheet;
    const { rows, uncomputed, lacksAddresses } = sheet.value;
    const hasAddress = rows.some(({ cells }) => cells.some(holdsAddress));
    if (uncomputed.length > 0) {
      const message = `In the sheet “${excerpt(name)}”, a formula has no saved value (${listOf(uncomputed, 3)}). Open the workbook in a spreadsheet program, and save it again.`;
      if (lacksAddresses) return fail("uncomputed-formula", message);
      report.note(message);
    }
    if (sheets.size === 1 || hasAddress) grids.push({ rows, title: name, sheet: name });
    else if (rows.length > 0) report.note(`Skipped the sheet “${excerpt(name)}”, which has no addresses.`);
  }
  if (grids.length === 0) return fail("empty", "No visible sheet of this workbook has an address.");
  return ok(grids.length > 1 ? grids : grids.map(({ rows }) => ({ rows })));
}

/** The rows of each visible sheet that holds addresses. */
export function readWorkbook(bytes: Uint8Array, report: Report): Result<Grid[]> {
  try {
    if (bytes.length > LIMITS.fileBytes) return FILE_TOO_LARGE;
    if (!unpacksWithinLimit(bytes))
      return fail(
        "file-too-large",
        `This workbook unpacks to more than the limit of ${LIMITS.fileBytes / 2 ** 20} MB.`,
      );
    return gridsIn(unzipSync(bytes, { filter: ({ name }) => /\.(xml|rels)$/.test(name) }), report);
  } catch {
    return fail(
      "bad-workbook",
      "This is a zip file, but not an XLSX workbook that can be read. Save it as XLSX or CSV.",
    );
  }
}
