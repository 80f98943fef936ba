import { join } from "node:path";
import { withProvider } from "../core/plan/existing.ts";
import type { Plan } from "../core/plan/plan.ts";
import type { Provider } from "../core/providers/ids.ts";
import { unwrap } from "../core/result.ts";
import { listOf } from "../core/wording.ts";
import { planLinkKind } from "../formats/links/plan-link-kind.ts";
import { importPlan, type Imported, type Source } from "../formats/readers/plans/import-plan.ts";
import type { ColumnChoice, RowKind } from "../formats/readers/roles.ts";
import {
  isCodeFile,
  isVarFile,
  type TerraformChoices,
  type TerraformFile,
} from "../formats/terraform/files.ts";
import { exists, nameOf, readBytes } from "./files.ts";
import { warn } from "./output.ts";
import { printReport } from "./report.ts";
import { folderHolding, isFolder, terraformFiles, terraformFolder } from "./terraform-files.ts";

export interface SourceOptions {
  readonly provider?: Provider;
  readonly skipInvalid?: boolean;
  readonly fields?: boolean;
  readonly column?: readonly ColumnChoice[];
  readonly rows?: RowKind;
  readonly removeUnlisted?: boolean;
  readonly varFile?: readonly string[];
  readonly var?: TerraformChoices["vars"];
}

async function sourceOf(argument: string): Promise<Source> {
  // "plan/a.json" is a path, though "plan/1…" is a fragment.
  const isLink =
    !exists(argument) &&
    (/^[a-z]+:\/\/|^#/i.test(argument) ||
      (planLinkKind(argument) !== undefined && !/^plan\/.*\./.test(argument)));
  if (isLink && !planLinkKind(argument))
    throw new Error("this link holds no plan. Links are read, never fetched.");
  if (isLink) return { name: "", content: argument };
  return {
    name: nameOf(argument),
    content: isFolder(argument) ? terraformFolder(argument) : await readBytes(argument),
  };
}

const isCode = (argument: string) => isCodeFile(argument) && exists(argument) && !isFolder(argument);

/** The Terraform files of one folder are one source. */
async function sourcesOf(written: readonly string[]): Promise<Source[]> {
  const sources: Source[] = [];
  for (const [index, argument] of written.entries()) {
    const isBeside = (other: string) => isCode(other) && folderHolding(other) === folderHolding(argument);
    if (!isCode(argument)) sources.push(await sourceOf(argument));
    else if (written.findIndex(isBeside) === index)
      sources.push({
        name: "",
        content: terraformFiles([argument, ...written.slice(index + 1).filter(isBeside)]),
      });
  }
  return sources;
}

async function importFrom(written: readonly string[], options: SourceOptions): Promise<Imported> {
  const { fields, column: columns, rows, varFile = [], var: vars } = options;
  // Beside Terraform code, a tfvars file is its variables and not a plan.
  const hasCode = written.some((argument) => isCode(argument) || isFolder(argument));
  const isVariables = (argument: string) => hasCode && isVarFile(argument);
  // As with `terraform -chdir`, a path may be within the folder. Each side of a diff then has its own file.
  const located = (path: string) =>
    [path, ...written.filter(isFolder).map((folder) => join(folder, path))].find(exists) ?? path;
  const varFiles: TerraformFile[] = [];
  for (const path of [...written.filter(isVariables), ...varFile])
    varFiles.push({ path, content: await readBytes(located(path)) });
  const sources = await sourcesOf(written.filter((argument) => !isVariables(argument)));
  const chosen = sources.map((source) => ({
    ...source,
    fields,
    columns,
    rows,
    terraform: { varFiles, vars },
  }));
  return unwrap(await importPlan(chosen, undefined, { removesUnlisted: options.removeUnlisted }));
}

/** A misspelt variable would otherwise leave a default in its place. */
function checkVariables(imports: readonly Imported[], { varFile = [], var: vars = [] }: SourceOptions): void {
  const surveys = imports.flatMap(({ sources }) => sources.flatMap(({ terraform }) => terraform ?? []));
  if (surveys.length === 0 && varFile.length + vars.length > 0)
    throw new Error("--var and --var-file are for Terraform source, and there is none.");
  const stray = vars
    .map(([name]) => name)
    .filter((name) => !surveys.some(({ accepted }) => accepted.includes(name)));
  if (stray.length > 0) throw new Error(`no root module has the variable ${listOf(stray)}.`);
}

function planOf({ plan, sources, notes }: Imported, { provider, skipInvalid }: SourceOptions): Plan {
  for (const report of sources) {
    const missing = report.terraform?.missing ?? [];
    const remedy =
      missing.length > 0
        ? `Give ${listOf(missing)} a value with --var or --var-file`
        : report.terraform && "Import the output of “terraform show -json”";
    printReport(report.name, report, skipInvalid, remedy);
  }
  for (const note of notes) warn(note);
  if (plan.networks.length + plan.pools.length === 0 && sources.some(({ terraform }) => terraform))
    throw new Error("with these variables, the Terraform code creates no network.");
  return provider
    ? { ...plan, networks: plan.networks.map((network) => withProvider(network, provider)) }
    : plan;
}

export async function readPlan(written: readonly string[], options: SourceOptions): Promise<Plan> {
  const imported = await importFrom(written, options);
  checkVariables([imported], options);
  return planOf(imported, options);
}

/** Two plans, of which only one need be Terraform source, or have a variable, for the options to apply. */
export async function readPlans(
  old: readonly string[],
  now: readonly string[],
  options: SourceOptions,
): Promise<[Plan, Plan]> {
  const before = await importFrom(old, options);
  const after = await importFrom(now, options);
  checkVariables([before, after], options);
  return [planOf(before, options), planOf(after, options)];
}
