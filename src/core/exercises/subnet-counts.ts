import { bitsToCount } from "../ip/address.ts";
import { formatPrefix } from "../ip/format-address.ts";
import { knownPrefix } from "../ip/parse-prefix.ts";
import { cidrOf, prefixAt, type Prefix } from "../ip/prefix.ts";
import { sizeOf } from "../ip/range.ts";
import { classOf } from "../registry/address-class.ts";
import { formatCount, ordinal } from "../wording.ts";
import { blockSizeOf, ORDINALS } from "./block-size.ts";
import { dotted, maskOf, mistakeIf, type Generator, type Level, type Question } from "./question.ts";
import { Random } from "./random.ts";
import { hostsQuestion } from "./sizes.ts";
import { CLASSFUL, WRONG_OCTET } from "./wrong-blocks.ts";

// The exam's questions on a classful network: how many subnets a mask makes, which mask to choose, and the Nth subnet.

export const TWO_OFF_SUBNETS =
  "You subtracted two from a count of subnets. That is for hosts: every subnet can be used.";

/** A class C network at the first level, and then also B and A. */
function anyClassful(random: Random, level: Level): Prefix {
  const length = level === 1 ? 24 : random.pick(level === 2 ? [16, 16, 24] : [8, 16]);
  const space = knownPrefix(
    length === 24 ? "192.168.0.0/16" : length === 16 ? "172.16.0.0/12" : "10.0.0.0/8",
  );
  return prefixAt(4, space.first + BigInt(random.between(0, Number(sizeOf(space)) - 1)), length);
}

const anyBorrowed = (random: Random, { length }: Prefix) => random.between(2, Math.min(29 - length, 13));
const classStep = (network: Prefix) =>
  `${dotted(network.first)} is class ${classOf(cidrOf(network))?.letter}, so it starts as a /${network.length}.`;

/** With `isClassful`, the network's own length is not given, and must be known from its class. */
export function subnetsQuestion(network: Prefix, length: number, isClassful: boolean): Question {
  const bits = length - network.length;
  return {
    prompt: isClassful
      ? `How many subnets does the mask ${maskOf(length)} make of the classful network ${dotted(network.first)}?`
      : `How many /${length} subnets can ${formatPrefix(network)} be divided into?`,
    kind: "number",
    answer: String(2 ** bits),
    length,
    steps: [
      isClassful
        ? `${classStep(network)} The mask is a /${length}.`
        : "Count the bits between the old boundary and the new one.",
      `${length} − ${network.length} = ${bits} bits are borrowed.`,
      `Each doubles the subnets: 2^${bits} = ${formatCount(2 ** bits)}.`,
    ],
    mistakes: [
      [String(2 ** bits - 2), TWO_OFF_SUBNETS],
      [
        String(2 ** (32 - length)),
        "You counted from the wrong end. The host bits, on the right, give the size of a subnet; the borrowed bits give how many there are.",
      ],
      ...mistakeIf(
        bits > 8 && length % 8 > 0,
        String(2 ** (length % 8)),
        `You counted the borrowed bits of one octet only. They start after bit ${network.length}.`,
      ),
    ],
  };
}

export const classfulCounts: Generator = (random, level) => {
  const network = anyClassful(random, level);
  const length = network.length + anyBorrowed(random, network);
  if (random.pick([true, true, false])) return subnetsQuestion(network, length, true);
  const hosts = hostsQuestion(length);
  return {
    ...hosts,
    prompt: `With the mask ${maskOf(length)}, how many usable hosts does each subnet of the classful network ${dotted(network.first)} have?`,
    steps: [`${maskOf(length)} is a /${length}.`, ...hosts.steps],
    mistakes: [...hosts.mistakes, [String(sizeOf(network) - 2n), CLASSFUL]],
  };
};

