import { create, type StoreApi, type UseBoundStore } from "zustand";
import { unwrap, type Result } from "../../core/result.ts";
import type { Packed } from "../../formats/links/payload.ts";
import type { Undoable } from "../undo.ts";
import type { Deleted } from "./recently-deleted.ts";
import { SafeStorage } from "./safe-storage.ts";
import { QUICK_SAVE_MS, type Save, type WorkFormat } from "./work-format.ts";
import { Saves, type Stored } from "./saves.ts";

export interface Notice {
  readonly kind: "error" | "note";
  readonly message: string;
  /** Stored text that could not be opened, offered as a download. */
  readonly damaged?: string;
}

export interface Saving {
  /** Where the open work is saved. New work, or work from a link, has no place until it is edited. */
  readonly id?: string;
  readonly isPending: boolean;
  /** Another tab has deleted it. It keeps its place, for an edit here or a restore there. */
  readonly isDeleted?: boolean;
  readonly storageProblem?: string;
  readonly notice?: Notice;
  /** Counts the times that the work was read afresh: other work, or another tab's edit of this. */
  readonly opened: number;
}

export interface SaverListener {
  /** The first edit of new work has given it a place in storage, where it is about to be saved. */
  readonly onPlaced: (id: string) => void;
  /** Other work is open, or the open work has been saved. */
  readonly onChanged: () => void;
}

/** A run of another tab's edits is one step of undo. */
const OTHER_TAB = "another tab";

/** Saves one undoable value as it is edited, beside other saves of its kind. It never writes over work that it has not seen. */
export class Saver<T, S extends Save = Save> {
  readonly use: UseBoundStore<StoreApi<Saving>>;
  readonly saves: Saves<T, S>;
  readonly #work: Undoable<T>;
  readonly #format: WorkFormat<T, S>;
  #listener?: SaverListener;
  /** The save that the open work grew from. */
  #base?: Save;
  /** The latest revision that is known to have grown from the base. A save lists only its last few. */
  #ahead?: string;
  #isHeld = false;
  #isAdopting = false;
  #timer?: ReturnType<typeof setTimeout>;
  #packed?: Packed & { readonly value: T };

  constructor(work: Undoable<T>, format: WorkFormat<T, S>, storage: SafeStorage) {
    this.#work = work;
    this.#format = format;
    this.saves = new Saves(format, storage);
    const probe = this.saves.check();
    this.use = create<Saving>(() => ({
      isPending: false,
      opened: 0,
      storageProblem: probe.ok ? undefined : probe.error.message,
    }));
    work.use.subscribe(({ value }, before) => this.#isAdopting || this.#onEdit(before.value, value));
  }

  get id(): string | undefined {
    return this.use.getState().id;
  }

  /** The id that finds the open work again after a reload. There is none when saving failed, as the link is newer. */
  get lastingId(): string | undefined {
    const id = this.id;
    return id === undefined || this.saves.unsaved().includes(id) ? undefined : id;
  }

  get packed(): Packed {
    const value = this.#work.get();
    if (this.#packed?.value !== value) this.#packed = { ...this.#format.pack(value), value };
    return this.#packed;
  }

  get packedLink(): Packed {
    return this.#format.packLink?.(this.#work.get()) ?? this.packed;
  }

  listen(listener: SaverListener): void {
    this.#listener = listener;
  }

  /** Saves any edit that is still waiting, without telling the listener. */
  #savePending(): void {
    if (this.use.getState().isPending) this.#save();
  }

  /** Saves any edit that is still waiting, and tells the listener. */
  flush(): void {
    if (!this.use.getState().isPending) return;
    this.#save();
    this.#listener?.onChanged();
  }

  /** Saves the open work now, even if it was never edited, and returns its id. */
  keep(): string {
    this.flush();
    if (this.id !== undefined) return this.id;
    const id = this.saves.freeId();
    this.#write(id);
    this.#listener?.onChanged();
    return id;
  }

  open(id: string): void {
    this.leave();
    this.show(this.saves.stored(id));
    this.#listener?.onChanged();
  }

  /** Opens work beside the saves. Blank work is not saved until it is edited. */
  openNew(value: T, isBlank = false): void {
    this.leave();
    this.adopt(value);
    if (!isBlank) this.#save();
    this.#listener?.onChanged();
  }

  /** Moves a save to Recently deleted. */
  delete(id: string): Deleted | undefined {
    const stored = this.saves.stored(id);
    this.#remove(id);
    return stored && this.saves.keepDeleted(id, stored.text);
  }

  #remove(id: string): void {
    this.saves.remove(id);
    if (id === this.id) this.use.setState({ id: undefined });
    const isAllSaved = this.saves.unsaved().length === 0;
    if (isAllSaved && this.saves.check().ok) this.use.setState({ storageProblem: undefined });
  }

  /** Makes the open work the one that the bare route opens. What was there before stays, as another save. */
  makeHome(): void {
    const { homeId } = this.#format;
    const id = this.id;
    if (homeId === undefined || id === homeId) return;
    const home = this.saves.stored(homeId);
    if (home) this.saves.restore(home);
    this.#base = home?.save.ok ? home.save.value : undefined;
    this.#write(homeId);
    if (id !== undefined) this.#remove(id);
    this.#listener?.onChanged();
  }

  /** While held, as under a dialog, the open work stays as it is whatever other tabs do. It catches up afterwards. */
  hold(isHeld: boolean): void {
    const wasHeld = this.#isHeld;
    this.#isHeld = isHeld;
    if (wasHeld && !isHeld) this.onStorageChange(null);
  }

