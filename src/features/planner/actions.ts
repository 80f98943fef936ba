import { flushSync } from "react-dom";
import { itemAt } from "../../core/arrays.ts";
import { formatPrefix } from "../../core/ip/format-address.ts";
import { commonPrefix, type Prefix } from "../../core/ip/prefix.ts";
import { deleteRange } from "../../core/plan/edit/move.ts";
import {
  addBlock,
  deleteBlocks,
  describeBlocks,
  halve,
  joinBlocks,
  joinTarget,
  refuseLocked,
  splitBlock,
  type Edit,
} from "../../core/plan/edit/parts.ts";
import { blockOf, networkLabel, type Block, type Details, type Network } from "../../core/plan/plan.ts";
import type { Result } from "../../core/result.ts";
import { excerpt, listOf, plural } from "../../core/wording.ts";
import { writePlanFile } from "../../formats/plan/plan-file.ts";
import { changeNetwork, changePlan, planStore } from "../../store/planner/plan.ts";
import { clearSelection, reveal, rowKey, useTable } from "../../store/planner/table.ts";
import { showToast } from "../../ui/toasts.tsx";
import { download, fileStem } from "../../ui/transfer.ts";

/** Some blocks of one network. */
export interface Chosen {
  readonly network: number;
  readonly blocks: readonly Block[];
}

function networkAt(index: number): Network {
  return itemAt(planStore.get().networks, index);
}

export function succeeded<T>(result: Result<T>): result is { ok: true; value: T } {
  if (!result.ok) showToast({ message: result.error.message, isError: true });
  return result.ok;
}

/** Says what was done, and offers to undo it for as long as it is the latest step. */
export function announce(message: string): void {
  const plan = planStore.get();
  showToast({
    message,
    action: { label: "Revert", run: () => planStore.get() === plan && planStore.undo() },
  });
}

function droppedNames(dropped: readonly Block[]): string {
  const names = dropped.map(({ name, prefix }) =>
    name ? `“${excerpt(name)}”` : `the note on ${formatPrefix(prefix)}`,
  );
  return names.length > 0 ? ` Dropped ${listOf(names, 8)}.` : "";
}

/** Makes an edit, or says why not. Focus goes to a control in the first row it made. */
export function applyEdit(network: number, edit: Result<Edit>, control?: string, message?: string): boolean {
  if (!succeeded(edit) || !succeeded(changeNetwork(network, edit.value.network))) return false;
  const { made, dropped } = edit.value;
  clearSelection();
  if (made[0]) reveal({ network, prefix: made[0], control });
  if (message) announce(message + droppedNames(dropped));
  else showToast(undefined);
  return true;
}

export function splitInTwo(network: number, prefix: Prefix): void {
  const halves = halve(prefix);
  applyEdit(network, halves.ok ? splitBlock(networkAt(network), prefix, halves.value) : halves, "split");
}

export function makeSubnet(network: number, prefix: Prefix): void {
  applyEdit(network, addBlock(networkAt(network), blockOf(prefix)), "name");
}

function joinInto(network: number, target: Prefix, chosen: Block): void {
  const edit = joinBlocks(networkAt(network), target, chosen);
  applyEdit(
    network,
    edit,
    "join",
    edit.ok && edit.value.dropped.length > 0 ? `Joined into ${formatPrefix(target)}.` : undefined,
  );
}

export function join(network: number, index: number): void {
  joinInto(network, joinTarget(networkAt(network), index), itemAt(networkAt(network).blocks, index));
}

export function joinChosen({ network, blocks }: Chosen): void {
  const target = blocks.map(({ prefix }) => prefix).reduce(commonPrefix);
  joinInto(network, target, itemAt(blocks, 0));
}

export function remove(chosen: readonly Chosen[], keepContents = false): void {
  const networks = [...planStore.get().networks];
  let count = 0;
  for (const { network, blocks } of chosen) {
    const edit = deleteBlocks(networkAt(network), blocks, keepContents);
    if (!succeeded(edit)) return;
    count += networkAt(network).blocks.length - edit.value.network.blocks.length;
    networks[network] = edit.value.network;
  }
  changePlan({ networks });
  clearSelection();
  const { network, blocks } = itemAt(chosen, 0);
  const { prefix } = itemAt(blocks, 0);
  reveal({ network, prefix, control: "split" });
  announce(`Deleted ${count === 1 ? formatPrefix(prefix) : plural(count, "block")}.`);
}

export function describe(chosen: readonly Chosen[], change: Partial<Details>, control?: string): void {
  const networks = [...planStore.get().networks];
  for (const { network, blocks } of chosen)
    networks[network] = describeBlocks(networkAt(network), blocks, change);
  changePlan({ networks }, control);
}

export function removeRange(network: number, index: number): void {
  const range = formatPrefix(itemAt(networkAt(network).ranges, index));
  if (applyEdit(network, deleteRange(networkAt(network), index), undefined, `Deleted the range ${range}.`))
    reveal({ network, control: "name" });
}

export function removeNetwork(index: number): void {
  const plan = planStore.get();
  const refusal = refuseLocked(networkAt(index).blocks, "delete the network");
  if (!succeeded(refusal ?? changePlan({ networks: plan.networks.toSpliced(index, 1) }))) return;
  clearSelection();
  reveal({ network: 0, control: "name" });
  announce(`Deleted ${excerpt(networkLabel(plan, index))}.`);
}

/** Undo or redo that keeps the keyboard's place when it takes away the row that had the focus. */
function keepingFocus(step: () => void): () => void {
  return () => {
    const focused = document.activeElement;
    flushSync(step);
    if (focused && !focused.isConnected) reveal({ ...useTable.getState().active, control: "split" });
  };
}

export const undo = keepingFocus(planStore.undo);
export const redo = keepingFocus(planStore.redo);

export function selectedBlocks(): Chosen[] {
  const { selected } = useTable.getState();
  return planStore
    .get()
    .networks.map(({ blocks }, network) => ({
      network,
      blocks: blocks.filter(({ prefix }) => selected.has(rowKey(network, prefix))),
    }))
    .filter(({ blocks }) => blocks.length > 0);
}

export function downloadPlan(): void {
  const plan = planStore.get();
  download(`${fileStem(plan.name, "plan")}.json`, writePlanFile(plan), "application/json");
}
