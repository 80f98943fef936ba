import { Plus } from "lucide-react";
import { useRef, type ReactNode } from "react";
import { flushSync } from "react-dom";
import type { Operation } from "../../core/sets/set-steps.ts";
import { MOST_STEPS, stepOf } from "../../formats/links/sets-link.ts";
import { beforeSharing } from "../../store/address-bar.ts";
import { sharingOf } from "../../store/link-sharing.ts";
import { changeSteps, EMPTY_RECIPE, EXAMPLES, recipeStore, type Example } from "../../store/sets/recipe.ts";
import { useResult } from "../../store/sets/result.ts";
import { stepsSaver } from "../../store/sets/saved-steps.ts";
import { Button } from "../../ui/button.tsx";
import { Bar, Hint, Stack } from "../../ui/layout.tsx";
import { UndoButtons } from "../../ui/undo-buttons.tsx";
import { chooseFormat } from "./display.ts";
import { downloadResult, ResultPanel } from "./result-panel.tsx";
import { OtherSteps, StepsNotices } from "./saved-steps.tsx";
import { OPERATION_CHOICES, StepEditor } from "./step-editor.tsx";

beforeSharing.sets = () => {
  stepsSaver.flush();
  const fits = stepsSaver.link() && recipeStore.get().steps.every(({ file }) => !file);
  return sharingOf("These lists are", fits, { label: "Download the result", run: downloadResult });
};

function showExample({ recipe, format }: Example): void {
  recipeStore.change(recipe);
  chooseFormat(format);
}

export default function Sets(): ReactNode {
  const steps = recipeStore.use((state) => state.value.steps);
  const summaries = useResult((state) => state.summary?.steps);

  const list = useRef<HTMLOListElement>(null);

  function addStep(operation: Operation): void {
    flushSync(() => changeSteps([...steps, stepOf(operation)]));
    list.current?.lastElementChild?.querySelector<HTMLElement>("[data-list]")?.focus();
  }

  return (
    <Stack>
      <Bar>
        <Hint>Examples</Hint>
        {EXAMPLES.map((example) => (
          <Button key={example.label} onClick={() => showExample(example)}>
            {example.label}
          </Button>
        ))}
        <Button look="quiet" className="mr-auto" onClick={() => recipeStore.change(EMPTY_RECIPE)}>
          Clear
        </Button>
        <OtherSteps />
        <UndoButtons {...recipeStore} />
      </Bar>
      <StepsNotices />
      <div className="grid grid-cols-1 gap-x-8 gap-y-6 border-t pt-3 lg:grid-cols-[minmax(0,5fr)_minmax(0,9fr)]">
        <Stack>
          <ol ref={list} data-undoable aria-label="Steps" className="grid grid-cols-1 gap-3">
            {steps.map((step, index) => (
              <StepEditor
                key={index}
                index={index}
                step={step}
                isLast={index === steps.length - 1}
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
        </Stack>
        <ResultPanel />
      </div>
    </Stack>
  );
}
