import { LIMITS } from "../../core/limits.ts";
import { andThen, fail, ok, type Result } from "../../core/result.ts";
import type { IpSet } from "../../core/sets/ip-set.ts";
import { emptyList, listToSet } from "../../core/sets/range-list.ts";
import { decodeText, isZip, withoutWrapping } from "../decode-text.ts";
import { readJsonDocuments } from "../json.ts";
import { describeUnreadable, Report, TOO_MANY_ENTRIES, type Unreadable } from "../problems.ts";
import { hasHeader } from "../vocabulary.ts";
import { readJsonList } from "./forms/json.ts";
import { readTextList } from "./forms/plain.ts";
import { isFull, type ListOptions, type ListSink, type ListSource } from "./list-sink.ts";

export type List = ListSink & ListSource;

async function readAsTable(content: string | Uint8Array, sink: ListSink): Promise<Result<ListSource>> {
  return (await import("./forms/table.ts")).readTableList(content, sink);
}

/** Counts prefix lengths, to refuse a huge list at once instead of after reading two million entries of it. */
function hasTooManyBlocks(text: string): boolean {
  if (text.length < LIMITS.entries * "::/0,".length) return false;
  const length = /[\d:]\/\d/g;
  let count = 0;
  while (count <= LIMITS.entries && length.test(text)) count++;
  return count > LIMITS.entries;
}

async function readSource(
  content: string | Uint8Array,
  sink: ListSink,
  options: ListOptions,
): Promise<Result<ListSource>> {
  if (isZip(content)) return readAsTable(content, sink);
  const decoded = decodeText(content);
  if (!decoded.ok) return decoded;
  const text = withoutWrapping(decoded.value.text);
  sink.report.note(decoded.value.note);
  if (hasTooManyBlocks(text)) return TOO_MANY_ENTRIES;
  if (/^\s*[[{]/.test(text)) {
    const documents = readJsonDocuments(text);
    if (documents.ok) return ok(readJsonList(text, documents.value, sink, options));
    // A bracketed list that is not JSON may be HCL or YAML; but a feed or a list that was cut short must not pass.
    if (
      documents.error.code !== "bad-json" ||
      /^\s*\[?\s*\{\s*"/.test(text) ||
      (/^\s*\[\s*"/.test(text) && !text.includes("]"))
    )
      return documents;
  }
  return hasHeader(text) ? readAsTable(text, sink) : ok(readTextList(text, sink, options));
}

/** Reads a list in any form of docs/formats.md. What cannot be read is in the report, never dropped. */
export async function readList(
  content: string | Uint8Array,
  options: ListOptions = {},
): Promise<Result<List>> {
  const sink = { entries: emptyList(), report: new Report() };
  const source = await readSource(content, sink, options);
  if (!source.ok) return source;
  if (isFull(sink)) return TOO_MANY_ENTRIES;
  const isFiltered = Boolean(options.service || options.region);
  if (isFiltered && !source.value.describeFeed)
    return fail("not-a-feed", "Only a provider's feed can be filtered by service or region.");
  return ok({ ...sink, ...source.value });
}

export interface AddressList {
  readonly set: IpSet;
  /** What had to be assumed, such as host bits cleared. */
  readonly notes: readonly string[];
  /** The first thousand entries that were skipped. */
  readonly skipped: readonly Unreadable[];
}

/** The addresses of a list in any form. It fails on an entry that cannot be read, unless `skipInvalid` is set. */
export async function readAddressList(
  content: string | Uint8Array,
  options: Pick<ListOptions, "service" | "region"> & { readonly skipInvalid?: boolean } = {},
): Promise<Result<AddressList>> {
  return andThen(await readList(content, options), ({ entries, report: { notes, unreadable } }) =>
    unreadable[0] && !options.skipInvalid
      ? fail("unreadable", describeUnreadable(unreadable[0]))
      : ok({ set: listToSet(entries), notes, skipped: unreadable }),
  );
}
