import { Download, FolderOpen, Upload } from "lucide-react";
import { lazy, type ReactNode } from "react";
import { changePlan, planStore } from "../../store/planner/plan.ts";
import { planSaver } from "../../store/planner/saved-plans.ts";
import { Button } from "../../ui/button.tsx";
import { Bar } from "../../ui/layout.tsx";
import { UndoButtons } from "../../ui/undo-buttons.tsx";
import { redo, undo } from "./actions.ts";
import { openDialog } from "./dialogs/open-dialog.tsx";
import { PlansDialog } from "./dialogs/plans-dialog.tsx";
import { InlineField } from "./table/cells.tsx";

export const ImportDialog = lazy(() => import("./dialogs/import-dialog.tsx"));
const ExportDialog = lazy(() => import("./dialogs/export-dialog.tsx"));

function SaveStatus(): ReactNode {
  const status = planSaver.use(({ id, isPending, storageProblem }) =>
    storageProblem ? "Not saved" : isPending ? "Saving…" : id === undefined ? "Saves when edited" : "Saved",
  );
  return <span className="w-28 shrink-0 text-right text-xs text-muted max-md:sr-only">{status}</span>;
}

function showPlans(): void {
  planSaver.flush();
  openDialog(<PlansDialog />, true);
}

export function PlanBar(): ReactNode {
  const name = planStore.use((state) => state.value.name);
  return (
    <Bar>
      <div data-undoable className="grow basis-28">
        <InlineField
          control="plan"
          aria-label="Plan name"
          placeholder="Untitled plan"
          value={name}
          className="h-8! max-w-md text-base font-semibold pointer-fine:-ml-1.5"
          onValue={(value) => changePlan({ name: value }, "plan name")}
        />
      </div>
      <SaveStatus />
      <UndoButtons history={planStore.history} undo={undo} redo={redo} />
      <Bar className="max-sm:w-full max-sm:*:grow">
        <Button icon={FolderOpen} onClick={showPlans}>
          Plans
        </Button>
        <Button icon={Upload} onClick={() => openDialog(<ImportDialog />, true)}>
          Import
        </Button>
        <Button look="primary" icon={Download} onClick={() => openDialog(<ExportDialog />)}>
          Export
        </Button>
      </Bar>
    </Bar>
  );
}
