import { create } from "zustand";
import { formatPrefix } from "../../core/ip/format-address.ts";
import type { Prefix } from "../../core/ip/prefix.ts";
import { useSaving } from "./autosave.ts";

/** A row to bring into view, and the control in it to focus. */
export interface Target {
  readonly network: number;
  readonly prefix?: Prefix;
  readonly control?: string;
}

/** How the plan is being looked at. None of it is saved or undone. */
interface TableState {
  readonly search: string;
  readonly columns: ReadonlySet<string>;
  /** Keys of rows. */
  readonly selected: ReadonlySet<string>;
  readonly collapsed: ReadonlySet<string>;
  /** The row last worked on, which the map follows. */
  readonly active: Target;
  readonly target?: Target;
}

const FRESH = {
  search: "",
  selected: new Set<string>(),
  collapsed: new Set<string>(),
  active: { network: 0 },
};

export const useTable = create<TableState>(() => ({ ...FRESH, columns: new Set() }));

/** Apart from the rest, since it changes at every move of the pointer. */
export const usePointed = create<{ readonly pointed?: Target }>(() => ({}));

export function rowKey(network: number, prefix: Prefix | undefined): string {
  return `${network} ${prefix ? formatPrefix(prefix) : ""}`;
}

export function toggle(
  which: "columns" | "selected" | "collapsed",
  keys: Iterable<string>,
  isOn: boolean,
): void {
  const changed = new Set(useTable.getState()[which]);
  for (const key of keys) changed[isOn ? "add" : "delete"](key);
  useTable.setState({ [which]: changed });
}

export function clearSelection(): void {
  useTable.setState({ selected: FRESH.selected });
}

export function reveal(target: Target): void {
  useTable.setState({ target, active: target });
}

useSaving.subscribe(({ id }, before) => {
  if (before.id !== undefined && id !== before.id) useTable.setState(FRESH);
});
