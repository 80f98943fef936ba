import { itemAt, oncePer } from "../../../core/arrays.ts";
import { newPlan, type Network } from "../../../core/plan/plan.ts";
import { deploymentsOf } from "../../export/code/deployment.ts";
import { HCL_SPELLING } from "../../export/code/hcl.ts";
import { textOf } from "../arguments.ts";
import { declarationsOf } from "../declarations.ts";
import { asItems, isSequence } from "../evaluate/values.ts";
import { parseBody } from "../hcl/parse.ts";
import type { Instance, ModuleSource } from "../modules.ts";
import { splitByCall } from "./call-parts.ts";
import { REGISTRY_MODULES } from "./modules.ts";
import type { RegistryModule } from "./registry-module.ts";

const modelOf = oncePer((registry: RegistryModule): ModuleSource => ({
  ...declarationsOf([{ path: registry.source, body: parseBody(registry.model) }]),
  folder: "",
  registry,
}));

/** By its address in the registry or its repository's URL, at any version. */
export function registrySourceOf(written: string): ModuleSource | undefined {
  const source = written
    .toLowerCase()
    .replace(/\?.*/, "")
    .replace(/(\.git)?(\/+\.?)?$/, "");
  const known = REGISTRY_MODULES.find(
    (module) =>
      source.replace(/^registry\.(terraform\.io|opentofu\.org)\//, "") === module.source.toLowerCase() ||
      source.replace(/^.*github\.com[/:]/, "") === module.repository.toLowerCase(),
  );
  return known && modelOf(known);
}

/** The call as it would be written for the network that was read from it, so that a later export can tell what changed. */
export function inputsAsRead(
  { keptInputs = [], callFor }: RegistryModule,
  call: Instance,
  network: Network,
): string | undefined {
  const kept = Object.fromEntries(
    keptInputs.map((name) => {
      const value = call.argument(name);
      return [name, isSequence(value) ? asItems(value).map(textOf) : textOf(value) || undefined];
    }),
  );
  const { own } = splitByCall(network, call.address);
  const written = callFor(itemAt(deploymentsOf(newPlan({ networks: [own] }), HCL_SPELLING), 0), kept);
  return written.ok ? JSON.stringify(written.value.arguments) : undefined;
}
