import { proxy, type Remote } from "comlink";
import { useEffect, useState } from "react";
import type { Recipe, Step } from "../../formats/links/sets-link.ts";
import { readMax } from "./read-max.ts";
import { Background, messageOf } from "../background.ts";
import { loadFile } from "./list-files.ts";
import { recipeStore } from "./recipe.ts";
import { previousOf } from "./replace-list.ts";
import { useResult } from "./result-state.ts";
import "./saved-steps.ts";
import type { SetsApi } from "./sets-worker.ts";

const background = new Background<SetsApi>(
  () => new Worker(new URL("./sets-worker.ts", import.meta.url), { type: "module" }),
);

/** Work that has taken this long is stopped for a newer edit. Shorter work is waited for, which keeps its lists read. */
const PATIENCE_MS = 1500;
const TYPING_PAUSE_MS = 700;

const withFile = async (step: Step) => ({ ...step, blob: step.file && (await loadFile(step.file.id)) });

/** Half-typed text is not scolded: a new fault waits for this pause, or gives way to the next edit. */
function pauseInTyping(): Promise<void> {
  useResult.setState({ isPausing: true });
  return new Promise((resolve) => {
    const finish = () => {
      clearTimeout(timer);
      unsubscribe();
      useResult.setState({ isPausing: false });
      resolve();
    };
    const timer = setTimeout(finish, TYPING_PAUSE_MS);
    const unsubscribe = recipeStore.use.subscribe(finish);
  });
}

let startedAt = 0;

/** Works until the result is that of the current steps. A result that an edit has overtaken is never shown. */
export async function refresh(): Promise<void> {
  if (useResult.getState().isBusy) {
    const overtaken = startedAt;
    setTimeout(
      () => useResult.getState().isBusy && startedAt === overtaken && background.cancel(),
      overtaken + PATIENCE_MS - performance.now(),
    );
    return;
  }
  useResult.setState({ isBusy: true, progress: undefined, stopped: undefined });
  for (let recipe: Recipe | undefined; recipe !== recipeStore.get();) {
    recipe = recipeStore.get();
    startedAt = performance.now();
    try {
      const steps = await Promise.all(
        recipe.steps.map(async (step) => {
          const previous = previousOf(step);
          return { ...(await withFile(step)), previous: previous && (await withFile(previous)) };
        }),
      );
      const most = readMax(recipe.max);
      const onProgress = proxy((progress: number) => useResult.setState({ progress }));
      const summary = await background.call((api) =>
        api.evaluate(steps, most.ok ? most.value : undefined, onProgress),
      );
      if (!summary.isComplete && useResult.getState().summary?.isComplete && recipe === recipeStore.get())
        await pauseInTyping();
      if (recipe === recipeStore.get()) useResult.setState({ summary });
    } catch (error) {
      if (recipe === recipeStore.get()) useResult.setState({ stopped: messageOf(error) });
    }
  }
  useResult.setState({ isBusy: false });
}

export function cancel(): void {
  background.cancel();
}

export function ask<T>(question: (api: Remote<SetsApi>) => Promise<T>): Promise<T> {
  return background.call(question);
}

/** The answer to a question about the result, asked again whenever that changes. Keep the question's identity stable. */
export function useAnswer<T>(question: ((api: Remote<SetsApi>) => Promise<T>) | undefined): T | undefined {
  const summary = useResult((state) => (state.stopped ? undefined : state.summary));
  const [answered, setAnswered] = useState<{ question: unknown; answer: T }>();
  useEffect(() => {
    let isWanted = true;
    // A question fails only when the worker is stopped, and the page says that already.
    if (question && summary)
      ask(question).then(
        (answer) => isWanted && setAnswered({ question, answer }),
        () => undefined,
      );
    return () => void (isWanted = false);
  }, [question, summary]);
  return answered?.question === question ? answered?.answer : undefined;
}

recipeStore.use.subscribe(() => void refresh());
void refresh();
