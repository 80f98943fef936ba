import type { ReactNode } from "react";
import type { Finding } from "../../../core/plan/check/finding.ts";
import type { Network } from "../../../core/plan/plan.ts";
import type { TableShape } from "../columns.ts";
import { Cell } from "./cells.tsx";

export interface SummaryRowProps {
  readonly shape: TableShape;
  readonly network: Network;
  readonly finding?: Finding;
}

/** The cell that takes up a row but for its actions; on a phone, the whole first line. */
export function wideSpan({ isNarrow, cells }: TableShape): number {
  return isNarrow ? 2 : cells - 1;
}

/** A row of a subject, words about it and actions: one line, or on a phone two. */
export function Summary({
  shape,
  subject,
  about,
  actions,
}: { readonly shape: TableShape } & Record<"subject" | "about" | "actions", ReactNode>): ReactNode {
  return (
    <>
      <Cell span={shape.isNarrow ? 2 : undefined}>{subject}</Cell>
      <Cell span={shape.isNarrow ? undefined : shape.cells - 2} className="gap-2 pl-2.5 text-muted">
        {about}
      </Cell>
      <Cell className="justify-end">{actions}</Cell>
    </>
  );
}
