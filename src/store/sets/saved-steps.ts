import type { Result } from "../../core/result.ts";
import type { Packed } from "../../formats/links/payload.ts";
import type { Recipe, Step } from "../../formats/links/sets-link.ts";
import { saveInBrowser } from "../saving/browser.ts";
import { linkOfSteps } from "./link-steps.ts";
import { recipeStore } from "./recipe.ts";
import { SAVED_STEPS } from "./recipe-format.ts";
import { useResult } from "./result-state.ts";

const hasFiles = ({ steps }: Recipe) => steps.some(({ file }) => file);

export function currentLink(): Result<Packed> {
  return linkOfSteps(recipeStore.get(), useResult.getState().summary?.steps);
}

export const { saver: stepsSaver, navigation: stepsNavigation } = saveInBrowser(
  "sets",
  "stepsId",
  recipeStore,
  {
    ...SAVED_STEPS,
    packLink(recipe) {
      const link = hasFiles(recipe) ? currentLink() : undefined;
      return link?.ok ? link.value : undefined;
    },
  },
);

// The entries in use of a file are known only once it has been read. A damaged link stays, to be corrected.
useResult.subscribe(({ summary }, before) => {
  const isDamaged = stepsSaver.use.getState().notice?.kind === "error";
  if (summary !== before.summary && hasFiles(recipeStore.get()) && !isDamaged) stepsNavigation.link();
});

/** The open steps and every saved one, whose files must be kept. */
export function stepsInUse(): Step[] {
  const saved = stepsSaver.saves.list().map((stored) => stepsSaver.saves.valueOf(stored));
  return [...recipeStore.get().steps, ...saved.flatMap((recipe) => (recipe.ok ? recipe.value.steps : []))];
}
