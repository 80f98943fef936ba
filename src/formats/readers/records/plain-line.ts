import { contains } from "../../../core/ip/range.ts";
import { fail, ok, type Result } from "../../../core/result.ts";
import { excerpt } from "../../../core/wording.ts";
import {
  actionOfName,
  actionOfWord,
  ignoreReasonOf,
  NAMES_ADDRESSES,
  NEGATION,
  WITHDRAWN,
  wordsOf,
  type Action,
  type IgnoreReason,
} from "../vocabulary.ts";
import { hasLength } from "../../input/address-words.ts";
import { rangesOf, UNKNOWN_ROLE } from "./read-entry.ts";
import { splitLine, textsOf, type LineParts, type Token } from "./split-line.ts";

// What each address on a line of a plain list is. The words around it can make it something other than an entry.

export interface PlainEntry {
  readonly text: string;
  readonly action: Action;
  /** The words that gave it its action. */
  readonly word?: string;
  readonly ignoreReason?: IgnoreReason;
}

/** Words that stand between entries and mean nothing. */
const LINKING = /^(and|or|from|ip|host|net|network|subnet|address|all|in|out|quick|any)$/i;

/** A word such as `via` or `DNS` says what the bare addresses after it are. A block is a block whatever it is called. */
function ignoreReasonAfter(words: string, address: string): IgnoreReason | undefined {
  const ignoreReason =
    words === "" || hasLength(address) || address.includes(" ") ? undefined : ignoreReasonOf(words);
  return ignoreReason === "part of a remark" || ignoreReason === "part of a block" ? undefined : ignoreReason;
}

function liesIn(address: string, blocks: readonly string[]): boolean {
  const [inner] = rangesOf([address]);
  return inner !== undefined && rangesOf(blocks.slice(0, 4)).some((outer) => contains(outer, inner));
}

/** Words tell addresses apart, as in `src A dst B`, or a labelled block has other addresses beside it. */
function isUnclear(entries: readonly PlainEntry[], isInterrupted: boolean, hasLabel: boolean): boolean {
  const own = entries
    .filter(({ ignoreReason, action }) => !ignoreReason && action !== "except")
    .map(({ text }) => text);
  const blocks = own.filter((text) => /[/ -]/.test(text));
  const isExplained = (text: string) => (/[/ -]/.test(text) ? blocks.length === 1 : liesIn(text, blocks));
  if (own.length < 2 || !(isInterrupted || hasLabel) || own.every(isExplained)) return false;
  return isInterrupted || (blocks.length > 0 && blocks.length < own.length);
}

/** The entries of a line that has an address, or why they cannot be told. */
export function readPlainLine({ tokens, key = "" }: LineParts): Result<PlainEntry[]> {
  const keyWords = wordsOf(key);
  const entries: PlainEntry[] = [];
  let action = WITHDRAWN.test(keyWords) ? "unknown" : actionOfName(key);
  let word = key;
  let before = keyWords;
  let isInterrupted = false;
  let hasLabel = false;
  let between: Token[] = [];
  const textBetween = () => between.map(({ text }) => text).join(" ");

  for (const [index, token] of tokens.entries()) {
    const { text, isAddress } = token;
    const previous = tokens[index - 1];
    // “Block 3” and “drop zone” are names.
    const isName =
      /^(block|drop|pass|ok|direct|approved|included?|trusted|challenge)$/i.test(text) &&
      [previous, tokens[index + 1]].some((other) => other && !other.isAddress && !LINKING.test(other.text)) &&
      !/^[A-Z]+$/.test(text);
    const named = isAddress || isName ? "unknown" : actionOfWord(text);
    if (named !== "unknown" && text !== "!") {
      const isNegated = NEGATION.test(wordsOf(textBetween()));
      action = isNegated ? "unknown" : named;
      word = isNegated ? `${textBetween()} ${text}` : text;
      before = "";
      if (entries.length === 0 || tokens.slice(index, index + 50).some((other) => other.isAddress)) continue;
      // After the last address it is said of them all.
      const joined = (own: Action) => (own === "none" || own === action ? action : "unknown");
      return ok(
        entries.map((entry) =>
          entry.action === "except" ? entry : { ...entry, action: joined(entry.action), word },
        ),
      );
    } else if (!isAddress) {
      if (previous?.isAddress && !hasLength(previous.text) && /^\.\d{1,3}$/.test(text))
        return fail("short-address", `“${text}” may be short for another address. Write it in full.`);
      if (text === "!" || LINKING.test(text)) continue;
      between.push(token);
      before = wordsOf(text);
    } else {
      if (NEGATION.test(wordsOf(textBetween()))) {
        action = "unknown";
        word = textBetween();
      }
      const ignoreReason = ignoreReasonAfter(before, text);
      isInterrupted ||=
        entries.length > 0 &&
        !ignoreReason &&
        between.length > 0 &&
        ![...between, token].some(({ isApart }) => isApart);
      hasLabel ||= between.length > 0 && !ignoreReason;
      entries.push(
        previous?.text === "!" ? { text, action: "except", word: "!" } : { text, action, word, ignoreReason },
      );
      between = [];
    }
  }
  if (WITHDRAWN.test(wordsOf(textBetween())))
    return ok(entries.map((entry) => ({ ...entry, action: "unknown", word: textBetween() })));
  if (
    entries.some(({ text, ignoreReason }) => !ignoreReason && !/[/ -]/.test(text)) &&
    tokens.some(({ text }) => /^\/\d{1,3}$/.test(text))
  )
    return fail(
      "stray-length",
      "A prefix length stands apart from its address. Write it directly after the address.",
    );
  return isUnclear(entries, isInterrupted, (hasLabel || between.length > 0) && action === "none")
    ? fail("unknown-role", UNKNOWN_ROLE)
    : ok(entries);
}

/** What a line calls its entries: the text beside an only entry as it stands, or else its words or its comment. */
export function nameOnLine(text: string): string {
  const parts = splitLine(text);
  const [only, another] = textsOf(parts, true);
  if (another && parts.key) return NAMES_ADDRESSES.test(wordsOf(parts.key)) ? "" : parts.key;
  // After `name: block`, an arrow or a dash starts a remark.
  if (only && !another && parts.key && /\d[`*]* +([-–—→]|->) /.test(text)) return parts.key;
  if (only && !another && text.includes(only) && !parts.comment)
    return text
      .replace(/`|\*\*/g, "")
      .replace(only, " ")
      .replace(/^[\s\-:=,;"'*]+|(?<![\s\-:=,;"'])[\s\-:=,;"']+$/g, "");
  const name = [parts.key ?? "", ...textsOf(parts, false)].join(" ").trim() || parts.comment;
  return another ? excerpt(name, 200) : name;
}
