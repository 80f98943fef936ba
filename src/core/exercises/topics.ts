import { itemAt } from "../arrays.ts";
import { binary, masks } from "./bits.ts";
import { ends, sameSubnet } from "./blocks.ts";
import { classAndScope, ipv6 } from "./kinds.ts";
import type { Generator, Level, Question } from "./question.ts";
import { Random } from "./random.ts";
import { hostCount, sizing, summarising, vlsm } from "./sizes.ts";

export interface Topic {
  readonly id: string;
  readonly title: string;
  /** The lesson that teaches it. */
  readonly lesson: string;
  readonly generate: Generator;
}

/** Seeded links depend on this order, and on what each generator draws: add to it only behind a new link parameter. */
export const TOPICS: readonly Topic[] = [
  { id: "binary", title: "Binary", lesson: "bits", generate: binary },
  { id: "masks", title: "Mask, length and wildcard", lesson: "masks", generate: masks },
  { id: "ends", title: "Network, broadcast, usable", lesson: "subnetting", generate: ends },
  { id: "hosts", title: "Host counts", lesson: "usable", generate: hostCount },
  { id: "sizing", title: "Size for N hosts", lesson: "vlsm", generate: sizing },
  { id: "same", title: "Same subnet or not", lesson: "subnetting", generate: sameSubnet },
  { id: "kinds", title: "Class and scope", lesson: "special", generate: classAndScope },
  { id: "summary", title: "Summarising", lesson: "vlsm", generate: summarising },
  { id: "vlsm", title: "VLSM", lesson: "vlsm", generate: vlsm },
  { id: "ipv6", title: "IPv6 shortening", lesson: "ipv6", generate: ipv6 },
];

export interface Score {
  readonly right: number;
  readonly wrong: number;
}

export type Scores = Readonly<Partial<Record<string, Score>>>;

/** An untried topic weighs about a half; one always missed nears 1, and one always right never quite vanishes. */
function weightOf({ right, wrong }: Score = { right: 0, wrong: 0 }): number {
  return 0.05 + (wrong + 1) / (right + wrong + 2);
}

function weakTopic(random: Random, scores: Scores): Topic {
  const weights = TOPICS.map(({ id }) => weightOf(scores[id]));
  let point = random.fraction() * weights.reduce((sum, weight) => sum + weight);
  return TOPICS.find((_, index) => (point -= itemAt(weights, index)) < 0) ?? itemAt(TOPICS, 0);
}

export interface Draw {
  readonly seed: string;
  /** Counted from 0. */
  readonly index: number;
  readonly level: Level;
  readonly topic?: Topic;
  /** Makes weak topics come up more often. Without it the topics come in turn, the same for everyone. */
  readonly scores?: Scores;
}

export function drawQuestion({
  seed,
  index,
  level,
  topic: chosen,
  scores,
}: Draw): Question & { readonly topic: Topic } {
  const random = new Random(`${seed} ${index} ${level}`);
  const topic = chosen ?? (scores ? weakTopic(random, scores) : itemAt(TOPICS, index % TOPICS.length));
  const question = topic.generate(random, level);
  return { ...question, topic, slips: question.slips.filter(([answer]) => answer !== question.answer) };
}
