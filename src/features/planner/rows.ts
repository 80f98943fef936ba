import { firstIndexWhere, itemAt } from "../../core/arrays.ts";
import { widthOf } from "../../core/ip/address.ts";
import { contains, overlaps, sameRange, type AddressRange } from "../../core/ip/range.ts";
import { outline, type Line } from "../../core/plan/outline.ts";
import type { Network, Plan } from "../../core/plan/plan.ts";
import { largestIn } from "../../core/plan/usage.ts";
import { readAddresses } from "../../formats/input/read-input.ts";
import { rowKey, type Target } from "../../store/planner/table.ts";

/** Without a line, it is the network's own heading. */
export interface Row {
  readonly network: number;
  readonly line?: Line;
}

/** The table: each network's heading, then its lines. */
export interface Rows {
  readonly count: number;
  at(index: number): Row;
  /** The target's own row, or else the last row that holds it; −1 if it is not shown. */
  indexOf(target: Target): number;
}

let outlines = new WeakMap<Network, readonly Line[]>();

export function linesOf(network: Network): readonly Line[] {
  const lines = outlines.get(network) ?? outline(network);
  outlines.set(network, lines);
  return lines;
}

export function addressesIn(line: Line): AddressRange | undefined {
  if (line.kind === "outside") return undefined;
  return line.kind === "range" ? line.prefix : line.kind === "free" ? line.range : line.block.prefix;
}

/** The length in a search such as `/22`. */
export function sizeSought(search: string): number | undefined {
  return /^\s*\/\d+\s*$/.test(search) ? Number(search.replace("/", "")) : undefined;
}

/** `/22` finds room for that size, an address finds what holds it, and anything else is looked for in the text. */
function matcherOf(search: string): (line: Line) => boolean {
  const size = sizeSought(search);
  if (size !== undefined) {
    return (line) =>
      line.kind === "free" && size <= widthOf(line.range.version) && largestIn(line.range).length <= size;
  }
  const addresses = /[.:]/.test(search) ? readAddresses(search) : undefined;
  const wanted = search.toLowerCase();
  return (line) => {
    const range = addressesIn(line);
    if (addresses?.ok) return range !== undefined && overlaps(range, addresses.value);
    if (!("block" in line)) return false;
    const { name, zone, note, prefix } = line.block;
    return `${name}\n${zone}\n${note}\n${/^[\da-f]*[.:]/.test(wanted) ? rowKey(0, prefix).slice(2) : ""}`
      .toLowerCase()
      .includes(wanted);
  };
}

function withoutCollapsed(
  lines: readonly Line[],
  network: number,
  collapsed: ReadonlySet<string>,
): readonly Line[] {
  let hiddenBelow = Infinity;
  return lines.filter((line) => {
    if ("depth" in line && line.depth > hiddenBelow) return false;
    hiddenBelow =
      line.kind === "group" && collapsed.has(rowKey(network, line.block.prefix)) ? line.depth : Infinity;
    return true;
  });
}

/** `editing` stays in a search's results, so that a row does not vanish while its name is being changed. */
export function rowsOf(plan: Plan, search: string, collapsed: ReadonlySet<string>, editing?: Target): Rows {
  const matches = search === "" ? undefined : matcherOf(search);
  // Undo keeps old networks alive, and their outlines must not stay with them.
  outlines = new WeakMap(plan.networks.map((network) => [network, linesOf(network)]));
  let count = 0;
  const sections = plan.networks.map((owner, network) => {
    const all = linesOf(owner);
    const isEditing = (line: Line) =>
      "block" in line && editing?.network === network && editing.prefix === line.block.prefix;
    const lines = matches
      ? all.filter((line) => matches(line) || isEditing(line))
      : collapsed.size > 0
        ? withoutCollapsed(all, network, collapsed)
        : all;
    const start = count;
    if (!matches || lines.length > 0) count += 1 + lines.length;
    return { lines, start, end: count };
  });
  return {
    count,
    at(index) {
      const network = firstIndexWhere(0, sections.length, (at) => itemAt(sections, at).end > index);
      const { lines, start } = itemAt(sections, network);
      return { network, line: lines[index - start - 1] };
    },
    indexOf({ network, prefix }) {
      const section = sections[network];
      if (!section || section.start === section.end) return -1;
      if (!prefix) return section.start;
      let found = -1;
      for (const [index, line] of section.lines.entries()) {
        const range = addressesIn(line);
        if (!range || !contains(range, prefix)) continue;
        found = section.start + 1 + index;
        if (line.kind !== "range" && sameRange(range, prefix)) break;
      }
      return found;
    },
  };
}
