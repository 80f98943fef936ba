import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { dotted, numbersIn, size, solve } from "../../../../test/support/plain-answers.ts";
import { maskQuestion } from "../../../core/exercises/bits.ts";
import { endQuestion, type End } from "../../../core/exercises/blocks.ts";
import { LESSON_CHECKS, stepsToFillIn, type Check } from "../../../core/exercises/lesson-checks.ts";
import type { Level, Question } from "../../../core/exercises/question.ts";
import { Random } from "../../../core/exercises/random.ts";
import { hostsQuestion, sizingQuestion } from "../../../core/exercises/sizes.ts";
import { drawQuestion, TOPICS } from "../../../core/exercises/topics.ts";
import { itemAt } from "../../../core/arrays.ts";
import { knownPrefix, parseCidr } from "../../../core/ip/parse-prefix.ts";
import { unwrap } from "../../../core/result.ts";
import { markAnswer } from "./mark-answer.ts";

function verdictOf(question: Question, typed: string): string {
  const mark = markAnswer(question, typed);
  return mark.ok ? (mark.value.isRight ? "right" : "wrong") : "unreadable";
}

const end = (cidr: string, which: End) => endQuestion(unwrap(parseCidr(cidr)), which);
const asking = (
  kind: Question["kind"],
  prompt: string,
  answer: string,
  rest?: Partial<Question>,
): Question => ({
  kind,
  prompt,
  answer,
  steps: [],
  mistakes: [],
  ...rest,
});

