import { isIPv6 } from "node:net";
import fc from "fast-check";
import { expect, it } from "vitest";
import { markAnswer } from "../../formats/input/mark-answer.ts";
import { unwrap } from "../result.ts";
import type { Level, Question } from "./question.ts";
import { drawQuestion, TOPICS } from "./topics.ts";

// A second calculation from the prompt's words alone, in plain numbers.
const toNumber = (text: string) => text.split(".").reduce((sum, octet) => sum * 256 + Number(octet), 0);
const dotted = (value: number) =>
  [24, 16, 8, 0].map((shift) => Math.floor(value / 2 ** shift) % 256).join(".");
const size = (length: number) => 2 ** (32 - length);
const start = (value: number, length: number) => value - (value % size(length));
const LENGTHS = Array.from({ length: 33 }, (_, index) => 32 - index);

function solve(prompt: string): string {
  const addresses = (prompt.match(/\d+\.\d+\.\d+\.\d+/g) ?? []).map(toNumber);
  const [address = 0, other = 0] = addresses;
  const length = Number(/\/(\d+)/.exec(prompt)?.[1]);
  const [first, last] = [start(address, length), start(address, length) + size(length) - 1];
  const number = Number(/[\d,]+/.exec(prompt)?.[0].replaceAll(",", ""));
  const reserved = /AWS|Azure/.test(prompt) ? 5 : /Google/.test(prompt) ? 4 : 2;
  const fitting = (hosts: number) => LENGTHS.find((candidate) => size(candidate) - reserved >= hosts) ?? 0;
  const [a = 0, b = 0] = dotted(address).split(".").map(Number);
  const six = /[\da-f]+:[\da-f:]+/.exec(prompt)?.[0] ?? "";

  const solvers: Record<string, () => unknown> = {
    "in decimal": () => parseInt(/[01]{8}/.exec(prompt)?.[0] ?? "", 2),
    "in binary": () => (256 + number).toString(2).slice(1),
    "length is the netmask": () => `/${32 - Math.log2(2 ** 32 - address)}`,
    "netmask of": () => dotted(2 ** 32 - size(length)),
    "wildcard of": () => dotted(size(length) - 1),
    "network address": () => dotted(first),
    broadcast: () => dotted(last),
    "first usable": () => dotted(first + 1),
    "last usable": () => dotted(last - 1),
    "usable range": () => `${dotted(first + 1)} - ${dotted(last - 1)}`,
    "How many": () => size(length) - reserved,
    "longest prefix": () => `/${fitting(number)}`,
    "same subnet": () => (start(other, length) === first ? "Yes" : "No"),
    "Which class": () => "ABCDE"[[128, 192, 224, 240].filter((edge) => a >= edge).length],
    "What kind": () => {
      if (a === 10 || (a === 172 && b >= 16 && b <= 31) || (a === 192 && b === 168)) return "Private";
      if (a === 100 && b >= 64 && b <= 127) return "Shared";
      return a === 127
        ? "Loopback"
        : a === 169 && b === 254
          ? "Link-local"
          : a >= 224
            ? "Multicast"
            : "Public";
    },
    "single block": () => {
      const cover =
        LENGTHS.find(
          (candidate) =>
            candidate <= length &&
            addresses.every((each) => start(each, candidate) === start(address, candidate)),
        ) ?? 0;
      return `${dotted(start(address, cover))}/${cover}`;
    },
    allocate: () => {
      const lengths = (/for (.*) hosts/.exec(prompt)?.[1]?.match(/\d+/g) ?? [])
        .map((hosts) => fitting(Number(hosts)))
        .sort((x, y) => x - y);
      return lengths
        .map(
          (own, index) =>
            `${dotted(lengths.slice(0, index).reduce((next, before) => next + size(before), address))}/${own}`,
        )
        .join(", ");
    },
    "short form": () => new URL(`http://[${six}]`).hostname.slice(1, -1),
    "in full": () => {
      const zeros = ":0".repeat(8 - six.split(":").filter(Boolean).length);
      return (
        isIPv6(six) &&
        six
          .replace("::", `${zeros}:`)
          .split(":")
          .filter(Boolean)
          .map((group) => group.padStart(4, "0"))
          .join(":")
      );
    },
  };
  return String(Object.entries(solvers).find(([words]) => prompt.includes(words))?.[1]());
}

it.each(TOPICS)("agrees with an independent calculation: $title", (topic) => {
  fc.assert(
    fc.property(fc.nat(), fc.constantFrom<Level>(1, 2, 3), (index, level) => {
      const question = drawQuestion({ seed: "test", index, level, topic });
      expect(question.answer).toBe(solve(question.prompt));
      expect(unwrap(markAnswer(question, question.answer)).isRight).toBe(true);
      expect(question.steps.length).toBeGreaterThan(1);
      for (const [wrong] of question.slips)
        expect(unwrap(markAnswer(question, wrong))).toEqual({ isRight: false, slip: expect.any(String) });
    }),
    { numRuns: 1000 },
  );
});

const asking = (kind: Question["kind"], answer: string): Question => ({
  kind,
  answer,
  prompt: "",
  steps: [],
  slips: [],
});

it.each<[Question["kind"], string, string[], string]>([
  ["number", "1022", ["1,022", " 1 022 hosts", "2^10 − 2", "1.022"], "1024"],
  ["binary", "00101000", ["101000", "0010 1000", "0b00101000"], "10100"],
  ["length", "/26", ["26", "/ 26", "26 bits", "255.255.255.192"], "/27"],
  ["mask", "255.255.255.0", ["255.255.255.000", "0xffffff00"], "0.0.0.255"],
  ["address", "10.0.0.64", ["10.0.0.64/26", "１０。0。0。64"], "10.0.0.65"],
  [
    "range",
    "10.0.0.1 - 10.0.0.62",
    ["10.0.0.1-62", "10.0.0.1 to 10.0.0.62", "10.0.0.1 – .62", "10.0.0.1 10.0.0.62"],
    "10.0.0.1-63",
  ],
  [
    "blocks",
    "10.0.0.0/25, 10.0.0.128/26",
    ["10.0.0.128/26 10.0.0.0/25", "10.0.0.0 255.255.255.128 and 10.0.0.128/26"],
    "10.0.0.0/25",
  ],
  ["spelling", "2001:db8::1", ["2001:DB8::1"], "2001:db8:0::1"],
])("accepts any spelling of a %s", (kind, answer, spellings, wrong) => {
  for (const typed of spellings)
    expect(unwrap(markAnswer(asking(kind, answer), typed)), typed).toEqual({ isRight: true });
  expect(unwrap(markAnswer(asking(kind, answer), wrong)).isRight).toBe(false);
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
  expect(timesAsked(scores)).toBeGreaterThan(300);
});
