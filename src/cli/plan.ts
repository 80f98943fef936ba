import { formatPrefix } from "../core/ip/format-address.ts";
import { checkPlan, grouped, indexerOf, placerOf } from "../core/plan/check/check-plan.ts";
import type { PlanFinding } from "../core/plan/check/finding.ts";
import { comparedNetworkNamed, plansOf } from "../core/plan/compare/one-network.ts";
import { diffNetwork, diffPlans } from "../core/plan/diff.ts";
import { networkExists } from "../core/plan/existing.ts";
import { movesAmong } from "../core/plan/moves.ts";
import { containerNamed, nextBlock, rulesIn, usualContainer } from "../core/plan/next-block.ts";
import { networkLabel, type Plan } from "../core/plan/plan.ts";
import { destinationsNamed, summaryRoutes } from "../core/plan/routing/summary-routes.ts";
import { PROVIDERS } from "../core/providers/providers.ts";
import { sizeFault } from "../core/providers/sizes.ts";
import { unwrap } from "../core/result.ts";
import { plural, printable } from "../core/wording.ts";
import {
  changeLine,
  countChanges,
  destructionWarnings,
  writeChangesJson,
  writeChangesMarkdown,
} from "../formats/export/changes.ts";
import type { ListFormat } from "../formats/export/lists/list-formats.ts";
import { writePrefixes } from "../formats/export/lists/write-list.ts";
import type { PlanFormat } from "../formats/export/plan-formats.ts";
import { describeExtra, describeObstruction } from "../formats/export/routes.ts";
import { readSize } from "../formats/input/read-needs.ts";
import { writeChangesLink } from "../formats/links/plan-link.ts";
import { replaceFile } from "./files.ts";
import { warn, write, writeLines } from "./output.ts";
import { readPlan, readPlans, type SourceOptions } from "./read-plan.ts";

export interface NextOptions extends SourceOptions {
  readonly prefix?: string;
  readonly hosts?: string;
  readonly in?: string;
}

export interface RoutesOptions extends SourceOptions {
  readonly in: readonly string[];
  readonly to?: ListFormat;
}

export interface CheckOptions extends SourceOptions {
  readonly failOn: PlanFinding["severity"];
  readonly json?: boolean;
}

export interface ExportOptions extends SourceOptions {
  readonly to: PlanFormat;
  readonly output?: string;
  readonly base?: string;
  readonly existing?: "refer" | "create" | "manage";
  readonly resourcesOnly?: boolean;
  readonly changesOnly?: boolean;
  readonly cidrsubnet?: boolean;
}

export interface DiffOptions extends SourceOptions {
  readonly json?: boolean;
  readonly old?: readonly string[];
  readonly new?: readonly string[];
  readonly in?: string;
  readonly markdown?: boolean;
  readonly csv?: boolean;
  readonly link?: boolean;
  readonly base?: string;
}

const MOST_ERRORS_PRINTED = 50;

export function sentencesFor(plan: Plan): (found: PlanFinding) => string {
  const placeOf = placerOf(plan);
  return (found) => `${found.severity}: ${placeOf(found)}: ${found.message} ${found.fix}`;
}

export async function check(sources: readonly string[], options: CheckOptions): Promise<void> {
  const plan = await readPlan(sources, options);
  const findings = options.json ? checkPlan(plan) : grouped(checkPlan(plan));
  const errors = findings.filter(({ severity }) => severity === "error").length;
  process.exitCode = (options.failOn === "warning" ? findings.length : errors) > 0 ? 1 : 0;
  if (options.json) {
    const indexOf = indexerOf(plan);
    const listed = findings.map(({ severity, code, network, prefix, message, fix }) => ({
      severity,
      code,
      network: network === undefined ? null : networkLabel(plan, indexOf(network)),
      cidr: prefix ? formatPrefix(prefix) : null,
      message,
      fix,
    }));
    return write(`${JSON.stringify({ errors, warnings: findings.length - errors, findings: listed })}\n`);
  }
  const sentenceOf = sentencesFor(plan);
  await writeLines(findings, (found) => printable(sentenceOf(found)));
  await write(
    findings.length === 0
      ? "No problems found.\n"
      : `${plural(errors, "error")}, ${plural(findings.length - errors, "warning")}.\n`,
  );
}

