import { delMany, get, keys, set } from "idb-keyval";
import type { Step } from "../../formats/links/sets-link.ts";
import { isEmbedded } from "../embedding.ts";

const PREFIX = "subnetry:list:";
/** Besides those in use, this many of the latest files stay, so that Back and Undo still find theirs. */
const SPARE_FILES = 8;

const loaded = new Map<string, Blob>();

/** Holds a list's file for this page, and in the browser for after a reload. `saved` says whether that worked. */
export function keepFile(
  file: File,
  inUse: readonly Step[],
): { file: Step["file"]; saved: Promise<boolean> } {
  const id = `${Date.now()}-${Math.random().toString(36).slice(2, 8)}`;
  loaded.set(id, file);
  async function save(): Promise<boolean> {
    if (isEmbedded) return true;
    const wanted = new Set(inUse.map((step) => PREFIX + step.file?.id));
    const spare = (await keys<string>()).filter((key) => String(key).startsWith(PREFIX) && !wanted.has(key));
    await delMany(spare.sort().slice(0, -SPARE_FILES));
    await set(PREFIX + id, new Blob([await file.arrayBuffer()]));
    return true;
  }
  return { file: { id, name: file.name, size: file.size }, saved: save().catch(() => false) };
}

export async function loadFile(id: string): Promise<Blob | undefined> {
  try {
    const blob = loaded.get(id) ?? (isEmbedded ? undefined : await get<unknown>(PREFIX + id));
    if (blob instanceof Blob) loaded.set(id, blob);
  } catch {
    // With storage blocked the file is simply missing, and its step says so.
  }
  return loaded.get(id);
}
