import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { blocksOf } from "../../../test/support/values.ts";
import { packedAt, type PackedRanges } from "../../core/sets/packed-ranges.ts";
import { stepOf } from "../../formats/links/sets-link.ts";
import { evaluate } from "./evaluate-steps.ts";
import type { LoadedStep } from "./read-step.ts";

const run = (steps: readonly LoadedStep[], most?: number) => evaluate(steps, most, () => {});

// The model cuts all of IPv4 into 64 slots, one for each /6, and holds a set as the numbers of its slots.
const SLOT_SIZE = 2n ** 26n;
const SLOTS = Array.from({ length: 64 }, (_, slot) => slot);

type Slots = readonly number[];

const slotsWhere = (isIn: (slot: number) => boolean): Slots => SLOTS.filter(isIn);
const either = (a: Slots, b: Slots) => slotsWhere((slot) => a.includes(slot) || b.includes(slot));
const both = (a: Slots, b: Slots) => a.filter((slot) => b.includes(slot));
const without = (a: Slots, b: Slots) => a.filter((slot) => !b.includes(slot));
const countsOf = (slots: Slots) => ({ 4: BigInt(slots.length) * SLOT_SIZE, 6: 0n });

function fewestBlocks(slots: Slots, within: Slots = SLOTS): number {
  const held = both(within, slots).length;
  if (held === 0) return 0;
  if (held === within.length) return 1;
  const half = within.length / 2;
  return fewestBlocks(slots, within.slice(0, half)) + fewestBlocks(slots, within.slice(half));
}

function slotsIn(packed: PackedRanges): Slots {
  return Array.from({ length: packed.count }, (_, index) => packedAt(packed, index)).flatMap(
    ({ first, last }) => SLOTS.slice(Number(first / SLOT_SIZE), Number((last + 1n) / SLOT_SIZE)),
  );
}

const anyBlock = fc.tuple(fc.nat(63), fc.integer({ min: 2, max: 6 })).map(([slot, length]) => {
  const size = 2 ** (6 - length);
  const first = slot - (slot % size);
  return { cidr: `${first * 4}.0.0.0/${length}`, slots: SLOTS.slice(first, first + size) };
});

const anySteps = fc.array(
  fc.record({
    operation: fc.constantFrom("add", "add", "subtract", "intersect", "complement"),
    blocks: fc.array(anyBlock, { minLength: 1, maxLength: 5 }),
    off: fc.constantFrom(false, false, false, true),
  }),
  { minLength: 1, maxLength: 6 },
);
type Steps = typeof anySteps extends fc.Arbitrary<infer T> ? T : never;

const textOf = (blocks: readonly { cidr: string }[]) => blocks.map(({ cidr }) => cidr).join("\n");
const slotsOf = (blocks: readonly { slots: Slots }[]) => blocks.map(({ slots }) => slots).reduce(either, []);

const loaded = (steps: Steps): LoadedStep[] =>
  steps.map(({ operation, blocks, off }) => ({ ...stepOf(operation, textOf(blocks)), off, family: "4" }));

function model(steps: Steps): { after: Slots[]; result: Slots; takenOut: Slots } {
  const after: Slots[] = [];
  let result: Slots = [];
  let takenOut: Slots = [];
  for (const { operation, blocks, off } of steps) {
    if (!off) {
      const operand = slotsOf(blocks);
      const next = {
        add: either(result, operand),
        subtract: without(result, operand),
        intersect: both(result, operand),
        complement: without(SLOTS, result),
      }[operation];
      takenOut = either(takenOut, operation === "subtract" ? operand : without(result, next));
      result = next;
    }
    after.push(result);
  }
  return { after, result, takenOut };
}

