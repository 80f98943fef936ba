import { Columns3, LayoutGrid, ListPlus, Plus } from "lucide-react";
import type { ReactNode } from "react";
import { formatCount } from "../../core/wording.ts";
import { planStore } from "../../store/planner/plan.ts";
import { clearSelection, toggle, useTable } from "../../store/planner/table.ts";
import { Button } from "../../ui/button.tsx";
import { TextField } from "../../ui/fields.tsx";
import { Bar } from "../../ui/layout.tsx";
import { Menu } from "../../ui/menu.tsx";
import { describe, joinChosen, remove, selectedBlocks, type Chosen } from "./actions.ts";
import { OPTIONAL_COLUMNS } from "./columns.ts";
import { AddSubnetDialog } from "./dialogs/add-subnet-dialog.tsx";
import { AllocateDialog } from "./dialogs/allocate-dialog.tsx";
import { DetailsDialog } from "./dialogs/details-dialog.tsx";
import { LayoutDialog } from "./dialogs/layout-dialog.tsx";
import { openDialog } from "./dialogs/open-dialog.tsx";
import { AddNetworkDialog } from "./dialogs/add-network-dialog.tsx";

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
          placeholder="Find a name, IP or /22"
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
