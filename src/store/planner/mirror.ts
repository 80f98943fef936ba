import type { Remote } from "comlink";
import { blockCount } from "../../core/plan/blocks.ts";
import type { PlanFinding } from "../../core/plan/check/finding.ts";
import type { Key, Network, Part, Plan } from "../../core/plan/plan.ts";
import type { Packed } from "../../formats/links/payload.ts";
import { Background } from "../background.ts";
import type { MirrorApi, Splice } from "./mirror-worker.ts";

/** Up to this many blocks and networks, a plan is packed and checked on the page's own thread. */
const MOST_DONE_HERE = 500;
/** Copying this many things between threads takes a few milliseconds. */
const CHUNK = 1000;

const background = new Background<MirrorApi>(
  () => new Worker(new URL("./mirror-worker.ts", import.meta.url), { type: "module" }),
);

let sent: Plan | undefined;
let queue: Promise<unknown> = Promise.resolve();

export function isLarge(plan: Plan): boolean {
  return plan.networks.length + blockCount(plan) > MOST_DONE_HERE;
}

/** Only the run of parts that differs, in pieces of at most a chunk. */
function* splicesOf(network: Key, before: readonly Part[], after: readonly Part[]): Iterable<Splice> {
  const most = Math.min(before.length, after.length);
  let start = 0;
  let tail = 0;
  while (start < most && before[start] === after[start]) start++;
  while (start + tail < most && before.at(-1 - tail) === after.at(-1 - tail)) tail++;
  if (start + tail < before.length)
    yield { network, start, removed: before.length - tail - start, added: [] };
  for (let at = start; at < after.length - tail; at += CHUNK)
    yield {
      network,
      start: at,
      removed: 0,
      added: after.slice(at, Math.min(at + CHUNK, after.length - tail)),
    };
}

async function send(api: Remote<MirrorApi>, plan: Plan): Promise<void> {
  const known = new Map(sent?.networks.map((network) => [network.key, network]));
  const networks: (Key | Omit<Network, "parts">)[] = [];
  // Small networks share a message, as each message costs as much as dozens of parts.
  let batch: Splice[] = [];
  let size = 0;
  for (const network of plan.networks) {
    const before = known.get(network.key);
    if (before === network) {
      networks.push(network.key);
      continue;
    }
    const { parts, ...head } = network;
    networks.push(head);
    for (const splice of splicesOf(network.key, before?.parts ?? [], parts)) {
      if (size + splice.added.length > CHUNK) {
        await api.splice(batch);
        batch = [];
        size = 0;
      }
      batch.push(splice);
      size += splice.added.length;
    }
  }
  if (batch.length > 0) await api.splice(batch);
  await api.commit(plan.name, plan.pools === sent?.pools ? undefined : plan.pools, networks);
  sent = plan;
}

/** One question at a time, each about its own plan. */
function ask<T>(plan: Plan, question: (api: Remote<MirrorApi>) => Promise<T>): Promise<T> {
  const answer = queue.then(() =>
    background.call(async (api) => {
      if (sent !== plan) await send(api, plan);
      return question(api);
    }),
  );
  queue = answer.catch(() => {
    background.cancel();
    sent = undefined;
  });
  return answer;
}

export function packInWorker(plan: Plan): Promise<Packed> | undefined {
  return isLarge(plan) ? ask(plan, (api) => api.pack()) : undefined;
}

export function checkInWorker(plan: Plan): Promise<PlanFinding[]> {
  return ask(plan, async (api) => {
    const count = await api.check();
    const findings: PlanFinding[] = [];
    for (let start = 0; start < count; start += CHUNK)
      findings.push(...(await api.findings(start, start + CHUNK)));
    return findings;
  });
}
