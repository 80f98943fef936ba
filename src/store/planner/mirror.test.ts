import fc from "fast-check";
import { afterEach, beforeEach, expect, it, vi } from "vitest";
import { network, planOf, withoutKeys } from "../../../test/support/plans.ts";
import { prefix } from "../../../test/support/values.ts";
import { itemAt } from "../../core/arrays.ts";
import { checkPlan } from "../../core/plan/check/check-plan.ts";
import { byPlace, newNetwork, newPool, newSubnet, type Network, type Plan } from "../../core/plan/plan.ts";
import { unwrap } from "../../core/result.ts";
import { unpackPlan } from "../../formats/links/plan-link.ts";
import type { MirrorApi } from "./mirror-worker.ts";

/** The worker's module runs in this thread, and everything that passes to or from it is copied as a message is. */
const thread = vi.hoisted(() => ({
  exposed: undefined as unknown,
  /** How many parts each message has carried. */
  partsSent: [] as number[],
  failsOn: undefined as string | undefined,
  started: 0,
}));

type Methods = Record<string, (...given: unknown[]) => unknown>;

class FakeWorker {
  readonly api: Promise<Methods>;

  constructor() {
    thread.started++;
    vi.resetModules();
    this.api = import("./mirror-worker.ts").then(() => thread.exposed as Methods);
  }

  terminate(): void {}
}

vi.mock("comlink", () => {
  async function call(worker: FakeWorker, method: string, given: unknown[]): Promise<unknown> {
    const api = await worker.api;
    if (thread.failsOn === method) throw new Error("Out of memory.");
    if (method === "splice")
      thread.partsSent.push(
        (given as Parameters<MirrorApi["splice"]>)[0].flatMap(({ added }) => added).length,
      );
    return structuredClone(api[method]?.(...structuredClone(given)));
  }
  return {
    expose: (api: unknown) => (thread.exposed = api),
    wrap: (worker: FakeWorker) =>
      new Proxy(
        {},
        {
          get:
            (_, method: string) =>
            (...given: unknown[]) =>
              call(worker, method, given),
        },
      ),
  };
});

let mirror: typeof import("./mirror.ts");

beforeEach(async () => {
  Object.assign(thread, { partsSent: [], failsOn: undefined, started: 0 });
  vi.stubGlobal("Worker", FakeWorker);
  vi.resetModules();
  mirror = await import("./mirror.ts");
});

afterEach(() => vi.unstubAllGlobals());

const subnetAt = (index: number, name = "") =>
  newSubnet(prefix(`10.${index >> 8}.${index & 255}.0/24`), { name });

function networkOf(count: number): Network {
  return newNetwork({
    ranges: [prefix("10.0.0.0/8")],
    parts: Array.from({ length: count }, (_, index) => subnetAt(index)),
  });
}

const renamed = (vpc: Network, index: number, name: string): Network => ({
  ...vpc,
  parts: vpc.parts.with(index, { ...itemAt(vpc.parts, index), name }),
});

async function expectCopied(plan: Plan): Promise<void> {
  const packed = await mirror.packInWorker(plan);
  expect(JSON.stringify(withoutKeys(unwrap(unpackPlan(packed?.payload ?? ""))))).toBe(
    JSON.stringify(withoutKeys(plan)),
  );
}

it("starts no worker to pack up to 500 blocks and networks", () => {
  expect(mirror.packInWorker(planOf(networkOf(499)))).toBeUndefined();
  expect(thread.started).toBe(0);
  expect(mirror.isLarge(planOf(networkOf(500)))).toBe(true);
});

it("sends a plan in pieces, and after that only the parts that changed", async () => {
  const vpc = networkOf(2500);
  const other = network("192.168.0.0/16", ["192.168.0.0/24 lab"]);
  await expectCopied(planOf(vpc, other));
  expect(thread.partsSent).toEqual([1000, 1000, 501]);

  thread.partsSent = [];
  await expectCopied(planOf(renamed(vpc, 1200, "web"), { ...other, name: "lab" }));
  expect(thread.partsSent.filter(Boolean)).toEqual([1]);
});

