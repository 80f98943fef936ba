import { Columns2, LayoutGrid, Upload, type LucideIcon } from "lucide-react";
import { useId, type ReactNode } from "react";
import type { Plan } from "../../core/plan/plan.ts";
import { openDialog } from "./dialogs/open-dialog.tsx";
import { AddDialog } from "./dialogs/add-dialog.tsx";
import { RangeDialog } from "./dialogs/range-dialog.tsx";
import { ImportDialog } from "./plan-bar.tsx";
import { showTemplates } from "./table-bar.tsx";

interface WayProps {
  readonly icon: LucideIcon;
  readonly label: string;
  readonly hint: string;
  readonly run: () => void;
}

function Way({ icon: Icon, label, hint, run }: WayProps): ReactNode {
  const id = useId();
  return (
    <button
      type="button"
      aria-label={label}
      aria-describedby={id}
      className="grid grid-cols-[auto_1fr] content-start items-center gap-x-2 gap-y-0.5 rounded-lg border bg-surface p-3 text-left hover:border-edge hover:bg-wash"
      onClick={run}
    >
      <Icon size={14} className="text-muted" />
      <span className="font-medium">{label}</span>
      <span id={id} className="col-start-2 text-xs text-muted">
        {hint}
      </span>
    </button>
  );
}

/** What an empty plan offers. */
export function WaysIn({ plan: { pools, networks } }: { readonly plan: Plan }): ReactNode {
  const [network, another] = networks;
  if (pools.length > 0 || another || network?.parts.length) return null;
  return (
    <div className="mt-1 grid gap-2 sm:grid-cols-3">
      <Way
        icon={LayoutGrid}
        label="Start from a template"
        hint="A VPC, a cluster, an office or a whole organisation"
        run={showTemplates}
      />
      <Way
        icon={Upload}
        label="Import what you have"
        hint="A spreadsheet, Terraform or a cloud's listing"
        run={() => openDialog(<ImportDialog />, true)}
      />
      <Way
        icon={Columns2}
        label="Split by hand"
        hint="Choose a range, then halve it with Split"
        run={() =>
          openDialog(
            network ? (
              <RangeDialog network={network} index={network.ranges.length > 0 ? 0 : undefined} />
            ) : (
              <AddDialog kind="network" />
            ),
          )
        }
      />
    </div>
  );
}
