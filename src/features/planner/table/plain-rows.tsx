import type { ReactNode } from "react";
import { formatPrefix } from "../../../core/ip/format-address.ts";
import type { PlanChange } from "../../../core/plan/diff.ts";
import { ChangeMark } from "../change-looks.tsx";
import { Cell, Indent, RowGrid } from "./cells.tsx";
import { Summary, type NetworkRowProps, type RowProps } from "./summary-row.tsx";

export function OutsideRow({ shape, network }: NetworkRowProps): ReactNode {
  return (
    <RowGrid shape={shape} network={network.key}>
      <Cell span={shape.isNarrow ? 2 : shape.cells} className="pl-3 font-medium text-reserved">
        Outside the ranges
      </Cell>
    </RowGrid>
  );
}

export function RemovedRow({ shape, indent, change }: RowProps & { readonly change: PlanChange }): ReactNode {
  const { prefix, name, kind } = change.thing;
  return (
    <RowGrid shape={shape} network={change.network?.key} prefix={prefix} change={change}>
      <Summary
        shape={shape}
        subject={
          <>
            <Indent depth={indent} />
            <del className="pl-7 font-mono">{prefix && formatPrefix(prefix)}</del>
          </>
        }
        about={
          <>
            <del className="truncate px-1.5 font-medium">{name || kind}</del>
            <ChangeMark change={change} />
          </>
        }
        actions={null}
      />
    </RowGrid>
  );
}