/** Answers are separated by “ | ”. */
const CASES: [Question, right: string, wrong: string, unreadable: string][] = [
  [
    maskQuestion(29, "mask"),
    "255.255.255.248 (/29) | /29 = 255.255.255.248 | Subnet mask: 255.255.255.248. | 255.255.255.248 (29 bits) | 0xfffffff8 | 11111111.11111111.11111111.11111000 | 255. 255. 255. 248 | The netmask of a /29 is 255.255.255.248",
    "0.0.0.7 | 255.255.255.248 (/28) | 255.255.255.248 or 255.255.255.240 | 255.255.255.248 0.0.0.7 | 255.255.255.249",
    "/29 | 29 | 248 | .248 | 255.255.248 | not 255.255.255.248 | wildcard 255.255.255.248 | 255.255.255.300",
  ],
  [
    maskQuestion(22, "wildcard"),
    "0.0.3.255 (/22) | wildcard mask 0.0.3.255 | 255.255.255.255 - 255.255.252.0 = 0.0.3.255 | mask 255.255.252.0, wildcard 0.0.3.255 | 000.000.003.255",
    "255.255.252.0 | wildcard mask 255.255.252.0 | 0.0.3.255 or 255.255.252.0 | 255.255.255.255 - 255.255.248.0 = 0.0.3.255",
    "/22 | 3.255",
  ],
  [
    maskQuestion(26, "length"),
    "26 | / 26 | 26 bits | slash 26 | 255.255.255.192 = /26 | 8+8+8+2 = 26",
    "/26 or /27 | 26 or 27 | 0.0.0.63 | /26 /27",
    "255.255.255.192 | 255.255.255.192. | /33 | 26.5",
  ],
  [
    sizingQuestion(500n),
    "/23 or 255.255.254.0 | 255.255.254.0 | 255.255.254.0/23 | a /23. | /23 - 255.255.254.0 | 255.255.254.0 - /23 | /23 (510 hosts) | /23 for 500 hosts | 32 - 9 = /23 | 32-9=23",
    "0.0.1.255 | /23 or 255.255.255.0 | /23 (0.0.1.255) | /23 (255.255.255.0) | 32 - 8 = 23 | 10.0.0.0/23",
    "/23 (512 hosts) | /23 or longer | >/23 | 9, /23 | 510",
  ],
  [sizingQuestion(500n, "aws"), "/23 (507 hosts)", "/22", "/23 (510 hosts)"],
  [
    hostsQuestion(22),
    "1022 usable | 2^10 - 2 = 1022 | 1022. | 1,022 | 1 022 hosts | 1.022 | 2^10 − 2 | 2¹⁰-2 | 2**10-2 | 2^(32-22) - 2 | 1022 (1024 - 2) | 1022 (2^10 - 2 = 1022) | 2^10 = 1024 - 2 = 1022 | 32 - 22 = 10, 2^10 - 2 = 1022 | 4 x 256 - 2 | A /22 has 1022 usable host addresses | hosts = 1022 | Hosts - 1022",
    "1024 | 1022 or 1024 | 2^10 - 2 = 1024 | 2^10 = 1022 | 2^9 - 2 = 1022 | 1022 - 2 | 1022 (/23) | 2^10 = 1024 or 1024 - 2 = 1022",
    "lots | 10 bits = 1022 | 1022 subnets | about 1022 | 1022+ | -1022 | 1022, 1024 | 1022/1024 | 1022.5 | 1 to 1022 | 9^9^9^9 | 1022nd | 1022k",
  ],
  [
    asking("number", "How many /64 subnets does an IPv6 /61 hold?", "8"),
    "eight | 8 /64s | 2^3 = 8 subnets | 256/32 = 8",
    "6",
    "8 hosts",
  ],
  [
    asking("number", "What is 00101000 in decimal?", "40"),
    "00101000 = 40 | 32 + 8 = 40",
    "32 + 4 = 40",
    "00101000",
  ],
  [
    asking("binary", "Write 101 in binary.", "01100101"),
    "1100101 | 0110 0101 | 0b01100101 | 0 1 1 0 0 1 0 1 | 101 = 01100101 | 64+32+4+1 = 01100101 | 01100101.",
    "101 | 01100101 or 10100110 | 64+32+4 = 01100101 | 11001010",
    "64+32+4+1 | 01100102 | 00000000 01100101 | 001100101",
  ],
  [
    itemAt(stepsToFillIn(unwrap(parseCidr("10.0.0.70/26"))), 1),
    "4th octet | 4 | the fourth octet. | octet #4 | last | fourth (4)",
    "3rd | 4th or 3rd",
    "192 | 5th",
  ],
  [
    end("10.0.0.70/26", "network"),
    "10.0.0.64/26 | 10.0.0.64 255.255.255.192 | 10.0.0.64/255.255.255.192 | 10.0.0.70/26 -> 10.0.0.64 | .64 | x.x.x.64 | Network ID: 10.0.0.64. | １０。0。0。64 | The network address of 10.0.0.70/26 is 10.0.0.64",
    "10.0.0.64/27 | 10.0.0.64 255.255.255.0 | 10.0.0.64 or 10.0.0.0 | 10.0.0.64, 10.0.0.65 | 10.0.0.64 or .0 | 10.0.0.70/26",
    "10.0.64 | 64 | 167772224 | broadcast 10.0.0.64 | 10.0.0.64 - 10.0.0.127 | 10.0.0.64:80 | 10.0.0.64 + 1",
  ],
  [end("172.16.40.7/21", "first"), ".40.1 | first host 172.16.40.1", ".41.1", ".1 | last host 172.16.40.1"],
  [
    end("10.63.79.170/28", "range"),
    ".161 - .174 | 161-174 | .161 - .174 (14 addresses) | .161 - .174 (14 hosts) | 10.63.79.161 and 10.63.79.174 | between 10.63.79.161 and .174. | 10.63.79.161-174 | .161 - .174 (14 addresses) | .161 - .174 (14 hosts) | 10.63.79.161 – .174 | 10.63.79.161 10.63.79.174 | 10.63.79.161..10.63.79.174 | first: 10.63.79.161, last: 10.63.79.174 | 10.63.79.161/28 to 10.63.79.174/28 | 10.63.79.160/28: .161 -> .174",
    ".160 - .175 | 10.63.79.160/28 | .161 - .174 /27 | .161 - .174 or .160 - .175 | 10.63.78.161 - .174 | 10.63.79.160/27: .161 - .174",
    "10.63.79.161 | .161 or .174 | .174 - .161 | last .161, first .174 | .161 - .174 (16 hosts) | .161 - .174 or .175 | 10.63.79.170/28",
  ],
  [
    end("172.16.45.200/21", "range"),
    ".40.1 - .47.254 | 172.16.40.1 - 47.254",
    "172.16.40.1 - 254",
    ".1 - .254",
  ],
  [
    asking(
      "blocks",
      "From the start of 10.63.79.0/24, allocate subnets for 25, 9 and 94 hosts.",
      "10.63.79.0/25, 10.63.79.128/27, 10.63.79.160/28",
      { within: knownPrefix("10.63.79.0/24") },
    ),
    "10.63.79.0/25, .128/27, .160/28 | .0/25 .128/27 and .160/28. | 10.63.79.0/25, 128/27, 160/28 | .160/28; .0/25; .128/27 | 10.63.79.0 255.255.255.128, .128 /27, .160 /28 | 94 hosts: .0/25, 25 hosts: .128/27, 9 hosts: .160/28 | 1) 10.63.79.0/25 2) 10.63.79.128/27 3) 10.63.79.160/28 | .0/25 (126), .128/27 (30), .160/28 (14)",
    "10.63.79.0/25, .128/27 | .0/25, .128/27, .160/28, .176/28 | .0/25, .128/27, .160/29 | .0/25, .128/27, .160/28 or /29 | .1/25, .128/27, .160/28",
    "/25, /27, /28 | .0, .128, .160 | .0/25, .128/27 or .160/28 | 25: .0/25, 94: .128/27, 9: .160/28 | 10.63.79.0 0.0.0.127, .128/27, .160/28",
  ],
  [
    asking("block", "What is the smallest single block that covers them?", "10.1.4.0/22"),
    "10.1.4.0 /22 | 10.1.4.0 255.255.252.0 | 10.1.4.0/22 (255.255.252.0) | Summary route: 10.1.4.0/22.",
    "10.1.4.0/21 | 10.1.5.0/22 | 10.1.4.0/22 or /21 | 10.1.4.0/22, 10.1.0.0/21 | 10.1.4.0/22 255.255.248.0",
    "10.1.4.0 | /22 | 10.1.4.0 0.0.3.255",
  ],
  [
    asking("block", "What is the 12th /64?", "2001:db8:1:b::/64", { length: 64 }),
    "2001:db8:1:b:: | The 12th is 2001:db8:1:b::/64 | 2001:0DB8:0001:000B:0:0:0:0/64",
    "2001:db8:1:b::/48 | 2001:db8:1:b::1/64",
    "b | 13th: 2001:db8:1:b::/64 | 2001:db8:1:b",
  ],
  [
    asking("compressed", "Write 2001:0db8::0001 in short form.", "2001:db8::1"),
    "2001:DB8::1 | 2001:db8::1. | 2001:0db8::0001 = 2001:db8::1 | Short form: 2001:db8::1",
    "2001:db8:0::1 | 2001::db8::1 | 2001:db8::1 or 2001:db8::0:1",
    "2001:db8:1 | 2001:db8::1/64 | 2001:db8::g",
  ],
];

