import { useId, useState, type ReactNode } from "react";
import type { Drawn } from "../../core/exercises/topics.ts";
import { markAnswer } from "./marking/mark-answer.ts";
import { TextLink } from "../../ui/button.tsx";
import { TextField } from "../../ui/fields.tsx";
import { Message } from "../../ui/message.tsx";
import { LESSONS } from "./lessons.ts";
import { PLACEHOLDERS, withValues, SolutionSteps } from "./question-parts.tsx";

interface Props {
  readonly question: Drawn;
  readonly answer: string;
  readonly isMarked: boolean;
  readonly onAnswer: (answer: string) => void;
}

function Marking({ question, answer }: Pick<Props, "question" | "answer">): ReactNode {
  const mark = markAnswer(question, answer);
  if (mark.ok && mark.value.isRight)
    return (
      <Message silent kind="success">
        Correct.
      </Message>
    );
  const lesson = LESSONS.find(({ id }) => id === (question.lesson ?? question.topic.lesson));
  return (
    <>
      <Message silent boxed kind="error">
        {answer.trim() === ""
          ? "Not answered."
          : mark.ok
            ? (mark.value.mistake ?? "Incorrect.")
            : mark.error.message}{" "}
        The answer is <b className="font-mono">{question.answer}</b>.
      </Message>
      <SolutionSteps steps={question.steps} />
      <p>
        <TextLink href={`#learn/${lesson?.id}`}>Lesson: {lesson?.title}</TextLink>
      </p>
    </>
  );
}

/** Until the test is marked, it says only when an answer is not the sort of thing asked for. */
export function ExamQuestion({ question, answer, isMarked, onAnswer }: Props): ReactNode {
  const id = useId();
  const [isTyping, setTyping] = useState(false);
  const read = !isMarked && !isTyping && answer.trim() !== "" ? markAnswer(question, answer) : undefined;
  return (
    <li className="break-inside-avoid py-3 pl-1 print:py-2">
      <p id={id} className="text-base print:text-sm">
        {withValues(question.prompt)}
      </p>
      <div className="mt-2 grid grid-cols-1 gap-2">
        {question.choices ? (
          <div role="radiogroup" aria-labelledby={id} className="flex flex-wrap gap-x-5">
            {question.choices.map((choice) => (
              <label key={choice} className="flex h-8 items-center gap-2">
                <input
                  type="radio"
                  name={id}
                  className="size-4 print:hidden"
                  disabled={isMarked && answer !== choice}
                  checked={answer === choice}
                  onChange={() => onAnswer(choice)}
                />
                <span className="hidden size-3 rounded-full border border-ink print:block" />
                {withValues(choice)}
              </label>
            ))}
          </div>
        ) : (
          <>
            <TextField
              aria-labelledby={id}
              placeholder={isMarked ? "" : PLACEHOLDERS[question.kind]}
              readOnly={isMarked}
              className={`print:hidden ${question.kind === "blocks" ? "" : "max-w-96"}`}
              value={answer}
              onValue={onAnswer}
              onFocus={() => setTyping(true)}
              onBlur={() => setTyping(false)}
            />
            <span className="hidden h-6 border-b border-ink print:block" />
          </>
        )}
        <div className="grid grid-cols-1 gap-2 empty:hidden print:hidden">
          {read?.ok === false && <Message kind="warning">{read.error.message}</Message>}
          {isMarked && <Marking question={question} answer={answer} />}
        </div>
      </div>
    </li>
  );
}
