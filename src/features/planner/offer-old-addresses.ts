import { withOldAddresses } from "../../core/plan/edit/keep-addresses.ts";
import type { Key, Plan } from "../../core/plan/plan.ts";
import { changeNetworks, planStore } from "../../store/planner/plan.ts";
import { showToast } from "../../ui/toasts.tsx";

/** After a network is renamed. Only the person knows whether its code has been applied. */
export function offerOldAddresses(before: Plan, network: Key): void {
  const kept = withOldAddresses(before, planStore.get(), network);
  if (kept)
    showToast({
      message:
        "Already deployed? Under its new name, exported code would create this network's subnets again.",
      action: { label: "Keep the old name in code", run: () => void changeNetworks([kept]) },
      endsOn: planStore.use.subscribe,
    });
}
