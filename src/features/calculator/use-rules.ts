import { use } from "react";
import type { ProviderRules } from "../../core/providers/rules.ts";
import { STANDARD } from "../../core/providers/standard.ts";
import { useCalculator } from "../../store/calculator.ts";

type Clouds = typeof import("../../core/providers/providers.ts");

let loading: Promise<Clouds> | undefined;

export function loadClouds(): Promise<Clouds> {
  if (loading) return loading;
  const promise = import("../../core/providers/providers.ts");
  // React reads a promise that is marked so without suspending.
  promise.then(
    (value) => Object.assign(promise, { status: "fulfilled", value }),
    () => undefined,
  );
  return (loading = promise);
}

/** The chosen provider's rules. The clouds' are loaded when one is first chosen, and no result shows until then. */
export function useRules(): ProviderRules {
  const provider = useCalculator((state) => state.calculation.provider);
  // A render that suspended must call `use` again when React replays it, or the hooks after it fail.
  return provider === "none" ? STANDARD : use(loadClouds()).PROVIDERS[provider];
}
