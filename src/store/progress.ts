import { create } from "zustand";
import { fail, ok, type Result } from "../core/result.ts";
import { NO_PROGRESS, readProgress, type Progress } from "../formats/saved-progress.ts";

const KEY = "subnetry:progress";
const NOT_SAVED = fail(
  "storage",
  "This browser's storage is blocked or full, so progress lasts only until the page closes.",
);

function load(): Result<Progress> {
  try {
    const text = localStorage.getItem(KEY);
    return text === null ? ok(NO_PROGRESS) : readProgress(text);
  } catch {
    return NOT_SAVED;
  }
}

const atStart = load();

export const useProgress = create<{ readonly progress: Progress; readonly problem?: string }>(() =>
  atStart.ok ? { progress: atStart.value } : { progress: NO_PROGRESS, problem: atStart.error.message },
);

export function setProgress(progress: Progress): void {
  try {
    localStorage.setItem(KEY, JSON.stringify(progress));
    useProgress.setState({ progress, problem: undefined });
  } catch {
    useProgress.setState({ progress, problem: NOT_SAVED.error.message });
  }
}

/** Starts from what is stored, which another tab may have added to. What cannot be read is not written over. */
function update(change: (progress: Progress) => Partial<Progress>): void {
  const { progress: shown, problem } = useProgress.getState();
  const stored = load();
  const progress = stored.ok && !problem ? stored.value : shown;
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
