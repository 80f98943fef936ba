import { checkPlan } from "../../core/plan/check/check-plan.ts";
import type { PlanFinding } from "../../core/plan/check/finding.ts";
import { setManagement } from "../../core/plan/edit/manage.ts";
import { asNew, withProvider } from "../../core/plan/existing.ts";
import { networkLabel, type Plan } from "../../core/plan/plan.ts";
import type { Provider } from "../../core/providers/ids.ts";
import { PROVIDERS } from "../../core/providers/providers.ts";
import { fail, mapResult, ok, type Failure, type Result } from "../../core/result.ts";
import { excerpt, listOf } from "../../core/wording.ts";
import { writePlanLink } from "../links/plan-link.ts";
import { writePlanFile } from "../plan/plan-file.ts";
import type { CodeOptions, FittedCode, FittedOptions } from "./code/cautions.ts";
import { PLAN_FORMATS, type PlanFormat } from "./plan-formats.ts";

export interface ExportOptions extends FittedOptions {
  /** Treat every network as this provider's. */
  readonly provider?: Provider;
  /** For a link: the address of the page, which goes before the fragment. */
  readonly base?: string;
  /**
   * For code: only refer to all that exists, adopt all of it, or create a full copy. By default the code keeps writing
   * what the plan says it manages, and refers to the rest.
   */
  readonly existing?: "refer" | "create" | "manage";
  /** For Terraform: no provider, variable, data source or output, so that the file can join others in a directory. */
  readonly resourcesOnly?: boolean;
}

export interface Exported {
  /** Bytes for a workbook, text for everything else. */
  readonly content: string | Uint8Array;
  /** The findings that are errors, under the rules of the provider it was written for. */
  readonly errors: readonly PlanFinding[];
  readonly notes: readonly string[];
  /** For code: what applying it would do. */
  readonly summary?: string;
}

type Writer = (plan: Plan, options: CodeOptions) => string | Result<string> | Promise<Uint8Array>;

/** Each is loaded when it is first used. */
const WRITERS: Readonly<Record<Exclude<PlanFormat, "link" | "terraform-module">, () => Promise<Writer>>> = {
  terraform: async () => (await import("./code/terraform.ts")).writeTerraform,
  tfvars: async () => (await import("./code/tfvars.ts")).writeTfvars,
  cloudformation: async () => (await import("./code/cloudformation.ts")).writeCloudFormation,
  bicep: async () => (await import("./code/bicep.ts")).writeBicep,
  shell: async () => (await import("./code/shell.ts")).writeShell,
  csv: async () => (await import("./csv.ts")).writeCsv,
  netbox: async () => (await import("./netbox.ts")).writeNetBox,
  xlsx: async () => (await import("./xlsx.ts")).writeXlsx,
  markdown: async () => (await import("./markdown.ts")).writeMarkdown,
  svg: async () => (await import("./svg.ts")).writeSvg,
  diagram: async () => (await import("./diagram.ts")).writeDiagram,
  overview: async () => {
    const { writeOverview } = await import("./overview.ts");
    return (plan) => writeOverview(plan);
  },
  json: () => Promise.resolve(writePlanFile),
};

async function contentOf(
  plan: Plan,
  format: Exclude<PlanFormat, "terraform-module">,
  { base, resourcesOnly = false }: ExportOptions,
  cautions: readonly string[],
): Promise<Result<string | Uint8Array>> {
  if (format === "link")
    return mapResult(writePlanLink(plan), (fragment) => `${base?.split("#")[0] ?? ""}${fragment}\n`);
  const written = await (await WRITERS[format]())(plan, { cautions, resourcesOnly });
  return typeof written === "string" || written instanceof Uint8Array ? ok(written) : written;
}

/** A script has no state, so it manages nothing. A plan file keeps what is adopted, for later exports. */
function managedFor(plan: Plan, format: PlanFormat, { existing }: ExportOptions): Plan {
  if (format === "shell" || (existing === "refer" && PLAN_FORMATS[format].providers))
    return setManagement(plan, "referenced");
  return existing === "manage" ? setManagement(plan, "managed") : plan;
}

