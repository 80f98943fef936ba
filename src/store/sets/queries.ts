import { itemAt } from "../../core/arrays.ts";
import { compareValues } from "../../core/ip/address.ts";
import { formatPrefix } from "../../core/ip/format-address.ts";
import { nest } from "../../core/ip/nest.ts";
import { rangeToPrefixes } from "../../core/ip/prefix.ts";
import { overlaps, sizeOf, type AddressRange } from "../../core/ip/range.ts";
import { mapResult, type Result } from "../../core/result.ts";
import { membershipOf, type Membership } from "../../core/sets/ip-set.ts";
import { packRanges, type PackedRanges } from "../../core/sets/packed-ranges.ts";
import { entriesOf } from "../../core/sets/range-list.ts";
import { decidingStep, EMPTY_SET } from "../../core/sets/set-steps.ts";
import { chunksOf } from "../../formats/decode-text.ts";
import type { Step } from "../../formats/links/sets-link.ts";
import { answersTo, MappedQueries, type Answer } from "../../formats/look-up.ts";
import { readQueries } from "../../formats/read-queries.ts";
import type { Examined, List } from "../../formats/readers/lists/read-list.ts";
import { Report } from "../../formats/readers/report.ts";
import type { Evaluation } from "./evaluate-steps.ts";

const MOST_MATCHES = 50;
const BY_FIT = "Included only to fit the rule limit";

export interface Match {
  readonly step: number;
  readonly range: AddressRange;
  readonly label: string;
}

export interface Lookup {
  readonly membership: Membership;
  /** The index of the step that decided it; −1 if none ever touched it, and "fit" if fitting let it in. */
  readonly decidedBy: number | "fit";
  /** The most specific first. */
  readonly matches: readonly Match[];
  readonly matchCount: number;
  readonly notes: readonly string[];
}

function listsOf({ steps, lists }: Evaluation, ...operations: Step["operation"][]): List[] {
  return steps.flatMap(
    ({ off, operation }, index) => (!off && operations.includes(operation) && lists[index]) || [],
  );
}

const mappedQueriesFor = (evaluation: Evaluation) =>
  new MappedQueries(listsOf(evaluation, "add", "subtract", "intersect"));

/** Without fitting, the verdict would be another. */
function isByFit({ after, result }: Evaluation, range: AddressRange): boolean {
  return membershipOf(result, range) !== membershipOf(after.at(-1) ?? EMPTY_SET, range);
}

export function lookUp(evaluation: Evaluation, text: string, asked: AddressRange): Lookup {
  const { steps, lists, after, result } = evaluation;
  const mapped = mappedQueriesFor(evaluation);
  const wanted = mapped.resolve(text, asked);
  const found = lists.flatMap((list, step) => {
    const own = [];
    for (const [range, origin] of list && steps[step]?.operation !== "compare" ? entriesOf(list.entries) : [])
      if (overlaps(range, wanted)) own.push({ step, range, origin, size: sizeOf(range) });
    return own;
  });
  const matches = found
    .sort((a, b) => compareValues(a.size, b.size))
    .slice(0, MOST_MATCHES)
    .map(({ step, range, origin }) => ({ step, range, label: lists[step]?.labelOf(origin) ?? "" }));
  return {
    membership: membershipOf(result, wanted),
    decidedBy: isByFit(evaluation, wanted) ? "fit" : decidingStep(after, wanted),
    notes: mapped.notes,
    matches,
    matchCount: found.length,
  };
}

/** A list's entries in address order, as a tree. */
export interface Deduplicated {
  readonly blocks: PackedRanges;
  readonly depths: Uint8Array;
  /** 1 for a repeat of the entry above. */
  readonly duplicates: Uint8Array;
  readonly labels: readonly string[];
  /** The list without its duplicates and nested entries, labels kept as comments. */
  readonly text: string;
}

export function deduplicate(list: List): Deduplicated {
  const items = [...entriesOf(list.entries)].flatMap(([range, origin]) =>
    rangeToPrefixes(range).map((prefix) => ({ prefix, label: list.labelOf(origin) })),
  );
  const tree = nest(items);
  const kept = tree.filter(({ depth, duplicate }) => depth === 0 && !duplicate);
  return {
    blocks: packRanges(tree.map(({ item }) => item.prefix)),
    depths: Uint8Array.from(tree, ({ depth }) => depth),
    duplicates: Uint8Array.from(tree, ({ duplicate }) => Number(duplicate)),
    labels: tree.map(({ item }) => item.label),
    text: kept
      .map(
        ({ item: { prefix, label } }) =>
          `${formatPrefix(prefix)}${label && ` # ${label.replace(/\s+/g, " ")}`}\n`,
      )
      .join(""),
  };
}

export interface ListedAnswer extends Answer {
  readonly text: string;
  /** How often it came. */
  readonly count: number;
  readonly isByFit: boolean;
}

export interface Lookups extends Pick<Report, "notes" | "unreadable" | "unreadableCount"> {
  readonly form: Examined["form"];
  /** One for each distinct address or block, in order. */
  readonly answers: readonly ListedAnswer[];
}

/** Looks up every address of a list or a log in the result. */
export async function lookUpAll(evaluation: Evaluation, source: string | Blob): Promise<Result<Lookups>> {
  const mapped = mappedQueriesFor(evaluation);
  const distinct = new Map<string, { readonly text: string; readonly range: AddressRange; count: number }>();
  const read = await readQueries(chunksOf(new Blob([source])), (text, range) => {
    const query = distinct.get(text) ?? { text, range: mapped.resolve(text, range), count: 0 };
    query.count++;
    distinct.set(text, query);
  });
  return mapResult(read, ({ form, report: { notes, unreadable, unreadableCount } }) => {
    const queries = [...distinct.values()];
    const answers = answersTo(
      queries.map(({ range }) => range),
      evaluation.result,
      listsOf(evaluation, "add"),
      listsOf(evaluation, "subtract"),
    ).map((answer, index) => {
      const { text, range, count } = itemAt(queries, index);
      return isByFit(evaluation, range)
        ? { membership: answer.membership, label: BY_FIT, text, count, isByFit: true }
        : { ...answer, text, count, isByFit: false };
    });
    return { form, notes: [...notes, ...mapped.notes], unreadable, unreadableCount, answers };
  });
}
