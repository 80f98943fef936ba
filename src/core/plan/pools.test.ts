import fc from "fast-check";
import { expect, it } from "vitest";
import { network, planOf, written } from "../../../test/support/plans.ts";
import { prefix, problemOf } from "../../../test/support/values.ts";
import { itemAt } from "../arrays.ts";
import { formatPrefix } from "../ip/format-address.ts";
import { prefixAt } from "../ip/prefix.ts";
import type { Provider } from "../providers/ids.ts";
import { unwrap, type Result } from "../result.ts";
import { checkPlan } from "./check/check-plan.ts";
import { addPool, movePool } from "./edit/pools.ts";
import { applyAutoFix } from "./edit/fixes.ts";
import { movesInPlan } from "./moves.ts";
import { nextBlock } from "./next-block.ts";
import { labelOf, newNetwork, newPlan, newPool, type Plan, type Pool, type Texts } from "./plan.ts";
import { poolShares } from "./pools.ts";

const pool = (cidr: string, name = "", kind: Pool["kind"] = "pool") => newPool(prefix(cidr), { name, kind });
const COMPANY = newPlan({
  pools: [
    pool("10.0.0.0/8", "company"),
    pool("10.0.0.0/16", "office", "reserved"),
    pool("10.16.0.0/12", "europe"),
    pool("10.16.0.0/14", "prod"),
    pool("10.32.0.0/12", "asia"),
  ],
  networks: [
    network(
      "10.16.0.0/16",
      [["10.16.1.0/24", { name: "web", fields: { Gateway: "10.16.1.1" } }]],
      "aws",
      "shop",
    ),
  ],
});
const poolNamed = (name: string) =>
  itemAt(
    COMPANY.pools.filter((other) => other.name === name),
    0,
  );
const moved = (name: string, to: string, plan = COMPANY) => movePool(plan, poolNamed(name), prefix(to));

it("chooses the next block of a pool as brute force does", () => {
  const small = fc
    .tuple(fc.nat(63), fc.integer({ min: 27, max: 32 }))
    .map(([value, length]) => prefixAt(4, BigInt(value), length));
  fc.assert(
    fc.property(
      fc.array(fc.tuple(fc.constantFrom("pool", "reserved", "network"), small), { maxLength: 6 }),
      fc.integer({ min: 26, max: 32 }),
      (things, length) => {
        const outer = pool("0.0.0.0/26");
        const plan = newPlan({
          pools: [
            outer,
            ...things.flatMap(([kind, place]) => (kind === "network" ? [] : newPool(place, { kind }))),
          ],
          networks: things.flatMap(([kind, place]) =>
            kind === "network" ? newNetwork({ ranges: [place] }) : [],
          ),
        });
        const isFree = (start: number, size: number) =>
          things.every(([, { first, last }]) => last < start || first >= start + size);
        const size = 2 ** (32 - length);
        // For each place that is free, the size of the largest free aligned block around it.
        const places = Array.from({ length: 64 / size }, (_, index) => index * size)
          .filter((start) => isFree(start, size))
          .map((start) => ({
            start,
            around: [64, 32, 16, 8, 4, 2, 1].find((wide) => isFree(start - (start % wide), wide)) ?? 0,
          }))
          .sort((a, b) => a.around - b.around || a.start - b.start);
        const next = nextBlock(plan, { pool: outer }, { version: 4, length });
        expect(next.ok ? Number(next.value.first) : undefined).toBe(places[0]?.start);
      },
    ),
    { numRuns: 500 },
  );
});

it("allocates no reserved space, even inside a network that wrongly holds some", () => {
  const plan = newPlan({ pools: [pool("10.0.0.0/24", "", "reserved")], networks: [network("10.0.0.0/23")] });
  expect(
    formatPrefix(unwrap(nextBlock(plan, { network: itemAt(plan.networks, 0) }, { version: 4, length: 24 }))),
  ).toBe("10.0.1.0/24");
});

it("says how full each pool is", () => {
  expect([...poolShares(COMPANY).values()]).toEqual([33 / 256, 0, 1 / 4, 1 / 4, 0]);
});

it("carries pools, networks, subnets and gateways when a pool moves, and leaves them when it grows", () => {
  const plan = unwrap(moved("europe", "10.64.0.0/12"));
  expect(plan.pools.map(labelOf).slice(3)).toEqual(["10.64.0.0/12 (europe)", "10.64.0.0/14 (prod)"]);
  expect(plan.networks).toMatchObject([
    {
      ranges: [prefix("10.64.0.0/16")],
      parts: [{ prefix: prefix("10.64.1.0/24"), fields: { Gateway: "10.64.1.1" } }],
    },
  ]);
  expect(unwrap(moved("prod", "10.16.0.0/13")).networks).toEqual(COMPANY.networks);
});

