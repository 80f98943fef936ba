import { create } from "zustand";
import type { Plan } from "../../core/plan/plan.ts";
import { fail, ok, type Result } from "../../core/result.ts";
import { readJsonDocuments } from "../../formats/json.ts";
import { packPlan } from "../../formats/links/plan-link.ts";
import { ignoredKeysNote, readPlanFile, writePlanFile } from "../../formats/plan/plan-file.ts";
import { askToWrite, pickFile, readFile, writeFile, type DiskFile } from "./disk.ts";
import { linksRestored, plansLinkedTo, setFileLink, useFileLinks, type FileLink } from "./file-links.ts";
import { planStore } from "./plan.ts";
import { planSaver } from "./saved-plans.ts";

// Keeps the open plan and its file in step. The user may switch plans at any `await`, so each action takes a snapshot first.

/** A plan's file is no longer as it was last read or written. */
export interface DiskChange {
  readonly id: string;
  readonly file: DiskFile;
  readonly plan: Result<Plan>;
}

export const useDiskChange = create<{ readonly change?: DiskChange }>(() => ({}));

interface Snapshot {
  readonly id: string;
  readonly plan: Plan;
  readonly payload: string;
}

function snapshot(): Snapshot {
  return { id: planSaver.keep(), plan: planStore.get(), payload: planSaver.packed.payload };
}

const linkOf = (id: string | undefined) => (id === undefined ? undefined : useFileLinks.getState()[id]);

export function useOpenFile(): { readonly link?: FileLink; readonly hasUnsavedChanges: boolean } {
  const { id, isPending } = planSaver.use();
  const link = useFileLinks((links) => (id === undefined ? undefined : links[id]));
  // Once an edit is saved in the browser it is packed already, so this costs nothing.
  return { link, hasUnsavedChanges: !!link && (isPending || planSaver.packed.payload !== link.payload) };
}

function clearChange(id: string): void {
  if (useDiskChange.getState().change?.id === id) useDiskChange.setState({ change: undefined });
}

/** A file belongs to one plan. */
async function link(id: string, file: DiskFile, payload: string): Promise<void> {
  clearChange(id);
  await setFileLink(id, { ...file, payload });
  for (const other of await plansLinkedTo(file.handle)) if (other !== id) await setFileLink(other, undefined);
}

/** Saves a plan that is about to be replaced, and says where it is. */
function keepCopy(plan: Plan, suffix: string, what: string): string {
  const name = `${plan.name || "Untitled plan"} (${suffix})`;
  const isStored = planSaver.saves.put({ ...plan, name }).ok;
  return `${what} in Plans${isStored ? "" : " until this page closes"}, as “${name}”.`;
}

/** Puts the file's plan in place of the open one, as a step that can be undone. */
async function replaceWith(file: DiskFile, plan: Plan): Promise<string> {
  const mine = snapshot();
  const { payload } = packPlan(plan);
  const isAtRisk = mine.payload !== payload && mine.payload !== linkOf(mine.id)?.payload;
  const kept = isAtRisk ? ` ${keepCopy(mine.plan, "unsaved changes", "Your unsaved changes are")}` : "";
  if (mine.payload !== payload) planStore.change(plan);
  await link(mine.id, file, snapshot().payload);
  return `Opened ${file.name}.${kept}`;
}

/** Opens a file that the user picks: in the plan that it belongs to, or else as a new one. Returns what to tell them. */
export async function openFile(): Promise<Result<string>> {
  const picked = await pickFile();
  if (!picked.ok) return picked;
  const file = picked.value;
  const plan = readPlanFile(file.text);
  if (!plan.ok)
    return fail(
      plan.error.code,
      `Cannot open ${file.name}. ${plan.error.message}${plan.error.code === "not-a-plan" ? " Use Import for other formats." : ""}`,
    );
  await linksRestored;
  const known = (await plansLinkedTo(file.handle)).find((id) => planSaver.saves.stored(id)?.save.ok);
  if (known !== undefined && known !== planSaver.id) planSaver.open(known);
  if (known === undefined || known !== planSaver.id) planSaver.openNew(plan.value);
  const documents = readJsonDocuments(file.text);
  const ignored = documents.ok ? ignoredKeysNote(documents.value[0]) : undefined;
  if (ignored) planSaver.use.setState({ notice: { kind: "note", message: `${ignored} Saving removes it.` } });
  return ok(await replaceWith(file, plan.value));
}

