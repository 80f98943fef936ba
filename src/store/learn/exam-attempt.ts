import { isStandard } from "../../core/exercises/exam.ts";
import { browserStorage } from "../saving/safe-storage.ts";
import { ATTEMPT_SCHEMA, NEW_ATTEMPT, type ExamAttempt } from "./exam-attempt-format.ts";
import { writeExamQuery, type Exam } from "./exam-link.ts";
import { useSaved, type Saved } from "./use-saved.ts";

const LAST_QUERY_KEY = "subnetry:last-test-link";
/** Written by earlier versions. */
const LAST_SEED_KEY = "subnetry:last-test";

/** Answers are saved by their place, so they belong to the options as much as to the seed. */
export const attemptKeyOf = (exam: Exam): string =>
  isStandard(exam) ? `subnetry:test:${exam.seed}` : `subnetry:custom-test:${writeExamQuery(exam)}`;

/** The query of the test that was last worked on. */
export const lastExamQuery = (): URLSearchParams =>
  new URLSearchParams(
    browserStorage.read(LAST_QUERY_KEY) ?? { seed: browserStorage.read(LAST_SEED_KEY) ?? "" },
  );

export function useExamAttempt(exam: Exam): Saved<ExamAttempt> {
  const saved = useSaved<ExamAttempt>(browserStorage, attemptKeyOf(exam), ATTEMPT_SCHEMA, () => NEW_ATTEMPT);
  return {
    ...saved,
    update(change) {
      browserStorage.write(LAST_QUERY_KEY, writeExamQuery(exam));
      saved.update(change);
    },
  };
}
