import { Copy, Download } from "lucide-react";
import { useCallback, useState, type ReactNode } from "react";
import { networkExists } from "../../../core/plan/existing.ts";
import type { Plan } from "../../../core/plan/plan.ts";
import { PROVIDER_IDS, type Provider } from "../../../core/providers/ids.ts";
import { PROVIDERS } from "../../../core/providers/providers.ts";
import { mapResult } from "../../../core/result.ts";
import type { Exported } from "../../../formats/export/export-plan.ts";
import { PLAN_FORMATS, type PlanFormat } from "../../../formats/export/plan-formats.ts";
import { usePlan } from "../../../store/planner/plan.ts";
import { useTransfer, type Job } from "../../../store/planner/use-transfer.ts";
import { Button } from "../../../ui/button.tsx";
import { Dialog } from "../../../ui/dialog.tsx";
import { Checkbox, Labelled, Select } from "../../../ui/fields.tsx";
import { Bar, Hint, Stale } from "../../../ui/layout.tsx";
import { Scroller } from "../../../ui/scroller.tsx";
import { Message } from "../../../ui/message.tsx";
import { Progress } from "../../../ui/progress.tsx";
import { TextPreview } from "../../../ui/text-preview.tsx";
import { copyText, download } from "../../../ui/transfer.ts";
import { fileStem } from "../../../ui/file-stem.ts";
import { Notes } from "../../../ui/unreadable-list.tsx";
import { FindingsList } from "../findings-list.tsx";
import { ManagementChoices } from "./management-choices.tsx";
import { closeDialog } from "./open-dialog.tsx";
import { savePng, svgSource } from "./png.ts";
import { noteSource } from "../../../store/planner/saved-plans.ts";

const FORMAT_CHOICES = Object.entries(PLAN_FORMATS).map(
  ([format, { label }]) => [format as PlanFormat, label] as const,
);
const CLOUDS = PROVIDER_IDS.filter((id) => id !== "none").map((id) => [id, PROVIDERS[id].label] as const);

/** A workbook is previewed, and copied, as the CSV of the same cells. */
interface Written extends Exported {
  readonly format: PlanFormat;
  readonly text: string;
}

const isPicture = (format: PlanFormat) => PLAN_FORMATS[format].extension === "svg";
const EXISTING_CHOICES = [
  ["kept", "Manage or reference"],
  ["create", "Create a full copy"],
] as const;

/** What a plan was read from, or else code for a plan on a cloud. A mere list of networks is a spreadsheet. */
function usualFormatOf({ networks }: Plan): PlanFormat {
  if (networks.some(({ definition }) => definition?.module)) return "terraform-module";
  const isList = networks.length > 1 && networks.every(({ parts }) => parts.length === 0);
  return !isList && networks.some(({ provider }) => provider !== "none") ? "terraform" : "csv";
}

function Preview({
  written: { format, text },
  height,
}: {
  readonly written: Written;
  readonly height: string;
}): ReactNode {
  if (!isPicture(format)) return <TextPreview text={text} className={height} />;
  return (
    <Scroller label="Preview" className={`rounded-lg border ${height}`}>
      <img src={svgSource(text)} alt={PLAN_FORMATS[format].label} className="max-w-full" />
    </Scroller>
  );
}

