import * as v from "valibot";
import { ok, type Result } from "../../core/result.ts";
import { readSaved } from "./read-saved.ts";
import { SPARE_PREFIX, type SafeStorage } from "./safe-storage.ts";
import { randomId } from "./work-format.ts";

/** For each view. */
const MOST_KEPT = 20;
const DAYS_KEPT = 30;
const DAY_MS = 86_400_000;

const schema = v.object({
  format: v.literal("subnetry-deleted"),
  version: v.literal(1),
  label: v.string(),
  deletedAt: v.pipe(v.number(), v.minValue(0), v.maxValue(8.64e15)),
  /** Where it was in storage, and exactly what was there. */
  key: v.string(),
  text: v.string(),
  /** The fragment that shows it, where the key is not enough. */
  link: v.optional(v.string()),
});

type Entry = v.InferOutput<typeof schema>;

export type Deletion = Pick<Entry, "label" | "key" | "text" | "link">;

export interface Deleted extends Readonly<Entry> {
  /** The entry's own key in storage. Each has one, so that two tabs never write over each other's. */
  readonly id: string;
  /** Storage had no room, so it lasts only until the page closes. */
  readonly isOnlyHeld: boolean;
}

/** One view's saved work that was deleted or replaced. It takes only the room that live work does not need. */
export class RecentlyDeleted {
  readonly limits = `The last ${MOST_KEPT} are kept for ${DAYS_KEPT} days. If storage fills up, the oldest go first.`;
  readonly #route: string;
  readonly #storage: SafeStorage;

  constructor(route: string, storage: SafeStorage) {
    this.#route = route;
    this.#storage = storage;
    this.#trim();
  }

  /** The latest first. */
  #all(): Deleted[] {
    return this.#storage
      .keys()
      .filter((id) => id.startsWith(SPARE_PREFIX) && id.includes(`:${this.#route}:`))
      .sort()
      .reverse()
      .flatMap((id) => {
        const entry = readSaved(schema, this.#storage.read(id));
        return entry ? { ...entry, id, isOnlyHeld: this.#storage.isOnlyHeld(id) } : [];
      });
  }

  #trim(): void {
    const oldest = Date.now() - DAYS_KEPT * DAY_MS;
    for (const [index, entry] of this.#all().entries())
      if (index >= MOST_KEPT || entry.deletedAt < oldest) this.forget(entry);
  }

  /** Without what is back in its place, as after Undo. */
  readonly list = (): Deleted[] => this.#all().filter(({ key, text }) => this.#storage.read(key) !== text);

  readonly subscribe = (listener: () => void): (() => void) => this.#storage.subscribe(listener);

  readonly forget = ({ id }: Deleted): void => this.#storage.remove(id);

  /** Forgets the entries of this key that `isSame` accepts. */
  forgetWhere(key: string, isSame: (text: string) => boolean): void {
    for (const entry of this.#all()) if (entry.key === key && isSame(entry.text)) this.forget(entry);
  }

  keep({ label, key, text, link }: Deletion): Deleted {
    this.forgetWhere(key, (other) => other === text);
    // Later than the last, even within a millisecond or after the clock was set back.
    const deletedAt = Math.max(Date.now(), (this.#all()[0]?.deletedAt ?? 0) + 1);
    const entry: Entry = { format: "subnetry-deleted", version: 1, deletedAt, label, key, text, link };
    const id = `${SPARE_PREFIX}${deletedAt}:${this.#route}:${randomId()}`;
    const isOnlyHeld = !this.#storage.write(id, JSON.stringify(entry)).ok;
    this.#trim();
    return { ...entry, id, isOnlyHeld };
  }

  /** `put` writes the work back, in the room that its entry had. If it is not stored, the entry stays. */
  restore(entry: Deleted, put: () => Result<unknown>): Result<unknown> {
    const text = this.#storage.read(entry.id);
    // Another tab has restored it.
    if (text === undefined) return ok(undefined);
    this.forget(entry);
    const done = put();
    if (!done.ok && !entry.isOnlyHeld) this.#storage.write(entry.id, text);
    return done;
  }
}
