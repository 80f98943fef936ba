import { X } from "lucide-react";
import { useEffect, type ReactNode } from "react";
import { create } from "zustand";
import { Button } from "./button.tsx";

export interface Toast {
  readonly message: string;
  readonly isError?: boolean;
  readonly action?: { readonly label: string; readonly run: () => void };
  /** Subscribes to whatever would make the action wrong, and returns a way to stop. */
  readonly endsOn?: (end: () => void) => () => void;
}

const useToast = create<{ toast?: Toast; isInDialog?: boolean }>(() => ({}));

let stopWatching: (() => void) | undefined;

/** Says one thing at the foot of the page, replacing what was said before. */
export function showToast(toast: Toast | undefined): void {
  stopWatching?.();
  stopWatching = toast?.endsOn?.(() => showToast(undefined));
  useToast.setState({ toast });
}

/** A modal dialog puts the page out of reach, so while one is open the toasts appear in it instead. */
export function Toasts({ inDialog = false }: { readonly inDialog?: boolean }): ReactNode {
  const toast = useToast((state) => (inDialog || !state.isInDialog ? state.toast : undefined));
  useEffect(() => {
    if (!inDialog) return;
    useToast.setState({ isInDialog: true, toast: undefined });
    return () => useToast.setState({ isInDialog: false });
  }, [inDialog]);
  useEffect(() => {
    if (!toast) return;
    const readingTime = 2000 + toast.message.length * 50 + (toast.action || toast.isError ? 6000 : 0);
    const timer = setTimeout(() => showToast(undefined), readingTime);
    return () => clearTimeout(timer);
  }, [toast]);

  return (
    <div
      role="status"
      className="pointer-events-none fixed inset-x-4 bottom-4 z-50 flex justify-center print:hidden"
    >
      {toast && (
        <div
          className={`pointer-events-auto flex max-w-xl items-center gap-2 rounded-lg border bg-surface py-1.5 pr-1.5 pl-3 raised ${toast.isError ? "border-reserved text-reserved" : "border-edge"}`}
        >
          <span role={toast.isError ? "alert" : undefined} className="wrap-anywhere">
            {toast.message}
          </span>
          {toast.action && (
            <Button
              small
              onClick={() => {
                showToast(undefined);
                toast.action?.run();
              }}
            >
              {toast.action.label}
            </Button>
          )}
          <Button small look="quiet" icon={X} aria-label="Dismiss" onClick={() => showToast(undefined)} />
        </div>
      )}
    </div>
  );
}
