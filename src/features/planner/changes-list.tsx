import { Copy, Link, X } from "lucide-react";
import { useState, type ReactNode } from "react";
import type { PlanChange } from "../../core/plan/diff.ts";
import type { Plan } from "../../core/plan/plan.ts";
import { formatCount } from "../../core/wording.ts";
import {
  countChanges,
  describeDifferences,
  describeThing,
  destructionWarning,
  writeChangesMarkdown,
} from "../../formats/export/changes.ts";
import { writeChangesLink } from "../../formats/links/plan-link.ts";
import { fitsAddressBar } from "../../store/link-sharing.ts";
import type { Comparison } from "../../store/planner/comparison.ts";
import { planStore } from "../../store/planner/plan.ts";
import { compareWith, planSaver } from "../../store/planner/saved-plans.ts";
import { reveal } from "../../store/planner/table.ts";
import { Button } from "../../ui/button.tsx";
import { Bar, Scroller, Stack } from "../../ui/layout.tsx";
import { Message } from "../../ui/message.tsx";
import { showToast } from "../../ui/toasts.tsx";
import { copyText } from "../../ui/transfer.ts";
import { succeeded } from "./actions.ts";
import { ChangeMark, targetOf } from "./change-looks.tsx";

const SHOWN_AT_A_TIME = 50;

export function ChangesList({
  changes,
  onPick,
}: {
  readonly changes: readonly PlanChange[];
  readonly onPick?: (change: PlanChange) => void;
}): ReactNode {
  const [shown, setShown] = useState(SHOWN_AT_A_TIME);
  const warning = destructionWarning(changes);
  return (
    <>
      {warning && (
        <Message kind="error" boxed>
          {warning}
        </Message>
      )}
      <Scroller label="List of changes" className="max-h-44 empty:hidden">
        {changes.slice(0, shown).map((change, index) => (
          <div key={index} className="flex items-baseline gap-2 py-0.5">
            <ChangeMark change={change} />
            <span className="min-w-0 wrap-anywhere">
              {onPick ? (
                <button type="button" className="text-left hover:underline" onClick={() => onPick(change)}>
                  {describeThing(change)}
                </button>
              ) : (
                describeThing(change)
              )}{" "}
              <span className="text-xs text-muted">{describeDifferences(change)}</span>
            </span>
          </div>
        ))}
        {changes.length > shown && (
          <Button small look="quiet" onClick={() => setShown(shown + SHOWN_AT_A_TIME)}>
            Show more ({formatCount(changes.length - shown)})
          </Button>
        )}
      </Scroller>
    </>
  );
}

function shareChanges(base: Plan): void {
  planSaver.flush();
  const link = writeChangesLink(base, planStore.get());
  if (!succeeded(link)) return;
  if (fitsAddressBar({ payload: link.value, fitsLink: true }))
    void copyText(location.href.split("#")[0] + link.value, "Link copied");
  else
    showToast({
      message: "These two plans are too big for a link. Copy the changes as Markdown instead.",
      isError: true,
    });
}

export function ComparisonPanel({
  base,
  changes,
}: {
  readonly base: Comparison;
  readonly changes: readonly PlanChange[];
}): ReactNode {
  return (
    <Stack role="region" aria-label="Changes" className="gap-y-2 rounded-lg border bg-surface py-2 pr-2 pl-3">
      <div className="flex items-start gap-2">
        <p role="status" className="min-w-0 grow py-1 wrap-anywhere">
          <b className="font-medium">{countChanges(changes)}</b>{" "}
          <span className="text-muted">compared with {base.label}</span>
        </p>
        <Button
          small
          look="quiet"
          icon={X}
          aria-label="Stop comparing"
          onClick={() => compareWith(undefined)}
        />
      </div>
      <ChangesList changes={changes} onPick={(change) => reveal({ ...targetOf(change), control: "menu" })} />
      <Bar>
        <Button small icon={Link} onClick={() => shareChanges(base.plan)}>
          Share changes
        </Button>
        <Button small icon={Copy} onClick={() => void copyText(writeChangesMarkdown(changes), "Copied")}>
          Copy as Markdown
        </Button>
      </Bar>
    </Stack>
  );
}
