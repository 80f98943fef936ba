import { ChevronDown, ListTree } from "lucide-react";
import { useState, type ReactNode } from "react";
import { plural } from "../../core/wording.ts";
import { changeStep, recipeStore } from "../../store/sets/recipe.ts";
import { describeChoices, hasChoices, isBlank, NO_CHOICES } from "../../store/sets/step-choices.ts";
import { Button } from "../../ui/button.tsx";
import { Checkbox, TextArea } from "../../ui/fields.tsx";
import { divertLongPaste, DropArea, FileButton, FileChip } from "../../ui/files.tsx";
import { Bar, Hint, Stack } from "../../ui/layout.tsx";
import { Menu } from "../../ui/menu.tsx";
import { Message } from "../../ui/message.tsx";
import { showToast } from "../../ui/toasts.tsx";
import { Notes, UnreadableList } from "../../ui/unreadable-list.tsx";
import { ExtractSource, FeedFilters, ListChanges } from "./list-source.tsx";
import { ReadingChoices } from "./reading-choices.tsx";
import { PRESETS, setFile, setPlainList, setText, stepName, type StepProps } from "./step-actions.ts";
import { DeduplicateDialog } from "./deduplicate-dialog.tsx";

export function ListEditor(props: StepProps): ReactNode {
  const { index, step, summary } = props;
  const [isDeduplicating, setDeduplicating] = useState(false);
  const name = stepName(index);
  function onFiles([file, another]: File[]): void {
    if (another)
      showToast({ message: "A step takes one file. Add a step for each of the others.", isError: true });
    else if (file) void setFile(index, file);
  }
  const file = step.file ?? step.extract;
  const clearChoices = hasChoices(step) && (
    <Button small onClick={() => changeStep(index, NO_CHOICES)}>
      Clear choices
    </Button>
  );
  return (
    <DropArea onFiles={onFiles}>
      <Stack className="gap-y-1.5">
        {file ? (
          <FileChip name={file.name} size={step.file?.size} onRemove={() => setText(index, "")} />
        ) : (
          <TextArea
            data-list
            aria-label={
              index === 0
                ? "Starting list"
                : step.operation === "compare"
                  ? step.baseline
                    ? "Old list"
                    : "New list"
                  : `List of ${name}`
            }
            aria-invalid={
              !summary?.isQuestion && Boolean(summary?.error ?? (summary?.unreadableCount && !step.skip))
            }
            placeholder="Enter CIDRs, addresses or ranges, or drop a file."
            rows={Math.min(Math.max(step.text.split("\n", 9).length, 2), 8)}
            value={step.text}
            onValue={(text) => setText(index, text, `list ${index}`)}
            onBlur={recipeStore.endStep}
            onPaste={divertLongPaste(onFiles)}
          />
        )}
        <ExtractSource step={step} />
        {isBlank(step) && clearChoices && (
          <Message kind="note" actions={clearChoices}>
            Kept for the next list: {describeChoices(step).join(" · ")}.
          </Message>
        )}
        {summary?.error && (
          <Message
            kind={summary.isQuestion ? "warning" : "error"}
            actions={summary.reading?.form && !summary.isQuestion && !summary.feed && clearChoices}
          >
            {summary.error}
          </Message>
        )}
        <ReadingChoices {...props} />
        <FeedFilters {...props} />
        <ListChanges {...props} />
        <Bar className="-ml-2 gap-0!">
          <FileButton small look="quiet" aria-label={`File for ${name}`} onFiles={onFiles}>
            File
          </FileButton>
          <Menu
            items={Object.entries(PRESETS).map(([label, textOf]) => ({
              label,
              run: () => setPlainList(index, { text: textOf() }),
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
            aria-label={`Sort and deduplicate ${name}`}
            disabled={!summary?.entries}
            onClick={() => setDeduplicating(true)}
          >
            Sort and deduplicate
          </Button>
          <Hint className="grow text-right text-xs">
            {summary && plural(summary.entries, "entry", "entries")}
          </Hint>
        </Bar>
        {summary && summary.unreadableCount > 0 && (
          <>
            <UnreadableList
              unreadable={summary.unreadable}
              count={summary.unreadableCount}
              isSkipped={step.skip}
            />
            <Checkbox checked={step.skip} onValue={(skip) => changeStep(index, { skip })}>
              Skip invalid lines
            </Checkbox>
          </>
        )}
        <Notes notes={summary?.notes ?? []} />
      </Stack>
      {isDeduplicating && (
        <DeduplicateDialog
          index={index}
          canReplace={summary?.unreadableCount === 0}
          onClose={() => setDeduplicating(false)}
        />
      )}
    </DropArea>
  );
}
