import type { Definition } from "./plan.ts";

const MODULE_STEP = /module\.[^.[]+(?:\[(?:\d+|"(?:[^"\\]|\\.)*")\])?\./gy;

/** A Terraform resource address as its module calls, outermost first, and what is left. */
export function splitAddress(address: string): { modules: string[]; resource: string } {
  const steps = address.match(MODULE_STEP) ?? [];
  return { modules: steps.map((step) => step.slice(0, -1)), resource: address.slice(steps.join("").length) };
}

/** The addresses under which Terraform would find it: its own, those that it was moved from, and each with or without `[0]`. */
export function addressesOf({ address, formerAddresses = [] }: Definition): string[] {
  return [address, ...formerAddresses].flatMap((own) => [
    own,
    own.endsWith("[0]") ? own.slice(0, -"[0]".length) : `${own}[0]`,
  ]);
}
