import { wholeSpace } from "../../core/ip/prefix.ts";
import { LIMITS } from "../../core/limits.ts";
import { setOf } from "../../core/sets/ip-set.ts";
import { PRIVATE_SPACE, unreachableSpace } from "../../core/sets/set-steps.ts";
import { decodeText, FILE_TOO_LARGE, isZip } from "../../formats/decode-text.ts";
import type { Step } from "../../formats/links/sets-link.ts";
import { writeList } from "../../formats/export/lists/write-list.ts";
import type { StepSummary } from "../../store/sets/evaluate-steps.ts";
import { keepFile } from "../../store/sets/list-files.ts";
import { changeStep, recipeStore } from "../../store/sets/recipe.ts";
import { withNewList } from "../../store/sets/replace-list.ts";
import { useResult } from "../../store/sets/result-state.ts";
import { stepsInUse } from "../../store/sets/saved-steps.ts";
import { NO_CHOICES } from "../../store/sets/step-choices.ts";
import { LONGEST_IN_A_BOX } from "../../ui/files.tsx";
import { showToast } from "../../ui/toasts.tsx";

export const PRESETS: Readonly<Record<string, () => string>> = {
  Everything: () => writeList(setOf([wholeSpace(4), wholeSpace(6)])),
  "All of IPv4": () => writeList(setOf([wholeSpace(4)])),
  "Private ranges": () => writeList(PRIVATE_SPACE),
  "Everything not globally reachable": () => writeList(unreachableSpace()),
};

export function stepName(index: number): string {
  const step = recipeStore.get().steps[index];
  if (step?.operation === "compare") return step.baseline ? "the old list" : "the new list";
  return index === 0 ? "the starting list" : `step ${index}`;
}

function replaceList(
  index: number,
  list: Partial<Pick<Step, "text" | "file">>,
  isFromFile: boolean,
  control?: string,
): void {
  const step = recipeStore.get().steps[index];
  if (step)
    changeStep(
      index,
      withNewList(step, useResult.getState().summary?.steps[index], list, isFromFile),
      control,
    );
}

/** An edit of a step's list, which leaves its start or its end as it was, or else another list. */
export function setText(index: number, text: string, control?: string): void {
  const { text: before = "", extract } = recipeStore.get().steps[index] ?? {};
  const isEdit =
    !extract && before !== "" && (text.startsWith(before.slice(0, 40)) || text.endsWith(before.slice(-40)));
  if (isEdit) changeStep(index, { text, skip: false }, control);
  else replaceList(index, { text }, false, control);
}

/** For a plain list of our own writing, to which no earlier choice applies. */
export function setPlainList(index: number, { text, file }: Pick<Step, "text" | "file">): void {
  changeStep(index, { ...NO_CHOICES, text, file, extract: undefined, skip: false });
}

/** A small text file goes into the box, where it can be fixed. Anything else is held as a file. */
export async function setFile(index: number, file: File, { isPlain = false } = {}): Promise<void> {
  const refuse = (reason: string) => showToast({ message: `${file.name}: ${reason}`, isError: true });
  if (file.size > LIMITS.fileBytes) return refuse(FILE_TOO_LARGE.error.message);
  // A browser cannot read a chosen file again once the next download has written over it.
  const content = await file.arrayBuffer().catch(() => undefined);
  if (!content) return refuse("This file cannot be read.");
  const bytes = new Uint8Array(content);
  const decoded = file.size <= LONGEST_IN_A_BOX && !isZip(bytes) ? decodeText(bytes) : undefined;
  if (decoded?.ok === false) return refuse(decoded.error.message);
  const kept = decoded ? undefined : keepFile(new File([content], file.name), stepsInUse());
  const list = { text: decoded?.value.text ?? "", file: kept?.file };
  if (isPlain) setPlainList(index, list);
  else replaceList(index, list, true);
  if (kept && !(await kept.saved))
    showToast({
      message: `This browser could not store ${file.name}, so it must be added again after a reload.`,
      isError: true,
    });
}

export interface StepProps {
  readonly index: number;
  readonly step: Step;
  readonly summary?: StepSummary;
}