  /** Another tab has changed a key, or with `null` any of them. */
  onStorageChange(key: string | null): void {
    const id = this.lastingId;
    if (id === undefined || (key !== null && key !== this.#format.keyPrefix + id)) return;
    const stored = this.saves.stored(id);
    this.use.setState({ isDeleted: !stored });
    if (!stored || this.#isBase(stored.save)) return;
    const later = this.#laterSave(stored);
    this.#ahead = later?.revisions[0];
    if (this.#isHeld || this.use.getState().isPending) return;
    const value = later && this.saves.valueOf(stored);
    if (value?.ok) this.#follow(value.value, id, later);
    else this.#save();
    this.#listener?.onChanged();
  }

  #isBase(save: Result<Save>): boolean {
    return (
      save.ok &&
      save.value.payload === this.#base?.payload &&
      save.value.revisions[0] === this.#base.revisions[0]
    );
  }

  /** The save, if it grew from the base. A format that keeps no revisions takes every change for a later one. */
  #laterSave({ save }: Stored<S>): Save | undefined {
    const known = this.#ahead ?? this.#base?.revisions[0];
    return save.ok && (known === undefined || save.value.revisions.includes(known)) ? save.value : undefined;
  }

  /** Before other work is opened. */
  leave(): void {
    this.#savePending();
    this.use.setState({ notice: undefined });
  }

  /** Shows work that did not come from an edit here. */
  adopt(value: T, id?: string, base?: Save): void {
    this.#isAdopting = true;
    this.#work.reset(value);
    this.#isAdopting = false;
    this.#continueFrom(id, base);
  }

  /** Shows what another tab has made of the open work, as a step that can be undone. */
  #follow(value: T, id?: string, base?: Save): void {
    this.#isAdopting = true;
    this.#work.change(value, OTHER_TAB);
    this.#isAdopting = false;
    this.#continueFrom(id, base);
  }

  #continueFrom(id?: string, base?: Save): void {
    this.#base = base;
    this.#ahead = undefined;
    this.use.setState(({ opened }) => ({ id, isPending: false, isDeleted: false, opened: opened + 1 }));
  }

  show(stored: Stored<S> | undefined): boolean {
    if (!stored) return false;
    const value = this.saves.valueOf(stored);
    if (value.ok && stored.save.ok) {
      this.adopt(value.value, stored.id, stored.save.value);
      this.saves.rememberAsLast(stored.id);
    } else if (!value.ok)
      this.use.setState({
        notice: {
          kind: "error",
          message: `${value.error.message} The saved data is unchanged.`,
          damaged: stored.text,
        },
      });
    return value.ok;
  }

  #onEdit(before: T, after: T): void {
    const { isReplacement, writeSave, pack } = this.#format;
    if (this.id !== undefined && isReplacement?.(before, after))
      this.saves.keepDeleted(this.id, writeSave(before, pack(before).payload, []));
    if (this.id === undefined) {
      const id = this.saves.freeId();
      this.use.setState({ id });
      this.#listener?.onPlaced(id);
    }
    const { isPending, storageProblem, notice } = this.use.getState();
    if (!isPending)
      this.use.setState({
        isPending: true,
        notice: notice?.kind === "error" && !notice.damaged ? undefined : notice,
      });
    clearTimeout(this.#timer);
    // With no storage, the link is all there is, so a small one must not wait.
    const delay = this.#format.delayFor(this.#work.get());
    this.#timer = setTimeout(
      () => void this.#packAndFlush(),
      storageProblem && delay <= QUICK_SAVE_MS ? 0 : delay,
    );
  }

  async #packAndFlush(): Promise<void> {
    const value = this.#work.get();
    const inWorker = this.#format.packInWorker?.(value);
    // If that fails, it is packed here after all.
    const packed = inWorker && (await inWorker.catch(() => undefined));
    if (value !== this.#work.get()) return;
    if (packed) this.#packed = { ...packed, value };
    this.flush();
  }

  #save(): void {
    const { noun, keyPrefix, readSave, asCopy, newId } = this.#format;
    const id = this.id ?? this.saves.freeId();
    const stored = this.saves.stored(id);
    // Editing what another tab deleted restores it.
    if (!stored) this.saves.deleted.forgetWhere(keyPrefix + id, (text) => this.#isBase(readSave(text)));
    if (!stored || this.#isBase(stored.save)) return this.#write(id);
    // Another tab has saved over what this one started from.
    const later = this.#laterSave(stored);
    const both = later && this.#combinedWith(stored);
    if (both) this.#follow(both, id, later);
    else this.#follow(asCopy(this.#work.get()));
    this.#write(both ? id : newId());
    const outcome = both
      ? "It now has the changes from both tabs."
      : "Both are kept: your changes here continue as a copy.";
    this.use.setState({
      notice: { kind: "note", message: `This ${noun} was also changed in another tab. ${outcome}` },
    });
  }

  #combinedWith(stored: Stored<S>): T | undefined {
    const { combine, unpack } = this.#format;
    if (!combine || !this.#base) return undefined;
    const base = unpack(this.#base.payload, Infinity);
    const theirs = this.saves.valueOf(stored);
    return base.ok && theirs.ok ? combine(base.value, this.#work.get(), theirs.value) : undefined;
  }

  #write(id: string): void {
    clearTimeout(this.#timer);
    const text = this.#format.writeSave(this.#work.get(), this.packed.payload, this.#base?.revisions ?? []);
    const written = this.saves.write(id, text);
    this.#base = unwrap(this.#format.readSave(text));
    this.#ahead = undefined;
    this.use.setState({
      id,
      isPending: false,
      isDeleted: false,
      storageProblem: written.ok ? undefined : written.error.message,
    });
    this.saves.rememberAsLast(id);
  }
}
