import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { network, written } from "../../../../test/support/plans.ts";
import { prefix, problemOf, texts } from "../../../../test/support/values.ts";
import { itemAt } from "../../arrays.ts";
import { prefixAt } from "../../ip/prefix.ts";
import { splitByLength } from "../../ip/split.ts";
import { unwrap, type Result } from "../../result.ts";
import { layOut } from "../layout.ts";
import { outline } from "../outline.ts";
import { blockOf, networkWith, type Network } from "../plan.ts";
import { allocate } from "./allocate.ts";
import { addRange, changeRange, deleteRange, moveBlock } from "./move.ts";
import {
  addBlock,
  deleteBlocks,
  describeBlocks,
  halve,
  joinBlocks,
  joinTarget,
  splitBlock,
  type Edit,
} from "./parts.ts";

const after = (edit: Result<Edit>) => written(unwrap(edit).network);
const inSlash16 = (...blocks: string[]) => network("10.0.0.0/16", blocks);
const split = (from: Network, cidr: string) => splitBlock(from, prefix(cidr), unwrap(halve(prefix(cidr))));
const join = (from: Network, index: number) =>
  joinBlocks(from, joinTarget(from, index), itemAt(from.blocks, index));
const move = (from: Network, index: number, to: string) =>
  moveBlock(from, itemAt(from.blocks, index), prefix(to));

describe("editing", () => {
  it("replaces an unnamed subnet with its halves, and keeps a named one as their group", () => {
    expect(after(split(inSlash16("10.0.0.0/24"), "10.0.0.0/24"))).toEqual(["10.0.0.0/25", "10.0.0.128/25"]);
    expect(after(split(inSlash16("10.0.0.0/24 web"), "10.0.0.0/24"))).toEqual([
      "10.0.0.0/24 web",
      "10.0.0.0/25",
      "10.0.0.128/25",
    ]);
  });

  it("joins under the group's name and reports the names it drops", () => {
    const edit = unwrap(join(inSlash16("10.0.0.0/24 web", "10.0.0.0/25 a", "10.0.0.128/25 b"), 1));
    expect(written(edit.network)).toEqual(["10.0.0.0/24 web"]);
    expect(edit.dropped.map(({ name }) => name)).toEqual(["a", "b"]);
    expect(after(join(inSlash16("10.0.0.0/25", "10.0.0.128/25 b"), 0))).toEqual(["10.0.0.0/24 b"]);
  });

  it("deletes a group with or without its contents, and one duplicate without the other", () => {
    const nested = inSlash16("10.0.0.0/24 web", "10.0.0.0/25", "10.0.1.0/24 x", "10.0.1.0/24 y");
    const at = (index: number) => [itemAt(nested.blocks, index)];
    expect(after(deleteBlocks(nested, [...at(0), ...at(2)]))).toEqual(["10.0.1.0/24 y"]);
    expect(after(deleteBlocks(nested, at(0), true))).toEqual([
      "10.0.0.0/25",
      "10.0.1.0/24 x",
      "10.0.1.0/24 y",
    ]);
  });

  it("numbers the names of several blocks", () => {
    const two = inSlash16("10.0.0.0/24", "10.0.1.0/24");
    expect(written(describeBlocks(two, two.blocks, { name: "web-{n}" }))).toEqual([
      "10.0.0.0/24 web-1",
      "10.0.1.0/24 web-2",
    ]);
  });

  it("keeps contents in place when a range grows or shrinks, and carries them when it moves", () => {
    const plan = inSlash16("10.0.4.0/24 web");
    expect(after(changeRange(plan, 0, prefix("10.0.0.0/8")))).toEqual(["10.0.4.0/24 web"]);
    expect(after(changeRange(plan, 0, prefix("10.0.4.0/22")))).toEqual(["10.0.4.0/24 web"]);
    expect(after(changeRange(plan, 0, prefix("172.20.0.0/20")))).toEqual(["172.20.4.0/24 web"]);
    expect(after(move(inSlash16("10.0.0.0/23 g", "10.0.1.0/24 a"), 0, "10.0.8.0/23"))).toEqual([
      "10.0.8.0/23 g",
      "10.0.9.0/24 a",
    ]);
  });

  const locked = inSlash16("10.0.0.0/23 group", "10.0.0.0/24 db!", "10.0.1.0/24 web", "10.0.2.0/24");
  it.each<[string, Result<Edit>, string]>([
    ["split a locked subnet", split(locked, "10.0.0.0/24"), "10.0.0.0/24 (db) is locked"],
    ["join into a locked subnet", join(locked, 2), "(db) is locked"],
    ["delete a locked subnet's group", deleteBlocks(locked, locked.blocks.slice(0, 1)), "(db) is locked"],
    ["resize a locked subnet", move(locked, 1, "10.0.0.0/25"), "(db) is locked"],
    ["move a locked subnet's group", move(locked, 0, "10.0.8.0/23"), "(db) is locked"],
    ["move a locked subnet's range", changeRange(locked, 0, prefix("10.1.0.0/16")), "(db) is locked"],
    ["delete a locked subnet's range", deleteRange(locked, 0), "(db) is locked"],
    ["add inside a subnet", addBlock(locked, blockOf(prefix("10.0.0.0/28"))), "taken by 10.0.0.0/24 (db)"],
    ["add outside the ranges", addBlock(locked, blockOf(prefix("10.1.0.0/24"))), "outside"],
    ["grow over a neighbour", move(locked, 3, "10.0.0.0/22"), "There is room at 10.0.4.0/22"],
    [
      "shrink a range past its contents",
      changeRange(locked, 0, prefix("10.0.0.0/23")),
      "10.0.2.0/24 would not fit",
    ],
    [
      "change a range's family",
      changeRange(inSlash16("10.0.0.0/24"), 0, prefix("fd00::/48")),
      "would not fit",
    ],
    [
      "move a range onto a stray subnet",
      changeRange(inSlash16("10.0.0.0/25", "10.1.0.0/24 db!"), 0, prefix("10.1.0.0/16")),
      "would land on 10.1.0.0/24 (db)",
    ],
    ["add an overlapping range", addRange(locked, prefix("10.0.0.0/8")), "overlaps"],
    ["join past the range", join(inSlash16("10.0.0.0/16"), 0), "outside"],
    [
      "make 131,072 subnets at once",
      splitBlock(
        network("10.0.0.0/8"),
        prefix("10.0.0.0/8"),
        unwrap(splitByLength(prefix("10.0.0.0/8"), 25)),
      ),
      "at most 65,536",
    ],
  ])("refuses to %s", (_, edit, message) => {
    expect(problemOf(edit).message).toContain(message);
  });
});

