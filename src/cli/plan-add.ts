import { findingsCaused } from "../core/plan/check/caused.ts";
import { addTier } from "../core/plan/edit/add-tier.ts";
import { addZone } from "../core/plan/edit/add-zone.ts";
import { growNetworks, type Growth } from "../core/plan/edit/growth.ts";
import { containerNamed } from "../core/plan/next-block.ts";
import type { Network, Plan } from "../core/plan/plan.ts";
import { reservedSpaceOf } from "../core/plan/pools.ts";
import { andThen, unwrap, type Result } from "../core/result.ts";
import { excerpt } from "../core/wording.ts";
import { readSize } from "../formats/input/read-needs.ts";
import { writePlanFile } from "../formats/plan/plan-file.ts";
import { replaceFile } from "./files.ts";
import { warn, write } from "./output.ts";
import { sentencesFor } from "./plan.ts";
import { readPlan, type SourceOptions } from "./read-plan.ts";

export interface AddOptions extends SourceOptions {
  readonly tier?: string;
  readonly prefix?: string;
  readonly hosts?: string;
  readonly zone?: string;
  readonly nearest?: boolean;
  readonly ipv4Only?: boolean;
  readonly in?: readonly string[];
  readonly output?: string;
}

function editOf(options: AddOptions): (network: Network, plan: Plan) => Result<Growth> {
  const { tier, zone, prefix, hosts } = options;
  const withIpv6 = options.ipv4Only ? false : undefined;
  if (zone !== undefined)
    return (network, plan) => addZone(network, { zone, withIpv6 }, reservedSpaceOf(plan));
  if (tier === undefined) throw new Error("say what to add with --tier or --zone.");
  const typed = prefix === undefined ? hosts : `/${prefix.replace(/^\//, "")}`;
  if (typed === undefined) throw new Error("give the tier's size with --prefix or --hosts.");
  return (network, plan) =>
    andThen(readSize(typed, network), (size) =>
      addTier(network, { name: tier, size, withIpv6 }, reservedSpaceOf(plan)),
    );
}

function networksNamed(plan: Plan, names: readonly string[] | undefined): readonly Network[] {
  if (!names && plan.networks.length > 1)
    throw new Error("this plan has several networks, so say which with --in.");
  if (plan.networks.length === 0) throw new Error("this plan has no network.");
  const bare = { ...plan, pools: [], networks: plan.networks.map((network) => ({ ...network, parts: [] })) };
  const keys = names?.flatMap((name) => {
    const inEnvironment = plan.networks.filter(({ definition }) => definition?.environment === name);
    if (inEnvironment.length > 0) return inEnvironment.map(({ key }) => key);
    const found = containerNamed(bare, name);
    if (!found.ok && found.error.code === "no-such-container")
      throw new Error(`no network matches “${excerpt(name)}”.`);
    const container = unwrap(found);
    return "network" in container ? container.network.key : [];
  });
  return plan.networks.filter(({ key }) => keys?.includes(key) ?? true);
}

function answerNo(messages: readonly string[]): void {
  process.exitCode = 1;
  for (const message of messages) warn(message);
}

export async function add(sources: readonly string[], options: AddOptions): Promise<void> {
  const { output = "-" } = options;
  const edit = editOf(options);
  const before = await readPlan(sources, options);
  const grown = growNetworks(before, networksNamed(before, options.in), (network) => edit(network, before));
  if (!grown.ok && grown.error.code === "no-room") return answerNo([grown.error.message]);
  const { plan, notes, displaced } = unwrap(grown);
  if (displaced.length > 0 && !options.nearest)
    return answerNo([...displaced, "nothing was added. To take the nearest free blocks, pass --nearest."]);
  const findings = findingsCaused(before, plan);
  const sentences = findings.map(sentencesFor(plan));
  if (findings.some(({ severity }) => severity === "error"))
    return answerNo([...sentences, "nothing was added."]);
  for (const message of [...displaced, ...notes, ...sentences]) warn(message);
  await (output === "-" ? write(writePlanFile(plan)) : replaceFile(output, writePlanFile(plan)));
}
