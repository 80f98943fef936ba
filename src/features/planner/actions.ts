import { flushSync } from "react-dom";
import { itemAt } from "../../core/arrays.ts";
import { formatPrefix } from "../../core/ip/format-address.ts";
import { commonPrefix, type Prefix } from "../../core/ip/prefix.ts";
import type { Split } from "../../core/ip/split.ts";
import {
  blockCount,
  blocksOf,
  blocksOfPart,
  isAttached,
  isDualStack,
  ownerOf,
  type Block,
} from "../../core/plan/blocks.ts";
import { indexerOf } from "../../core/plan/check/check-plan.ts";
import type { PlanFinding } from "../../core/plan/check/finding.ts";
import { hasBothFamilies, withIpv6Blocks } from "../../core/plan/edit/dual-stack.ts";
import { refuseLocked, type Edit } from "../../core/plan/edit/edit.ts";
import { joinParts, joinTarget } from "../../core/plan/edit/join.ts";
import { deleteRange } from "../../core/plan/edit/move.ts";
import { addPart, deleteThings, describeThings, numbersOf, type Change } from "../../core/plan/edit/parts.ts";
import { applyAutoFix } from "../../core/plan/edit/fixes.ts";
import { halve, splitFree, splitSubnet } from "../../core/plan/edit/split.ts";
import { asNew } from "../../core/plan/existing.ts";
import {
  networkLabel,
  newSubnet,
  type Key,
  type Network,
  type Part,
  type Plan,
  type Pool,
  type Subnet,
} from "../../core/plan/plan.ts";
import { reservedSpaceOf } from "../../core/plan/pools.ts";
import { andThen, ok, type Result } from "../../core/result.ts";
import { excerpt, listOf, plural } from "../../core/wording.ts";
import { writePlanFile } from "../../formats/plan/plan-file.ts";
import { changeNetworks, changePlan, planStore } from "../../store/planner/plan.ts";
import { rebaseOnAccount } from "../../store/planner/saved-plans.ts";
import { clearSelection, reveal, useTable } from "../../store/planner/table.ts";
import { showToast } from "../../ui/toasts.tsx";
import { download } from "../../ui/transfer.ts";
import { fileStem } from "../../ui/file-stem.ts";

/** Some parts and secondary ranges of one network. */
export interface Chosen {
  readonly network: Network;
  readonly blocks: readonly Block[];
}

const keysOf = (blocks: readonly Block[]) => blocks.map(({ key }) => key);

export function succeeded<T>(result: Result<T>): result is { ok: true; value: T } {
  if (!result.ok) showToast({ message: result.error.message, isError: true });
  return result.ok;
}

/** Says what was done, and offers to undo it for as long as it is the latest step. */
function announce(message: string): void {
  showToast({
    message,
    action: { label: "Undo this", run: planStore.undo },
    endsOn: planStore.use.subscribe,
  });
}

function droppedNames(dropped: readonly Block[]): string {
  const names = dropped.map((block) => {
    const cidr = formatPrefix(block.prefix);
    return isAttached(block) ? cidr : block.name ? `“${excerpt(block.name)}”` : `the details of ${cidr}`;
  });
  return names.length > 0 ? ` Discarded ${listOf(names, 8)}.` : "";
}

/** Makes an edit, or says why not. Focus goes to a control in the first row it made. */
export function applyEdit(edit: Result<Edit>, control?: string, message?: string): boolean {
  if (!succeeded(edit) || !succeeded(changeNetworks([edit.value.network]))) return false;
  const {
    network,
    made: [prefix],
    dropped,
  } = edit.value;
  clearSelection();
  if (prefix) reveal({ network: network.key, prefix, control });
  if (message ?? dropped.length > 0) announce(`${message ?? ""}${droppedNames(dropped)}`.trim());
  else showToast(undefined);
  return true;
}

/** Makes an edit of the whole plan, or says why not. */
export function applyPlan(plan: Result<Plan>, message?: string): boolean {
  if (!succeeded(plan) || !succeeded(changePlan(plan.value))) return false;
  if (message) announce(message);
  return true;
}

export function changePool(changed: Pool, control?: string): void {
  changePlan(
    { pools: planStore.get().pools.map((pool) => (pool.key === changed.key ? changed : pool)) },
    control,
  );
}

export function fixFinding(finding: PlanFinding): void {
  const fixed = applyAutoFix(planStore.get(), finding);
  if (!succeeded(fixed) || !applyPlan(ok(fixed.value.plan), fixed.value.message)) return;
  if (finding.autoFix?.verb === "forget-deleted") rebaseOnAccount(planStore.get());
}

export function planAsNew(chosen: readonly Chosen[]): void {
  describe(chosen, { id: "", locked: false });
  announce(
    "Exports will now create this subnet. Delete the existing one from the cloud account before you deploy.",
  );
}

export function planNetworkAsNew(network: Network): void {
  const copy = asNew(network);
  changeNetworks([describeThings(copy, keysOf(copy.parts), { locked: false })]);
  announce("Exports will now create this network and all its subnets.");
}

