import { Check, ChevronDown } from "lucide-react";
import type { ReactNode } from "react";
import type { Grouping } from "../../core/plan/categories.ts";
import { fieldNamesOf } from "../../core/plan/fields.ts";
import type { Plan } from "../../core/plan/plan.ts";
import { excerpt } from "../../core/wording.ts";
import { usePlan } from "../../store/planner/plan.ts";
import { useTable } from "../../store/planner/table.ts";
import { Button } from "../../ui/button.tsx";
import { Menu } from "../../ui/menu.tsx";

/** Without pools, grouping by pool is no grouping. */
function groupingsOf({ pools, networks }: Plan): (readonly [Grouping, string])[] {
  return [
    ...(pools.length > 0
      ? ([
          ["none", "None"],
          ["pool", "Pool"],
        ] as const)
      : ([["pool", "None"]] as const)),
    ["cloud", "Cloud"],
    ["region", "Region"],
    ["domain", "Domain"],
    ...fieldNamesOf(networks).map((name) => [`field:${name}`, name] as const),
  ];
}

/** Chooses what networks are grouped by, in the table, the overview and the printout alike. */
export function GroupMenu(): ReactNode {
  const plan = usePlan();
  const grouping = useTable((table) => table.grouping);
  if (plan.networks.length < 2 && grouping === "pool") return null;
  const groupings = groupingsOf(plan);
  const label = groupings.find(([id]) => id === grouping)?.[1];
  return (
    <Menu
      align="start"
      items={groupings.map(([id, name]) => ({
        id,
        label: name,
        before: <Check size={14} className={id === grouping ? "" : "invisible"} />,
        run: () => useTable.setState({ grouping: id }),
      }))}
    >
      <Button look="quiet">
        Group by
        {label && label !== "None" && <span className="text-ink max-sm:sr-only">{excerpt(label, 14)}</span>}
        <ChevronDown size={12} className="max-sm:hidden" />
      </Button>
    </Menu>
  );
}
