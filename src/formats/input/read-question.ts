import { formatAddress } from "../../core/ip/format-address.ts";
import { parseLength } from "../../core/ip/parse-prefix.ts";
import { fail, failIncomplete, ok, type Result } from "../../core/result.ts";
import { locate, mappedPlainText, sliceText, type MappedText } from "./mapped-text.ts";
import { readInput } from "./read-input.ts";
import { isMaskShaped } from "./read-phrase.ts";
import { looksLikeAddress } from "./read-word.ts";
import type { AddressReading, RangeReading } from "./reading.ts";
import { writeInput } from "./write-input.ts";

export type Operand = AddressReading | RangeReading;

export type Question =
  | { readonly kind: "contains"; readonly inner: Operand; readonly outer: Operand }
  /** Two operands are compared as well. */
  | { readonly kind: "summary"; readonly operands: readonly Operand[] }
  | { readonly kind: "hosts"; readonly hosts: bigint; readonly block?: AddressReading }
  | { readonly kind: "subnets"; readonly length: number; readonly outer: number | AddressReading };

const FILLER = new Set(
  `a an the is are does do there these this of for with to and vs i need needs can fit fits how many what what's which
  subnet subnets network networks block blocks cidr cidrs prefix mask range size usable ip part same as compare overlap
  overlaps summary summarise summarize aggregate supernet merge`.split(/\s+/),
);

/** A question's shape is a letter for each word that counts: value, length, number, in, contains, hosts. */
const KEYWORDS: readonly (readonly [RegExp, string])[] = [
  [/^(in|inside|within)$/, "I"],
  [/^(contains?|includes?)$/, "C"],
  [/^hosts?$/, "H"],
  [/^\/\d+'?s?$/, "L"],
  [/^\d+(,\d{3})*$/, "N"],
];

const NUMBER = String.raw`\d{1,3}(?:,\d{3})+(?![\d.:])`;
const WORD = String.raw`(?:[^\s,;?"'[\]]|'(?=s\b))+`;
/** A length or the end of a range belongs to the address before it, even after a space. */
const TOKEN = new RegExp(String.raw`${NUMBER}|${WORD}(?:(?<=[.:]\w*) (?:\/ ?\d+\b| ?- ${WORD}))?`, "g");

interface Token {
  readonly letter: string;
  readonly source: MappedText;
}

/** Undefined if the text has a word that no question has. */
function tokensOf(source: MappedText): Token[] | undefined {
  const tokens: Token[] = [];
  let valueEnd = -1;
  for (const { index, 0: found } of source.text.matchAll(TOKEN)) {
    const word = found.replace(/(?<=\/\d+|\d\.\d+\.\d+\.\d+|[g-z])[.:]$/i, "").toLowerCase();
    if (FILLER.has(word)) continue;
    const letter = KEYWORDS.find(([pattern]) => pattern.test(word))?.[1];
    // The last word may be an address that is still being typed.
    if (!letter && !looksLikeAddress(word) && !/^\d+\.|^[\da-f]{4}:/.test(word)) return undefined;
    const own = sliceText(source, index, index + word.length);
    const previous = tokens.at(-1);
    const follows = valueEnd >= 0 && /^[ \t]+$/.test(source.text.slice(valueEnd, index));
    if (previous && follows && !letter && isMaskShaped(word) && !word.includes("/")) {
      // After a gateway, or an address that has its length, it is not plain whose mask this is.
      if (previous.letter === "v" || previous.source.text.includes("/")) return undefined;
      tokens.splice(-1, 1, {
        letter: "V",
        source: sliceText(source, valueEnd - previous.source.text.length, index + word.length),
      });
      valueEnd = -1;
    } else {
      tokens.push({ letter: letter ?? (follows ? "v" : "V"), source: own });
      valueEnd = letter ? -1 : index + word.length;
    }
  }
  return tokens;
}

function readOperands(tokens: readonly Token[]): Result<Operand[]> | undefined {
  const operands: Operand[] = [];
  for (const { source } of tokens.filter(({ letter }) => /v/i.test(letter))) {
    const reading = readInput(source.text);
    if (!reading.ok) return locate(source, reading);
    const { value } = reading;
    if (value.kind === "mac" || (value.kind === "address" && value.mask?.isLikely)) return undefined;
    operands.push(value);
  }
  return ok(operands);
}

function lengthOf({ source }: Token, block?: AddressReading): Result<number> {
  const length = parseLength(source.text.replace(/\D/g, ""), block?.cidr.version ?? 6);
  return length.ok ? length : locate(source, fail(length.error.code, length.error.message));
}

function questionOf(tokens: readonly Token[], operands: readonly Operand[]): Result<Question> | undefined {
  const shape = tokens.map(({ letter }) => letter.toUpperCase()).join("");
  const [first, , third] = tokens;
  const [one, two] = operands;
  if (!first) return undefined;
  if (/^VV+$/.test(shape)) return ok({ kind: "summary", operands });
  const outer = shape === "VIV" ? two : one;
  const block = outer?.kind === "address" ? outer : undefined;
  if (block && !block.hasLength && /^(VIV|VCV|LIV|NHIV)$/.test(shape)) {
    const { source } = shape === "VCV" ? first : (tokens.at(-1) ?? first);
    const example = block.cidr.version === 4 ? 24 : 64;
    const message = `${formatAddress(block.cidr)} needs a prefix length, such as /${example}.`;
    return locate(source, failIncomplete("length-missing", message, [0, source.text.length]));
  }
  if (one && two && shape === "VIV") return ok({ kind: "contains", inner: one, outer: two });
  if (one && two && shape === "VCV") return ok({ kind: "contains", inner: two, outer: one });
  if (shape === "NH" || (block && shape === "NHIV"))
    return ok({ kind: "hosts", hosts: BigInt(first.source.text.replaceAll(",", "")), block });
  if (!third || !(shape === "LIL" || (block && shape === "LIV"))) return undefined;
  const length = lengthOf(first, block);
  const around = block ? ok(block) : lengthOf(third);
  if (!length.ok) return length;
  return around.ok ? ok({ kind: "subnets", length: length.value, outer: around.value }) : around;
}

/** One of the few questions listed in docs/input.md. Undefined for any other text. */
export function readQuestion(text: string): Result<Question> | undefined {
  const tokens = tokensOf(mappedPlainText(text));
  if (!tokens || tokens.length < 2) return undefined;
  const operands = readOperands(tokens);
  return operands?.ok ? questionOf(tokens, operands.value) : operands;
}

/** The shortest text that asks the same. */
export function writeQuestion(question: Question): string {
  const write = (operand: Operand) => writeInput(operand, "");
  switch (question.kind) {
    case "contains":
      return `${write(question.inner)} in ${write(question.outer)}`;
    case "summary":
      return question.operands.map(write).join(", ");
    case "hosts":
      return `${question.hosts} hosts${question.block ? ` in ${write(question.block)}` : ""}`;
    case "subnets":
      return `/${question.length} in ${typeof question.outer === "number" ? `/${question.outer}` : write(question.outer)}`;
  }
}