export default function ExportDialog(): ReactNode {
  const plan = usePlan();
  const [format, setFormat] = useState(() => usualFormatOf(plan));
  const [chosen, setChosen] = useState<Provider | "planned">("planned");
  const [existing, setExisting] = useState<"kept" | "create">("kept");
  const [wantsResourcesOnly, setResourcesOnly] = useState(false);
  const [wantsChangesOnly, setChangesOnly] = useState(true);
  const [wantsCidrsubnet, setCidrsubnet] = useState(false);
  const isModule = format === "terraform-module";
  const hasSource =
    (isModule || format === "terraform") &&
    plan.networks.some(({ definition }) => definition && isModule === Boolean(definition.module));
  const changesOnly = wantsChangesOnly && hasSource;
  const cidrsubnet = wantsCidrsubnet && isModule;
  const resourcesOnly = wantsResourcesOnly && format === "terraform" && !changesOnly;
  const { providers, extension } = PLAN_FORMATS[format];
  // Where no network is on a cloud that the format can describe, the plan is written as if it were.
  const isPlanned = plan.networks.some(({ provider }) => providers?.includes(provider));
  const choices = [
    ...(isPlanned ? ([["planned", "As planned"]] as const) : []),
    ...CLOUDS.filter(([id]) => providers?.includes(id)),
  ];
  const choice = changesOnly ? undefined : (choices.find(([id]) => id === chosen) ?? choices[0])?.[0];
  const provider = choice === "planned" ? undefined : choice;

  const job = useCallback<Job<Written>>(
    async (api) => {
      const options = {
        provider,
        existing: existing === "kept" ? undefined : existing,
        resourcesOnly,
        changesOnly,
        cidrsubnet,
        base: location.href,
      };
      const file = await api.exportPlan(plan, format, options);
      if (!file.ok) return file;
      const shown = format === "xlsx" ? await api.exportPlan(plan, "csv") : file;
      return mapResult(shown, ({ content }) => ({ ...file.value, format, text: String(content) }));
    },
    [plan, format, provider, existing, resourcesOnly, changesOnly, cidrsubnet],
  );
  const { result, isBusy, cancel } = useTransfer(job);
  const written = result?.ok ? result.value : undefined;
  const ready = isBusy ? undefined : written;
  const height = changesOnly && isModule ? "h-40" : "h-[min(26rem,45dvh)]";
  const stem = fileStem(plan.name, "plan");

  function save({ content }: Written): void {
    if (format === "csv" || format === "xlsx") noteSource(plan, { own: "table" });
    // Without a byte-order mark, Excel would not read the CSV as UTF-8.
    download(
      `${stem}.${extension}`,
      typeof content === "string"
        ? format === "csv"
          ? `\ufeff${content}`
          : content
        : new Uint8Array(content),
      "application/octet-stream",
    );
  }

  return (
    <Dialog
      wide
      title="Export"
      onClose={closeDialog}
      actions={
        <>
          <Button icon={Copy} disabled={!ready} onClick={() => ready && void copyText(ready.text, "Copied")}>
            Copy
          </Button>
          {isPicture(format) && (
            <Button icon={Download} disabled={!ready} onClick={() => ready && void savePng(ready.text, stem)}>
              Download PNG
            </Button>
          )}
          <Button look="primary" icon={Download} disabled={!ready} onClick={() => ready && save(ready)}>
            {isPicture(format) ? "Download SVG" : "Download"}
          </Button>
        </>
      }
    >
      {providers && (
        <p
          role="status"
          className={`min-h-6 text-base font-medium wrap-anywhere ${isBusy ? "opacity-40" : ""}`}
        >
          {written?.summary}
        </p>
      )}
      <Bar className="items-end! gap-x-3">
        <Labelled label="Format">
          <Select data-autofocus value={format} choices={FORMAT_CHOICES} onValue={setFormat} />
        </Labelled>
        {choice && (
          <Labelled label="Cloud">
            <Select value={choice} choices={choices} onValue={setChosen} />
          </Labelled>
        )}
        {providers && plan.networks.some(networkExists) && (
          <Labelled label="Existing resources">
            <Select value={existing} choices={EXISTING_CHOICES} onValue={setExisting} />
          </Labelled>
        )}
        {hasSource && (
          <Checkbox checked={changesOnly} onValue={setChangesOnly}>
            Changes only
          </Checkbox>
        )}
        {format === "terraform" && !changesOnly && (
          <Checkbox checked={resourcesOnly} onValue={setResourcesOnly}>
            Resources only
          </Checkbox>
        )}
        {isModule && (
          <Checkbox checked={cidrsubnet} onValue={setCidrsubnet}>
            Use cidrsubnet
          </Checkbox>
        )}
        <div className="grow">{isBusy && <Progress label="Exporting" onCancel={cancel} />}</div>
      </Bar>
      {providers && format !== "shell" && !isModule && existing === "kept" && (
        <ManagementChoices plan={plan} providers={provider ? [provider] : providers} />
      )}
      {result?.ok === false && !isBusy && <Message kind="error">{result.error.message}</Message>}
      {ready && ready.errors.length > 0 && (
        <>
          <Message kind="error" boxed>
            {provider
              ? `On ${PROVIDERS[provider].label}, this plan would have errors.`
              : "This plan has errors."}{" "}
            Fix them before you deploy.
          </Message>
          <FindingsList plan={plan} findings={ready.errors} onLeave={closeDialog} canFix={false} />
        </>
      )}
      <Notes notes={ready?.notes ?? []} />
      <Stale when={isBusy}>
        {written ? <Preview written={written} height={height} /> : <div className={height} />}
      </Stale>
      {format === "xlsx" && (
        <Hint className="text-xs">
          The workbook contains these cells, with numeric values and each subnet's colour.
        </Hint>
      )}
    </Dialog>
  );
}
