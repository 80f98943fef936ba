const MODULE_STEP = /module\.[^.[]+(?:\[(?:\d+|"(?:[^"\\]|\\.)*")\])?\./gy;

/** A Terraform resource address as its module calls, outermost first, and what is left. */
export function splitAddress(address: string): { modules: string[]; resource: string } {
  const steps = address.match(MODULE_STEP) ?? [];
  return { modules: steps.map((step) => step.slice(0, -1)), resource: address.slice(steps.join("").length) };
}
