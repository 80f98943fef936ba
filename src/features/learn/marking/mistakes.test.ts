import { expect, it } from "vitest";
import { classLength, dotted, numbersIn, size, start } from "../../../../test/support/plain-answers.ts";
import { markAnswer } from "./mark-answer.ts";
import { parseCidr } from "../../../core/ip/parse-prefix.ts";
import { unwrap } from "../../../core/result.ts";
import { endQuestion } from "../../../core/exercises/blocks.ts";
import type { Level } from "../../../core/exercises/question.ts";
import { drawQuestion, TOPICS } from "../../../core/exercises/topics.ts";

// Each mistake is made here in plain numbers, from the prompt alone. Undefined where a question does not invite it.

interface Given {
  readonly prompt: string;
  readonly answer: string;
  readonly address: number;
  readonly other: number;
  readonly length: number;
  /** What one step in the boundary's octet is worth. */
  readonly unit: number;
  readonly groups: string[];
}

type Mistake = (given: Given) => string | number | false | undefined;

const asks = (prompt: string, what: string) => prompt.includes(`the ${what} of`);
const lastOf = (address: number, length: number) => start(address, length) + size(length) - 1;
const bitsFor = (count: number) => Math.ceil(Math.log2(count));
const countIn = (prompt: string) => Number(/([\d,]+) subnets/.exec(prompt)?.[1]?.replaceAll(",", ""));
const needsIn = (prompt: string) => (/for (.*) hosts/.exec(prompt)?.[1]?.match(/\d+/g) ?? []).map(Number);
const trimmed = (groups: string[]) => groups.map((group) => group.replace(/^0+(?=.)/, "")).join(":");

function packed(address: number, lengths: number[]): string {
  return lengths
    .map(
      (length, index) =>
        `${dotted(lengths.slice(0, index).reduce((next, own) => next + size(own), address))}/${length}`,
    )
    .join(", ");
}

