import type { Result } from "../../../core/result.ts";
import { readJsonDocuments } from "../../json.ts";
import { anyLine, mostLines } from "../routes/routing-table.ts";

const LINES_SAMPLED = 1000;
const LONGEST_SAMPLED = 1000;

/** A file's text, with what several formats want to know of it worked out once. */
export class SourceText {
  readonly text: string;
  /** For a workbook, whose text is empty. */
  readonly workbook?: Uint8Array;
  #lines?: string[];
  #json?: Result<unknown[]>;

  constructor(text: string, workbook?: Uint8Array) {
    this.text = text;
    this.workbook = workbook;
  }

  /** The first lines that are neither blank nor comments, trimmed. */
  firstLines(most: number): string[] {
    const lines: string[] = [];
    for (const [line] of this.text.matchAll(/\S.*/g)) {
      if (!/^([#;]|\/\/|! )/.test(line)) lines.push(line.trim().slice(0, LONGEST_SAMPLED));
      if (lines.length === most) break;
    }
    return lines;
  }

  get lines(): readonly string[] {
    return (this.#lines ??= this.firstLines(LINES_SAMPLED));
  }

  /** Undefined unless it starts as JSON does. */
  get json(): Result<unknown[]> | undefined {
    return /^\s*[[{]/.test(this.text) ? (this.#json ??= readJsonDocuments(this.text)) : undefined;
  }

  has(pattern: RegExp): boolean {
    return anyLine(this.lines, pattern);
  }

  /** More than half of the lines that have an address match. */
  mostly(pattern: RegExp): boolean {
    return mostLines(this.lines, pattern);
  }
}

/** Only the line breaks of some text, to put in its place so that later lines keep their numbers. */
export const breaksOf = (text: string): string => text.replace(/[^\n]+/g, "");
