import { ORDINALS } from "../../../core/exercises/block-size.ts";
import { dotted } from "../../../core/exercises/question.ts";
import { givenIn, isHostCountOf, lengthOfMask, takeHostCounts, type AnswerReader } from "./claims.ts";
import { readWorking } from "./read-working.ts";
import { hasOnly, isSign, ofType, scanAnswer, type Token } from "./scan-answer.ts";

const SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹";
const NUMBER_WORDS = "zero one two three four five six seven eight".split(" ");

/** Digits in threes, as any country groups them. An apostrophe may have become a quotation mark by now. */
const GROUPED = /(?<![\d.^])[1-9]\d{0,2}([,._' "])\d{3}(?:\1\d{3})*(?!\.?\d)/g;

function plainArithmetic(text: string): string {
  return (
    text
      .replace(
        /[⁰¹²³⁴-⁹]+/g,
        (power) => `^${[...power].map((digit) => SUPERSCRIPTS.indexOf(digit)).join("")}`,
      )
      .replaceAll("**", "^")
      // In `10 bits = 1022`, the sign means “gives”.
      .replace(/(?<=[a-z]) ?=>?/g, ",")
      .replace(/[a-z]+/g, (word) => (NUMBER_WORDS.includes(word) ? String(NUMBER_WORDS.indexOf(word)) : word))
  );
}

/** Without an “or”, a second number may be a true remark, as in `1024 addresses, 1022 usable`, or a second guess. */
const isAmbiguous = (values: readonly number[], tokens: readonly Token[]) =>
  new Set(values).size > 1 && !tokens.some((token) => isSign(token, "or"));

export const readNumber: AnswerReader = (text, question) => {
  const given = givenIn(question);
  const tokens = scanAnswer(
    plainArithmetic(text)
      .replace(GROUPED, (number) => number.replace(/\D/g, ""))
      .replace(/\b[01]{8}\b/g, (bits) => (given.includes(bits) ? "" : bits))
      .replace(/(?<=[\d)])(\/| \/ )(?=\d)/g, "÷")
      .replace(/(?<=\d) ?bits?\b/g, ""),
    question,
  );
  const working = tokens && readWorking(tokens.filter(({ type }) => type !== "length"));
  if (!working || isAmbiguous(working.results, tokens)) return undefined;
  return {
    candidates: working.results.map(String),
    lengths: ofType(tokens, "length")
      .filter((length) => !given.includes(`/${length}`))
      .map(Number),
    hasFalseStep: working.hasFalseStep,
  };
};

export const readOctet: AnswerReader = (text, question) => {
  const claims = readNumber(
    text
      .replace(/[a-z]+/g, (word) => (ORDINALS.includes(word) ? String(ORDINALS.indexOf(word) + 1) : word))
      .replace(/\blast\b/g, "4")
      .replace(/(?<=\d)(st|nd|rd|th)\b|#/g, ""),
    question,
  );
  return claims?.candidates.every((octet) => /^[1-4]$/.test(octet)) ? claims : undefined;
};

/** Up to eight bits, perhaps spaced out, that are not a term of a sum. */
const BITS = /(?<![\w.]|\+ ?)(?:0b)?([01](?:[ ._]?[01]){0,7})[b₂]?(?![ ._]?[01]|\w| ?\+)/g;

export const readBinary: AnswerReader = (text, question) => {
  // In `101 = 01100101`, the first number is the question's.
  const written = text.replace(/^(\d+) ?(?:=|is|in binary is) ?(?=\d)/, (all, number: string) =>
    givenIn(question).includes(number) ? "" : all,
  );
  if (!written.match(BITS) || /[01]([ ._]?[01]){8}/.test(written)) return undefined;
  const claims = readNumber(
    written.replace(BITS, (_, bits: string) => `(${parseInt(bits.replace(/\D/g, ""), 2)})`),
    question,
  );
  return (
    claims && {
      ...claims,
      candidates: claims.candidates.map((value) => Number(value).toString(2).padStart(8, "0")),
    }
  );
};

/** A length may be given as its netmask, unless that is what the question gave. */
export const readLength: AnswerReader = (text, question) => {
  const { rest, hostCounts } = takeHostCounts(text);
  const tokens = scanAnswer(plainArithmetic(rest).replace(/(?<=\d)[ -]?(network )?bits?\b/g, ""), question);
  const working = tokens && readWorking(tokens.filter(({ type }) => type !== "length" && type !== "address"));
  if (!working) return undefined;
  const masks = ofType(tokens, "address").filter((address) => !givenIn(question).includes(address));
  const stated = ofType(tokens, "length").map(Number);
  const maskLengths = masks.flatMap((mask) => lengthOfMask(mask) ?? []);
  const lengths = [...stated, ...maskLengths, ...working.results];
  if (lengths.some((length) => length > 32)) return undefined;
  if (working.results.length > 0 && isAmbiguous(lengths, tokens)) return undefined;
  if (!hostCounts.every((count) => lengths.every((length) => isHostCountOf(count, length, question))))
    return undefined;
  return {
    candidates: [...lengths.map((length) => `/${length}`), ...masks.filter((mask) => !lengthOfMask(mask))],
    hasFalseStep: working.hasFalseStep,
  };
};

export const readMask: AnswerReader = (text, question) => {
  const tokens = scanAnswer(
    text.replace(/\b0x[\da-f]{8}\b/g, (hex) => dotted(BigInt(hex))).replace(/\/?\b(\d+) bits\b/g, "/$1"),
    question,
  );
  if (!tokens || !hasOnly(tokens, ["address", "length"])) return undefined;
  return { candidates: ofType(tokens, "address"), lengths: ofType(tokens, "length").map(Number) };
};

/** A netmask that is called one, or is subtracted from all ones, is a step on the way to the wildcard. */
const NETMASK_STEP =
  /(?:(?<!(?:card|inverse) )\b(?:net)?mask(?: is)?|255\.255\.255\.255 ?-)[ :=]*(255[\d.]+\d)/g;

export const readWildcard: AnswerReader = (text, question) =>
  readMask(
    text.replace(NETMASK_STEP, (all, mask: string) => (lengthOfMask(mask) ? `/${lengthOfMask(mask)}` : all)),
    question,
  );
