import { CloudCheck, FolderOpen, History } from "lucide-react";
import { useMemo, useState, type ReactNode } from "react";
import { withNewKeys } from "../../../core/plan/plan.ts";
import { excerpt, listOf } from "../../../core/wording.ts";
import type { Imported } from "../../../formats/readers/plans/import-plan.ts";
import { describeUnreadable } from "../../../formats/readers/report.ts";
import { existingBaseOf, useComparison, type Comparison } from "../../../store/planner/comparison.ts";
import type { TerraformChoices } from "../../../formats/terraform/files.ts";
import { sourcesOf } from "../../../store/planner/import-sources.ts";
import { usePlan } from "../../../store/planner/plan.ts";
import { compareWith, planSaver, type StoredPlan } from "../../../store/planner/saved-plans.ts";
import { useTransfer, type Job } from "../../../store/planner/use-transfer.ts";
import { Button } from "../../../ui/button.tsx";
import { Dialog } from "../../../ui/dialog.tsx";
import { Message } from "../../../ui/message.tsx";
import { Notes } from "../../../ui/unreadable-list.tsx";
import { succeeded } from "../actions.ts";
import { closeDialog } from "./open-dialog.tsx";
import { SourceFields } from "./source-fields.tsx";
import { TerraformPicker } from "./terraform-picker.tsx";

function choose(base: Comparison): void {
  compareWith(base);
  closeDialog();
}

/** Chooses the plan that the open one is compared with. */
export default function CompareDialog(): ReactNode {
  const plan = usePlan();
  const opened = useComparison((comparison) => comparison.opened);
  const [text, setText] = useState("");
  const [files, setFiles] = useState<readonly File[]>([]);
  const [terraform, setTerraform] = useState<TerraformChoices>({});
  const existing = useMemo(() => existingBaseOf(plan), [plan]);
  const [saved] = useState(() =>
    planSaver.saves.list().filter(({ id }) => id !== planSaver.use.getState().id),
  );

  const job = useMemo((): Job<Imported> | undefined => {
    const sources = sourcesOf(files, text, terraform);
    return sources.length > 0 ? (api, onProgress) => api.importSources(sources, onProgress) : undefined;
  }, [text, files, terraform]);
  const { result, isBusy } = useTransfer(job);
  const imported = result?.ok ? result.value : undefined;
  const faulty = imported?.sources.find(({ unreadableCount }) => unreadableCount > 0);
  const other = isBusy || faulty ? undefined : imported?.plan;
  const sourceNames = listOf(
    imported?.sources.map(({ name }) => name || "the plan that you pasted") ?? [],
    3,
  );

  function change(nextText: string, nextFiles: readonly File[]): void {
    setText(nextText);
    setFiles(nextFiles);
    if (nextFiles !== files || nextText.trim() === "") setTerraform({});
  }

  function chooseSaved(stored: StoredPlan, label: string): void {
    const value = planSaver.saves.valueOf(stored);
    if (succeeded(value)) choose({ plan: value.value, label });
  }

  return (
    <Dialog
      title="Compare with"
      onClose={closeDialog}
      onSubmit={() => other && choose({ plan: withNewKeys(other), label: sourceNames })}
      actions={
        job && (
          <Button type="submit" look="primary" disabled={!other}>
            Compare
          </Button>
        )
      }
    >
      <div className="grid gap-1.5 *:justify-start! empty:hidden">
        {existing.plan.networks.length > 0 && (
          <Button data-autofocus icon={CloudCheck} onClick={() => choose(existing)}>
            Existing resources
          </Button>
        )}
        {opened && opened !== plan && (
          <Button
            icon={History}
            onClick={() => choose({ plan: opened, label: "this plan as it was opened" })}
          >
            This plan as it was opened
          </Button>
        )}
        {saved.map((stored) => {
          const label = stored.save.ok && (excerpt(stored.save.value.name) || "Untitled plan");
          return (
            label && (
              <Button key={stored.id} icon={FolderOpen} onClick={() => chooseSaved(stored, label)}>
                {label}
              </Button>
            )
          );
        })}
      </div>
      <SourceFields
        aria-label="Paste a link or any importable format, or drop files"
        placeholder="Paste a link or any importable format, or drop files or a folder"
        rows={3}
        text={text}
        files={files}
        onChange={change}
      />
      {job && (
        <TerraformPicker
          key={files.length}
          imported={imported}
          choices={terraform}
          onChoices={setTerraform}
        />
      )}
      {result?.ok === false && !isBusy && <Message kind="error">{result.error.message}</Message>}
      {faulty?.unreadable[0] && (
        <Message kind="error">
          {faulty.name && `${faulty.name}: `}
          {describeUnreadable(faulty.unreadable[0])}
        </Message>
      )}
      {other && imported && (
        <Notes notes={[...new Set([...imported.sources.flatMap(({ notes }) => notes), ...imported.notes])]} />
      )}
    </Dialog>
  );
}
