import { Copy, Link, Printer, SlidersHorizontal, TimerOff } from "lucide-react";
import { useEffect, useMemo, useRef, useState, type ReactNode } from "react";
import { flushSync } from "react-dom";
import { drawTest, type ExamOptions } from "../../core/exercises/exam.ts";
import { listOf, plural } from "../../core/wording.ts";
import { fullPageLink, goTo, resultAsText } from "../../store/address-bar.ts";
import { NEW_ATTEMPT, type ExamAttempt } from "../../store/learn/exam-attempt-format.ts";
import { useExamAttempt } from "../../store/learn/exam-attempt.ts";
import { writeExamQuery, type Exam } from "../../store/learn/exam-link.ts";
import { recordAnswer } from "../../store/learn/progress.ts";
import { restart, restoreInLearn } from "../../store/learn/restarts.ts";
import { Button } from "../../ui/button.tsx";
import { Dialog } from "../../ui/dialog.tsx";
import { Select } from "../../ui/fields.tsx";
import { Bar, Hint, Stack } from "../../ui/layout.tsx";
import { Message } from "../../ui/message.tsx";
import { offerRestore } from "../../ui/recently-deleted.tsx";
import { copyText } from "../../ui/transfer.ts";
import { anySeed } from "./any-seed.ts";
import { Clock } from "./exam-clock.tsx";
import { ExamOptionsDialog } from "./exam-options-dialog.tsx";
import { ExamQuestion } from "./exam-question.tsx";
import { gradeAnswers, resultsAsText, scoreOf, titleOf } from "./exam-results.ts";

const MINUTES = [5, 10, 15, 20, 30, 45, 60];

/** As a link would, so that Back returns to this test. */
function openNewExam(options: ExamOptions): void {
  goTo(`learn/test?${writeExamQuery({ ...options, seed: anySeed() })}`);
}

