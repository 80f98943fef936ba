import type { Key } from "../../../core/plan/plan.ts";
import { toggle } from "../../../store/planner/table.ts";
import type { Rows } from "./rows.ts";

/** The thing last ticked, from which a shift-click selects a run. */
let anchor: Key | undefined;

/** The keys of the things in some rows; the end is not included. */
export function keysIn(rows: Rows, start: number, end: number): Key[] {
  const keys: Key[] = [];
  for (let index = start; index < end; index++) {
    const row = rows.at(index);
    if (row.kind === "line" && row.line.kind === "block") keys.push(row.line.block.key);
  }
  return keys;
}

export function selectRun(rows: Rows, key: Key, isOn: boolean, extend: boolean): void {
  const shown = extend ? keysIn(rows, 0, rows.count) : [];
  const ends = [key, anchor].map((end) => (end === undefined ? -1 : shown.indexOf(end)));
  toggle("selected", ends.includes(-1) ? [key] : shown.slice(Math.min(...ends), Math.max(...ends) + 1), isOn);
  anchor = key;
}
