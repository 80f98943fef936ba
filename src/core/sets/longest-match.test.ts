import fc from "fast-check";
import { expect, it } from "vitest";
import { longestMatches } from "./longest-match.ts";

const anyRange = fc
  .tuple(fc.constantFrom(4 as const, 6 as const), fc.bigInt(0n, 40n), fc.bigInt(0n, 12n))
  .map(([version, first, more]) => ({ version, first, last: first + more }));

it("finds what going through every entry finds", () => {
  fc.assert(
    fc.property(fc.array(anyRange, { maxLength: 14 }), fc.array(anyRange), (ranges, wanted) => {
      const found = longestMatches(
        ranges.map((range) => ({ range })),
        wanted,
      );
      for (const [index, { version, first, last }] of wanted.entries()) {
        const touching = ranges.filter(
          (range) => range.version === version && range.first <= last && range.last >= first,
        );
        const holding = touching.filter((range) => range.first <= first && range.last >= last);
        const size = (range: { first: bigint; last: bigint }) => Number(range.last - range.first);
        const least = Math.min(...holding.map(size));
        const right = holding.length > 0 ? holding.filter((range) => size(range) === least) : touching;
        expect(right.length > 0 ? right : [undefined]).toContain(found[index]?.range);
      }
    }),
    { numRuns: 1000 },
  );
});
