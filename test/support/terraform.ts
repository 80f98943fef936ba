import { formatPrefix } from "../../src/core/ip/format-address.ts";
import { subnetsOf, type Plan } from "../../src/core/plan/plan.ts";
import { unwrap } from "../../src/core/result.ts";
import { importPlan } from "../../src/formats/readers/plans/import-plan.ts";
import { describeUnreadable } from "../../src/formats/readers/report.ts";
import { evaluate, type Scope } from "../../src/formats/terraform/evaluate/evaluate.ts";
import {
  asItems,
  EvaluationError,
  isObject,
  isSequence,
  Unknown,
  type Value,
} from "../../src/formats/terraform/evaluate/values.ts";
import type { TerraformChoices } from "../../src/formats/terraform/files.ts";
import { parseExpression } from "../../src/formats/terraform/hcl/parse.ts";

function plain(value: Value): unknown {
  if (value instanceof Unknown) return "(unknown)";
  if (isObject(value)) return Object.fromEntries(Array.from(value, ([key, item]) => [key, plain(item)]));
  return isSequence(value) ? asItems(value).map(plain) : value === 0 ? 0 : value;
}

const everyNameUnknown: Scope = (name) => new Unknown(name);

/** As plain data, or else "(unknown)" or "(error)". */
export function valueOf(expression: string): unknown {
  try {
    return plain(evaluate(parseExpression(expression), everyNameUnknown));
  } catch (error) {
    if (error instanceof EvaluationError) return "(error)";
    throw error;
  }
}

/** `CIDR name zone` for each subnet. */
const subnetLines = ({ networks }: Plan): string[] =>
  networks
    .flatMap(subnetsOf)
    .map(({ prefix, name, zone }) => `${formatPrefix(prefix)} ${name} ${zone}`.trim());

/** Reads a folder, given as its files' texts by path, or as its one file's. Throws if it is refused. */
export async function readFolder(texts: string | Record<string, string>, terraform?: TerraformChoices) {
  const files = Object.entries(typeof texts === "string" ? { "main.tf": texts } : texts).map(
    ([path, content]) => ({ path, content }),
  );
  const { plan, sources } = unwrap(await importPlan([{ name: "", content: { files }, terraform }]));
  return {
    plan,
    subnets: subnetLines(plan),
    faults: sources.flatMap(({ unreadable }) => unreadable.map(describeUnreadable)),
    notes: sources.flatMap(({ notes }) => notes).join("\n"),
    survey: sources[0]?.terraform,
  };
}
