import { ok } from "../../../../core/result.ts";
import { ipv4At, ipv6At, lengthOf, withRoomFor } from "../../../../core/sets/range-list.ts";
import { excerpt } from "../../../../core/wording.ts";
import {
  actionIn,
  actionOfName,
  ignoreReasonOf,
  NAMES_ADDRESSES,
  NAMES_MASK,
  NEGATION,
  verdictOf,
  wordsOf,
  type Action,
  type IgnoreReason,
} from "../../vocabulary.ts";
import { addressIn, isMeantAsAddress, SHEET_ERROR } from "../../../input/address-words.ts";
import { NO_VALUE, type ListReader } from "../list-reader.ts";
import { ListSink } from "../list-sink.ts";
import { readPlainLine, type PlainEntry } from "../../records/plain-line.ts";
import { codesOf, scanLines } from "../scan.ts";
import { splitLine, textsOf, withoutBlockComments, type LineParts } from "../../records/split-line.ts";

const NEWLINE = 10;
const CHARACTERS_PER_REPORT = 1 << 18;
const HOST_NAME = /[\p{L}\d-]\.\p{L}{2}/u;

/** What a line with no address said of the lines under it. */
interface Heading {
  readonly action: Action;
  readonly ignoreReason?: IgnoreReason;
  readonly word: string;
  readonly indent: number;
  /** An exception reaches only as far as the lines that follow it without a gap. */
  lastLine: number;
}

/** A short comment may head a section. One with an address is an entry that is switched off. */
const actionOfComment = (text: string): Action =>
  text.length < 35 && !addressIn(text) ? actionIn(wordsOf(text)) : "none";

class LineScanner {
  readonly #text: string;
  readonly #sink: ListSink;
  readonly #hasCommentedHeadings: boolean;
  /** Some heading is only an action, such as `[allow]`, so the others may be actions too. */
  readonly #hasActionHeadings: boolean;
  #isRules?: boolean;
  #heading?: Heading;
  #start = 0;
  #line = 1;