it.each(CASES)("marks what students write: $prompt", (question, right, wrong, unreadable) => {
  for (const [verdict, answers] of Object.entries({ right, wrong, unreadable }))
    for (const typed of answers.split(" | ")) expect.soft(verdictOf(question, typed), typed).toBe(verdict);
});

it("takes a route by its next hop or interface, if they agree", () => {
  const question = LESSON_CHECKS.routes[0]?.(new Random("1")) as Question;
  const routes = question.table?.routes ?? [];
  expect(routes).toHaveLength(4);
  for (const { destination, nextHop, port } of routes) {
    const verdict = destination === solve(question.prompt) ? "right" : "wrong";
    for (const typed of [
      nextHop,
      port,
      `${destination} via ${nextHop}`,
      `${solve(question.prompt)}, ${port}`,
    ])
      expect(verdictOf(question, typed), typed).toBe(verdict);
  }
});

// Below, answers are written from the independent solution, and never from the question's own.

const maskOf = (length: number) => dotted(2 ** 32 - size(length));
const lastOctet = (address: string) => address.replace(/.*\./, ".");

/** The length of the subnet that the prompt asks about, where it states one. */
function lengthAsked(prompt: string): number | undefined {
  const length = Number(/into \/(\d+)/.exec(prompt)?.[1] ?? numbersIn(prompt).length);
  return /\/\d|the mask/.test(prompt) ? length : undefined;
}