const smallBlock = fc
  .tuple(fc.nat(31), fc.integer({ min: 28, max: 32 }))
  .map(([value, length]) => blockOf(prefixAt(4, BigInt(value), length)));
const smallNetwork = fc
  .array(smallBlock, { maxLength: 7 })
  .map((blocks) => networkWith({ ranges: [prefix("0.0.0.0/28"), prefix("0.0.0.16/28")], blocks }));

/** Which of the 32 addresses are in a block that holds no smaller one. */
function takenSlots({ blocks }: Network): boolean[] {
  const spans = blocks.map(({ prefix: { first, last } }) => [Number(first), Number(last)] as const);
  const leaves = spans.filter(([a, b]) => !spans.some(([c, d]) => a <= c && d <= b && d - c < b - a));
  return Array.from({ length: 32 }, (_, slot) => leaves.some(([a, b]) => a <= slot && slot <= b));
}

function canPlace(slots: readonly boolean[], [size, ...rest]: readonly number[]): boolean {
  if (size === undefined) return true;
  return slots.some((_, start) => {
    const fits = start % size === 0 && slots.slice(start, start + size).every((taken) => !taken);
    return (
      fits &&
      canPlace(
        slots.map((taken, slot) => taken || (slot >= start && slot < start + size)),
        rest,
      )
    );
  });
}

describe("allocation", () => {
  it("uses the smallest free block that fits, and names the largest when none does", () => {
    const holed = inSlash16("10.0.4.0/24", "10.0.6.0/23");
    expect(texts(unwrap(allocate(holed, [{ name: "", version: 4, length: 25 }])).made)).toEqual([
      "10.0.5.0/25",
    ]);
    expect(problemOf(allocate(holed, [{ name: "big", version: 4, length: 16 }])).message).toContain(
      "The largest free block is 10.0.128.0/17.",
    );
  });

  it("succeeds exactly when an exhaustive search does, without overlap", () => {
    fc.assert(
      fc.property(
        smallNetwork,
        fc.array(fc.integer({ min: 28, max: 31 }), { maxLength: 4 }),
        (before, lengths) => {
          const edit = allocate(
            before,
            lengths.map((length) => ({ name: "", version: 4, length })),
          );
          const sizes = lengths.map((length) => 2 ** (32 - length));
          expect(edit.ok).toBe(canPlace(takenSlots(before), sizes));
          const count = (of: Network) => takenSlots(of).filter(Boolean).length;
          if (edit.ok)
            expect(count(edit.value.network)).toBe(sizes.reduce((sum, size) => sum + size, count(before)));
        },
      ),
    );
  });
});

it("outlines every block once and every free address once", () => {
  fc.assert(
    fc.property(smallNetwork, (before) => {
      const lines = outline(before);
      expect(lines.flatMap((line) => ("block" in line ? [line.block] : []))).toEqual(before.blocks);
      const timesFree = (slot: number) =>
        lines.filter((line) => line.kind === "free" && line.range.first <= slot && slot <= line.range.last)
          .length;
      expect(takenSlots(before).map((_, slot) => timesFree(slot))).toEqual(
        takenSlots(before).map((taken) => Number(!taken)),
      );
    }),
  );
});

describe("layouts", () => {
  const tiers = [
    { name: "web", length: 20, color: "" },
    { name: "app", length: 19, color: "" },
  ];
  const layout = {
    name: "",
    provider: "aws",
    region: "",
    range: prefix("10.0.0.0/16"),
    zones: 2,
    tiers,
    spareZone: true,
  } as const;

  it("gives each zone an aligned block, and each subnet a /64 when dual-stack", () => {
    expect(written(unwrap(layOut({ ...layout, ipv6Range: prefix("fd00::/56") })))).toEqual([
      "10.0.0.0/19 app-a",
      "10.0.32.0/20 web-a",
      "10.0.64.0/19 app-b",
      "10.0.96.0/20 web-b",
      "fd00::/64 web-a",
      "fd00:0:0:1::/64 app-a",
      "fd00:0:0:2::/64 web-b",
      "fd00:0:0:3::/64 app-b",
    ]);
  });

  it("packs tightly when aligned zones would not fit, and refuses when nothing would", () => {
    const tight = unwrap(layOut({ ...layout, zones: 4 }));
    expect(tight.blocks).toHaveLength(8);
    expect(
      allocate(
        tight,
        tiers.map((tier) => ({ ...tier, version: 4 })),
      ).ok,
    ).toBe(true);
    expect(problemOf(layOut({ ...layout, zones: 5 })).message).toContain("73,728 addresses");
  });
});