it("leaves reserved space behind when its pool moves, unless asked, and lists all that moves", () => {
  const plan = newPlan({ ...COMPANY, pools: [...COMPANY.pools, pool("10.24.0.0/16", "dc", "reserved")] });
  const movesOf = (movesReserved: boolean) =>
    movesInPlan(plan, unwrap(movePool(plan, poolNamed("europe"), prefix("10.64.0.0/12"), movesReserved))).map(
      ({ kind, from, to }) => `${kind} ${from} ${to}`,
    );
  const always = [
    "pool 10.16.0.0/12 10.64.0.0/12",
    "pool 10.16.0.0/14 10.64.0.0/14",
    "range 10.16.0.0/16 10.64.0.0/16",
    "subnet 10.16.1.0/24 10.64.1.0/24",
  ];
  expect(movesOf(false)).toEqual(always);
  expect(movesOf(true)).toEqual(always.toSpliced(2, 0, "reserved 10.24.0.0/16 10.72.0.0/16"));
});

it.each<[string, Result<Plan>, string]>([
  ["grow over reserved space", moved("europe", "10.0.0.0/11"), "would overlap 10.0.0.0/16 (office)"],
  ["move onto a neighbour", moved("europe", "10.32.0.0/12"), "would overlap 10.32.0.0/12 (asia)"],
  ["shrink past its contents", moved("prod", "10.16.0.0/17"), "10.16.0.0/16 (shop) would not fit"],
  [
    "move a network that exists",
    moved("europe", "10.64.0.0/12", {
      ...COMPANY,
      networks: COMPANY.networks.map((vpc) => ({ ...vpc, id: "vpc-1" })),
    }),
    "exists in the cloud account",
  ],
  [
    "reserve a network's space",
    addPool(COMPANY, pool("10.16.0.0/15", "", "reserved")),
    "would overlap 10.16.0.0/16 (shop)",
  ],
  [
    "put a pool in reserved space",
    addPool(COMPANY, pool("10.0.0.0/20")),
    "would overlap 10.0.0.0/16 (office)",
  ],
])("rejects to %s", (_, result, message) => {
  expect(problemOf(result).message).toContain(message);
});

it.each<[string, Plan, string[][]]>([
  [
    "a gateway subnet with no room to grow",
    planOf(network("10.0.0.0/24", ["10.0.0.0/29 GatewaySubnet", "10.0.0.8/29 b"], "azure")),
    [["10.0.0.8/29 b", "10.0.0.32/27 GatewaySubnet"]],
  ],
  ["a subnet too small for AWS", planOf(network("10.0.0.0/24", ["10.0.0.8/29"], "aws")), [["10.0.0.0/28"]]],
  ["ranges in the wrong order", planOf(network("100.64.0.0/16 10.0.0.0/16", [], "aws")), [[]]],
])("fixes %s in one step", (_, plan, expected) => {
  const mended = unwrap(applyAutoFix(plan, itemAt(checkPlan(plan), 0))).plan;
  expect([checkPlan(mended), mended.networks.map(written)]).toEqual([[], expected]);
});

it.each<[Provider, Texts, Texts, string]>([
  ["none", { VLAN: "1", Gateway: "10.0.0.254" }, { vlan: "4094", Gateway: "-" }, ""],
  ["none", { VLAN: "0" }, { VLAN: "4095" }, "vlan vlan"],
  ["none", { VLAN: "Users (100)" }, { VLAN: "100" }, "duplicate-vlan"],
  ["none", { VLAN: "ten" }, {}, "vlan"],
  ["none", { VLAN: "10" }, { VLAN: "010" }, "duplicate-vlan"],
  ["none", { Gateway: "10.0.0.0" }, { Gateway: "10.0.1.255" }, "gateway gateway"],
  ["none", { Gateway: "10.0.1.1" }, { Gateway: "router" }, "gateway gateway"],
  ["aws", { Gateway: "10.0.0.1" }, { Gateway: "10.0.1.2" }, "gateway"],
])("checks, on %s, the fields %j and %j", (provider, first, second, expected) => {
  const plan = planOf(
    network(
      "10.0.0.0/16",
      [
        ["10.0.0.0/24", { fields: first }],
        ["10.0.1.0/24", { fields: second }],
      ],
      provider,
    ),
  );
  expect(
    checkPlan(plan)
      .map(({ code }) => code)
      .join(" "),
  ).toBe(expected);
});

it.each([
  ["10.0.1.0/24", ["duplicate-vlan"]],
  ["10.0.0.0/25", []],
])("counts a group's VLAN against the subnet %s", (cidr, codes) => {
  const fields = { VLAN: "30" };
  const plan = planOf(
    network("10.0.0.0/16", [
      ["10.0.0.0/24", { kind: "group", fields }],
      [cidr, { fields }],
    ]),
  );
  expect(checkPlan(plan).map(({ code }) => code)).toEqual(codes);
});

it("fixes a gateway under the name that its column has", () => {
  const plan = planOf(network("10.0.0.0/16", [["10.0.4.0/24", { fields: { gateway: "10.0.4.255" } }]]));
  const mended = unwrap(applyAutoFix(plan, itemAt(checkPlan(plan), 0))).plan;
  expect(mended.networks[0]?.parts[0]?.fields).toEqual({ gateway: "10.0.4.1" });
});
