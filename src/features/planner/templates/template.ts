import { type Network, type Plan, type Texts } from "../../../core/plan/plan.ts";
import { fail, type Result } from "../../../core/result.ts";
import type { Built } from "../../../core/templates/built.ts";

/** What a template is filled in beside. */
export interface Setup {
  /** Without the network that the template will take the place of. */
  readonly plan: Plan;
  /** A network that was only begun, whose provider, region and range the form starts from. */
  readonly starter?: Network;
}

export interface Input<T> {
  readonly label: string;
  readonly control: "text" | "code" | "lines" | "choice" | "flag";
  readonly initial: (setup: Setup) => string;
  readonly read: (text: string) => Result<T>;
  readonly choices?: readonly (readonly [value: string, label: string])[];
  readonly placeholder?: string;
  /** An input that is not shown has its initial text. */
  readonly isShown?: (texts: Texts) => boolean;
}

export interface Template {
  readonly label: string;
  readonly inputs: Readonly<Record<string, Input<unknown>>>;
  /** Takes each input's text. One that is missing has its initial text. */
  readonly build: (texts: Texts, setup: Setup) => Result<Built>;
}

export function template<V>(
  label: string,
  inputs: { readonly [K in keyof V]: Input<V[K]> },
  build: (values: V, plan: Plan) => Result<Built>,
): Template {
  const all: Template["inputs"] = inputs;
  return {
    label,
    inputs: all,
    build(texts, setup) {
      const values: Record<string, unknown> = {};
      for (const [key, input] of Object.entries(all)) {
        const typed = input.isShown?.(texts) === false ? undefined : texts[key];
        const value = input.read(typed ?? input.initial(setup));
        if (!value.ok)
          return fail(
            value.error.code,
            `${input.label.replace(/[,:(].*/, "").trim()}: ${value.error.message}`,
          );
        values[key] = value.value;
      }
      return build(values as V, setup.plan);
    },
  };
}
