import { Lightbulb } from "lucide-react";
import { useState, type ReactNode } from "react";
import type { Drawn } from "../../core/exercises/topics.ts";
import { formatCidr } from "../../core/ip/format-address.ts";
import { markAnswer, type Mark } from "./marking/mark-answer.ts";
import type { PracticePlace } from "../../store/learn/practice-place-format.ts";
import { recordAnswer } from "../../store/learn/progress.ts";
import { NetworkSum } from "../../ui/bits/step-by-step.tsx";
import { Button, TextLink } from "../../ui/button.tsx";
import { TextField } from "../../ui/fields.tsx";
import { Bar, Hint } from "../../ui/layout.tsx";
import { Message } from "../../ui/message.tsx";
import { PLACEHOLDERS, Prompt, SolutionSteps } from "./question-parts.tsx";

interface Props {
  readonly question: Drawn;
  readonly place: PracticePlace;
  readonly onChange: (part: Partial<PracticePlace>) => void;
  readonly onNext: (wasRight: boolean) => void;
}

/** The page must not move under a finger that may tap again. */
const focusInPlace = (element: HTMLElement | null) => element?.focus({ preventScroll: true });

function markOf(question: Drawn, { stage, typed }: PracticePlace): Mark | undefined {
  if (stage === "open") return undefined;
  const marked = stage === "answered" ? markAnswer(question, typed) : undefined;
  return marked?.ok ? marked.value : { isRight: false };
}

export function QuestionCard({ question, place, onChange, onNext }: Props): ReactNode {
  const { choices, steps, topic, subject, answer } = question;
  const { index: number, typed, hints, stage } = place;
  const [shape, setShape] = useState<string>();
  const mark = markOf(question, place);
  const takesFocus = number > 0;
  const shownSteps = mark && !mark.isRight ? steps : steps.slice(0, hints);

  function check(given: string): void {
    if (mark) return;
    const marked = markAnswer(question, given);
    setShape(marked.ok ? undefined : marked.error.message);
    if (!marked.ok) return;
    recordAnswer(topic.id, marked.value.isRight);
    onChange({ typed: given, stage: "answered" });
  }

  function help(): void {
    if (hints < steps.length - 1) return onChange({ hints: hints + 1 });
    setShape(undefined);
    recordAnswer(topic.id, false);
    onChange({ stage: "revealed" });
  }

  return (
    <form
      aria-label="Question"
      className="grid grid-cols-1 gap-3 rounded-lg border bg-surface p-4"
      onSubmit={(event) => {
        event.preventDefault();
        check(typed);
      }}
    >
      <Hint className="text-xs">
        Question {number + 1} · {topic.title}
      </Hint>
      <Prompt question={question} id="prompt" className="text-lg font-medium" />
      <Bar role="group" aria-labelledby="prompt">
        {choices?.map((choice, index) => (
          <Button
            key={choice}
            autoFocus={takesFocus && index === 0}
            disabled={mark !== undefined}
            className={`min-w-12 ${choice === typed ? "opacity-100! rim-ink" : ""}`}
            onClick={() => check(choice)}
          >
            {choice}
          </Button>
        )) ?? (
          <TextField
            data-main-field
            autoFocus={takesFocus}
            aria-label="Answer"
            aria-describedby="prompt"
            placeholder={PLACEHOLDERS[question.kind]}
            readOnly={mark !== undefined}
            className="grow basis-48"
            value={typed}
            onValue={(value) => {
              onChange({ typed: value });
              setShape(undefined);
            }}
          />
        )}
        {!choices && (
          <Button type="submit" look="primary" disabled={mark !== undefined}>
            Check
          </Button>
        )}
      </Bar>
      <div id="verdict" role="status" className="empty:hidden">
        {shape && (
          <Message silent kind="warning">
            {shape}
          </Message>
        )}
        {mark && (
          <Message silent boxed kind={mark.isRight ? "success" : stage === "revealed" ? "note" : "error"}>
            {mark.isRight ? (
              "Correct."
            ) : (
              <>
                {stage === "answered" && "Incorrect."} {mark.mistake} The answer is{" "}
                <b className="font-mono">{answer}</b>.
              </>
            )}
          </Message>
        )}
      </div>
      <SolutionSteps steps={shownSteps} />
      {mark?.isRight === false && subject && <NetworkSum cidr={subject} />}
      {mark ? (
        <Bar className="gap-x-4">
          {/* After the explanation, where the second click of a double click cannot reach it. */}
          <Button
            ref={focusInPlace}
            look="primary"
            aria-describedby="verdict"
            onClick={() => onNext(mark.isRight)}
          >
            Next question
          </Button>
          <TextLink href={`#learn/${question.lesson ?? topic.lesson}`}>Read the lesson</TextLink>
          {subject && <TextLink href={`#${formatCidr(subject)}`}>See it in the calculator</TextLink>}
        </Bar>
      ) : (
        <Bar key="help" className="-ml-2.5 gap-0!">
          {/* One button for both, so that focus is not lost when the hints run out. */}
          <Button look="quiet" icon={Lightbulb} onClick={help}>
            {hints === 0 ? "Hint" : hints < steps.length - 1 ? "Next hint" : "Show the answer"}
          </Button>
        </Bar>
      )}
    </form>
  );
}
