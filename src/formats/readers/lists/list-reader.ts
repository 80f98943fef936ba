import { type Result } from "../../../core/result.ts";
import { plainText } from "../../input/mapped-text.ts";
import type { OnProgress } from "../report.ts";
import type { Column, MappingChoices } from "../roles.ts";
import { SHEET_ERROR } from "../../input/address-words.ts";
import { ListSink, type OnEntry } from "./list-sink.ts";
import type { Wanted } from "./resolve-rules.ts";
import { type SourceText } from "../records/source-text.ts";
import { singleSpaced } from "../routes/routing-table.ts";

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

type ReaderResult = Result<ListSource> | false | undefined;

export interface ListReader {
  /** What follows “Read as”. */
  readonly label: string;
  /** Without one, it has a grammar of lines. If two such formats take one file, neither is preferred. */
  readonly shape?: "records" | "listing" | "text";
  readonly recognises: (file: SourceText) => boolean;
  /** False, with the sink untouched, if on a closer look the file is not of this format. */
  readonly read: (
    file: SourceText,
    sink: ListSink,
    options: ListOptions,
  ) => ReaderResult | Promise<ReaderResult>;
}

export const NO_VALUE = "A spreadsheet wrote this error in place of a value.";

const LINES_PER_REPORT = 8192;

/**
 * Gives `read` each line that is neither blank nor a comment, with single spaces, and moves the sink to it. It returns false for a line
 * that the format has no use for, and an address on that line is then rejected.
 */
export function readLines(
  text: string,
  sink: ListSink,
  read: (text: string, line: number) => unknown,
): undefined {
  for (let start = 0, line = 1; start < text.length && !sink.isFull; line++) {
    if (line % LINES_PER_REPORT === 0) sink.onProgress?.(start / text.length);
    const newline = text.indexOf("\n", start);
    const end = newline < 0 ? text.length : newline;
    const own = end > start ? singleSpaced(plainText(text.slice(start, end))) : "";
    sink.moveTo(line, own);
    if (SHEET_ERROR.test(own)) sink.reject(NO_VALUE);
    else if (own !== "" && !/^([#;]|\/\/|!( |$))/.test(own) && read(own, line) === false) sink.pass();
    start = end + 1;
  }
}

/** The statements on a line of a configuration in braces, each with the mark that ends it. */
export const statementsIn = (text: string): [words: string, mark: string][] =>
  Array.from(text.matchAll(/([^{};]*)([{};]|$)/g), ([, words = "", mark = ""]) => [words.trim(), mark]);

/** The words of a command up to its comment. Quotes hold a word together, and are dropped. */
export function commandWords(text: string): string[] {
  const words = text.match(/(?:"(?:[^"\\]|\\.)*"|'[^']*'|[^\s"'])+/g) ?? [];
  const comment = words.findIndex((word) => word.startsWith("#"));
  return (comment < 0 ? words : words.slice(0, comment)).map((word) => word.replace(/["']/g, ""));
}

/** Joins each line that ends in a backslash to the next, and keeps the numbers of later lines. */
export function withoutContinuations(text: string, between: string): string {
  let owed = "";
  return text.replace(/\\\n[ \t]*|\n/g, (end) => {
    const written = end === "\n" ? end + owed : between;
    owed = end === "\n" ? "" : `${owed}\n`;
    return written;
  });
}
