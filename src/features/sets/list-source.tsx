import { useState, type ReactNode } from "react";
import { plural } from "../../core/wording.ts";
import type { Step } from "../../formats/links/sets-link.ts";
import { changeStep } from "../../store/sets/recipe.ts";
import { describeChoices } from "../../store/sets/step-choices.ts";
import { Button } from "../../ui/button.tsx";
import { Dialog } from "../../ui/dialog.tsx";
import { Select } from "../../ui/fields.tsx";
import { Hint } from "../../ui/layout.tsx";
import { Message } from "../../ui/message.tsx";
import { ComparisonView } from "./comparison-view.tsx";
import { stepName, type StepProps } from "./step-actions.ts";

export function FeedFilters({ index, step, summary }: StepProps): ReactNode {
  const feed = summary?.feed;
  if (!feed) return null;
  const filter = (key: "service" | "region", all: string, values: readonly string[]) => (
    <Select
      aria-label={`${feed.name} ${key} of ${stepName(index)}`}
      className="w-full"
      value={step[key]}
      choices={[
        ["", all],
        ...(step[key] && !values.includes(step[key]) ? [[step[key], `${step[key]} (missing)`] as const] : []),
        ...values.map((value) => [value, value] as const),
      ]}
      onValue={(value) => changeStep(index, { [key]: value })}
    />
  );
  return (
    <div className="grid grid-cols-2 gap-2">
      {filter("service", `All ${feed.name} services`, feed.services)}
      {filter("region", "All regions", feed.regions)}
      {feed.date && (
        <Hint className="col-span-2 text-xs">
          {feed.name} feed of {feed.date}
        </Hint>
      )}
    </div>
  );
}

/** Where the entries that came in a link are from. */
export function ExtractSource({ step }: { readonly step: Step }): ReactNode {
  if (!step.extract) return null;
  const { provider, date, skipped } = step.extract;
  const feed = provider && `${provider} feed${date && ` of ${date}`}`;
  return (
    <>
      <p className="font-medium wrap-anywhere empty:hidden">
        {[feed, ...describeChoices(step)].filter(Boolean).join(" · ")}
      </p>
      <Hint>
        The link has only the entries in use. Choose the file to update them or to filter differently.
      </Hint>
      {skipped > 0 && (
        <Message kind="warning">
          The sender skipped {plural(skipped, "invalid entry", "invalid entries")}.
        </Message>
      )}
    </>
  );
}

/** What a newer version of a list added and removed. */
export function ListChanges({ index, summary }: StepProps): ReactNode {
  const [isOpen, setOpen] = useState(false);
  const changes = summary?.changes;
  if (!changes) return null;
  const added = changes.added.blocks.count;
  const removed = changes.removed.blocks.count;
  if (added + removed === 0) return <Message kind="success">Same addresses as the previous file.</Message>;
  const counts = [
    added > 0 && `${plural(added, "block")} added`,
    removed > 0 && `${plural(removed, "block")} removed`,
  ];
  return (
    <>
      <Message
        kind="note"
        boxed
        actions={
          <Button small onClick={() => setOpen(true)}>
            Show changes
          </Button>
        }
      >
        Since the previous file: {counts.filter(Boolean).join(", ")}.
      </Message>
      {isOpen && (
        <Dialog wide title={`Changes in ${stepName(index)}`} onClose={() => setOpen(false)}>
          <ComparisonView comparison={changes} />
        </Dialog>
      )}
    </>
  );
}
