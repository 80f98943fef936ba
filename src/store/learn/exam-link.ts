import {
  EXAM_TOPICS,
  isStandard,
  MOST_QUESTIONS,
  STANDARD_EXAM,
  type ExamOptions,
} from "../../core/exercises/exam.ts";
import type { Level } from "../../core/exercises/question.ts";
import type { Topic } from "../../core/exercises/topics.ts";
import { fail, ok, type Result } from "../../core/result.ts";
import { excerpt } from "../../core/wording.ts";

/** All that decides the questions of a test. */
export interface Exam extends ExamOptions {
  readonly seed: string;
}

/** An id is a topic's, or else a lesson's. */
function topicsCalled(id: string): Topic[] {
  const topic = EXAM_TOPICS.find((own) => own.id === id);
  return topic ? [topic] : EXAM_TOPICS.filter(({ lesson }) => lesson === id);
}

export function readQuestionCount(text: string): Result<number> {
  const count = Number(text);
  return /^\d+$/.test(text.trim()) && count >= 1 && count <= MOST_QUESTIONS
    ? ok(count)
    : fail("bad-count", `A test has 1 to ${MOST_QUESTIONS} questions.`);
}

/** A faulty option gives no test, since any other would not be the one that was set. */
export function readExamOptions(query: URLSearchParams): Result<ExamOptions> {
  const count = readQuestionCount(query.get("count") || String(STANDARD_EXAM.count));
  if (!count.ok) return count;
  const level = query.get("level") || String(STANDARD_EXAM.level);
  if (!/^[123]$/.test(level)) return fail("bad-level", `The level is 1, 2 or 3, not “${excerpt(level)}”.`);
  const ids = query
    .getAll("topics")
    .flatMap((list) => list.split(/[, ]/))
    .filter(Boolean);
  const unknown = ids.find((id) => topicsCalled(id).length === 0);
  if (unknown) return fail("unknown-topic", `There is no topic or lesson called “${excerpt(unknown)}”.`);
  const chosen = new Set(ids.flatMap(topicsCalled));
  return ok({
    count: count.value,
    topics: EXAM_TOPICS.filter((topic) => chosen.has(topic)),
    level: Number(level) as Level,
  });
}

/** Equal tests have equal queries. */
export function writeExamQuery(exam: Exam): string {
  const seed = String(new URLSearchParams({ seed: exam.seed }));
  const topics = exam.topics.map(({ id }) => id).join(",");
  return isStandard(exam)
    ? seed
    : `${seed}&count=${exam.count}${topics && `&topics=${topics}`}&level=${exam.level}`;
}
