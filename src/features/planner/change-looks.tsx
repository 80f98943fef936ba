import type { ReactNode } from "react";
import type { PlanChange } from "../../core/plan/diff.ts";
import { describeDifferences } from "../../formats/export/changes.ts";
import type { Target } from "../../store/planner/table.ts";
import { TONE_FILL, type Tone } from "../../ui/tones.ts";

interface Look {
  readonly label: string;
  readonly sign: string;
  readonly tone: Tone;
  readonly row: string;
}

/** How each kind of change is shown, in the table, the list and the map. */
export const CHANGE_LOOKS: Readonly<Record<PlanChange["change"], Look>> = {
  added: { label: "Added", sign: "+", tone: "host", row: "[--tint:var(--color-host-soft)]" },
  removed: { label: "Removed", sign: "−", tone: "reserved", row: "[--tint:var(--color-reserved-soft)]" },
  moved: { label: "Moved", sign: "→", tone: "borrowed", row: "[--tint:var(--color-borrowed-soft)]" },
  edited: { label: "Edited", sign: "~", tone: "network", row: "[--tint:var(--color-network-soft)]" },
};

export function ChangeMark({ change }: { readonly change?: PlanChange }): ReactNode {
  if (!change) return null;
  const { label, tone } = CHANGE_LOOKS[change.change];
  return (
    <span
      title={describeDifferences(change) || undefined}
      className={`shrink-0 rounded px-1.5 text-xs/5 font-medium ${TONE_FILL[tone]}`}
    >
      {label}
    </span>
  );
}

/** The row that a change is marked on. */
export function targetOf({ thing, network }: PlanChange): Target {
  return {
    network: network?.key,
    key: thing.key,
    prefix: thing.kind === "network" ? undefined : thing.prefix,
  };
}
