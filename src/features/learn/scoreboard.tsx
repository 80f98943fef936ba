import type { ReactNode } from "react";
import { TOPICS } from "../../core/exercises/topics.ts";
import { PROGRESS_KEY, resetProgress, useProgress } from "../../store/learn/progress.ts";
import { restart, restoreInLearn } from "../../store/learn/restarts.ts";
import { Button } from "../../ui/button.tsx";
import { Bar, Heading, Stack } from "../../ui/layout.tsx";
import { Message } from "../../ui/message.tsx";
import { Meter } from "../../ui/meter.tsx";
import { offerRestore } from "../../ui/recently-deleted.tsx";

export function Scoreboard(): ReactNode {
  const { progress, problem } = useProgress();
  function reset(): void {
    const earlier = restart({ label: "Progress", key: PROGRESS_KEY }, resetProgress);
    offerRestore("Progress was reset.", earlier, restoreInLearn);
  }
  return (
    <Stack role="region" aria-label="Your progress" className="mt-2 gap-y-1">
      <Bar>
        <Heading className="grow">Your progress</Heading>
        <Button look="quiet" onClick={reset}>
          Reset progress
        </Button>
      </Bar>
      {problem && <Message kind="warning">{problem}</Message>}
      <ul className="grid grid-cols-1 gap-x-8 sm:grid-cols-2">
        {TOPICS.map(({ id, title }) => {
          const { right, wrong } = progress.scores[id] ?? { right: 0, wrong: 0 };
          return (
            <li key={id} className="flex items-center gap-3 border-t py-1.5">
              <span className="grow">{title}</span>
              <span className="text-muted">
                {right + wrong === 0 ? "Not tried" : `${right} of ${right + wrong}`}
              </span>
              <Meter share={right / Math.max(right + wrong, 1)} />
            </li>
          );
        })}
      </ul>
    </Stack>
  );
}