const MISTAKES: [topic: string, named: RegExp, make: Mistake][] = [
  [
    "binary",
    /backwards/,
    ({ prompt, answer }) => prompt.includes("in binary") && [...answer].reverse().join(""),
  ],
  [
    "masks",
    /wrong octet/,
    ({ prompt, length }) => asks(prompt, "netmask") && length < 24 && dotted(2 ** 32 - size(length + 8)),
  ],
  [
    "ends",
    /wrong octet/,
    ({ prompt, address, length }) =>
      asks(prompt, "network address") && length < 23 && dotted(start(address, length + 8)),
  ],
  [
    "ends",
    /classful mask/,
    ({ prompt, address }) =>
      asks(prompt, "broadcast address") && dotted(lastOf(address, classLength(address))),
  ],
  [
    "ends",
    /unchanged/,
    ({ prompt, address, length, unit }) =>
      asks(prompt, "network address") && dotted(start(address, length) + (address % unit)),
  ],
  [
    "ends",
    /at 0/,
    ({ prompt, address, length, unit }) =>
      asks(prompt, "broadcast address") && dotted(lastOf(address, length) - unit + 1),
  ],
  [
    "ends",
    /mask's value/,
    ({ prompt, address, length, unit }) => {
      const mask = 256 - size(length) / unit;
      const octet = Math.floor(address / unit) % 256;
      return (
        asks(prompt, "network address") &&
        mask > 0 &&
        dotted(address - (address % (256 * unit)) + (octet - (octet % mask)) * unit)
      );
    },
  ],
  ["hosts", /forgot to subtract/, ({ length }) => size(length)],
  [
    "sizing",
    /forgot/,
    ({ prompt }) => `/${32 - bitsFor(Number(/[\d,]+/.exec(prompt)?.[0].replaceAll(",", "")))}`,
  ],
  [
    "same",
    /classful mask/,
    ({ address, other }) =>
      start(address, classLength(address)) === start(other, classLength(address)) ? "Yes" : "No",
  ],
  [
    "same",
    /255\.255\.255\.0/,
    ({ address, other }) =>
      classLength(address) < 24 && (start(address, 24) === start(other, 24) ? "Yes" : "No"),
  ],
  [
    "kinds",
    /zeros at the front/,
    ({ prompt, address }) =>
      prompt.includes("class") &&
      address < 2 ** 31 &&
      "ABCDE"[Math.min(/^1*/.exec(Math.floor(address / 2 ** 24).toString(2))?.[0].length ?? 0, 4)],
  ],
  ["kinds", /Not all of 172/, ({ prompt }) => prompt.includes("kind of address is 172.") && "Private"],
  [
    "summary",
    /misaligned/,
    ({ prompt, address, length }) => {
      const own = length - bitsFor(prompt.split("/").length - 1);
      return start(address, own) !== address && `${dotted(address)}/${own}`;
    },
  ],
  [
    "vlsm",
    /smallest first/,
    ({ prompt, address }) =>
      packed(
        address,
        needsIn(prompt)
          .map((hosts) => 32 - bitsFor(hosts + 2))
          .sort((a, b) => b - a),
      ),
  ],
  [
    "vlsm",
    /misaligned/,
    ({ prompt, address }) =>
      packed(
        address + 1,
        needsIn(prompt)
          .map((hosts) => 32 - bitsFor(hosts + 2))
          .sort((a, b) => a - b),
      ),
  ],
  [
    "ipv6",
    /twice/,
    ({ groups }) => {
      const text = trimmed(groups).replace(/(:0){2,}(:|$)/g, "::");
      return text.split("::").length > 2 && text;
    },
  ],
  [
    "ipv6",
    /shorter run/,
    ({ groups }) => /:0:0:[^0]\w*:0:0:0$/.test(trimmed(groups)) && trimmed(groups).replace(":0:0:", "::"),
  ],
  [
    "ipv6",
    /end of a group/,
    ({ prompt, answer }) => prompt.includes("short form") && answer.replace(/(?<=[1-9a-f])0+(?=:|$)/g, ""),
  ],
  [
    "classful",
    /subtracted two/,
    ({ prompt, answer }) => prompt.includes("many subnets") && Number(answer) - 2,
  ],
  ["classful", /wrong end/, ({ prompt, length }) => prompt.includes("many subnets") && size(length)],
  [
    "subnets",
    /subtracted two/,
    ({ prompt, address }) => `/${classLength(address) + bitsFor(countIn(prompt) + 2)}`,
  ],
  ["design", /wrong end/, ({ prompt }) => `/${32 - bitsFor(countIn(prompt))}`],
  [
    "nth",
    /wrong end/,
    ({ prompt, address, length }) =>
      dotted(
        address +
          size(length) -
          Number(/(\d+)\w\w\?/.exec(prompt)?.[1]) * size(Number(/into \/(\d+)/.exec(prompt)?.[1])),
      ),
  ],
  [
    "valid",
    /255\.255\.255\.0|classful/,
    ({ address }) =>
      address % 256 === 0
        ? "The network address"
        : address % 256 === 255
          ? "The broadcast address"
          : "A valid host",
  ],
  [
    "settings",
    /classful mask/,
    ({ answer, address, other }) =>
      answer === "The address" && classLength(address) === 24 && other % 256 !== 255 && "None of them",
  ],
  [
    "routes",
    /does not match/,
    ({ prompt }) =>
      prompt.match(/[\d.]+\/\d+/g)?.sort((a, b) => Number(b.split("/")[1]) - Number(a.split("/")[1]))[0],
  ],
  ["acl", /excluded/, ({ address, other }) => `${dotted(address + 1)} - ${dotted(address + other - 1)}`],
  [
    "ipv6-subnets",
    /decimal/,
    ({ prompt }) =>
      /^What is the (\d+)\w\w \/64 of (\S+)::\/48/.test(prompt) &&
      prompt.replace(
        /^What is the (\d+)\w\w \/64 of (\S+)::.*/,
        (_, nth, site) => `${site}:${Number(nth) - 1}::/64`,
      ),
  ],
];

it.each(MISTAKES)("in %s, names the mistake %s, or none, and never another", (id, named, make) => {
  const topic = TOPICS.find((own) => own.id === id);
  let timesNamed = 0;
  for (let index = 0; index < 600; index++) {
    const question = drawQuestion({
      seed: "slips",
      index,
      level: ((index % 3) + 1) as Level,
      edition: 2,
      topic,
    });
    const {
      addresses: [address = 0, other = 0],
      length,
    } = numbersIn(question.prompt);
    const groups = question.prompt.includes("short form")
      ? (/[\da-f:]{39}/.exec(question.prompt)?.[0].split(":") ?? [])
      : [];
    const wrong = make({
      ...question,
      address,
      other,
      length,
      groups,
      unit: 256 ** (3 - Math.floor(length / 8)),
    });
    if (wrong === false || wrong === undefined || String(wrong) === question.answer) continue;
    const { isRight, mistake } = unwrap(markAnswer(question, String(wrong)));
    expect(isRight).toBe(false);
    if (mistake === undefined) continue;
    expect(mistake, `${question.prompt} ${wrong}`).toMatch(named);
    timesNamed++;
  }
  expect(timesNamed).toBeGreaterThan(10);
});

it("has a tested mistake in every topic", () => {
  expect(new Set(MISTAKES.map(([id]) => id))).toEqual(new Set(TOPICS.map(({ id }) => id)));
});

it("names no mistake where two give the same answer", () => {
  // The classful mask gives 172.16.0.0, and so does stepping by the mask's value, 240.
  const question = endQuestion(unwrap(parseCidr("172.16.45.200/20")), "network");
  expect(unwrap(markAnswer(question, "172.16.0.0"))).toEqual({ isRight: false, mistake: undefined });
});
