import { itemAt } from "../../core/arrays.ts";
import { formatValue } from "../../core/ip/format-address.ts";
import { byPrefix } from "../../core/ip/nest.ts";
import type { Prefix } from "../../core/ip/prefix.ts";
import { sizeOf } from "../../core/ip/range.ts";
import type { Bar } from "./overview-rows.ts";

/** One line for every address, with IPv6 after IPv4. Positions run from 0 to 1. */
export interface Axis {
  /** Of one of the bars. */
  readonly spanOf: (prefix: Prefix) => readonly [start: number, end: number];
  /** The middles of the gaps that were shortened. */
  readonly breaks: readonly number[];
  /** Where each bar starts, in order. */
  readonly ticks: readonly { readonly at: number; readonly label: string }[];
}

const IPV6_START = 1n << 40n;
/** Lengths are in units of a typical network. */
const LONGEST_GAP = 0.6;
const SHORTEST_BLOCK = 0.25;
const LONGEST_BLOCK = 3;

function endsOf({ version, first, last }: Prefix): [bigint, bigint] {
  const offset = version === 4 ? 0n : IPV6_START;
  return [first + offset, last + 1n + offset];
}

function typicalSize(bars: readonly Bar[], version: 4 | 6): number {
  const sizes = bars
    .filter(({ prefix }) => prefix.version === version)
    .map(({ prefix }) => Number(sizeOf(prefix)))
    .sort((a, b) => a - b);
  return sizes[sizes.length >> 1] ?? 1;
}

/** Order is exact. Lengths are not: a block's grows with the root of its size, so that a /24 shows beside a /12. */
export function axisOf(bars: readonly Bar[]): Axis {
  const filled = bars.filter(({ kind }) => kind !== "pool");
  const typical = { 4: typicalSize(filled, 4), 6: typicalSize(filled, 6) };
  // By edge: how many more filled blocks start there than end.
  const steps = new Map<bigint, number>();
  for (const { kind, prefix } of bars) {
    const [start, end] = endsOf(prefix);
    const step = kind === "pool" ? 0 : 1;
    steps.set(start, (steps.get(start) ?? 0) + step);
    steps.set(end, (steps.get(end) ?? 0) - step);
  }
  const edges = [...steps.keys()].sort((a, b) => (a < b ? -1 : 1));
  const places = new Map<bigint, number>();
  const breaks: number[] = [];
  let total = 0;
  let open = 0;
  for (const [index, edge] of edges.entries()) {
    places.set(edge, total);
    if (index === edges.length - 1) break;
    open += steps.get(edge) ?? 0;
    const size = Number(itemAt(edges, index + 1) - edge) / typical[edge < IPV6_START ? 4 : 6];
    const length = Math.min(
      Math.max(Math.sqrt(size), SHORTEST_BLOCK),
      open > 0 ? LONGEST_BLOCK : LONGEST_GAP,
    );
    if (open === 0 && size > 1) breaks.push(total + length / 2);
    total += length;
  }
  const placeOf = (edge: bigint) => (places.get(edge) ?? 0) / total;
  return {
    spanOf(prefix) {
      const [start, end] = endsOf(prefix);
      return [placeOf(start), placeOf(end)];
    },
    breaks: breaks.map((at) => at / total),
    ticks: bars.toSorted(byPrefix).map(({ prefix }) => ({
      at: placeOf(endsOf(prefix)[0]),
      label: formatValue(prefix.version, prefix.first),
    })),
  };
}
