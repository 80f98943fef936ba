import { Activity, type ReactNode } from "react";
import { create } from "zustand";
import { useVisit } from "../../../store/address-bar.ts";
import { planStore } from "../../../store/planner/plan.ts";
import { planSaver } from "../../../store/planner/saved-plans.ts";
import { ErrorBoundary } from "../../../ui/error-boundary.tsx";
import { showToast } from "../../../ui/toasts.tsx";

interface State {
  readonly dialog?: ReactNode;
  readonly outlivesEdits?: boolean;
  /** Closed by Escape with something typed, and kept out of sight in case that was a mistake. */
  readonly isHidden?: boolean;
  /** Counts openings, so that each starts with fresh fields. */
  readonly opened: number;
}

const useDialog = create<State>(() => ({ opened: 0 }));

/** A dialog holds parts of the plan it was opened on, so it closes at an edit here, and other tabs' edits wait for it. */
export function openDialog(dialog: ReactNode, outlivesEdits = false): void {
  useDialog.setState(({ opened }) => ({
    dialog,
    outlivesEdits,
    isHidden: false,
    opened: opened + Number(dialog !== undefined),
  }));
}

const dropDialog = () => openDialog(undefined);

export function closeDialog(): void {
  if (!useDialog.getState().isHidden) dropDialog();
}

useVisit.subscribe(dropDialog);
planStore.use.subscribe(() => useDialog.getState().outlivesEdits || dropDialog());
useDialog.subscribe(({ dialog, outlivesEdits, isHidden }) =>
  planSaver.hold(dialog !== undefined && !outlivesEdits && !isHidden),
);

const useDrafts = create<Readonly<Record<string, unknown>>>(() => ({}));

/** What is typed into a dialog and outlives it, so that closing one by accident loses nothing. A name has one type. */
export function useDraft<T = string>(
  name: string,
  blank: NoInfer<T>,
): [value: T, setValue: (value: T) => void] {
  const value = useDrafts((drafts) => drafts[name] as T | undefined);
  return [value ?? blank, (next) => useDrafts.setState({ [name]: next })];
}

let hasTyped = false;
useDialog.subscribe(({ opened }, before) => (hasTyped &&= opened === before.opened));
addEventListener("input", ({ target }) => {
  hasTyped ||= (target as Element).matches("dialog :is(textarea, input:not([type]))");
});

function onEscape({ target }: Event): void {
  const { dialog, outlivesEdits, isHidden } = useDialog.getState();
  if (!(target instanceof HTMLDialogElement) || !dialog || !hasTyped || outlivesEdits || isHidden) return;
  useDialog.setState({ isHidden: true });
  // Catching up with another tab has dropped it.
  if (!useDialog.getState().isHidden) return;
  showToast({
    message: "Closed without applying what you typed.",
    action: { label: "Reopen", run: () => useDialog.setState({ isHidden: false }) },
    endsOn: useDialog.subscribe,
  });
}
addEventListener("cancel", onEscape, true);

export function OpenDialog(): ReactNode {
  const { dialog, opened, isHidden } = useDialog();
  return (
    dialog && (
      <Activity key={opened} mode={isHidden ? "hidden" : "visible"}>
        <ErrorBoundary what="This dialog">{dialog}</ErrorBoundary>
      </Activity>
    )
  );
}
