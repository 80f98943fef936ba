import { formatPrefix } from "../../core/ip/format-address.ts";
import { networkLabel, type Key } from "../../core/plan/plan.ts";
import { rangesOf } from "../../core/plan/routing/summary-routes.ts";
import { oneLine } from "../../core/wording.ts";
import { goTo } from "../../store/address-bar.ts";
import { planStore } from "../../store/planner/plan.ts";

/** Opens the routed ranges as a list, each labelled with its network. */
export async function openInSets(networks: readonly Key[]): Promise<void> {
  const plan = planStore.get();
  const lines = rangesOf(
    plan,
    networks.map((network) => ({ network })),
  ).map(({ prefix, index }) => `${formatPrefix(prefix)} # ${oneLine(networkLabel(plan, index))}`);
  const { packRecipe, stepOf } = await import("../../formats/links/sets-link.ts");
  goTo(`sets/${packRecipe({ max: "", steps: [stepOf("add", lines.join("\n"))] }).payload}`);
}
