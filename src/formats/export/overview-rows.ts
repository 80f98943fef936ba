import { groupBy } from "../../core/arrays.ts";
import { formatPrefix } from "../../core/ip/format-address.ts";
import { byPrefix } from "../../core/ip/nest.ts";
import type { Prefix } from "../../core/ip/prefix.ts";
import { contains, overlaps } from "../../core/ip/range.ts";
import { categoriesOf, type Grouping } from "../../core/plan/categories.ts";
import { poolFindings } from "../../core/plan/check/pools.ts";
import { byPlace, networkLabel, type Key, type Plan } from "../../core/plan/plan.ts";
import { poolShares } from "../../core/plan/pools.ts";
import { clashesOf, type Clash } from "../../core/plan/routing/clashes.ts";
import { isRouted } from "../../core/plan/routing/domains.ts";
import { PROVIDER_LABELS } from "../../core/providers/ids.ts";
import { excerpt, formatCount, listOf, percentOf, plural } from "../../core/wording.ts";

export type Severity = "error" | "warning";

/** A pool, reserved space, or one range of a network. One that is `apart` is isolated or unrouted. */
export interface Bar {
  readonly kind: "pool" | "reserved" | "network" | "apart";
  /** The pool's or the network's. */
  readonly key: Key;
  /** Its place among the plan's pools or networks. */
  readonly index: number;
  readonly prefix: Prefix;
  readonly name: string;
  readonly about: string;
  readonly depth: number;
}

interface Heading {
  readonly kind: "heading";
  readonly name: string;
  readonly about: string;
}

export type OverviewRow = Bar | Heading;

/** By pool, or in a plan that has routing domains and no pools, by domain. */
export function usualGrouping({ pools, networks }: Plan): Grouping {
  const hasPools = pools.some(({ kind }) => kind === "pool");
  return !hasPools && networks.some(({ domains }) => domains.length > 0) ? "domain" : "pool";
}

function networkBars(plan: Plan): Bar[] {
  return plan.networks.flatMap((network, index) =>
    network.ranges.map((prefix): Bar => {
      const apart = network.isIsolated ? "isolated" : isRouted(network, prefix) ? "" : "unrouted";
      const place = [network.provider !== "none" && PROVIDER_LABELS[network.provider], network.region];
      return {
        kind: apart ? "apart" : "network",
        key: network.key,
        index,
        prefix,
        name: networkLabel(plan, index),
        about: [place.filter(Boolean).join(" "), apart].filter(Boolean).join(" · "),
        depth: 0,
      };
    }),
  );
}

function poolBars(plan: Plan): Bar[] {
  const shares = poolShares(plan);
  return plan.pools.map(({ kind, key, prefix, name }, index) => ({
    kind,
    index,
    key,
    prefix,
    name: name || (kind === "pool" ? "Pool" : "Reserved"),
    about: kind === "pool" ? `Pool · ${percentOf(shares.get(key) ?? 0)} used` : "Reserved",
    depth: 0,
  }));
}

function nested(bars: readonly Bar[]): Bar[] {
  let open: readonly Prefix[] = [];
  return bars.toSorted(byPlace).map((bar) => {
    const around = open.filter((pool) => contains(pool, bar.prefix));
    open = bar.kind === "pool" ? [...around, bar.prefix] : around;
    return { ...bar, depth: around.length };
  });
}

function under(name: string, about: string, bars: readonly Bar[]): OverviewRow[] {
  const indented = bars.map((bar) => ({ ...bar, depth: bar.depth + 1 }));
  return bars.length === 0 ? [] : [{ kind: "heading", name, about }, ...indented];
}

/** Every range of the plan, in address order within its pool or category. */
export function overviewRows(plan: Plan, grouping: Grouping): OverviewRow[] {
  const ranges = networkBars(plan);
  const pools = poolBars(plan);
  const reserved = pools.filter(({ kind }) => kind === "reserved");
  if (grouping === "none" || (grouping === "pool" && pools.length === reserved.length))
    return [...reserved, ...ranges].sort(byPrefix);
  if (grouping === "pool") {
    const all = nested([...pools, ...ranges]);
    const isOutside = ({ kind, depth }: Bar) => depth === 0 && kind !== "pool";
    return [
      ...all.filter((bar) => !isOutside(bar)),
      ...under("Outside the pools", "", all.filter(isOutside)),
    ];
  }
  const byNetwork = groupBy(ranges, ({ key }) => key);
  return [
    ...categoriesOf(plan.networks, grouping).flatMap(({ label, networks }) =>
      under(
        label,
        plural(networks.length, "network"),
        networks.flatMap(({ key }) => byNetwork.get(key) ?? []).sort(byPrefix),
      ),
    ),
    ...under("Reserved space", "", reserved),
  ];
}

const MOST_NAMED = 2;

/** What is wrong with a bar. */
export interface Mark {
  readonly severity: Severity;
  readonly text: string;
  /** The groups of clashing networks that it is in. */
  readonly clashes: readonly Clash[];
}

export const severityOf = ({ domains }: Clash): Severity => (domains.length > 0 ? "error" : "warning");

/** How many clashes the plan has, with reserved space too, and a look-up of each bar's part in them. */
export function marksOf(plan: Plan): { count: number; markOf: (bar: Bar) => Mark | undefined } {
  const clashes = clashesOf(plan);
  const claims = groupBy(
    clashes.flatMap((clash) =>
      clash.claims.map(({ network, prefix }) => ({ key: network.key, prefix, clash })),
    ),
    ({ key }) => key,
  );
  const inReserved = groupBy(
    [...poolFindings(plan)].filter(({ code }) => code === "in-reserved"),
    ({ network, key }) => network ?? key,
  );
  const numbers = new Map(clashes.map((clash, number) => [clash, number]));
  // Thousands of networks may share one range, and so one list of those that overlap there.
  const rivals = new Map<string, number[]>();
  function markOf({ key, index, prefix }: Bar): Mark | undefined {
    const isHere = (place: { readonly prefix?: Prefix }) => place.prefix && overlaps(place.prefix, prefix);
    const own = [
      ...new Set(
        claims
          .get(key)
          ?.filter(isHere)
          .map(({ clash }) => clash),
      ),
    ];
    const isInReserved = inReserved.get(key)?.some(isHere) ?? false;
    if (own.length === 0 && !isInReserved) return undefined;
    const place = `${own.map((clash) => numbers.get(clash)).join()} ${formatPrefix(prefix)}`;
    const all = rivals.get(place) ?? [
      ...new Set(own.flatMap((clash) => clash.claims.filter(isHere).map(({ index }) => index))),
    ];
    rivals.set(place, all);
    const others = all.filter((other) => other !== index);
    const named = others.slice(0, MOST_NAMED).map((other) => excerpt(networkLabel(plan, other), 24));
    const rest = others.length > named.length ? [`${formatCount(others.length - named.length)} more`] : [];
    return {
      severity: isInReserved || own.some((clash) => severityOf(clash) === "error") ? "error" : "warning",
      text: `Overlaps ${listOf([...(isInReserved ? ["reserved space"] : []), ...named, ...rest])}`,
      clashes: own,
    };
  }
  return { count: clashes.length + inReserved.size, markOf };
}
