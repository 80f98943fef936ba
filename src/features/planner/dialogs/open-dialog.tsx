import type { ReactNode } from "react";
import { create } from "zustand";
import { useVisit } from "../../../store/address-bar.ts";
import { planStore } from "../../../store/planner/plan.ts";
import { ErrorBoundary } from "../../../ui/error-boundary.tsx";

interface State {
  readonly dialog?: ReactNode;
  readonly outlivesEdits?: boolean;
  /** Counts openings, so that each starts with fresh fields. */
  readonly opened: number;
}

const useDialog = create<State>(() => ({ opened: 0 }));

/** A dialog holds parts of the plan it was opened on, so it closes when that changes, as it may from another tab. */
export function openDialog(dialog: ReactNode, outlivesEdits = false): void {
  useDialog.setState(({ opened }) => ({
    dialog,
    outlivesEdits,
    opened: opened + Number(dialog !== undefined),
  }));
}

export function closeDialog(): void {
  openDialog(undefined);
}

useVisit.subscribe(closeDialog);
planStore.use.subscribe(() => useDialog.getState().outlivesEdits || closeDialog());

const useDrafts = create<Readonly<Record<string, string>>>(() => ({}));

/** Text that outlives its dialog, so that closing one by accident loses nothing. */
export function useDraft(name: string): [text: string, setText: (text: string) => void] {
  return [useDrafts((drafts) => drafts[name] ?? ""), (text) => useDrafts.setState({ [name]: text })];
}

export function OpenDialog(): ReactNode {
  const dialog = useDialog((state) => state.dialog);
  const opened = useDialog((state) => state.opened);
  return (
    dialog && (
      <ErrorBoundary key={opened} what="This dialog">
        {dialog}
      </ErrorBoundary>
    )
  );
}
