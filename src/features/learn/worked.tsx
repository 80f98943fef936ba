import type { ReactNode } from "react";
import { blockEndStep, blockSizeSteps } from "../../core/exercises/block-size.ts";
import { stepsToFillIn } from "../../core/exercises/lesson-checks.ts";
import { dotted } from "../../core/exercises/question.ts";
import type { Cidr } from "../../core/ip/address.ts";
import { formatCidr } from "../../core/ip/format-address.ts";
import { networkOf } from "../../core/ip/prefix.ts";
import { withValues } from "./question-parts.tsx";
import { TypedAnswer } from "./typed-answer.tsx";

export function WorkedExample({
  title,
  steps,
}: {
  readonly title: string;
  readonly steps: readonly string[];
}): ReactNode {
  return (
    <section aria-label={`Worked example: ${title}`} className="max-w-2xl border-l-2 border-network pl-4">
      <h3 className="font-semibold">Worked example: {withValues(title)}</h3>
      <ol className="list-decimal pl-6">
        {steps.map((step) => (
          <li key={step}>{withValues(step)}</li>
        ))}
      </ol>
    </section>
  );
}

/** The block-size shortcut from start to finish. */
export function WorkedBlock({ cidr }: { readonly cidr: Cidr }): ReactNode {
  const { first, last } = networkOf(cidr);
  return (
    <WorkedExample
      title={formatCidr(cidr)}
      steps={[
        ...blockSizeSteps(cidr),
        blockEndStep(cidr),
        `The hosts are those in between: ${dotted(first + 1n)} to ${dotted(last - 1n)}.`,
      ]}
    />
  );
}

export function FillIn({ cidr }: { readonly cidr: Cidr }): ReactNode {
  return (
    <section
      aria-label="Fill in the steps"
      className="grid max-w-3xl grid-cols-1 gap-2 border-l-2 border-borrowed pl-4"
    >
      <h3 className="font-semibold">Fill in the steps: {withValues(formatCidr(cidr))}</h3>
      {stepsToFillIn(cidr).map((step) => (
        <TypedAnswer key={step.prompt} isStep question={step} />
      ))}
    </section>
  );
}
