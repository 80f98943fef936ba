import { create } from "zustand";
import { ok, type Result } from "../../core/result.ts";
import { combinedProgress, NO_PROGRESS, readProgress, type Progress } from "./progress-format.ts";
import { browserStorage } from "../saving/safe-storage.ts";

export const PROGRESS_KEY = "subnetry:progress";
export const NOT_SAVED =
  "This browser's storage is blocked or full, so progress lasts only until the page closes.";

function load(): Result<Progress> {
  const text = browserStorage.read(PROGRESS_KEY);
  return text === undefined ? ok(NO_PROGRESS) : readProgress(text);
}

const atStart = load();

export const useProgress = create<{ readonly progress: Progress; readonly problem?: string }>(() =>
  atStart.ok
    ? { progress: atStart.value, problem: browserStorage.check().ok ? undefined : NOT_SAVED }
    : { progress: NO_PROGRESS, problem: atStart.error.message },
);

let shownText = browserStorage.read(PROGRESS_KEY);
browserStorage.subscribe(() => {
  const text = browserStorage.read(PROGRESS_KEY);
  const stored = text === shownText ? undefined : load();
  shownText = text;
  if (stored?.ok) useProgress.setState({ progress: stored.value });
});

function setProgress(progress: Progress): void {
  useProgress.setState({
    progress,
    problem: browserStorage.write(PROGRESS_KEY, JSON.stringify(progress)).ok ? undefined : NOT_SAVED,
  });
}

/** Starts from what is stored, which another tab may have added to. What cannot be read is not written over. */
function update(change: (progress: Progress) => Partial<Progress>): void {
  const stored = load();
  const progress = stored.ok ? stored.value : useProgress.getState().progress;
  if (stored.ok) setProgress({ ...progress, ...change(progress) });
  else
    useProgress.setState({ progress: { ...progress, ...change(progress) }, problem: stored.error.message });
}

export function finishLesson(id: string): void {
  update(({ lessons }) => ({ lessons: [...new Set([...lessons, id])] }));
}

export function recordAnswer(topic: string, isRight: boolean): void {
  update(({ scores }) => {
    const { right, wrong } = scores[topic] ?? { right: 0, wrong: 0 };
    return {
      scores: { ...scores, [topic]: { right: right + Number(isRight), wrong: wrong + Number(!isRight) } },
    };
  });
}

export function resetProgress(): void {
  setProgress(NO_PROGRESS);
}

export function addProgress(earlier: Progress): void {
  update((since) => combinedProgress(earlier, since));
}
