import type { Cidr } from "../ip/address.ts";
import { formatAddress, formatCidr, formatPrefix } from "../ip/format-address.ts";
import { networkOf } from "../ip/prefix.ts";
import { containsAddress, sameRange, sizeOf } from "../ip/range.ts";
import { blockSizeSteps } from "./block-size.ts";
import {
  anyHost,
  between,
  classLength,
  dotted,
  maskOf,
  sizeOfBlock,
  mistakeIf,
  type Generator,
  type Question,
  type Mistake,
} from "./question.ts";
import { CLASSFUL, wrongBlocksOf } from "./wrong-blocks.ts";

export type End = "network" | "broadcast" | "first" | "last" | "range";

const AS_FIRST_HOST = "You gave the network address for the first host. Add one.";
const AS_LAST_HOST = "You gave the broadcast for the last host. Subtract one.";

interface Asking {
  readonly what: string;
  readonly of: (first: bigint, last: bigint) => string;
  /** What is left to do once the block's start is known. */
  readonly steps: (first: bigint, last: bigint) => string[];
  /** Mistakes made with the right block. */
  readonly mistakes: (first: bigint, last: bigint) => Mistake[];
}

const toEnd = (last: bigint) =>
  `The next block starts at ${dotted(last + 1n)}. This one ends just before that.`;

const ASKINGS: Readonly<Record<End, Asking>> = {
  network: {
    what: "network address",
    of: dotted,
    steps: () => [],
    mistakes: (first) => [
      [dotted(first + 1n), "You gave the first host. The network address is the one before it."],
    ],
  },
  first: {
    what: "first usable address",
    of: (first) => dotted(first + 1n),
    steps: (first) => [`That address identifies the network, so the first host is ${dotted(first + 1n)}.`],
    mistakes: (first) => [[dotted(first), AS_FIRST_HOST]],
  },
  broadcast: {
    what: "broadcast address",
    of: (_, last) => dotted(last),
    steps: (_, last) => [toEnd(last), `The broadcast is the last address: ${dotted(last)}.`],
    mistakes: (_, last) => [
      [dotted(last - 1n), "You gave the last host. The broadcast is the one after it."],
      [dotted(last + 1n), "That is where the next block starts. The broadcast is the one before it."],
    ],
  },
  last: {
    what: "last usable address",
    of: (_, last) => dotted(last - 1n),
    steps: (_, last) => [
      toEnd(last),
      `${dotted(last)} is the broadcast, so the last host is ${dotted(last - 1n)}.`,
    ],
    mistakes: (_, last) => [[dotted(last), AS_LAST_HOST]],
  },
  range: {
    what: "usable range",
    of: (first, last) => between(first + 1n, last - 1n),
    steps: (first, last) => [
      toEnd(last),
      `Exclude the network address and the broadcast: ${between(first + 1n, last - 1n)}.`,
    ],
    mistakes: (first, last) => [
      [
        between(first, last),
        "That is the whole range. Its first address is the network address and its last is the broadcast.",
      ],
      [between(first + 1n, last), AS_LAST_HOST],
      [between(first, last - 1n), AS_FIRST_HOST],
    ],
  },
};

export function endQuestion(subject: Cidr, end: End): Question {
  const block = networkOf(subject);
  const { first, last } = block;
  const { what, of, steps, mistakes } = ASKINGS[end];
  const neighbours = [-sizeOf(block), sizeOf(block)].map((by) => ({
    first: first + by,
    last: last + by,
    explanation: `You are off by one block: that belongs to the one ${by < 0n ? "before" : "after"}.`,
  }));
  return {
    prompt: `What is the ${what} of ${formatCidr(subject)}?`,
    kind: end === "range" ? "range" : "address",
    answer: of(first, last),
    length: subject.length,
    within: block,
    steps: [...blockSizeSteps(subject), ...steps(first, last)],
    mistakes: [
      ...mistakes(first, last),
      ...[...wrongBlocksOf(subject), ...neighbours].flatMap((wrong) =>
        mistakeIf(
          end !== "range" || wrong.first + 2n <= wrong.last,
          of(wrong.first, wrong.last),
          wrong.explanation,
        ),
      ),
    ],
    subject,
    lesson: subject.length < 24 ? "any-octet" : undefined,
  };
}

export const ends: Generator = (random, level) => {
  const subject = anyHost(random, level);
  return endQuestion(
    subject,
    random.pick<End>(
      level === 1 ? ["network", "broadcast", "last"] : ["network", "broadcast", "first", "last", "range"],
    ),
  );
};

/** The answers that come of ignoring the mask: by the address's class, or as if every mask were a /24. */
export function ignoredMaskMistakes(subject: Cidr, answerWith: (length: number) => string): Mistake[] {
  return [
    [answerWith(classLength(subject)), CLASSFUL],
    ...mistakeIf(
      classLength(subject) !== 24,
      answerWith(24),
      `That is what the mask 255.255.255.0 would give. This one is ${maskOf(subject.length)}.`,
    ),
  ];
}

export const sameSubnet: Generator = (random, level) => {
  const subject = anyHost(random, level, level === 1 ? random.between(25, 28) : undefined);
  const block = networkOf(subject);
  const size = sizeOfBlock(subject);
  const offset = BigInt(random.between(1, Number(size) - 2));
  const near = block.first + random.pick([0n, 0n, size, -size]) + offset;
  const other = { ...subject, value: near === subject.value ? near + (offset === 1n ? 1n : -1n) : near };
  const isSame = sameRange(networkOf(other), block);
  return {
    prompt: `With a /${subject.length}, are ${formatAddress(subject)} and ${formatAddress(other)} in the same subnet?`,
    kind: "choice",
    choices: ["Yes", "No"],
    answer: isSame ? "Yes" : "No",
    steps: [
      ...blockSizeSteps(subject),
      `${formatAddress(other)} is in ${formatPrefix(networkOf(other))}: ${isSame ? "the same block" : "a different block"}.`,
    ],
    mistakes: ignoredMaskMistakes(subject, (length) =>
      containsAddress(networkOf({ ...subject, length }), other) ? "Yes" : "No",
    ),
    subject,
  };
};
