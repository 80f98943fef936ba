import { expect, it } from "vitest";
import { itemAt } from "../src/core/arrays.ts";
import { formatPrefix } from "../src/core/ip/format-address.ts";
import { diffPlans } from "../src/core/plan/diff.ts";
import { changeRange, deleteRange, makePrimary } from "../src/core/plan/edit/move.ts";
import { movePool } from "../src/core/plan/edit/pools.ts";
import { updatePlan } from "../src/core/plan/edit/update.ts";
import { asNew } from "../src/core/plan/existing.ts";
import { newPlan, newPool, withNewKeys, type Network, type Plan } from "../src/core/plan/plan.ts";
import { unwrap } from "../src/core/result.ts";
import { changeLine } from "../src/formats/export/changes.ts";
import { exportPlan } from "../src/formats/export/export-plan.ts";
import { importPlan } from "../src/formats/readers/plans/import-plan.ts";
import { network, planOf } from "./support/plans.ts";
import { prefix } from "./support/values.ts";

const SHOP: Network = {
  ...network("10.0.0.0/16 100.64.0.0/16", [], "aws", "shop"),
  domains: ["prod", "shared services"],
  unroutedRanges: [prefix("100.64.0.0/16")],
};
const LAB: Network = { ...network("10.0.0.0/16", [], "aws", "lab"), isIsolated: true };

const routingOf = ({ domains, isIsolated, unroutedRanges }: Network) =>
  [...domains, ...(isIsolated ? ["(isolated)"] : []), ...unroutedRanges.map(formatPrefix)].join("; ");
const routingIn = ({ networks }: Plan) => networks.map(routingOf);
const read = async (content: string | Uint8Array) => unwrap(await importPlan([{ name: "", content }])).plan;
const PODS = newPool(prefix("100.64.0.0/12"));

it.each<[string, Network, string]>([
  ["moves", unwrap(changeRange(SHOP, 1, prefix("100.70.0.0/16"))).network, "; 100.70.0.0/16"],
  ["grows", unwrap(changeRange(SHOP, 1, prefix("100.64.0.0/15"))).network, "; 100.64.0.0/15"],
  ["shrinks", unwrap(changeRange(SHOP, 1, prefix("100.64.0.0/18"))).network, "; 100.64.0.0/18"],
  ["becomes primary", unwrap(makePrimary(SHOP, 1)).network, "; 100.64.0.0/16"],
  ["is deleted", unwrap(deleteRange(SHOP, 1)).network, ""],
  ["stays as another moves", unwrap(changeRange(SHOP, 0, prefix("10.1.0.0/16"))).network, "; 100.64.0.0/16"],
  ["is copied", itemAt(withNewKeys(planOf(asNew({ ...SHOP, id: "vpc-1" }))).networks, 0), "; 100.64.0.0/16"],
  [
    "moves with its pool",
    itemAt(
      unwrap(movePool(newPlan({ pools: [PODS], networks: [SHOP] }), PODS, prefix("100.80.0.0/12"))).networks,
      0,
    ),
    "; 100.80.0.0/16",
  ],
])("keeps a network's routing when an unrouted range %s", (_, edited, mark) => {
  expect(routingOf(edited)).toBe(`prod; shared services${mark}`);
});

it.each(["json", "link", "csv", "xlsx"] as const)("keeps routing through %s", async (format) => {
  const { content } = unwrap(await exportPlan(planOf(SHOP, LAB), format, {}));
  expect(routingIn(await read(content))).toEqual(["prod; shared services; 100.64.0.0/16", "(isolated)"]);
});

it("lists a change of routing, but not a new order of domains or a mark that moved with its range", () => {
  const linesFor = (after: Network) => diffPlans(planOf(SHOP), planOf(after)).map(changeLine);
  expect(linesFor({ ...SHOP, domains: [], isIsolated: true, unroutedRanges: [] })).toEqual([
    "edited: network 10.0.0.0/16 (shop): routing domains prod,shared services → isolated; unrouted ranges 100.64.0.0/16 → none",
  ]);
  expect(linesFor({ ...SHOP, domains: SHOP.domains.toReversed() })).toEqual([]);
  expect(linesFor(unwrap(changeRange(SHOP, 1, prefix("100.70.0.0/16"))).network)).toEqual([
    "moved: range 100.70.0.0/16 in shop: block 100.64.0.0/16 → 100.70.0.0/16",
  ]);
});

const sheet = (...domains: string[]) =>
  read(
    `VPC,VPC CIDR,Routing domain\n${domains.map((cell, at) => `v${at},10.${at}.0.0/16,${cell}`).join("\n")}`,
  );

it("reads a column of routing domains, and takes no placeholder for one", async () => {
  expect(routingIn(await sheet('"a, b"', "a;c", "Isolated", "-", "TBD", ""))).toEqual([
    "a; b",
    "a; c",
    "(isolated)",
    "",
    "",
    "",
  ]);
});

it("reads a column titled Domain only when told to, from the rows of subnets too", async () => {
  const content = "VPC,Name,CIDR,Domain\nv,a,10.0.0.0/24,x\nv,b,10.0.1.0/24,y";
  expect(routingIn(await read(content))).toEqual([""]);
  const told = await importPlan([{ name: "", content, columns: [["domain", "Domain"]] }]);
  expect(routingIn(unwrap(told).plan)).toEqual(["x; y"]);
});

it("merges domains three ways when a sheet is imported again", async () => {
  const { plan, questions } = updatePlan(
    await sheet("a", "mine", "mine", "a"),
    await sheet("new", "a", "new", ""),
    {
      base: await sheet("a", "a", "a", "a"),
    },
  );
  expect(routingIn(plan)).toEqual(["new", "mine", "mine", ""]);
  expect(questions.map(({ message }) => message)).toEqual([
    "The routing domain of the network 10.2.0.0/16 (v2) is “mine” in this plan, and “new” in the import.",
  ]);
});

it("keeps routing that an account cannot know, even where it gives a range another size", () => {
  const account = { ...network("10.0.0.0/16 100.64.0.0/17", [], "aws", "shop"), id: "vpc-1" };
  expect(routingIn(updatePlan(planOf({ ...SHOP, id: "vpc-1" }), planOf(account)).plan)).toEqual([
    "prod; shared services; 100.64.0.0/17",
  ]);
});

it("does not bring back a renumbered network when its sheet is imported again", async () => {
  const base = await sheet("a");
  const moved = unwrap(changeRange(itemAt(base.networks, 0), 0, prefix("10.9.0.0/16"))).network;
  const { plan } = updatePlan(planOf(moved), await sheet("a"), { base });
  expect(plan.networks.map(({ ranges }) => ranges.map(formatPrefix))).toEqual([["10.9.0.0/16"]]);
});
