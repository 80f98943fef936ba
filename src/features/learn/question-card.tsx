import { Lightbulb } from "lucide-react";
import { useState, type ReactNode } from "react";
import type { Drawn } from "../../core/exercises/topics.ts";
import { formatCidr } from "../../core/ip/format-address.ts";
import type { Result } from "../../core/result.ts";
import { markAnswer, type Mark } from "./marking/mark-answer.ts";
import { recordAnswer } from "../../store/learn/progress.ts";
import { NetworkSum } from "../../ui/bits/step-by-step.tsx";
import { Button, TextLink } from "../../ui/button.tsx";
import { TextField } from "../../ui/fields.tsx";
import { Bar, Hint } from "../../ui/layout.tsx";
import { Message } from "../../ui/message.tsx";
import { PLACEHOLDERS, withValues, SolutionSteps } from "./question-parts.tsx";

interface Props {
  readonly question: Drawn;
  readonly number: number;
  /** Focus starts in it, as it should for every question after the first. */
  readonly takesFocus: boolean;
  readonly onNext: (wasRight: boolean) => void;
}

export function QuestionCard({ question, number, takesFocus, onNext }: Props): ReactNode {
  const { prompt, choices, steps, topic, subject, answer } = question;
  const [text, setText] = useState("");
  const [hints, setHints] = useState(0);
  const [marked, setMarked] = useState<Result<Mark> & { gaveUp?: boolean }>();
  const mark = marked?.ok ? marked.value : undefined;
  const shownSteps = mark && !mark.isRight ? steps : steps.slice(0, hints);

  function submit(given: string | undefined): void {
    if (mark) return onNext(mark.isRight);
    const result =
      given === undefined
        ? ({ ok: true, value: { isRight: false }, gaveUp: true } as const)
        : markAnswer(question, given);
    setText(given ?? text);
    setMarked(result);
    if (result.ok) recordAnswer(topic.id, result.value.isRight);
  }

  return (
    <form
      aria-label="Question"
      className="grid grid-cols-1 gap-3 rounded-lg border bg-surface p-4"
      onSubmit={(event) => {
        event.preventDefault();
        submit(text);
      }}
    >
      <Hint className="text-xs">
        Question {number} · {topic.title}
      </Hint>
      <p id="prompt" className="text-lg font-medium">
        {withValues(prompt)}
      </p>
      <Bar role="group" aria-labelledby="prompt">
        {choices?.map((choice, index) => (
          <Button
            key={choice}
            autoFocus={takesFocus && index === 0}
            disabled={mark !== undefined}
            className={`min-w-12 ${choice === text ? "opacity-100! rim-ink" : ""}`}
            onClick={() => submit(choice)}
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
            value={text}
            onValue={(value) => {
              setText(value);
              setMarked(undefined);
            }}
          />
        )}
        {mark ? (
          <Button key="next" autoFocus type="submit" look="primary" aria-describedby="verdict">
            Next question
          </Button>
        ) : (
          !choices && (
            <Button type="submit" look="primary">
              Check
            </Button>
          )
        )}
      </Bar>
      <div id="verdict" role="status" className="empty:hidden">
        {marked?.ok === false && (
          <Message silent kind="warning">
            {marked.error.message}
          </Message>
        )}
        {mark && (
          <Message silent boxed kind={mark.isRight ? "success" : marked?.gaveUp ? "note" : "error"}>
            {mark.isRight ? (
              "Correct."
            ) : (
              <>
                {!marked?.gaveUp && "Incorrect."} {mark.mistake} The answer is{" "}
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
          <TextLink href={`#learn/${question.lesson ?? topic.lesson}`}>Read the lesson</TextLink>
          {subject && <TextLink href={`#${formatCidr(subject)}`}>See it in the calculator</TextLink>}
        </Bar>
      ) : (
        <Bar className="-ml-2.5 gap-0!">
          {/* One button for both, so that focus is not lost when the hints run out. */}
          <Button
            look="quiet"
            icon={Lightbulb}
            onClick={() => (hints < steps.length - 1 ? setHints(hints + 1) : submit(undefined))}
          >
            {hints === 0 ? "Hint" : hints < steps.length - 1 ? "Next hint" : "Show the answer"}
          </Button>
        </Bar>
      )}
    </form>
  );
}
