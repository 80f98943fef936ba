import { stepOf, type Recipe, type Step } from "../../formats/links/sets-link.ts";
import type { ListFormat } from "../../formats/export/lists/list-formats.ts";
import { createUndoable } from "../undo.ts";

export interface Example {
  readonly label: string;
  readonly format: ListFormat;
  readonly recipe: Recipe;
}

function allExcept(list: string, ...holes: string[]): Recipe {
  return { max: "", steps: [stepOf("add", list), ...holes.map((hole) => stepOf("subtract", hole))] };
}

const EXCLUSION = allExcept("10.0.0.0/16", "10.0.64.0/20 # office\n10.0.82.0/24 # lab");

export const EXAMPLES: readonly Example[] = [
  {
    label: "Summarise routes",
    format: "cidr",
    recipe: allExcept("172.16.0.0/24\n172.16.1.0/24\n172.16.2.0/23\n172.16.4.0/24\n172.16.5.0/24"),
  },
  { label: "Exclude from a range", format: "cidr", recipe: EXCLUSION },
  {
    label: "WireGuard: everything but my LAN",
    format: "wireguard",
    recipe: allExcept(
      "0.0.0.0/0\n::/0",
      "192.168.1.0/24 # my LAN",
      "# Put your server's Endpoint address here\n",
    ),
  },
];

export const EMPTY_RECIPE: Recipe = { max: "", steps: [stepOf("add")] };

export const recipeStore = createUndoable(EXCLUSION);

export function changeSteps(steps: readonly Step[], control?: string): void {
  recipeStore.change({ ...recipeStore.get(), steps }, control);
}

export function changeStep(index: number, change: Partial<Step>, control?: string): void {
  changeSteps(
    recipeStore.get().steps.map((step, at) => (at === index ? { ...step, ...change } : step)),
    control,
  );
}
