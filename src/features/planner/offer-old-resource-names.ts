import { withOldResourceNames } from "../../core/plan/edit/pin-resource-names.ts";
import type { Key, Plan } from "../../core/plan/plan.ts";
import { changeNetworks, planStore } from "../../store/planner/plan.ts";
import { showToast } from "../../ui/toasts.tsx";

/** After networks are renamed. Only the user knows whether their code has been applied. */
export function offerOldResourceNames(before: Plan, ...networks: Key[]): void {
  const kept = networks.flatMap((key) => withOldResourceNames(before, planStore.get(), key) ?? []);
  if (kept.length > 0)
    showToast({
      message: "Renaming would recreate any deployed subnets. Keep the old resource names in exported code?",
      action: { label: "Keep", run: () => void changeNetworks(kept) },
      endsOn: planStore.use.subscribe,
    });
}
