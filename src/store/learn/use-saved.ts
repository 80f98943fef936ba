import { useEffect, useState } from "react";
import * as v from "valibot";
import { readJsonDocuments } from "../../formats/json.ts";
import type { SafeStorage } from "../saving/safe-storage.ts";

export function readSaved<T>(schema: v.GenericSchema<unknown, T>, text: string | undefined): T | undefined {
  const documents = readJsonDocuments(text ?? "");
  const parsed = v.safeParse(schema, documents.ok ? documents.value[0] : undefined);
  return parsed.success ? parsed.output : undefined;
}

export interface Saved<T> {
  readonly value: T;
  /** False once the browser has refused to store it. */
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
  const [state, setState] = useState(() => ({
    value: readSaved(schema, storage.read(key)) ?? start(),
    isSaved: true,
  }));
  useEffect(() => {
    function follow(event: StorageEvent): void {
      const value = event.key === key ? readSaved(schema, storage.read(key)) : undefined;
      if (value) setState((own) => ({ ...own, value }));
    }
    addEventListener("storage", follow);
    return () => removeEventListener("storage", follow);
  }, [storage, key, schema]);
  function update(change: (value: T) => T): void {
    const value = change(readSaved(schema, storage.read(key)) ?? state.value);
    setState({ value, isSaved: storage.write(key, JSON.stringify(value)).ok });
  }
  return { ...state, update };
}
