import { splitAddress } from "../../../core/plan/definitions.ts";
import { subnetsOf, type Network, type Plan } from "../../../core/plan/plan.ts";
import { fail, ok, type Result } from "../../../core/result.ts";
import { excerpt, listOf, oneLine, plural } from "../../../core/wording.ts";
import { SHARED_CODE, type FittedCode } from "./cautions.ts";
import { cidrsOf, deploymentsOf } from "./deployment.ts";
import { blockText, code, Code, HCL_SPELLING, HclBlock, type Body } from "./hcl.ts";
import { Inputs } from "./target.ts";
import { workOf, type Work } from "./writers.ts";

/** Arguments that a subnet has as its network does. */
const SHARED = ["resource_group_name", "compartment_id", "project"];

function hasInlineSubnets({ definition, parts }: Network): boolean {
  return parts.some((part) => part.definition?.address.startsWith(`${definition?.address}.subnet[`));
}

/** The blocks of the subnets that the code lacks, referring to their network as the code calls it. */
function newSubnetsOf({ network, writer, peers }: Work, address: string, inputs: Inputs): HclBlock[] {
  const subnets = network.subnets.filter(({ definition }) => !definition);
  // Azure's provider removes a subnet resource from a network that has subnet blocks.
  if (hasInlineSubnets(network))
    return subnets.map(
      (subnet) =>
        new HclBlock(
          "subnet",
          { name: subnet.name, address_prefixes: cidrsOf(subnet) },
          [],
          `Goes inside ${address}.`,
        ),
    );
  const provider = network.definition?.provider;
  const own = `${writer.networkType}.${network.symbol}.`;
  const refitted = (value: Body[string]): Body[string] =>
    value instanceof Code
      ? code(value.text.replace(own, () => `${address}.`))
      : Array.isArray(value)
        ? value.map((item: Code) => refitted(item) ?? item)
        : value;
  const bodyOf = (body: Body) =>
    Object.entries(body).map(
      ([name, value]) =>
        [
          name,
          name === "depends_on"
            ? undefined
            : SHARED.includes(name)
              ? code(`${address}.${name}`)
              : refitted(value),
        ] as const,
    );
  return writer
    .terraform({ ...network, isReferred: false, subnets }, inputs, peers)
    .filter(({ heading }) => heading.startsWith(`resource "${writer.subnetType}"`))
    .map(
      ({ heading, body, blocks, comment }) =>
        new HclBlock(
          heading,
          { ...Object.fromEntries(bodyOf(body)), provider: provider && code(provider) },
          blocks,
          comment,
        ),
    );
}

/** Only the subnets that were added since a plan was read from Terraform source, as resources to put beside it. */
export function writeNewResources(plan: Plan): Result<FittedCode> {
  const inputs = new Inputs(true);
  const jobs = workOf(deploymentsOf(plan, HCL_SPELLING));
  const texts: string[] = [];
  const added: string[] = [];
  const notes: string[] = [];
  for (const job of jobs) {
    const { definition, title, subnets } = job.network;
    if (subnets.every((subnet) => subnet.definition)) continue;
    if (!definition || definition.module) {
      const why = definition
        ? "is a module call. Export it as one"
        : "is not defined in the code that was read. Export everything to include it";
      notes.push(`Skipped ${excerpt(title)}, which ${why}.`);
      continue;
    }
    const address = splitAddress(definition.address).resource;
    const blocks = newSubnetsOf(job, address, inputs).map((block) => blockText(block));
    const place = `${definition.address} (${definition.place})`;
    texts.push(...(jobs.length > 1 ? [`# Beside ${oneLine(place)}`] : []), ...blocks);
    added.push(`${plural(blocks.length, "subnet")} to ${place}`);
  }
  const content = texts.join("\n\n");
  const variables = [...new Set(content.match(/(?<=\bvar\.)[\w-]+/g))].filter((name) =>
    inputs.blocks.has(name),
  );
  if (variables.length > 0)
    notes.push(`The plan does not give every value. Declare these variables: ${variables.join(", ")}.`);
  if (added.length === 0 && notes.length > 0) return fail("not-expressible", notes.join(" "));
  if (added.length === 0)
    return ok({
      content: "# There are no new subnets.\n",
      notes,
      summary: "No subnet has been added since the code was read.",
    });
  const read = plan.networks.flatMap(subnetsOf).filter(({ definition }) => definition).length;
  return ok({
    content: `${content}\n`,
    notes: [
      ...new Set(notes),
      SHARED_CODE,
      `This leaves ${plural(read, "subnet")} and the ranges as the code has them, and adds no route table.`,
    ],
    summary: `Adds ${listOf(added, 2)}.`,
  });
}
