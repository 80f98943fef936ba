import { create } from "zustand";
import type { Plan } from "../../core/plan/plan.ts";
import { packPlan } from "../../formats/links/plan-link.ts";
import { fitsAddressBar } from "../link-sharing.ts";

export interface Comparison {
  readonly plan: Plan;
  /** Finishes “Compared with …”. */
  readonly label: string;
}

/** The plan that the open one is compared with, and the open one as it was when it was opened. */
export const useComparison = create<{ readonly base?: Comparison; readonly opened?: Plan }>(() => ({}));

const payloads = new WeakMap<Plan, string>();

/** What follows the plan in its link while it is being compared, unless that is too long for one. */
export function comparisonOptions(): string {
  const plan = useComparison.getState().base?.plan;
  if (!plan) return "";
  const payload = payloads.get(plan) ?? packPlan(plan).payload;
  payloads.set(plan, payload);
  return fitsAddressBar({ payload, fitsLink: true }) ? `?since=${payload}` : "";
}