  constructor(text: string, sink: ListSink) {
    this.#text = text;
    this.#sink = sink;
    // Sections that are headed only by comments matter if they are of both kinds.
    const head = text.slice(0, 20_000);
    const kinds = new Set(head.match(/^#.*/gm)?.map(actionOfComment));
    this.#hasActionHeadings = head.match(/^ *(\[[a-z]+\]|[a-z]+:) *$/gim)?.some(verdictOf) === true;
    this.#hasCommentedHeadings = kinds.has("permit") && (kinds.has("deny") || kinds.has("except"));
  }

  get share(): number {
    return this.#start / (this.#text.length || 1);
  }

  /** A title or a heading is told from a mistyped entry by how it is set apart, or by what it says. */
  #isHeading(text: string, words: readonly string[], end: number): boolean {
    if (/[:{[]$|^\[.*\]$|^([-=*_]{2}|\*\*)/.test(text)) return true;
    const isFollowed = /^\s*[-*"']?\s*[\da-f]*[.:]|^\s*[-=]{3}/i.test(this.#text.slice(end, end + 200));
    if (
      this.#sink.count === 0 &&
      (NAMES_ADDRESSES.test(wordsOf(text)) ||
        actionIn(wordsOf(text)) !== "none" ||
        /\b(vlans?|table|list)\b/i.test(text) ||
        words.length > 2)
    )
      return addressIn(this.#text.slice(end, end + 4000)) !== undefined;
    const isSetApart = (at: number) => /\n[ \t]*\n$/.test(this.#text.slice(Math.max(at - 50, 0), at));
    return (
      isFollowed &&
      (this.#start === 0 ? /\n[ \t]*\n\p{L}/u.test(this.#text.slice(0, 100_000)) : isSetApart(this.#start))
    );
  }

  #readWords(typed: string, parts: LineParts, end: number): void {
    const sink = this.#sink;
    const line = this.#line;
    const text = typed.trim();
    const words = textsOf(parts, false);
    const name = wordsOf(parts.key ?? words.join(" "));
    if (parts.key === undefined && words.length === 0) {
      if (/[\]}]/.test(text) && !parts.comment) this.#heading = undefined;
      return;
    }
    const isValue = parts.key !== undefined && words.length > 0;
    // Other settings, beside the one that holds the list.
    if (isValue && !NAMES_ADDRESSES.test(name) && !NAMES_MASK.test(name)) return sink.pass();
    const action = actionOfName(name);
    const isPlain =
      !isValue &&
      !words.some((word) => HOST_NAME.test(word) && words.length < 3) &&
      !/^\d+$/.test(words[0] ?? "");
    const code = parts.comment
      ? text.slice(0, text.lastIndexOf(parts.comment)).replace(/(?<![#;/\s])[#;/\s]+$/, "")
      : text;
    const isNegated = action === "none" && NEGATION.test(name);
    if (/^\d+$/.test(text)) return sink.reject("A bare number is not an address.");
    if (!isPlain || isNegated || addressIn(code) || !this.#isHeading(code, words, end))
      return sink.reject(
        `There is no address on this line.${HOST_NAME.test(text) ? " Names are not looked up." : ""}`,
      );
    const named = ignoreReasonOf(name);
    const ignoreReason = named === "a server" || named === "a gateway" ? named : undefined;
    const word = parts.key ?? words.join(" ");
    const heading = { action, ignoreReason, word, indent: typed.search(/\S/), lastLine: line };
    if (action !== "none" || ignoreReason) this.#heading = heading;
    else if (heading.indent <= (this.#heading?.indent ?? Infinity))
      this.#heading = this.#hasActionHeadings ? { ...heading, action: "unknown" } : undefined;
    if (parts.key === undefined && !/[{[]$/.test(code)) sink.report.add("heading", line, { text });
  }

  #noteOn(text: string, parts: LineParts, entries: readonly PlainEntry[]): void {
    const sink = this.#sink;
    const [first = "", second] = entries.map((entry) => entry.text);
    const label = textsOf(parts, false).join(" ");
    const isLabelled = label !== "" && entries.every(({ ignoreReason }) => !ignoreReason);
    if (!second && /\/\d+$/.test(first) && !text.includes("/"))
      sink.note(`the number after the address was read as its length: ${excerpt(first)}.`, "length");
    if (isLabelled && entries.length === 2 && !/[/ -]/.test(first + second))
      sink.note(
        "these were read as two addresses. For a range, join them with “-” or add a header such as “start,end”.",
      );
    if (text.includes(";") && parts.comment.split(/[\s,]+/, 50).some(isMeantAsAddress))
      sink.note("the address in the comment was not read.");
    if (isLabelled && entries.every(({ action }) => action === "none") && !this.#isRules)
      sink.report.add("label", this.#line, { text: label });
  }

  /** Some line permits or denies. Other words beside an entry may then be an action that is not known. */
  get #hasRules(): boolean {
    const isRule = (line: string) => {
      const parts = /[g-z]/i.test(line) ? splitLine(line) : undefined;
      const entries = parts && readPlainLine({ ...parts, key: undefined });
      return (
        entries?.ok === true && entries.value.some(({ action }) => action === "permit" || action === "deny")
      );
    };
    return (this.#isRules ??= this.#text.split("\n").some(isRule));
  }

  #readLine(text: string, end: number): void {
    const sink = this.#sink;
    const line = this.#line;
    sink.moveTo(line, text);
    if (SHEET_ERROR.test(text)) return sink.reject(NO_VALUE);
    if (text.trim() === "" || text.startsWith("#") || /^\s*(-- |REM |\{%[^%]*%\}\s*$)/.test(text)) return;
    const parts = splitLine(text);
    if (!parts.tokens.some(({ isAddress }) => isAddress)) return this.#readWords(text, parts, end);
    const entries = readPlainLine(parts);
    if (!entries.ok) return sink.reject(entries.error.message);
    if (/\.\d{1,3}(,\d{1,3})*,\d{1,3}-\d{1,3}(?![\d.-])/.test(text))
      return sink.reject("This may be a list of octets, as nmap takes. Choose the nmap format.");
    if (entries.value.some(({ ignoreReason }) => ignoreReason === "a mask"))
      return sink.reject("A mask must be on the same line as its address.");
    if (parts.key !== undefined && this.#heading && text.search(/[^\s-]/) <= this.#heading.indent)
      this.#heading = undefined;
    const heading = this.#heading;
    const isUnder =
      heading &&
      (heading.action !== "except" || (line === heading.lastLine + 1 && text.search(/\S/) >= heading.indent));
    if (heading && !isUnder)
      return sink.reject(`Cannot tell whether “${excerpt(heading.word)}” applies to this line.`);
    const label = textsOf(parts, false).join(" ");
    const isWorded = /\p{L}/u.test(label);
    for (const entry of entries.value) {
      const said = entry.action === "none" && heading ? heading : entry;
      const isUnknown = entry.action === "none" && said.action !== "except" && isWorded && this.#hasRules;
      const { action, word = "" } = isUnknown ? ({ action: "unknown", word: label } as const) : said;
      const own = { origin: line, action, word };
      const ignoreReason =
        entry.ignoreReason ?? (entry.text.includes("/") ? undefined : heading?.ignoreReason);
      if (ignoreReason === "a version number") sink.skip(entry.text, ignoreReason);
      else if (ignoreReason) sink.skipUnlessAlone(entry.text, ignoreReason, own, ignoreReason.slice(2));
      else if (entry.action !== "none") sink.addUnlessAny(entry.text, own);
      else sink.add(entry.text, own);
      if (action === "except") sink.report.add("subtracted", line, { text: entry.text, word });
    }
    this.#noteOn(text, parts, entries.value);
  }

  /** Reads the lines that start in the next stretch of the text. */
  readOn(): void {
    const text = this.#text;
    const { entries, onEntry } = this.#sink;
    const limit = this.#start + CHARACTERS_PER_REPORT;
    const linesEnd = limit < text.length ? text.lastIndexOf("\n", limit) : text.length;
    const codes = codesOf(text.slice(this.#start, Math.max(linesEnd, this.#start)));
    for (let at = 0; at < codes.length && this.#start < text.length; at = codes.indexOf(NEWLINE, at) + 1) {
      if (!this.#heading) {
        // What is scanned is ASCII, so it is as long in characters as in bytes.
        const count = lengthOf(entries);
        let { ipv4Count, ipv6Count } = entries;
        const next = scanLines(codes, at, codes.length, entries, this.#line);
        const scanned = () => text.slice(this.#start, this.#start + next - at - 1).split("\n");
        if (onEntry && next > at)
          for (const [index, own] of scanned().entries()) {
            const range = own.includes(":") ? ipv6At(entries, ipv6Count++) : ipv4At(entries, ipv4Count++);
            onEntry(own, range, {}, this.#line + index);
          }
        this.#start += next - at;
        this.#line += lengthOf(entries) - count;
        at = next;
        if (at === codes.length) break;
      }
      const start = this.#start;
      const newline = text.indexOf("\n", start);
      const end = newline < 0 ? text.length : newline;
      const own = text.slice(start, end);
      const action = this.#hasCommentedHeadings && own.startsWith("#") ? actionOfComment(own) : "none";
      if (action !== "none") this.#heading = { action, word: own, indent: 0, lastLine: this.#line };
      else if (own !== "") this.#readLine(own, end);
      if (this.#heading?.lastLine === this.#line - 1 && end > start) this.#heading.lastLine++;
      this.#start = end + 1;
      this.#line++;
    }
  }
}

/** The words and the comment on a line, which is an entry's origin. */
function labelsIn(text: string): (line: number) => string {
  let lines: string[] | undefined;
  const labels = new Map<number, string>();
  return (line) => {
    if (labels.has(line)) return labels.get(line) ?? "";
    const source = (lines ??= text.split("\n"))[line - 1] ?? "";
    if (source.length < 50 && /^[\da-f.:/]*$/i.test(source)) return "";
    const parts = splitLine(source);
    labels.set(line, excerpt([...textsOf(parts, false), parts.comment].join(" ").trim(), 200));
    return labels.get(line) ?? "";
  };
}

/** Entries in lines of text, with labels, comments and headings. It takes any text, and reports what it cannot tell. */
export const PLAIN: ListReader = {
  label: "a plain list",
  shape: "text",
  recognises: () => true,
  read(file, sink, { onProgress }) {
    const text = withoutBlockComments(file.text);
    // Room for a list of typical lines, and for the last stretch of it, saves growing the array several times.
    withRoomFor(sink.entries, Math.ceil(text.length / 15 + Math.min(text.length, CHARACTERS_PER_REPORT) / 8));
    const scanner = new LineScanner(text, sink);
    for (; text !== "" && scanner.share < 1 && !sink.isFull; scanner.readOn()) onProgress?.(scanner.share);
    return ok({ labelOf: labelsIn(text) });
  },
};
