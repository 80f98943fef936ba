import { Columns3, Download, FolderOpen, LayoutGrid, ListPlus, Plus, Upload } from "lucide-react";
import { lazy, type ReactNode } from "react";
import type { PlanFinding } from "../../core/plan/findings.ts";
import { formatCount, plural } from "../../core/wording.ts";
import { flush, useSaving } from "../../store/planner/autosave.ts";
import { changePlan, planStore } from "../../store/planner/plan.ts";
import { clearSelection, toggle, useTable } from "../../store/planner/table.ts";
import { Button } from "../../ui/button.tsx";
import { TextField } from "../../ui/fields.tsx";
import { Bar } from "../../ui/layout.tsx";
import { Menu } from "../../ui/menu.tsx";
import { Message } from "../../ui/message.tsx";
import { UndoButtons } from "../../ui/undo-buttons.tsx";
import { describe, joinChosen, redo, remove, selectedBlocks, undo, type Chosen } from "./actions.ts";
import { OPTIONAL_COLUMNS } from "./columns.ts";
import { AllocateDialog } from "./dialogs/allocate-dialog.tsx";
import { DetailsDialog } from "./dialogs/details-dialog.tsx";
import { LayoutDialog } from "./dialogs/layout-dialog.tsx";
import { openDialog } from "./dialogs/open-dialog.tsx";
import { AddNetworkDialog, AddSubnetDialog } from "./dialogs/place-dialogs.tsx";
import { PlansDialog } from "./dialogs/plans-dialog.tsx";
import { InlineField } from "./table/cells.tsx";

export const ImportDialog = lazy(() => import("./dialogs/import-dialog.tsx"));
const ExportDialog = lazy(() => import("./dialogs/export-dialog.tsx"));

function SaveStatus(): ReactNode {
  const status = useSaving(({ id, isPending, storageProblem }) =>
    storageProblem ? "Not saved" : isPending ? "Saving…" : id === undefined ? "Saves when edited" : "Saved",
  );
  return <span className="w-28 shrink-0 text-right text-xs text-muted max-md:sr-only">{status}</span>;
}

function showPlans(): void {
  flush();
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
          className="-ml-1.5 h-8! max-w-md text-base font-semibold"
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

function SelectionActions({ count }: { readonly count: number }): ReactNode {
  const action = (label: string, run: (chosen: Chosen[]) => void) => (
    <Button
      onClick={() => {
        const chosen = selectedBlocks();
        if (chosen.length > 0) run(chosen);
        else clearSelection();
      }}
    >
      {label}
    </Button>
  );
  const isOneFamily = useTable(
    ({ selected }) =>
      new Set([...selected].map((key) => parseInt(key) + String(key.includes(":")))).size === 1,
  );
  return (
    <Bar role="group" aria-label="Selection">
      <span className="font-medium">{formatCount(count)} selected</span>
      {action("Edit details", (chosen) => openDialog(<DetailsDialog chosen={chosen} />))}
      {action("Lock", (chosen) => describe(chosen, { locked: true }))}
      {action("Unlock", (chosen) => describe(chosen, { locked: false }))}
      {count > 1 && isOneFamily && action("Join", ([only]) => only && joinChosen(only))}
      {action("Delete", remove)}
      <Button look="quiet" onClick={clearSelection}>
        Clear
      </Button>
    </Bar>
  );
}

function AddActions(): ReactNode {
  const hasNetwork = planStore.use((state) => state.value.networks.length > 0);
  return (
    <>
      <Button icon={Plus} disabled={!hasNetwork} onClick={() => openDialog(<AddSubnetDialog />)}>
        Add subnet
      </Button>
      <Button
        icon={ListPlus}
        disabled={!hasNetwork}
        title="Place many subnets from a list of needs"
        onClick={() => openDialog(<AllocateDialog />)}
      >
        Allocate
      </Button>
      <Button
        icon={LayoutGrid}
        title="Add a network laid out in zones and tiers"
        onClick={() => openDialog(<LayoutDialog />)}
      >
        Layout
      </Button>
      <Button
        look="quiet"
        icon={Plus}
        className={hasNetwork ? "max-sm:hidden" : ""}
        onClick={() => openDialog(<AddNetworkDialog />)}
      >
        Add network
      </Button>
    </>
  );
}

export function TableBar(): ReactNode {
  const search = useTable((table) => table.search);
  const columns = useTable((table) => table.columns);
  const selected = useTable((table) => table.selected.size);
  return (
    <Bar className="max-sm:*:grow">
      {selected > 0 ? <SelectionActions count={selected} /> : <AddActions />}
      <div className="flex grow basis-52 justify-end gap-1">
        <TextField
          data-main-field
          type="search"
          aria-label="Search the plan"
          placeholder="Name, IP, or /22 for room"
          mono={false}
          className="w-full sm:max-w-56"
          value={search}
          onValue={(value) =>
            useTable.setState(({ active }) => ({ search: value, active: { ...active, control: undefined } }))
          }
        />
        <Menu
          items={OPTIONAL_COLUMNS.map(({ title }) => ({
            label: title,
            checked: columns.has(title),
            run: () => toggle("columns", [title], !columns.has(title)),
          }))}
        >
          <Button look="quiet" icon={Columns3}>
            Columns
          </Button>
        </Menu>
      </div>
    </Bar>
  );
}

export function Verdict({ findings }: { readonly findings: readonly PlanFinding[] }): ReactNode {
  const errors = findings.filter(({ severity }) => severity === "error").length;
  const warnings = findings.length - errors;
  const counts = [errors > 0 && plural(errors, "error"), warnings > 0 && plural(warnings, "warning")].filter(
    Boolean,
  );
  return (
    <div role="status" className="flex min-h-8 items-center font-medium">
      <Message silent kind={errors > 0 ? "error" : warnings > 0 ? "warning" : "success"}>
        {counts.join(", ") || "No problems found"}
      </Message>
    </div>
  );
}
