import type { ReactNode } from "react";
import { hasManyNetworks, type Plan } from "../../core/plan/plan.ts";
import { useTable, type Pane } from "../../store/planner/table.ts";
import { Segmented, Select } from "../../ui/fields.tsx";
import { useIsNarrow } from "../../ui/use-is-narrow.ts";

/** Each pane gets the width that its task needs, and the table has the rest. */
export const PANE_COLUMNS: Readonly<Record<Pane, string>> = {
  table: "grid-cols-1",
  overview: "grid-cols-1",
  map: "grid-cols-[minmax(0,1fr)_17rem] xl:grid-cols-[minmax(0,1fr)_22rem] 2xl:grid-cols-[minmax(0,1fr)_30rem]",
  findings:
    "grid-cols-[minmax(0,1fr)_20rem] xl:grid-cols-[minmax(0,1fr)_24rem] 2xl:grid-cols-[minmax(0,1fr)_30rem]",
  diagram:
    "grid-cols-[minmax(0,1fr)_20rem] xl:grid-cols-[minmax(0,1fr)_26rem] 2xl:grid-cols-[minmax(0,3fr)_minmax(0,2fr)]",
  changes:
    "grid-cols-[minmax(0,1fr)_20rem] xl:grid-cols-[minmax(0,1fr)_28rem] 2xl:grid-cols-[minmax(0,1fr)_36rem]",
};

/** So few findings stand above a picture or the changes. More have a pane of their own. */
const FEW_FINDINGS = 2;
const FEW_NETWORKS = 8;

interface Panes {
  readonly pane: Pane;
  readonly choices: readonly (readonly [Pane, string])[];
  readonly showsFindings: boolean;
}

/** The panes that the plan has a use for, and the one to show: the user's, or the changes, the findings or the map. */
export function usePanes(plan: Plan, findings: number, isComparing: boolean, isStacked: boolean): Panes {
  const chosen = useTable((table) => table.pane);
  const hasMany = hasManyNetworks(plan);
  const hasManyFindings = findings > FEW_FINDINGS;
  const all = [
    ["table", "Table", hasMany],
    ["map", "Map", true],
    ["overview", "Overview", hasMany],
    ["diagram", "Diagram", !hasMany || plan.networks.some(({ parts }) => parts.length > 0)],
    ["findings", "Findings", hasManyFindings || (hasMany && findings > 0)],
    ["changes", "Changes", isComparing],
  ] as const;
  const choices = all.filter(([, , isOffered]) => isOffered).map(([id, label]) => [id, label] as const);
  // The map of a long list of networks has no room for their names, and takes it from their columns.
  const isList = plan.pools.length === 0 && plan.networks.length > FEW_NETWORKS;
  const plain = isList ? (findings > 0 ? "findings" : "table") : hasManyFindings ? "findings" : "map";
  const usual = isComparing ? "changes" : hasMany && isStacked ? "table" : plain;
  const pane = choices.find(([id]) => id === chosen)?.[0] ?? usual;
  return {
    pane,
    choices,
    showsFindings: pane === "findings" || (!hasManyFindings && pane !== "overview" && pane !== "table"),
  };
}

export function PaneSwitch({ pane, choices }: Panes): ReactNode {
  const props = { value: pane, choices, onValue: (chosen: Pane) => useTable.setState({ pane: chosen }) };
  return useIsNarrow() && choices.length > 2 ? (
    <Select aria-label="Show" {...props} />
  ) : (
    <Segmented label="Show" {...props} />
  );
}
