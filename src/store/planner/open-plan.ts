import type { Plan } from "../../core/plan/plan.ts";
import { mapResult, type Result } from "../../core/result.ts";
import { textAt } from "../../formats/json.ts";
import { packPlan, readPlanLink } from "../../formats/links/plan-link.ts";
import { planOfSave } from "../../formats/plan/saved-plan.ts";
import { onVisit } from "../address-bar.ts";
import { notedForReload } from "../reload-note.ts";
import { adopt, copyName, flush, saveNow, useSaving, writePlanFragment } from "./autosave.ts";
import { changePlan, NEW_PLAN, planStore } from "./plan.ts";
import {
  lastStored,
  newId,
  rememberLast,
  removeStored,
  storedPlan,
  storePlan,
  type StoredPlan,
} from "./plan-storage.ts";

let hasOpened = false;

function planOf({ save }: StoredPlan): Result<Plan> {
  return save.ok ? planOfSave(save.value) : save;
}

function show(stored: StoredPlan): boolean {
  const plan = planOf(stored);
  if (plan.ok && stored.save.ok) {
    adopt(plan.value, stored.id, stored.save.value.revisions);
    rememberLast(stored.id);
  } else if (!plan.ok) {
    useSaving.setState({
      notice: { kind: "error", message: `${plan.error.message} It is kept as it is.`, damaged: stored.text },
    });
  }
  return plan.ok;
}

function switchPlan(open: () => void): void {
  flush();
  useSaving.setState({ notice: undefined });
  open();
  hasOpened = true;
  writePlanFragment();
}

export function openSaved(id: string): void {
  switchPlan(() => {
    const stored = storedPlan(id);
    if (stored) show(stored);
  });
}

/** Opens a plan beside the saved ones. An empty one is not saved until it is edited. */
export function openNew(plan: Plan = NEW_PLAN): void {
  switchPlan(() => {
    adopt(plan);
    if (plan !== NEW_PLAN) saveNow();
  });
}

export function renameSaved(stored: StoredPlan, name: string): Result<unknown> {
  if (stored.id === useSaving.getState().id) return mapResult(changePlan({ name }), flush);
  const latest = storedPlan(stored.id) ?? stored;
  const plan = planOf(latest);
  if (!plan.ok || !latest.save.ok) return plan;
  const renamed = { ...plan.value, name };
  return storePlan(stored.id, renamed, packPlan(renamed).payload, latest.save.value.revisions);
}

export function duplicateSaved(stored: StoredPlan): Result<unknown> {
  const plan = planOf(stored);
  if (!plan.ok) return plan;
  const copy = { ...plan.value, name: copyName(plan.value.name) };
  return storePlan(newId(), copy, packPlan(copy).payload);
}

export function deleteSaved(id: string): void {
  if (id === useSaving.getState().id) openNew();
  removeStored(id);
}

onVisit("planner", (fragment) => {
  flush();
  useSaving.setState({ notice: undefined });
  const id = (hasOpened ? "" : notedForReload("planner")) || textAt(history.state, "planId");
  const isOpenAlready = hasOpened && id === useSaving.getState().id;
  const own = isOpenAlready ? undefined : storedPlan(id);
  const isShown = isOpenAlready || (own !== undefined && show(own));
  const link = !isShown && fragment.startsWith("plan/") ? readPlanLink(fragment) : undefined;
  if (link?.ok) adopt(link.value);
  else if (!isShown && !hasOpened) {
    const last = lastStored();
    if (last) show(last);
  }
  hasOpened = true;
  // A damaged link stays in the address bar, where it can be mended.
  if (link?.ok === false) useSaving.setState({ notice: { kind: "error", message: link.error.message } });
  else if (planStore.get() !== NEW_PLAN) writePlanFragment();
});
