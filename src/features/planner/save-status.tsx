import { Save } from "lucide-react";
import { useEffect, type ReactNode } from "react";
import { checkFile, useOpenFile } from "../../store/planner/open-file.ts";
import { planSaver } from "../../store/planner/saved-plans.ts";
import { Button } from "../../ui/button.tsx";
import { saveToFile, saveToFileAs } from "./file-actions.ts";

function onKey(event: KeyboardEvent): void {
  if (!(event.ctrlKey || event.metaKey) || event.altKey || event.key.toLowerCase() !== "s") return;
  event.preventDefault();
  if (!event.repeat) (event.shiftKey ? saveToFileAs : saveToFile)();
}

const onFocus = () => void checkFile();

/** Says whether the plan is saved: in its file if it has one, or else in the browser. It also holds the shortcut. */
export function SaveStatus(): ReactNode {
  const { id, isPending, isDeleted, storageProblem } = planSaver.use();
  const { link, hasUnsavedChanges } = useOpenFile();
  useEffect(() => {
    addEventListener("keydown", onKey);
    addEventListener("focus", onFocus);
    return () => {
      removeEventListener("keydown", onKey);
      removeEventListener("focus", onFocus);
    };
  }, []);
  useEffect(onFocus, [id]);

  if (!link)
    return (
      <span className="w-28 shrink-0 text-right text-xs text-muted max-lg:sr-only">
        {storageProblem
          ? "Not saved"
          : isPending
            ? "Saving…"
            : id === undefined || isDeleted
              ? "Saves when edited"
              : "Saved"}
      </span>
    );
  return (
    <>
      <span className="shrink-0 text-xs text-muted max-lg:sr-only">
        {hasUnsavedChanges ? "Unsaved changes" : ""}
      </span>
      <Button
        look="quiet"
        icon={Save}
        aria-label={`Save ${link.name}`}
        title={`Save ${link.name} (Ctrl/⌘ S)`}
        className="relative"
        onClick={saveToFile}
      >
        <span className="max-w-40 truncate max-lg:hidden">{link.name}</span>
        {hasUnsavedChanges && <span className="absolute top-1 left-5.5 size-1.5 rounded-full bg-borrowed" />}
      </Button>
    </>
  );
}
