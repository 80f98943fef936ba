import { expect, it } from "vitest";
import { network, planOf } from "../../../../test/support/plans.ts";
import { prefix } from "../../../../test/support/values.ts";
import { newPool } from "../plan.ts";
import { findingsCaused } from "./caused.ts";

const old = network("10.0.4.0/22", ["10.0.4.0/30 tiny"], "aws", "old");
const before = planOf(old);

it("reports what an edit causes in a network that it does not touch", () => {
  const codesIn = (after: typeof before) => findingsCaused(before, after).map(({ code }) => code);
  expect(codesIn(planOf(old, network("10.0.0.0/16", [], "aws", "new")))).toEqual(["networks-overlap"]);
  expect(codesIn({ ...before, pools: [newPool(prefix("172.16.0.0/12"))] })).toEqual(["outside-pools"]);
});

it("leaves out what was wrong already", () => {
  expect(findingsCaused(before, planOf({ ...old, region: "eu-west-1" }))).toEqual([]);
});
