import { describe, expect, it } from "vitest";
import { network, partOf, planOf } from "../../../../test/support/plans.ts";
import { prefix } from "../../../../test/support/values.ts";
import { formatAddress, formatPrefix } from "../../../core/ip/format-address.ts";
import { diffPlans } from "../../../core/plan/diff.ts";
import { newPlan, newPool, type Network, type Plan } from "../../../core/plan/plan.ts";
import { runIdOf } from "./network-lines.ts";
import { rowsOf, type Row, type RowOptions } from "./rows.ts";

const rowsWith = (plan: Plan, options: Partial<RowOptions> = {}) =>
  rowsOf(plan, { search: "", changes: [], collapsed: new Set(), opened: new Set(), ...options });

function textOf(row: Row): string {
  if (row.kind === "network") return `network ${row.number} ${row.network.name}`;
  if (row.kind === "category") return `category ${row.category.label}`;
  if (row.kind === "pool") return `${row.pool.kind} ${row.pool.name}`;
  const line = row.kind === "line" ? row.line : row;
  if (line.kind === "removed") return `removed ${line.change.thing.name}`;
  if (line.kind === "block") return `${line.block.kind} ${line.block.name}`;
  if (line.kind === "range") return `range ${formatPrefix(line.prefix)}`;
  if (line.kind === "outside") return "outside";
  const { version, first, last } = line.range;
  return `free ${formatAddress({ version, value: first })}-${formatAddress({ version, value: last })}`;
}

/** Each row, after a space for each step of its indent. */
function shown(plan: Plan, options?: Partial<RowOptions>): string[] {
  const rows = rowsWith(plan, options);
  return Array.from({ length: rows.count }, (_, index) => rows.at(index)).map(
    (row) => " ".repeat(row.indent) + textOf(row),
  );
}

const PROD = network(
  "10.0.0.0/21",
  ["10.0.0.0/23 tier", "10.0.0.0/24 web", "10.0.4.0/24 db"],
  "none",
  "prod",
);
const LAB = network("192.168.0.0/24", ["192.168.0.0/24 bench"], "none", "lab");
const SPARE = network("10.1.0.0/16", [], "none", "spare");
const ALL = newPool(prefix("10.0.0.0/8"), { name: "all" });
const EUROPE = newPool(prefix("10.0.0.0/16"), { name: "europe" });
const HELD = newPool(prefix("10.9.0.0/16"), { name: "held", kind: "reserved" });
const COMPANY = newPlan({ pools: [ALL, EUROPE, HELD], networks: [LAB, SPARE, PROD] });

describe("the rows", () => {
  it("are none for an empty plan", () => {
    expect(shown(planOf())).toEqual([]);
  });

  it("give networks in the plan's order, each with its blocks and free space in address order", () => {
    expect(shown(planOf(LAB, PROD))).toEqual([
      "network 1 lab",
      " subnet bench",
      "network 2 prod",
      " group tier",
      " subnet web",
      " free 10.0.1.0-10.0.1.255",
      " free 10.0.2.0-10.0.3.255",
      " subnet db",
      " free 10.0.5.0-10.0.7.255",
    ]);
  });

  it("put networks under their pools, an empty one in one row, and those in no pool last", () => {
    expect(shown(COMPANY, { collapsed: new Set([PROD.key]) })).toEqual([
      "pool all",
      " pool europe",
      "  network 3 prod",
      " network 2 spare",
      " reserved held",
      "network 1 lab",
      " subnet bench",
    ]);
  });

  it("give a range that holds nothing no row of free space", () => {
    const wide = network("10.2.0.0/24 10.3.0.0/24", ["10.2.0.0/24 web"], "none", "wide");
    expect(shown(planOf(SPARE, wide))).toEqual([
      "network 1 spare",
      "network 2 wide",
      " subnet web",
      " range 10.3.0.0/24",
    ]);
  });

  it("put nothing under reserved space", () => {
    const inside = network("10.9.0.0/24", ["10.9.0.0/24 a"], "none", "inside");
    expect(shown(newPlan({ pools: [HELD], networks: [inside] }))).toEqual([
      "reserved held",
      "network 1 inside",
      " subnet a",
    ]);
  });

  it("hide what a collapsed pool or group holds", () => {
    expect(shown(COMPANY, { collapsed: new Set([ALL.key]) })).toEqual([
      "pool all",
      "network 1 lab",
      " subnet bench",
    ]);
    expect(shown(planOf(PROD), { collapsed: new Set([partOf(PROD, "tier").key]) }).slice(1, 3)).toEqual([
      " group tier",
      " free 10.0.2.0-10.0.3.255",
    ]);
  });

  it("list the blocks of a free run that is opened", () => {
    const opened = new Set([runIdOf(PROD.key, prefix("10.0.5.0/24"))]);
    expect(shown(planOf(PROD), { opened }).slice(-3)).toEqual([
      " free 10.0.5.0-10.0.7.255",
      " free 10.0.5.0-10.0.5.255",
      " free 10.0.6.0-10.0.7.255",
    ]);
  });

  it("give a dual-stack subnet one row, which its IPv6 block leads to", () => {
    const dual = network("10.0.0.0/24 fd00::/56", ["10.0.0.0/24 web", "fd00::/64 web"], "none", "dual");
    expect(shown(planOf(dual))).toEqual(["network 1 dual", " subnet web", " range fd00::/56"]);
    expect(rowsWith(planOf(dual)).indexOf({ network: dual.key, prefix: prefix("fd00::/64") })).toBe(1);
  });

  it("show a removed subnet where it was, and a removed network last", () => {
    const after = planOf({ ...PROD, parts: PROD.parts.filter(({ name }) => name !== "db") });
    expect(shown(after, { changes: diffPlans(planOf(LAB, PROD), after) }).slice(4)).toEqual([
      " removed db",
      " free 10.0.2.0-10.0.7.255",
      "removed lab",
      " removed bench",
    ]);
  });
});

