import type { Address } from "../ip/address.ts";
import { ADDRESS_CLASSES } from "../registry/address-class.ts";
import { toBits, toBytes, toGroups } from "../ip/address-forms.ts";
import { expandAddress, formatAddress, formatPrefix } from "../ip/format-address.ts";
import { knownPrefix } from "../ip/parse-prefix.ts";
import type { Prefix } from "../ip/prefix.ts";
import { firstAddress, lastAddress, sizeOf } from "../ip/range.ts";
import { scopeOf, specialRangeOf } from "../registry/scope.ts";
import type { Generator, Question } from "./question.ts";
import type { Random } from "./random.ts";

function anyIn(random: Random, block: Prefix): Address {
  return { version: 4, value: block.first + BigInt(random.between(1, Number(sizeOf(block)) - 2)) };
}

function classQuestion(random: Random): Question {
  const { letter, leadingBits, block } = random.pick(ADDRESS_CLASSES);
  const address = anyIn(random, block);
  const firstOctet = (of: Address) => String(toBytes(of)[0]);
  return {
    prompt: `Which class is ${formatAddress(address)} in?`,
    kind: "choice",
    choices: ADDRESS_CLASSES.map((other) => other.letter),
    answer: letter,
    steps: [
      `Only the leading bits matter: ${ADDRESS_CLASSES.map((other) => `${other.leadingBits} is ${other.letter}`).join(", ")}.`,
      `The first octet, ${firstOctet(address)}, is ${toBits(address).slice(0, 8)}.`,
      `It starts with ${leadingBits}, so it is class ${letter}: first octets ${firstOctet(firstAddress(block))} to ${firstOctet(lastAddress(block))}.`,
    ],
    slips: [],
  };
}

const SCOPES = {
  private: "Private",
  public: "Public",
  loopback: "Loopback",
  "link-local": "Link-local",
  multicast: "Multicast",
  shared: "Shared",
};
const PLAIN = ["10.0.0.0/8", "192.168.0.0/16", "127.0.0.0/8", "8.0.0.0/8", "52.0.0.0/8", "172.16.0.0/12"];
/** Special ranges that are less known, and public ones that look special. */
const TRICKY = [
  "169.254.0.0/16",
  "224.0.0.0/4",
  "172.32.0.0/11",
  "172.15.0.0/16",
  "192.169.0.0/16",
  "172.24.0.0/13",
  "100.64.0.0/10",
  "100.128.0.0/9",
];

export const classAndScope: Generator = (random, level) => {
  if (random.pick([true, false])) return classQuestion(random);
  const address = anyIn(
    random,
    knownPrefix(random.pick(level === 1 ? PLAIN : level === 2 ? [...PLAIN, ...TRICKY] : TRICKY)),
  );
  const answer = SCOPES[scopeOf(address) as keyof typeof SCOPES];
  const range = answer === SCOPES.multicast ? knownPrefix("224.0.0.0/4") : specialRangeOf(address)?.prefix;
  return {
    prompt: `What kind of address is ${formatAddress(address)}?`,
    kind: "choice",
    choices: Object.values(SCOPES),
    answer,
    steps: [
      "Private is 10.0.0.0/8, 172.16.0.0/12 (second octet 16 to 31) and 192.168.0.0/16.",
      "Loopback is 127.0.0.0/8, link-local 169.254.0.0/16, multicast 224.0.0.0/4 and shared 100.64.0.0/10 (second octet 64 to 127).",
      `${formatAddress(address)} is in ${range ? formatPrefix(range) : "none of those"}, so it is ${answer.toLowerCase()}.`,
    ],
    slips: [],
  };
};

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
  const [short, full] = [formatAddress(address), expandAddress(address)];
  const trimmed = toGroups(address)
    .map((group) => group.toString(16))
    .join(":");
  if (level > 1 && short.includes("::") && random.between(1, 3) === 1) {
    const written = short.split(":").filter(Boolean).length;
    return {
      prompt: `Write ${short} in full, with all 32 digits.`,
      kind: "spelling",
      answer: full,
      steps: [
        `An address has 8 groups and ${written} are written, so :: stands for ${8 - written} zero groups.`,
        `That makes ${trimmed}. Now pad each group to four digits.`,
        `In full it is ${full}.`,
      ],
      slips: [[trimmed, "All the groups are there, but each needs four digits."]],
    };
  }
  return {
    prompt: `Write ${full} in its standard short form.`,
    kind: "spelling",
    answer: short,
    steps: [
      `Drop the zeros at the front of each group, never those at its end: ${trimmed}.`,
      "Replace the longest run of two or more zero groups with ::, once only. Of equal runs, take the first.",
      `That gives ${short}.`,
    ],
    slips: [[trimmed, "The leading zeros are gone, but a run of zero groups can still become ::."]],
  };
};
