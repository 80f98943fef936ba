import type { AnswerKind, Question } from "../../core/exercises/question.ts";
import { addressesEqual } from "../../core/ip/address.ts";
import { formatAddress, formatCidr, formatRange } from "../../core/ip/format-address.ts";
import { parseAddress } from "../../core/ip/parse-address.ts";
import { parseLength } from "../../core/ip/parse-prefix.ts";
import { networkOf } from "../../core/ip/prefix.ts";
import { compareRanges } from "../../core/ip/range.ts";
import { andThen, fail, mapResult, ok, unwrap, type Result } from "../../core/result.ts";
import { splitLine, textsOf } from "../lists/split-line.ts";
import { plainText } from "./mapped-text.ts";
import { readInput } from "./read-input.ts";
import { readWholeNumber } from "./read-whole-number.ts";
import type { AddressReading } from "./reading.ts";

function readAddress(text: string): Result<AddressReading> {
  return andThen(readInput(text), (reading) =>
    reading.kind === "address" ? ok(reading) : fail("not-one-address", "Give one address, such as 10.0.0.1."),
  );
}

function readBlocks(text: string): Result<string> {
  const readings = textsOf(splitLine(text), true).map(readAddress);
  const failure = readings.find((reading) => !reading.ok);
  if (failure) return failure;
  const blocks = readings.map(unwrap);
  if (blocks.length === 0 || blocks.some(({ hasLength }) => !hasLength))
    return fail("length-missing", "Give each block with its length, such as 10.0.0.0/24.");
  return ok(
    blocks
      .map(({ cidr }) => cidr)
      .sort((a, b) => compareRanges(networkOf(a), networkOf(b)))
      .map(formatCidr)
      .join(", "),
  );
}

/** `254`, `1,022 hosts` or `2^8 - 2`. */
function readNumber(text: string): Result<string> {
  const [, exponent, less = "0"] = /^2 ?(?:\^|\*\*) ?(\d{1,2})(?: ?- ?(\d+))?$/.exec(text) ?? [];
  if (exponent) return ok(String(2n ** BigInt(exponent) - BigInt(less)));
  return mapResult(
    readWholeNumber(
      text.replace(/ ?(usable )?(hosts|addresses)$/, "").replace(/\.(?=\d{3}(?!\d))/g, ""),
      "The answer",
    ),
    String,
  );
}

/** For each kind of answer, its usual spelling from any other. */
const READERS: Readonly<Record<AnswerKind, (text: string) => Result<string>>> = {
  number: readNumber,
  binary(text) {
    const bits = text.replace(/^0b|[ _.]/g, "");
    return /^[01]+$/.test(bits)
      ? ok(bits.replace(/^0+/, "").padStart(8, "0"))
      : fail("not-binary", "Binary has only the digits 0 and 1.");
  },
  address: (text) => mapResult(readAddress(text), ({ cidr }) => formatAddress(cidr)),
  mask: (text) =>
    /^\/?\d{1,2}$/.test(text) ? fail("not-a-mask", "Write it out as four octets.") : READERS.address(text),
  length: (text) => mapResult(parseLength(text.replace(/^\/ ?| ?bits$/g, ""), 4), (length) => `/${length}`),
  block: readBlocks,
  blocks: readBlocks,
  range(text) {
    const reading = readInput(
      text.replace(/^from /, "").replace(/\s*(?:-|to|through|\.\.|,)\s*\.?|\s+/, "-"),
    );
    return andThen(reading, (value) =>
      value.kind === "range"
        ? ok(formatRange(value.range, " - "))
        : fail("not-a-range", "Give the first and the last address, such as 10.0.0.1 - 10.0.0.14."),
    );
  },
  choice: (text) => ok(text),
  spelling: (text) => mapResult(parseAddress(text), () => text),
};

export interface Mark {
  readonly isRight: boolean;
  /** What went wrong, if it is a common slip. */
  readonly slip?: string;
}

/** Fails if the text is not the sort of thing asked for, which does not count as a wrong answer. */
export function markAnswer(question: Question, typed: string): Result<Mark> {
  const text = plainText(typed).trim().replace(/\s+/g, " ").toLowerCase();
  if (text === "") return fail("empty", "Type an answer first.");
  if (question.kind === "length" && text.includes(".") && question.prompt.includes(text))
    return fail("not-a-length", "That is the mask itself. Give its length, such as /8.");
  return mapResult(READERS[question.kind](text), (given) => {
    if (given === question.answer.toLowerCase()) return { isRight: true };
    const isSameAddress =
      question.kind === "spelling" &&
      addressesEqual(unwrap(parseAddress(given)), unwrap(parseAddress(question.answer)));
    const slip = question.slips.find(([answer]) => answer === given)?.[1];
    return {
      isRight: false,
      slip: slip ?? (isSameAddress ? "That is the same address, but not in the form asked for." : undefined),
    };
  });
}
