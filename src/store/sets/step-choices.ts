import { excerpt } from "../../core/wording.ts";
import type { Step } from "../../formats/links/sets-link.ts";

/** What the user has said about how to read a step's list, and which part of it to take. */
type StepChoices = Pick<Step, "service" | "region" | "form" | "only" | "side" | "list" | "roles">;

export const choicesOf = ({ service, region, form, only, side, list, roles }: Step): StepChoices => ({
  service,
  region,
  form,
  only,
  side,
  list,
  roles,
});

export const NO_CHOICES = {
  service: "",
  region: "",
  form: undefined,
  only: undefined,
  side: undefined,
  list: undefined,
  roles: undefined,
  earlierTitles: undefined,
} as const;

export const isBlank = ({ text, file, extract }: Step): boolean => text === "" && !file && !extract;

export const hasChoices = (step: Step): boolean => Object.values(choicesOf(step)).some(Boolean);

export function describeChoices({ service, region, form, only, side, list, roles }: Step): string[] {
  return [
    service,
    region,
    list && `list “${excerpt(list)}”`,
    side && `${side}s`,
    only && (only === "permit" ? "permitted addresses" : "denied addresses"),
    form && `read as ${form}`,
    roles && "chosen columns",
  ].flatMap((choice) => choice || []);
}

/** Steps with one key have the same entries. */
export function readingKey(step: Step): string {
  return JSON.stringify([step.file?.id ?? step.text, step.extract, choicesOf(step), step.earlierTitles]);
}