/** Splits a subnet, or a free block. */
export function split(network: Network, what: Subnet | Prefix, into: Split): Result<Edit> {
  return "key" in what ? splitSubnet(network, what, into) : splitFree(network, what, into);
}

/**
 * Makes subnets of a free block with one click, so there is no dialog to ask about IPv6. They follow their neighbours,
 * and a toast offers the other choice.
 */
function addInFreeBlock(network: Network, block: Prefix, edit: Result<Edit>, control: string): void {
  if (!edit.ok || block.version === 6 || !hasBothFamilies(network)) return void applyEdit(edit, control);
  const dual = withIpv6Blocks(network, edit.value, reservedSpaceOf(planStore.get()));
  const withIpv6 = dual.ok && isDualStack(network);
  if (!applyEdit(withIpv6 ? dual : edit, control)) return;
  const added = `Added ${listOf(edit.value.made.map(formatPrefix))}`;
  showToast({
    message: withIpv6
      ? `${added} with IPv6.`
      : `${added} without IPv6.${dual.ok ? "" : ` ${dual.error.message}`}`,
    action: dual.ok
      ? { label: withIpv6 ? "IPv4 only" : "Add IPv6", run: () => applyEdit(withIpv6 ? edit : dual, control) }
      : undefined,
    endsOn: planStore.use.subscribe,
  });
}

export function splitInTwo(network: Network, what: Subnet | Prefix): void {
  const edit = andThen(halve("key" in what ? what.prefix : what), (halves) => split(network, what, halves));
  if ("key" in what) applyEdit(edit, "split");
  else addInFreeBlock(network, what, edit, "split");
}

export function makeSubnet(network: Network, prefix: Prefix): void {
  addInFreeBlock(network, prefix, addPart(network, newSubnet(prefix)), "name");
}

export function join(network: Network, chosen: Part, target = joinTarget(chosen)): void {
  const edit = joinParts(network, target, chosen);
  applyEdit(
    edit,
    "join",
    edit.ok && edit.value.dropped.length > 0 ? `Joined into ${formatPrefix(target)}.` : undefined,
  );
}

export function joinChosen({ network, blocks }: Chosen): void {
  join(network, ownerOf(itemAt(blocks, 0)), blocks.map(({ prefix }) => prefix).reduce(commonPrefix));
}

export function remove(chosen: readonly Chosen[], keepContents = false): void {
  const networks: Network[] = [];
  for (const { network, blocks } of chosen) {
    const edit = deleteThings(network, new Set(keysOf(blocks)), keepContents);
    if (!succeeded(edit)) return;
    networks.push(edit.value.network);
  }
  const before = blockCount(planStore.get());
  changeNetworks(networks);
  clearSelection();
  const { network, blocks } = itemAt(chosen, 0);
  const first = itemAt(blocks, 0);
  const count = before - blockCount(planStore.get());
  const own = isAttached(first) ? [first] : blocksOfPart(first);
  reveal({ network: network.key, prefix: first.prefix, control: "split" });
  announce(
    `Deleted ${count === own.length ? listOf(own.map(({ prefix }) => formatPrefix(prefix))) : plural(count, "block")}.`,
  );
}

export function describe(chosen: readonly Chosen[], change: Change, control?: string): void {
  const numbers = numbersOf(chosen.flatMap(({ blocks }) => keysOf(blocks)));
  changeNetworks(
    chosen.map(({ network, blocks }) => describeThings(network, keysOf(blocks), change, numbers)),
    control,
  );
}

export function removeRange(network: Network, index: number): void {
  const range = formatPrefix(itemAt(network.ranges, index));
  if (applyEdit(deleteRange(network, index), undefined, `Deleted the range ${range}.`))
    reveal({ network: network.key, control: "name" });
}

export function removeNetworks(doomed: readonly Network[]): void {
  const plan = planStore.get();
  const keys = new Set(doomed.map(({ key }) => key));
  const networks = plan.networks.filter(({ key }) => !keys.has(key));
  if (!succeeded(refuseLocked(doomed.flatMap(blocksOf), "delete the network") ?? changePlan({ networks })))
    return;
  clearSelection();
  reveal({ network: networks[0]?.key, control: "name" });
  const name = excerpt(networkLabel(plan, indexerOf(plan)(doomed[0]?.key)));
  announce(`Deleted ${doomed.length === 1 ? name : plural(doomed.length, "network")}.`);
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

/** What is selected and still in the plan. */
export function chosenIn(networks: readonly Network[], selected: ReadonlySet<Key>): Chosen[] {
  if (selected.size === 0) return [];
  return networks
    .map((network) => ({
      network,
      blocks: blocksOf(network).filter(({ key, kind }) => selected.has(key) && kind !== "ipv6"),
    }))
    .filter(({ blocks }) => blocks.length > 0);
}

export function downloadPlan(): void {
  const plan = planStore.get();
  download(`${fileStem(plan.name, "plan")}.json`, writePlanFile(plan), "application/json");
}
