import { ArrowDown, ArrowUp, ChevronDown, ListTree, X } from "lucide-react";
import { useState, type ReactNode } from "react";
import { VERSIONS } from "../../core/address.ts";
import { itemAt } from "../../core/result.ts";
import type { Family, Operation } from "../../core/set-steps.ts";
import { plural } from "../../core/wording.ts";
import type { Step } from "../../formats/links/sets-link.ts";
import type { StepSummary } from "../../store/sets/evaluate.ts";
import { changeStep, changeSteps, recipeStore } from "../../store/sets/recipe.ts";
import { Button } from "../../ui/button.tsx";
import { Checkbox, Select, TextArea, type Choices } from "../../ui/fields.tsx";
import { divertLongPaste, DropArea, FileButton, FileChip } from "../../ui/files.tsx";
import { Bar, Heading, Hint, Stack } from "../../ui/layout.tsx";
import { Menu } from "../../ui/menu.tsx";
import { Message } from "../../ui/message.tsx";
import { Notes, UnreadableList } from "../../ui/unreadable-list.tsx";
import { shortCount } from "../../ui/values.tsx";
import { PRESETS, setFile, setText, stepName } from "./step-actions.ts";
import { TidyDialog } from "./tidy-dialog.tsx";

export const OPERATION_CHOICES: Choices<Operation> = [
  ["add", "Add"],
  ["subtract", "Subtract"],
  ["intersect", "Intersect"],
  ["complement", "Complement"],
];

const FAMILY_CHOICES: Choices<Family | "present"> = [
  ["present", "Within the families present"],
  ["4", "Within IPv4"],
  ["6", "Within IPv6"],
  ["both", "Within IPv4 and IPv6"],
];

interface Props {
  readonly index: number;
  readonly step: Step;
  readonly summary?: StepSummary;
}

function FeedFilters({ index, step, summary }: Props): ReactNode {
  const feed = summary?.feed;
  if (!feed) return null;
  const filter = (key: "service" | "region", all: string, values: readonly string[]) => (
    <Select
      aria-label={`${feed.name} ${key} of ${stepName(index)}`}
      className="w-full"
      value={step[key]}
      choices={[["", all], ...values.map((value) => [value, value] as const)]}
      onValue={(value) => changeStep(index, { [key]: value })}
    />
  );
  return (
    <div className="grid grid-cols-2 gap-2">
      {filter("service", `All ${feed.name} services`, feed.services)}
      {filter("region", "All regions", feed.regions)}
    </div>
  );
}

function ListEditor(props: Props): ReactNode {
  const { index, step, summary } = props;
  const [isTidying, setTidying] = useState(false);
  const name = stepName(index);
  const onFiles = ([file]: File[]) => void (file && setFile(index, file));
  return (
    <DropArea onFiles={onFiles}>
      <Stack className="gap-y-1.5">
        {step.file ? (
          <FileChip name={step.file.name} size={step.file.size} onRemove={() => setText(index, "")} />
        ) : (
          <TextArea
            data-list
            aria-label={index === 0 ? "Starting list" : `List of ${name}`}
            aria-invalid={Boolean(summary?.error ?? (summary?.unreadableCount && !step.skip))}
            placeholder="Blocks, addresses or ranges. Or drop a file."
            rows={Math.min(Math.max(step.text.split("\n", 9).length, 2), 8)}
            value={step.text}
            onValue={(text) => setText(index, text, `list ${index}`)}
            onBlur={recipeStore.endStep}
            onPaste={divertLongPaste(onFiles)}
          />
        )}
        <FeedFilters {...props} />
        <Bar className="-ml-2 gap-0!">
          <FileButton small look="quiet" aria-label={`File for ${name}`} onFiles={onFiles}>
            File
          </FileButton>
          <Menu
            items={Object.entries(PRESETS).map(([label, textOf]) => ({
              label,
              run: () => setText(index, textOf()),
            }))}
          >
            <Button small look="quiet" icon={ChevronDown} aria-label={`Presets for ${name}`}>
              Presets
            </Button>
          </Menu>
          <Button
            small
            look="quiet"
            icon={ListTree}
            aria-label={`Tidy ${name}`}
            disabled={!summary?.entries}
            onClick={() => setTidying(true)}
          >
            Tidy
          </Button>
          <Hint className="grow text-right text-xs">
            {summary && plural(summary.entries, "entry", "entries")}
          </Hint>
        </Bar>
        {summary?.error && <Message kind="error">{summary.error}</Message>}
        {summary && summary.unreadableCount > 0 && (
          <>
            <UnreadableList
              unreadable={summary.unreadable}
              count={summary.unreadableCount}
              isSkipped={step.skip}
            />
            <Checkbox checked={step.skip} onValue={(skip) => changeStep(index, { skip })}>
              Skip what cannot be read
            </Checkbox>
          </>
        )}
        <Notes notes={summary?.notes ?? []} />
      </Stack>
      {isTidying && (
        <TidyDialog
          index={index}
          canReplace={summary?.unreadableCount === 0}
          onClose={() => setTidying(false)}
        />
      )}
    </DropArea>
  );
}

