import { ArrowDown, ArrowLeftRight, ArrowUp, X } from "lucide-react";
import type { ReactNode } from "react";
import { itemAt } from "../../core/arrays.ts";
import { VERSIONS } from "../../core/ip/address.ts";
import type { Family, Operation } from "../../core/sets/set-steps.ts";
import { plural } from "../../core/wording.ts";
import type { Step } from "../../formats/links/sets-link.ts";
import type { StepSummary } from "../../store/sets/evaluate-steps.ts";
import { changeStep, changeSteps, recipeStore } from "../../store/sets/recipe.ts";
import { Button } from "../../ui/button.tsx";
import { Select, type Choices } from "../../ui/fields.tsx";
import { Bar, Heading, Hint } from "../../ui/layout.tsx";
import { shortCount } from "../../ui/values.tsx";
import { ListEditor } from "./list-editor.tsx";
import { stepName, type StepProps } from "./step-actions.ts";

export const OPERATION_CHOICES: Choices<Operation> = [
  ["subtract", "Exclude"],
  ["add", "Add"],
  ["intersect", "Intersect"],
  ["complement", "Complement"],
];

const FAMILY_CHOICES: Choices<Family | "present"> = [
  ["present", "Within the families present"],
  ["4", "Within IPv4"],
  ["6", "Within IPv6"],
  ["both", "Within IPv4 and IPv6"],
];

function StepControls({ index, step, isLast }: StepProps & { readonly isLast: boolean }): ReactNode {
  const name = stepName(index);
  function move(by: number): void {
    const { steps } = recipeStore.get();
    changeSteps(steps.with(index, itemAt(steps, index + by)).with(index + by, step));
  }
  return (
    <Bar className="gap-x-0">
      <Heading className="mr-2">Step {index}</Heading>
      <Select<Step["operation"]>
        aria-label={`Operation of ${name}`}
        className="mr-2 max-sm:w-24 max-sm:grow"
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

export function StepEditor(props: StepProps & { readonly isLast: boolean }): ReactNode {
  const { index, step, summary } = props;
  if (step.operation === "compare")
    return (
      <li className="grid grid-cols-1 gap-1.5 border-b pb-3">
        <Bar>
          <Heading className="mr-auto leading-8">
            Compare with {step.baseline ? "an old" : "a new"} list
          </Heading>
          <Button
            small
            icon={ArrowLeftRight}
            aria-label="Swap old and new"
            onClick={() => changeStep(index, { baseline: !step.baseline })}
          >
            Swap
          </Button>
          <Button
            small
            look="quiet"
            icon={X}
            aria-label="Stop comparing"
            onClick={() => changeSteps(recipeStore.get().steps.toSpliced(index, 1))}
          />
        </Bar>
        <Hint>The result of the steps above is the {step.baseline ? "new" : "old"} list.</Hint>
        <ListEditor {...props} />
      </li>
    );
  return (
    <li className="grid grid-cols-1 gap-1.5 border-b pb-3">
      {index === 0 ? <Heading className="leading-8">List to summarise</Heading> : <StepControls {...props} />}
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
        {step.off ? "Disabled" : summary && !summary.error && `= ${runningCount(summary)}`}
      </p>
    </li>
  );
}
