import type { Prefix } from "../../ip/prefix.ts";
import { contains } from "../../ip/range.ts";
import { networkLabel, type Key, type Network, type Plan } from "../plan.ts";

/** What a network is connected to. */
export type Routing = Pick<Network, "domains" | "isIsolated">;

/** Nobody has said, so it could be connected to anything that is not isolated. */
export const NO_DOMAIN: Routing = { domains: [], isIsolated: false };

export const ISOLATED = "isolated";

/** `Prod` and `prod` are one domain: to tell them apart would hide an overlap. */
export const domainKeyOf = (name: string): string => name.toLowerCase();

/** Each name once, as it is first written. */
export function distinctDomains(names: readonly string[]): string[] {
  const seen = new Map<string, string>();
  for (const name of names) if (!seen.has(domainKeyOf(name))) seen.set(domainKeyOf(name), name);
  return [...seen.values()];
}

/** Reads names separated by commas. Beside a domain, `isolated` is not true, and does not count. */
export function parseRouting(text: string): Routing {
  const names = distinctDomains(text.split(",").map((name) => name.trim())).filter(Boolean);
  const domains = names.filter((name) => domainKeyOf(name) !== ISOLATED);
  return { domains, isIsolated: names.length > 0 && domains.length === 0 };
}

export function formatRouting({ domains, isIsolated }: Routing, separator = ", "): string {
  return isIsolated ? ISOLATED : domains.join(separator);
}

export const hasNoDomain = ({ domains, isIsolated }: Routing): boolean => domains.length === 0 && !isIsolated;

/** Tests whether something could be connected to any of these networks. */
export function reachOf(networks: readonly Routing[]): (other: Routing) => boolean {
  const keys = new Set(networks.flatMap(({ domains }) => domains.map(domainKeyOf)));
  const isOpen = networks.some(hasNoDomain);
  return (other) =>
    !other.isIsolated &&
    (isOpen ||
      (hasNoDomain(other) ? keys.size > 0 : other.domains.some((name) => keys.has(domainKeyOf(name)))));
}

/** For each of some networks, a new domain that is named after it. */
export function separateDomains(plan: Plan, keys: ReadonlySet<Key>): Map<Key, string> {
  const taken = new Set([ISOLATED, ...plan.networks.flatMap(({ domains }) => domains.map(domainKeyOf))]);
  const counts = new Map<string, number>();
  const names = new Map<Key, string>();
  for (const [index, { key }] of plan.networks.entries()) {
    if (!keys.has(key)) continue;
    const stem =
      networkLabel(plan, index)
        .replace(/[\s,]+/g, " ")
        .trim() || "network";
    let name = stem;
    let count = counts.get(stem) ?? 1;
    while (taken.has(domainKeyOf(name))) name = `${stem}-${++count}`;
    counts.set(stem, count);
    taken.add(domainKeyOf(name));
    names.set(key, name);
  }
  return names;
}

export function isRouted({ unroutedRanges }: Pick<Network, "unroutedRanges">, prefix: Prefix): boolean {
  return !unroutedRanges.some((range) => contains(range, prefix));
}

export function withRouted(network: Network, range: Prefix, routed: boolean): Network {
  const others = network.unroutedRanges.filter((other) => !contains(range, other));
  return { ...network, unroutedRanges: routed ? others : [...others, range] };
}
