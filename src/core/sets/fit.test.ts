import fc from "fast-check";
import { expect, it } from "vitest";
import { blocksOf, prefix, set } from "../../../test/support/values.ts";
import { fitInto } from "./fit.ts";
import { addressCount, isSuperset, setOf, setToPrefixes } from "./ip-set.ts";
import { listToSet } from "./merge-list.ts";
import { addRange, emptyList } from "./range-list.ts";
import { decidingStep, unreachableSpace } from "./set-steps.ts";

/** Every block of a 16-address space, as a bit mask. */
const BLOCKS = [1, 2, 4, 8, 16].flatMap((size) =>
  Array.from({ length: 16 / size }, (_, index) => (2 ** size - 1) << (index * size)),
);
const ones = (mask: number) => mask.toString(2).replaceAll("0", "").length;

function leastCover(wanted: number, blocks: number, covered = 0): number {
  const missing = wanted & ~covered;
  if (missing === 0) return ones(covered);
  const options = blocks === 0 ? [] : BLOCKS.filter((block) => block & missing & -missing);
  return Math.min(...options.map((block) => leastCover(wanted, blocks - 1, covered | block)));
}

it("fits into N blocks with as few addresses as an exhaustive search finds", () => {
  fc.assert(
    fc.property(
      fc.nat(0xffff),
      fc.integer({ min: 1, max: 6 }),
      fc.constantFrom(4 as const, 6 as const),
      (mask, most, version) => {
        const bits = Array.from({ length: 16 }, (_, bit) => bit).filter((bit) => mask & (1 << bit));
        const exact = setOf(bits.map((bit) => ({ version, first: BigInt(bit), last: BigInt(bit) })));
        const fitted = fitInto(exact, most);
        expect(isSuperset(fitted, exact)).toBe(true);
        expect(setToPrefixes(fitted).length).toBeLessThanOrEqual(most);
        expect(Number(addressCount(fitted, version))).toBe(leastCover(mask, most));
      },
    ),
  );
});

it("allows N blocks in each family", () => {
  expect(blocksOf(fitInto(set("10.0.0.0/24", "10.0.3.0/24", "fd00::/64", "fd00:0:0:3::/64"), 1))).toEqual([
    "10.0.0.0/22",
    "fd00::/62",
  ]);
});

it("merges typed arrays as the plain set does", () => {
  const end = fc.oneof(
    fc.nat(40),
    fc.nat(40).map((back) => 2 ** 32 - 1 - back),
    fc.integer({ min: 0, max: 2 ** 32 - 1 }),
  );
  fc.assert(
    fc.property(fc.array(fc.tuple(end, fc.nat(9)), { maxLength: 200 }), (pairs) => {
      const ranges = pairs.map(([first, more]) => ({
        version: 4 as const,
        first: BigInt(first),
        last: BigInt(Math.min(first + more, 2 ** 32 - 1)),
      }));
      const list = emptyList();
      for (const range of ranges) addRange(list, range, 0);
      expect(listToSet(list)).toEqual(setOf(ranges));
    }),
  );
});

it("names the last step that changed an address's fate", () => {
  const after = [set("10.0.0.0/8"), set("10.0.0.0/9"), set("10.0.0.0/9", "11.0.0.0/8")];
  expect(
    ["10.1.1.1", "10.200.1.1", "11.0.0.0/7", "9.9.9.9"].map((text) => decidingStep(after, prefix(text))),
  ).toEqual([0, 1, 2, -1]);
});

it("leaves the reachable exceptions out of the space that is not globally reachable", () => {
  expect(
    ["192.0.0.8", "192.0.0.9", "100.64.0.1", "8.8.8.8", "fe80::1"].map((text) =>
      isSuperset(unreachableSpace(), set(text)),
    ),
  ).toEqual([true, false, true, false, true]);
});
