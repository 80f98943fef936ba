import { VERSIONS, type Version } from "../../core/ip/address.ts";
import { fail, mapResult, type Result } from "../../core/result.ts";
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
import { lengthOf, listToSet } from "../../core/sets/range-list.ts";
import { applyStep, EMPTY_SET } from "../../core/sets/set-steps.ts";
import { bytesOf } from "../decode-text.ts";
import type { Step } from "../links/sets-link.ts";
import type { FeedDescription } from "../lists/list-form.ts";
import { readList, type List } from "../lists/read-list.ts";
import type { OnProgress, Unreadable } from "../problems.ts";

/** A step with its file's content, if the file could be found. */
export interface LoadedStep extends Step {
  readonly blob?: Blob;
}

export interface StepSummary {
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
}

/** What stays in the worker, to answer questions about the result. */
export interface Evaluation {
  readonly lists: readonly (List | undefined)[];
  readonly after: readonly IpSet[];
  readonly result: IpSet;
  readonly summary: Summary;
}

type Read = Result<List & { readonly set: IpSet }>;

/** The lists of the last evaluation, so that editing one step does not read the others again. */
let cache = new Map<string, Read>();

async function readStep(
  { text, file, blob, service, region }: LoadedStep,
  onProgress: OnProgress,
): Promise<Read> {
  if (file && !blob)
    return fail("file-missing", `${file.name} is not in this browser. Remove it and add it again.`);
  const content = await bytesOf(blob ?? text);
  if (!content.ok) return content;
  return mapResult(await readList(content.value, { service, region, onProgress }), (list) => ({
    ...list,
    set: listToSet(list.entries),
  }));
}

function countsOf(set: IpSet): Record<Version, bigint> {
  const [ipv4 = 0n, ipv6 = 0n] = VERSIONS.map((version) => addressCount(set, version));
  return { 4: ipv4, 6: ipv6 };
}

function summaryOf(read: Read | undefined, set: IpSet): StepSummary {
  const list = read?.ok ? read.value : undefined;
  return {
    entries: list ? lengthOf(list.entries) : 0,
    blocks: setToPrefixes(set).length,
    addresses: countsOf(set),
    error: read?.ok === false ? read.error.message : undefined,
    notes: list?.report.notes ?? [],
    unreadable: list?.report.unreadable ?? [],
    unreadableCount: list?.report.unreadableCount ?? 0,
    feed: list?.describeFeed?.(),
  };
}

export async function evaluate(
  steps: readonly LoadedStep[],
  most: number | undefined,
  onProgress: OnProgress,
): Promise<Evaluation> {
  const used = new Map<string, Read>();
  const [lists, after, summaries]: [(List | undefined)[], IpSet[], StepSummary[]] = [[], [], []];
  let [set, takenOut, isComplete] = [EMPTY_SET, EMPTY_SET, true];
  for (const [index, step] of steps.entries()) {
    const report = (share: number) => onProgress((index + share) / (steps.length + 1));
    report(0);
    const key = JSON.stringify([
      step.blob ? step.file?.id : step.text,
      step.file?.name,
      step.service,
      step.region,
    ]);
    const read =
      step.operation === "complement" ? undefined : (cache.get(key) ?? (await readStep(step, report)));
    if (read) used.set(key, read);
    const list = read?.ok ? read.value : undefined;
    if (!step.off) {
      const [before, operand] = [set, list?.set ?? EMPTY_SET];
      set = applyStep(before, step.operation, operand, step.family);
      if (most !== undefined)
        takenOut = union(takenOut, step.operation === "subtract" ? operand : difference(before, set));
      isComplete &&= read?.ok !== false && (step.skip || !list?.report.unreadableCount);
    }
    lists.push(list);
    after.push(set);
    summaries.push(summaryOf(read, set));
  }
  cache = used;

  onProgress(steps.length / (steps.length + 1));
  const result = most === undefined ? set : fitInto(set, most);
  const extra = result === set ? EMPTY_SET : difference(result, set);
  const summary = {
    steps: summaries,
    isComplete,
    addresses: countsOf(result),
    blocks: packRanges(setToPrefixes(result)),
    ranges: packRanges(result.ranges),
    extra: packRanges(setToPrefixes(extra)),
    extraAddresses: countsOf(extra),
    reopened: packRanges(setToPrefixes(intersection(extra, takenOut))),
  };
  return { lists, after, result, summary };
}
