import { itemAt } from "../../../core/arrays.ts";
import { ok, type Result } from "../../../core/result.ts";
import { plainText } from "../../input/mapped-text.ts";
import type { OnProgress } from "../report.ts";
import type { Column, MappingChoices } from "../roles.ts";
import { SHEET_ERROR } from "../../input/address-words.ts";
import { ListSink, type OnEntry } from "./list-sink.ts";
import type { Wanted } from "./resolve-rules.ts";
import type { SourceText } from "../records/source-text.ts";

export interface ListOptions extends Wanted, MappingChoices {
  /** Read it as this format, whatever it looks like. */
  readonly form?: string;
  /** For a provider's feed: take only the entries of this service, or this region. */
  readonly service?: string;
  readonly region?: string;
  readonly onProgress?: OnProgress;
  readonly onEntry?: OnEntry;
}

export interface FeedDescription {
  readonly name: string;
  /** The day it was published, as 2025-07-24; empty if it does not say. */
  readonly date: string;
  readonly services: readonly string[];
  readonly regions: readonly string[];
}

/** What a format says of a file besides its entries. */
export interface ListSource {
  /** The words that go with an entry, where the format gave origins in place of labels. */
  readonly labelOf?: (origin: number) => string;
  readonly describeFeed?: () => FeedDescription;
  readonly tables?: readonly (readonly Column[])[];
}

export const NO_VALUE = "A spreadsheet wrote this error in place of a value.";

type ReaderResult = Result<ListSource> | undefined;

export interface ListReader {
  /** What follows “Read as”. */
  readonly label: string;
  /** It has a grammar of lines. If two such formats take one file, neither is preferred. */
  readonly isLineBased?: boolean;
  readonly recognises: (file: SourceText) => boolean;
  /** Undefined, with the sink untouched, if on a closer look the file is not of this format. */
  readonly read: (
    file: SourceText,
    sink: ListSink,
    options: ListOptions,
  ) => ReaderResult | Promise<ReaderResult>;
}

/** Reads one trimmed line. False if the format has no use for it. */
export type OnLine = (text: string, line: number) => unknown;

const LINES_PER_REPORT = 8192;

/** Gives a reader each line that is neither blank nor a comment. An address on a line that it has no use for is rejected. */
export function readLines(
  text: string,
  sink: ListSink,
  { onProgress }: ListOptions,
  read: OnLine,
): Result<ListSource> {
  for (let start = 0, line = 1; start < text.length && !sink.isFull; line++) {
    if (line % LINES_PER_REPORT === 0) onProgress?.(start / text.length);
    const newline = text.indexOf("\n", start);
    const end = newline < 0 ? text.length : newline;
    const own = end > start ? plainText(text.slice(start, end)).trim() : "";
    if (SHEET_ERROR.test(own)) sink.reject(line, own, NO_VALUE);
    else if (own !== "" && !/^([#;]|\/\/|!(\s|$))/.test(own) && read(own, line) === false)
      sink.pass(line, own);
    start = end + 1;
  }
  return ok({});
}

/** A format that is read line by line. `start` makes the reader, with any state that it keeps between lines. */
export function lineReader(
  label: string,
  recognises: ListReader["recognises"],
  start: (sink: ListSink, file: SourceText) => OnLine,
): ListReader {
  return {
    label,
    isLineBased: true,
    recognises,
    read: (file, sink, options) => readLines(file.text, sink, options, start(sink, file)),
  };
}

/** The words of a command up to its comment. Quotes hold a word together, and are dropped. */
export function commandWords(text: string): string[] {
  const words = text.match(/(?:"(?:[^"\\]|\\.)*"|'[^']*'|[^\s"'])+/g) ?? [];
  const comment = words.findIndex((word) => word.startsWith("#"));
  return (comment < 0 ? words : words.slice(0, comment)).map((word) => word.replace(/["']/g, ""));
}

/** Joins each line that ends in a backslash to the next, and keeps the numbers of later lines. */
export function withoutContinuations(text: string, between: string): string {
  if (!text.includes("\\\n")) return text;
  const lines = text.split("\n");
  for (let first = 0; first < lines.length;) {
    let last = first;
    while (last + 1 < lines.length && itemAt(lines, last).endsWith("\\")) last++;
    const joined = lines
      .slice(first, last + 1)
      .map((part) => part.replace(/\\$/, "").trimStart())
      .join(between);
    lines.fill("", first, last + 1)[first] = joined;
    first = last + 1;
  }
  return lines.join("\n");
}
