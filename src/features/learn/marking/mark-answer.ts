import { TWICE } from "../../../core/exercises/ipv6.ts";
import type { AnswerKind, Question } from "../../../core/exercises/question.ts";
import { misaligned } from "../../../core/exercises/sizes.ts";
import { formatAddress } from "../../../core/ip/format-address.ts";
import { wildcardOf } from "../../../core/ip/mask.ts";
import { parseAddress } from "../../../core/ip/parse-address.ts";
import { parseCidr } from "../../../core/ip/parse-prefix.ts";
import { isNetworkAddress } from "../../../core/ip/prefix.ts";
import { fail, ok, unwrap, type Result } from "../../../core/result.ts";
import { plainText } from "../../../formats/input/mapped-text.ts";
import { givenIn, type AnswerReader, type Claims } from "./claims.ts";
import { readAddress, readBlock, readBlocks, readNotation, readRange } from "./read-addresses.ts";
import { readBinary, readLength, readMask, readNumber, readOctet, readWildcard } from "./read-numbers.ts";

interface Shape {
  readonly read: AnswerReader;
  readonly what: string;
  /** Never a question's answer. The second is for an IPv6 question. */
  readonly examples: readonly string[];
}

const SHAPES: Readonly<Record<AnswerKind, Shape>> = {
  number: { read: readNumber, what: "one whole number", examples: ["300"] },
  octet: { read: readOctet, what: "the octet's place, from 1 to 4", examples: ["1st"] },
  binary: { read: readBinary, what: "eight bits", examples: ["00000001"] },
  address: { read: readAddress, what: "one address", examples: ["203.0.113.64", "fe80::1:2:3:4"] },
  mask: { read: readMask, what: "one mask of four octets", examples: ["255.0.0.0"] },
  wildcard: { read: readWildcard, what: "one wildcard of four octets", examples: ["0.255.255.255"] },
  length: { read: readLength, what: "one prefix length", examples: ["/8"] },
  "mask-or-length": { read: readLength, what: "one prefix length or mask", examples: ["/8 or 255.0.0.0"] },
  block: {
    read: readBlock,
    what: "one block with its length",
    examples: ["203.0.113.0/24", "fd00:0:0:a::/64"],
  },
  blocks: {
    read: readBlocks,
    what: "each block with its length",
    examples: ["203.0.113.0/25, 203.0.113.128/26"],
  },
  range: {
    read: readRange,
    what: "the first and the last address",
    examples: ["203.0.113.1 - 203.0.113.14"],
  },
  compressed: { read: readNotation, what: "one IPv6 address", examples: ["fd00::a:1"] },
  expanded: {
    read: readNotation,
    what: "one IPv6 address",
    examples: ["fd00:0000:0000:0000:0000:0000:000a:0001"],
  },
  choice: {
    read: (text, { choices = [] }) => ({
      candidates: choices.filter((choice) => choice.toLowerCase() === text),
    }),
    what: "one of the choices",
    examples: [],
  },
};

const LONGEST_ANSWER = 400;

export interface Mark {
  readonly isRight: boolean;
  /** What went wrong, if that is known. */
  readonly mistake?: string;
}

/** Drops the start of `The broadcast of 10.0.0.70/26 is …` and `10.0.0.70/26 → …`, which only repeats the question. */
function withoutRestating(text: string, question: Question): string {
  const given = givenIn(question);
  const isSubject = (value: string) =>
    SHAPES[question.kind].read === readNotation || (question.subject !== undefined && value.includes("/"));
  return text
    .replace(/\b(?:of|for) (?:a )?([\da-f.:/]+) is\b/, (all, value: string) =>
      given.includes(value) ? "is" : all,
    )
    .replace(/^([\da-f.:/]+) ?(?:[-=]+>|→|=)/, (all, value: string) =>
      given.includes(value) && isSubject(value) ? "" : all,
    );
}

function claimsOf(question: Question, typed: string): Claims | undefined {
  if (typed.length > LONGEST_ANSWER) return undefined;
  const text = plainText(typed)
    .toLowerCase()
    .replace(/\s+/g, " ")
    .replace(/^ |[ .!?]+$/g, "");
  const claims = SHAPES[question.kind].read(withoutRestating(text, question), question);
  const hasStrayLength = question.length === undefined && claims?.lengths?.length;
  return claims?.candidates.length && !hasStrayLength ? claims : undefined;
}

function shapeOf({ kind, answer }: Question): string {
  const { what, examples } = SHAPES[kind];
  const example = examples.at(answer.includes(":") ? -1 : 0);
  return `Enter ${what}${example ? `, such as ${example}` : ""}.`;
}

/** Blocks of the right sizes, one of which starts where it cannot. */
function misalignmentIn(given: string, answer: string): string | undefined {
  const lengthsOf = (blocks: string) => String(blocks.match(/\/\d+/g)?.sort());
  const block = given.split(", ").find((text) => {
    const cidr = parseCidr(text);
    return cidr.ok && !isNetworkAddress(cidr.value);
  });
  return block && lengthsOf(given) === lengthsOf(answer) ? misaligned(block) : undefined;
}

function mistakeIn(given: string, { kind, answer, mistakes }: Question): string | undefined {
  const [mistake, another] = new Set(mistakes.flatMap(([wrong, why]) => (wrong === given ? why : [])));
  // Where two mistakes give the same answer, to name one would be a guess.
  if (mistake) return another ? undefined : mistake;
  if (kind === "block" || kind === "blocks") return misalignmentIn(given, answer);
  if (SHAPES[kind].read === readLength && given === formatAddress(wildcardOf(4, Number(answer.slice(1)))))
    return "You gave the wildcard. A netmask has its ones on the left.";
  if (kind !== "compressed" && kind !== "expanded") return undefined;
  const address = parseAddress(given);
  if (!address.ok) return TWICE;
  return address.value.value === unwrap(parseAddress(answer)).value
    ? "That is the same address, but not in the requested format."
    : undefined;
}

/** Text that is not the sort of thing asked for is not a wrong answer: it fails, with an example of what is. */
export function markAnswer(question: Question, typed: string): Result<Mark> {
  const claims = claimsOf(question, typed);
  if (!claims) return fail("unreadable-answer", shapeOf(question));
  const wrong = (mistake?: string) => ok({ isRight: false, mistake });
  const [given = "", another] = new Set(claims.candidates);
  if (another) return wrong("You gave answers that differ. Everything in an answer must be right.");
  if (given !== question.answer) return wrong(mistakeIn(given, question));
  const length = claims.lengths?.find((own) => own !== question.length);
  if (length !== undefined) return wrong(`The prefix length is /${question.length}, not /${length}.`);
  return claims.hasFalseStep ? wrong("The two sides of an equals sign differ.") : ok({ isRight: true });
}
