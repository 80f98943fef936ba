import { itemAt } from "../../../core/arrays.ts";
import type { Version } from "../../../core/ip/address.ts";
import type { Prefix } from "../../../core/ip/prefix.ts";
import { unusedName } from "../../../core/plan/resource-names.ts";
import { PROVIDER_IDS, type Provider } from "../../../core/providers/ids.ts";
import { PROVIDERS } from "../../../core/providers/providers.ts";
import { andThen, fail, mapResult, ok, type Result } from "../../../core/result.ts";
import { formatCount, listOf } from "../../../core/wording.ts";
import { readExactPrefix } from "../../../formats/input/read-as.ts";
import { readWholeNumber } from "../../../formats/input/read-whole-number.ts";
import type { Input, Setup } from "./template.ts";

type Initial = string | ((setup: Setup) => string);

function input<T>(
  control: Input<T>["control"],
  label: string,
  initial: Initial,
  read: Input<T>["read"],
  more: Partial<Input<T>> = {},
): Input<T> {
  return { control, label, read, initial: typeof initial === "string" ? () => initial : initial, ...more };
}

export function textInput(label: string, initial: Initial, placeholder?: string): Input<string> {
  return input("text", label, initial, (text) => ok(text.trim()), { placeholder });
}

/** A name that no network of the plan has yet. */
export function nameInput(usual: string): Input<string> {
  return textInput("Name", ({ plan }) => unusedName(plan, usual));
}

export function regionInput(example?: string): Input<string> {
  return textInput("Region (optional)", ({ starter }) => starter?.region ?? "", example);
}

export function numberInput(label: string, initial: number, least: number, most: number): Input<number> {
  return input("code", label, String(initial), (text) =>
    andThen(readWholeNumber(text, "The value"), (value) =>
      value >= least && value <= most
        ? ok(Number(value))
        : fail("out-of-range", `Enter a number from ${formatCount(least)} to ${formatCount(most)}.`),
    ),
  );
}

/** The first choice is the usual one, unless another is given. */
export function choiceInput<const T extends string>(
  label: string,
  choices: readonly (readonly [T, string])[],
  initial?: Initial,
): Input<T> {
  const read = (text: string) => {
    const found = choices.find(([value]) => value === text);
    return found
      ? ok(found[0])
      : fail(
          "no-such-choice",
          `Choose one of ${listOf(
            choices.map(([value]) => value),
            Infinity,
          )}.`,
        );
  };
  return input("choice", label, initial ?? itemAt(choices, 0)[0], read, { choices });
}

export function numberChoiceInput(
  label: string,
  numbers: readonly number[],
  initial: number,
  sign = "",
): Input<number> {
  const choice = choiceInput(
    label,
    numbers.map((number) => [String(number), sign + String(number)] as const),
    String(initial),
  );
  return { ...choice, read: (text) => mapResult(choice.read(text), Number) };
}

export function providerInput(): Input<Provider> {
  const usual = ({ starter }: Setup) => (starter && starter.provider !== "none" ? starter.provider : "aws");
  return choiceInput(
    "Cloud",
    PROVIDER_IDS.map((id) => [id, PROVIDERS[id].label] as const),
    usual,
  );
}

export function flagInput(label: string, isOn: boolean): Input<boolean> {
  return input("flag", label, isOn ? "yes" : "", (text) => ok(text !== ""));
}

/** Left empty, the template finds a range that clashes with nothing in the plan. */
export function rangeInput(
  label = "Range",
  initial: Initial = "",
  version: Version | "either" = 4,
): Input<Prefix | undefined> {
  const read = (text: string): Result<Prefix | undefined> =>
    text.trim() === ""
      ? ok(undefined)
      : andThen(readExactPrefix(text), (prefix) =>
          prefix.version === version || version === "either"
            ? ok(prefix)
            : fail("wrong-family", `Enter an IPv${version} CIDR.`),
        );
  return input("code", label, initial, read, { placeholder: "Auto" });
}

export function namesInput(label: string, initial: string, most: number): Input<string[]> {
  return input("lines", label, initial, (text) => {
    const names = text
      .split(/[\n,]/)
      .map((name) => name.trim())
      .filter(Boolean);
    if (new Set(names).size < names.length) return fail("repeated-name", "Remove the duplicate name.");
    return names.length >= 1 && names.length <= most
      ? ok(names)
      : fail("out-of-range", `Enter 1 to ${most} names.`);
  });
}

export function linesInput<T = string>(
  label: string,
  initial: Initial,
  read: Input<T>["read"],
  placeholder?: string,
): Input<T> {
  return input("lines", label, initial, read, { placeholder });
}
