import type { Cidr } from "../ip/address.ts";
import { formatAddress, formatCidr, formatValue } from "../ip/format-address.ts";
import { formatMac, parseMac, slaacAddress } from "../ip/mac.ts";
import { networkOf, prefixAt } from "../ip/prefix.ts";
import { classOf } from "../registry/address-class.ts";
import { unwrap } from "../result.ts";
import { listOf, plural } from "../wording.ts";
import { binary, maskQuestion } from "./bits.ts";
import { blockEndStep, blockSizeOf, blockSizeSteps } from "./block-size.ts";
import { endQuestion, type End } from "./blocks.ts";
import { rightGateway } from "./host-settings.ts";
import { ipv6, nthLanQuestion } from "./ipv6.ts";
import { anyHost, classLength, dotted, type AnswerKind, type Question, type Mistake } from "./question.ts";
import { Random } from "./random.ts";
import { routeTaken, wildcardMatch } from "./routing.ts";
import { hostsQuestion, sizingQuestion, summarising, vlsm } from "./sizes.ts";
import { maskForBoth, nthSubnet, subnetsQuestion } from "./subnet-counts.ts";

// The typed questions of the lessons. Each uses only what its lesson and those before it teach.

export type Check = (random: Random) => Question;

const plain = (
  prompt: string,
  kind: AnswerKind,
  answer: string | number,
  steps: string[],
  mistakes: Mistake[] = [],
): Question => ({ prompt, kind, answer: String(answer), steps, mistakes });

const bitsInNumbers: Check = (random) => {
  const [count, word] = random.pick([
    [2, "two"],
    [3, "three"],
  ] as const);
  return plain(
    `The four numbers of an IPv4 address share its bits equally. How many bits do the first ${word} numbers stand for?`,
    "number",
    8 * count,
    [
      "An IPv4 address has 32 bits, shared among 4 numbers.",
      "32 ÷ 4 = 8 bits for each number.",
      `${count} × 8 = ${8 * count}.`,
    ],
  );
};

const wholeOctets: Check = (random) => {
  const cidr = { ...anyHost(random, 3, 9), length: random.pick([8, 16, 24]) };
  const kept = cidr.length / 8;
  const answer = dotted(networkOf(cidr).first);
  const question = plain(
    `Which network is ${formatCidr(cidr)} on? Give its address, with the host part all zeros.`,
    "address",
    answer,
    [
      `Each octet is 8 bits, so a /${cidr.length} covers the first ${plural(kept, "octet")}.`,
      `Keep that part, and make every other octet 0: ${answer}.`,
    ],
  );
  return { ...question, length: cidr.length };
};

const classfulNetwork: Check = (random) => {
  const first = random.pick([random.between(11, 99), random.between(129, 168), random.between(193, 223)]);
  const address = {
    version: 4,
    value: BigInt(first * 2 ** 24 + random.between(0x010101, 0xfefefe)),
  } as const;
  const length = classLength(address);
  const answer = dotted(prefixAt(4, address.value, length).first);
  const question = plain(
    `By its class, which network is ${dotted(address.value)} on? Give the network address.`,
    "address",
    answer,
    [
      "The first octet gives the class: up to 127 is A, up to 191 is B, and up to 223 is C.",
      `${first} is class ${classOf(address)?.letter}, whose networks are /${length}.`,
      `Keep ${plural(length / 8, "octet")} and make the rest 0: ${answer}.`,
    ],
  );
  return { ...question, length };
};

const thePrivateOne: Check = (random) => {
  const tail = () => `${random.between(1, 250)}.${random.between(1, 250)}`;
  const answer = `172.${random.between(17, 30)}.${tail()}`;
  const near = `172.${random.pick([12, 15, 33, 48])}.${tail()}`;
  const other = `192.${random.pick([167, 169, 186])}.${tail()}`;
  return plain(
    `One of ${listOf(random.shuffled([answer, near, other]))} is private. Type it.`,
    "address",
    answer,
    [
      "Private addresses start with 10, with 172.16 to 172.31, or with 192.168.",
      `Only ${answer} is in one of those ranges.`,
    ],
    [
      [near, "Not all of 172 is private: only second octets 16 to 31 are."],
      [other, "Not all of 192 is private: only 192.168 is."],
    ],
  );
};

