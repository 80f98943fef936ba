import type { Step } from "../../formats/links/sets-link.ts";
import type { StepSummary } from "./evaluate-steps.ts";
import { hasChoices, isBlank, readingKey } from "./step-choices.ts";

/** By `readingKey`: the lists that came from a file on this page, and the step that each list took the place of. */
const fromFiles = new Set<string>();
const replaced = new Map<string, Step>();

/** What a step's list is a newer version of. */
export function previousOf(step: Step): Step | undefined {
  return isBlank(step) ? undefined : replaced.get(readingKey(step));
}

/**
 * The step with another list. Filters and reading choices stay, so that a refresh never widens a list; reading it finds
 * those that no longer apply. New content may hold new mistakes, so skipping must be asked for again.
 */
export function withNewList(
  step: Step,
  summary: StepSummary | undefined,
  { text = "", file }: Partial<Pick<Step, "text" | "file">>,
  isFromFile: boolean,
): Step {
  const { only, side, list, roles, earlierTitles } = step;
  const titles = roles && summary?.reading?.tables?.map((columns) => columns.map(({ title }) => title));
  const needsCheck = [only, side, list, roles].some(Boolean);
  const next = {
    ...step,
    text,
    file,
    extract: undefined,
    skip: false,
    earlierTitles: needsCheck ? (earlierTitles ?? titles ?? []) : undefined,
  };
  // A file is often removed first, and its successor chosen after.
  const before = isBlank(step) ? replaced.get(readingKey(step)) : step;
  const isSource =
    before && (hasChoices(before) || before.file || before.extract || fromFiles.has(readingKey(before)));
  if (isSource && (isFromFile || isBlank(next))) replaced.set(readingKey(next), before);
  else replaced.delete(readingKey(next));
  if (isFromFile) fromFiles.add(readingKey(next));
  return next;
}
