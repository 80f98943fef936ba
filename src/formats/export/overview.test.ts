import fc from "fast-check";
import { expect, it } from "vitest";
import { anyPlan, network, planOf } from "../../../test/support/plans.ts";
import { prefix } from "../../../test/support/values.ts";
import { newPlan, newPool, type Network } from "../../core/plan/plan.ts";
import { writeDiagram } from "./diagram.ts";
import { overviewRows } from "./overview-rows.ts";
import { overviewPages, writeOverview } from "./overview.ts";
import { mapsOf } from "./svg.ts";

const site = (name: string, ranges: string, details: Partial<Network> = {}): Network => ({
  ...network(ranges, [], "none", name),
  ...details,
});

/** The left edge and the width of a row's bar. */
function barOf(svg: string, name: string): number[] {
  const row = svg.split("\n").find((line) => line.includes(`<title>${name} `)) ?? "";
  return /<rect x="([\d.]+)" y="[\d.]+" width="([\d.]+)" height="12"/.exec(row)?.slice(1).map(Number) ?? [];
}

const tipsOf = (svg: string) => [...svg.matchAll(/<g data-[^>]*><title>(.*?)</g)].map(([, tip]) => tip);

it("lists ranges in address order under their pools, and the rest last", () => {
  const pools = [
    newPool(prefix("10.0.0.0/8"), { name: "all" }),
    newPool(prefix("10.8.0.0/13"), { name: "eu" }),
  ];
  const networks = [site("lab", "9.0.0.0/24"), site("paris", "10.9.0.0/16 10.1.0.0/16")];
  const rows = overviewRows(newPlan({ pools, networks }), "pool");
  expect(rows.map((row) => " ".repeat("depth" in row ? row.depth : 0) + row.name)).toEqual([
    "all",
    " paris",
    " eu",
    "  paris",
    "Outside the pools",
    " lab",
  ]);
});

it("shortens the gaps of a sparse /8, so that three /24s each take a good part of the line", () => {
  const networks = [site("c", "10.255.0.0/24"), site("a", "10.0.0.0/24"), site("b", "10.7.0.0/24")];
  const svg = writeOverview(newPlan({ pools: [newPool(prefix("10.0.0.0/8"))], networks }));
  const [[a = 0, width = 0], [b = 0], [c = 0]] = [barOf(svg, "a"), barOf(svg, "b"), barOf(svg, "c")];
  expect(width).toBeGreaterThan(100);
  expect([b > a + width, c > b + width]).toEqual([true, true]);
});

it("marks both sides of a clash and reserved space, but no overlap across domains or of an unrouted range", () => {
  const pods = prefix("100.64.0.0/16");
  const networks = [
    site("a", "10.0.0.0/16 100.64.0.0/16", { domains: ["prod"], unroutedRanges: [pods] }),
    site("<b>", "10.0.8.0/24 100.64.0.0/16", { domains: ["prod"], unroutedRanges: [pods] }),
    site("c", "10.0.0.0/16 10.9.0.0/24", { domains: ["dev"] }),
  ];
  const svg = writeOverview(
    newPlan({ pools: [newPool(prefix("10.9.0.0/16"), { kind: "reserved" })], networks }),
  );
  expect(tipsOf(svg).filter((tip) => tip?.includes("Overlaps"))).toEqual([
    "c 10.9.0.0/24 · Overlaps reserved space",
    "a 10.0.0.0/16 · Overlaps &#60;b&#62;",
    "&#60;b&#62; 10.0.8.0/24 · Overlaps a",
  ]);
  expect(svg).toContain("3 networks · 2 clashes");
});

it("breaks into pages, and counts the rows past its limit", () => {
  const plan = planOf(...Array.from({ length: 7 }, (_, index) => site(`n${index}`, `10.${index}.0.0/16`)));
  const pages = overviewPages(plan, { rowsPerPage: 2, mostRows: 5 });
  expect(pages.map((page) => tipsOf(page).length)).toEqual([2, 2, 1]);
  expect(pages.at(-1)).toContain("and 2 more ranges");
});

it("gives a box and a printed map only to a network that lists subnets", () => {
  const plan = planOf(
    site("bare", "10.1.0.0/16"),
    network("10.0.0.0/16", ["10.0.0.0/24 web"], "aws", "prod"),
  );
  const diagram = writeDiagram(plan);
  expect([tipsOf(diagram).length, diagram.match(/rx="10"/g)?.length]).toEqual([2, 1]);
  expect(mapsOf(plan, 12)).toEqual([expect.stringContaining("prod · 10.0.0.0/16")]);
});

it("draws every range and pool of any plan with real coordinates", () => {
  fc.assert(
    fc.property(anyPlan, (plan) => {
      const svg = writeOverview(plan, "pool");
      expect(tipsOf(svg)).toHaveLength(
        plan.pools.length + plan.networks.flatMap(({ ranges }) => ranges).length,
      );
      expect(svg).not.toMatch(/="(NaN|-?Infinity|-\d)/);
    }),
  );
});
