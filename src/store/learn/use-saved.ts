import { useMemo, useState, useSyncExternalStore } from "react";
import type * as v from "valibot";
import { readSaved } from "../saving/read-saved.ts";
import type { SafeStorage } from "../saving/safe-storage.ts";

export interface Saved<T> {
  readonly key: string;
  readonly value: T;
  /** False while the browser refuses to store it. */
  readonly isSaved: boolean;
  /** Starts from what is stored, which another tab may have changed. */
  readonly update: (change: (value: T) => T) => void;
}

/** A value that is saved at every change, and follows other tabs. A component keeps to one key. */
export function useSaved<T>(
  storage: SafeStorage,
  key: string,
  schema: v.GenericSchema<unknown, T>,
  start: () => T,
): Saved<T> {
  const text = useSyncExternalStore(storage.subscribe, () => storage.read(key));
  const isSaved = useSyncExternalStore(storage.subscribe, () => !storage.isOnlyHeld(key));
  const stored = useMemo(() => readSaved(schema, text), [schema, text]);
  const [first] = useState(() => stored ?? start());
  const value = stored ?? first;
  function update(change: (value: T) => T): void {
    storage.write(key, JSON.stringify(change(readSaved(schema, storage.read(key)) ?? value)));
  }
  return { key, value, isSaved, update };
}
