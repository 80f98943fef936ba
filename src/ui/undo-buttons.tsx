import { Redo2, Undo2 } from "lucide-react";
import { useEffect, type ReactNode } from "react";
import { useStore, type StoreApi } from "zustand";
import { Button } from "./button.tsx";

interface Steps {
  readonly pastStates: readonly unknown[];
  readonly futureStates: readonly unknown[];
}

interface Props {
  readonly history: Pick<StoreApi<Steps>, "getState" | "getInitialState" | "subscribe">;
  readonly undo: () => void;
  readonly redo: () => void;
}

/** Undo and Redo, with their shortcuts. Fields outside `data-undoable` keep the browser's own undo. */
export function UndoButtons({ history, undo, redo }: Props): ReactNode {
  const canUndo = useStore(history, (steps) => steps.pastStates.length > 0);
  const canRedo = useStore(history, (steps) => steps.futureStates.length > 0);

  useEffect(() => {
    function onKey(event: KeyboardEvent): void {
      const key = event.key.toLowerCase();
      if (!(event.ctrlKey || event.metaKey) || event.altKey || (key !== "z" && key !== "y")) return;
      const target = event.target as Element;
      if (
        target.closest("dialog") ||
        (target.matches("input, textarea") && !target.closest("[data-undoable]"))
      )
        return;
      event.preventDefault();
      (key === "y" || event.shiftKey ? redo : undo)();
    }
    addEventListener("keydown", onKey);
    return () => removeEventListener("keydown", onKey);
  }, [undo, redo]);

  return (
    <div data-repeats className="flex">
      <Button look="quiet" icon={Undo2} disabled={!canUndo} onClick={undo}>
        <span className="max-sm:sr-only">Undo</span>
      </Button>
      <Button look="quiet" icon={Redo2} disabled={!canRedo} onClick={redo}>
        <span className="max-sm:sr-only">Redo</span>
      </Button>
    </div>
  );
}
