import { andThen, fail, type Result } from "../../core/result.ts";
import { RecentlyDeleted, type Deleted } from "./recently-deleted.ts";
import type { SafeStorage } from "./safe-storage.ts";
import type { Save, WorkFormat } from "./work-format.ts";

export interface Stored<S> {
  readonly id: string;
  /** Exactly what is in storage, which can be downloaded even when it is damaged. */
  readonly text: string;
  readonly save: Result<S>;
  /** Storage would not take it, so it lasts only until the page closes. */
  readonly isOnlyHeld: boolean;
}

/** The saves of one kind of work in storage. It knows nothing of which one is open. */
export class Saves<T, S extends Save = Save> {
  readonly deleted: RecentlyDeleted;
  readonly #format: WorkFormat<T, S>;
  readonly #storage: SafeStorage;

  constructor(format: WorkFormat<T, S>, storage: SafeStorage) {
    this.#format = format;
    this.#storage = storage;
    this.deleted = new RecentlyDeleted(format.route, storage);
  }

  subscribe(listener: () => void): () => void {
    return this.#storage.subscribe(listener);
  }

  stored(id: string): Stored<S> | undefined {
    const key = this.#format.keyPrefix + id;
    const text = this.#storage.read(key);
    return text === undefined
      ? undefined
      : { id, text, save: this.#format.readSave(text), isOnlyHeld: this.#storage.isOnlyHeld(key) };
  }

  /** The latest first. */
  list(): Stored<S>[] {
    const { keyPrefix, timeOf } = this.#format;
    const age = ({ id, save }: Stored<S>) => (save.ok ? -timeOf(id, save.value) : 0);
    return this.#storage
      .keys()
      .flatMap((key) => (key.startsWith(keyPrefix) && this.stored(key.slice(keyPrefix.length))) || [])
      .sort((a, b) => age(a) - age(b));
  }

  /** A link's limit on size does not apply: whatever was saved must open. */
  valueOf({ save }: Stored<S>): Result<T> {
    const value = andThen(save, ({ payload }) => this.#format.unpack(payload, Infinity));
    return value.ok || value.error.code === "newer-version"
      ? value
      : fail("damaged-save", `The saved ${this.#format.noun} is damaged and cannot be opened.`);
  }

  /** Saves a value that is not the open one: over `stored`, or without that beside the others. */
  put(value: T, stored?: Stored<S>): Result<void> {
    const grewFrom = stored?.save.ok ? stored.save.value.revisions : [];
    const text = this.#format.writeSave(value, this.#format.pack(value).payload, grewFrom);
    return this.#storage.write(this.#format.keyPrefix + (stored?.id ?? this.#format.newId()), text);
  }

  /** Puts back a save that was removed: under a new id, if its own has been taken since. */
  restore({ id, text }: Pick<Stored<S>, "id" | "text">): Result<void> {
    return this.#storage.write(this.#format.keyPrefix + (this.stored(id) ? this.#format.newId() : id), text);
  }

  /** Puts a save, or an earlier state of one, in Recently deleted. */
  keepDeleted(id: string, text: string): Deleted {
    const { keyPrefix, noun, readSave, labelOf } = this.#format;
    const save = readSave(text);
    return this.deleted.keep({
      label: save.ok ? labelOf(save.value) : `Damaged ${noun}`,
      key: keyPrefix + id,
      text,
    });
  }

  /** An entry of Recently deleted as the save that it was. */
  asStored({ key, text, isOnlyHeld }: Deleted): Stored<S> {
    return {
      id: key.slice(this.#format.keyPrefix.length),
      text,
      save: this.#format.readSave(text),
      isOnlyHeld,
    };
  }

  write(id: string, text: string): Result<void> {
    return this.#storage.write(this.#format.keyPrefix + id, text);
  }

  remove(id: string): void {
    this.#storage.remove(this.#format.keyPrefix + id);
  }

  /** Whether storage takes writes at all. */
  check(): Result<void> {
    return this.#storage.check();
  }

  /** The ids of saves that storage would not take, which last only until the page closes. */
  unsaved(): string[] {
    const { keyPrefix } = this.#format;
    return this.#storage
      .heldKeys()
      .filter((key) => key.startsWith(keyPrefix))
      .map((key) => key.slice(keyPrefix.length));
  }

  /** The save that the bare route opens. */
  home(): Stored<S> | undefined {
    const { homeId, lastKey } = this.#format;
    if (homeId !== undefined) return this.stored(homeId);
    const last = lastKey === undefined ? undefined : this.#storage.read(lastKey);
    return (last === undefined ? undefined : this.stored(last)) ?? this.list()[0];
  }

  rememberAsLast(id: string): void {
    const { lastKey } = this.#format;
    if (lastKey !== undefined && !this.unsaved().includes(id)) this.#storage.write(lastKey, id);
  }

  freeId(): string {
    const { homeId, newId } = this.#format;
    return homeId !== undefined && !this.stored(homeId) ? homeId : newId();
  }
}
