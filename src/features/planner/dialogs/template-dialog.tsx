import { useMemo, type ReactNode } from "react";
import { contains } from "../../../core/ip/range.ts";
import { findingsCaused } from "../../../core/plan/check/caused.ts";
import { newPlan, NO_TEXTS, type Plan, type Texts } from "../../../core/plan/plan.ts";
import { rootsOf } from "../../../core/plan/roots.ts";
import { ok } from "../../../core/result.ts";
import { hasExtras } from "../../../formats/plan/flat-plan.ts";
import type { Input, Setup } from "../templates/template.ts";
import { TEMPLATES, type TemplateId } from "../templates/templates.ts";
import { emptyNetworkOf, usePlan, withoutStarter } from "../../../store/planner/plan.ts";
import { reveal, useTable } from "../../../store/planner/table.ts";
import { Button } from "../../../ui/button.tsx";
import { Dialog } from "../../../ui/dialog.tsx";
import { Checkbox, Labelled, Segmented, Select, TextArea, TextField } from "../../../ui/fields.tsx";
import { Stack } from "../../../ui/layout.tsx";
import { Message } from "../../../ui/message.tsx";
import { ProblemMessage } from "../../../ui/problem-message.tsx";
import { applyPlan } from "../actions.ts";
import { describeContents } from "../contents.ts";
import { PlanMap } from "../plan-map.tsx";
import { CausedFindings } from "./caused-findings.tsx";
import { closeDialog, useDraft } from "./open-dialog.tsx";
import { withBuilt, type Built } from "../../../core/templates/built.ts";

const CHOICES = Object.entries(TEMPLATES).map(([id, { label }]) => [id as TemplateId, label] as const);

/** A network that is only begun gives the form its first values, and the template takes its place. */
function setupOf(plan: Plan, id: TemplateId): Setup {
  const network = emptyNetworkOf(plan);
  const isBegun =
    network?.name === "" &&
    !hasExtras(network) &&
    network.ranges.every(({ version }, index) => version === 4 && index === 0);
  // Only zones and tiers can take over a range and a provider.
  if (isBegun && id === "zones") return { plan: { ...plan, networks: [] }, starter: network };
  return { plan: withoutStarter(plan) };
}

function InputField({
  input,
  value,
  onValue,
}: {
  readonly input: Input<unknown>;
  readonly value: string;
  readonly onValue: (value: string) => void;
}): ReactNode {
  const { label, control, choices = [], placeholder } = input;
  if (control === "flag")
    return (
      <div className={label.length > 22 ? "col-span-2" : ""}>
        <Checkbox checked={value !== ""} onValue={(isOn) => onValue(isOn ? "yes" : "")}>
          {label}
        </Checkbox>
      </div>
    );
  const bound = { value, onValue };
  return (
    <Labelled label={label} className={control === "lines" && label.length > 28 ? "col-span-2" : ""}>
      {control === "choice" ? (
        <Select choices={choices} {...bound} />
      ) : control === "lines" ? (
        <TextArea
          rows={Math.min(Math.max(value.split("\n").length, 2), 6)}
          placeholder={placeholder}
          {...bound}
        />
      ) : (
        <TextField mono={control === "code"} placeholder={placeholder} {...bound} />
      )}
    </Labelled>
  );
}

function Preview({ plan, built }: { readonly plan: Plan; readonly built: Built }): ReactNode {
  const own = useMemo(() => newPlan(built), [built]);
  const grown = useMemo(() => withBuilt(plan, built), [plan, built]);
  const findings = useMemo(() => findingsCaused(plan, grown), [plan, grown]);
  const shown = useMemo(
    () => (own.pools.some(({ kind }) => kind === "pool") ? own : { ...own, pools: [] }),
    [own],
  );
  const root = own.networks[0]?.ranges[0];
  return (
    <Stack className="gap-y-2">
      {root && (
        <PlanMap
          plan={shown}
          root={rootsOf(shown).find(({ prefix }) => contains(prefix, root))?.prefix ?? root}
          className="h-48"
        />
      )}
      <ul aria-label="Calculation" className="grid gap-1 text-xs text-muted empty:hidden">
        {built.calculation?.map((line) => (
          <li key={line}>{line}</li>
        ))}
      </ul>
      {findings.length > 0 ? (
        <CausedFindings plan={grown} findings={findings} />
      ) : (
        <Message kind="success">{describeContents(own)}, with no problems.</Message>
      )}
    </Stack>
  );
}

export default function TemplateDialog(): ReactNode {
  const plan = usePlan();
  const [id, setId] = useDraft<TemplateId>("template", "zones");
  const [typed, setTyped] = useDraft<Partial<Record<TemplateId, Texts>>>("template inputs", {});
  const setup = useMemo(() => setupOf(plan, id), [plan, id]);
  const texts = typed[id] ?? NO_TEXTS;
  const outcome = useMemo(() => TEMPLATES[id].build(texts, setup), [id, texts, setup]);

  function create(): void {
    if (!outcome.ok || !applyPlan(ok(withBuilt(setup.plan, outcome.value)))) return;
    const { networks, pools = [] } = outcome.value;
    const pool = pools.find(({ kind }) => kind === "pool");
    reveal(
      pool
        ? { key: pool.key, prefix: pool.prefix, control: "menu" }
        : { network: networks[0]?.key, control: "menu" },
    );
    // The map stays on the whole of what was made.
    useTable.setState({ active: { prefix: pool?.prefix ?? networks[0]?.ranges[0] } });
    setId("zones");
    setTyped({ ...typed, [id]: undefined });
    closeDialog();
  }

  return (
    <Dialog
      wide
      title="Start from a template"
      onClose={closeDialog}
      onSubmit={create}
      actions={
        <Button type="submit" look="primary" disabled={!outcome.ok}>
          Create
        </Button>
      }
    >
      <Segmented label="Template" value={id} choices={CHOICES} onValue={setId} />
      <div className="grid grid-cols-1 gap-x-6 gap-y-3 sm:min-h-96 sm:grid-cols-2">
        <div className="grid grid-cols-2 content-start gap-x-3 gap-y-2">
          {Object.entries(TEMPLATES[id].inputs)
            .filter(([, { isShown }]) => isShown?.(texts) ?? true)
            .map(([key, input]) => (
              <InputField
                key={`${id} ${key}`}
                input={input}
                value={texts[key] ?? input.initial(setup)}
                onValue={(value) => setTyped({ ...typed, [id]: { ...texts, [key]: value } })}
              />
            ))}
        </div>
        {outcome.ok ? (
          <Preview plan={setup.plan} built={outcome.value} />
        ) : (
          <div>
            <ProblemMessage problem={outcome.error} />
          </div>
        )}
      </div>
    </Dialog>
  );
}
