import { create } from "zustand";
import type { Summary } from "./evaluate-steps.ts";
import { readMax } from "./read-max.ts";
import { recipeStore } from "./recipe.ts";

interface ResultState {
  /** While busy or stopped, it is that of earlier steps. */
  readonly summary?: Summary;
  readonly isBusy: boolean;
  readonly isPausing?: boolean;
  readonly progress?: number;
  /** Why there is no current result: cancelled, or failed. */
  readonly stopped?: string;
}

export const useResult = create<ResultState>(() => ({ isBusy: false }));

/** Something must be fixed before the result, or any verdict drawn from it, can be believed. */
export function isHeldBack({ summary, stopped }: ResultState): boolean {
  return summary?.isComplete === false || stopped !== undefined || !readMax(recipeStore.get().max).ok;
}

export function isFinal(state: ResultState): boolean {
  return state.summary !== undefined && !state.isBusy && !isHeldBack(state);
}
