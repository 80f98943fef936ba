import { blockCount } from "../../core/plan/blocks.ts";
import type { Plan } from "../../core/plan/plan.ts";
import { fail, ok, type Result } from "../../core/result.ts";
import { versionOf } from "../../formats/links/payload.ts";
import { readSavedPlan, SAVED_FORMAT, type SavedPlan } from "../../formats/plan/saved-plan.ts";

// localStorage, not IndexedDB: only a synchronous write is sure to finish while the page is closing.
const PLAN_KEY = "subnetry:plan:";
const LAST_KEY = "subnetry:last-plan";
const MOST_REVISIONS = 50;

const BLOCKED = fail("storage-blocked", "This browser blocks storage, so plans are not saved.");
const FULL = fail(
  "storage-full",
  "This browser's storage is full, so your latest changes are not saved. Earlier saves are untouched.",
);

function attempt<T>(action: (storage: Storage) => T): Result<T> {
  try {
    return ok(action(localStorage));
  } catch (error) {
    return error instanceof DOMException && error.name === "QuotaExceededError" ? FULL : BLOCKED;
  }
}

export function newId(): string {
  return Array.from(crypto.getRandomValues(new Uint32Array(2)), (part) => part.toString(36)).join("");
}

export function keyOf(id: string): string {
  return PLAN_KEY + id;
}

export interface StoredPlan {
  readonly id: string;
  /** Exactly what is in storage, which can be downloaded even when it is damaged. */
  readonly text: string;
  readonly save: Result<SavedPlan>;
}

export function storedPlan(id: string): StoredPlan | undefined {
  const text = attempt((storage) => storage.getItem(keyOf(id)));
  return text.ok && text.value !== null
    ? { id, text: text.value, save: readSavedPlan(text.value) }
    : undefined;
}

/** The latest first. */
export function storedPlans(): StoredPlan[] {
  const keys = attempt((storage) => Object.keys(storage));
  const timeOf = ({ save }: StoredPlan) => (save.ok ? save.value.savedAt : 0);
  return (keys.ok ? keys.value : [])
    .flatMap((key) => (key.startsWith(PLAN_KEY) && storedPlan(key.slice(PLAN_KEY.length))) || [])
    .sort((a, b) => timeOf(b) - timeOf(a));
}

export function storeText(id: string, text: string): Result<void> {
  return attempt((storage) => storage.setItem(keyOf(id), text));
}

/** Saves a plan as the successor of `revisions`, and returns the new list of them. */
export function storePlan(
  id: string,
  plan: Plan,
  payload: string,
  revisions: readonly string[] = [],
): Result<string[]> {
  const save: SavedPlan = {
    format: SAVED_FORMAT,
    version: versionOf(payload) === 2 ? 2 : 1,
    name: plan.name,
    blocks: blockCount(plan),
    savedAt: Date.now(),
    revisions: [newId(), ...revisions.slice(0, MOST_REVISIONS)],
    payload,
  };
  const stored = storeText(id, JSON.stringify(save));
  return stored.ok ? ok(save.revisions) : stored;
}

export function removeStored(id: string): void {
  attempt((storage) => storage.removeItem(keyOf(id)));
}

export function rememberLast(id: string): void {
  attempt((storage) => storage.setItem(LAST_KEY, id));
}

/** The plan last opened, or else the one last saved. */
export function lastStored(): StoredPlan | undefined {
  const id = attempt((storage) => storage.getItem(LAST_KEY));
  return (id.ok && id.value ? storedPlan(id.value) : undefined) ?? storedPlans()[0];
}

export function checkStorage(): Result<void> {
  return attempt((storage) => {
    storage.setItem("subnetry:probe", "1");
    storage.removeItem("subnetry:probe");
  });
}
