import { ChevronDown, GitCompareArrows, Plus } from "lucide-react";
import { useRef, type ReactNode } from "react";
import { flushSync } from "react-dom";
import { MOST_STEPS, stepOf, type Step } from "../../formats/links/sets-link.ts";
import { beforeSharing, resultAsText } from "../../store/address-bar.ts";
import { sharingOf } from "../../store/link-sharing.ts";
import { changeSteps, EMPTY_RECIPE, EXAMPLES, recipeStore, type Example } from "../../store/sets/recipe.ts";
import { describeSteps } from "../../store/sets/recipe-format.ts";
import { isFinal, useResult } from "../../store/sets/result-state.ts";
import { ask } from "../../store/sets/result.ts";
import { currentLink, restoreSteps, stepsNavigation, stepsSaver } from "../../store/sets/saved-steps.ts";
import { Button } from "../../ui/button.tsx";
import { Bar, Hint, Stack } from "../../ui/layout.tsx";
import { Menu } from "../../ui/menu.tsx";
import { RecentlyDeletedButton } from "../../ui/recently-deleted.tsx";
import { UndoButtons } from "../../ui/undo-buttons.tsx";
import { useIsNarrow } from "../../ui/use-is-narrow.ts";
import { useTitle } from "../../ui/use-title.ts";
import { chooseFormat, useDisplay } from "./display.ts";
import { LookUp } from "./look-up.tsx";
import { downloadResult, ResultPanel } from "./result-panel.tsx";
import { OtherSteps, StepsNotices } from "./saved-steps.tsx";
import { OPERATION_CHOICES, StepEditor } from "./step-editor.tsx";

beforeSharing.sets = () => {
  stepsSaver.flush();
  stepsNavigation.link();
  const link = currentLink();
  const file = { label: "Download the result", run: downloadResult };
  if (link.ok) return sharingOf("These lists are", true, file);
  return {
    blocked: true,
    warning: link.error.message,
    file: link.error.code === "too-big" ? file : undefined,
  };
};

resultAsText.sets = async () => {
  if (!isFinal(useResult.getState())) return undefined;
  const plain = await ask((api) => api.write(useDisplay.getState().format));
  return { plain, markdown: `\`\`\`text\n${plain}\`\`\`\n` };
};

function showExample({ recipe, format }: Example): void {
  recipeStore.change(recipe);
  chooseFormat(format);
}

export default function Sets(): ReactNode {
  const steps = recipeStore.use((state) => state.value.steps);
  const summaries = useResult((state) => state.summary?.steps);

  const list = useRef<HTMLOListElement>(null);

  const title = recipeStore.use((state) => describeSteps(state.value));
  useTitle(title ? `${title} · Sets` : "Sets");
  const isNarrow = useIsNarrow();
  // A comparison is with the result, so it stays last.
  const end = steps.at(-1)?.operation === "compare" ? steps.length - 1 : steps.length;

  function addStep(operation: Step["operation"]): void {
    // As in `subnetry compare OLD NEW`, what is being made is the new list.
    const step = { ...stepOf(operation), baseline: operation === "compare" };
    flushSync(() => changeSteps(steps.toSpliced(end, 0, step)));
    list.current?.children[end]?.querySelector<HTMLElement>("[data-list]")?.focus();
  }

  return (
    <Stack>
      <Bar className="max-sm:gap-1">
        {isNarrow ? (
          <Menu
            items={EXAMPLES.map((example) => ({ label: example.label, run: () => showExample(example) }))}
          >
            <Button icon={ChevronDown}>Examples</Button>
          </Menu>
        ) : (
          <>
            <Hint>Examples</Hint>
            {EXAMPLES.map((example) => (
              <Button key={example.label} onClick={() => showExample(example)}>
                {example.label}
              </Button>
            ))}
          </>
        )}
        <Button look="quiet" className="mr-auto" onClick={() => recipeStore.change(EMPTY_RECIPE)}>
          Clear
        </Button>
        <RecentlyDeletedButton deleted={stepsSaver.saves.deleted} onRestore={restoreSteps} />
        <OtherSteps />
        <UndoButtons {...recipeStore} />
        <Button
          icon={GitCompareArrows}
          aria-label="Compare"
          disabled={end < steps.length || steps.length >= MOST_STEPS}
          onClick={() => addStep("compare")}
        >
          <span className="max-sm:hidden">Compare</span>
        </Button>
      </Bar>
      <StepsNotices />
      <div className="grid grid-cols-1 gap-x-8 gap-y-4 border-t pt-3 md:grid-cols-[minmax(0,5fr)_minmax(0,7fr)] md:grid-rows-[auto_1fr] lg:grid-cols-[minmax(0,5fr)_minmax(0,9fr)]">
        {isNarrow && <ResultPanel />}
        <Stack className="max-md:border-t max-md:pt-2 md:row-span-2">
          <ol ref={list} data-undoable aria-label="Steps" className="grid grid-cols-1 gap-3">
            {steps.map((step, index) => (
              <StepEditor
                key={index}
                index={index}
                step={step}
                isLast={index === end - 1}
                summary={summaries?.[index]}
              />
            ))}
          </ol>
          <Bar role="group" aria-label="New step" className="gap-1.5">
            {OPERATION_CHOICES.map(([operation, label]) => (
              <Button
                key={operation}
                small
                icon={Plus}
                disabled={steps.length >= MOST_STEPS}
                onClick={() => addStep(operation)}
              >
                {label}
              </Button>
            ))}
          </Bar>
          {steps.length >= MOST_STEPS && (
            <Hint role="status">
              The limit is {MOST_STEPS} steps, counting the first list. Remove a step, or put more entries in
              one.
            </Hint>
          )}
        </Stack>
        {!isNarrow && <ResultPanel />}
        <LookUp />
      </div>
    </Stack>
  );
}
