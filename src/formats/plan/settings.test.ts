import { expect, it } from "vitest";
import { prefix } from "../../../test/support/values.ts";
import { newNetwork, newPlan, newSubnet } from "../../core/plan/plan.ts";
import { fromFlat } from "./from-flat.ts";
import { toFlat } from "./to-flat.ts";

it("saves a stored tier as a setting, and reads it back", () => {
  const parts = [newSubnet(prefix("10.0.0.0/24"), { name: "blue", tier: "web" })];
  const flat = toFlat(newPlan({ networks: [newNetwork({ ranges: [prefix("10.0.0.0/16")], parts })] }));
  expect(flat.networks[0]?.blocks[0]?.settings).toEqual({ tier: "web" });
  expect(fromFlat(flat).networks[0]?.parts[0]).toHaveProperty("tier", "web");
});
