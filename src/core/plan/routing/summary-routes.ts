import { groupBy, itemAt } from "../../arrays.ts";
import { formatPrefix } from "../../ip/format-address.ts";
import { byPrefix } from "../../ip/nest.ts";
import { commonPrefix, rangeToPrefixes, type Prefix } from "../../ip/prefix.ts";
import { contains, overlaps } from "../../ip/range.ts";
import { PROVIDERS } from "../../providers/providers.ts";
import { fail, ok, type Failure, type Result } from "../../result.ts";
import { membershipOf, partsOutside, setOf, setToPrefixes } from "../../sets/ip-set.ts";
import { excerpt, listOf } from "../../wording.ts";
import { itemsIn, overlapFinder } from "../blocks.ts";
import { outermost } from "../free-space.ts";
import { containerNamed } from "../next-block.ts";
import { labelOf, networkLabel, type Key, type Plan } from "../plan.ts";
import { PRIVATE_RANGES } from "../pools.ts";
import { claimLabel, claimsOf, clashesOf, type Claim } from "./clashes.ts";
import { domainKeyOf, isRouted, NO_DOMAIN, reachOf, type Routing } from "./domains.ts";

/** What the routes lead to. */
export interface Destination {
  /** Without one, every network in `within` that is not isolated. */
  readonly network?: Key;
  /** Only the ranges in this block count, such as a pool's. */
  readonly within?: Prefix;
}

/** Space that is not among the destinations. */
export interface Other {
  readonly prefix: Prefix;
  /** `10.0.0.0/16 of prod`. */
  readonly label: string;
}

export interface Route {
  readonly prefix: Prefix;
  /** The destinations' ranges in it. */
  readonly holds: readonly Claim[];
  /** What it takes in that no network has. */
  readonly free: readonly Prefix[];
  /** What it takes in of networks that the destinations are never connected to. */
  readonly unconnected: readonly Other[];
}

/** A block that could stand for several routes, but for what else it holds. */
export interface Obstruction {
  readonly prefix: Prefix;
  readonly routeCount: number;
  readonly by: readonly Other[];
}

export interface Summary {
  /** In address order. */
  readonly routes: readonly Route[];
  /** For each route, the smallest block that joins it to another. */
  readonly obstructions: readonly Obstruction[];
  readonly notes: readonly string[];
}

/** The pool or network that has this name, id or block, or else the networks of this routing domain. */
export function destinationsNamed(plan: Plan, name: string): Result<Destination[]> {
  const container = containerNamed(plan, name);
  if (container.ok) {
    const { value } = container;
    return ok([
      "pool" in value ? { within: value.pool.prefix } : { network: value.network.key, within: value.within },
    ]);
  }
  const members = plan.networks.filter(({ domains }) => domains.map(domainKeyOf).includes(domainKeyOf(name)));
  return container.error.code === "no-such-container" && members.length > 0
    ? ok(members.map(({ key }) => ({ network: key })))
    : container;
}

/** The routed ranges of the destinations, in address order. */
export function rangesOf(plan: Plan, destinations: readonly Destination[]): Claim[] {
  const byNetwork = groupBy(destinations, ({ network }) => network);
  return claimsOf(plan).flatMap((claim) => {
    const own = byNetwork.get(claim.network.key) ?? [];
    const all = claim.network.isIsolated ? own : [...own, ...(byNetwork.get(undefined) ?? [])];
    if (all.some(({ within }) => !within || contains(within, claim.prefix))) return claim;
    // A group of subnets is a part of its network's range.
    const parts = own.flatMap(({ within }) => (within && contains(claim.prefix, within) ? within : []));
    return outermost(parts).map((prefix) => ({ ...claim, prefix }));
  });
}

