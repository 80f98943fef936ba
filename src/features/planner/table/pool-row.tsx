import { Ban } from "lucide-react";
import type { ReactNode } from "react";
import { formatPrefix } from "../../../core/ip/format-address.ts";
import { addPool, withoutPool } from "../../../core/plan/edit/pools.ts";
import { labelOf, type Pool } from "../../../core/plan/plan.ts";
import { ok } from "../../../core/result.ts";
import { planStore } from "../../../store/planner/plan.ts";
import { useTable } from "../../../store/planner/table.ts";
import type { MenuItem } from "../../../ui/menu.tsx";
import { CidrLink } from "../../../ui/values.tsx";
import { applyPlan, changePool } from "../actions.ts";
import { ChangeMark } from "../change-looks.tsx";
import { openDialog } from "../dialogs/open-dialog.tsx";
import { MovePoolDialog, PoolDialog } from "../dialogs/pool-dialogs.tsx";
import { poolRoutingItems } from "../routing-actions.tsx";
import { CollapseButton, Fullness, Indent, InlineField, RowGrid, RowMenu } from "./cells.tsx";
import { FindingMark } from "./finding-mark.tsx";
import { AddButton, Summary, type RowProps } from "./summary-row.tsx";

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

export function PoolRow({
  shape,
  indent,
  finding,
  change,
  pool,
  share,
}: RowProps & { readonly pool: Pool; readonly share: number }): ReactNode {
  const { key, prefix } = pool;
  const cidr = formatPrefix(prefix);
  const isReserved = pool.kind === "reserved";
  return (
    <RowGrid shape={shape} prefix={prefix} change={change}>
      <Summary
        shape={shape}
        subject={
          <>
            <Indent depth={indent} />
            {isReserved ? (
              <Ban size={14} aria-hidden className="m-1.25 shrink-0 text-reserved" />
            ) : (
              <CollapseButton of={`pool ${cidr}`} thing={key} />
            )}
            <CidrLink prefix={prefix} />
            <FindingMark finding={finding} />
          </>
        }
        about={
          <>
            <InlineField
              control="name"
              aria-label={`Name of pool ${cidr}`}
              placeholder="Name"
              value={pool.name}
              className="flex-1 font-medium"
              onFocus={() => useTable.setState({ active: { key, prefix, control: "name" } })}
              onValue={(name) => changePool({ ...pool, name }, `name ${key}`)}
            />
            <ChangeMark change={change} />
            <span
              title={pool.note}
              className={`max-w-1/3 truncate px-1.5 text-xs ${isReserved ? "text-reserved" : "text-muted"}`}
            >
              {[isReserved ? "Reserved" : "Pool", pool.note].filter(Boolean).join(" · ")}
            </span>
          </>
        }
        fullness={!isReserved && <Fullness share={share} />}
        actions={
          <>
            {!isReserved && <AddButton to={`pool ${cidr}`} container={{ pool }} />}
            <RowMenu of={`pool ${cidr}`} items={menuOf(pool)} />
          </>
        }
      />
    </RowGrid>
  );
}
