import { VERSIONS, type Version } from "../../core/ip/address.ts";
import { commonPrefix, type Prefix } from "../../core/ip/prefix.ts";
import { fitInto } from "../../core/sets/fit.ts";
import {
  addressCount,
  difference,
  intersection,
  setToPrefixes,
  union,
  type IpSet,
} from "../../core/sets/ip-set.ts";
import { packRanges, type PackedRanges } from "../../core/sets/packed-ranges.ts";
import { lengthOf } from "../../core/sets/range-list.ts";
import { applyStep, EMPTY_SET } from "../../core/sets/set-steps.ts";
import type { Step } from "../../formats/links/sets-link.ts";
import type { FeedDescription } from "../../formats/readers/lists/list-reader.ts";
import type { Examined, List } from "../../formats/readers/lists/read-list.ts";
import type { OnProgress, Unreadable } from "../../formats/readers/report.ts";
import { readStep, type LoadedStep, type StepReading } from "./read-step.ts";
import { readingKey } from "./step-choices.ts";

/** The space that only the old one of two sets covers, that only the new one does, and that both do. */
export type Comparison<T> = Readonly<Record<"removed" | "added" | "kept", T>>;

export type ComparisonSummary = Comparison<{
  readonly blocks: PackedRanges;
  readonly addresses: Readonly<Record<Version, bigint>>;
}>;

export interface StepSummary {
  /** The `readingKey` of the step that this is about. */
  readonly key: string;
  readonly entries: number;
  /** The size of the set after this step. */
  readonly blocks: number;
  readonly addresses: Readonly<Record<Version, bigint>>;
  /** The whole list could not be read. */
  readonly error?: string;
  readonly notes: readonly string[];
  readonly unreadable: readonly Unreadable[];
  readonly unreadableCount: number;
  readonly feed?: FeedDescription;
  readonly reading?: Omit<Examined, "list">;
  /** The error is a question about the list, which `reading` has the choices for. */
  readonly isQuestion: boolean;
  readonly inLink?: StepReading["inLink"];
  /** How the list differs from the one that it replaced. */
  readonly changes?: ComparisonSummary;
}

/** What the page shows. */
export interface Summary {
  readonly steps: readonly StepSummary[];
  /** Nothing that counts was left unread. */
  readonly isComplete: boolean;
  readonly addresses: Readonly<Record<Version, bigint>>;
  readonly blocks: PackedRanges;
  readonly ranges: PackedRanges;
  /** What fitting into fewer blocks added, and the part of that which a step had taken out. */
  readonly extra: PackedRanges;
  readonly extraAddresses: Readonly<Record<Version, bigint>>;
  readonly reopened: PackedRanges;
  /** For each family, the smallest single block that holds the result. */
  readonly supernets: readonly Prefix[];
  readonly comparison?: ComparisonSummary;
}

/** What stays in the worker, to answer questions about the result. */
export interface Evaluation {
  readonly steps: readonly Step[];
  readonly lists: readonly (List | undefined)[];
  readonly comparison?: Comparison<IpSet>;
  readonly after: readonly IpSet[];
  readonly result: IpSet;
  readonly summary: Summary;
}

/** The lists of the last evaluation, so that editing one step does not read the others again. */
let cache = new Map<string, StepReading>();

const listIn = (read: StepReading | undefined) => (read?.list.ok ? read.list.value : undefined);

function countsOf(set: IpSet): Record<Version, bigint> {
  const [ipv4 = 0n, ipv6 = 0n] = VERSIONS.map((version) => addressCount(set, version));
  return { 4: ipv4, 6: ipv6 };
}

function compare(before: IpSet, after: IpSet): Comparison<IpSet> {
  return {
    removed: difference(before, after),
    added: difference(after, before),
    kept: intersection(before, after),
  };
}

function describeComparison({ removed, added, kept }: Comparison<IpSet>): ComparisonSummary {
  const described = (part: IpSet) => ({ blocks: packRanges(setToPrefixes(part)), addresses: countsOf(part) });
  return { removed: described(removed), added: described(added), kept: described(kept) };
}

function supernetsOf({ ranges }: IpSet): Prefix[] {
  return VERSIONS.flatMap((family) => {
    const first = ranges.find(({ version }) => version === family);
    const last = ranges.findLast(({ version }) => version === family);
    return first && last ? commonPrefix(first, last) : [];
  });
}

function summaryOf(step: Step, set: IpSet, read?: StepReading, previous?: StepReading): StepSummary {
  const list = listIn(read);
  const problem = read?.list.ok === false ? read.list.error : undefined;
  return {
    key: readingKey(step),
    entries: list ? lengthOf(list.entries) : 0,
    blocks: setToPrefixes(set).length,
    addresses: countsOf(set),
    error: problem?.message,
    isQuestion: problem?.code.startsWith("which-") ?? false,
    reading: read && { form: read.form, choices: read.choices, tables: read.tables },
    notes: list?.report.notes ?? [],
    unreadable: list?.report.unreadable ?? [],
    unreadableCount: list?.report.unreadableCount ?? 0,
    feed: read?.feed,
    inLink: read?.inLink,
    changes:
      read?.list.ok && previous?.list.ok ? describeComparison(compare(previous.set, read.set)) : undefined,
  };
}

export async function evaluate(
  steps: readonly LoadedStep[],
  most: number | undefined,
  onProgress: OnProgress,
): Promise<Evaluation> {
  const used = new Map<string, StepReading>();
  async function readOnce(step: LoadedStep, report: OnProgress): Promise<StepReading> {
    const key = readingKey(step);
    const read = cache.get(key) ?? (await readStep(step, report));
    used.set(key, read);
    return read;
  }
  const lists: (List | undefined)[] = [];
  const after: IpSet[] = [];
  const summaries: StepSummary[] = [];
  let other: { readonly set: IpSet; readonly isOld?: boolean } | undefined;
  let set = EMPTY_SET;
  let takenOut = EMPTY_SET;
  let isComplete = true;
  for (const [index, step] of steps.entries()) {
    const report = (share: number) => onProgress((index + share) / (steps.length + 1));
    report(0);
    const read = step.operation === "complement" ? undefined : await readOnce(step, report);
    const previous = read && step.previous && (await readOnce(step.previous, () => undefined));
    const list = listIn(read);
    if (!step.off) {
      const before = set;
      const operand = read?.set ?? EMPTY_SET;
      if (step.operation === "compare") other = { set: operand, isOld: step.baseline };
      else set = applyStep(before, step.operation, operand, step.family);
      if (most !== undefined)
        takenOut = union(takenOut, step.operation === "subtract" ? operand : difference(before, set));
      isComplete &&= read?.list.ok !== false && (step.skip || !list?.report.unreadableCount);
    }
    lists.push(list);
    after.push(set);
    summaries.push(summaryOf(step, set, read, previous));
  }
  cache = used;

  onProgress(steps.length / (steps.length + 1));
  const result = most === undefined ? set : fitInto(set, most);
  const extra = result === set ? EMPTY_SET : difference(result, set);
  const comparison = other && (other.isOld ? compare(other.set, result) : compare(result, other.set));
  const summary = {
    comparison: comparison && describeComparison(comparison),
    supernets: supernetsOf(result),
    steps: summaries,
    isComplete,
    addresses: countsOf(result),
    blocks: packRanges(setToPrefixes(result)),
    ranges: packRanges(result.ranges),
    extra: packRanges(setToPrefixes(extra)),
    extraAddresses: countsOf(extra),
    reopened: packRanges(setToPrefixes(intersection(extra, takenOut))),
  };
  return { steps, lists, after, result, comparison, summary };
}
