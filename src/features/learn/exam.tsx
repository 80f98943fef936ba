import { Link, Printer, Timer } from "lucide-react";
import { useEffect, useEffectEvent, useMemo, useRef, useState, type ReactNode } from "react";
import { drawTest } from "../../core/exercises/topics.ts";
import { excerpt } from "../../core/wording.ts";
import { markAnswer } from "./marking/mark-answer.ts";
import { fullPageLink, writeFragment } from "../../store/address-bar.ts";
import { recordAnswer } from "../../store/learn/progress.ts";
import { lastTest, useExamAttempt } from "../../store/learn/exam-attempt.ts";
import { Button } from "../../ui/button.tsx";
import { Select } from "../../ui/fields.tsx";
import { Bar, Hint, Stack } from "../../ui/layout.tsx";
import { Message } from "../../ui/message.tsx";
import { copyText } from "../../ui/transfer.ts";
import { anySeed } from "./any-seed.ts";
import { ExamQuestion } from "./exam-question.tsx";

const MINUTES = [15, 20, 30, 45];

function Clock({ endsAt, onEnd }: { readonly endsAt: number; readonly onEnd: () => void }): ReactNode {
  const [now, setNow] = useState(Date.now);
  const tick = useEffectEvent(() => (Date.now() >= endsAt ? onEnd() : setNow(Date.now())));
  useEffect(() => {
    const timer = setInterval(tick, 250);
    return () => clearInterval(timer);
  }, []);
  const seconds = Math.max(Math.ceil((endsAt - now) / 1000), 0);
  return (
    <span
      role="timer"
      aria-label="Time left"
      className={`flex items-center gap-1.5 font-mono ${seconds < 60 ? "text-reserved" : ""}`}
    >
      <Timer size={14} />
      {Math.floor(seconds / 60)}:{String(seconds % 60).padStart(2, "0")}
    </span>
  );
}

function Paper({ seed, onNew }: { readonly seed: string; readonly onNew: () => void }): ReactNode {
  const questions = useMemo(() => drawTest(seed), [seed]);
  const { attempt, isSaved, change } = useExamAttempt(seed);
  const { answers, endsAt, isFinished } = attempt;
  const result = useRef<HTMLParagraphElement>(null);
  const marks = questions.map((question, index) => {
    const mark = isFinished ? markAnswer(question, answers[index] ?? "") : undefined;
    return mark?.ok === true && mark.value.isRight;
  });

  function finish(): void {
    for (const [index, question] of questions.entries()) {
      const mark = markAnswer(question, answers[index] ?? "");
      if (mark.ok) recordAnswer(question.topic.id, mark.value.isRight);
    }
    change({ isFinished: true });
    scrollTo(0, 0);
    result.current?.focus();
  }

  return (
    <Stack className="print:block">
      {" "}
      <Bar className="print:hidden">
        <p
          ref={result}
          role="status"
          tabIndex={-1}
          className={`min-w-56 grow basis-0 outline-none ${isFinished ? "text-lg font-semibold" : "text-muted"}`}
        >
          {isFinished
            ? `You got ${marks.filter(Boolean).length} of ${questions.length}.`
            : `${questions.length} questions, graded at the end. Use paper, not a calculator.`}
        </p>
        {!isFinished && endsAt === undefined && (
          <Select
            aria-label="Timer"
            value=""
            choices={[
              ["", "No timer"],
              ...MINUTES.map((minutes) => [String(minutes), `${minutes} minutes`] as const),
            ]}
            onValue={(minutes) => change({ endsAt: Date.now() + Number(minutes) * 60_000 })}
          />
        )}
        <Button look="quiet" icon={Printer} onClick={() => print()}>
          Print
        </Button>
        <Button
          look="quiet"
          icon={Link}
          onClick={() =>
            void copyText(fullPageLink(), "Link copied. Everyone who opens it gets these same questions.")
          }
        >
          Copy class link
        </Button>
      </Bar>
      {!isSaved && (
        <Message kind="warning">
          This browser's storage is blocked or full, so your answers last only until the page closes.
        </Message>
      )}
      <p className="hidden print:block">Test {excerpt(seed)}. Name: ______________________________</p>{" "}
      <ol
        aria-label="Questions"
        className="list-decimal divide-y border-t pl-7 marker:text-muted print:divide-y-0"
      >
        {questions.map((question, index) => (
          <ExamQuestion
            key={index}
            question={question}
            answer={answers[index] ?? ""}
            isMarked={isFinished}
            onAnswer={(answer) =>
              change({ answers: questions.map((_, at) => (at === index ? answer : (answers[at] ?? ""))) })
            }
          />
        ))}
      </ol>
      <Bar className="sticky bottom-0 gap-x-3 border-t bg-page py-2 print:hidden">
        {isFinished ? (
          <>
            <Button onClick={() => change({ answers: [], endsAt: undefined, isFinished: false })}>
              Retake test
            </Button>
            <Button look="primary" onClick={onNew}>
              New test
            </Button>
          </>
        ) : (
          <>
            <Hint className="grow">
              {answers.filter((answer) => answer.trim()).length} of {questions.length} answered
            </Hint>
            {endsAt !== undefined && (
              <>
                <Clock endsAt={endsAt} onEnd={finish} />
                <Button small look="quiet" onClick={() => change({ endsAt: undefined })}>
                  Stop the timer
                </Button>
              </>
            )}
            <Button look="primary" onClick={finish}>
              Finish and grade
            </Button>
          </>
        )}
      </Bar>
      <section aria-label="Answers" className="hidden break-before-page print:block">
        <h3 className="mb-2 text-base font-semibold">Answers to test {excerpt(seed)}</h3>
        <ol className="list-decimal space-y-1 pl-7">
          {questions.map(({ answer, steps }, index) => (
            <li key={index} className="break-inside-avoid">
              <b className="font-mono">{answer}</b> <span className="text-xs text-muted">{steps.at(-1)}</span>
            </li>
          ))}
        </ol>
      </section>
    </Stack>
  );
}

export function Exam({ query }: { readonly query: string }): ReactNode {
  const [seed, setSeed] = useState(() => new URLSearchParams(query).get("seed") || (lastTest() ?? anySeed()));
  useEffect(() => writeFragment("learn", `learn/test?${new URLSearchParams({ seed })}`), [seed]);
  return (
    <Paper
      key={seed}
      seed={seed}
      onNew={() => {
        setSeed(anySeed());
        scrollTo(0, 0);
      }}
    />
  );
}
