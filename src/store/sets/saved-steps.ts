import type { Result } from "../../core/result.ts";
import type { Packed } from "../../formats/links/payload.ts";
import type { Recipe, Step } from "../../formats/links/sets-link.ts";
import { saveInBrowser } from "../saving/browser.ts";
import type { Deleted } from "../saving/recently-deleted.ts";
import { linkOfSteps } from "./link-steps.ts";
import { losesAList } from "./lost-lists.ts";
import { EMPTY_RECIPE, recipeStore } from "./recipe.ts";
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

/** The open steps, and every saved or restorable one, whose files must be kept. */
export function stepsInUse(): Step[] {
  const { saves } = stepsSaver;
  const kept = [...saves.list(), ...saves.deleted.list().map((entry) => saves.asStored(entry))];
  const recipes = kept.map((stored) => saves.valueOf(stored));
  return [...recipeStore.get().steps, ...recipes.flatMap((recipe) => (recipe.ok ? recipe.value.steps : []))];
}

/** Opens the steps in the place that they had. Whatever is there now is replaced, and so can be restored in turn. */
export function restoreSteps(entry: Deleted): Result<unknown> {
  const { saves } = stepsSaver;
  const earlier = saves.asStored(entry);
  stepsSaver.flush();
  return saves.deleted.restore(entry, () => {
    const now = saves.stored(earlier.id);
    const written = saves.write(earlier.id, earlier.text);
    const replaced = now && saves.valueOf(now);
    if (now && (!replaced?.ok || losesAList(replaced.value, EMPTY_RECIPE)))
      saves.keepDeleted(now.id, now.text);
    stepsSaver.open(earlier.id);
    return written;
  });
}
