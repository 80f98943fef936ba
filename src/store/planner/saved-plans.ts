import { andThen, fail, mapResult, type Result } from "../../core/result.ts";
import type { SavedPlan } from "../../formats/plan/saved-plan.ts";
import { saveInBrowser } from "../saving/browser.ts";
import type { Stored } from "../saving/saver.ts";
import { changePlan, NEW_PLAN, planStore } from "./plan.ts";
import { SAVED_PLANS } from "./plan-format.ts";

export type StoredPlan = Stored<SavedPlan>;

export const planSaver = saveInBrowser("planner", "planId", planStore, SAVED_PLANS);

export function startNewPlan(): void {
  planSaver.openNew(NEW_PLAN, true);
}

export function renameSaved({ id }: StoredPlan, name: string): Result<unknown> {
  if (id === planSaver.use.getState().id) return mapResult(changePlan({ name }), () => planSaver.flush());
  const latest = planSaver.stored(id);
  return latest
    ? andThen(planSaver.valueOf(latest), (plan) => planSaver.put({ ...plan, name }, latest))
    : fail("gone", "That plan was deleted in another tab.");
}

export function duplicateSaved(stored: StoredPlan): Result<unknown> {
  return andThen(planSaver.valueOf(stored), (plan) => planSaver.put(SAVED_PLANS.asCopy(plan)));
}

export function deleteSaved(id: string): void {
  if (id === planSaver.use.getState().id) startNewPlan();
  planSaver.remove(id);
}
