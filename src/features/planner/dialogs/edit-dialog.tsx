import { useState, type ReactNode } from "react";
import { itemAt } from "../../../core/arrays.ts";
import { networkLabel, type Network } from "../../../core/plan/plan.ts";
import type { Result } from "../../../core/result.ts";
import { usePlan } from "../../../store/planner/plan.ts";
import { useTable } from "../../../store/planner/table.ts";
import { Button } from "../../../ui/button.tsx";
import { Dialog } from "../../../ui/dialog.tsx";
import { Labelled, Select } from "../../../ui/fields.tsx";
import { Hint } from "../../../ui/layout.tsx";
import { ProblemMessage } from "../../../ui/problem-message.tsx";
import { closeDialog } from "./open-dialog.tsx";

interface Props<T> {
  readonly title: string;
  readonly verb: string;
  readonly wide?: boolean;
  /** What submitting would do; undefined while nothing is entered. */
  readonly outcome: Result<T> | undefined;
  readonly preview: (value: T) => ReactNode;
  /** Returns whether it was done. */
  readonly apply: (value: T) => boolean;
  readonly hint?: string;
  readonly children: ReactNode;
}

/** Fields over a live preview of their outcome. */
export function EditDialog<T>({
  title,
  verb,
  wide,
  outcome,
  preview,
  apply,
  hint,
  children,
}: Props<T>): ReactNode {
  return (
    <Dialog
      title={title}
      wide={wide}
      onClose={closeDialog}
      onSubmit={() => outcome?.ok && apply(outcome.value) && closeDialog()}
      actions={
        <Button type="submit" look="primary" disabled={!outcome?.ok}>
          {verb}
        </Button>
      }
    >
      {children}
      <div className="min-h-10">
        {!outcome ? (
          <Hint>{hint}</Hint>
        ) : outcome.ok ? (
          preview(outcome.value)
        ) : (
          <ProblemMessage problem={outcome.error} />
        )}
      </div>
    </Dialog>
  );
}

/** The network to work in, at first the one last worked in, and a field to choose another if there is one. */
export function useNetworkChoice(): [network: Network, field: ReactNode] {
  const plan = usePlan();
  const [chosen, setChosen] = useState(useTable.getState().active.network);
  const network = plan.networks.find(({ key }) => key === chosen) ?? itemAt(plan.networks, 0);
  const choices = plan.networks.map(({ key }, index) => [String(key), networkLabel(plan, index)] as const);
  const field = choices.length > 1 && (
    <Labelled label="Network">
      <Select value={String(network.key)} choices={choices} onValue={(value) => setChosen(Number(value))} />
    </Labelled>
  );
  return [network, field];
}
