import { LIMITS } from "../../../core/limits.ts";
import { andThen, fail, mapResult, ok, type Result } from "../../../core/result.ts";
import { isSuperset, type IpSet } from "../../../core/sets/ip-set.ts";
import { listToSet } from "../../../core/sets/merge-list.ts";
import type { RangeList } from "../../../core/sets/range-list.ts";
import { excerpt } from "../../../core/wording.ts";
import { decodeText, isZip, MARKUP, withoutColors, withoutWrapping } from "../../decode-text.ts";
import { describeUnreadable, Report, TOO_MANY_ENTRIES, type Unreadable } from "../report.ts";
import { SourceText } from "../records/source-text.ts";
import { PLAIN } from "./formats/plain.ts";
import type { ListReader, ListOptions, ListSource } from "./list-reader.ts";
import { ListSink } from "./list-sink.ts";
import { resolveRules, setOfGroups, type Choices } from "./resolve-rules.ts";

export interface List extends ListSource {
  readonly entries: RangeList;
  readonly report: Report;
  readonly labelOf: (origin: number) => string;
}

/** What a file was taken for, and what else could be asked of it. This much is known even if it cannot be read. */
export interface Examined {
  readonly form?: { readonly id: string; readonly label: string };
  readonly choices?: Choices;
  readonly tables?: ListSource["tables"];
  readonly list: Result<List>;
}

/** Counts prefix lengths, to refuse a huge list at once instead of after reading two million entries of it. */
function hasTooManyBlocks(text: string): boolean {
  if (text.length < LIMITS.entries * "::/0,".length) return false;
  const length = /[\d:]\/\d/g;
  let count = 0;
  while (count <= LIMITS.entries && length.test(text)) count++;
  return count > LIMITS.entries;
}

