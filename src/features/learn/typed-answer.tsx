import { Check } from "lucide-react";
import { useId, useState, type ReactNode } from "react";
import type { Question } from "../../core/exercises/question.ts";
import type { Result } from "../../core/result.ts";
import { markAnswer, type Mark } from "./marking/mark-answer.ts";
import { Button } from "../../ui/button.tsx";
import { TextField } from "../../ui/fields.tsx";
import { Bar } from "../../ui/layout.tsx";
import { Message } from "../../ui/message.tsx";
import { PLACEHOLDERS, Prompt, withValues, SolutionSteps } from "./question-parts.tsx";

interface Props {
  readonly question: Question;
  /** One step of several, with its words beside its field. */
  readonly isStep?: boolean;
  /** Not called once the solution steps has given the answer away. */
  readonly onRight?: () => void;
  readonly onAnother?: () => void;
}

/** A question in a lesson. The first wrong answer gets a hint, and the second the solution steps. */
export function TypedAnswer({ question, isStep, onRight, onAnother }: Props): ReactNode {
  const [text, setText] = useState("");
  const [marked, setMarked] = useState<Result<Mark>>();
  const [misses, setMisses] = useState(0);
  const promptId = useId();
  const mark = marked?.ok ? marked.value : undefined;
  const isShown = misses > 1;

  function submit(): void {
    const result = markAnswer(question, text);
    setMarked(result);
    if (result.ok && !result.value.isRight) setMisses(misses + 1);
    else if (result.ok && !isShown) onRight?.();
  }

  return (
    <form
      aria-labelledby={promptId}
      className={`grid grid-cols-1 gap-2 text-sm ${isStep ? "items-center gap-x-4 sm:grid-cols-[minmax(0,1fr)_20rem]" : ""}`}
      onSubmit={(event) => {
        event.preventDefault();
        submit();
      }}
    >
      <Prompt question={question} id={promptId} className={isStep ? "" : "text-base font-medium"} />
      <Bar className="flex-nowrap!">
        <TextField
          aria-label={isStep ? question.prompt : "Answer"}
          aria-describedby={isStep ? undefined : promptId}
          placeholder={PLACEHOLDERS[question.kind]}
          className={`w-0 grow ${question.kind === "blocks" ? "" : "max-w-96"}`}
          value={text}
          onValue={(value) => {
            setText(value);
            setMarked(undefined);
          }}
        />
        <Button
          type="submit"
          look={isStep || mark?.isRight ? "plain" : "primary"}
          icon={mark?.isRight ? Check : undefined}
          className={`w-20 ${mark?.isRight ? "text-host" : ""}`}
        >
          {mark?.isRight ? "Right" : "Check"}
        </Button>
      </Bar>
      <div role="status" className="col-span-full grid gap-2 empty:hidden">
        {marked?.ok === false && (
          <Message silent kind="warning">
            {marked.error.message}
          </Message>
        )}
        {mark?.isRight && (
          <p className={isStep ? "sr-only" : "text-host"}>
            Correct.{isShown && !isStep && " Now try other numbers, without the steps."}
          </p>
        )}
        {mark?.isRight === false && (
          <Message silent kind="error">
            Incorrect. {mark.mistake}
          </Message>
        )}
        {misses === 1 && !mark?.isRight && (
          <Message silent kind="note">
            Hint: {withValues(question.steps[0] ?? "")}
          </Message>
        )}
        {isShown && <SolutionSteps steps={question.steps} />}
      </div>
      {onAnother && (isShown || mark?.isRight) && (
        <Button className="w-fit" onClick={onAnother}>
          Try other numbers
        </Button>
      )}
    </form>
  );
}