function maskFor(network: Prefix, count: number): Pick<Question, "kind" | "answer" | "steps" | "mistakes"> {
  const bits = bitsToCount(BigInt(count));
  const length = network.length + bits;
  const withSpares = network.length + bitsToCount(BigInt(count + 2));
  return {
    kind: "mask-or-length",
    answer: `/${length}`,
    steps: [
      classStep(network),
      `The first power of two that reaches ${formatCount(count)} is 2^${bits} = ${formatCount(2 ** bits)}, so borrow ${bits} bits.`,
      `${network.length} + ${bits} = ${length}: a /${length}, or ${maskOf(length)}.`,
    ],
    mistakes: [
      [`/${withSpares}`, TWO_OFF_SUBNETS],
      [
        `/${32 - bits}`,
        `You counted from the wrong end. Subnet bits are added on the left, after the first ${network.length}; only host bits come off the right.`,
      ],
      [`/${length - 1}`, `That makes only ${formatCount(2 ** (bits - 1))} subnets.`],
      ...mistakeIf(
        network.length < 24 && bits < 7,
        `/${length + 8}`,
        `You worked in the wrong octet. Borrowing starts right after the first ${network.length} bits.`,
      ),
    ],
  };
}

const anyCount = (random: Random, bits: number) =>
  random.pick([2 ** bits - random.between(0, 1), random.between(2 ** (bits - 1) + 1, 2 ** bits)]);

export const maskForSubnets: Generator = (random, level) => {
  const network = anyClassful(random, level);
  const count = anyCount(random, anyBorrowed(random, network));
  return {
    ...maskFor(network, count),
    prompt: `Which mask divides the classful network ${dotted(network.first)} into at least ${formatCount(count)} subnets, as large as they can be?`,
  };
};

/** The two needs leave no bit over, so one mask alone meets both. */
export const maskForBoth: Generator = (random, level) => {
  const network = anyClassful(random, level);
  const bits = random.between(Math.max(2, 20 - network.length), Math.min(29 - network.length, 14));
  const count = anyCount(random, bits);
  const hostBits = 32 - network.length - bits;
  const hosts = random.between(2 ** (hostBits - 1) - 1, 2 ** hostBits - 2);
  const mask = maskFor(network, count);
  return {
    ...mask,
    prompt: `The classful network ${dotted(network.first)} must hold ${formatCount(count)} subnets of ${formatCount(hosts)} hosts each. Which mask does it?`,
    steps: mask.steps.toSpliced(
      2,
      0,
      `That leaves ${hostBits} host bits, for ${formatCount(2 ** hostBits - 2)} hosts, which is enough.`,
    ),
    mistakes: [
      ...mask.mistakes,
      ...mistakeIf(
        bitsToCount(BigInt(hosts)) === hostBits,
        `/${33 - hostBits}`,
        `That leaves room for only ${formatCount(2 ** (hostBits - 1) - 2)} hosts.`,
      ),
      [
        `/${32 - bitsToCount(BigInt(hosts))}`,
        "You forgot to subtract two: that size has the addresses, but not the hosts.",
      ],
    ],
  };
};

export const nthSubnet: Generator = (random, level) => {
  const network = anyClassful(random, level);
  const length = network.length + random.between(3, network.length === 24 ? 6 : 7);
  const count = 2 ** (length - network.length);
  const number = random.between(3, Math.min(count - 1, level === 3 ? 60 : 14));
  const { place, maskOctet, size } = blockSizeOf({ ...cidrOf(network), length });
  const at = (octet: number, own = place) => dotted(network.first + (BigInt(octet) << BigInt(8 * (3 - own))));
  const start = (number - 1) * size;
  return {
    prompt: `${formatPrefix(network)} is divided into /${length} subnets. Counting ${dotted(network.first)} as the first, what is the network address of the ${ordinal(number)}?`,
    kind: "address",
    answer: at(start),
    length,
    within: network,
    steps: [
      `/${length} is the mask ${maskOf(length)}, so the block size is 256 − ${maskOctet} = ${size}, in the ${ORDINALS[place]} octet.`,
      `${number - 1} blocks come before the ${ordinal(number)}, and ${number - 1} × ${size} = ${start}.`,
      `It starts at ${at(start)}.`,
    ],
    mistakes: [
      [
        at(start + size),
        `That is the ${ordinal(number + 1)}. The first starts at 0, so only ${number - 1} blocks come before the ${ordinal(number)}.`,
      ],
      [at((count - number) * size), "You counted subnets from the wrong end. The first is the lowest."],
      ...mistakeIf(place < 3, at(start, Math.min(place + 1, 3)), WRONG_OCTET(length)),
    ],
  };
};
