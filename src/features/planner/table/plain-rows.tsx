import type { ReactNode } from "react";
import { formatPrefix } from "../../../core/ip/format-address.ts";
import type { Category } from "../../../core/plan/categories.ts";
import type { PlanChange } from "../../../core/plan/diff.ts";
import { plural } from "../../../core/wording.ts";
import { ChangeMark } from "../change-looks.tsx";
import { showRoutes } from "../routing-actions.tsx";
import { Cell, CollapseButton, RowButton, RowGrid, WideCell } from "./cells.tsx";
import { Lead, type NetworkRowProps, type RowProps } from "./table-row.tsx";

export function CategoryRow({ shape, category }: RowProps & { readonly category: Category }): ReactNode {
  const { id, label, networks } = category;
  const keys = networks.map(({ key }) => key);
  return (
    <RowGrid shape={shape} className="of-holder">
      <WideCell shape={shape}>
        <Lead
          shape={shape}
          indent={0}
          selectable={{ label: `networks in ${label}`, keys }}
          disclosure={<CollapseButton of={label} thing={id} />}
        />
        <b className="truncate font-semibold">{label}</b>
        <span className="px-1.5 text-xs text-muted max-sm:hidden">{plural(networks.length, "network")}</span>
      </WideCell>
      <Cell className="plan-actions justify-end">
        <RowButton
          data-control="routes"
          aria-label={`Summary routes for ${label}`}
          onClick={() => showRoutes(keys, label)}
        >
          Summary routes
        </RowButton>
      </Cell>
    </RowGrid>
  );
}

export function OutsideRow({ shape, indent, network }: NetworkRowProps): ReactNode {
  return (
    <RowGrid shape={shape} network={network.key}>
      <WideCell shape={shape} className="font-medium text-reserved">
        <Lead shape={shape} indent={indent} />
        Outside the ranges
      </WideCell>
    </RowGrid>
  );
}

export function RemovedRow({ shape, indent, change }: RowProps & { readonly change: PlanChange }): ReactNode {
  const { prefix, name, kind } = change.thing;
  return (
    <RowGrid shape={shape} network={change.network?.key} prefix={prefix} change={change}>
      <Cell span={shape.isNarrow ? 2 : undefined}>
        <Lead shape={shape} indent={indent} />
        <del className="font-mono">{prefix && formatPrefix(prefix)}</del>
      </Cell>
      <Cell className={shape.isNarrow ? "pl-7!" : shape.hasColors ? "pl-6!" : "pl-0.5!"}>
        <del className="grow truncate px-1.75 font-medium">{name || kind}</del>
        <ChangeMark change={change} />
      </Cell>
    </RowGrid>
  );
}
