import { blockCount } from "../../core/plan/blocks.ts";
import type { Plan } from "../../core/plan/plan.ts";
import { excerpt } from "../../core/wording.ts";
import { packPlan, unpackPlan } from "../../formats/links/plan-link.ts";
import { combineEdits } from "./combine-edits.ts";
import { readSavedPlan, writeSavedPlan, type SavedPlan } from "./saved-plan.ts";
import { QUICK_SAVE_MS, randomId, type WorkFormat } from "../saving/work-format.ts";

const MOST_REVISIONS = 50;
/** Packing a plan of more blocks takes a while, so it waits for a pause. */
const MOST_BLOCKS_SAVED_AT_ONCE = 2000;

export const SAVED_PLANS: WorkFormat<Plan, SavedPlan> = {
  noun: "plan",
  route: "plan",
  keyPrefix: "subnetry:plan:",
  lastKey: "subnetry:last-plan",
  newId: randomId,
  pack: packPlan,
  unpack: unpackPlan,
  readSave: readSavedPlan,
  writeSave: (plan, payload, grewFrom) =>
    writeSavedPlan(plan, payload, [randomId(), ...grewFrom.slice(0, MOST_REVISIONS)], Date.now()),
  timeOf: (_, { savedAt }) => savedAt,
  labelOf: ({ name }) => excerpt(name) || "Untitled plan",
  combine: combineEdits,
  asCopy: (plan) => ({ ...plan, name: `${plan.name || "Untitled plan"} (copy)` }),
  delayFor: (plan) => (blockCount(plan) > MOST_BLOCKS_SAVED_AT_ONCE ? 600 : QUICK_SAVE_MS),
};
