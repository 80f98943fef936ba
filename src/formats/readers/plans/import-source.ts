import { LIMITS } from "../../../core/limits.ts";
import { TOO_MANY_BLOCKS } from "../../../core/plan/plan.ts";
import { andThen, fail, mapResult, ok, type Failure, type Result } from "../../../core/result.ts";
import { decodeText, isZip, MARKUP, withoutWrapping } from "../../decode-text.ts";
import { holdsAddress } from "../../input/address-words.ts";
import {
  isTerraformCode,
  PASTED_CODE,
  type TerraformChoices,
  type TerraformSource,
} from "../../terraform/files.ts";
import type { TerraformSurvey } from "../../terraform/read-terraform.ts";
import { tablesOfDocuments } from "../records/documents.ts";
import { DOCUMENT_FORMATS } from "../records/read-documents.ts";
import { hasMoreAddressLines, readTable } from "../records/read-table.ts";
import { SourceText } from "../records/source-text.ts";
import type { Table } from "../records/table.ts";
import type { Sink } from "../sources/drafts.ts";
import { importRecords, type RecordOptions, type TablePreview } from "./from-records.ts";
import { readKnownSource, type KnownSource } from "../sources/known-sources.ts";
import { importList } from "./list.ts";
import { refuseArchive, refuseDocument, refuseText } from "./refusals.ts";
import { hasOwnHeader } from "../records/own-table.ts";

/** What a source turned out to be, and how each of its tables was read. */
export interface Detected extends KnownSource {
  readonly tables?: readonly TablePreview[];
  readonly terraform?: TerraformSurvey;
}

export interface SourceOptions extends RecordOptions {
  readonly terraform?: TerraformChoices;
}

const UNKNOWN: Failure = fail(
  "unknown-format",
  "No networks or subnets were found. Supported: a CSV, TSV, XLSX or Markdown table; YAML, JSON or tfvars with CIDRs in it; a list of CIDRs; " +
    "the output of aws ec2 describe-vpcs or describe-subnets, az network vnet list, gcloud compute networks subnets list or oci network subnet list; " +
    "Terraform source, a state, or terraform show -json; a plan or link of Subnetry, Visual Subnet Calculator or davidc's calculator.",
);

function importTables(
  tables: readonly Table[],
  format: string,
  sink: Sink,
  options: RecordOptions,
): Result<Detected> {
  if (tables.length > 0 && tables.every(({ header, rows }) => header && rows.length === 0))
    return fail("empty", "This table has a header, but no rows.");
  const hasAddresses = tables.some(
    ({ header, rows, paths }) =>
      paths ?? rows.some(({ cells }) => cells.some(holdsAddress) || (header && cells.includes("network"))),
  );
  if (!hasAddresses) return UNKNOWN;
  return mapResult(importRecords(tables, sink, options, format !== "Workbook"), (previews) => ({
    format,
    tables: previews,
  }));
}

/** JSON, YAML or tfvars of the user's own. Undefined for other text. */
async function importDocument(
  file: SourceText,
  sink: Sink,
  options: RecordOptions,
): Promise<Result<Detected> | undefined> {
  for (const { label, recognises, parse } of Object.values(DOCUMENT_FORMATS)) {
    const documents = recognises(file) ? await parse(file, false) : undefined;
    if (!documents) continue;
    if (!documents.ok) return documents;
    const refusal = documents.value.map(refuseDocument).find(Boolean);
    return (
      refusal ??
      andThen(tablesOfDocuments(documents.value, file.text), (tables) =>
        importTables(tables, label, sink, options),
      )
    );
  }
  return undefined;
}

async function importTerraform(
  source: TerraformSource,
  sink: Sink,
  { terraform = {} }: SourceOptions,
): Promise<Result<Detected>> {
  const { readTerraformSource } = await import("../../terraform/read-terraform.ts");
  return mapResult(readTerraformSource(source, terraform, sink), (survey) => ({
    format: "Terraform source",
    terraform: survey,
  }));
}

/** Detects what a file, a paste or a link is, and reads it into the drafts. */
export async function importSource(
  content: string | Uint8Array | TerraformSource,
  sink: Sink,
  options: SourceOptions,
): Promise<Result<Detected>> {
  if (typeof content === "object" && "files" in content) return importTerraform(content, sink, options);
  const readSheets = async (own: string | Uint8Array, format: string) =>
    andThen(await readTable(own, sink.report, false), (tables) =>
      importTables(tables, format, sink, options),
    );
  if (isZip(content)) return refuseArchive(content) ?? readSheets(content, "Workbook");
  const decoded = decodeText(content);
  if (!decoded.ok)
    return decoded.error.code === "not-text"
      ? fail(UNKNOWN.error.code, `This is not a text file: it holds NUL characters. ${UNKNOWN.error.message}`)
      : decoded;
  const text = withoutWrapping(decoded.value.text);
  sink.report.note(decoded.value.note);
  if (text.trim() === "") return fail("empty", "The input is empty.");
  if (MARKUP.test(text.slice(0, 2000))) return UNKNOWN;
  // A note in our own table may hold anything.
  const isOwn = hasOwnHeader(text);
  if (!isOwn && isTerraformCode(text) && !refuseText(text))
    return importTerraform({ files: [{ path: PASTED_CODE, content: decoded.value.text }] }, sink, options);
  if (
    /^networks = \{\n/m.test(text) &&
    (await import("../../terraform/read-own-tfvars.ts")).readOwnTfvars(text, sink)
  )
    return ok({ format: DOCUMENT_FORMATS.tfvars.label });
  const known = isOwn
    ? undefined
    : (refuseText(text) ?? (options.columns?.length ? undefined : await readKnownSource(text, sink)));
  if (known && (known.ok || !/^bad-(json|yaml)$/.test(known.error.code))) return known;
  // A quick refusal. Our own ranges, and quoted notes, have lines that are not blocks, so those get some slack.
  if (hasMoreAddressLines(text, LIMITS.planBlocks * (/kind|"/i.test(text) ? 1.5 : 1))) return TOO_MANY_BLOCKS;
  if (isOwn) return readSheets(text, "Table");
  const document = await importDocument(new SourceText(text), sink, options);
  const list =
    document ?? known ?? (options.columns?.length ? undefined : await importList(text, sink, options));
  return list ?? readSheets(text, "Table");
}
