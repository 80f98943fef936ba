import { networkExists } from "../../core/plan/existing.ts";
import { andThen, fail, mapResult, type Result } from "../../core/result.ts";
import { readSince, SINCE_EXISTING } from "../../formats/links/plan-link.ts";
import type { SavedPlan } from "./saved-plan.ts";
import { onVisit } from "../address-bar.ts";
import { saveInBrowser } from "../saving/browser.ts";
import {
  asExisting,
  comparisonOptions,
  existingBaseOf,
  useComparison,
  type Comparison,
} from "./comparison.ts";
import { packInWorker } from "./mirror.ts";
import { changePlan, NEW_PLAN, planStore } from "./plan.ts";
import { SAVED_PLANS } from "./plan-format.ts";
import type { Deleted } from "../saving/recently-deleted.ts";
import type { Stored } from "../saving/saves.ts";
import type { SourceFacts } from "../../core/plan/edit/update.ts";
import type { Plan } from "../../core/plan/plan.ts";
import { forgetSources, rememberSource } from "./last-sources.ts";

export type StoredPlan = Stored<SavedPlan>;

export const { saver: planSaver, navigation: planNavigation } = saveInBrowser(
  "planner",
  "planId",
  planStore,
  {
    ...SAVED_PLANS,
    packInWorker,
    options: comparisonOptions,
  },
);

useComparison.setState({ opened: planStore.get() });
planSaver.use.subscribe(({ id, opened }, before) => {
  const isAnother = opened !== before.opened && (id === undefined || id !== before.id);
  if (isAnother) useComparison.setState({ opened: planStore.get() }, true);
});

onVisit("planner", (fragment) => {
  const since = readSince(fragment);
  if (since?.ok === false)
    planSaver.use.setState({
      notice: {
        kind: "error",
        message: `The older plan in this link cannot be read, so no changes are marked. ${since.error.message}`,
      },
    });
  else if (since && !planSaver.use.getState().notice)
    compareWith(
      fragment.includes(SINCE_EXISTING)
        ? asExisting(since.value)
        : { plan: since.value, label: "the older plan in its link" },
    );
});

export function compareWith(base: Comparison | undefined): void {
  useComparison.setState({ base, only: undefined });
  planNavigation.link();
}

/** To be called when the open plan has learnt what exists, as from an import. */
export function rebaseOnAccount(updated: Plan): void {
  useComparison.setState({ imported: updated });
  if (!useComparison.getState().base?.isExisting) return;
  useComparison.setState({ base: existingBaseOf(updated) });
  planNavigation.link();
}

export function startNewPlan(): void {
  planSaver.openNew(NEW_PLAN, true);
}

export function renameSaved({ id }: StoredPlan, name: string): Result<unknown> {
  if (id === planSaver.use.getState().id) return mapResult(changePlan({ name }), () => planSaver.flush());
  const latest = planSaver.saves.stored(id);
  return latest
    ? andThen(planSaver.saves.valueOf(latest), (plan) => planSaver.saves.put({ ...plan, name }, latest))
    : fail("gone", "That plan was deleted in another tab.");
}

export function duplicateSaved(stored: StoredPlan): Result<unknown> {
  return andThen(planSaver.saves.valueOf(stored), (plan) => planSaver.saves.put(SAVED_PLANS.asCopy(plan)));
}

export function deleteSaved(id: string): Deleted | undefined {
  if (id === planSaver.use.getState().id) startNewPlan();
  forgetSources(id);
  return planSaver.delete(id);
}

export function restoreSaved(entry: Deleted): Result<unknown> {
  const { saves } = planSaver;
  const restored = saves.deleted.restore(entry, () => saves.restore(saves.asStored(entry)));
  // It may be the open plan, deleted in another tab.
  planSaver.onStorageChange(entry.key);
  return restored;
}

/** Notes what an account or a sheet said of the open plan, whether it was imported or exported. */
export function noteSource(source: Plan, facts: SourceFacts): void {
  const { own, listsNetworks = [], listsSubnets = [] } = facts;
  const isAccount =
    !own && (source.networks.some(networkExists) || listsNetworks.length + listsSubnets.length > 0);
  if (isAccount) rebaseOnAccount(planStore.get());
  planSaver.flush();
  rememberSource(planSaver.use.getState().id, source, facts);
}
