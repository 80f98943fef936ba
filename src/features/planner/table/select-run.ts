import type { Block } from "../../../core/plan/plan.ts";
import { rowKey, toggle } from "../../../store/planner/table.ts";

/** The last row ticked, from which a shift-click selects a run. */
let anchor: { network: number; index: number } | undefined;

export function selectRun(
  network: number,
  blocks: readonly Block[],
  index: number,
  isOn: boolean,
  extend: boolean,
): void {
  const from = extend && anchor?.network === network ? anchor.index : index;
  const run = blocks.slice(Math.min(from, index), Math.max(from, index) + 1);
  toggle(
    "selected",
    run.map(({ prefix }) => rowKey(network, prefix)),
    isOn,
  );
  anchor = { network, index };
}
