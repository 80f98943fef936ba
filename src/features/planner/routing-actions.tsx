import { lazy } from "react";
import type { PlanFinding } from "../../core/plan/check/finding.ts";
import { rangeExists } from "../../core/plan/existing.ts";
import { labelOf, rangeAround, type Plan, type Key, type Network, type Pool } from "../../core/plan/plan.ts";
import { plural } from "../../core/wording.ts";
import { planStore } from "../../store/planner/plan.ts";
import type { MenuItem } from "../../ui/menu.tsx";
import type { OwnRange } from "./dialogs/move-dialog.tsx";
import { openDialog } from "./dialogs/open-dialog.tsx";

const DomainsDialog = lazy(() => import("./dialogs/domains-dialog.tsx"));
const MoveDialog = lazy(() => import("./dialogs/move-dialog.tsx"));
const RoutesDialog = lazy(() => import("./dialogs/routes-dialog.tsx"));

export function showDomains(networks: readonly Key[], areApart = false): void {
  openDialog(<DomainsDialog networks={networks} areApart={areApart} />);
}

/** `name` is for the title, where the networks are a group. */
export function showRoutes(networks: readonly Key[], name = plural(networks.length, "network")): void {
  openDialog(<RoutesDialog name={name} destinations={networks.map((network) => ({ network }))} />);
}

export function moveLabel(ranges: readonly OwnRange[]): string {
  return ranges.every(({ network, range }) => rangeExists(network, range))
    ? "Plan a replacement"
    : "Move to a free range";
}

export function showMove(ranges: readonly OwnRange[]): void {
  openDialog(<MoveDialog ranges={ranges} />);
}

/** The ranges whose move could fix a finding. Its own comes first. */
export function rangesAt({ networks }: Plan, { members = [], network, prefix }: PlanFinding): OwnRange[] {
  const byKey = new Map<Key | undefined, Network>(networks.map((own) => [own.key, own]));
  const places = [...(prefix ? [{ network, prefix }] : []), ...members];
  const found = places.flatMap((place) => {
    const own = byKey.get(place.network);
    const range = own && rangeAround(own, place.prefix);
    return own && range ? { network: own, range } : [];
  });
  const distinct = new Map(
    found.map((own) => [`${own.network.key} ${own.network.ranges.indexOf(own.range)}`, own]),
  );
  return [...distinct.values()];
}

/** For a network's menu. A network that is alone has nothing to be routed to, or to keep clear of. */
export function routingItems(network: Network): MenuItem[] {
  const { networks, pools } = planStore.get();
  if (networks.length + pools.length < 2) return [];
  const ranges = network.ranges.map((range) => ({ network, range }));
  return [
    { label: "Routing domains…", run: () => showDomains([network.key]) },
    ...(ranges.length > 0 ? [{ label: `${moveLabel(ranges)}…`, run: () => showMove(ranges) }] : []),
  ];
}

export function poolRoutingItems(pool: Pool): MenuItem[] {
  const dialog = <RoutesDialog name={pool.name || labelOf(pool)} destinations={[{ within: pool.prefix }]} />;
  return pool.kind === "pool" ? [{ label: "Summary routes…", run: () => openDialog(dialog) }] : [];
}
