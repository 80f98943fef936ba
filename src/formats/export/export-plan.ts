import { checkPlan } from "../../core/plan/check/check-plan.ts";
import type { PlanFinding } from "../../core/plan/check/finding.ts";
import { networkLabel, subnetsOf, type Plan } from "../../core/plan/plan.ts";
import { PROVIDERS, type Provider } from "../../core/providers/providers.ts";
import { fail, mapResult, ok, type Result } from "../../core/result.ts";
import { excerpt, listOf } from "../../core/wording.ts";
import { writePlanLink } from "../links/plan-link.ts";
import { writePlanFile } from "../plan/plan-file.ts";
import { PLAN_FORMATS, type PlanFormat } from "./plan-formats.ts";

export interface ExportOptions {
  /** Treat every network as this provider's. */
  readonly provider?: Provider;
  /** For a link: the address of the page, which goes before the fragment. */
  readonly base?: string;
}

export interface Exported {
  /** Bytes for a workbook, text for everything else. */
  readonly content: string | Uint8Array;
  /** The findings that are errors, under the rules of the provider it was written for. */
  readonly errors: readonly PlanFinding[];
  readonly notes: readonly string[];
}

const MOST_STACK_RESOURCES = 500;

type Writer = (plan: Plan) => string | Promise<Uint8Array>;

/** Each is loaded when it is first used. */
const WRITERS: Readonly<Record<Exclude<PlanFormat, "link">, () => Promise<Writer>>> = {
  terraform: async () => (await import("./code/terraform.ts")).writeTerraform,
  cloudformation: async () => (await import("./code/cloudformation.ts")).writeCloudFormation,
  bicep: async () => (await import("./code/bicep.ts")).writeBicep,
  csv: async () => (await import("./csv.ts")).writeCsv,
  netbox: async () => (await import("./csv.ts")).writeNetBox,
  xlsx: async () => (await import("./xlsx.ts")).writeXlsx,
  markdown: async () => (await import("./markdown.ts")).writeMarkdown,
  svg: async () => (await import("./svg.ts")).writeSvg,
  json: () => Promise.resolve(writePlanFile),
};

function stackNotes({ networks }: Plan): string[] {
  const resources = networks.reduce(
    (sum, network) => sum + network.ranges.length + subnetsOf(network).length,
    0,
  );
  const regions = new Set(networks.map(({ region }) => region).filter(Boolean));
  return [
    ...(resources > MOST_STACK_RESOURCES
      ? [`A stack holds at most ${MOST_STACK_RESOURCES} resources, so this template must be divided.`]
      : []),
    ...(regions.size > 1 ? ["A stack is deployed in one region, but these networks name several."] : []),
  ];
}

export async function exportPlan(
  original: Plan,
  format: PlanFormat,
  options: ExportOptions = {},
): Promise<Result<Exported>> {
  const { label, providers } = PLAN_FORMATS[format];
  const implied = providers?.length === 1 ? providers[0] : undefined;
  const networks = original.networks.map((network) => ({
    ...network,
    provider: options.provider ?? (network.provider === "none" ? implied : undefined) ?? network.provider,
  }));
  const whole = { ...original, networks };
  const isWritten = networks.map(({ provider }) => !providers || providers.includes(provider));
  const plan = { ...whole, networks: networks.filter((_, index) => isWritten[index]) };
  const wanted = implied ? PROVIDERS[implied].label : "a cloud provider";
  if (providers && plan.networks.length === 0) {
    return fail(
      "no-provider",
      `${label} is for networks on ${wanted}, and this plan has none. Choose a provider to write it for.`,
    );
  }

  const leftOut = isWritten.flatMap((isIn, index) => (isIn ? [] : excerpt(networkLabel(whole, index))));
  const notes = [
    ...(leftOut.length > 0 ? [`Left out, as not on ${wanted}: ${listOf(leftOut)}.`] : []),
    ...(format === "cloudformation" ? stackNotes(plan) : []),
  ];
  const written = new Set(plan.networks.map(({ key }) => key));
  const errors = checkPlan(whole).filter(
    ({ severity, network }) => severity === "error" && (network === undefined || written.has(network)),
  );
  const content: Result<string | Uint8Array> =
    format === "link"
      ? mapResult(writePlanLink(plan), (fragment) => `${options.base?.split("#")[0] ?? ""}${fragment}\n`)
      : ok(await (await WRITERS[format]())(plan));
  return mapResult(content, (value) => ({ content: value, errors, notes }));
}