const linkLocal: Check = (random) => {
  const bytes = [
    random.pick([0x00, 0x08, 0x3c, 0xa4]),
    ...[1, 2, 3, 4, 5].map(() => random.between(16, 255)),
  ].map((byte) => byte.toString(16).padStart(2, "0"));
  const mac = unwrap(parseMac(bytes.join(":")));
  const answer = formatAddress(unwrap(slaacAddress(mac)));
  const question = plain(
    `By EUI-64, which link-local address does the MAC address ${formatMac(mac)} give?`,
    "address",
    answer,
    [
      `Put ff:fe in the middle: ${bytes.toSpliced(3, 0, "ff", "fe").join(":")}.`,
      `Flip the seventh bit. Here it is 0, so add 2: ${bytes[0]} becomes ${(parseInt(bytes[0] ?? "", 16) + 2).toString(16).padStart(2, "0")}.`,
      `After fe80:: come those pairs, joined into groups of four digits: ${answer}.`,
    ],
    [[formatValue(6, unwrap(slaacAddress(mac)).value ^ (1n << 57n)), "You did not flip the seventh bit."]],
  );
  return { ...question, length: 64 };
};

const endIn =
  (least: number, most: number, end: End): Check =>
  (random) =>
    endQuestion(anyHost(random, least >= 24 ? 1 : 2, random.between(least, most)), end);

/** By the lesson's id. A lesson is done when all of its checks are. */
export const LESSON_CHECKS = {
  addresses: [bitsInNumbers],
  bits: [(random) => binary(random, 2)],
  masks: [wholeOctets],
  "mask-values": [
    (random) => maskQuestion(random.between(19, 22), "mask"),
    (random) => maskQuestion(random.pick([10, 12, 13, 14]), "length"),
  ],
  usable: [(random) => hostsQuestion(random.pick([22, 23, 25, 26]))],
  subnetting: [(random) => subnetsQuestion(networkOf(anyHost(random, 2, 16)), random.between(20, 23), false)],
  "block-size": [endIn(26, 29, "range")],
  "any-octet": [endIn(18, 22, "broadcast"), endIn(10, 14, "network")],
  gateway: [(random) => rightGateway(random, 1)],
  classes: [classfulNetwork],
  special: [thePrivateOne],
  choosing: [(random) => maskForBoth(random, 2)],
  nth: [(random) => nthSubnet(random, 2)],
  vlsm: [(random) => vlsm(random, 2)],
  summaries: [(random) => summarising(random, 2)],
  routes: [(random) => ({ ...routeTaken(random, 2), choices: undefined })],
  wildcards: [(random) => wildcardMatch(random, 2)],
  ipv6: [(random) => ipv6(random, 2)],
  "ipv6-subnets": [(random) => nthLanQuestion(random, 1)],
  "ipv6-hosts": [linkLocal],
  vpc: [(random) => sizingQuestion(BigInt(2 ** random.pick([6, 7, 10]) - random.between(2, 4)), "aws")],
} satisfies Record<string, readonly Check[]>;

export type LessonId = keyof typeof LESSON_CHECKS;

/** The block-size shortcut for one address, as a question for each step. */
export function stepsToFillIn(cidr: Cidr): Question[] {
  const { place, maskOctet, size } = blockSizeOf(cidr);
  const [, , toStart = ""] = blockSizeSteps(cidr);
  const network = endQuestion(cidr, "network");
  const broadcast = endQuestion(cidr, "broadcast");
  return [
    { ...maskQuestion(cidr.length, "mask"), prompt: "The mask" },
    plain("The octet that the boundary is in", "octet", place + 1, [
      "It is the first octet of the mask that is not 255.",
      `That is octet ${place + 1}, the ${maskOctet}.`,
    ]),
    plain(
      "The block size",
      "number",
      size,
      ["Subtract that octet of the mask from 256.", `256 − ${maskOctet} = ${size}.`],
      [[String(maskOctet), "That is the mask's own value."]],
    ),
    {
      ...network,
      prompt: "The network address",
      steps: [
        "Count up in steps of the block size, and stop before you pass the address's own number in that octet.",
        toStart,
      ],
    },
    {
      ...broadcast,
      prompt: "The broadcast address",
      steps: [
        "Add the block size to find where the next block starts, and go back one address.",
        blockEndStep(cidr),
      ],
    },
  ];
}
