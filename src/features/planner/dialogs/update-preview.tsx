import { useMemo, useState, type ReactNode } from "react";
import { diffPlans, type PlanChange } from "../../../core/plan/diff.ts";
import { updatePlan, type Update } from "../../../core/plan/edit/update.ts";
import { withNewKeys } from "../../../core/plan/plan.ts";
import { formatCount } from "../../../core/wording.ts";
import { countChanges } from "../../../formats/export/changes.ts";
import type { Imported } from "../../../formats/readers/plans/import-plan.ts";
import { lastSource } from "../../../store/planner/last-sources.ts";
import { usePlan, withoutStarter } from "../../../store/planner/plan.ts";
import { planSaver } from "../../../store/planner/saved-plans.ts";
import { Checkbox } from "../../../ui/fields.tsx";
import { Bar, Stack } from "../../../ui/layout.tsx";
import { Message } from "../../../ui/message.tsx";
import { ChangesList } from "../changes-list.tsx";
import { networkExists } from "../../../core/plan/existing.ts";
import { useShown } from "../use-shown.tsx";

const SHOWN_AT_A_TIME = 10;
/** Stands among the accepted questions when the import's networks are not to be taken for the plan's. */
const SEPARATE = "separate";
const NONE: ReadonlySet<string> = new Set();

export interface PendingUpdate extends Update {
  /** Absent when the import only adds networks. */
  readonly changes?: readonly PlanChange[];
  readonly accepted: ReadonlySet<string>;
  readonly mayBeSeparate: boolean;
  readonly answer: (ids: readonly string[], isAccepted: boolean) => void;
}

/** What adding an import to the open plan would do, with the user's answers so far. */
export function useUpdate(imported: Imported | undefined): PendingUpdate | undefined {
  const plan = usePlan();
  const [answers, setAnswers] = useState<{ to?: Imported; ids: ReadonlySet<string> }>({ ids: NONE });
  const accepted = answers.to === imported ? answers.ids : NONE;
  return useMemo(() => {
    if (!imported) return undefined;
    // It was read in a worker, whose keys mean nothing here.
    const source = withNewKeys(imported.plan);
    const present = withoutStarter(plan);
    const update = updatePlan(present, source, {
      ...imported.facts,
      base: lastSource(planSaver.use.getState().id, imported.facts),
      isAccepted: ({ id }) => accepted.has(id),
    });
    const pending = {
      ...update,
      accepted,
      mayBeSeparate: source.networks.length > 0 && !source.networks.some(networkExists),
      answer(ids: readonly string[], isAccepted: boolean) {
        const given = new Set(ids);
        setAnswers({
          to: imported,
          ids: new Set(isAccepted ? [...accepted, ...ids] : [...accepted].filter((id) => !given.has(id))),
        });
      },
    };
    if (accepted.has(SEPARATE))
      return {
        ...pending,
        questions: [],
        plan: { ...present, pools: update.plan.pools, networks: [...present.networks, ...source.networks] },
      };
    return update.isUpdate
      ? {
          ...pending,
          changes: diffPlans(plan, update.plan).map((change) => ({ ...change, destroys: false })),
        }
      : pending;
  }, [plan, imported, accepted]);
}

function Questions({ questions, accepted, answer }: PendingUpdate): ReactNode {
  const [shown, more] = useShown(questions.length, SHOWN_AT_A_TIME);
  const all = (kind: string, label: string) => {
    const ids = questions.flatMap((question) => (question.kind === kind ? question.id : []));
    return (
      ids.length > 2 && (
        <Checkbox checked={ids.every((id) => accepted.has(id))} onValue={(isOn) => answer(ids, isOn)}>
          {label.replace("#", formatCount(ids.length))}
        </Checkbox>
      )
    );
  };
  return (
    <div>
      <p className="font-medium">To decide</p>
      {questions.some(({ kind }) => kind === "removal") && (
        <p className="text-xs text-muted">
          What an import does not list may have been deleted, or only not listed. It stays unless you remove
          it.
        </p>
      )}
      <div className="mt-1 border-t">
        {questions.slice(0, shown).map(({ id, message, action }) => (
          <div
            key={id}
            role="group"
            aria-label={message}
            className="flex flex-wrap items-center justify-between gap-x-4 border-b py-1 wrap-anywhere"
          >
            <span className="min-w-0 flex-[1_1_18rem]">{message}</span>
            <Checkbox checked={accepted.has(id)} onValue={(isOn) => answer([id], isOn)}>
              {action}
            </Checkbox>
          </div>
        ))}
        {more}
      </div>
      <Bar className="gap-x-4">
        {all("removal", "Remove all #")}
        {all("clash", "All # pairs are the same subnets")}
        {all("conflict", "Use the import's value for all #")}
      </Bar>
    </div>
  );
}

export function UpdatePreview({ update }: { readonly update: PendingUpdate }): ReactNode {
  const { changes, questions, note, accepted, answer, mayBeSeparate } = update;
  return (
    <Stack
      role="region"
      aria-label="Changes to this plan"
      className="gap-y-2 rounded-lg border bg-surface p-3"
    >
      {questions.length > 0 && <Questions {...update} />}
      {changes && (changes.length > 0 || (questions.length === 0 && !note)) && (
        <>
          <p className="font-medium">{countChanges(changes)} in this plan</p>
          <ChangesList isSafe changes={changes} />
        </>
      )}
      {note && <Message kind="note">{note}</Message>}
      {mayBeSeparate && (
        <Checkbox checked={accepted.has(SEPARATE)} onValue={(isOn) => answer([SEPARATE], isOn)}>
          These are other networks: add them beside this plan's
        </Checkbox>
      )}
    </Stack>
  );
}
