import type { Key } from "../../../core/plan/plan.ts";
import { select } from "../../../store/planner/table.ts";
import type { Rows } from "./rows.ts";

export type Level = "network" | "block";

/** The thing last ticked, from which a shift-click selects a run. */
let anchor: Key | undefined;

/** The keys of the networks, or of the blocks, that have a row. */
export function keysIn(rows: Rows, level: Level): Key[] {
  const keys: Key[] = [];
  for (let index = 0; index < rows.count; index++) {
    const row = rows.at(index);
    if (level === "network" && row.kind === "network") keys.push(row.network.key);
    if (level === "block" && row.kind === "line" && row.line.kind === "block") keys.push(row.line.block.key);
  }
  return keys;
}

export function selectRun(rows: Rows, level: Level, key: Key, isOn: boolean, extend: boolean): void {
  const shown = extend ? keysIn(rows, level) : [];
  const ends = [key, anchor].map((end) => (end === undefined ? -1 : shown.indexOf(end)));
  select(ends.includes(-1) ? [key] : shown.slice(Math.min(...ends), Math.max(...ends) + 1), isOn);
  anchor = key;
}