export async function exportTo(sources: readonly string[], options: ExportOptions): Promise<void> {
  const { to, output = "-" } = options;
  if (to === "xlsx" && output === "-" && process.stdout.isTTY)
    throw new Error("a workbook is not text: name a file with --output.");
  // NetBox's own columns can only go back to it as fields.
  const plan = await readPlan(sources, { ...options, fields: options.fields ?? to === "netbox" });
  const exported = await (await import("../formats/export/export-plan.ts")).exportPlan(plan, to, options);
  if (!exported.ok)
    throw new Error(
      exported.error.message + (exported.error.code === "no-provider" ? " Use --provider." : ""),
    );
  const { content, notes, summary } = exported.value;
  const errors = grouped(exported.value.errors);
  if (summary && (options.changesOnly ?? plan.networks.some(networkExists))) warn(summary);
  for (const found of errors.slice(0, MOST_ERRORS_PRINTED)) warn(sentencesFor(plan)(found));
  if (errors.length > MOST_ERRORS_PRINTED) warn(`${plural(errors.length, "error")} in all: see plan check.`);
  for (const note of notes) warn(note);
  process.exitCode = errors.length > 0 ? 1 : 0;
  if (output === "-") return write(content);
  await replaceFile(output, content);
}

/** The sources of the old plan and of the new. A side that has no option takes one argument. */
function sidesOf(given: readonly string[], options: DiffOptions): [readonly string[], readonly string[]] {
  const rest = [...given];
  const before = options.old ?? rest.splice(0, 1);
  const after = options.new ?? rest.splice(0, 1);
  if (before.length === 0 || after.length === 0 || rest.length > 0)
    throw new Error(
      "give one old plan and one new plan. For several files, say which are which: --old vpcs.json subnets.json --new plan.json",
    );
  return [before, after];
}

export async function diff(sources: readonly string[], options: DiffOptions): Promise<void> {
  const [before, after] = await readPlans(...sidesOf(sources, options), options);
  const only = options.in === undefined ? undefined : unwrap(comparedNetworkNamed(before, after, options.in));
  const changes = only ? diffNetwork(only) : diffPlans(before, after);
  process.exitCode = changes.length > 0 ? 1 : 0;
  if (options.json) return write(writeChangesJson(changes));
  if (options.markdown) return write(writeChangesMarkdown(changes));
  if (options.csv) return write((await import("../formats/export/moves.ts")).writeMoves(movesAmong(changes)));
  if (options.link) {
    const link = only ? writeChangesLink(...plansOf(only, after.name)) : writeChangesLink(before, after);
    return write(`${options.base?.split("#")[0] ?? ""}${unwrap(link)}\n`);
  }
  const warnings = destructionWarnings(changes).map((warning) => `warning: ${warning}`);
  await writeLines([...warnings, ...changes.map(changeLine), `${countChanges(changes)}.`], printable);
}

export async function routes(sources: readonly string[], options: RoutesOptions): Promise<void> {
  const plan = await readPlan(sources, options);
  const summary = summaryRoutes(
    plan,
    options.in.flatMap((name) => unwrap(destinationsNamed(plan, name))),
  );
  if (!summary.ok) {
    process.exitCode = 1;
    return warn(summary.error.message);
  }
  const { routes: found, obstructions, notes } = summary.value;
  if (found.length === 0) warn("There is no routed range to summarise.");
  for (const route of found.filter(describeExtra))
    warn(`${formatPrefix(route.prefix)} also takes in ${describeExtra(route)}.`);
  for (const note of [...obstructions.map(describeObstruction), ...notes]) warn(note);
  const prefixes = found.map(({ prefix }) => prefix);
  await write(writePrefixes(prefixes, options.to));
}

export async function next(sources: readonly string[], options: NextOptions): Promise<void> {
  const typed = options.prefix === undefined ? options.hosts : `/${options.prefix.replace(/^\//, "")}`;
  if (typed === undefined) throw new Error("give the size with --prefix or --hosts.");
  const plan = await readPlan(sources, options);
  const container =
    options.in === undefined ? usualContainer(plan) : unwrap(containerNamed(plan, options.in));
  if (!container)
    throw new Error("this plan has neither one outermost pool nor one network, so say where with --in.");
  const rules = rulesIn(container);
  const block = nextBlock(plan, container, unwrap(readSize(typed, rules)));
  if (!block.ok) {
    process.exitCode = 1;
    return warn(block.error.message);
  }
  const fault = sizeFault(block.value, PROVIDERS[rules.provider]);
  if (fault) warn(fault.message);
  await write(`${formatPrefix(block.value)}\n`);
}
