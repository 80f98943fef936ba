import { ChevronDown, LayoutGrid, Plus } from "lucide-react";
import { lazy, useMemo, type ReactNode } from "react";
import { isAttached } from "../../core/plan/blocks.ts";
import { pairUp } from "../../core/plan/edit/attach.ts";
import type { Subnet } from "../../core/plan/plan.ts";
import { poolAround } from "../../core/plan/pools.ts";
import { formatCount } from "../../core/wording.ts";
import { planStore, usePlan } from "../../store/planner/plan.ts";
import { clearSelection, toggle, toggleColumn, useTable } from "../../store/planner/table.ts";
import { Button } from "../../ui/button.tsx";
import { TextField } from "../../ui/fields.tsx";
import { Bar } from "../../ui/layout.tsx";
import { Menu } from "../../ui/menu.tsx";
import { useIsNarrow } from "../../ui/use-is-narrow.ts";
import { applyEdit, chosenIn, describe, joinChosen, remove, type Chosen } from "./actions.ts";
import { AddDialog, type Kind } from "./dialogs/add-dialog.tsx";
import { AllocateDialog } from "./dialogs/allocate-dialog.tsx";
import { DetailsDialog } from "./dialogs/details-dialog.tsx";
import { FieldsDialog } from "./dialogs/fields-dialog.tsx";
import { TierDialog, ZoneDialog } from "./dialogs/growth-dialogs.tsx";
import { openDialog } from "./dialogs/open-dialog.tsx";
import { OPTIONAL_COLUMNS } from "./table/columns.ts";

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

const TemplateDialog = lazy(() => import("./dialogs/template-dialog.tsx"));

export function showTemplates(): void {
  openDialog(<TemplateDialog />);
}

function add(kind: Kind, isInNetwork: boolean): void {
  const plan = planStore.get();
  const { active } = useTable.getState();
  const network = plan.networks.find(({ key }) => key === active.network) ?? plan.networks[0];
  const pool =
    (active.prefix && poolAround(plan, active.prefix)) ?? plan.pools.find((other) => other.kind === "pool");
  openDialog(
    <AddDialog isOpenEnded kind={kind} container={isInNetwork ? network && { network } : pool && { pool }} />,
  );
}

function AddActions(): ReactNode {
  const hasNetwork = planStore.use((state) => state.value.networks.length > 0);
  const hasPools = planStore.use((state) => state.value.pools.length > 0);
  return (
    <>
      <Menu
        align="start"
        items={[
          hasNetwork && { label: "Subnet…", run: () => add("subnet", true) },
          hasNetwork && { label: "Several subnets…", run: () => openDialog(<AllocateDialog />) },
          hasNetwork && { label: "Tier…", run: () => openDialog(<TierDialog />) },
          hasNetwork && { label: "Zone…", run: () => openDialog(<ZoneDialog />) },
          hasNetwork && { label: "Group…", run: () => add("group", true) },
          { label: "Reserved space…", run: () => add("reserved", hasNetwork && !hasPools) },
          { label: "Network…", run: () => add("network", false) },
          { label: "Pool…", run: () => add("pool", false) },
          { label: "From a template…", run: showTemplates },
        ]}
      >
        <Button icon={Plus}>
          Add <ChevronDown size={12} className="text-muted max-sm:hidden" />
        </Button>
      </Menu>
      <Button look="quiet" icon={LayoutGrid} className="max-sm:hidden" onClick={showTemplates}>
        Templates
      </Button>
    </>
  );
}

export function TableBar(): ReactNode {
  const search = useTable((table) => table.search);
  const columns = useTable((table) => table.columns);
  const selected = useTable((table) => table.selected);
  const plan = usePlan();
  const isNarrow = useIsNarrow();
  const chosen = useMemo(() => chosenIn(plan, selected), [plan, selected]);
  const collapseAll = () =>
    toggle(
      "collapsed",
      plan.networks.map(({ key }) => key),
      true,
    );
  return (
    <Bar>
      {chosen.length > 0 ? <SelectionActions chosen={chosen} /> : <AddActions />}
      <div className="flex min-w-0 grow basis-48 justify-end gap-1">
        <TextField
          data-main-field
          type="search"
          aria-label="Search the plan"
          placeholder={isNarrow ? "Find" : "Find a name, IP or /22"}
          mono={false}
          className="w-full sm:max-w-56"
          value={search}
          onValue={(value) =>
            useTable.setState(({ active }) => ({ search: value, active: { ...active, control: undefined } }))
          }
        />
        <Menu
          items={[
            ...OPTIONAL_COLUMNS.map(({ title }) => ({
              label: title,
              checked: columns.has(title),
              run: () => toggleColumn(title, !columns.has(title)),
            })),
            { label: "Custom columns…", run: () => openDialog(<FieldsDialog />) },
            plan.networks.length > 1 && { label: "Collapse all networks", run: collapseAll },
            plan.networks.length > 1 && {
              label: "Expand all",
              run: () => useTable.setState({ collapsed: new Set() }),
            },
            { label: "Print…", run: () => print() },
          ]}
        >
          <Button look="quiet">
            View <ChevronDown size={12} />
          </Button>
        </Menu>
      </div>
    </Bar>
  );
}
