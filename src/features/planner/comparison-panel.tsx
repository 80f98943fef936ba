import { Copy, Link, Table, X } from "lucide-react";
import { lazy, useMemo, type ReactNode } from "react";
import { formatPrefix } from "../../core/ip/format-address.ts";
import { plansOf, type ComparedNetwork } from "../../core/plan/compare/one-network.ts";
import type { PlanChange } from "../../core/plan/diff.ts";
import { movesAmong } from "../../core/plan/moves.ts";
import { excerpt } from "../../core/wording.ts";
import { countChanges, writeChangesMarkdown } from "../../formats/export/changes.ts";
import { SINCE_EXISTING, writeChangesLink } from "../../formats/links/plan-link.ts";
import { fitsAddressBar, longLinkWarning } from "../../store/link-sharing.ts";
import { useComparison } from "../../store/planner/comparison.ts";
import { planStore } from "../../store/planner/plan.ts";
import { compareWith, planSaver } from "../../store/planner/saved-plans.ts";
import { reveal } from "../../store/planner/table.ts";
import { Button } from "../../ui/button.tsx";
import { Select } from "../../ui/fields.tsx";
import { Bar, Stack } from "../../ui/layout.tsx";
import { showToast } from "../../ui/toasts.tsx";
import { copyText } from "../../ui/transfer.ts";
import { succeeded } from "./actions.ts";
import { targetOf } from "./change-looks.tsx";
import { ChangesList } from "./changes-list.tsx";
import { openDialog } from "./dialogs/open-dialog.tsx";
import type { Changes } from "./use-changes.ts";

const MovesDialog = lazy(() => import("./dialogs/moves-dialog.tsx"));

function copyMarkdown(changes: readonly PlanChange[]): void {
  void copyText(writeChangesMarkdown(changes), "Copied");
}

async function shareChanges({ base, only, changes }: Changes): Promise<void> {
  planSaver.flush();
  const plan = planStore.get();
  const fragment = only ? writeChangesLink(...plansOf(only, plan.name)) : writeChangesLink(base.plan, plan);
  if (!succeeded(fragment)) return;
  const action = { label: "Copy as Markdown", run: () => copyMarkdown(changes) };
  if (!fitsAddressBar({ payload: fragment.value, fitsLink: true }))
    return showToast({
      message: "These two plans are too big for a link. Send Markdown instead.",
      isError: true,
      action,
    });
  const link = location.href.split("#")[0] + fragment.value + (base.isExisting ? SINCE_EXISTING : "");
  const warning = longLinkWarning(link);
  if ((await copyText(link, "Link copied")) && warning)
    showToast({ message: `Link copied. ${warning} Send Markdown instead.`, action });
}

function choiceOf({ key, label, before, after }: ComparedNetwork): [string, string] {
  const range = (after ?? before)?.ranges[0];
  return [String(key), excerpt(label) + (range ? ` (${formatPrefix(range)})` : "")];
}

export function ComparisonPanel(compared: Changes): ReactNode {
  const { base, networks, only, changes } = compared;
  const moves = useMemo(() => movesAmong(changes), [changes]);
  return (
    <Stack role="region" aria-label="Changes" className="gap-y-2 rounded-lg border bg-surface py-2 pr-2 pl-3">
      <div className="flex items-start gap-2">
        <p role="status" className="min-w-0 grow py-1 wrap-anywhere">
          <b className="font-medium">{countChanges(changes)}</b>{" "}
          <span className="text-muted">
            {only && `in ${excerpt(only.label)} `}compared with {base.label}
          </span>
        </p>
        <Button
          small
          look="quiet"
          icon={X}
          aria-label="Stop comparing"
          onClick={() => compareWith(undefined)}
        />
      </div>
      {networks.length > 1 && (
        <Select
          aria-label="Network to compare"
          value={only ? String(only.key) : ""}
          choices={[["", "All networks"], ...networks.map(choiceOf)]}
          onValue={(key) => useComparison.setState({ only: key ? Number(key) : undefined })}
        />
      )}
      <ChangesList changes={changes} onPick={(change) => reveal({ ...targetOf(change), control: "menu" })} />
      <Bar>
        <Button small icon={Link} onClick={() => void shareChanges(compared)}>
          Share changes
        </Button>
        <Button small icon={Copy} onClick={() => copyMarkdown(changes)}>
          Copy as Markdown
        </Button>
        {moves.length > 0 && (
          <Button
            small
            icon={Table}
            onClick={() => openDialog(<MovesDialog moves={moves} since={base.label} />)}
          >
            Old → new table
          </Button>
        )}
      </Bar>
    </Stack>
  );
}
