import { LIMITS } from "../core/limits.ts";
import { fail, type Failure } from "../core/result.ts";
import { excerpt, formatCount } from "../core/wording.ts";

/** A part of a file that could not be read. */
export interface Unreadable {
  /** Counted from 1. Absent where the format has no lines to point at. */
  readonly line?: number;
  readonly text: string;
  readonly message: string;
}

export const TOO_MANY_ENTRIES: Failure = fail(
  "too-many-entries",
  `This has more than the limit of ${formatCount(LIMITS.entries)} entries.`,
);

const MOST_KEPT = 1000;

/** What a reader has to say: every unreadable part is counted and the first are kept; a note is said once. */
export class Report {
  readonly unreadable: Unreadable[] = [];
  unreadableCount = 0;
  readonly #notes = new Map<string, { message: string; count: number }>();

  reject(line: number | undefined, text: string, message: string): void {
    if (this.unreadableCount++ < MOST_KEPT)
      this.unreadable.push({ line, text: excerpt(text.trim(), 80), message });
  }

  /** Of notes of one `kind`, the first is given in full and the rest as a count. */
  note(
    message: string | (() => string) | undefined,
    kind = typeof message === "string" ? message : undefined,
  ): void {
    if (message === undefined || kind === undefined) return;
    const known = this.#notes.get(kind);
    if (known) known.count += Number(kind !== message);
    else if (this.#notes.size < MOST_KEPT)
      this.#notes.set(kind, { message: typeof message === "string" ? message : message(), count: 0 });
  }

  get notes(): string[] {
    return Array.from(this.#notes.values(), ({ message, count }) =>
      count > 0 ? `${message} The same goes for ${formatCount(count)} more.` : message,
    );
  }
}

export function describeUnreadable({ line, text, message }: Unreadable): string {
  return `${line === undefined ? "" : `Line ${line}, `}“${text}”: ${message}`;
}

/** Told the share of the work that is done, from 0 to 1. */
export type OnProgress = (share: number) => void;
