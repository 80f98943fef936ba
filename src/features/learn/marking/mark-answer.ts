import { ORDINALS } from "../../../core/exercises/block-size.ts";
import { TWICE } from "../../../core/exercises/ipv6.ts";
import type { AnswerKind, Question } from "../../../core/exercises/question.ts";
import { misaligned } from "../../../core/exercises/sizes.ts";
import { addressesEqual } from "../../../core/ip/address.ts";
import { formatAddress, formatCidr, formatRange } from "../../../core/ip/format-address.ts";
import { parseAddress } from "../../../core/ip/parse-address.ts";
import { parseCidr, parseLength } from "../../../core/ip/parse-prefix.ts";
import { isNetworkAddress, networkOf } from "../../../core/ip/prefix.ts";
import { compareRanges } from "../../../core/ip/range.ts";
import { andThen, fail, mapResult, ok, unwrap, type Result } from "../../../core/result.ts";
import { splitLine, textsOf } from "../../../formats/readers/records/split-line.ts";
import { plainText } from "../../../formats/input/mapped-text.ts";
import { readInput } from "../../../formats/input/read-input.ts";
import { readWholeNumber } from "../../../formats/input/read-whole-number.ts";
import type { AddressReading } from "../../../formats/input/reading.ts";

function readAddress(text: string): Result<AddressReading> {
  return andThen(readInput(text), (reading) =>
    reading.kind === "address"
      ? ok(reading)
      : fail("not-one-address", "Enter one address, such as 10.0.0.1."),
  );
}

function readBlocks(text: string): Result<string> {
  const readings = textsOf(splitLine(text), true).map(readAddress);
  const failure = readings.find((reading) => !reading.ok);
  if (failure) return failure;
  const blocks = readings.map(unwrap);
  if (blocks.length === 0 || blocks.some(({ hasLength }) => !hasLength))
    return fail("length-missing", "Enter each subnet in CIDR notation, such as 10.0.0.0/24.");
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
  const place = ORDINALS.indexOf(text.replace(/^the | octet$/g, ""));
  if (place >= 0) return ok(String(place + 1));
  const [, exponent, less = "0"] = /^2 ?(?:\^|\*\*) ?(\d{1,2})(?: ?- ?(\d+))?$/.exec(text) ?? [];
  if (exponent) return ok(String(2n ** BigInt(exponent) - BigInt(less)));
  return mapResult(
    readWholeNumber(
      text
        .replace(/ ?(usable )?(hosts|addresses|subnets|bits)$|(?<=\d)(st|nd|rd|th)$/, "")
        .replace(/\.(?=\d{3}(?!\d))/g, ""),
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
    const block = text.includes("/") ? parseCidr(text) : undefined;
    if (block?.ok && isNetworkAddress(block.value)) return ok(formatRange(networkOf(block.value), " - "));
    const reading = readInput(
      text.replace(/^from /, "").replace(/\s*(?:-|to|through|\.\.|,)\s*\.?|\s+/, "-"),
    );
    return andThen(reading, (value) =>
      value.kind === "range"
        ? ok(formatRange(value.range, " - "))
        : fail("not-a-range", "Enter the first and the last address, such as 10.0.0.1 - 10.0.0.14."),
    );
  },
  choice: (text) => ok(text),
  spelling: (text) => mapResult(parseAddress(text), () => text),
};

export interface Mark {
  readonly isRight: boolean;
  /** What went wrong, if it is a common mistake. */
  readonly mistake?: string;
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

/** Fails if the text is not the sort of thing asked for, which does not count as a wrong answer. */
export function markAnswer({ kind, answer, prompt, mistakes }: Question, typed: string): Result<Mark> {
  const normalize = (own: string) => plainText(own).trim().replace(/\s+/g, " ").toLowerCase();
  const text = normalize(typed);
  if (text === "") return fail("empty", "Type an answer first.");
  if (kind === "length" && text.includes(".") && prompt.includes(text))
    return fail("not-a-length", "That is the mask itself. Give its length, such as /8.");
  // A mistake may lead to something that cannot be read, such as an address with two “::”.
  const usual = (own: string) => {
    const read = READERS[kind](own);
    return read.ok ? read.value : own;
  };
  // The question has said the length of an IPv6 subnet.
  const given = usual(kind === "block" && /^[\da-f:]+::$/.test(text) ? `${text}/64` : text);
  if (given === normalize(answer)) return ok({ isRight: true });
  const [mistake, another] = new Set(
    mistakes.flatMap(([wrong, explanation]) => (usual(normalize(wrong)) === given ? explanation : [])),
  );
  // Where two mistakes give the same answer, to name one would be a guess.
  if (mistake) return ok({ isRight: false, mistake: another ? undefined : mistake });
  if (kind === "spelling" && text.split("::").length > 2) return ok({ isRight: false, mistake: TWICE });
  return mapResult(READERS[kind](given), () => {
    const isSameAddress =
      kind === "spelling" && addressesEqual(unwrap(parseAddress(given)), unwrap(parseAddress(answer)));
    return {
      isRight: false,
      mistake: isSameAddress
        ? "That is the same address, but not in the requested format."
        : kind.startsWith("block")
          ? misalignmentIn(given, answer)
          : undefined,
    };
  });
}
