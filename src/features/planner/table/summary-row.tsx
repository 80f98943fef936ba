import { Plus } from "lucide-react";
import type { ReactNode } from "react";
import type { Finding } from "../../../core/plan/check/finding.ts";
import type { PlanChange } from "../../../core/plan/diff.ts";
import type { Container } from "../../../core/plan/next-block.ts";
import type { Network } from "../../../core/plan/plan.ts";
import { Button } from "../../../ui/button.tsx";
import { AddDialog } from "../dialogs/add-dialog.tsx";
import { openDialog } from "../dialogs/open-dialog.tsx";
import { Cell } from "./cells.tsx";
import type { TableShape } from "./columns.ts";

export interface RowProps {
  readonly shape: TableShape;
  readonly indent: number;
  readonly finding?: Finding;
  readonly change?: PlanChange;
}

export interface NetworkRowProps extends RowProps {
  readonly network: Network;
}

interface Props extends Record<"subject" | "about" | "actions", ReactNode> {
  readonly shape: TableShape;
  /** How full it is: after the words, or on a phone beside the subject. */
  readonly fullness?: ReactNode;
}

/** A row of a subject, words about it and actions: one line, or on a phone two. */
export function Summary({ shape, subject, about, fullness, actions }: Props): ReactNode {
  if (shape.isNarrow) {
    return (
      <>
        <Cell span={2}>
          {subject}
          <span className="ml-auto">{fullness}</span>
        </Cell>
        <Cell>{about}</Cell>
        <Cell className="justify-end">{actions}</Cell>
      </>
    );
  }
  return (
    <>
      <Cell>{subject}</Cell>
      <Cell span={shape.cells - 1} className="plan-summary">
        <span className="flex min-w-0 grow items-center gap-1 pl-6">{about}</span>
        {fullness}
        <span className="flex min-w-22 shrink-0 items-center justify-end gap-1">{actions}</span>
      </Cell>
    </>
  );
}

export function AddButton({
  to,
  container,
}: {
  readonly to: string;
  readonly container: Container;
}): ReactNode {
  return (
    <Button
      small
      look="quiet"
      icon={Plus}
      data-control="add"
      aria-label={`Add to ${to}`}
      onClick={() => openDialog(<AddDialog container={container} />)}
    >
      Add
    </Button>
  );
}
