import { groupBy, itemAt } from "../../../core/arrays.ts";
import { formatPrefix } from "../../../core/ip/format-address.ts";
import { parsePrefix } from "../../../core/ip/parse-prefix.ts";
import { sizeOf } from "../../../core/ip/range.ts";
import { asNew, networkExists } from "../../../core/plan/existing.ts";
import { splitAddress } from "../../../core/plan/definitions.ts";
import {
  isPlanned,
  labelOf,
  rangeAround,
  type Network,
  type Part,
  type Plan,
} from "../../../core/plan/plan.ts";
import { fail, ok, type Result } from "../../../core/result.ts";
import { excerpt, listOf, oneLine, plural } from "../../../core/wording.ts";
import { isRecord, readJsonDocuments } from "../../json.ts";
import { splitByCall } from "../../terraform/registry/call-parts.ts";
import { REGISTRY_MODULES } from "../../terraform/registry/modules.ts";
import type { Argument, Arguments, Call, RegistryModule } from "../../terraform/registry/registry-module.ts";
import { commentLines, SHARED_CODE, type FittedCode, type FittedOptions } from "./cautions.ts";
import { deploymentsOf, indexIn, type Deployment } from "./deployment.ts";
import { blockText, code, HCL_SPELLING, HclBlock, type Body, type Code } from "./hcl.ts";
import { changesOf, type ArgumentChanges } from "./module-changes.ts";
import { Inputs } from "./target.ts";

interface PlannedCall extends Call {
  readonly network: Deployment;
  readonly module: RegistryModule;
  /** The call that the network was read from. */
  readonly read?: { readonly arguments: Arguments; readonly address: string; readonly place: string };
}

function readCallOf({ definition }: Network, module: RegistryModule): PlannedCall["read"] {
  const inputs =
    definition?.module === module.source ? readJsonDocuments(definition.inputs ?? "") : undefined;
  const [read] = inputs?.ok ? inputs.value : [];
  if (!definition || !isRecord(read)) return undefined;
  const steps = splitAddress(definition.address).modules;
  return {
    arguments: read as Arguments,
    address: steps.slice(0, steps.length - (module.networkDepth ?? 0)).join("."),
    place: definition.place,
  };
}

/** One expression for CIDRs of one size that are evenly spaced. */
function strideOf(value: Argument | undefined, network: Network): Code | undefined {
  const texts: readonly unknown[] = Array.isArray(value) ? value : [];
  const blocks = texts
    .map((text) => parsePrefix(String(text)))
    .flatMap((block) => (block.ok ? block.value : []));
  const [first, second] = blocks;
  const range = first && rangeAround(network, first);
  if (!first || !second || !range || first.version !== 4 || blocks.length < texts.length) return undefined;
  const step = (second.first - first.first) / sizeOf(first);
  const isEven = blocks.every(
    (block, index) =>
      block.length === first.length &&
      block.first === first.first + BigInt(index) * step * sizeOf(first) &&
      block.last <= range.last,
  );
  if (!isEven || step <= 0n) return undefined;
  const number = `${indexIn(range, first) > 0 ? `${indexIn(range, first)} + ` : ""}${step > 1n ? `${step} * ` : ""}i`;
  return code(
    `[for i in range(${blocks.length}) : cidrsubnet("${formatPrefix(range)}", ${first.length - range.length}, ${number})]`,
  );
}

function spelled({ arguments: given, network }: PlannedCall, { cidrsubnet }: FittedOptions): Body {
  return Object.fromEntries(
    Object.entries(given).map(([name, value]) => [
      name,
      (cidrsubnet ? strideOf(value, network) : undefined) ?? value,
    ]),
  );
}

const isNew = (part: Part) => part.kind === "subnet" && isPlanned(part) && !part.definition;

/** Why the changes to a network that source defines cannot be given as those of a call. */
function skipOf({ definition }: Network, title: string): string {
  const why = definition?.module
    ? "whose call was not read in full. Import it again, with a value for every zone and CIDR"
    : "which is not a module call. Export its changes as Terraform";
  return `Skipped ${excerpt(title)} (${definition?.place}), ${why}.`;
}

function plannedCalls(
  plan: Plan,
  { changesOnly }: FittedOptions,
): Result<{ calls: PlannedCall[]; skips: string[] }> {
  const sources = plan.networks.map((given) => {
    const module = REGISTRY_MODULES.find(({ provider }) => provider === given.provider);
    const read = module && readCallOf(given, module);
    // What exists, and that the code does not define, was made by something else.
    const all = { ...given, parts: given.parts.filter((part) => part.definition ?? isPlanned(part)) };
    return { given, module, read, ...(read ? splitByCall(all, read.address) : { own: all, beside: [] }) };
  });
  const networks = sources.map(({ own }) => asNew(own));
  const calls: PlannedCall[] = [];
  const skips: string[] = [];
  for (const [index, deployed] of deploymentsOf({ ...plan, networks }, HCL_SPELLING).entries()) {
    const { given, module, read, beside } = itemAt(sources, index);
    if (changesOnly && given.definition && !read) {
      if (given.parts.some(isNew)) skips.push(skipOf(given, deployed.title));
      continue;
    }
    if (!module) continue;
    const left = beside.filter(isNew).map(labelOf);
    if (left.length > 0)
      skips.push(
        `Skipped ${listOf(left, 20)}: the rest of the tier is defined beside ${read?.address}, so add to it there.`,
      );
    // Two environments may each have a network of this name.
    const network = read ? { ...deployed, name: given.name, title: given.name } : deployed;
    const call =
      networkExists(given) && !read
        ? fail(
            "exists",
            "It exists, and was not read from a call of that module, so a call would create it again. Import the Terraform source that defines it, or export a full copy (--existing create).",
          )
        : module.callFor(network, read?.arguments);
    if (!call.ok)
      return fail(
        call.error.code,
        `${module.source} cannot express ${excerpt(network.title)}. ${call.error.message}`,
      );
    calls.push({ ...call.value, network, module, read });
  }
  return ok({ calls, skips });
}

