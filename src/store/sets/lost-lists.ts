import type { Recipe, Step } from "../../formats/links/sets-link.ts";
import { EXAMPLES } from "./recipe.ts";

/** Text shorter than 0.0.0.0/0 is quicker to type again than to restore. */
const FEWEST_CHARACTERS = 9;

const EXAMPLE_TEXTS = new Set(EXAMPLES.flatMap(({ recipe }) => recipe.steps.map(({ text }) => text)));

/** How much of the start and the end of a text an edit left alone. */
function keptLength(before: string, after: string): number {
  const most = Math.min(before.length, after.length);
  let start = 0;
  while (start < most && before[start] === after[start]) start++;
  let end = 0;
  while (start + end < most && before.at(-1 - end) === after.at(-1 - end)) end++;
  return start + end;
}

/** Adding to a list, correcting it or cutting its lesser part leaves it the same list. */
function livesOnIn({ text, file }: Step, later: Step): boolean {
  if (file) return file.id === later.file?.id;
  const kept = keptLength(text, later.text);
  const removed = text.length - kept;
  const added = later.text.length - kept;
  const isCorrection = Math.max(removed, added) < FEWEST_CHARACTERS;
  const isCut = added === 0 && removed < kept && !EXAMPLE_TEXTS.has(later.text);
  return removed === 0 || isCorrection || isCut;
}

/** Whether a change takes away one of the user's lists, as an example, Clear, a preset, a file or a paste can. */
export function losesAList(before: Recipe, after: Recipe): boolean {
  const changed = after.steps.filter((step) => !before.steps.includes(step));
  return before.steps
    .filter((step) => !after.steps.includes(step))
    .filter(({ text, file }) => file ?? (text.length >= FEWEST_CHARACTERS && !EXAMPLE_TEXTS.has(text)))
    .some((step) => !changed.some((later) => livesOnIn(step, later)));
}
