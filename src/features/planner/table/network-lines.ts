import { oncePer } from "../../../core/arrays.ts";
import { widthOf } from "../../../core/ip/address.ts";
import { rangeToPrefixes, type Prefix } from "../../../core/ip/prefix.ts";
import { contains, isBefore, overlaps, sameRange, type AddressRange } from "../../../core/ip/range.ts";
import type { PlanChange } from "../../../core/plan/diff.ts";
import type { FreeLine, Line } from "../../../core/plan/outline.ts";
import type { Key, Network } from "../../../core/plan/plan.ts";
import { linesOf } from "../lines.ts";
import type { Search } from "./search.ts";

/** Something that the older plan of a comparison had. */
export interface RemovedLine {
  readonly kind: "removed";
  readonly change: PlanChange;
  readonly depth: number;
}

export type TableLine = Line | RemovedLine;

export interface CollapseState {
  readonly collapsed: ReadonlySet<Key | string>;
  readonly opened: ReadonlySet<string>;
}

export function runIdOf(network: Key, { version, first }: AddressRange): string {
  return `${network} ${version} ${first}`;
}

export function addressesIn(line: TableLine): AddressRange | undefined {
  if (line.kind === "outside") return undefined;
  if (line.kind === "removed") return line.change.thing.prefix;
  return line.kind === "range" ? line.prefix : line.kind === "free" ? line.range : line.block.prefix;
}

const isHalf = (line: Line) => line.kind === "block" && line.block.kind === "ipv6";

/** A subnet's IPv6 block is in the subnet's own row. A range that holds nothing else needs no rows of free space. */
function withoutHalves(lines: readonly Line[]): Line[] {
  const kept: Line[] = [];
  let hasHalves = false;
  let start = 0;
  for (const line of [...lines, undefined]) {
    if (!line || line.kind === "range" || line.kind === "outside") {
      if (hasHalves && kept.every((other, index) => index < start || other.kind === "free"))
        kept.length = start;
      hasHalves = false;
      start = kept.length + 1;
    }
    if (line && isHalf(line)) hasHalves = true;
    else if (line) kept.push(line);
  }
  return kept;
}

/** A range that holds nothing needs no second row to say so. */
function isWholeRange(line: Line, above: Line | undefined): boolean {
  return line.kind === "free" && above?.kind === "range" && sameRange(line.range, above.prefix);
}

const listedLines = oncePer((all: readonly Line[]): readonly Line[] => {
  const lines = all.some(isHalf) ? withoutHalves(all) : all;
  return lines.filter((line, index) =>
    index === 0 ? line.kind !== "range" : !isWholeRange(line, lines[index - 1]),
  );
});

function withoutCollapsed(lines: readonly Line[], collapsed: CollapseState["collapsed"]): Line[] {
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

const blocksOfRun = ({ range, depth }: FreeLine) =>
  rangeToPrefixes(range).map((block): FreeLine => ({ kind: "free", range: block, depth }));

function withRemoved(lines: readonly TableLine[], removed: readonly PlanChange[]): TableLine[] {
  const waiting = removed.filter(({ thing }) => thing.prefix).reverse();
  const merged: TableLine[] = [];
  for (const line of [...lines, undefined]) {
    const range = line && addressesIn(line);
    const isDue = ({ thing: { prefix } }: PlanChange) =>
      !line ||
      (range &&
        prefix &&
        (isBefore(prefix, range) ||
          (line.kind !== "range" && line.kind !== "block" && overlaps(prefix, range)) ||
          (line.kind === "block" && contains(prefix, range))));
    for (let next = waiting.at(-1); next && isDue(next); next = waiting.at(-1)) {
      merged.push({ kind: "removed", change: next, depth: line && "depth" in line ? line.depth : 0 });
      waiting.pop();
    }
    if (line) merged.push(line);
  }
  return merged;
}

/** The rows under a network's own, which shows its first range. */
export function linesUnder(
  network: Network,
  { collapsed, opened }: CollapseState,
  removed: readonly PlanChange[],
): readonly TableLine[] {
  let lines = listedLines(linesOf(network));
  if (collapsed.size > 0) lines = withoutCollapsed(lines, collapsed);
  const isOpen = (line: Line) =>
    line.kind === "free" &&
    opened.has(runIdOf(network.key, line.range)) &&
    rangeToPrefixes(line.range).length > 1;
  const visible =
    opened.size === 0
      ? lines
      : lines.flatMap((line) =>
          line.kind === "free" && isOpen(line)
            ? [line, ...blocksOfRun({ ...line, depth: line.depth + 1 })]
            : line,
        );
  return removed.length > 0 ? withRemoved(visible, removed) : visible;
}

/** `editing` stays among the results, so that a row does not vanish while its name is being changed. */
export function linesFound(
  network: Network,
  { size, hasRange, hasThing }: Search,
  editing: Key | undefined,
): TableLine[] {
  return linesOf(network).flatMap((line, index): TableLine | TableLine[] => {
    if (line.kind === "block")
      return !isHalf(line) && (line.block.key === editing || hasThing(line.block)) ? line : [];
    if (line.kind === "range") return index > 0 && hasRange(line.prefix) ? line : [];
    if (line.kind === "outside" || (size === undefined && !hasRange(line.range))) return [];
    const fits = (block: Prefix) =>
      size === undefined ? hasRange(block) : block.length <= size && size <= widthOf(block.version);
    return rangeToPrefixes(line.range)
      .filter(fits)
      .map((range) => ({ ...line, range }));
  });
}
