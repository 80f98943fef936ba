import fc from "fast-check";
import { expect, it } from "vitest";
import { solve } from "../../../test/support/plain-answers.ts";
import { markAnswer } from "./marking/mark-answer.ts";
import { parseCidr } from "../../core/ip/parse-prefix.ts";
import { unwrap } from "../../core/result.ts";
import { drawTest } from "../../core/exercises/exam.ts";
import { LESSON_CHECKS, stepsToFillIn, type Check } from "../../core/exercises/lesson-checks.ts";
import type { Level } from "../../core/exercises/question.ts";
import { Random } from "../../core/exercises/random.ts";
import { drawQuestion, TOPICS } from "../../core/exercises/topics.ts";

it.each(TOPICS)("agrees with an independent calculation: $title", (topic) => {
  fc.assert(
    fc.property(fc.nat(), fc.constantFrom<Level>(1, 2, 3), (index, level) => {
      const question = drawQuestion({ seed: "test", index, level, topic, edition: 2 });
      expect(question.answer).toBe(solve(question.prompt));
      expect(unwrap(markAnswer(question, question.answer)).isRight).toBe(true);
      expect(question.steps.length).toBeGreaterThan(1);
      expect(question.choices ?? [question.answer]).toContain(question.answer);
      for (const [wrong] of question.mistakes) expect(markAnswer(question, wrong).ok).toBe(true);
    }),
    { numRuns: 400 },
  );
});

it.each(Object.entries(LESSON_CHECKS))(
  "ends the lesson %s with typed questions that are right",
  (_, checks) => {
    for (let round = 0; round < 100; round++)
      for (const question of checks.map((check: Check) => check(new Random(String(round))))) {
        expect([question.answer, question.choices]).toEqual([solve(question.prompt), undefined]);
        expect(question.steps.length).toBeGreaterThan(1);
      }
  },
);

it("fills in the steps of the shortcut", () => {
  expect(stepsToFillIn(unwrap(parseCidr("10.20.107.9/19"))).map(({ answer }) => answer)).toEqual([
    "255.255.224.0",
    "3",
    "32",
    "10.20.96.0",
    "10.20.127.255",
  ]);
});

it("sets a test of 20 questions on every topic, some with a dotted mask", () => {
  const tests = ["5", "6", "7"].map((seed) => drawTest(seed));
  for (const questions of tests) {
    expect([questions.length, new Set(questions.map(({ topic }) => topic)).size]).toEqual([
      20,
      TOPICS.length,
    ]);
    for (const { prompt, answer } of questions) expect(answer).toBe(solve(prompt));
  }
  expect(tests.flat().some(({ topic, prompt }) => topic.takesMask && prompt.includes("the mask 255."))).toBe(
    true,
  );
});

it("asks more about a weak topic, but only when given scores", () => {
  const scores = {
    ...Object.fromEntries(TOPICS.map(({ id }) => [id, { right: 9, wrong: 0 }])),
    masks: { right: 0, wrong: 9 },
  };
  const timesAsked = (given?: typeof scores) =>
    Array.from({ length: 1000 }, (_, index) =>
      drawQuestion({ seed: "7", index, level: 1, scores: given }),
    ).filter(({ topic }) => topic.id === "masks").length;
  expect(timesAsked()).toBe(100);
  expect(timesAsked(scores)).toBeGreaterThan(200);
});
