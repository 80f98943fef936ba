import { firstIndexWhere, groupBy, itemAt } from "../../../core/arrays.ts";
import { widthOf } from "../../../core/ip/address.ts";
import type { Prefix } from "../../../core/ip/prefix.ts";
import { contains, sameRange } from "../../../core/ip/range.ts";
import type { PlanChange } from "../../../core/plan/diff.ts";
import { networkExists } from "../../../core/plan/existing.ts";
import type { Key, Network, Plan } from "../../../core/plan/plan.ts";
import { freeInPool } from "../../../core/plan/pools.ts";
import type { Target } from "../../../store/planner/table.ts";
import { keepLinesOf } from "../lines.ts";
import { headsOf, type Arrangement, type PlacedHead, type PlanHead } from "./heads.ts";
import {
  addressesIn,
  linesFound,
  linesUnder,
  type CollapseState,
  type RemovedLine,
  type TableLine,
} from "./network-lines.ts";
import { searchOf } from "./search.ts";

type Head = PlanHead | RemovedLine;

/** `indent` counts the pools or the category around it, and for a line its network too. */
export type Row = { readonly indent: number } & (
  | Head
  | { readonly kind: "line"; readonly network: Network; readonly line: TableLine; readonly category?: string }
);

/** The table: pools or categories, each with its networks, each with its lines. */
export interface Rows {
  readonly count: number;
  /** Every network once, in the order of the table, whether or not it is shown. */
  networks(): Network[];
  at(index: number): Row;
  /** The target's own row, or else the last row that holds it; −1 if it is not shown. */
  indexOf(target: Target): number;
}

interface Section {
  readonly head: Head;
  readonly indent: number;
  readonly lines: readonly TableLine[];
}

export interface RowOptions extends CollapseState, Arrangement {
  readonly search: string;
  readonly editing?: Key;
  readonly changes: readonly PlanChange[];
}

function sectionsOf(
  plan: Plan,
  placed: readonly PlacedHead[],
  { search: typed, editing, changes, ...collapseState }: RowOptions,
): Section[] {
  const search = typed === "" ? undefined : searchOf(typed);
  const { collapsed } = collapseState;
  const removed = groupBy(
    changes.filter(({ change }) => change === "removed"),
    ({ network }) => network?.key,
  );
  const sections = placed.flatMap(({ head, around }): Section | [] => {
    const indent = search ? 0 : around.length;
    if (!search && around.some((holder) => collapsed.has(holder))) return [];
    if (head.kind === "category") return search ? [] : { head, indent, lines: [] };
    if (head.kind === "pool") {
      const { pool } = head;
      const hasRoom = (length: number) =>
        pool.kind === "pool" &&
        freeInPool(plan, pool).some((block) => block.length <= length && length <= widthOf(block.version));
      const isFound =
        !search ||
        pool.key === editing ||
        (search.size === undefined ? search.hasThing(pool) : hasRoom(search.size));
      return isFound ? { head, indent, lines: [] } : [];
    }
    const { network } = head;
    if (!search)
      return {
        head,
        indent,
        lines: collapsed.has(network.key)
          ? []
          : linesUnder(network, collapseState, removed.get(network.key) ?? []),
      };
    if (head.isRepeat) return [];
    // Among others, a network that lists no subnets is not known to be empty.
    const isUnlisted = network.parts.length === 0 && (plan.networks.length > 1 || networkExists(network));
    const lines = linesFound(network, search, editing).filter(({ kind }) => kind !== "free" || !isUnlisted);
    const isFound =
      lines.length > 0 ||
      network.key === editing ||
      search.hasThing(network) ||
      network.ranges.some(search.hasRange);
    return isFound ? { head, indent, lines } : [];
  });
  const keys = new Set<Key | undefined>(removed.size > 0 ? plan.networks.map(({ key }) => key) : []);
  const gone = [...removed].flatMap(([key, own]) => (search || keys.has(key) ? [] : own));
  return [
    ...sections,
    ...gone.map((change): Section => ({
      head: { kind: "removed", change, depth: 0 },
      indent: change.network && change.thing.kind !== "network" ? 1 : 0,
      lines: [],
    })),
  ];
}

function lineOf(lines: readonly TableLine[], key: Key | undefined, prefix: Prefix): number {
  let found = -1;
  for (let index = 0; index < lines.length; index++) {
    const line = itemAt(lines, index);
    const block = line.kind === "block" ? line.block : undefined;
    const isItsOwn =
      key === undefined
        ? block?.kind === "subnet" && block.ipv6 && sameRange(block.ipv6, prefix)
        : block?.key === key;
    if (isItsOwn) return index;
    const range = addressesIn(line);
    if (!range || line.kind === "removed" || !contains(range, prefix)) continue;
    // A group gives way to a subnet that fills it exactly, but not to its own free space.
    if (
      block &&
      key === undefined &&
      sameRange(range, prefix) &&
      (block.kind !== "group" ||
        lines[index + 1]?.kind !== "block" ||
        !sameRange(addressesIn(itemAt(lines, index + 1)) ?? range, prefix))
    )
      return index;
    found = index;
  }
  return found;
}

export function rowsOf(plan: Plan, options: RowOptions): Rows {
  keepLinesOf(plan);
  let count = 0;
  const placed = headsOf(plan, options);
  const sections = sectionsOf(plan, placed, options).map((section) => ({
    section,
    start: count,
    end: (count += 1 + section.lines.length),
  }));
  return {
    count,
    networks: () =>
      placed.flatMap(({ head }) => (head.kind === "network" && !head.isRepeat ? head.network : [])),
    at(index) {
      const {
        section: { head, indent, lines },
        start,
      } = itemAt(
        sections,
        firstIndexWhere(0, sections.length, (at) => itemAt(sections, at).end > index),
      );
      const line = lines[index - start - 1];
      return line && head.kind === "network"
        ? { kind: "line", network: head.network, line, indent: indent + 1, category: head.category }
        : { ...head, indent };
    },
    indexOf({ network, key, prefix }) {
      const found = sections.find(({ section: { head } }) =>
        head.kind === "network"
          ? head.network.key === network
          : head.kind === "pool" && head.pool.key === key,
      );
      const line = found && prefix ? lineOf(found.section.lines, key, prefix) : -1;
      // A search may show a network without the row that is wanted.
      const isHidden = line < 0 && prefix && network !== undefined && options.search !== "";
      return !found || isHidden ? -1 : found.start + 1 + line;
    },
  };
}
