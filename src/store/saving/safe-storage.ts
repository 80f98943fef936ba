import { fail, ok, type Result } from "../../core/result.ts";
import { isEmbedded } from "../embedding.ts";

/** The part of the browser's `Storage` that saving needs. */
export type KeyValues = Pick<Storage, "getItem" | "setItem" | "removeItem" | "key" | "length">;

const BLOCKED = fail("storage-blocked", "This browser blocks storage, so nothing is saved.");
const FULL = fail(
  "storage-full",
  "This browser's storage is full, so your latest changes are not saved. Earlier saves are unchanged.",
);
const PROBE_KEY = "subnetry:probe";

/** Keys that start so, and go on with a time, give up their room to any other key and to later ones of their kind. */
export const SPARE_PREFIX = "subnetry:deleted:";

/** Storage that never throws and never drops anything: what it cannot store, it holds for as long as the page lives. */
export class SafeStorage {
  readonly #open: () => KeyValues;
  readonly #held = new Map<string, string>();
  readonly #listeners = new Set<() => void>();

  /** Merely reaching for a browser's storage can throw, so it is given as a function. */
  constructor(open: () => KeyValues) {
    this.#open = open;
  }

  #attempt<T>(action: (storage: KeyValues) => T): Result<T> {
    try {
      return ok(action(this.#open()));
    } catch (error) {
      return error instanceof Error && error.name === "QuotaExceededError" ? FULL : BLOCKED;
    }
  }

  /** The oldest first. */
  #spareKeys(): string[] {
    return this.keys()
      .filter((key) => key.startsWith(SPARE_PREFIX) && !this.#held.has(key))
      .sort();
  }

  /** Takes the room of spare items, the oldest first. They are then held, or put back if it was not enough. */
  #store(key: string, text: string): Result<void> {
    const set = (at: string, value: string) => this.#attempt((storage) => storage.setItem(at, value));
    let written = set(key, text);
    if (written !== FULL) return written;
    const yields = (other: string) => !key.startsWith(SPARE_PREFIX) || other < key;
    const evicted = new Map<string, string>();
    for (const other of this.#spareKeys().filter(yields)) {
      evicted.set(other, this.read(other) ?? "");
      this.#attempt((storage) => storage.removeItem(other));
      written = set(key, text);
      if (written.ok) break;
    }
    for (const [other, value] of evicted) if (!set(other, value).ok) this.#held.set(other, value);
    return written;
  }

  /** Storage is not full while spare items have room to give. */
  check(): Result<void> {
    const probed = this.#attempt((storage) => {
      storage.setItem(PROBE_KEY, "1");
      storage.removeItem(PROBE_KEY);
    });
    return probed === FULL && this.#spareKeys().length > 0 ? ok(undefined) : probed;
  }

  /** Hears of every change, from this page or another. */
  readonly subscribe = (listener: () => void): (() => void) => {
    this.#listeners.add(listener);
    return () => void this.#listeners.delete(listener);
  };

  readonly notify = (): void => this.#listeners.forEach((listener) => listener());

  read(key: string): string | undefined {
    const stored = this.#attempt((storage) => storage.getItem(key));
    return this.#held.get(key) ?? (stored.ok ? stored.value : null) ?? undefined;
  }

  keys(): string[] {
    const stored = this.#attempt((storage) =>
      Array.from({ length: storage.length }, (_, index) => storage.key(index) ?? ""),
    );
    return [...new Set([...(stored.ok ? stored.value : []), ...this.#held.keys()])];
  }

  write(key: string, text: string): Result<void> {
    const written = this.#store(key, text);
    if (written.ok) this.#held.delete(key);
    else this.#held.set(key, text);
    this.notify();
    return written;
  }

  /** The room that this makes goes to whatever is held. */
  remove(key: string): void {
    this.#held.delete(key);
    this.#attempt((storage) => storage.removeItem(key));
    for (const [other, text] of [...this.#held]) if (this.#store(other, text).ok) this.#held.delete(other);
    this.notify();
  }

  heldKeys(): string[] {
    return [...this.#held.keys()];
  }

  /** It will be gone when the page closes. */
  isOnlyHeld(key: string): boolean {
    return this.#held.has(key);
  }
}

/** Storage that ends with the page. */
function memoryStorage(): KeyValues {
  const values = new Map<string, string>();
  return {
    getItem: (key) => values.get(key) ?? null,
    setItem: (key, text) => void values.set(key, text),
    removeItem: (key) => void values.delete(key),
    key: (index) => [...values.keys()][index] ?? null,
    get length() {
      return values.size;
    },
  };
}

const passing = memoryStorage();

/** localStorage, not IndexedDB: only a synchronous write is sure to finish while the page is closing. */
export const browserStorage = new SafeStorage(() => (isEmbedded ? passing : localStorage));

// A page that Back brings out of the browser's cache has missed every event in between.
if (typeof window !== "undefined")
  for (const type of ["storage", "pageshow"]) addEventListener(type, browserStorage.notify);
