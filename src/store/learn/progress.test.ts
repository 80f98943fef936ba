import { expect, it } from "vitest";
import { addProgress, finishLesson, recordAnswer, resetProgress, useProgress } from "./progress.ts";

it("adds what was reset to what has been done since, when it is restored", () => {
  recordAnswer("masks", true);
  finishLesson("bits");
  const earlier = useProgress.getState().progress;
  resetProgress();
  expect(useProgress.getState().progress).toMatchObject({ lessons: [], scores: {} });
  recordAnswer("masks", false);
  finishLesson("masks");
  addProgress(earlier);
  expect(useProgress.getState().progress).toMatchObject({
    lessons: ["bits", "masks"],
    scores: { masks: { right: 1, wrong: 1 } },
  });
});
