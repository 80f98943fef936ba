import { ChevronDown, LayoutGrid, Plus } from "lucide-react";
import { lazy, type ReactNode } from "react";
import { hasManyNetworks } from "../../core/plan/plan.ts";
import { poolAround } from "../../core/plan/pools.ts";
import { planStore, usePlan } from "../../store/planner/plan.ts";
import { setCollapsed, showColumn, useTable } from "../../store/planner/table.ts";
import { Button } from "../../ui/button.tsx";
import { TextField } from "../../ui/fields.tsx";
import { Bar } from "../../ui/layout.tsx";
import { Menu } from "../../ui/menu.tsx";
import { useIsNarrow } from "../../ui/use-is-narrow.ts";
import { AddDialog, type Kind } from "./dialogs/add-dialog.tsx";
import { AllocateDialog } from "./dialogs/allocate-dialog.tsx";
import { FieldsDialog } from "./dialogs/fields-dialog.tsx";
import { TierDialog, ZoneDialog } from "./dialogs/growth-dialogs.tsx";
import { openDialog } from "./dialogs/open-dialog.tsx";
import { GroupMenu } from "./group-menu.tsx";
import { columnChoices } from "./table/shape.ts";

const TemplateDialog = lazy(() => import("./dialogs/template-dialog.tsx"));

export function showTemplates(): void {
  openDialog(<TemplateDialog />, true);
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

/** The common things. Groups and reserved space are a choice in the dialogs that these open. */
function AddMenu(): ReactNode {
  const hasNetwork = planStore.use((state) => state.value.networks.length > 0);
  const hasZones = planStore.use(({ value }) =>
    value.networks.some(({ parts }) => parts.some(({ zone }) => zone)),
  );
  const hasMany = planStore.use((state) => hasManyNetworks(state.value));
  const isNarrow = useIsNarrow();
  return (
    <Menu
      align="start"
      items={[
        hasNetwork && { label: "Subnet…", run: () => add("subnet", true) },
        hasNetwork && { label: "Several subnets…", run: () => openDialog(<AllocateDialog />) },
        hasNetwork && { label: "Tier…", run: () => openDialog(<TierDialog />) },
        hasZones && { label: "Zone…", run: () => openDialog(<ZoneDialog />) },
        { label: "Network…", run: () => add("network", false) },
        hasMany && { label: "Pool…", run: () => add("pool", false) },
        isNarrow && { label: "From a template…", run: showTemplates },
      ]}
    >
      <Button icon={Plus}>
        Add <ChevronDown size={12} className="text-muted max-sm:hidden" />
      </Button>
    </Menu>
  );
}

function ViewMenu(): ReactNode {
  const plan = usePlan();
  const columns = useTable((table) => table.columns);
  const fields = useTable((table) => table.fields);
  const isCollapsed = useTable((table) => table.collapsed.size > 0);
  const holders = plan.networks.filter(({ parts }) => parts.length > 0).map(({ key }) => key);
  return (
    <Menu
      align="start"
      items={[
        ...columnChoices(plan, { columns, fields }).map(
          ({ column: { id, title }, isShown, isOffered }) =>
            isOffered && {
              id,
              label: title,
              checked: isShown,
              run: () => showColumn(id, !isShown),
            },
        ),
        { label: "Custom columns…", run: () => openDialog(<FieldsDialog />) },
        holders.length > 1 && { label: "Collapse all networks", run: () => setCollapsed(holders, true) },
        isCollapsed && { label: "Expand all", run: () => useTable.setState({ collapsed: new Set() }) },
        { label: "Print…", run: () => print() },
      ]}
    >
      <Button look="quiet">
        View <ChevronDown size={12} className="max-sm:hidden" />
      </Button>
    </Menu>
  );
}

export function TableBar(): ReactNode {
  const search = useTable((table) => table.search);
  const isNarrow = useIsNarrow();
  return (
    <Bar className="min-w-0 grow basis-140 flex-nowrap! gap-1!">
      <AddMenu />
      <Button look="quiet" icon={LayoutGrid} className="max-md:hidden" onClick={showTemplates}>
        Templates
      </Button>
      <TextField
        data-main-field
        type="search"
        aria-label="Search the plan"
        placeholder={isNarrow ? "Find" : "Find a name, IP or /22"}
        mono={false}
        className="mx-1 w-0 grow sm:max-w-56"
        value={search}
        onValue={(value) =>
          useTable.setState(({ active }) => ({ search: value, active: { ...active, control: undefined } }))
        }
      />
      <GroupMenu />
      <ViewMenu />
    </Bar>
  );
}