export async function loadFromDisk({ id, file, plan }: DiskChange): Promise<Result<string>> {
  if (id !== planSaver.id) return fail("cancelled", "Another plan is open.");
  return plan.ok ? ok(await replaceWith(file, plan.value)) : plan;
}

/** Reads a plan's file, and records a change. A file that now holds the plan itself, as from another tab, is no change. */
async function changeOnDisk(
  { id, payload }: Snapshot,
  handle: FileSystemFileHandle,
): Promise<Result<DiskChange | undefined>> {
  const read = await readFile(handle);
  if (!read.ok) return read;
  const file = read.value;
  if (file.text === linkOf(id)?.text) {
    clearChange(id);
    return ok(undefined);
  }
  const plan = readPlanFile(file.text);
  if (plan.ok && packPlan(plan.value).payload === payload) {
    await link(id, file, payload);
    return ok(undefined);
  }
  const change = { id, file, plan };
  useDiskChange.setState({ change });
  return ok(change);
}

async function write(
  { id, plan, payload }: Snapshot,
  target: Omit<DiskFile, "text">,
): Promise<Result<string>> {
  const written = await writeFile({ ...target, text: writePlanFile(plan) });
  if (!written.ok) return written;
  await link(id, written.value, payload);
  return ok(`${written.value.handle ? "Saved" : "Downloaded"} ${written.value.name}.`);
}

/** A deleted plan keeps its file for as long as it can be restored. */
async function forgetDeleted(): Promise<void> {
  const { saves } = planSaver;
  const restorable = new Set(saves.deleted.list().map((entry) => saves.asStored(entry).id));
  for (const id of Object.keys(useFileLinks.getState()))
    if (!saves.stored(id) && !restorable.has(id)) await setFileLink(id, undefined);
}

let queue: Promise<unknown> = linksRestored.then(forgetDeleted);

/** One at a time, or a second save would take the first for someone else's change. */
function inTurn<T>(action: () => Promise<T>): Promise<T> {
  const done = queue.then(action);
  queue = done.catch(() => undefined);
  return done;
}

/** Asks where to save. `name` is suggested for a plan that has no file yet. */
export function saveFileAs(name: string): Promise<Result<string>> {
  const mine = snapshot();
  return inTurn(() => write(mine, { name: linkOf(mine.id)?.name ?? name }));
}

/** Saves to the plan's file, unless that has changed in any way but the one that the user chose to `overwrite`. */
export function saveFile(name: string, overwrite?: DiskChange): Promise<Result<string>> {
  const mine = snapshot();
  return inTurn(async () => {
    const linked = linkOf(mine.id);
    if (!linked?.handle) return write(mine, { name: linked?.name ?? name });
    const allowed = await askToWrite(linked.handle);
    if (!allowed.ok) return allowed;
    const found = await changeOnDisk(mine, linked.handle);
    if (!found.ok) return found;
    const change = found.value;
    // An unchanged plan leaves the file's own layout alone.
    if (!change)
      return linkOf(mine.id)?.payload === mine.payload ? ok(`Saved ${linked.name}.`) : write(mine, linked);
    if (overwrite?.id !== mine.id || overwrite.file.text !== change.file.text)
      return fail("changed-on-disk", `Not saved: ${linked.name} changed on disk.`);
    const kept = change.plan.ok
      ? ` ${keepCopy(change.plan.value, "overwritten", "Its last version is")}`
      : "";
    const written = await write(mine, linked);
    return written.ok ? ok(written.value + kept) : written;
  });
}

/** Looks for a change, as after a `git pull`. It asks for no permission, and a file that it cannot read waits for a save. */
export async function checkFile(): Promise<void> {
  await inTurn(async () => {
    const handle = linkOf(planSaver.id)?.handle;
    if (handle) await changeOnDisk(snapshot(), handle);
  });
}
