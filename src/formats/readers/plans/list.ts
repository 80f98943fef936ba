import { groupBy } from "../../../core/arrays.ts";
import { relationOf, sameRange, type AddressRange } from "../../../core/ip/range.ts";
import { fail, ok, type Result } from "../../../core/result.ts";
import { addressIn, holdsAddress } from "../../input/address-words.ts";
import { ListSink, type Entry } from "../lists/list-sink.ts";
import { nameOnLine } from "../records/plain-line.ts";
import { gatherList } from "../lists/read-list.ts";
import { lineAt, type Place } from "../report.ts";
import { isTabular } from "../records/read-table.ts";
import type { Column, Role } from "../roles.ts";
import type { Sink } from "../sources/drafts.ts";
import type { RecordOptions } from "./from-records.ts";
import type { KnownSource } from "../sources/known-sources.ts";
import { NAMES_PARENT, wordsOf } from "../vocabulary.ts";
import { documentNetworks, sheetNetworks } from "./table-networks.ts";
import type { ListReader } from "../lists/list-reader.ts";
import { planTableOf } from "./table-row.ts";
import { readPlanRow } from "./table.ts";

// Lines of text go through the same formats as a list does, and each entry becomes a row.

const MOST_SEARCHED = 1000;

/**
 * Among headings and bullets or numbered items, a line with no address is prose, and so is a sentence about a block that is already
 * listed. They are blanked, to keep the line numbers.
 */
function withoutProse(text: string): string {
  if (!/^ *\d+[.)] +\p{L}/mu.test(text) && !(/^#+ \S/m.test(text) && /^[ \t]*[-*+] /m.test(text)))
    return text;
  const listed = new Set<string | undefined>();
  return text.replace(/^(?: *\d+[.)] +)?(.+)$/gm, (_, line: string) => {
    const block = addressIn(line);
    const isMention = listed.has(block) && /\p{L} \p{L}.*\.$/u.test(line.slice(-200));
    if (block) listed.add(block);
    // An item may give only a size, and is then reported.
    const isProse = !/\d\.\d|::/.test(line) && !/^\s*[-*+] .*\/\d/.test(line);
    return isMention || isProse ? "" : line.replace(/\*\*(\S[^*]*)\*\*/g, "$1");
  });
}

/** Undefined if the text is a table, which a plan reads more closely than a list does, or has no address. */
export async function importList(
  typed: string,
  into: Sink,
  { rows: kind, onProgress }: RecordOptions,
): Promise<Result<KnownSource> | undefined> {
  const found: { text: string; range: AddressRange; entry: Entry; place: Place }[] = [];
  const sink = new ListSink(
    (own, range, entry, place) => void found.push({ text: own, range, entry, place }),
  );
  const isTable = isTabular(typed);
  const text = isTable ? typed : withoutProse(typed);
  // Records and listings have readers of their own in a plan.
  const isAllowed = (id: string, { shape }: ListReader) =>
    id === "log" || id === "plain" ? !isTable : !shape;
  const { form, source } = await gatherList(text, sink, { onProgress }, isAllowed);
  if (!form || !source.ok) return source.ok ? undefined : source;
  const actions = new Set(found.map(({ entry }) => entry.action ?? "none"));
  const isRules =
    form.id === "plain"
      ? actions.has("except") || (actions.has("deny") && actions.has("permit"))
      : [...actions].some((action) => action !== "none");
  if (isRules)
    return fail(
      "rules",
      `Read as ${form.label}, this permits, denies or subtracts addresses, which a plan cannot hold. Open it in Sets.`,
    );
  if (
    found.length === 0 &&
    !sink.report.unreadable.some((part) => addressIn(part.text) ?? holdsAddress(part.text))
  )
    return undefined;

  const lines = form.id === "plain" ? text.split("\n") : [];
  const names = new Map<number, string>();
  const counts = groupBy(found, ({ entry }) => entry.label);
  // What is indented under a subnet, and gives the same one, is an interface in it.
  let above: { range: AddressRange; indent: number } | undefined;
  const subnets = found.filter(({ text: own, range, place }) => {
    const indent = lines[(lineAt(place) ?? 0) - 1]?.search(/\S/) ?? 0;
    const isInterface = above && indent > above.indent && sameRange(range, above.range);
    if (isInterface) sink.report.add("same-subnet", place, { text: own });
    else above = { range, indent };
    return !isInterface;
  });
  const rows = subnets.map(({ text: own, range, place, entry: { label = "" } }) => {
    const line = lineAt(place) ?? 0;
    if (lines.length > 0 && !names.has(line)) names.set(line, nameOnLine(lines[line - 1] ?? ""));
    const isNote = (counts.get(label)?.length ?? 0) > 1 || form.id.endsWith("routes");
    const name = names.get(line) ?? (isNote ? "" : label);
    // `VPC: 10.0.0.0/16` is the range of the blocks in it.
    const isRange =
      kind === undefined &&
      NAMES_PARENT.test(wordsOf(name)) &&
      found.slice(0, MOST_SEARCHED).some((other) => relationOf(range, other.range) === "contains");
    if (isRange)
      return { line, cells: ["", "", "", own, "network", name.replace(/ (cidr|range|block)\b.*/i, "")] };
    return { line, cells: [own, name, isNote && lines.length === 0 ? label : ""] };
  });
  const ranges = rows.filter(({ cells }) => cells[0] === "");
  into.report.include(sink.report, ({ code }) => code !== "label" && code !== "host-bits");
  const roles: Role[] = [kind === "networks" ? "range" : "cidr", "name", "note"];
  if (ranges.length > 0) roles.push("range", "kind", "network");
  const columns = roles.map((role): Column => ({ title: "", words: "", sample: "", role }));
  const networks = ranges.length > 0 ? documentNetworks(into) : sheetNetworks({ rows }, columns, into);
  const table = planTableOf({ rows }, columns, false, false);
  for (const row of new Set([...ranges, ...rows]))
    if (!into.drafts.isOverLimit) readPlanRow(row, table, networks, into);
  return ok({ format: form.label.replace(/^an? /, "").replace(/^./, (first) => first.toUpperCase()) });
}
