import { firstIndexWhere, itemAt } from "../../core/arrays.ts";
import { widthOf } from "../../core/ip/address.ts";
import { formatPrefix } from "../../core/ip/format-address.ts";
import type { Prefix } from "../../core/ip/prefix.ts";
import { contains, overlaps, sameRange, type AddressRange } from "../../core/ip/range.ts";
import { isDualStack, type Block } from "../../core/plan/blocks.ts";
import { outline, type Line } from "../../core/plan/outline.ts";
import type { Key, Network, Plan } from "../../core/plan/plan.ts";
import { largestIn } from "../../core/plan/usage.ts";
import { readAddresses } from "../../formats/input/read-input.ts";
import type { Target } from "../../store/planner/table.ts";

/** Without a line, it is the network's own heading. */
export interface Row {
  readonly network: Network;
  /** The network's place in the plan, from 1. */
  readonly number: number;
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
    const ipv6 = line.kind === "block" && line.block.kind === "subnet" ? line.block.ipv6 : undefined;
    if (addresses?.ok) return [range, ipv6].some((own) => own && overlaps(own, addresses.value));
    if (line.kind !== "block") return false;
    const { name, zone, note, prefix } = line.block;
    const cidrs = /^[\da-f]*[.:]/.test(wanted) ? [prefix, ipv6].map((own) => own && formatPrefix(own)) : [];
    return [name, zone, note, ...cidrs].join("\n").toLowerCase().includes(wanted);
  };
}

/** A group is passed over, as a subnet may fill it exactly; failing that it is the last row that holds the block. */
function isRowOf(block: Block, prefix: Prefix): boolean {
  if (block.kind === "subnet" && block.ipv6 && sameRange(block.ipv6, prefix)) return true;
  return block.kind !== "group" && sameRange(block.prefix, prefix);
}

function withoutCollapsed(lines: readonly Line[], collapsed: ReadonlySet<Key>): readonly Line[] {
  let hiddenBelow = Infinity;
  return lines.filter((line) => {
    if ("depth" in line && line.depth > hiddenBelow) return false;
    hiddenBelow =
      line.kind === "block" && line.block.kind === "group" && collapsed.has(line.block.key)
        ? line.depth
        : Infinity;
    return true;
  });
}

/** `editing` stays in a search's results, so that a row does not vanish while its name is being changed. */
export function rowsOf(plan: Plan, search: string, collapsed: ReadonlySet<Key>, editing?: Key): Rows {
  const matches = search === "" ? undefined : matcherOf(search);
  // Undo keeps old networks alive, and their outlines must not stay with them.
  outlines = new WeakMap(plan.networks.map((network) => [network, linesOf(network)]));
  let count = 0;
  const sections = plan.networks.map((network) => {
    // A subnet's IPv6 block is shown in the subnet's own row.
    const all = isDualStack(network)
      ? linesOf(network).filter((line) => line.kind !== "block" || line.block.kind !== "ipv6")
      : linesOf(network);
    const isEditing = (line: Line) => line.kind === "block" && line.block.key === editing;
    const lines = matches
      ? all.filter((line) => matches(line) || isEditing(line))
      : collapsed.size > 0
        ? withoutCollapsed(all, collapsed)
        : all;
    const start = count;
    if (!matches || lines.length > 0) count += 1 + lines.length;
    return { network, lines, start, end: count };
  });
  return {
    count,
    at(index) {
      const place = firstIndexWhere(0, sections.length, (at) => itemAt(sections, at).end > index);
      const { network, lines, start } = itemAt(sections, place);
      return { network, number: place + 1, line: lines[index - start - 1] };
    },
    indexOf({ network, key, prefix }) {
      const section = sections.find((other) => other.network.key === network);
      if (!section || section.start === section.end) return -1;
      if (!prefix) return section.start;
      let found = -1;
      for (const [index, line] of section.lines.entries()) {
        const row = section.start + 1 + index;
        const block = line.kind === "block" ? line.block : undefined;
        if (key === undefined ? block && isRowOf(block, prefix) : block?.key === key) return row;
        const range = addressesIn(line);
        if (range && contains(range, prefix)) found = row;
        if (
          block &&
          sameRange(block.prefix, prefix) &&
          key === undefined &&
          section.lines[index + 1]?.kind === "free"
        )
          break;
      }
      return found;
    },
  };
}
