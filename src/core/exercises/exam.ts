import { itemAt } from "../arrays.ts";
import { LESSON_CHECKS, type Check, type LessonId } from "./lesson-checks.ts";
import type { Level } from "./question.ts";
import { Random } from "./random.ts";
import { drawQuestion, TOPICS, type Drawn, type Topic } from "./topics.ts";

export interface ExamOptions {
  readonly count: number;
  /** In the order of `EXAM_TOPICS`. None means every topic of Practice. */
  readonly topics: readonly Topic[];
  readonly level: Level;
}

export const STANDARD_EXAM: ExamOptions = { count: 20, topics: [], level: 2 };
export const MOST_QUESTIONS = 100;

export const isStandard = ({ count, topics, level }: ExamOptions): boolean =>
  count === STANDARD_EXAM.count && topics.length === 0 && level === STANDARD_EXAM.level;

/** A lesson with no topic in Practice is tested with the questions that end it, at every level. */
function topicOfLesson(lesson: LessonId, title: string, id: string = lesson): Topic {
  return { id, title, lesson, generate: (random) => random.pick<Check>(LESSON_CHECKS[lesson])(random) };
}

/** Seeded links depend on this order. */
export const EXAM_TOPICS: readonly Topic[] = [
  ...TOPICS,
  topicOfLesson("addresses", "IP addresses"),
  topicOfLesson("masks", "Network and host bits", "network-bits"),
  topicOfLesson("subnetting", "Borrowing bits"),
  topicOfLesson("any-octet", "Subnetting in any octet"),
  topicOfLesson("classes", "Address classes"),
  topicOfLesson("ipv6-hosts", "EUI-64"),
  topicOfLesson("vpc", "Cloud subnet sizes"),
];

const MOST_REDRAWS = 20;

/** Every topic once, and the commonest again at the hardest level. */
function standardQuestions(seed: string): Drawn[] {
  const topics = [...TOPICS, ...TOPICS.filter(({ id }) => id === "ends")];
  return topics.map((topic, index) =>
    drawQuestion({ seed, index, level: index === topics.length - 1 ? 3 : 2, edition: 2, topic }),
  );
}

/** The topics in turn. A question repeats only once its topic has few others left. */
function chosenQuestions(seed: string, { count, topics, level }: ExamOptions): Drawn[] {
  const turns = new Random(`${seed} topics`).shuffled(topics.length > 0 ? topics : TOPICS);
  const asked = new Set<string>();
  return Array.from({ length: count }, (_, index) => {
    const topic = itemAt(turns, index % turns.length);
    const draw = (again: number) =>
      drawQuestion({ seed: `${seed} ${again}`, index, level, edition: 2, topic });
    let question = draw(0);
    for (let again = 1; again <= MOST_REDRAWS && asked.has(question.prompt); again++) question = draw(again);
    asked.add(question.prompt);
    return question;
  });
}

/** The questions of a test, in an order that the seed decides. */
export function drawTest(seed: string, options = STANDARD_EXAM): Drawn[] {
  const own = `test ${seed}`;
  return new Random(own).shuffled(
    isStandard(options) ? standardQuestions(own) : chosenQuestions(own, options),
  );
}
