import { create } from "zustand";
import { blockCount } from "../../core/plan/blocks.ts";
import type { Plan } from "../../core/plan/plan.ts";
import type { Packed } from "../../formats/links/payload.ts";
import { packPlan } from "../../formats/links/plan-link.ts";
import { planOfSave } from "../../formats/plan/saved-plan.ts";
import { writeFragment } from "../address-bar.ts";
import { beforeLeaving, fitsAddressBar } from "../link-sharing.ts";
import { noteForReload } from "../reload-note.ts";
import { planStore } from "./plan.ts";
import { checkStorage, keyOf, newId, rememberLast, storedPlan, storePlan } from "./plan-storage.ts";

export interface Notice {
  readonly kind: "error" | "note";
  readonly message: string;
  /** Stored text that could not be opened, offered as a download. */
  readonly damaged?: string;
}

interface Saving {
  /** Where the open plan is saved. A new plan, or one from a link, has no place until it is edited. */
  readonly id?: string;
  readonly isPending: boolean;
  readonly storageProblem?: string;
  readonly notice?: Notice;
}

const probe = checkStorage();
export const useSaving = create<Saving>(() => ({
  isPending: false,
  storageProblem: probe.ok ? undefined : probe.error.message,
}));
const { getState, setState } = useSaving;

/** The saves that the open plan grew from, the latest first. */
let revisions: readonly string[] = [];
let isAdopting = false;
let isUnsaved = false;
let timer: ReturnType<typeof setTimeout> | undefined;
let packed: (Packed & { readonly plan: Plan }) | undefined;

function packedPlan(): Packed {
  const plan = planStore.get();
  if (packed?.plan !== plan) packed = { ...packPlan(plan), plan };
  return packed;
}

/**
 * Puts the plan in the address bar, and returns whether it fits. The history entry names the save too, so that a
 * reload opens that instead of a copy; but not when saving failed, for then the link is the newer of the two.
 */
export function writePlanFragment(): boolean {
  const fits = fitsAddressBar(packedPlan());
  writeFragment("planner", fits ? `plan/${packedPlan().payload}` : "plan", "replaceState", {
    planId: isUnsaved ? undefined : getState().id,
  });
  return fits;
}

/** Shows a plan that did not come from an edit here. */
export function adopt(plan: Plan, id?: string, grewFrom: readonly string[] = []): void {
  isAdopting = true;
  planStore.reset(plan);
  isAdopting = isUnsaved = false;
  revisions = grewFrom;
  setState({ id, isPending: false });
}

export function copyName(name: string): string {
  return `${name || "Untitled plan"} (copy)`;
}

/** Another tab has saved over what this one started from. Both are kept: this one goes on as a copy. */
function branchOff(): void {
  const plan = planStore.get();
  adopt({ ...plan, name: copyName(plan.name) }, newId());
  setState({
    notice: {
      kind: "note",
      message:
        "This plan was also changed in another tab. Both are kept: your changes here continue as a copy.",
    },
  });
}

function store(): void {
  const id = getState().id ?? newId();
  const saved = storePlan(id, planStore.get(), packedPlan().payload, revisions);
  isUnsaved = !saved.ok;
  if (saved.ok) revisions = saved.value;
  if (saved.ok) rememberLast(id);
  setState({ id, isPending: false, storageProblem: saved.ok ? undefined : saved.error.message });
}

export function saveNow(): void {
  clearTimeout(timer);
  const { id } = getState();
  const stored = id === undefined ? undefined : storedPlan(id);
  if (stored && !(stored.save.ok && stored.save.value.revisions[0] === revisions[0])) branchOff();
  store();
}

/** Saves any edit that is still waiting, leaving the address bar alone. */
export function flush(): void {
  if (getState().isPending) saveNow();
}

function saveAndLink(): void {
  if (!getState().isPending) return;
  saveNow();
  writePlanFragment();
}

/** Packing a large plan takes a while, so it waits for a pause. With no storage, the link must not wait. */
function saveDelay(): number {
  return blockCount(planStore.get()) > 2000 ? 600 : getState().storageProblem ? 0 : 120;
}

planStore.use.subscribe(() => {
  if (isAdopting) return;

  if (getState().id === undefined) {
    setState({ id: newId() });
    // If the person moves to another view before the first save, Back must still lead to that save.
    writeFragment("planner", location.hash.slice(1), "replaceState", { planId: getState().id });
  }
  if (!getState().isPending) setState({ isPending: true });
  clearTimeout(timer);
  timer = setTimeout(saveAndLink, saveDelay());
});

beforeLeaving(
  () => {
    saveAndLink();
    noteForReload("planner", isUnsaved ? undefined : getState().id);
  },
  () => isUnsaved && !fitsAddressBar(packedPlan()),
);

addEventListener("storage", ({ key }) => {
  const { id, isPending } = getState();
  if (id === undefined || (key !== null && key !== keyOf(id)) || isPending || isUnsaved) return;
  const save = storedPlan(id)?.save;
  if (save?.ok && save.value.revisions[0] === revisions[0]) return;
  const plan =
    save?.ok && save.value.revisions.includes(revisions[0] ?? "") ? planOfSave(save.value) : undefined;
  if (save?.ok && plan?.ok) adopt(plan.value, id, save.value.revisions);
  else if (save) saveNow();
  else
    setState({
      id: undefined,
      notice: {
        kind: "note",
        message: "This plan was deleted in another tab. It is saved again if you edit it.",
      },
    });
  writePlanFragment();
});