const isInRoot = (address: string) => /^module\.[\w-]+$/.test(address);

function wholeCautions({ network: { definition, title }, read }: PlannedCall): string[] {
  if (read)
    return [
      `This has only the addresses of ${read.address} (${read.place}). Copy them into that call, which may have other arguments, such as NAT gateways.`,
    ];
  return definition
    ? [
        `${excerpt(title)} is already defined at ${definition.place}. In place of that code, this call would destroy it and create it again.`,
      ]
    : [];
}

function changeCautions({ names, lost }: ArgumentChanges, { module, network }: PlannedCall): string[] {
  const replaced = names.includes(module.permanentInput) ? [`all of ${excerpt(network.title)}`] : lost;
  return [
    replaced.length > 0 && `Applying this would destroy or replace ${listOf(replaced, 20)}.`,
    names.includes("azs") &&
      "If a data source gives azs, its zones were assumed. Check them: a subnet whose zone changes is replaced.",
  ].filter((caution) => caution !== false);
}

const KEEP_ORDER =
  "A subnet's place in its list is its resource address. Only add to the end of a list, and of azs.";

/** Writes each network as a call of its provider's usual module, or only what differs from the call that it was read from. */
export function writeModuleCalls(plan: Plan, options: FittedOptions): Result<FittedCode> {
  const planned = plannedCalls(plan, options);
  if (!planned.ok) return planned;
  const { calls, skips } = planned.value;
  const inputs = new Inputs();
  const byModule = groupBy(calls, ({ module }) => module);
  const labels = groupBy(calls, ({ read }) => read?.address);
  const cautions = [...skips];
  const summaries: string[] = [];
  const texts: string[] = [];
  let wholeCount = 0;
  for (const call of calls) {
    const { network, module, read } = call;
    const written = spelled(call, options);
    const changes = read && changesOf(read.arguments, call.arguments, written);
    const writesZones = !options.changesOnly || !changes || changes.names.includes("azs");
    if (writesZones && /"[a-z]"/.test(JSON.stringify(call.arguments.azs ?? [])))
      return fail(
        "no-region",
        `${module.source} needs each zone's full name. Set the region of ${excerpt(network.title)}.`,
      );
    cautions.push(...(call.cautions ?? []));
    if (changes) cautions.push(...changeCautions(changes, call));
    if (read && changes && options.changesOnly) {
      if (changes.names.length === 0) continue;
      const place = `${read.address} (${[read.place, network.definition?.environment].filter(Boolean).join(", for ")})`;
      summaries.push(`${plural(changes.names.length, "argument")} of ${place}`);
      texts.push(calls.length > 1 ? `# ${oneLine(place)}\n${changes.text}` : changes.text);
      cautions.push(SHARED_CODE);
      continue;
    }
    wholeCount++;
    cautions.push(...wholeCautions(call), ...(module.provider === "aws" ? [KEEP_ORDER] : []));
    const label =
      read && isInRoot(read.address) && labels.get(read.address)?.length === 1
        ? read.address.slice("module.".length)
        : network.symbol;
    const others = module.otherArguments(network, inputs, byModule.get(module)?.[0]?.network ?? network);
    texts.push(
      blockText(
        new HclBlock(
          `module "${label}"`,
          { source: module.source, version: module.version, ...others, ...written },
          [],
          call.comment,
        ),
      ),
    );
  }
  const notes = [...new Set(cautions)];
  const blocks = [...Array.from(inputs.blocks.values(), (block) => blockText(block)), ...texts];
  const summary = [
    summaries.length > 0 && `Set ${listOf(summaries, 2)}.`,
    wholeCount > 0 &&
      `${plural(wholeCount, "module call")}, of ${listOf([...byModule.keys()].map(({ source }) => source))}.`,
  ]
    .filter(Boolean)
    .join(" ");
  if (texts.length === 0 && skips.length > 0) return fail("not-expressible", skips.join(" "));
  if (texts.length === 0)
    return ok({
      content: "# Nothing has changed.\n",
      notes,
      summary: "Nothing has changed since the code was read.",
    });
  const heading = wholeCount > 0 && notes.length > 0 ? [commentLines("#", notes).trimEnd()] : [];
  return ok({ content: `${[...heading, ...blocks].join("\n\n")}\n`, notes, summary });
}
