import { LIMITS } from "../../core/limits.ts";
import { knownPrefix } from "../../core/ip/parse-prefix.ts";
import { blockCount, networkWith, TOO_MANY_BLOCKS, type Network, type Plan } from "../../core/plan/plan.ts";
import { ok, type Result } from "../../core/result.ts";
import { createUndoable } from "../undo.ts";

export const NEW_PLAN: Plan = { name: "", networks: [networkWith({ ranges: [knownPrefix("10.0.0.0/16")] })] };

export const planStore = createUndoable(NEW_PLAN);

export function usePlan(): Plan {
  return planStore.use((state) => state.value);
}

/** One undoable step, unless the plan would pass its limit. */
export function changePlan(change: Partial<Plan>, control?: string): Result<void> {
  const plan = { ...planStore.get(), ...change };
  return blockCount(plan) > LIMITS.planBlocks ? TOO_MANY_BLOCKS : ok(planStore.change(plan, control));
}

export function changeNetwork(index: number, change: Partial<Network>, control?: string): Result<void> {
  const networks = planStore
    .get()
    .networks.map((network, at) => (at === index ? { ...network, ...change } : network));
  return changePlan({ networks }, control);
}

/** It has only the starting network, with nothing in it. */
export function isUntouched({ networks }: Plan): boolean {
  return (
    networks.length <= 1 &&
    networks.every(({ blocks, name, ranges }) => blocks.length === 0 && name === "" && ranges.length <= 1)
  );
}

/** Adds networks to the plan. They take the place of the starting network if that is still untouched. */
export function addNetworks(added: readonly Network[]): Result<void> {
  const plan = planStore.get();
  return changePlan({ networks: [...(isUntouched(plan) ? [] : plan.networks), ...added] });
}