/** What was typed at a router is often kept with its prompts, whose `#` would start a comment. */
function withoutPrompts(text: string): string {
  return text.slice(0, 20_000).includes("(config")
    ? text.replace(/^[\w.-]+\(config[\w-]*\) ?# ?/gm, "")
    : text;
}

function fileOf(content: string | Uint8Array, report: Report): Result<SourceText> {
  if (isZip(content)) return ok(new SourceText("", content));
  return andThen(decodeText(content), ({ text, note }) => {
    report.note(note);
    if (MARKUP.test(text.slice(0, 2000)))
      return fail(
        "markup",
        "This is a web page, XML or PDF, which is not supported. Save the list as text, CSV or JSON.",
      );
    if (/^Rule Name: [^]{0,1000}^RemoteIP: /m.test(text.slice(0, 4000)))
      return fail(
        "unknown-format",
        "This is the output of netsh advfirewall, which is not supported. Save the rules as CSV, with their action and remote addresses.",
      );
    return hasTooManyBlocks(text)
      ? TOO_MANY_ENTRIES
      : ok(new SourceText(withoutPrompts(withoutWrapping(withoutColors(text)))));
  });
}

type Formats = (readonly [id: string, reader: ListReader])[];

/** The formats to try, in order. Most files are plainly plain, and the other formats are then not even loaded. */
async function formatsFor(file: SourceText, chosen?: string, hasColumns?: boolean): Promise<Result<Formats>> {
  const isPlain = !hasColumns && file.firstLines(20).every((line) => /^[\da-f.:/]+$/i.test(line));
  if (chosen ? chosen === "plain" : isPlain) return ok([["plain", PLAIN]]);
  const all = Object.entries((await import("./formats.ts")).LIST_READERS);
  // To choose a column is to say that the file has some.
  const fitting = all.filter(([id, { shape }]) =>
    chosen ? id === chosen : !hasColumns || shape === "records",
  );
  if (fitting.length > 0) return ok(fitting);
  const ids = all.map(([id]) => id).join(", ");
  return fail("no-such-form", `There is no format “${excerpt(chosen ?? "")}”. The formats are ${ids}.`);
}

/** The first of some formats of lines that reads every line of the file too, and finds other addresses. */
async function rivalAmong(formats: Formats, file: SourceText, first: ListSink): Promise<string | undefined> {
  for (const [id, { label, shape, recognises, read }] of formats) {
    if (shape || !recognises(file)) continue;
    const sink = new ListSink();
    const isWhole = (await read(file, sink, {})) === undefined && sink.report.unreadableCount === 0;
    if (isWhole && !isSuperset(setOfGroups(first.groups), setOfGroups(sink.groups)))
      return `${label} (${id})`;
  }
  return undefined;
}

/** Fills a sink from a file, by the first format that knows it. Only if some are not allowed may there be none. */
export async function gatherList(
  content: string | Uint8Array,
  sink: ListSink,
  options: ListOptions,
  isAllowed: (id: string, reader: ListReader) => boolean = () => true,
): Promise<{ form?: Examined["form"]; source: Result<ListSource> }> {
  const file = fileOf(content, sink.report);
  if (!file.ok) return { source: file };
  const chosen = file.value.workbook ? "table" : options.form;
  const hasColumns = Boolean(options.columns?.length);
  const formats = await formatsFor(file.value, chosen, hasColumns);
  if (!formats.ok) return { source: formats };
  const allowed = formats.value.filter(([id, reader]) => isAllowed(id, reader));
  sink.onProgress = options.onProgress;
  for (const [index, [id, { label, shape, recognises, read }]] of allowed.entries()) {
    const isClaimed = Boolean(chosen) || (hasColumns && id === "table") || recognises(file.value);
    const source = isClaimed && ((await read(file.value, sink, options)) ?? ok<ListSource>({}));
    if (!source && !chosen) continue;
    sink.finish();
    const answer = (own: Result<ListSource>) => ({ form: { id, label }, source: own });
    const isWhole = source && source.ok && !source.value.describeFeed && sink.report.unreadableCount === 0;
    const isEmpty = isWhole && sink.count + sink.doubts.length === 0;
    if (sink.isFull) return answer(TOO_MANY_ENTRIES);
    if (!source || (isEmpty && chosen && id !== "plain"))
      return answer(fail("wrong-form", `Read as ${label}, the input has no entries.`));
    if (isEmpty) sink.report.note("The input has no entries.");
    const rival = isWhole && !shape && (await rivalAmong(allowed.slice(index + 1), file.value, sink));
    const question = `This can be read as ${label} (${id}) or as ${rival}, with different results. Choose the format.`;
    return answer(rival ? fail("which-form", question) : source);
  }
  return { source: ok({}) };
}

/** Reads a list in any format of docs/lists.md. What cannot be read is in the report, never dropped. */
export async function examineList(
  content: string | Uint8Array,
  options: ListOptions = {},
): Promise<Examined> {
  const sink = new ListSink(options.onEntry);
  const { form, source } = await gatherList(content, sink, options);
  if (!source.ok) return { form, list: source };
  const { describeFeed, tables, labelOf = (origin: number) => sink.labels[origin] ?? "" } = source.value;
  if ((options.service || options.region) && !describeFeed)
    return { form, list: fail("not-a-feed", "Only a provider's feed can be filtered by service or region.") };
  const { choices, entries } = resolveRules(sink, options);
  return {
    form,
    choices,
    tables,
    list: mapResult(entries, (own) => ({ entries: own, report: sink.report, labelOf, describeFeed })),
  };
}

export async function readList(content: string | Uint8Array, options?: ListOptions): Promise<Result<List>> {
  return (await examineList(content, options)).list;
}

export interface AddressList {
  readonly set: IpSet;
  /** What had to be assumed, such as host bits cleared, and what was skipped. */
  readonly notes: readonly string[];
  /** The first thousand entries that were skipped. */
  readonly skipped: readonly Unreadable[];
}

/** The addresses of a list in any format. It fails on an entry that cannot be read, unless `skipInvalid` is set. */
export async function readAddressList(
  content: string | Uint8Array,
  options: Pick<ListOptions, "service" | "region" | "only" | "side" | "list" | "form"> & {
    readonly skipInvalid?: boolean;
  } = {},
): Promise<Result<AddressList>> {
  return andThen(await readList(content, options), ({ entries, report: { notes, unreadable } }) =>
    unreadable[0] && !options.skipInvalid
      ? fail("unreadable", describeUnreadable(unreadable[0]))
      : ok({ set: listToSet(entries), notes, skipped: unreadable }),
  );
}
