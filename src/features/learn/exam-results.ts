import { isStandard } from "../../core/exercises/exam.ts";
import type { Drawn } from "../../core/exercises/topics.ts";
import { excerpt, listOf, plural, printable } from "../../core/wording.ts";
import { escapeMarkdown } from "../../formats/export/markdown-cells.ts";
import { markdownTable, type SharedText } from "../../formats/export/text-table.ts";
import type { Exam } from "../../store/learn/exam-link.ts";
import { markAnswer } from "./marking/mark-answer.ts";

export interface GradedAnswer {
  readonly question: Drawn;
  readonly typed: string;
  readonly verdict: "right" | "wrong" | "blank" | "unreadable";
  /** The mistake, or the shape that was expected. */
  readonly note?: string;
}

export const VERDICTS: Readonly<Record<GradedAnswer["verdict"], string>> = {
  right: "Correct.",
  wrong: "Incorrect.",
  blank: "Not answered.",
  unreadable: "Could not be read.",
};

export function gradeAnswers(questions: readonly Drawn[], answers: readonly string[]): GradedAnswer[] {
  return questions.map((question, index) => {
    const typed = answers[index] ?? "";
    if (typed.trim() === "") return { question, typed, verdict: "blank" };
    const mark = markAnswer(question, typed);
    return mark.ok
      ? { question, typed, verdict: mark.value.isRight ? "right" : "wrong", note: mark.value.mistake }
      : { question, typed, verdict: "unreadable", note: mark.error.message };
  });
}

export const scoreOf = (graded: readonly GradedAnswer[]): string =>
  `${graded.filter(({ verdict }) => verdict === "right").length} of ${graded.length}`;

/** One seed makes many tests, so its options are part of a test's name. */
export function titleOf(exam: Exam): string {
  const topics = listOf(exam.topics.map(({ title }) => title)) || "all topics";
  const options = ` (${plural(exam.count, "question")}, level ${exam.level}: ${topics})`;
  return `Test ${excerpt(exam.seed)}${isStandard(exam) ? "" : options}`;
}

export function resultsAsText(exam: Exam, graded: readonly GradedAnswer[], link: string): SharedText {
  const heading = `${titleOf(exam)}: ${scoreOf(graded)} correct`;
  const paragraphs = graded.map(({ question, typed, verdict }, index) =>
    [
      `${index + 1}. ${question.prompt}`,
      ...(verdict === "blank" ? [] : [`Answer given: ${printable(typed)}`]),
      `${VERDICTS[verdict]}${verdict === "right" ? "" : ` The answer is ${question.answer}`}`,
    ].join("\n   "),
  );
  const table = markdownTable([
    ["#", "Question", "Answer given", "Result", "Correct answer"],
    ...graded.map(({ question, typed, verdict }, index) => [
      String(index + 1),
      question.prompt,
      typed,
      VERDICTS[verdict],
      question.answer,
    ]),
  ]);
  return {
    plain: `${heading}\n${link}\n\n${paragraphs.join("\n\n")}\n`,
    markdown: `**${escapeMarkdown(heading)}**\n\n<${link}>\n\n${table}`,
  };
}
