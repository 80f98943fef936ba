import { Plus } from "lucide-react";
import { useState, type KeyboardEvent, type ReactNode } from "react";
import { excerpt, plural } from "../../../core/wording.ts";
import { canWriteFiles } from "../../../store/planner/disk.ts";
import { useFileLinks } from "../../../store/planner/file-links.ts";
import {
  deleteSaved,
  duplicateSaved,
  planSaver,
  renameSaved,
  restoreSaved,
  startNewPlan,
  type StoredPlan,
} from "../../../store/planner/saved-plans.ts";
import { Button } from "../../../ui/button.tsx";
import { Dialog } from "../../../ui/dialog.tsx";
import { TextField } from "../../../ui/fields.tsx";
import { Bar, Hint } from "../../../ui/layout.tsx";
import { Message } from "../../../ui/message.tsx";
import { downloadDamaged } from "../../../ui/notice.tsx";
import { offerRestore, RecentlyDeletedSection, useLiveList, WHEN } from "../../../ui/recently-deleted.tsx";
import { downloadPlan, succeeded } from "../actions.ts";
import { openFromFile, saveToFileAs } from "../file-actions.ts";
import { closeDialog } from "./open-dialog.tsx";

function SavedRow({ stored }: { readonly stored: StoredPlan }): ReactNode {
  const { id, save } = stored;
  const isOpen = planSaver.use((saving) => saving.id === id);
  const file = useFileLinks((links) => links[id]?.name);
  const [name, setName] = useState<string>();
  const label = save.ok ? excerpt(save.value.name) || "Untitled plan" : "Damaged plan";
  const action = (verb: string, run: () => unknown) => (
    <Button small look={verb === "Open" ? "plain" : "quiet"} aria-label={`${verb} ${label}`} onClick={run}>
      {verb}
    </Button>
  );

  function rename(): void {
    if (name !== undefined && save.ok && name !== save.value.name) succeeded(renameSaved(stored, name));
    setName(undefined);
  }

  function onKey(event: KeyboardEvent): void {
    if (event.key !== "Enter" && event.key !== "Escape") return;
    // Escape ends the renaming, and leaves the dialog open.
    event.preventDefault();
    if (event.key === "Enter") rename();
    else setName(undefined);
  }

  function open(): void {
    planSaver.open(id);
    closeDialog();
  }

  return (
    <li className="flex flex-wrap items-center gap-x-3 gap-y-1 py-2">
      <div className="min-w-0 grow basis-48">
        {name === undefined ? (
          <p className="truncate leading-8 font-medium">{label}</p>
        ) : (
          <TextField
            autoFocus
            aria-label="New name"
            mono={false}
            className="w-full"
            value={name}
            onValue={setName}
            onBlur={rename}
            onKeyDown={onKey}
          />
        )}
        <Hint className="text-xs">
          {save.ok
            ? `${isOpen ? "Open now · " : ""}${file ? `${file} · ` : ""}${plural(save.value.blocks, "block")} · ${stored.isOnlyHeld ? "Not saved: will be lost when this page closes" : WHEN.format(save.value.savedAt)}`
            : save.error.message}
        </Hint>
      </div>
      <Bar className="gap-1!">
        {save.ok ? action("Open", open) : action("Download", () => downloadDamaged(stored.text))}
        {save.ok && action("Rename", () => setName(save.value.name))}
        {save.ok && action("Duplicate", () => succeeded(duplicateSaved(stored)))}
        {action("Delete", () => offerRestore(`Deleted ${label}.`, deleteSaved(id), restoreSaved))}
      </Bar>
    </li>
  );
}

const closingFirst = (action: () => void) => () => {
  closeDialog();
  action();
};

export function PlansDialog(): ReactNode {
  const plans = useLiveList(planSaver.saves);
  const [isWarned, setWarned] = useState(false);
  const openId = planSaver.use((saving) => saving.id);
  const isUnsaved = plans.some(({ id, isOnlyHeld }) => id === openId && isOnlyHeld);
  function startNew(): void {
    if (isUnsaved && !isWarned) return setWarned(true);
    startNewPlan();
    closeDialog();
  }
  return (
    <Dialog
      wide
      title="Saved plans"
      onClose={closeDialog}
      actions={
        <>
          <Button onClick={closingFirst(openFromFile)}>Open file…</Button>
          <Button onClick={closingFirst(saveToFileAs)}>{canWriteFiles ? "Save as…" : "Download"}</Button>
          <Button look="primary" icon={Plus} onClick={startNew}>
            {isUnsaved && isWarned ? "Start one anyway" : "New plan"}
          </Button>
        </>
      }
    >
      <Hint>
        Plans are saved automatically in this browser as you edit. To keep one in git, save it to a file with
        Ctrl/⌘ S.
      </Hint>
      {isUnsaved && isWarned && (
        <Message
          kind="error"
          boxed
          actions={
            <Button small onClick={downloadPlan}>
              Download the plan
            </Button>
          }
        >
          The open plan is not saved. Download it first, or delete another to make room.
        </Message>
      )}
      <ul aria-label="Saved plans" className="divide-y empty:hidden">
        {plans.map((stored) => (
          <SavedRow key={stored.id} stored={stored} />
        ))}
      </ul>
      <RecentlyDeletedSection deleted={planSaver.saves.deleted} onRestore={restoreSaved} />
    </Dialog>
  );
}
