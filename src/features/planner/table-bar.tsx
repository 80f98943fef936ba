import { Columns3, LayoutGrid, ListPlus, Plus } from "lucide-react";
import { useMemo, type ReactNode } from "react";
import { isAttached } from "../../core/plan/blocks.ts";
import { pairUp } from "../../core/plan/edit/attach.ts";
import type { Subnet } from "../../core/plan/plan.ts";
import { formatCount } from "../../core/wording.ts";
import { planStore, usePlan } from "../../store/planner/plan.ts";
import { clearSelection, toggleColumn, useTable } from "../../store/planner/table.ts";
import { Button } from "../../ui/button.tsx";
import { TextField } from "../../ui/fields.tsx";
import { Bar } from "../../ui/layout.tsx";
import { Menu } from "../../ui/menu.tsx";
import { applyEdit, chosenIn, describe, joinChosen, remove, type Chosen } from "./actions.ts";
import { OPTIONAL_COLUMNS } from "./columns.ts";
import { AddNetworkDialog } from "./dialogs/add-network-dialog.tsx";
import { AddSubnetDialog } from "./dialogs/add-subnet-dialog.tsx";
import { AllocateDialog } from "./dialogs/allocate-dialog.tsx";
import { DetailsDialog } from "./dialogs/details-dialog.tsx";
import { LayoutDialog } from "./dialogs/layout-dialog.tsx";
import { openDialog } from "./dialogs/open-dialog.tsx";

/** An IPv4-only and an IPv6-only subnet, which could be one. */
function pairIn({ blocks }: Chosen): [Subnet, Subnet] | undefined {
  const [first, second, third] = blocks;
  if (third || first?.kind !== "subnet" || second?.kind !== "subnet") return undefined;
  return first.prefix.version < second.prefix.version && !first.ipv6 ? [first, second] : undefined;
}

function SelectionActions({ chosen }: { readonly chosen: readonly Chosen[] }): ReactNode {
  const action = (label: string, run: () => void) => <Button onClick={run}>{label}</Button>;
  const count = chosen.reduce((sum, { blocks }) => sum + blocks.length, 0);
  const only = chosen.length === 1 ? chosen[0] : undefined;
  const canJoin =
    only &&
    count > 1 &&
    only.blocks.every(
      (block) => !isAttached(block) && block.prefix.version === only.blocks[0]?.prefix.version,
    );
  const pair = only && pairIn(only);
  return (
    <Bar role="group" aria-label="Selection">
      <span className="font-medium">{formatCount(count)} selected</span>
      {action("Edit details", () => openDialog(<DetailsDialog chosen={chosen} />))}
      {action("Lock", () => describe(chosen, { locked: true }))}
      {action("Unlock", () => describe(chosen, { locked: false }))}
      {canJoin && action("Join", () => joinChosen(only))}
      {pair && action("Pair", () => applyEdit(pairUp(only.network, ...pair), "name"))}
      {action("Delete", () => remove(chosen))}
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
  const selected = useTable((table) => table.selected);
  const plan = usePlan();
  const chosen = useMemo(() => chosenIn(plan, selected), [plan, selected]);
  return (
    <Bar className="max-sm:*:grow">
      {chosen.length > 0 ? <SelectionActions chosen={chosen} /> : <AddActions />}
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
            run: () => toggleColumn(title, !columns.has(title)),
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
