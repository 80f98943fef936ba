import { checkPlan as check, indexerOf } from "../core/plan/check/check-plan.ts";
import type { PlanFinding } from "../core/plan/check/finding.ts";
import type { Plan } from "../core/plan/plan.ts";
import { mapResult, type Result } from "../core/result.ts";
import { exportPlan as exportAs, type ExportOptions } from "../formats/export/export-plan.ts";
import { PLAN_FORMATS, type PlanFormat } from "../formats/export/plan-formats.ts";
import { readPlanLink as readLink, writePlanLink as writeLink } from "../formats/links/plan-link.ts";
import type { FlatPlan } from "../formats/plan/flat-plan.ts";
import { fromFlat } from "../formats/plan/from-flat.ts";
import { readPlanFile as readFile, writePlanFile as writeFile } from "../formats/plan/plan-file.ts";
import { toFlat } from "../formats/plan/to-flat.ts";
import { asChoice, asOptions, asPlan, asProvider, asText } from "./arguments.ts";

// The library's plans are plain data in the shape of the plan file, with no identities.

export interface Finding extends Omit<PlanFinding, "key" | "network" | "group" | "members"> {
  /** An index into the plan's networks; −1 for a finding about a pool. */
  readonly network: number;
}

export interface Exported {
  /** Bytes for a workbook, text for everything else. */
  readonly content: string | Uint8Array;
  /** The findings that are errors, under the rules of the provider it was written for. */
  readonly errors: readonly Finding[];
  readonly notes: readonly string[];
}

function byIndex(plan: Plan, findings: readonly PlanFinding[]): Finding[] {
  const indexOf = indexerOf(plan);
  return findings.map(({ severity, code, prefix, message, fix, network }) => ({
    severity,
    code,
    prefix,
    message,
    fix,
    network: indexOf(network),
  }));
}

/** Everything wrong with a plan, errors first. */
export function checkPlan(flat: FlatPlan): Finding[] {
  const plan = fromFlat(asPlan(flat));
  return byIndex(plan, check(plan));
}

export function readPlanFile(content: string): Result<FlatPlan> {
  return mapResult(readFile(asText(content, "content")), toFlat);
}

/** In the lowest format version that holds the plan exactly. */
export function writePlanFile(flat: FlatPlan): string {
  return writeFile(fromFlat(asPlan(flat)));
}

/** Takes a whole link, or its fragment with or without the `#`. */
export function readPlanLink(link: string): Result<FlatPlan> {
  return mapResult(readLink(asText(link, "link")), toFlat);
}

/** The fragment, with its `#`. */
export function writePlanLink(flat: FlatPlan): Result<string> {
  return writeLink(fromFlat(asPlan(flat)));
}

export async function exportPlan(
  flat: FlatPlan,
  format: PlanFormat,
  options?: ExportOptions,
): Promise<Result<Exported>> {
  const plan = fromFlat(asPlan(flat));
  const own = asOptions(options);
  asProvider(own.provider);
  return mapResult(
    await exportAs(plan, asChoice(format, "format", Object.keys(PLAN_FORMATS) as PlanFormat[]), own),
    ({ content, errors, notes }) => ({
      content,
      errors: byIndex(plan, errors),
      notes,
    }),
  );
}
