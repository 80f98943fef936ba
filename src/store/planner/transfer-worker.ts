import { expose } from "comlink";
import { LIMITS } from "../../core/limits.ts";
import { ok, type Result } from "../../core/result.ts";
import { bytesOf, FILE_TOO_LARGE } from "../../formats/decode-text.ts";
import { exportPlan } from "../../formats/export/export-plan.ts";
import { importPlan, type Imported, type Source } from "../../formats/readers/plans/import-plan.ts";
import type { OnProgress } from "../../formats/readers/report.ts";
import { isVarFile, type TerraformFile, type TerraformSource } from "../../formats/terraform/files.ts";

interface PathAndFile {
  readonly path: string;
  readonly file: File;
}

export interface PageSource extends Omit<Source, "content"> {
  /** A list is Terraform source. */
  readonly content: string | Blob | PathAndFile[];
}

async function terraformOf(given: readonly PathAndFile[]): Promise<Result<TerraformSource>> {
  if (given.reduce((sum, { file }) => sum + file.size, 0) > LIMITS.fileBytes) return FILE_TOO_LARGE;
  const files: TerraformFile[] = [];
  for (const { path, file } of given) {
    const content = await bytesOf(file);
    if (!content.ok) return content;
    files.push({ path, content: content.value });
  }
  // One tfvars file that is given by itself, beside the code, is meant to be used.
  const loose = given.filter(({ file }) => isVarFile(file.name) && !file.name.includes("/"));
  return ok({ files, usualVarFiles: loose.length === 1 ? loose.map(({ path }) => path) : [] });
}

async function importSources(
  given: readonly PageSource[],
  onProgress: OnProgress,
  isUpdate = false,
): Promise<Result<Imported>> {
  const sources: Source[] = [];
  for (const source of given) {
    const content = await (Array.isArray(source.content)
      ? terraformOf(source.content)
      : bytesOf(source.content));
    if (!content.ok)
      return { ok: false, error: { ...content.error, message: `${source.name}: ${content.error.message}` } };
    // A field that is empty has not been answered.
    const vars = source.terraform?.vars?.filter(([, value]) => value.trim() !== "");
    sources.push({
      ...source,
      content: content.value,
      fields: true,
      terraform: { ...source.terraform, vars },
    });
  }
  return importPlan(sources, onProgress, { isUpdate });
}

const api = { importSources, exportPlan };
export type TransferApi = typeof api;

expose(api);