function waysToWrite({ kind, prompt }: Question, value: string): string[] {
  const length = lengthAsked(prompt);
  const [first = "", last = ""] = value.split(" - ");
  const withLength = length === undefined ? [] : [`${value}/${length}`, `${value} (/${length})`];
  const withMasks = value.includes(":")
    ? value
    : value.replace(/\/(\d+)/g, (_, own) => ` ${maskOf(Number(own))}`);
  const ways: Partial<Record<Question["kind"], string[]>> = {
    number: [Number(value).toLocaleString("en"), `${Number(value) + 2} - 2 = ${value}`],
    binary: [value.replace(/^0+(?=.)/, ""), value.replace(/..../, "$& ")],
    address: withLength,
    mask: withLength,
    wildcard: withLength,
    length: [value.slice(1), ...(prompt.includes("netmask") ? [] : [withMasks]), `${value} or ${withMasks}`],
    "mask-or-length": [value.slice(1), withMasks, `${withMasks} (${value})`],
    block: [withMasks, value.replace("/", " /")],
    blocks: [withMasks, value.split(", ").reverse().join(" and ")],
    range: [
      `${first} and ${last}`,
      `from ${first} to ${last}`,
      ...(first.replace(/\d+$/, "") === last.replace(/\d+$/, "") ? [`${first}-${lastOctet(last)}`] : []),
    ],
  };
  return [value, ...(ways[kind] ?? [])];
}

/** The same text with one digit changed. */
function withSlip(answer: string, place: number): string {
  const digits = [...answer.matchAll(/\d/g)];
  const { index, 0: digit } = itemAt(digits, place % digits.length);
  return answer.slice(0, index) + String(Number(digit) ^ 1) + answer.slice(index + 1);
}

const SOURCES: [string, (seed: number) => Question][] = [
  ...TOPICS.map((topic): [string, (seed: number) => Question] => [
    `topic ${topic.id}`,
    (index) => drawQuestion({ seed: "marks", index, level: ((index % 3) + 1) as Level, topic, edition: 2 }),
  ]),
  ...Object.entries(LESSON_CHECKS).flatMap(([id, checks]) =>
    checks.map((check: Check): [string, (seed: number) => Question] => [
      `lesson ${id}`,
      (seed) => check(new Random(String(seed))),
    ]),
  ),
];

describe.each(SOURCES)("%s", (_, draw) => {
  const questions = fc.nat().map(draw);
  const wrappings = fc.constantFrom("#", " #. ", "The answer is #.", "(#)", "Answer: #");

  it("gives the mark however the right answer is written", () => {
    fc.assert(
      fc.property(questions, wrappings, (question, wrapping) => {
        for (const way of waysToWrite(question, solve(question.prompt))) {
          const typed = question.choices ? way : wrapping.replace("#", way);
          expect(verdictOf(question, typed), typed).toBe("right");
          expect(verdictOf(question, typed.toUpperCase()), typed).toBe("right");
        }
      }),
      { numRuns: 50 },
    );
  });

  it("gives no mark if any part is wrong", () => {
    fc.assert(
      fc.property(
        questions,
        fc.nat(),
        fc.constantFrom(" or ", ", ", " and ", " = ", " "),
        (question, place, joint) => {
          const answer = solve(question.prompt);
          const others = question.choices?.filter((choice) => choice !== answer) ?? [withSlip(answer, place)];
          const mistakes = question.mistakes.map(([wrong]) => wrong).filter((wrong) => wrong !== answer);
          for (const wrong of mistakes) expect(verdictOf(question, wrong), wrong).toBe("wrong");
          const typed = [...others, ...mistakes].flatMap((wrong) => [
            wrong,
            answer + joint + wrong,
            // “Given = answer” only repeats the question.
            ...(joint === " = " && question.prompt.includes(wrong) ? [] : [wrong + joint + answer]),
          ]);
          const length = lengthAsked(question.prompt);
          if (length !== undefined && question.kind !== "number" && !question.kind.startsWith("block"))
            typed.push(`${answer} /${length + 1}`);
          if (answer.startsWith("/")) typed.push(dotted(size(Number(answer.slice(1))) - 1));
          for (const text of [
            ...others.flatMap((wrong) => waysToWrite(question, wrong)),
            ...typed,
            `not ${answer}`,
          ])
            expect(verdictOf(question, text), text).not.toBe("right");
        },
      ),
      { numRuns: 50 },
    );
  });

  it("meets unreadable text with an example that can be read and is not the answer", () => {
    fc.assert(
      fc.property(questions, fc.string(), (question, noise) => {
        const mark = markAnswer(question, `${noise} dunno`);
        const message = mark.ok ? "" : mark.error.message;
        if (question.kind === "choice") return void expect(message).toBe("Enter one of the choices.");
        expect(verdictOf(question, /^Enter .*, such as (.*)\.$/.exec(message)?.[1] ?? ""), message).toBe(
          "wrong",
        );
      }),
      { numRuns: 30 },
    );
  });
});
