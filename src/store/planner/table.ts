import { create } from "zustand";
import type { Prefix } from "../../core/ip/prefix.ts";
import type { Grouping } from "../../core/plan/categories.ts";
import type { Key } from "../../core/plan/plan.ts";
import { useComparison } from "./comparison.ts";
import { planStore } from "./plan.ts";
import { planSaver } from "./saved-plans.ts";

/** A row to bring into view, and the control in it to focus. */
export interface Target {
  readonly network?: Key;
  /** The thing whose row it is. Without one, the row is that of the block, or else of the network. */
  readonly key?: Key;
  readonly prefix?: Prefix;
  readonly control?: string;
}

/** The order of networks within each pool or category. Subnets are always in address order. */
export interface Sort {
  readonly column: string;
  readonly isDescending: boolean;
}

/** What is shown with the table. The overview takes its place. */
export type Pane = "table" | "map" | "overview" | "diagram" | "findings" | "changes";

/** How the plan is being looked at. None of it is saved or undone. */
interface TableState {
  readonly search: string;
  /** By id, the columns that the user has shown or hidden. */
  readonly columns: ReadonlyMap<string, boolean>;
  readonly grouping: Grouping;
  readonly sort?: Sort;
  /** Columns that the user has added and may not have filled yet. */
  readonly fields: readonly string[];
  /** The runs of free space that are shown block by block. */
  readonly opened: ReadonlySet<string>;
  /** Until the user chooses, whichever the plan calls for. */
  readonly pane?: Pane;
  /** Networks or blocks, never both. It may hold keys of things that are gone, which an undo can bring back. */
  readonly selected: ReadonlySet<Key>;
  /** Things by their keys, and categories by their ids. */
  readonly collapsed: ReadonlySet<Key | string>;
  /** The row last worked on, which the map follows. */
  readonly active: Target;
  readonly target?: Target;
}

const FRESH = {
  search: "",
  selected: new Set<Key>(),
  collapsed: new Set<Key>(),
  opened: new Set<string>(),
  fields: [],
  active: {},
  grouping: "pool",
  sort: undefined,
  pane: undefined,
} satisfies Partial<TableState>;

export const useTable = create<TableState>(() => ({ ...FRESH, columns: new Map() }));

/** Apart from the rest, since it changes at every move of the pointer. `joining` is what a Join button would take. */
export const usePointed = create<{ readonly pointed?: Target; readonly joining?: Target }>(() => ({}));

function toggled<T>(set: ReadonlySet<T>, items: Iterable<T>, isOn: boolean): Set<T> {
  const changed = new Set(set);
  for (const item of items) {
    if (isOn) changed.add(item);
    else changed.delete(item);
  }
  return changed;
}

export function setCollapsed(things: Iterable<Key | string>, isOn: boolean): void {
  useTable.setState(({ collapsed }) => ({ collapsed: toggled(collapsed, things, isOn) }));
}

/** Selecting a network drops the blocks that were selected, and the reverse, as no action suits both. */
export function select(keys: readonly Key[], isOn: boolean): void {
  const networks = new Set(planStore.get().networks.map(({ key }) => key));
  const areNetworks = keys.some((key) => networks.has(key));
  useTable.setState(({ selected }) => ({
    selected: toggled(new Set([...selected].filter((key) => networks.has(key) === areNetworks)), keys, isOn),
  }));
}

export function showColumn(id: string, isOn: boolean): void {
  useTable.setState(({ columns }) => ({ columns: new Map(columns).set(id, isOn) }));
}

export function toggleRun(run: string, isOn: boolean): void {
  useTable.setState(({ opened }) => ({ opened: toggled(opened, [run], isOn) }));
}

export function clearSelection(): void {
  useTable.setState({ selected: FRESH.selected });
}

export function reveal(target: Target): void {
  useTable.setState(({ pane }) => ({ target, active: target, pane: pane === "overview" ? undefined : pane }));
}

useComparison.subscribe(({ base }, before) => {
  if (base && !before.base) useTable.setState({ pane: undefined });
});

// Other work has other keys. Another tab's edit of this plan is read afresh too, but should not change the view.
planSaver.use.subscribe(({ id, opened }, before) => {
  if (opened !== before.opened)
    useTable.setState(({ search, grouping, sort, pane }) => ({
      ...FRESH,
      ...(id !== undefined && id === before.id && { search, grouping, sort, pane }),
    }));
});
