import type { ReactNode } from "react";
import { Cell, RowGrid } from "./cells.tsx";
import { wideSpan, type SummaryRowProps } from "./summary-row.tsx";

export function OutsideRow({ shape, network }: SummaryRowProps): ReactNode {
  return (
    <RowGrid shape={shape} network={network.key}>
      <Cell span={wideSpan(shape)} className="pl-3 font-medium text-reserved">
        Outside the ranges
      </Cell>
    </RowGrid>
  );
}
