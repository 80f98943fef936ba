import { groupBy } from "../../../core/arrays.ts";
import type { Plan } from "../../../core/plan/plan.ts";
import { fail, ok, type Result } from "../../../core/result.ts";
import { listOf } from "../../../core/wording.ts";
import { commentLines, type CodeOptions } from "./cautions.ts";
import { deploymentsOf, hasWork, isAdopted, NOTHING_TO_CREATE } from "./deployment.ts";
import { blockText, code, HCL_SPELLING, HclBlock, importBlock } from "./hcl.ts";
import { Inputs } from "./target.ts";
import { workOf, type Work } from "./writers.ts";

function importsOf({ network, writer }: Work): HclBlock[] {
  return [
    ...(isAdopted(network) ? [importBlock(`${writer.networkType}.${network.symbol}`, network.id)] : []),
    ...network.subnets
      .filter(isAdopted)
      .map(({ symbol, id }) => importBlock(`${writer.subnetType}.${symbol}`, id)),
  ];
}

function outputsOf({ network: { symbol, subnets, isReferred }, writer }: Work): HclBlock[] {
  const id = code(`${isReferred ? "data." : ""}${writer.networkType}.${symbol}.id`);
  const ids = Object.fromEntries(
    subnets.map((subnet) => [
      subnet.symbol.slice(symbol.length + 1),
      code(`${writer.subnetType}.${subnet.symbol}.id`),
    ]),
  );
  return [
    new HclBlock(`output "${symbol}_${writer.networkOutput}"`, { value: id }),
    ...(subnets.length > 0 ? [new HclBlock(`output "${symbol}_subnet_ids"`, { value: ids })] : []),
  ];
}

function requirementsOf(jobs: readonly Work[], hasImports: boolean, title: string): HclBlock {
  const required = Object.fromEntries(
    [...groupBy(jobs, ({ writer }) => writer)].map(([{ provider, source, versionFor }, own]) => [
      provider,
      { source, version: `>= ${versionFor(own.map(({ network }) => network))}` },
    ]),
  );
  const body = { required_version: hasImports ? ">= 1.6" : undefined };
  return new HclBlock("terraform", body, [new HclBlock("required_providers", required)], title);
}

const fileOf = (comments: string, blocks: readonly HclBlock[]) =>
  `${comments && `${comments}\n`}${blocks.map((block) => blockText(block)).join("\n\n")}\n`;

function resourcesOf(plan: Plan, inputs: Inputs): { jobs: Work[]; resources: HclBlock[] } {
  const jobs = workOf(deploymentsOf(plan, HCL_SPELLING)).filter(
    ({ network, writer }) =>
      hasWork(network) && (!network.isReferred || network.subnets.length > 0 || !writer.cannotAddRanges),
  );
  const resources = jobs.flatMap((job) => [
    ...job.writer.terraform(job.network, inputs, job.peers),
    ...importsOf(job),
  ]);
  // Another file may look the same network up, under the same name.
  return {
    jobs,
    resources: resources.filter(({ heading }) => !(inputs.resourcesOnly && heading.startsWith("data "))),
  };
}

/** What a file of resources alone expects of the directory that it joins. */
export function expectationsOf(plan: Plan): string[] {
  const inputs = new Inputs(true);
  const { jobs, resources } = resourcesOf(plan, inputs);
  const used = new Set(fileOf("", resources).match(/(?<=\bvar\.)[\w-]+/g));
  const variables = [...used].filter((name) => inputs.blocks.has(name));
  const regions = [...new Set(jobs.map(({ network }) => network.region).filter(Boolean))];
  return [
    `This file uses the provider of the directory that it is put in${regions.length > 0 ? `, and is planned for ${listOf(regions)}` : ""}.`,
    ...(variables.length > 0
      ? [
          `The plan does not give every value. Declare these variables in that directory: ${variables.join(", ")}.`,
        ]
      : []),
  ];
}

/** One root module for every network that has a provider, or else only its resources. */
export function writeTerraform(plan: Plan, { cautions, resourcesOnly }: CodeOptions): Result<string> {
  const inputs = new Inputs(resourcesOnly);
  const { jobs, resources } = resourcesOf(plan, inputs);
  const comments = commentLines("#", cautions);
  if (jobs.length === 0) return ok(`${comments}# ${NOTHING_TO_CREATE}\n`);
  if (resourcesOnly)
    return inputs.hasAliases
      ? fail(
          "several-providers",
          "These networks are in several regions or subscriptions, so each needs its own provider block. Export the full file, or a plan for each.",
        )
      : ok(fileOf(comments, resources));
  const settings = [...inputs.blocks.values()].sort(
    (a, b) => Number(a.heading.startsWith("provider")) - Number(b.heading.startsWith("provider")),
  );
  const hasImports = resources.some(({ heading }) => heading === "import");
  return ok(
    fileOf(comments, [
      requirementsOf(jobs, hasImports, plan.name),
      ...settings,
      ...resources,
      ...jobs.flatMap(outputsOf),
    ]),
  );
}
