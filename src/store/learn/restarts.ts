import { fail, ok, type Result } from "../../core/result.ts";
import { plural } from "../../core/wording.ts";
import { readSaved } from "../saving/read-saved.ts";
import { RecentlyDeleted, type Deleted, type Deletion } from "../saving/recently-deleted.ts";
import { browserStorage } from "../saving/safe-storage.ts";
import { ATTEMPT_SCHEMA } from "./exam-attempt-format.ts";
import { PLACE_SCHEMA } from "./practice-place-format.ts";
import { addProgress, NOT_SAVED, PROGRESS_KEY } from "./progress.ts";
import { readProgress } from "./progress-format.ts";

export const deletedInLearn = new RecentlyDeleted("learn", browserStorage);

/** In a label, between what it is and how far it had got. */
const SEPARATOR = " · ";

/** How far a saved test, set or progress had got. Nothing, if it was never begun. */
function extentOf(text: string): string | undefined {
  const attempt = readSaved(ATTEMPT_SCHEMA, text);
  const answered = attempt?.answers.filter(Boolean).length;
  if (attempt) return answered ? `${answered} answered${attempt.isFinished ? ", graded" : ""}` : undefined;
  const place = readSaved(PLACE_SCHEMA, text);
  if (place) return place.index > 0 || place.typed ? `at question ${place.index + 1}` : undefined;
  const progress = readProgress(text);
  if (!progress.ok) return "unreadable";
  const { lessons, scores } = progress.value;
  const answers = Object.values(scores).reduce((sum, { right, wrong }) => sum + right + wrong, 0);
  return lessons.length + answers > 0
    ? `${plural(lessons.length, "lesson")}, ${plural(answers, "answer")}`
    : undefined;
}

/** Replaces what is saved at a key, and keeps what was there in Recently deleted. */
export function restart(
  { label, key, link }: Omit<Deletion, "text">,
  replace: () => void,
): Deleted | undefined {
  const text = browserStorage.read(key);
  const extent = text && extentOf(text);
  replace();
  return extent
    ? deletedInLearn.keep({ label: `${label}${SEPARATOR}${extent}`, key, text, link })
    : undefined;
}

/** Progress is added to what has been done since. A test or a set changes places with the one begun since. */
export function restoreInLearn(entry: Deleted): Result<unknown> {
  const { key, text, link } = entry;
  return deletedInLearn.restore(entry, () => {
    const progress = key === PROGRESS_KEY ? readProgress(text) : undefined;
    if (progress?.ok) addProgress(progress.value);
    else {
      const label = entry.label.slice(0, entry.label.lastIndexOf(SEPARATOR));
      restart({ label, key, link }, () => browserStorage.write(key, text));
    }
    return browserStorage.isOnlyHeld(key) ? fail("not-saved", NOT_SAVED) : ok(undefined);
  });
}
