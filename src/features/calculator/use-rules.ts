import { use } from "react";
import type { Provider } from "../../core/providers/ids.ts";
import type { ProviderRules } from "../../core/providers/rules.ts";
import { STANDARD } from "../../core/providers/standard.ts";
import { useCalculator } from "../../store/calculator.ts";

let loading: Promise<typeof import("../../core/providers/providers.ts")> | undefined;
let loaded: Readonly<Record<Provider, ProviderRules>> | undefined;

export function loadClouds(): NonNullable<typeof loading> {
  return (loading ??= import("../../core/providers/providers.ts").then((module) => {
    loaded = module.PROVIDERS;
    return module;
  }));
}

/** The chosen provider's rules. The clouds' are loaded when one is first chosen, and no result shows until then. */
export function useRules(): ProviderRules {
  const provider = useCalculator((state) => state.calculation.provider);
  return provider === "none" ? STANDARD : (loaded ?? use(loadClouds()).PROVIDERS)[provider];
}