async function aboutCode(
  given: Plan,
  plan: Plan,
  format: PlanFormat,
  findings: readonly PlanFinding[],
  { existing, resourcesOnly = false }: ExportOptions,
) {
  const { codeNotes, managementNotes, summaryOf } = await import("./code/summary.ts");
  const { cautionsFor, definitionCautions } = await import("./code/cautions.ts");
  const cautions = [
    ...managementNotes(given, format, existing),
    ...definitionCautions(plan),
    ...cautionsFor(plan, format, resourcesOnly),
    ...(resourcesOnly ? (await import("./code/terraform.ts")).expectationsOf(plan) : []),
  ];
  return {
    cautions,
    notes: [...cautions, ...codeNotes(plan, format, findings)],
    summary: summaryOf(plan, format),
  };
}

/** Code to paste into a repository, which has its own notes and summary. */
async function fittedCode(
  plan: Plan,
  format: PlanFormat,
  options: FittedOptions,
): Promise<Result<FittedCode>> {
  return format === "terraform-module"
    ? (await import("./code/module-call.ts")).writeModuleCalls(plan, options)
    : (await import("./code/new-resources.ts")).writeNewResources(plan);
}

function refuseOptions({ networks }: Plan, format: PlanFormat, options: ExportOptions): Failure | undefined {
  if (options.resourcesOnly && format !== "terraform")
    return fail("terraform-only", "Only Terraform can be exported as resources only.");
  if (options.cidrsubnet && format !== "terraform-module")
    return fail("terraform-only", "Only a Terraform module call can use cidrsubnet.");
  if (
    options.changesOnly &&
    !(
      format.startsWith("terraform") &&
      networks.some(({ definition, parts }) => definition ?? parts.some((part) => part.definition))
    )
  )
    return fail(
      "terraform-only",
      "Changes can be exported only as Terraform, for a plan that was read from Terraform source.",
    );
  return undefined;
}

export async function exportPlan(
  original: Plan,
  format: PlanFormat,
  options: ExportOptions = {},
): Promise<Result<Exported>> {
  const { label, providers } = PLAN_FORMATS[format];
  const refusal = refuseOptions(original, format, options);
  if (refusal) return refusal;
  const implied = providers?.length === 1 ? providers[0] : undefined;
  const networks = original.networks.map((network) => {
    const provider =
      options.provider ?? (network.provider === "none" ? implied : undefined) ?? network.provider;
    return withProvider(providers && options.existing === "create" ? asNew(network) : network, provider);
  });
  const whole = { ...original, networks };
  const isWritten = networks.map(({ provider }) => !providers || providers.includes(provider));
  const given = { ...whole, networks: networks.filter((_, index) => isWritten[index]) };
  const plan = managedFor(given, format, options);
  const wanted = implied
    ? PROVIDERS[implied].label
    : format === "terraform-module"
      ? "AWS, Azure or Google Cloud"
      : "a cloud provider";
  if (providers && plan.networks.length === 0) {
    return fail(
      "no-provider",
      `${label} is for networks on ${wanted}, and this plan has none. Choose a provider to export for.`,
    );
  }

  const skipped = isWritten.flatMap((isIn, index) => (isIn ? [] : excerpt(networkLabel(whole, index))));
  const keys = new Set(plan.networks.map(({ key }) => key));
  const findings = checkPlan(whole).filter(({ network }) => network === undefined || keys.has(network));
  const errors = findings.filter(({ severity }) => severity === "error");
  const skips = skipped.length > 0 ? [`Skipped networks that are not on ${wanted}: ${listOf(skipped)}.`] : [];
  if (format === "terraform-module" || options.changesOnly)
    return mapResult(await fittedCode(given, format, options), (own) => ({
      ...own,
      errors,
      notes: [...skips, ...own.notes],
    }));
  const about = providers && (await aboutCode(given, plan, format, findings, options));
  return mapResult(await contentOf(plan, format, options, about?.cautions ?? []), (content) => ({
    content,
    errors,
    notes: [...skips, ...(about?.notes ?? [])],
    summary: about?.summary,
  }));
}