describe("sorting and grouping", () => {
  const site = (name: string, range: string, details: Partial<Network>) => ({
    ...network(range, [], "none", name),
    ...details,
  });
  const TEN = site("vpc-10", "10.0.0.0/24", { fields: { Owner: "shop" }, domains: ["prod", "dev"] });
  const TWO = site("vpc-2", "10.1.0.0/24", { isIsolated: true });
  const ONE = site("vpc-1", "10.0.1.0/24", { fields: { Owner: "data" }, domains: ["Prod"] });
  const plan = planOf(TEN, TWO, ONE);
  const order = (options: Partial<RowOptions>, of = plan) =>
    rowsWith(of, options)
      .networks()
      .map(({ name }) => name);

  it.each([
    ["name", false, ["vpc-1", "vpc-2", "vpc-10"]],
    ["cidr", true, ["vpc-2", "vpc-1", "vpc-10"]],
    ["field:Owner", false, ["vpc-1", "vpc-10", "vpc-2"]],
    ["field:Owner", true, ["vpc-10", "vpc-1", "vpc-2"]],
  ])("sorts by %s (descending: %s), with empty values last", (column, isDescending, expected) => {
    expect(order({ sort: { column, isDescending } })).toEqual(expected);
  });

  it("sorts within each pool", () => {
    expect(
      shown({ ...plan, pools: [ALL, EUROPE] }, { sort: { column: "name", isDescending: false } }),
    ).toEqual(["pool all", " network 2 vpc-2", " pool europe", "  network 3 vpc-1", "  network 1 vpc-10"]);
  });

  it("lists a network under each of its domains, whatever their case, and counts it once", () => {
    expect(shown({ ...plan, pools: [HELD] }, { grouping: "domain" })).toEqual([
      "category dev",
      " network 1 vpc-10",
      "category prod",
      " network 1 vpc-10",
      " network 3 vpc-1",
      "category Isolated",
      " network 2 vpc-2",
      "reserved held",
    ]);
    expect(order({ grouping: "domain" })).toEqual(["vpc-10", "vpc-1", "vpc-2"]);
  });

  it("keeps a network in its place while its value is typed", () => {
    const typed = planOf({ ...TEN, fields: { Owner: "a" } }, TWO, ONE);
    expect(order({ grouping: "field:Owner", arrangedAs: plan }, typed)).toEqual(["vpc-1", "vpc-10", "vpc-2"]);
    expect(order({ grouping: "field:Owner" }, typed)).toEqual(["vpc-10", "vpc-1", "vpc-2"]);
  });
});

describe("a search", () => {
  it.each([
    ["WEB", ["network 3 prod", " subnet web"]],
    ["europe", ["pool europe"]],
    ["10.0.4.9", ["pool all", "pool europe", "network 3 prod", " subnet db"]],
    ["192.168.0.7", ["network 1 lab", " subnet bench"]],
    ["/16", ["pool all"]],
    ["10.1.2.3", ["pool all", "network 2 spare"]],
    ["nowhere", []],
  ])("for %s looks inside what is collapsed", (search, expected) => {
    expect(shown(COMPANY, { search, collapsed: new Set([ALL.key, PROD.key]) })).toEqual(expected);
  });

  it("keeps the row that is being edited", () => {
    expect(shown(COMPANY, { search: "nowhere", editing: partOf(PROD, "db").key })).toEqual([
      "network 3 prod",
      " subnet db",
    ]);
  });
});

describe("the row of a target", () => {
  const inProd = (cidr: string) => ({ network: PROD.key, prefix: prefix(cidr) });

  it.each([
    ["pool europe", { key: EUROPE.key }],
    ["network 3 prod", { network: PROD.key }],
    ["group tier", { ...inProd("10.0.0.0/23"), key: partOf(PROD, "tier").key }],
    ["subnet web", inProd("10.0.0.0/24")],
    ["subnet db", inProd("10.0.4.128/25")],
    ["free 10.0.5.0-10.0.7.255", inProd("10.0.6.0/24")],
  ])("is %s", (expected, target) => {
    const rows = rowsWith(COMPANY);
    expect(textOf(rows.at(rows.indexOf(target)))).toBe(expected);
  });

  it("is the subnet that fills a group, unless the group's key is given", () => {
    const vpc = network("10.0.0.0/24", [["10.0.0.0/24", { kind: "group", name: "tier" }], "10.0.0.0/24 web"]);
    const rows = rowsWith(planOf(vpc));
    const target = { network: vpc.key, prefix: prefix("10.0.0.0/24") };
    expect([rows.indexOf(target), rows.indexOf({ ...target, key: partOf(vpc, "tier").key })]).toEqual([2, 1]);
  });

  it("is the collapsed group or network that holds it", () => {
    const indexWith = (key: number) =>
      rowsWith(planOf(PROD), { collapsed: new Set([key]) }).indexOf(inProd("10.0.0.0/24"));
    expect([indexWith(partOf(PROD, "tier").key), indexWith(PROD.key)]).toEqual([1, 0]);
  });

  it("is none if a search or a collapsed pool hides it", () => {
    expect(rowsWith(COMPANY, { search: "web" }).indexOf(inProd("10.0.4.0/24"))).toBe(-1);
    expect(rowsWith(COMPANY, { collapsed: new Set([ALL.key]) }).indexOf({ network: PROD.key })).toBe(-1);
  });
});
