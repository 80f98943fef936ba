import { outline, type Line } from "../../core/plan/outline.ts";
import type { Network, Plan } from "../../core/plan/plan.ts";

let outlines = new WeakMap<Network, readonly Line[]>();

export function linesOf(network: Network): readonly Line[] {
  const lines = outlines.get(network) ?? outline(network);
  outlines.set(network, lines);
  return lines;
}

/** Undo keeps old networks alive, and their outlines must not stay with them. */
export function keepLinesOf({ networks }: Plan): void {
  outlines = new WeakMap(networks.map((network) => [network, linesOf(network)]));
}