function StepControls({ index, step, isLast }: Props & { readonly isLast: boolean }): ReactNode {
  const name = stepName(index);
  function move(by: number): void {
    const { steps } = recipeStore.get();
    changeSteps(steps.with(index, itemAt(steps, index + by)).with(index + by, step));
  }
  return (
    <Bar className="gap-x-0">
      <Heading className="mr-2">Step {index}</Heading>
      <Select
        aria-label={`Operation of ${name}`}
        value={step.operation}
        choices={OPERATION_CHOICES}
        onValue={(operation) => changeStep(index, { operation })}
      />
      <label className="mr-1 ml-auto flex h-8 items-center gap-1.5 text-muted">
        <input
          type="checkbox"
          aria-label={`Step ${index} on`}
          className="size-4"
          checked={!step.off}
          onChange={(event) => changeStep(index, { off: !event.target.checked })}
        />
        On
      </label>
      <Button
        small
        look="quiet"
        icon={ArrowUp}
        aria-label={`Move ${name} up`}
        disabled={index === 1}
        onClick={() => move(-1)}
      />
      <Button
        small
        look="quiet"
        icon={ArrowDown}
        aria-label={`Move ${name} down`}
        disabled={isLast}
        onClick={() => move(1)}
      />
      <Button
        small
        look="quiet"
        icon={X}
        aria-label={`Remove ${name}`}
        onClick={() => changeSteps(recipeStore.get().steps.toSpliced(index, 1))}
      />
    </Bar>
  );
}

function runningCount({ blocks, addresses }: StepSummary): string {
  const counts = VERSIONS.filter((version) => addresses[version] > 0n).map(
    (version) => `${shortCount(addresses[version])} IPv${version}`,
  );
  return blocks === 0 ? "Nothing" : `${plural(blocks, "block")} · ${counts.join(" and ")} addresses`;
}

export function StepEditor(props: Props & { readonly isLast: boolean }): ReactNode {
  const { index, step, summary } = props;
  return (
    <li className="grid grid-cols-1 gap-1.5 border-b pb-3">
      {index === 0 ? <Heading className="leading-8">Start with</Heading> : <StepControls {...props} />}
      {step.operation === "complement" ? (
        <Select
          aria-label={`Family of ${stepName(index)}`}
          value={step.family ?? "present"}
          choices={FAMILY_CHOICES}
          onValue={(family) => changeStep(index, { family: family === "present" ? undefined : family })}
        />
      ) : (
        <ListEditor {...props} />
      )}
      <p className={`min-h-5 ${step.off ? "text-muted" : "font-medium"}`}>
        {step.off ? "Switched off" : summary && `= ${runningCount(summary)}`}
      </p>
    </li>
  );
}
