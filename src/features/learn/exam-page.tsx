import { useEffect, useState, type ReactNode } from "react";
import { mapResult, type Result } from "../../core/result.ts";
import { writeFragment } from "../../store/address-bar.ts";
import { lastExamQuery } from "../../store/learn/exam-attempt.ts";
import { readExamOptions, writeExamQuery, type Exam } from "../../store/learn/exam-link.ts";
import { LinkButton } from "../../ui/button.tsx";
import { Message } from "../../ui/message.tsx";
import { anySeed } from "./any-seed.ts";
import { ExamPaper } from "./exam.tsx";

function examOf(query: string): Result<Exam> {
  const given = query ? new URLSearchParams(query) : lastExamQuery();
  return mapResult(readExamOptions(given), (options) => ({
    ...options,
    seed: given.get("seed") || anySeed(),
  }));
}

/** The test that a link names, or else the last one. */
export function ExamPage({ query }: { readonly query: string }): ReactNode {
  const [exam] = useState(() => examOf(query));
  useEffect(() => {
    if (exam.ok) writeFragment("learn", `learn/test?${writeExamQuery(exam.value)}`);
  }, [exam]);
  return exam.ok ? (
    <ExamPaper exam={exam.value} />
  ) : (
    <Message
      kind="error"
      boxed
      actions={
        <LinkButton small href="#learn/test?seed=">
          New test
        </LinkButton>
      }
    >
      This link cannot be opened. {exam.error.message}
    </Message>
  );
}
