import { temporal, type TemporalState } from "zundo";
import { create, type StoreApi, type UseBoundStore } from "zustand";

const MOST_STEPS = 200;

interface Box<T> {
  readonly value: T;
}

/** One immutable value with undo and redo. */
export interface Undoable<T> {
  readonly use: UseBoundStore<StoreApi<Box<T>>>;
  readonly history: StoreApi<TemporalState<Box<T>>>;
  readonly get: () => T;
  /** Changes in a row from one `control`, such as the letters of a name, are one step. */
  readonly change: (value: T, control?: string) => void;
  /** What comes next is a step of its own. */
  readonly endStep: () => void;
  /** Starts afresh, with nothing to undo. */
  readonly reset: (value: T) => void;
  readonly undo: () => void;
  readonly redo: () => void;
}

export function createUndoable<T>(initial: T): Undoable<T> {
  const use = create<Box<T>>()(
    temporal(() => ({ value: initial }), { limit: MOST_STEPS, equality: (a, b) => a.value === b.value }),
  );
  const { undo, redo, pause, resume, clear } = use.temporal.getState();
  let lastControl: string | undefined;
  const endStep = () => void (lastControl = undefined);
  const thenEndStep = (action: () => void) => () => {
    action();
    endStep();
  };
  return {
    use,
    history: use.temporal,
    get: () => use.getState().value,
    change(value, control) {
      if (control !== undefined && control === lastControl) pause();
      use.setState({ value });
      resume();
      lastControl = control;
    },
    endStep,
    reset(value) {
      use.setState({ value });
      thenEndStep(clear)();
    },
    undo: thenEndStep(undo),
    redo: thenEndStep(redo),
  };
}
