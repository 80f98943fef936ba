import { fail, ok, type Result } from "../../core/result.ts";
import { formatCount } from "../../core/wording.ts";
import type { Packed } from "../../formats/links/payload.ts";
import { packRecipe, type Recipe, type Step } from "../../formats/links/sets-link.ts";
import { fitsAddressBar } from "../link-sharing.ts";
import type { StepSummary } from "./evaluate-steps.ts";
import { readingKey } from "./step-choices.ts";

function withoutFile(step: Step, summaries: readonly StepSummary[]): Result<Step> {
  const { file, operation, skip } = step;
  if (!file) return ok(step);
  if (operation === "complement") return ok({ ...step, file: undefined });
  const summary = summaries.find(({ key, reading }) => reading && key === readingKey(step));
  if (!summary)
    return fail("not-read", `${file.name} has not been read yet. Share again when the result is ready.`);
  if (summary.error || (summary.unreadableCount > 0 && !skip))
    return fail("unreadable", `The link cannot carry ${file.name} until the problem under it is fixed.`);
  const earlierTitles =
    step.roles && summary.reading?.tables?.map((columns) => columns.map(({ title }) => title));
  return summary.inLink
    ? ok({ ...step, ...summary.inLink, file: undefined, earlierTitles })
    : fail(
        "too-big",
        `The ${formatCount(summary.entries)} entries in use from ${file.name} are too big for a link. Send the result instead.`,
      );
}

/** The link that opens these steps in any browser: each file gives way to its entries in use. */
export function linkOfSteps(recipe: Recipe, summaries: readonly StepSummary[] = []): Result<Packed> {
  const steps: Step[] = [];
  for (const step of recipe.steps) {
    const carried = withoutFile(step, summaries);
    if (!carried.ok) return carried;
    steps.push(carried.value);
  }
  const packed = packRecipe({ ...recipe, steps });
  return fitsAddressBar(packed)
    ? ok(packed)
    : fail("too-big", "These lists are too big for a link. Send the result instead.");
}
