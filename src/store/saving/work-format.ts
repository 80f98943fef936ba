import type { Result } from "../../core/result.ts";
import type { Packed } from "../../formats/links/payload.ts";

/** A save as it is stored, without unpacking its content. */
export interface Save {
  readonly payload: string;
  /** This save's id, then those of the saves it grew from. */
  readonly revisions: readonly string[];
}

/** All that differs between one kind of saved work and another. */
export interface WorkFormat<T, S extends Save = Save> {
  /** What it is called in a message. */
  readonly noun: string;
  /** Its route: the fragment is `<route>/<payload>`. */
  readonly route: string;
  /** A save's key in storage is this and its id. */
  readonly keyPrefix: string;
  /** Where the id of the save that the bare route opens is kept: the one last worked on. */
  readonly lastKey?: string;
  /** Or else that save always has this id, and work from a link never takes its place unasked. */
  readonly homeId?: string;
  readonly newId: () => string;
  readonly pack: (value: T) => Packed;
  /** Packs large work off the page's thread. Nothing, if this work is quick to pack here. */
  readonly packInWorker?: (value: T) => Promise<Packed> | undefined;
  /** What the address bar shows, if the save would not open in another browser. */
  readonly packLink?: (value: T) => Packed | undefined;
  /** What follows the payload in the address bar, from its `?`. */
  readonly options?: () => string;
  readonly unpack: (payload: string, mostBytes?: number) => Result<T>;
  readonly readSave: (text: string) => Result<S>;
  readonly writeSave: (value: T, payload: string, grewFrom: readonly string[]) => string;
  /** Later saves sort higher. */
  readonly timeOf: (id: string, save: S) => number;
  /** What Recently deleted calls a save. */
  readonly labelOf: (save: S) => string;
  /** Whether an edit takes away so much that the work before it goes to Recently deleted. */
  readonly isReplacement?: (before: T, after: T) => boolean;
  /** The work with two tabs' edits, if they do not conflict. */
  readonly combine?: (base: T, mine: T, theirs: T) => T | undefined;
  readonly asCopy: (value: T) => T;
  /** How long an edit waits for the next before it is saved, in milliseconds. */
  readonly delayFor: (value: T) => number;
}

export function randomId(): string {
  return Array.from(crypto.getRandomValues(new Uint32Array(2)), (part) => part.toString(36)).join("");
}

/** Long enough for the letters of a word to be one save. */
export const QUICK_SAVE_MS = 120;
