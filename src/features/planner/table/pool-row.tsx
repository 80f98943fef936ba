import { Ban } from "lucide-react";
import type { ReactNode } from "react";
import { formatPrefix } from "../../../core/ip/format-address.ts";
import { addPool, withoutPool } from "../../../core/plan/edit/pools.ts";
import { labelOf, type Network, type Pool } from "../../../core/plan/plan.ts";
import { ok } from "../../../core/result.ts";
import { planStore } from "../../../store/planner/plan.ts";
import type { MenuItem } from "../../../ui/menu.tsx";
import { applyPlan } from "../actions.ts";
import { openDialog } from "../dialogs/open-dialog.tsx";
import { MovePoolDialog, PoolDialog } from "../dialogs/pool-dialogs.tsx";
import { poolRoutingItems } from "../routing-actions.tsx";
import { AddButton, CollapseButton, RowMenu } from "./cells.tsx";
import { poolEntry } from "./entry.ts";
import { TableRow, type RowProps } from "./table-row.tsx";

function menuOf(pool: Pool): MenuItem[] {
  const kind = pool.kind === "pool" ? "reserved" : "pool";
  const rest = () => withoutPool(planStore.get(), pool);
  return [
    { label: "Edit details…", run: () => openDialog(<PoolDialog pool={pool} />) },
    { label: "Resize or move…", run: () => openDialog(<MovePoolDialog pool={pool} />) },
    ...poolRoutingItems(pool),
    {
      label: kind === "pool" ? "Mark as a pool" : "Mark as reserved",
      run: () => applyPlan(addPool(rest(), { ...pool, kind })),
    },
    {
      label: pool.kind === "pool" ? "Delete, keeping its contents" : "Delete",
      run: () => applyPlan(ok(rest()), `Deleted ${labelOf(pool)}.`),
    },
  ];
}

interface Props extends RowProps {
  readonly pool: Pool;
  readonly share?: number;
  /** The networks that are listed under it. */
  readonly networks: readonly Network[];
}

export function PoolRow({ pool, share, networks, ...row }: Props): ReactNode {
  const label = `pool ${formatPrefix(pool.prefix)}`;
  const isReserved = pool.kind === "reserved";
  const keys = networks.map(({ key }) => key);
  return (
    <TableRow
      {...row}
      entry={poolEntry(pool, share)}
      of={label}
      selectable={keys.length > 0 ? { label: `networks in ${label}`, keys } : undefined}
      disclosure={
        isReserved ? (
          <Ban size={14} aria-hidden className="text-reserved" />
        ) : (
          <CollapseButton of={label} thing={pool.key} />
        )
      }
      actions={
        <>
          {!isReserved && <AddButton to={label} container={{ pool }} />}
          <RowMenu of={label} items={menuOf(pool)} />
        </>
      }
    />
  );
}
