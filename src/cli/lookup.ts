import { itemAt } from "../core/arrays.ts";
import type { AddressRange } from "../core/ip/range.ts";
import { MatchGroups } from "../core/sets/match-groups.ts";
import { listToSet } from "../core/sets/merge-list.ts";
import { printable } from "../core/wording.ts";
import { answerColumns, answersTo, formatEntry, MappedQueries, type Answer } from "../formats/look-up.ts";
import { readQueries } from "../formats/read-queries.ts";
import { readEntry } from "../formats/readers/records/read-entry.ts";
import { Report } from "../formats/readers/report.ts";
import { nameOf, readChunks } from "./files.ts";
import { warn, write } from "./output.ts";
import { readOperand, sayForm, type ReadOptions } from "./read-lists.ts";
import { printReport } from "./report.ts";

export interface LookupOptions extends ReadOptions {
  readonly json?: boolean;
}

type OnQuery = (text: string, range: AddressRange) => void;

const BATCH_LINES = 4096;

/** Nothing is printed until all the input is known to be readable. Until then a line takes only its text and a number. */
class WaitingLines {
  readonly #batches: { readonly texts: string; readonly groups: Uint32Array }[] = [];
  #texts: string[] = [];
  #groups: number[] = [];

  /** `text` has no line break. */
  add(text: string, group: number): void {
    this.#texts.push(text);
    if (this.#groups.push(group) === BATCH_LINES) this.#closeBatch();
  }

  #closeBatch(): void {
    this.#batches.push({ texts: this.#texts.join("\n"), groups: Uint32Array.from(this.#groups) });
    this.#texts = [];
    this.#groups = [];
  }

  /** Each text, followed by the ending of its group. */
  async print(endings: readonly string[]): Promise<void> {
    if (this.#groups.length > 0) this.#closeBatch();
    for (const { texts, groups } of this.#batches) {
      let lines = "";
      for (const [index, text] of texts.split("\n").entries())
        lines += text + itemAt(endings, itemAt(groups, index));
      await write(lines);
      // A closed pipe is noticed only between turns.
      await new Promise(setImmediate);
    }
  }
}

/** The two halves of a line: what depends on the input's text, and what on its answer. */
const TABS = {
  // The test is several times quicker than `printable`, and nearly always enough.
  start: (text: string) => (/[^ -~]/.test(text) ? printable(text) : text),
  end: (answer: Answer) => `\t${answerColumns(answer)}\n`,
};
const JSON_LINES = {
  start: (text: string) => `{"input":${JSON.stringify(text)}`,
  end: ({ membership, entry, label }: Answer) =>
    `,${JSON.stringify({ result: membership, entry: formatEntry(entry) || null, label: label || null }).slice(1)}\n`,
};

function readWords(words: readonly string[], onQuery: OnQuery, skipInvalid?: boolean): void {
  const report = new Report();
  for (const text of words) {
    const range = readEntry(text, undefined, report);
    if (range.ok) onQuery(text, range.value);
    else report.reject(undefined, text, range.error.message);
  }
  printReport("", report, skipInvalid);
}

async function readInput(onQuery: OnQuery, skipInvalid?: boolean): Promise<void> {
  const read = await readQueries(readChunks("-"), onQuery);
  if (!read.ok) throw new Error(`${nameOf("-")}: ${read.error.message}`);
  sayForm(nameOf("-"), read.value.form);
  printReport(nameOf("-"), read.value.report, skipInvalid);
}

export async function lookup(
  operand: string,
  words: readonly string[],
  options: LookupOptions,
): Promise<void> {
  const isFromInput = words.length === 0 || (words.length === 1 && words[0] === "-");
  if (isFromInput && operand === "-") throw new Error("standard input can be read only once.");
  const list = await readOperand(operand, options);
  const { start, end } = options.json ? JSON_LINES : TABS;
  const mapped = new MappedQueries([list]);
  const groups = new MatchGroups(list.entries);
  const lines = new WaitingLines();
  const onQuery: OnQuery = (text, range) =>
    lines.add(start(text), groups.groupOf(mapped.resolve(text, range)));
  if (isFromInput) await readInput(onQuery, options.skipInvalid);
  else readWords(words, onQuery, options.skipInvalid);
  if (groups.samples.length === 0)
    throw new Error("no address to look up. Pass one as an argument or on standard input.");
  mapped.notes.forEach(warn);
  const answers = answersTo(groups.samples, listToSet(list.entries), [list]);
  process.exitCode = answers.every(({ membership }) => membership === "inside") ? 0 : 1;
  await lines.print(answers.map(end));
}
