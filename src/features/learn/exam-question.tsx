import { useEffect, useId, useState, type ReactNode } from "react";
import { TextLink } from "../../ui/button.tsx";
import { TextField } from "../../ui/fields.tsx";
import { Stack } from "../../ui/layout.tsx";
import { Message } from "../../ui/message.tsx";
import { VERDICTS, type GradedAnswer } from "./exam-results.ts";
import { LESSONS } from "./lessons.ts";
import { PLACEHOLDERS, Prompt, withValues, SolutionSteps } from "./question-parts.tsx";

interface Props {
  readonly graded: GradedAnswer;
  readonly isMarked: boolean;
  readonly onAnswer: (answer: string) => void;
}

function Marking({ graded: { question, verdict, note } }: Pick<Props, "graded">): ReactNode {
  if (verdict === "right")
    return (
      <Message silent kind="success">
        {VERDICTS.right}
      </Message>
    );
  const lesson = LESSONS.find(({ id }) => id === (question.lesson ?? question.topic.lesson));
  return (
    <>
      <div className="print:*:bg-[transparent] print:*:p-0">
        <Message silent boxed kind="error">
          {VERDICTS[verdict]} {verdict === "wrong" && note} The answer is{" "}
          <b className="font-mono">{question.answer}</b>.
        </Message>
      </div>
      <Stack className="gap-2! print:hidden">
        <SolutionSteps steps={question.steps} />
        <p>
          <TextLink href={`#learn/${lesson?.id}`}>Lesson: {lesson?.title}</TextLink>
        </p>
      </Stack>
    </>
  );
}

/** Long enough for the click that left a field to land before a message moves the page. */
const CLICK_TIME = 400;

function AnswerField({
  graded,
  isMarked,
  onAnswer,
  promptId,
}: Props & { readonly promptId: string }): ReactNode {
  const { question, typed, verdict, note } = graded;
  const [hasFocus, setFocus] = useState(false);
  // Half-typed text is not scolded, but the example stays while the answer is being fixed.
  const [wasLeft, setLeft] = useState(true);
  const isUnreadable = verdict === "unreadable" && !isMarked;
  if (hasFocus && wasLeft && !isUnreadable) setLeft(false);
  useEffect(() => {
    if (hasFocus) return;
    const timer = setTimeout(() => setLeft(true), CLICK_TIME);
    return () => clearTimeout(timer);
  }, [hasFocus]);
  const isWarned = isUnreadable && wasLeft;
  return (
    <>
      <TextField
        aria-labelledby={promptId}
        aria-describedby={isWarned ? `${promptId}-shape` : undefined}
        data-unreadable={isUnreadable || undefined}
        placeholder={isMarked ? "" : PLACEHOLDERS[question.kind]}
        readOnly={isMarked}
        className={`print:hidden ${question.kind === "blocks" ? "" : "max-w-96"}`}
        value={typed}
        onValue={onAnswer}
        onFocus={() => setFocus(true)}
        onBlur={() => setFocus(false)}
        onKeyDown={({ key }) => key === "Enter" && setLeft(true)}
      />
      <p
        className={`hidden font-mono wrap-anywhere print:block ${isMarked ? "empty:hidden" : "h-6 border-b border-ink"}`}
      >
        {isMarked && typed}
      </p>
      {isWarned && (
        <div id={`${promptId}-shape`} className="print:hidden">
          <Message kind="warning">{note}</Message>
        </div>
      )}
    </>
  );
}

/** Until the test is marked, it says only when an answer is not the sort of thing asked for, and prints blank. */
export function ExamQuestion(props: Props): ReactNode {
  const { graded, isMarked, onAnswer } = props;
  const { question, typed } = graded;
  const id = useId();
  return (
    <li className="break-inside-avoid py-3 pl-1 print:py-2">
      <Stack className="gap-2! print:gap-1!">
        <Prompt question={question} id={id} className="text-base print:text-sm" />
        {question.choices ? (
          <div role="radiogroup" aria-labelledby={id} className="flex flex-wrap gap-x-5">
            {question.choices.map((choice) => (
              <label key={choice} className="flex h-8 items-center gap-2 print:h-6">
                <input
                  type="radio"
                  name={id}
                  className="size-4 print:hidden"
                  disabled={isMarked && typed !== choice}
                  checked={typed === choice}
                  onChange={() => onAnswer(choice)}
                />
                {/* Filled by its border, since browsers do not print backgrounds. */}
                <span
                  className={`hidden size-3 rounded-full border-ink print:block ${isMarked && typed === choice ? "border-6" : "border"}`}
                />
                {withValues(choice)}
              </label>
            ))}
          </div>
        ) : (
          <AnswerField {...props} promptId={id} />
        )}
        {isMarked && <Marking graded={graded} />}
      </Stack>
    </li>
  );
}
