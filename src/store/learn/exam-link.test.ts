import { expect, it } from "vitest";
import { solve } from "../../../test/support/plain-answers.ts";
import { drawTest, EXAM_TOPICS } from "../../core/exercises/exam.ts";
import { LESSON_CHECKS } from "../../core/exercises/lesson-checks.ts";
import { unwrap } from "../../core/result.ts";
import { attemptKeyOf } from "./exam-attempt.ts";
import { readExamOptions, writeExamQuery, type Exam } from "./exam-link.ts";

const examOf = (query: string, seed = "5"): Exam => ({
  ...unwrap(readExamOptions(new URLSearchParams(query))),
  seed,
});

it.each([
  ["", "seed=5"],
  ["count=20&level=2&topics=", "seed=5"],
  ["count=10", "seed=5&count=10&level=2"],
  ["topics=vlsm,ends,vlsm&level=3", "seed=5&count=20&topics=ends,vlsm&level=3"],
  ["topics=gateway,bits,masks", "seed=5&count=20&topics=binary,masks,same,settings&level=2"],
])("writes the options “%s” in one way", (query, written) => {
  expect(writeExamQuery(examOf(query))).toBe(written);
});

it.each(["count=0", "count=101", "count=1e1", "count=ten", "level=4", "topics=ends,nope"])(
  "refuses %s",
  (query) => {
    expect(readExamOptions(new URLSearchParams(query)).ok).toBe(false);
  },
);

it("saves each test apart, and one without options where it has always been", () => {
  const exams = ["", "count=10", "level=1", "topics=ends", "topics=ends,vlsm"].map((query) => examOf(query));
  const keys = [...exams, examOf("", "5&count=10&level=2")].map(attemptKeyOf);
  expect([keys[0], new Set(keys).size]).toEqual(["subnetry:test:5", 6]);
});

it("shares a test evenly among its topics, without repeats", () => {
  const questions = drawTest("5", examOf("count=12&topics=hosts,binary,vlsm&level=1"));
  expect(questions.map(({ topic }) => topic.id).sort()).toEqual(
    ["binary", "hosts", "vlsm"].flatMap((id) => [id, id, id, id]),
  );
  expect(new Set(questions.map(({ prompt }) => prompt)).size).toBe(12);
});

it("can test every lesson, at every level", () => {
  expect(new Set(EXAM_TOPICS.map(({ lesson }) => lesson))).toEqual(new Set(Object.keys(LESSON_CHECKS)));
  for (const level of [1, 2, 3]) {
    const questions = drawTest(
      "5",
      examOf(`count=100&level=${level}&topics=${EXAM_TOPICS.map(({ id }) => id).join()}`),
    );
    expect(questions).toHaveLength(100);
    for (const { prompt, answer } of questions) expect(answer).toBe(solve(prompt));
  }
});
