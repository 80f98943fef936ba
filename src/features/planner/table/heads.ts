import { groupBy } from "../../../core/arrays.ts";
import { compareRanges, contains } from "../../../core/ip/range.ts";
import { categoriesOf, compareTexts, type Category, type Grouping } from "../../../core/plan/categories.ts";
import { byPlace, type Key, type Network, type Plan, type Pool } from "../../../core/plan/plan.ts";
import type { Sort } from "../../../store/planner/table.ts";
import { columnOf } from "./columns.ts";
import { networkEntry, type Entry } from "./entry.ts";

interface NetworkHead {
  readonly kind: "network";
  readonly network: Network;
  /** Its place in the plan, from 1. */
  readonly number: number;
  /** The id of the category that it is under. */
  readonly category?: string;
  /** It is under an earlier category too. */
  readonly isRepeat?: boolean;
}

interface PoolHead {
  readonly kind: "pool";
  readonly pool: Pool;
  /** Those whose first range it holds. */
  readonly networks: Network[];
}

export type PlanHead = NetworkHead | PoolHead | { readonly kind: "category"; readonly category: Category };

export interface PlacedHead {
  readonly head: PlanHead;
  /** The pools or the category that it collapses with. */
  readonly around: readonly (Key | string)[];
}

export interface Arrangement {
  readonly grouping?: Grouping;
  readonly sort?: Sort;
  /** Networks are sorted and grouped by their values in this plan, so that a row stays put while it is typed in. */
  readonly arrangedAs?: Plan;
}

/** Whichever the direction, networks with no value come last. */
function sorted(networks: readonly Network[], { column: id, isDescending }: Sort): Network[] {
  const column = columnOf(id);
  const items = networks.map((network) => {
    const entry = networkEntry(network);
    return { network, entry, text: column?.textOf(entry) ?? (entry.prefix ? id : "") };
  });
  function compare(a: { entry: Entry; text: string }, b: typeof a): number {
    if (!column) return a.entry.prefix && b.entry.prefix ? compareRanges(a.entry.prefix, b.entry.prefix) : 0;
    return id === "used" ? (a.entry.share ?? 0) - (b.entry.share ?? 0) : compareTexts(a.text, b.text);
  }
  return items
    .sort((a, b) => Number(a.text === "") - Number(b.text === "") || (isDescending ? -1 : 1) * compare(a, b))
    .map(({ network }) => network);
}

/** Pools in address order, with the networks whose first range they hold. The other networks come last, as given. */
function inPools(pools: readonly Pool[], heads: readonly NetworkHead[]): PlacedHead[] {
  if (pools.length === 0) return heads.map((head) => ({ head, around: [] }));
  const items = [
    ...pools.map((pool) => {
      const head: PoolHead = { kind: "pool", pool, networks: [] };
      return { kind: pool.kind, prefix: pool.prefix, head };
    }),
    ...heads.flatMap((head) =>
      head.network.ranges.slice(0, 1).map((prefix) => ({ kind: "range", prefix, head })),
    ),
  ];
  let open: readonly PoolHead[] = [];
  const placed = items.sort(byPlace).flatMap(({ head, prefix }) => {
    const own = open.filter(({ pool }) => contains(pool.prefix, prefix));
    open = head.kind === "pool" && head.pool.kind === "pool" ? [...own, head] : own;
    if (head.kind === "network") for (const { networks } of own) networks.push(head.network);
    return head.kind === "pool" || own.length > 0 ? { head, around: own.map(({ pool }) => pool.key) } : [];
  });
  const held = new Set<PlanHead>(placed.map(({ head }) => head));
  return [...placed, ...heads.filter((head) => !held.has(head)).map((head) => ({ head, around: [] }))];
}

/** Each pool is followed by its own networks, in the order given, and then by its inner pools. */
function inOrder(placed: readonly PlacedHead[], heads: readonly NetworkHead[]): PlacedHead[] {
  const places = new Map(placed.map((one) => [one.head, one]));
  const byPool = groupBy(
    heads.flatMap((head) => places.get(head) ?? []),
    ({ around }) => around.at(-1),
  );
  return [
    ...placed.flatMap((one) =>
      one.head.kind === "pool" ? [one, ...(byPool.get(one.head.pool.key) ?? [])] : [],
    ),
    ...(byPool.get(undefined) ?? []),
  ];
}

/** The rows of pools, categories and networks, before any is collapsed or searched for. */
export function headsOf(plan: Plan, { grouping = "pool", sort, arrangedAs }: Arrangement): PlacedHead[] {
  const all = plan.networks.map((network, index): NetworkHead => ({
    kind: "network",
    network,
    number: index + 1,
  }));
  if (grouping === "pool" && !sort) return inPools(plan.pools, all);

  const byKey = new Map(all.map((head) => [head.network.key, head]));
  const headsFor = (networks: readonly Network[]) => networks.flatMap(({ key }) => byKey.get(key) ?? []);
  const held = new Map(arrangedAs?.networks.map((network) => [network.key, network]));
  const values = plan.networks.map((network) => held.get(network.key) ?? network);
  const ordered = sort ? sorted(values, sort) : values;
  if (grouping === "pool") return inOrder(inPools(plan.pools, all), headsFor(ordered));

  const pools = inPools(plan.pools, []);
  if (grouping === "none") return [...inPools([], headsFor(ordered)), ...pools];
  const seen = new Set<Key>();
  const grouped = categoriesOf(ordered, grouping).flatMap(({ id, label, networks }): PlacedHead[] => {
    const heads = headsFor(networks).map((head) => ({
      ...head,
      category: id,
      isRepeat: seen.has(head.network.key),
    }));
    for (const { key } of networks) seen.add(key);
    const category = { id, label, networks: heads.map(({ network }) => network) };
    return [
      { head: { kind: "category", category }, around: [] },
      ...heads.map((head) => ({ head, around: [id] })),
    ];
  });
  return [...grouped, ...pools];
}