it("brings back every finding, in order, when there are more than fit one message", async () => {
  const outside = planOf(...Array.from({ length: 1100 }, () => network("10.0.0.0/24", ["10.9.0.0/24"])));
  const findings = await mirror.checkInWorker(outside);
  expect(findings.length).toBeGreaterThan(1000);
  expect(findings).toEqual(checkPlan(outside));
});

it("answers questions asked at once, each about its own plan", async () => {
  const vpc = networkOf(600);
  await Promise.all(["a", "b", "c"].map((name, index) => expectCopied(planOf(renamed(vpc, index, name)))));
});

it("starts again from nothing after a failure in the middle of an update", async () => {
  const vpc = networkOf(600);
  await expectCopied(planOf(vpc));
  const shorter = planOf({ ...vpc, parts: vpc.parts.slice(5) });
  thread.failsOn = "commit";
  await expect(mirror.checkInWorker(shorter)).rejects.toThrow();
  thread.failsOn = undefined;
  await expectCopied(shorter);
  expect(thread.started).toBe(2);
});

const anyEdit = fc.record({
  verb: fc.constantFrom(
    "insert",
    "remove",
    "rename",
    "empty",
    "addNetwork",
    "dropNetwork",
    "reverse",
    "head",
    "pools",
    "undo",
  ),
  which: fc.nat(9),
  at: fc.nat(11),
  count: fc.integer({ min: 1, max: 4 }),
});
type Edit = typeof anyEdit extends fc.Arbitrary<infer T> ? T : never;

function editedNetwork(vpc: Network, { verb, at, count }: Edit): Network {
  const { parts } = vpc;
  if (verb === "head") return { ...vpc, name: `network ${at}` };
  if (verb === "empty") return { ...vpc, parts: [] };
  if (verb === "remove") return { ...vpc, parts: parts.toSpliced(at, count) };
  if (verb === "rename") return at < parts.length ? renamed(vpc, at, `name ${count}`) : vpc;
  const added = subnetAt(at);
  return { ...vpc, parts: [...parts.filter((part) => byPlace(part, added) !== 0), added].sort(byPlace) };
}

function editedPlan(past: readonly Plan[], edit: Edit): Plan {
  const { verb, which, at, count } = edit;
  const plan = itemAt(past, past.length - 1);
  const { networks } = plan;
  const index = which % networks.length;
  if (verb === "undo") return itemAt(past, which % past.length);
  if (verb === "pools")
    return { ...plan, name: `plan ${at}`, pools: count > 2 ? [] : [newPool(prefix(`10.${at}.0.0/16`))] };
  if (verb === "reverse") return { ...plan, networks: networks.toReversed() };
  if (verb === "addNetwork" || networks.length === 0)
    return { ...plan, networks: [...networks, networkOf(at)] };
  if (verb === "dropNetwork") return { ...plan, networks: networks.toSpliced(index, 1) };
  return { ...plan, networks: networks.with(index, editedNetwork(itemAt(networks, index), edit)) };
}

it("holds exactly the page's plan after any run of edits and undos", async () => {
  await fc.assert(
    fc.asyncProperty(fc.array(anyEdit, { minLength: 8, maxLength: 16 }), async (edits) => {
      const past = [planOf(networkOf(10), networkOf(4))];
      for (const edit of edits) {
        const plan = editedPlan(past, edit);
        past.push(plan);
        // A small plan goes to the worker only to be checked, so its copy is packed there directly.
        expect(await mirror.checkInWorker(plan)).toEqual(checkPlan(plan));
        const { payload } = (thread.exposed as MirrorApi).pack();
        expect(withoutKeys(unwrap(unpackPlan(payload)))).toEqual(withoutKeys(plan));
      }
    }),
    { numRuns: 20 },
  );
});
