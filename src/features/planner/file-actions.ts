import type { Result } from "../../core/result.ts";
import {
  loadFromDisk,
  openFile,
  saveFile,
  saveFileAs,
  type DiskChange,
} from "../../store/planner/open-file.ts";
import { planStore } from "../../store/planner/plan.ts";
import { showToast } from "../../ui/toasts.tsx";
import { fileStem } from "../../ui/file-stem.ts";

const suggestedName = () => `${fileStem(planStore.get().name, "plan")}.json`;

async function report(action: Promise<Result<string>>): Promise<void> {
  const result = await action;
  if (result.ok) return showToast({ message: result.value });
  const { code, message } = result.error;
  if (code === "cancelled") return;
  showToast({
    message,
    isError: true,
    action: code === "missing" ? { label: "Save as…", run: saveToFileAs } : undefined,
  });
}

export const openFromFile = (): void => void report(openFile());
export const saveToFile = (): void => void report(saveFile(suggestedName()));
export const saveToFileAs = (): void => void report(saveFileAs(suggestedName()));
export const loadFile = (change: DiskChange): void => void report(loadFromDisk(change));
export const overwriteFile = (change: DiskChange): void => void report(saveFile(suggestedName(), change));
