import fc from "fast-check";
import { expect, it } from "vitest";
import type { AddressRange } from "../ip/range.ts";
import { MatchGroups } from "./match-groups.ts";
import { addRange, emptyList } from "./range-list.ts";

const anyRange = fc
  .tuple(
    fc.constantFrom(4 as const, 6 as const),
    fc.constantFrom(0n, 2n ** 32n - 25n),
    fc.bigInt(0n, 20n),
    fc.bigInt(0n, 4n),
  )
  .map(([version, base, first, more]) => ({ version, first: base + first, last: base + first + more }));

it("gives a range a sample that lies in, and touches, the same entries", () => {
  fc.assert(
    fc.property(fc.array(anyRange), fc.array(anyRange, { minLength: 30 }), (entries, wanted) => {
      const list = emptyList();
      for (const entry of entries) addRange(list, entry, 0);
      const groups = new MatchGroups(list);
      const standing = (range?: AddressRange) =>
        entries.map(
          ({ version, first, last }) =>
            version === range?.version && [
              first <= range.first && range.last <= last,
              first <= range.last && range.first <= last,
            ],
        );
      for (const range of wanted)
        expect(standing(groups.samples[groups.groupOf(range)])).toEqual(standing(range));
    }),
  );
});