describe("against a model of 64 slots", () => {
  it("gives the set after each step, and passes over a step that is off", async () => {
    await fc.assert(
      fc.asyncProperty(anySteps, async (steps) => {
        const { after, result } = model(steps);
        const { summary } = await run(loaded(steps));
        expect(summary.steps).toMatchObject(
          after.map((slots) => ({ addresses: countsOf(slots), blocks: fewestBlocks(slots) })),
        );
        expect([slotsIn(summary.blocks), slotsIn(summary.ranges)]).toEqual([result, result]);
        expect(summary).toMatchObject({
          isComplete: true,
          addresses: countsOf(result),
          blocks: { count: fewestBlocks(result) },
          ranges: { count: result.filter((slot) => !result.includes(slot - 1)).length },
          extra: { count: 0 },
          comparison: undefined,
        });
      }),
    );
  });

  it("says what fitting let in, and which of that a step had taken out", async () => {
    await fc.assert(
      fc.asyncProperty(anySteps, fc.integer({ min: 1, max: 4 }), async (steps, most) => {
        const { result, takenOut } = model(steps);
        const { summary } = await run(loaded(steps), most);
        const fitted = slotsIn(summary.blocks);
        const extra = without(fitted, result);
        expect(summary.blocks.count).toBeLessThanOrEqual(most);
        expect(without(result, fitted)).toEqual([]);
        expect(extra.length === 0).toBe(fewestBlocks(result) <= most);
        expect([slotsIn(summary.extra), summary.extraAddresses]).toEqual([extra, countsOf(extra)]);
        expect(slotsIn(summary.reopened)).toEqual(both(extra, takenOut));
      }),
    );
  });

  it("compares the fitted result with an old list, or with a new one", async () => {
    await fc.assert(
      fc.asyncProperty(
        anySteps,
        fc.array(anyBlock, { maxLength: 5 }),
        fc.boolean(),
        async (steps, blocks, baseline) => {
          const result = slotsIn((await run(loaded(steps), 2)).summary.blocks);
          const [before, after] = baseline ? [slotsOf(blocks), result] : [result, slotsOf(blocks)];
          const { summary } = await run(
            [...loaded(steps), { ...stepOf("compare", textOf(blocks)), baseline }],
            2,
          );
          const parts = Object.entries(summary.comparison ?? {});
          expect(Object.fromEntries(parts.map(([name, part]) => [name, slotsIn(part.blocks)]))).toEqual({
            removed: without(before, after),
            added: without(after, before),
            kept: both(before, after),
          });
          expect(slotsIn(summary.blocks)).toEqual(result);
        },
      ),
      { numRuns: 100 },
    );
  });
});

it("counts and fits each family by itself", async () => {
  const list = "10.0.0.0/24\n10.0.3.0/24\n2001:db8::/128\n2001:db8::3/128";
  const { result, summary } = await run([stepOf("add", list)], 1);
  expect(blocksOf(result)).toEqual(["10.0.0.0/22", "2001:db8::/126"]);
  expect([summary.addresses, summary.extraAddresses]).toEqual([
    { 4: 1024n, 6: 4n },
    { 4: 512n, 6: 2n },
  ]);
});

describe("what cannot be read", () => {
  const mistyped = stepOf("add", "10.0.0.0/24\n10.0.0.300");
  const missing = { ...stepOf("add"), file: { id: "gone", name: "gone.txt", size: 9 } };

  it.each<[string, LoadedStep, boolean]>([
    ["a bad line", mistyped, false],
    ["a bad line that is skipped", { ...mistyped, skip: true }, true],
    ["a bad line in a step that is off", { ...mistyped, off: true }, true],
    ["a missing file, even with lines skipped", { ...missing, skip: true }, false],
    ["a missing file in a step that is off", { ...missing, off: true }, true],
  ])("decides whether the result is complete: %s", async (_, step, isComplete) => {
    expect((await run([step, stepOf("add", "10.1.0.0/16")])).summary.isComplete).toBe(isComplete);
  });

  it("is counted in its own step, and a question is told from an error", async () => {
    const rules = stepOf("add", "cidr,action\n10.0.0.0/17,permit\n10.0.0.0/24,deny");
    expect((await run([mistyped, missing, rules])).summary.steps).toMatchObject([
      { entries: 1, unreadableCount: 1, error: undefined, isQuestion: false },
      { entries: 0, error: expect.any(String), isQuestion: false },
      { entries: 0, error: expect.any(String), isQuestion: true },
    ]);
  });
});

it("reads a list again only when it or its options change", async () => {
  const rules = stepOf("add", "cidr,action\n10.0.0.0/24,permit\n10.0.1.0/24,deny");
  const file = (id: string, content: string) => ({
    ...stepOf("add"),
    file: { id, name: "list.txt", size: content.length },
    blob: new Blob([content]),
  });
  const first = await run([file("1", "10.9.0.0/16"), { ...rules, only: "permit" }]);
  const second = await run([file("1", "10.9.0.0/16"), { ...rules, only: "deny" }]);
  const third = await run([file("2", "10.8.0.0/16")]);
  expect(second.lists[0]).toBe(first.lists[0]);
  expect([first, second, third].map(({ result }) => blocksOf(result))).toEqual([
    ["10.0.0.0/24", "10.9.0.0/16"],
    ["10.0.1.0/24", "10.9.0.0/16"],
    ["10.8.0.0/16"],
  ]);
});

it("reports progress that never goes back", async () => {
  const shares: number[] = [];
  await evaluate([stepOf("add", "10.0.0.0/8"), stepOf("complement")], undefined, (share) =>
    shares.push(share),
  );
  expect(shares).toEqual(shares.toSorted((a, b) => a - b));
  expect(shares[0]).toBe(0);
  expect(shares.at(-1)).toBeGreaterThan(0);
  expect(shares.at(-1)).toBeLessThanOrEqual(1);
});
