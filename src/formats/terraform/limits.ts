import { formatCount } from "../../core/wording.ts";

export const TERRAFORM_LIMITS = {
  files: 10_000,
  moduleDepth: 16,
  /** Of one resource or module call, and of all that are read. */
  instances: 20_000,
  /** One for each expression that is evaluated and each item that is visited, in one root module. */
  steps: 2_000_000,
} as const;

/** The configuration cannot be read at all. Neither `try` nor skipping gets past this. */
export class Refusal extends Error {}

let stepsLeft = Infinity;

/** Evaluation is synchronous, so one counter serves all of it. */
export function withStepLimit<T>(work: () => T): T {
  stepsLeft = TERRAFORM_LIMITS.steps;
  try {
    return work();
  } finally {
    stepsLeft = Infinity;
  }
}

export function spend(steps: number): void {
  stepsLeft -= steps;
  if (stepsLeft < 0)
    throw new Refusal(
      `This takes more than the limit of ${formatCount(TERRAFORM_LIMITS.steps)} steps to evaluate.`,
    );
}
