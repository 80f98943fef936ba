import type { Address } from "../ip/address.ts";
import { toGroups } from "../ip/address-forms.ts";
import { expandAddress, formatAddress, formatPrefix } from "../ip/format-address.ts";
import { prefixAt } from "../ip/prefix.ts";
import { formatCount, ordinal } from "../wording.ts";
import { mistakeIf, type Generator, type Level, type Question, type Mistake } from "./question.ts";
import { Random } from "./random.ts";
import { TWO_OFF_SUBNETS } from "./subnet-counts.ts";

export const TWICE =
  "You used :: twice. Nobody could tell how many zero groups each stands for, so it may be used only once.";

/** Each run of zero groups, as where it starts and how long it is. */
function zeroRuns(groups: readonly string[]): [start: number, length: number][] {
  return Array.from(
    groups
      .map((group) => (/^0+$/.test(group) ? "0" : "x"))
      .join("")
      .matchAll(/0+/g),
    ({ index, 0: run }) => [index, run.length],
  );
}

function shortened(groups: readonly string[], runs: readonly (readonly [number, number])[]): string {
  const isGone = (place: number) => runs.some(([start, length]) => place >= start && place < start + length);
  return groups
    .map((group, place) => (isGone(place) ? "" : group))
    .join(":")
    .replace(/:{3,}/g, "::")
    .replace(/(?<=[^:]):$/, "::");
}

function shorteningMistakes(address: Address): Mistake[] {
  const groups = toGroups(address).map((group) => group.toString(16));
  const runs = zeroRuns(groups);
  const long = runs.filter(([, length]) => length > 1);
  const best = long.toSorted((a, b) => b[1] - a[1]).slice(0, 1);
  const whyNot = (length: number) =>
    length === 1
      ? "You put :: for a single zero group. It stands only for a run of two or more."
      : length === best[0]?.[1]
        ? "Of two equal runs, :: takes the first."
        : "You put :: on the shorter run of zeros. It takes the longest.";
  return [
    [groups.join(":"), "The leading zeros are gone, but a run of zero groups can still become ::."],
    [shortened(expandAddress(address).split(":"), best), "The zeros at the front of each group can go too."],
    [
      shortened(
        groups.map((group) => group.replace(/(?<=[1-9a-f])0+$/, "")),
        best,
      ),
      "You dropped zeros from the end of a group, which changes its value. Only those at the front may go.",
    ],
    ...runs.flatMap((run) => mistakeIf(run !== best[0], shortened(groups, [run]), whyNot(run[1]))),
    ...[runs, long].flatMap((some) => mistakeIf(some.length > 1, shortened(groups, some), TWICE)),
  ];
}

/** Which of the six groups after 2001:db8 are zero: one run, then several, then ties and lone zeros. */
const ZERO_PATTERNS = {
  1: ["000001", "100001", "100011"],
  2: ["010001", "100100", "101000", "110000"],
  3: ["001001", "101101", "001000", "100100", "010011"],
};

export const ipv6: Generator = (random, level) => {
  const groups = [...random.pick(ZERO_PATTERNS[level])].map((flag) =>
    flag === "0" ? 0 : random.between(1, 15) * random.pick([1, 0x10, 0x101, 0x1110]),
  );
  const address: Address = {
    version: 6,
    value: groups.reduce((value, group) => (value << 16n) | BigInt(group), 0x20010db8n),
  };
  const short = formatAddress(address);
  const full = expandAddress(address);
  const trimmed = toGroups(address)
    .map((group) => group.toString(16))
    .join(":");
  if (level > 1 && short.includes("::") && random.between(1, 3) === 1) {
    const written = short.split(":").filter(Boolean).length;
    return {
      prompt: `Write ${short} in full, with all 32 digits.`,
      kind: "expanded",
      answer: full,
      steps: [
        `An address has 8 groups and ${written} are written, so :: stands for ${8 - written} zero groups.`,
        `That makes ${trimmed}. Now pad each group to four digits.`,
        `In full it is ${full}.`,
      ],
      mistakes: [
        [trimmed, "All the groups are there, but each needs four digits."],
        [
          trimmed
            .split(":")
            .map((group) => group.padEnd(4, "0"))
            .join(":"),
          "You put the missing zeros at the end of a group. They go at the front.",
        ],
      ],
    };
  }
  return {
    prompt: `Write ${full} in its standard short form.`,
    kind: "compressed",
    answer: short,
    steps: [
      `Drop the zeros at the front of each group, never those at its end: ${trimmed}.`,
      "Replace the longest run of two or more zero groups with ::, once only. Of equal runs, take the first.",
      `That gives ${short}.`,
    ],
    mistakes: shorteningMistakes(address),
  };
};

function subnetCountQuestion(from: number, to: number): Question {
  const bits = to - from;
  const count = 1n << BigInt(to - from);
  return {
    prompt: `How many /${to} subnets does an IPv6 /${from} hold?`,
    kind: "number",
    answer: String(count),
    steps: [
      "The bits between the two lengths number the subnets.",
      `${to} − ${from} = ${bits} bits.`,
      `2^${bits} = ${formatCount(count)}.`,
    ],
    mistakes: [
      [String(count - 2n), TWO_OFF_SUBNETS],
      [String(bits), "That is the number of bits. Each one doubles the subnets."],
    ],
  };
}

export function nthLanQuestion(random: Random, level: Level): Question {
  const length = level === 1 ? 48 : random.pick([48, 52, 56]);
  const site = prefixAt(
    6,
    ((0x20010db8n << 32n) | BigInt(random.between(0x10000, 0xfffffff))) << 64n,
    length,
  );
  const number = random.between(12, level === 1 ? 32 : 200);
  const at = (index: number) => formatPrefix(prefixAt(6, site.first + (BigInt(index) << 64n), 64));
  const index = number - 1;
  return {
    prompt: `What is the ${ordinal(number)} /64 of ${formatPrefix(site)}?`,
    kind: "block",
    answer: at(index),
    length: 64,
    steps: [
      `The first is number 0, so the ${ordinal(number)} is number ${index}.`,
      `${index} = ${index >> 4} × 16 + ${index & 15}, which in hex is ${index.toString(16)}.`,
      `Add that to the fourth group: ${at(index)}.`,
    ],
    mistakes: [
      [at(number), "You counted from 1. The first subnet is number 0."],
      [at(parseInt(String(index), 16)), `You wrote ${index} in decimal. The groups are in hex.`],
    ],
  };
}

export const ipv6Subnets: Generator = (random, level) => {
  if (random.pick([true, false])) return nthLanQuestion(random, level);
  const to = level === 1 ? 64 : random.pick([56, 64]);
  return subnetCountQuestion(to - (level === 3 ? random.between(3, 16) : 4 * random.between(1, 4)), to);
};
