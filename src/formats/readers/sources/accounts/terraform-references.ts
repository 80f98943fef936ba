import { listAt, textAt, valueAt } from "../../../json.ts";
import type { Resource } from "./terraform-resources.ts";

/** `module.a[0].module.b` is two calls. */
const CALL = /module\.([\w-]+)(\[(?:\d+|"(?:[^"\\]|\\.)*")\])?/g;
const DEEPEST = 20;

const withoutIndexes = (address: string): string => address.replace(/\[(?:\d+|"(?:[^"\\]|\\.)*")\]/g, "");

function callsIn(module: string): { text: string; name: string }[] {
  return [...module.matchAll(CALL)].map(([text, name = ""]) => ({ text, name }));
}

/** Terraform lists `a.b[0].id`, `a.b[0]` and `a.b` for one reference. Only the fullest is wanted. */
function referencesOf(expression: unknown): string[] {
  const all = listAt(expression, "references").filter((reference) => typeof reference === "string");
  return all.filter(
    (reference) =>
      !all.some((other) => other.startsWith(`${reference}.`) || other.startsWith(`${reference}[`)),
  );
}

/**
 * What an attribute of a resource refers to, through modules' variables and outputs, as addresses with whatever
 * indexes are known. A plan does not say what a local value refers to, so the trail ends at one.
 */
export function referredTo(configuration: unknown, resource: Resource, attribute: string): string[] {
  const configOf = (module: string) =>
    callsIn(module).reduce(
      (config, { name }) => valueAt(config, "module_calls", name, "module"),
      valueAt(configuration, "root_module"),
    );
  const inside = (module: string, address: string) => (module ? `${module}.${address}` : address);

  function follow(module: string, expression: unknown, depth: number): string[] {
    return (depth > DEEPEST ? [] : referencesOf(expression)).flatMap((reference) => {
      const variable = /^var\.([\w-]+)/.exec(reference)?.[1];
      const [, call, name = "", output = ""] =
        /^(module\.([\w-]+)(?:\[.*?\])?)\.([\w-]+)/.exec(reference) ?? [];
      if (call)
        return follow(
          inside(module, call),
          valueAt(configOf(module), "module_calls", name, "module", "outputs", output, "expression"),
          depth + 1,
        );
      if (!variable) return inside(module, /^(data\.)?[\w-]+\.[\w-]+(\[.*?\])?/.exec(reference)?.[0] ?? "");
      const calls = callsIn(module);
      const parent = calls
        .slice(0, -1)
        .map(({ text }) => text)
        .join(".");
      return follow(
        parent,
        valueAt(configOf(parent), "module_calls", calls.at(-1)?.name ?? "", "expressions", variable),
        depth + 1,
      );
    });
  }

  const local = withoutIndexes(
    resource.address.slice(resource.module === "" ? 0 : resource.module.length + 1),
  );
  const config = listAt(configOf(resource.module), "resources").find(
    (item) => textAt(item, "address") === local,
  );
  const expression = valueAt(config, "expressions", attribute);
  const own = follow(resource.module, expression, 0);
  // `each.value.id`, over the networks themselves, is the one that has this resource's key.
  const isEach = referencesOf(expression).some((reference) => reference.startsWith("each.value"));
  return isEach ? [...own, ...follow(resource.module, valueAt(config, "for_each_expression"), 0)] : own;
}

/** An address matches a reference that leaves out some or all of its indexes. */
export function isReferredTo(address: string, reference: string): boolean {
  if (withoutIndexes(address) !== withoutIndexes(reference)) return false;
  return (reference.match(/[\w-]+\[(?:\d+|"(?:[^"\\]|\\.)*")\]/g) ?? []).every((indexed) =>
    address.includes(indexed),
  );
}
