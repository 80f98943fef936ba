import { create } from "zustand";
import { packRecipe, stepOf, unpackRecipe, type Recipe, type Step } from "../../formats/links/sets-link.ts";
import type { ListFormat } from "../../formats/lists/list-formats.ts";
import { onVisit, writeFragment } from "../address-bar.ts";
import { beforeLeaving, fitsAddressBar } from "../link-sharing.ts";
import { notedForReload, noteForReload } from "../reload-note.ts";
import { createUndoable } from "../undo.ts";

const KEY = "subnetry:sets";
const SAVE_MS = 150;

export interface Example {
  readonly label: string;
  readonly format: ListFormat;
  readonly recipe: Recipe;
}

function allExcept(list: string, holes: string): Recipe {
  return { max: "", steps: [stepOf("add", list), stepOf("subtract", holes)] };
}

export const EXAMPLES: readonly [Example, ...Example[]] = [
  {
    label: "A range with holes",
    format: "cidr",
    recipe: allExcept("10.0.0.0/16", "10.0.64.0/20 # office\n10.0.82.0/24 # lab"),
  },
  {
    label: "WireGuard: everything but my LAN",
    format: "wireguard",
    recipe: allExcept("0.0.0.0/0\n::/0", "192.168.1.0/24 # my LAN"),
  },
];

export const EMPTY_RECIPE: Recipe = { max: "", steps: [stepOf("add")] };

export const recipeStore = createUndoable(EXAMPLES[0].recipe);
export const useLinkProblem = create<{ readonly message?: string }>(() => ({}));

export function changeSteps(steps: readonly Step[], control?: string): void {
  recipeStore.change({ ...recipeStore.get(), steps }, control);
}

export function changeStep(index: number, change: Partial<Step>, control?: string): void {
  changeSteps(
    recipeStore.get().steps.map((step, at) => (at === index ? { ...step, ...change } : step)),
    control,
  );
}

let timer: ReturnType<typeof setTimeout> | undefined;
let isOpening = false;
let hasOpened = false;
let isOnlyInMemory = false;

/** Puts the steps in the address bar, and returns whether they fit. */
export function writeSetsFragment(): boolean {
  const packed = packRecipe(recipeStore.get());
  writeFragment("sets", fitsAddressBar(packed) ? `sets/${packed.payload}` : "sets");
  return fitsAddressBar(packed);
}

/** Only an edit replaces the saved steps: opening a link does not. */
function saveEdit(): void {
  if (timer === undefined) return;
  clearTimeout(timer);
  timer = undefined;
  const fits = writeSetsFragment();
  try {
    localStorage.setItem(KEY, packRecipe(recipeStore.get()).payload);
    isOnlyInMemory = false;
  } catch {
    isOnlyInMemory = !fits;
  }
}

function savedPayload(): string | null {
  try {
    return localStorage.getItem(KEY);
  } catch {
    return null;
  }
}

recipeStore.use.subscribe(() => {
  if (isOpening) return;
  useLinkProblem.setState({ message: undefined });
  clearTimeout(timer);
  timer = setTimeout(saveEdit, SAVE_MS);
});

beforeLeaving(
  () => {
    saveEdit();
    noteForReload("sets", packRecipe(recipeStore.get()).payload);
  },
  () => isOnlyInMemory,
);

onVisit("sets", (fragment) => {
  const linked = /^sets\/(.*)$/s.exec(fragment)?.[1];
  const own = hasOpened
    ? undefined
    : notedForReload("sets") || (linked === undefined ? savedPayload() : undefined);
  const recipe = own ? unpackRecipe(own, Infinity) : linked === undefined ? undefined : unpackRecipe(linked);
  isOpening = true;
  if (recipe?.ok && !hasOpened) recipeStore.reset(recipe.value);
  else if (recipe?.ok && linked !== packRecipe(recipeStore.get()).payload) recipeStore.change(recipe.value);
  isOpening = false;
  hasOpened = true;
  useLinkProblem.setState({
    message:
      recipe?.ok === false
        ? own
          ? "The saved steps are damaged and cannot be opened."
          : recipe.error.message
        : undefined,
  });
  if (recipe?.ok !== false) writeSetsFragment();
});
