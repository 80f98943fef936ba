import { shareOf, type Prefix } from "../../../core/ip/prefix.ts";
import type { Block } from "../../../core/plan/blocks.ts";
import type { RangeLine } from "../../../core/plan/outline.ts";
import { NO_TEXTS, type Definition, type Network, type Pool, type Texts } from "../../../core/plan/plan.ts";
import { linesOf } from "../lines.ts";

/** What a row is about. Every column reads its value from one of these. */
export type Entry = {
  readonly prefix?: Prefix;
  /** How much of it is used, from 0 to 1. Unknown where a range lists nothing. */
  readonly share?: number;
} & (
  | { readonly kind: "pool"; readonly pool: Pool }
  | { readonly kind: "network" | "range" | "free"; readonly network: Network }
  | { readonly kind: "block"; readonly network: Network; readonly block: Block }
);

export function poolEntry(pool: Pool, share = 0): Entry {
  return { kind: "pool", pool, prefix: pool.prefix, share: pool.kind === "pool" ? share : undefined };
}

export function blockEntry(network: Network, block: Block): Entry {
  return { kind: "block", network, block, prefix: block.prefix };
}

export function rangeEntry(network: Network, { prefix, used }: RangeLine): Entry {
  return { kind: "range", network, prefix, share: used > 0n ? shareOf(used, prefix) : undefined };
}

/** The range that a network's own row shows. */
export function firstRangeOf(network: Network): RangeLine | undefined {
  const [first] = linesOf(network);
  return first?.kind === "range" ? first : undefined;
}

export function networkEntry(network: Network): Entry {
  const range = firstRangeOf(network);
  return { ...(range && rangeEntry(network, range)), kind: "network", network };
}

const NOTHING = { name: "", fields: NO_TEXTS };

/** What holds the row's name and custom columns. */
export function thingOf(entry: Entry): {
  name: string;
  fields: Texts;
  note?: string;
  color?: string;
  definition?: Definition;
} {
  if (entry.kind === "pool") return entry.pool;
  if (entry.kind === "block") return entry.block;
  return entry.kind === "network" ? entry.network : NOTHING;
}