/** Reserved space, and the routed space of every network but these. */
function othersIn(plan: Plan, chosen: ReadonlySet<Key>): (Other & { readonly routing: Routing })[] {
  const reserved = (routing: Routing) => (thing: Parameters<typeof labelOf>[0]) => ({
    prefix: thing.prefix,
    label: `the reserved space ${labelOf(thing)}`,
    routing,
  });
  // Elsewhere, a network's reserved space lies in its ranges.
  const rangeless = plan.networks.filter(
    ({ key, provider }) => !chosen.has(key) && PROVIDERS[provider].ignoresRanges,
  );
  return [
    ...plan.pools.filter(({ kind }) => kind === "reserved").map(reserved(NO_DOMAIN)),
    ...rangeless.flatMap((network) =>
      network.parts
        .filter(({ kind, prefix }) => kind === "reserved" && isRouted(network, prefix))
        .map(reserved(network)),
    ),
    ...claimsOf(plan)
      .filter(({ network }) => !chosen.has(network.key))
      .map((claim) => ({ prefix: claim.prefix, label: claimLabel(plan, claim), routing: claim.network })),
  ].sort(byPrefix);
}

function refuseClashes(
  plan: Plan,
  ranges: readonly Claim[],
  obstacles: ReturnType<typeof othersIn>,
): Failure | undefined {
  const refuse = (claim: Claim, other: string, fix = "Move one of them, or set their routing domains.") =>
    fail("clash", `${claimLabel(plan, claim)} overlaps ${other}, so no route can tell them apart. ${fix}`);
  const taken = setOf(obstacles.map(({ prefix }) => prefix));
  const blocked = ranges.find(({ prefix }) => membershipOf(taken, prefix) !== "outside");
  const obstacle = blocked && obstacles.find(({ prefix }) => overlaps(prefix, blocked.prefix));
  if (obstacle) {
    const fix = `The other chosen networks could reach the second, so leave ${excerpt(networkLabel(plan, blocked.index))} out.`;
    return refuse(blocked, obstacle.label, reachOf([blocked.network])(obstacle.routing) ? undefined : fix);
  }

  const byNetwork = groupBy(ranges, ({ index }) => index);
  const [clash] = clashesOf({
    networks: plan.networks.map((network, index) => ({
      ...network,
      provider: "none",
      ranges: byNetwork.get(index)?.map(({ prefix }) => prefix) ?? [],
    })),
  });
  if (!clash) return undefined;
  const first = itemAt(clash.claims, 0);
  const reaches = reachOf([first.network]);
  const rivals = clash.claims.filter((claim) => claim !== first && reaches(claim.network));
  return refuse(itemAt(rivals, 0), claimLabel(plan, first));
}

/** What the user may expect to be among the routes and is not, or the reverse. */
function notesOn(plan: Plan, destinations: readonly Destination[], ranges: readonly Claim[]): string[] {
  const chosen = new Set(ranges.map(({ network }) => network.key));
  const pools = destinations.flatMap(({ network, within }) => (network === undefined && within) || []);
  const named = new Set(destinations.map(({ network }) => network));
  const isInPool = (prefix: Prefix) => pools.some((pool) => contains(pool, prefix));
  const notes = {
    "Isolated, so nothing can use a route to it": [] as string[],
    "Skipped as isolated": [] as string[],
    "Skipped as not routed": [] as string[],
    "Skipped as outside the pool": [] as string[],
  };
  for (const [index, network] of plan.networks.entries()) {
    const name = excerpt(networkLabel(plan, index));
    const isNamed = named.has(network.key);
    if (!isNamed && !network.ranges.some(isInPool)) continue;
    if (network.isIsolated)
      notes[isNamed ? "Isolated, so nothing can use a route to it" : "Skipped as isolated"].push(name);
    for (const range of isNamed || !network.isIsolated ? network.ranges : []) {
      const label = `${formatPrefix(range)} of ${name}`;
      if (!isRouted(network, range)) notes["Skipped as not routed"].push(label);
      else if (!isNamed && chosen.has(network.key) && !isInPool(range))
        notes["Skipped as outside the pool"].push(label);
    }
  }
  return Object.entries(notes).flatMap(([why, what]) => (what.length > 0 ? `${why}: ${listOf(what)}.` : []));
}

