import { plural } from "../core/wording.ts";
import { describeUnreadable, type Unreadable } from "../formats/readers/report.ts";
import { warn } from "./output.ts";

const MOST_PRINTED = 20;

interface Said {
  readonly notes: readonly string[];
  readonly unreadable: readonly Unreadable[];
  readonly unreadableCount: number;
}

/** Prints what a reader had to say. Throws if something was unreadable, unless that may be skipped. */
export function printReport(
  source: string,
  { notes, unreadable, unreadableCount }: Said,
  skipInvalid = false,
  remedy = "Fix the input",
): void {
  const from = source && `${source}: `;
  for (const note of notes) warn(from + note);
  for (const part of unreadable.slice(0, MOST_PRINTED))
    warn(from + describeUnreadable(part).replace(/^Line/, "line"));
  if (unreadableCount === 0) return;
  const count = plural(unreadableCount, "entry", "entries");
  if (!skipInvalid) throw new Error(`${from}${count} could not be read. ${remedy}, or pass --skip-invalid.`);
  warn(`${from}skipped ${count}.`);
}
