import { groupBy } from "../../../core/arrays.ts";
import type { Plan } from "../../../core/plan/plan.ts";
import { cautionFor, deploymentsOf, NOTHING_TO_CREATE } from "./deployment.ts";
import { blockText, code, HCL_SPELLING, HclBlock } from "./hcl.ts";
import { Inputs } from "./target.ts";
import { workOf } from "./writers.ts";

/** One root module for every network that has a provider. */
export function writeTerraform(plan: Plan): string {
  const networks = deploymentsOf(plan, HCL_SPELLING);
  const jobs = workOf(networks).filter(
    ({ network, writer }) => !network.exists || network.subnets.length > 0 || !writer.cannotAddRanges,
  );
  if (jobs.length === 0) return `# ${NOTHING_TO_CREATE}\n`;
  const inputs = new Inputs();
  const resources = jobs.flatMap(({ network, writer, peers }) => writer.terraform(network, inputs, peers));
  const required = Object.fromEntries(
    [...groupBy(jobs, ({ writer }) => writer)].map(([{ provider, source, versionFor }, own]) => [
      provider,
      { source, version: `>= ${versionFor(own.map(({ network }) => network))}` },
    ]),
  );
  const outputs = jobs.flatMap(({ network: { symbol, subnets }, writer }) => {
    const ids = Object.fromEntries(
      subnets.map((subnet) => [
        JSON.stringify(subnet.symbol.slice(symbol.length + 1)),
        code(`${writer.subnetType}.${subnet.symbol}.id`),
      ]),
    );
    return subnets.length > 0 ? new HclBlock(`output "${symbol}_subnet_ids"`, { value: ids }) : [];
  });
  const settings = [...inputs.blocks.values()].sort(
    (a, b) => Number(a.heading.startsWith("provider")) - Number(b.heading.startsWith("provider")),
  );
  const blocks = [
    new HclBlock("terraform", {}, [new HclBlock("required_providers", required)], plan.name),
    ...settings,
    ...resources,
    ...outputs,
  ];
  const caution = cautionFor(networks);
  return `${caution && `# ${caution}\n\n`}${blocks.map((block) => blockText(block)).join("\n\n")}\n`;
}