/**
 * The fewest blocks that hold the destinations' routed ranges, and nothing else that they could be connected to. Each is
 * as small as its ranges allow, and stays in their outermost pool or private block. Other ranges are merged exactly.
 */
export function summaryRoutes(plan: Plan, destinations: readonly Destination[]): Result<Summary> {
  const ranges = rangesOf(plan, destinations).sort(byPrefix);
  const reaches = reachOf(ranges.map(({ network }) => network));
  const others = othersIn(plan, new Set(ranges.map(({ network }) => network.key)));
  const obstacles = others.filter(({ routing }) => reaches(routing));
  const refusal = refuseClashes(plan, ranges, obstacles);
  if (refusal) return refusal;

  const pools = outermost(plan.pools.filter(({ kind }) => kind === "pool").map(({ prefix }) => prefix));
  const poolAt = overlapFinder(pools.map((prefix) => ({ prefix })));
  const boundOf = (range: Prefix) =>
    [poolAt(range)?.prefix ?? [], PRIVATE_RANGES].flat().find((bound) => contains(bound, range));
  const byBound = groupBy(outermost(ranges.map(({ prefix }) => prefix)), boundOf);

  const prefixes: Prefix[] = [];
  const obstructions: Obstruction[] = [];
  for (const [bound, own] of byBound) {
    if (!bound) {
      prefixes.push(...setToPrefixes(setOf(own)));
      continue;
    }
    // A pool in a private block has routes of its own.
    const inner = [...byBound.keys()].flatMap((other) =>
      other && other !== bound && contains(bound, other) ? other : [],
    );
    const routes = summariesOf(own, [...inner, ...itemsIn(obstacles, bound).map(({ prefix }) => prefix)]);
    prefixes.push(...routes);
    obstructions.push(...obstructionsAmong(routes, obstacles));
  }

  const used = setOf([
    ...plan.networks.flatMap((network) => network.ranges),
    ...[...others, ...ranges].map(({ prefix }) => prefix),
  ]);
  const unconnected = others.filter(({ routing }) => !reaches(routing));
  const routes = prefixes.map((prefix): Route => ({
    prefix,
    holds: itemsIn(ranges, prefix),
    free: partsOutside(used, prefix).flatMap(rangeToPrefixes),
    unconnected: unconnected.filter((other) => overlaps(other.prefix, prefix)),
  }));
  return ok({
    routes: routes.sort(byPrefix),
    obstructions: obstructions.sort(byPrefix),
    notes: notesOn(plan, destinations, ranges),
  });
}

/** Ranges can share a route just when the smallest block around them is clear. They are in address order. */
function summariesOf(ranges: readonly Prefix[], obstacles: readonly Prefix[]): Prefix[] {
  const taken = setOf(obstacles);
  const routes: Prefix[] = [];
  for (const range of ranges) {
    const last = routes.at(-1);
    const both = last && commonPrefix(last, range);
    if (both && membershipOf(taken, both) === "outside") routes[routes.length - 1] = both;
    else routes.push(range);
  }
  return routes;
}

function obstructionsAmong(routes: readonly Prefix[], obstacles: readonly Other[]): Obstruction[] {
  const items = routes.map((prefix) => ({ prefix }));
  const joins = routes.slice(1).map((route, index) => commonPrefix(itemAt(routes, index), route));
  const isNearest = (join: Prefix, index: number) =>
    [joins[index - 1], joins[index + 1]].some((other) => !other || other.length < join.length);
  return joins
    .filter(isNearest)
    .map((prefix) => ({ prefix, routeCount: itemsIn(items, prefix).length, by: itemsIn(obstacles, prefix) }))
    .filter(({ by }) => by.length > 0);
}
