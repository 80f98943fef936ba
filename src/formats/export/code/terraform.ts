import type { Plan } from "../../../core/plan/plan.ts";
import { AWS_TERRAFORM } from "./aws.ts";
import { AZURE_TERRAFORM } from "./azure.ts";
import { deploymentsOf } from "./deployment.ts";
import { GOOGLE_TERRAFORM } from "./google.ts";
import { blockText, code, HCL_SPELLING, HclBlock } from "./hcl.ts";
import { OCI_TERRAFORM } from "./oci.ts";
import { Inputs } from "./target.ts";

const TARGETS = { aws: AWS_TERRAFORM, azure: AZURE_TERRAFORM, gcp: GOOGLE_TERRAFORM, oci: OCI_TERRAFORM };

/** One root module for every network that has a provider. */
export function writeTerraform(plan: Plan): string {
  const networks = deploymentsOf(plan, HCL_SPELLING).flatMap((network) =>
    network.provider === "none" ? [] : [{ network, target: TARGETS[network.provider] }],
  );
  const inputs = new Inputs();
  const resources = networks.flatMap(({ network, target }) =>
    target.resources(network, inputs, networks.find((other) => other.target === target)?.network ?? network),
  );
  const required = Object.fromEntries(
    networks.map(({ target: { provider, source, version } }) => [provider, { source, version }]),
  );
  const outputs = networks.map(({ network: { symbol: id, subnets }, target }) => {
    const ids = Object.fromEntries(
      subnets.map((subnet) => [
        JSON.stringify(subnet.symbol.slice(id.length + 1)),
        code(`${target.subnetType}.${subnet.symbol}.id`),
      ]),
    );
    return subnets.length > 0 && new HclBlock(`output "${id}_subnet_ids"`, { value: ids });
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
  return `${blocks.flatMap((block) => (block ? blockText(block) : [])).join("\n\n")}\n`;
}
