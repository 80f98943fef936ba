import { ok } from "../../core/result.ts";
import { plural } from "../../core/wording.ts";
import { addressIn } from "../../formats/input/address-words.ts";
import { packRecipe, unpackRecipe, type Recipe } from "../../formats/links/sets-link.ts";
import { QUICK_SAVE_MS, randomId, type WorkFormat } from "../saving/work-format.ts";
import { losesAList } from "./lost-lists.ts";

/** The user's own steps. Those that began as a link, or as a rival tab's, are saved beside them. */
export const OWN_STEPS = "";

/** A save is a link's payload and nothing more, so its id carries the time of its first edit. */
export function startOfSteps(id: string): number {
  return Number(id.split(":")[1]) || 0;
}

/** By their first file or address. Nothing, if they start with neither. */
export function describeSteps({ steps: [first, ...others] }: Recipe): string | undefined {
  const start = (first?.file ?? first?.extract)?.name ?? addressIn(first?.text.slice(0, 1000) ?? "");
  return start && `${start}${others.length > 0 ? ` and ${plural(others.length, "step")}` : ""}`;
}

export const SAVED_STEPS: WorkFormat<Recipe> = {
  noun: "list of steps",
  route: "sets",
  keyPrefix: "subnetry:sets",
  homeId: OWN_STEPS,
  newId: () => `:${Date.now()}:${randomId()}`,
  pack: packRecipe,
  unpack: unpackRecipe,
  readSave: (payload) => ok({ payload, revisions: [] }),
  writeSave: (_, payload) => payload,
  timeOf: (id) => (id === OWN_STEPS ? Number.MAX_SAFE_INTEGER : startOfSteps(id)),
  labelOf({ payload }) {
    const recipe = unpackRecipe(payload, Infinity);
    return (recipe.ok && describeSteps(recipe.value)) || "Steps";
  },
  isReplacement: losesAList,
  asCopy: (recipe) => recipe,
  delayFor: () => QUICK_SAVE_MS,
};
