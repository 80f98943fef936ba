import { itemAt } from "../arrays.ts";
import { binary, masks } from "./bits.ts";
import { ends, sameSubnet } from "./blocks.ts";
import { validHost, wrongSetting } from "./host-settings.ts";
import { ipv6, ipv6Subnets } from "./ipv6.ts";
import { classAndScope } from "./kinds.ts";
import { maskOf, type Generator, type Level, type Question } from "./question.ts";
import { Random } from "./random.ts";
import { routeTaken, wildcardMatch } from "./routing.ts";
import { hostCount, sizing, summarising, vlsm } from "./sizes.ts";
import { classfulCounts, maskForBoth, maskForSubnets, nthSubnet } from "./subnet-counts.ts";

export interface Topic {
  readonly id: string;
  readonly title: string;
  /** The lesson that teaches it. */
  readonly lesson: string;
  readonly generate: Generator;
  /** Its questions give one length, which may be written as a mask. */
  readonly takesMask?: boolean;
}

/** Seeded links depend on this order, and on what each generator draws: add to it only in a new edition. */
export const TOPICS: readonly Topic[] = [
  { id: "binary", title: "Binary", lesson: "bits", generate: binary },
  { id: "masks", title: "Mask, length and wildcard", lesson: "mask-values", generate: masks },
  { id: "ends", title: "Network, broadcast, usable", lesson: "block-size", generate: ends, takesMask: true },
  { id: "hosts", title: "Host counts", lesson: "usable", generate: hostCount, takesMask: true },
  { id: "sizing", title: "Size for N hosts", lesson: "choosing", generate: sizing },
  { id: "same", title: "Same subnet or not", lesson: "gateway", generate: sameSubnet, takesMask: true },
  { id: "kinds", title: "Class and scope", lesson: "special", generate: classAndScope },
  { id: "summary", title: "Route summarization", lesson: "summaries", generate: summarising },
  { id: "vlsm", title: "VLSM", lesson: "vlsm", generate: vlsm },
  { id: "ipv6", title: "IPv6 compression", lesson: "ipv6", generate: ipv6 },
  { id: "classful", title: "Subnets and hosts of a mask", lesson: "choosing", generate: classfulCounts },
  { id: "subnets", title: "Mask for N subnets", lesson: "choosing", generate: maskForSubnets },
  { id: "design", title: "Mask for N subnets of H hosts", lesson: "choosing", generate: maskForBoth },
  { id: "nth", title: "The Nth subnet", lesson: "nth", generate: nthSubnet },
  { id: "valid", title: "Valid host or not", lesson: "block-size", generate: validHost, takesMask: true },
  { id: "settings", title: "Host troubleshooting", lesson: "gateway", generate: wrongSetting },
  { id: "routes", title: "Longest prefix match", lesson: "routes", generate: routeTaken },
  { id: "acl", title: "ACL wildcard masks", lesson: "wildcards", generate: wildcardMatch },
  { id: "ipv6-subnets", title: "IPv6 subnets", lesson: "ipv6-subnets", generate: ipv6Subnets },
];

/** What a seed means. The first edition has ten topics and no dotted masks; a link names any later one. */
export type Edition = 1 | 2;
export const LATEST_EDITION: Edition = 2;
const TOPIC_COUNTS: Readonly<Record<Edition, number>> = { 1: 10, 2: 19 };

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
  readonly edition?: Edition;
  readonly topic?: Topic;
  /** Makes weak topics come up more often. Without it the topics come in turn, the same for everyone. */
  readonly scores?: Scores;
}

export type Drawn = Question & { readonly topic: Topic };

function withDottedMask(prompt: string): string {
  return prompt
    .replace(/(?<=\d)\/(\d+)/, (_, length) => ` with the mask ${maskOf(Number(length))}`)
    .replace(/With a \/(\d+)/, (_, length) => `With the mask ${maskOf(Number(length))}`)
    .replace(/a \/(\d+) have/, (_, length) => `a subnet with the mask ${maskOf(Number(length))} have`);
}

export function drawQuestion({ seed, index, level, edition = 1, topic: chosen, scores }: Draw): Drawn {
  const random = new Random(`${seed} ${index} ${level}`);
  const topic =
    chosen ?? (scores ? weakTopic(random, scores) : itemAt(TOPICS, index % TOPIC_COUNTS[edition]));
  const question = topic.generate(random, level);
  if (edition === 1 || !topic.takesMask || random.pick([false, true])) return { ...question, topic };
  const length = Number(/\/(\d+)/.exec(question.prompt)?.[1]);
  const toLength = question.steps[0]?.includes(maskOf(length)) ? [] : [`${maskOf(length)} is a /${length}.`];
  return {
    ...question,
    topic,
    prompt: withDottedMask(question.prompt),
    steps: [...toLength, ...question.steps],
  };
}
