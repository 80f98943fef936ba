import { useMemo, useState, type ReactNode } from "react";
import { withNewKeys } from "../../../core/plan/plan.ts";
import { ok } from "../../../core/result.ts";
import { countChanges } from "../../../formats/export/changes.ts";
import type { Imported } from "../../../formats/readers/plans/import-plan.ts";
import type { TerraformChoices } from "../../../formats/terraform/files.ts";
import { onlyFolderOf, sourcesOf } from "../../../store/planner/import-sources.ts";
import { planStore } from "../../../store/planner/plan.ts";
import { noteSource, planSaver } from "../../../store/planner/saved-plans.ts";
import { useTransfer, type Job } from "../../../store/planner/use-transfer.ts";
import { Button } from "../../../ui/button.tsx";
import { Dialog } from "../../../ui/dialog.tsx";
import { Checkbox } from "../../../ui/fields.tsx";
import { Stale } from "../../../ui/layout.tsx";
import { Message } from "../../../ui/message.tsx";
import { Progress } from "../../../ui/progress.tsx";
import { applyPlan } from "../actions.ts";
import { describeContents } from "../contents.ts";
import { ImportPreview, type SourceChoices } from "./import-preview.tsx";
import { closeDialog, useDraft } from "./open-dialog.tsx";
import { ImportSources } from "./import-sources.tsx";
import { networkExists } from "../../../core/plan/existing.ts";
import { SourceFields } from "./source-fields.tsx";
import { TerraformPicker } from "./terraform-picker.tsx";
import { useUpdate, UpdatePreview } from "./update-preview.tsx";

const EXAMPLE = "Name,CIDR,Zone\nweb,10.0.0.0/24,a\napp,10.0.1.0/24,a\ndb,10.0.2.0/26,b\n";

export default function ImportDialog({ dropped = [] }: { readonly dropped?: readonly File[] }): ReactNode {
  const [text, setText] = useDraft("import", "");
  const [files, setFiles] = useState(dropped);
  /** What the user has said of each source's tables. */
  const [choices, setChoices] = useState<Readonly<Record<number, SourceChoices>>>({});
  const [terraform, setTerraform] = useState<TerraformChoices>({});
  const [skip, setSkip] = useState(false);

  const job = useMemo((): Job<Imported> | undefined => {
    const sources = sourcesOf(files, text, terraform).map((source, index) => ({
      ...source,
      ...choices[index],
    }));
    return sources.length > 0
      ? (api, onProgress) =>
          api.importSources(sources, onProgress, planStore.get().networks.some(networkExists))
      : undefined;
  }, [text, files, choices, terraform]);
  const { result, isBusy, progress, cancel } = useTransfer(job);
  const imported = result?.ok ? result.value : undefined;
  const unreadable = imported?.sources.reduce((sum, source) => sum + source.unreadableCount, 0) ?? 0;
  const ready = !isBusy && (unreadable === 0 || skip) ? imported : undefined;
  const plan = ready && ready.plan.networks.length + ready.plan.pools.length > 0 ? ready.plan : undefined;
  const update = useUpdate(ready);

  function change(nextText: string, nextFiles = files): void {
    setText(nextText);
    setFiles(nextFiles);
    setChoices({});
    if (nextFiles !== files || nextText.trim() === "") setTerraform({});
    setSkip(false);
  }
  function finish(how: "add" | "open"): void {
    if (!ready || !update) return;
    if (how === "open")
      planSaver.openNew(withNewKeys({ ...ready.plan, name: ready.plan.name || onlyFolderOf(files) }));
    else if (
      !applyPlan(
        ok(update.plan),
        update.changes
          ? `Updated${update.changes.length > 0 ? `: ${countChanges(update.changes)}` : ""}.`
          : `Imported ${describeContents(ready.plan)}.`,
      )
    )
      return;
    noteSource(ready.plan, ready.facts);
    setText("");
    closeDialog();
  }

  return (
    <Dialog
      wide
      title="Import"
      onClose={closeDialog}
      actions={
        <>
          {unreadable > 0 && (
            <div className="grow">
              <Checkbox checked={skip} onValue={setSkip}>
                {imported?.sources.some((source) => source.terraform)
                  ? "Skip what cannot be read"
                  : "Skip invalid lines"}
              </Checkbox>
            </div>
          )}
          <Button
            look={update?.changes ? "primary" : "plain"}
            disabled={!plan && !update?.changes}
            onClick={() => finish("add")}
          >
            {update?.changes ? "Update this plan" : "Add to this plan"}
          </Button>
          <Button
            look={update?.changes ? "plain" : "primary"}
            disabled={!plan}
            onClick={() => finish("open")}
          >
            Open as a new plan
          </Button>
        </>
      }
    >
      <SourceFields
        data-autofocus
        aria-label="Text or link to import"
        placeholder={
          files.length > 0
            ? "Paste or drop more here"
            : "Paste a table, Terraform, YAML, JSON or a link, or drop files or a folder here"
        }
        rows={files.length > 0 ? 2 : 5}
        text={text}
        files={files}
        onChange={change}
      >
        {!job && (
          <Button look="quiet" onClick={() => change(EXAMPLE)}>
            Try an example
          </Button>
        )}
        <div className="grow">
          {isBusy && <Progress label="Reading" share={progress} onCancel={cancel} />}
        </div>
      </SourceFields>
      {job && (
        <TerraformPicker
          key={files.length}
          imported={imported}
          choices={terraform}
          onChoices={setTerraform}
        />
      )}
      {!job && <ImportSources />}
      {result?.ok === false && !isBusy && <Message kind="error">{result.error.message}</Message>}
      {update?.isUpdate && <UpdatePreview update={update} />}
      {imported && (
        <Stale when={isBusy && Object.keys(choices).length === 0}>
          <ImportPreview
            imported={imported}
            choices={choices}
            isSkipping={skip}
            onChoices={(source, chosen) => setChoices({ ...choices, [source]: chosen })}
          />
        </Stale>
      )}
    </Dialog>
  );
}
