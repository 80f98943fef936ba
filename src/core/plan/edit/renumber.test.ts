import { expect, it } from "vitest";
import { network, planOf, written } from "../../../../test/support/plans.ts";
import { prefix, problemOf } from "../../../../test/support/values.ts";
import { itemAt } from "../../arrays.ts";
import { formatPrefix } from "../../ip/format-address.ts";
import { unwrap } from "../../result.ts";
import { checkPlan } from "../check/check-plan.ts";
import { diffPlans } from "../diff.ts";
import { areasFor } from "../free-range.ts";
import { movesAmong } from "../moves.ts";
import { newPlan, newPool, type Network, type Plan } from "../plan.ts";
import { planReplacement, renumber } from "./renumber.ts";

const vpc = (range: string, given: Partial<Network> = {}): Network => ({ ...network(range), ...given });
const pools = (...cidrs: string[]) => cidrs.map((cidr) => newPool(prefix(cidr)));
const US = { region: "us-east-1" };

it.each<[string, Plan, string]>([
  ["to the lowest free block", planOf(vpc("10.0.0.0/16"), vpc("10.0.0.0/16")), "10.1.0.0/16"],
  [
    "beside its region",
    planOf(vpc("10.0.0.0/16"), vpc("172.20.0.0/16", US), vpc("172.21.0.0/16", US), vpc("10.0.0.0/16", US)),
    "172.22.0.0/16",
  ],
  [
    "beside its domain",
    planOf(vpc("10.64.0.0/16", { domains: ["dev"] }), vpc("10.0.0.0/16", { domains: ["Dev"] })),
    "10.65.0.0/16",
  ],
  [
    "beside those with the same value in a column",
    planOf(
      vpc("10.64.0.0/16", { fields: { Company: "b" } }),
      vpc("10.0.0.0/16", { fields: { Company: "b" } }),
    ),
    "10.65.0.0/16",
  ],
  [
    "within its pool",
    newPlan({
      pools: pools("10.0.0.0/8", "10.16.0.0/12"),
      networks: [vpc("10.16.0.0/16"), vpc("10.16.0.0/16")],
    }),
    "10.17.0.0/16",
  ],
  [
    "out of a pool that is full",
    newPlan({
      pools: pools("10.0.0.0/8", "10.0.0.0/16"),
      networks: [vpc("10.0.0.0/16"), vpc("10.0.0.0/16")],
    }),
    "10.1.0.0/16",
  ],
  [
    "to the pool that has the rest of its region",
    newPlan({
      pools: pools("10.16.0.0/12", "10.32.0.0/12"),
      networks: [vpc("10.16.0.0/16"), vpc("10.32.0.0/16", US), vpc("10.16.0.0/16", US)],
    }),
    "10.33.0.0/16",
  ],
  [
    "out of reserved space",
    newPlan({
      pools: [newPool(prefix("10.0.0.0/15"), { kind: "reserved" })],
      networks: [vpc("10.0.0.0/16")],
    }),
    "10.2.0.0/16",
  ],
])("proposes to move the last network %s", (_, plan, expected) => {
  const last = itemAt(plan.networks, plan.networks.length - 1);
  const found = areasFor(plan, last, itemAt(last.ranges, 0)).map(({ find }) => find());
  expect(found.flatMap((place) => (place.ok ? formatPrefix(place.value) : []))[0]).toBe(expected);
});

it("previews the same moves that a comparison then lists", () => {
  const shop = network("10.0.0.0/16", ["10.0.4.0/24 web"], "aws", "shop");
  const before = planOf(network("10.0.0.0/16", [], "aws", "hub"), shop);
  const { plan, moves } = unwrap(renumber(before, shop, 0, prefix("10.9.0.0/16")));
  const expected = [
    { network: "shop", kind: "range", name: "", from: "10.0.0.0/16", to: "10.9.0.0/16" },
    { network: "shop", kind: "subnet", name: "web", from: "10.0.4.0/24", to: "10.9.4.0/24" },
  ];
  expect([moves, movesAmong(diffPlans(before, plan)), checkPlan(plan)]).toEqual([expected, expected, []]);
});

it("does not move a network that exists, and plans a replacement that can be connected to it", () => {
  const live: Network = {
    ...network(
      "10.0.0.0/16 10.1.0.0/16 100.64.0.0/16",
      [["10.0.4.0/24", { name: "web", id: "subnet-1", locked: true }]],
      "aws",
      "shop",
    ),
    id: "vpc-1",
    exportName: "shop",
    domains: ["corp"],
    unroutedRanges: [prefix("100.64.0.0/16")],
  };
  const before = planOf(live);
  expect(problemOf(renumber(before, live, 0, prefix("10.2.0.0/16"))).code).toBe("exists");
  const { plan, network: copy } = unwrap(planReplacement(before, live, 0, prefix("10.2.0.0/16"), "shop-2"));
  expect(plan.networks).toEqual([live, copy]);
  expect(copy).toMatchObject({ id: "", exportName: "", domains: ["corp"], parts: [{ id: "" }] });
  expect(copy.ranges.map(formatPrefix)).toEqual(["10.2.0.0/16", "10.3.0.0/16", "100.64.0.0/16"]);
  expect([written(copy), checkPlan(plan)]).toEqual([["10.2.4.0/24 web"], []]);
  expect(copy.parts[0]?.key).not.toBe(live.parts[0]?.key);
});
