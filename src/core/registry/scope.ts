import type { Address } from "../ip/address.ts";
import { isMapped } from "../ip/embedded-ipv4.ts";
import { longestMatch } from "../ip/nest.ts";
import { knownPrefix } from "../ip/parse-prefix.ts";
import type { Prefix } from "../ip/prefix.ts";
import { containsAddress, type AddressRange } from "../ip/range.ts";
import { SPECIAL_RANGES, type Scope, type SpecialRange } from "./special-ranges.ts";

export const MULTICAST: readonly Prefix[] = [knownPrefix("224.0.0.0/4"), knownPrefix("ff00::/8")];

/** The only part of IPv6 that IANA hands out for the internet (RFC 4291). */
export const GLOBAL_UNICAST = knownPrefix("2000::/3");

/** The most specific registry entry that holds the address. */
export function specialRangeOf(address: Address): SpecialRange | undefined {
  return longestMatch(SPECIAL_RANGES, address);
}

/** An IPv4-mapped address has the scope of the IPv4 address inside it. */
export function scopeOf(address: Address): Scope {
  if (isMapped(address)) return scopeOf({ version: 4, value: BigInt.asUintN(32, address.value) });
  if (MULTICAST.some((block) => containsAddress(block, address))) return "multicast";
  const ordinary = address.version === 4 || containsAddress(GLOBAL_UNICAST, address);
  return specialRangeOf(address)?.scope ?? (ordinary ? "public" : "reserved");
}

/** Every address at which the scope can differ from the one before. */
const EDGES: readonly Address[] = [
  ...SPECIAL_RANGES.map(({ prefix }) => prefix),
  ...MULTICAST,
  GLOBAL_UNICAST,
]
  .flatMap(({ version, first, last }) => [first, last + 1n].map((value): Address => ({ version, value })))
  .flatMap((edge): Address[] =>
    edge.version === 4 ? [edge, { version: 6, value: (0xffffn << 32n) + edge.value }] : [edge],
  );

/** The distinct scopes of the addresses in a range. More than one makes it mixed. */
export function scopesIn(range: AddressRange): Scope[] {
  const edges = EDGES.filter((edge) => containsAddress(range, edge));
  return [...new Set([{ version: range.version, value: range.first }, ...edges].map(scopeOf))];
}