export function ExamPaper({ exam }: { readonly exam: Exam }): ReactNode {
  const questions = useMemo(() => drawTest(exam.seed, exam), [exam]);
  const { key, value: attempt, isSaved, update } = useExamAttempt(exam);
  const { answers, endsAt, isFinished } = attempt;
  const graded = useMemo(() => gradeAnswers(questions, answers), [questions, answers]);
  const unreadable = graded.flatMap(({ verdict }, index) =>
    verdict === "unreadable" ? String(index + 1) : [],
  );
  const [dialog, setDialog] = useState<"options" | "unreadable">();
  const result = useRef<HTMLParagraphElement>(null);

  useEffect(() => {
    if (!isFinished) return;
    resultAsText.learn = () => Promise.resolve(resultsAsText(exam, graded, fullPageLink()));
    return () => void delete resultAsText.learn;
  }, [exam, graded, isFinished]);

  /** Another tab may have finished the test. */
  function whileOpen(change: (latest: ExamAttempt) => Partial<ExamAttempt>): void {
    update((latest) => (latest.isFinished ? latest : { ...latest, ...change(latest) }));
  }

  function finish(): void {
    flushSync(() => setDialog(undefined));
    whileOpen((latest) => {
      for (const { question, verdict } of gradeAnswers(questions, latest.answers))
        if (verdict === "right" || verdict === "wrong") recordAnswer(question.topic.id, verdict === "right");
      return { isFinished: true };
    });
    scrollTo(0, 0);
    result.current?.focus();
  }

  function fixAnswers(): void {
    flushSync(() => setDialog(undefined));
    document.querySelector<HTMLElement>("[data-unreadable]")?.focus();
  }

  function retake(): void {
    const where = { label: titleOf(exam), key, link: `learn/test?${writeExamQuery(exam)}` };
    const earlier = restart(where, () => update(() => NEW_ATTEMPT));
    result.current?.focus();
    offerRestore("Your answers were cleared.", earlier, restoreInLearn);
  }

  return (
    <Stack className="print:block">
      <Bar className="print:hidden">
        <p
          ref={result}
          role="status"
          tabIndex={-1}
          className={`grow outline-none ${isFinished ? "text-lg font-semibold" : "min-w-56 basis-0 text-muted"}`}
        >
          {isFinished
            ? `You got ${scoreOf(graded)}.`
            : `${plural(questions.length, "question")}, graded at the end. Use paper, not a calculator.`}
        </p>
        <Bar className="gap-x-1! gap-y-0!">
          {isFinished ? (
            <Button
              look="quiet"
              icon={Copy}
              onClick={() =>
                void copyText(
                  resultsAsText(exam, graded, fullPageLink()).plain,
                  "Copied your answers and grade",
                )
              }
            >
              Copy results
            </Button>
          ) : (
            endsAt === undefined && (
              <Select
                aria-label="Timer"
                value=""
                choices={[
                  ["", "No timer"],
                  ...MINUTES.map((minutes) => [String(minutes), `${minutes} minutes`] as const),
                ]}
                onValue={(minutes) => whileOpen(() => ({ endsAt: Date.now() + Number(minutes) * 60_000 }))}
              />
            )
          )}
          <Button look="quiet" icon={Printer} onClick={() => print()}>
            Print
          </Button>
          <Button look="quiet" icon={SlidersHorizontal} onClick={() => setDialog("options")}>
            Customise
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
      </Bar>
      {/* Not where “Finish and grade” was, so that a second tap there erases nothing. */}
      {isFinished && (
        <Bar className="print:hidden">
          <Button look="primary" onClick={() => openNewExam(exam)}>
            New test
          </Button>
          <Button onClick={retake}>Retake test</Button>
        </Bar>
      )}
      {!isSaved && (
        <Message kind="warning">
          This browser's storage is blocked or full, so your answers last only until the page closes.
        </Message>
      )}
      <div className="hidden pb-2 print:block">
        <h2 className="text-base font-semibold">{titleOf(exam)}</h2>
        <p className="mt-3 flex justify-between">
          Name: ______________________________
          {isFinished && <b className="text-base">Grade: {scoreOf(graded)}</b>}
        </p>
      </div>
      <ol
        aria-label="Questions"
        className="list-decimal divide-y border-t pl-8 marker:text-muted print:divide-y-0"
      >
        {graded.map((own, index) => (
          <ExamQuestion
            key={index}
            graded={own}
            isMarked={isFinished}
            onAnswer={(answer) =>
              whileOpen((latest) => ({
                answers: questions.map((_, at) => (at === index ? answer : (latest.answers[at] ?? ""))),
              }))
            }
          />
        ))}
      </ol>
      {!isFinished && (
        <>
          <Bar
            data-bottom-bar
            className="bottom-0 flex-nowrap! border-t bg-page py-2 print:hidden [@media(height>=30rem)]:sticky"
          >
            <Hint className="grow">
              {graded.filter(({ verdict }) => verdict !== "blank").length} of {questions.length}
              <span className={endsAt === undefined ? "" : "max-sm:sr-only"}> answered</span>
            </Hint>
            {endsAt !== undefined && (
              <>
                <Clock endsAt={endsAt} onEnd={finish} />
                <Button
                  look="quiet"
                  icon={TimerOff}
                  aria-label="Stop the timer"
                  onClick={() => whileOpen(() => ({ endsAt: undefined }))}
                />
              </>
            )}
            <Button
              look="primary"
              onClick={() => (unreadable.length > 0 ? setDialog("unreadable") : finish())}
            >
              Finish and grade
            </Button>
          </Bar>
          <section aria-label="Answers" className="hidden break-before-page print:block">
            <h3 className="mb-2 text-base font-semibold">Answers: {titleOf(exam)}</h3>
            <ol className="list-decimal space-y-1 pl-8">
              {questions.map(({ answer, steps }, index) => (
                <li key={index} className="break-inside-avoid">
                  <b className="font-mono">{answer}</b>{" "}
                  <span className="text-xs text-muted">{steps.at(-1)}</span>
                </li>
              ))}
            </ol>
          </section>
        </>
      )}
      {dialog === "options" && (
        <ExamOptionsDialog options={exam} onChoose={openNewExam} onClose={() => setDialog(undefined)} />
      )}
      {dialog === "unreadable" && (
        <Dialog
          title={`${plural(unreadable.length, "answer")} cannot be read`}
          onClose={() => setDialog(undefined)}
          actions={
            <>
              <Button onClick={finish}>Grade anyway</Button>
              <Button data-autofocus look="primary" onClick={fixAnswers}>
                Go to question {unreadable[0]}
              </Button>
            </>
          }
        >
          <p>
            See the example under {unreadable.length > 1 ? "questions" : "question"} {listOf(unreadable, 10)}.
            Fixing an answer costs nothing; one that cannot be read earns no mark.
          </p>
        </Dialog>
      )}
    </Stack>
  );
}
