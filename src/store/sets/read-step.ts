import { fail, mapResult } from "../../core/result.ts";
import type { IpSet } from "../../core/sets/ip-set.ts";
import { listToSet } from "../../core/sets/merge-list.ts";
import { entriesOf, lengthOf } from "../../core/sets/range-list.ts";
import { EMPTY_SET } from "../../core/sets/set-steps.ts";
import { excerpt } from "../../core/wording.ts";
import { bytesOf } from "../../formats/decode-text.ts";
import type { Step } from "../../formats/links/sets-link.ts";
import { formatEntry } from "../../formats/look-up.ts";
import type { FeedDescription } from "../../formats/readers/lists/list-reader.ts";
import { examineList, readList, type Examined, type List } from "../../formats/readers/lists/read-list.ts";
import type { OnProgress } from "../../formats/readers/report.ts";
import { choicesOf, isBlank } from "./step-choices.ts";

/** More entries than this never fit the address bar. */
const MOST_IN_A_LINK = 30_000;

/** A step with its file's content, if the file could be found. */
export interface LoadedStep extends Step {
  readonly blob?: Blob;
  /** The step as it was before its list was replaced by a newer one. */
  readonly previous?: LoadedStep;
}

export interface StepReading extends Examined {
  readonly set: IpSet;
  readonly feed?: FeedDescription;
  /** What a link carries in place of the step's file. */
  readonly inLink?: Pick<Step, "text" | "extract">;
}

function unmetFilter({ service, region }: Step, feed: FeedDescription, list: List): string | undefined {
  if (lengthOf(list.entries) + list.report.unreadableCount > 0) return undefined;
  if (service && !feed.services.includes(service))
    return `This ${feed.name} feed has no service “${excerpt(service)}”.`;
  if (region && !feed.regions.includes(region))
    return `This ${feed.name} feed has no region “${excerpt(region)}”.`;
  return `This ${feed.name} feed has no entries for ${excerpt(service)} in ${excerpt(region)}.`;
}

/** A reader passes over a choice that it has no use for. One that was made for an earlier list must still hold. */
function unmetChoice(
  { earlierTitles, roles, list = "", side, only }: Step,
  { choices, tables }: Examined,
): string | undefined {
  if (!earlierTitles) return undefined;
  const hasMoved = (table: number) =>
    JSON.stringify(tables?.[table]?.map(({ title }) => title)) !== JSON.stringify(earlierTitles[table]);
  if (roles?.some((chosen, table) => chosen && hasMoved(table)))
    return "The columns differ from those of the previous list, so the meanings chosen for them no longer apply.";
  const [unmet] = choices?.unmet ?? [];
  const missing = { list: `list named “${excerpt(list)}”`, side: `${side}s`, only: `rules that ${only}` };
  return unmet && `This input has no ${missing[unmet]}, which you chose for the previous one.`;
}

function extractOf(name: string, list: List, feed: FeedDescription | undefined): StepReading["inLink"] {
  if (lengthOf(list.entries) > MOST_IN_A_LINK) return undefined;
  const entries = [...entriesOf(list.entries)];
  const labels = entries.map(([, origin]) => list.labelOf(origin));
  return {
    text: entries.map(([range]) => formatEntry(range)).join("\n"),
    extract: {
      name,
      provider: feed?.name ?? "",
      date: feed?.date ?? "",
      labels: labels.some(Boolean) ? labels : [],
      skipped: list.report.unreadableCount,
    },
  };
}

async function examineStep(step: LoadedStep, onProgress: OnProgress): Promise<Examined> {
  const { text, file, blob, extract } = step;
  // An extract was made with the step's choices, and a blank step only keeps them for its next list.
  if (extract || isBlank(step)) {
    const labelOf = (line: number) => extract?.labels[line - 1] ?? "";
    return { list: mapResult(await readList(text, { form: "plain" }), (list) => ({ ...list, labelOf })) };
  }
  if (file && !blob)
    return { list: fail("file-missing", `${file.name} is not in this browser. Choose the file again.`) };
  const content = await bytesOf(blob ?? text);
  return content.ok ? examineList(content.value, { ...choicesOf(step), onProgress }) : { list: content };
}

export async function readStep(step: LoadedStep, onProgress: OnProgress): Promise<StepReading> {
  const examined = await examineStep(step, onProgress);
  if (!examined.list.ok) return { ...examined, set: EMPTY_SET };
  const list = examined.list.value;
  const feed = list.describeFeed?.();
  const unmet = (feed && unmetFilter(step, feed, list)) ?? (examined.form && unmetChoice(step, examined));
  if (unmet) return { ...examined, feed, list: fail("unmet-choice", unmet), set: EMPTY_SET };
  return {
    ...examined,
    feed,
    set: listToSet(list.entries),
    inLink: step.file && extractOf(step.file.name, list, feed),
  };
}
