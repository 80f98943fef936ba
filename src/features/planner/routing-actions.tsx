import { lazy } from "react";
import { labelOf, networkLabel, type Key, type Network, type Pool } from "../../core/plan/plan.ts";
import { plural } from "../../core/wording.ts";
import { planStore } from "../../store/planner/plan.ts";
import type { MenuItem } from "../../ui/menu.tsx";
import { openDialog } from "./dialogs/open-dialog.tsx";

const DomainsDialog = lazy(() => import("./dialogs/domains-dialog.tsx"));
const RoutesDialog = lazy(() => import("./dialogs/routes-dialog.tsx"));

export function showDomains(networks: readonly Key[], areApart = false): void {
  openDialog(<DomainsDialog networks={networks} areApart={areApart} />);
}

/** `name` is for the title, where the networks are a group. */
export function showRoutes(networks: readonly Key[], name?: string): void {
  const plan = planStore.get();
  const only = networks.length === 1 ? plan.networks.findIndex(({ key }) => key === networks[0]) : -1;
  openDialog(
    <RoutesDialog
      name={name ?? (only < 0 ? plural(networks.length, "network") : networkLabel(plan, only))}
      destinations={networks.map((network) => ({ network }))}
    />,
  );
}

/** For a network's menu. A network that is alone has nothing to be routed to. */
export function routingItems({ key }: Network): MenuItem[] {
  if (planStore.get().networks.length < 2) return [];
  return [
    { label: "Routing domains…", run: () => showDomains([key]) },
    { label: "Summary routes…", run: () => showRoutes([key]) },
  ];
}

export function poolRoutingItems(pool: Pool): MenuItem[] {
  const dialog = <RoutesDialog name={pool.name || labelOf(pool)} destinations={[{ within: pool.prefix }]} />;
  return pool.kind === "pool" ? [{ label: "Summary routes…", run: () => openDialog(dialog) }] : [];
}
