import { bitsToCount, widthOf, type Address, type Version } from "../ip/address.ts";
import { hostBitsOf, prefixAt, type Prefix } from "../ip/prefix.ts";
import { sizeOf, type AddressRange } from "../ip/range.ts";
import { addressesOf, sequence, type Sequence } from "../ip/sequence.ts";
import { fail, ok, type Result } from "../result.ts";
import { formatCount } from "../wording.ts";
import type { ProviderRules, Reservation } from "./rules.ts";
import { sizeFault } from "./sizes.ts";
import { STANDARD } from "./standard.ts";

export interface ReservedRange extends AddressRange {
  readonly purpose: string;
}

function reservationsOf(
  prefix: Prefix,
  rules: ProviderRules,
): Record<"head" | "tail", readonly Reservation[]> {
  const pointToPoint = rules.hasPointToPoint && hostBitsOf(prefix) <= 1;
  return pointToPoint ? { head: [], tail: [] } : rules[prefix.version];
}

function totalOf(reservations: readonly Reservation[]): bigint {
  return reservations.reduce((sum, { size = 1n }) => sum + size, 0n);
}

/** Both ends are usable in a /31 (RFC 3021) and a /127 (RFC 6164). Undefined when reservations take everything. */
export function usableRange(prefix: Prefix, rules: ProviderRules = STANDARD): AddressRange | undefined {
  const { head, tail } = reservationsOf(prefix, rules);
  const first = prefix.first + totalOf(head);
  const last = prefix.last - totalOf(tail);
  return first <= last ? { version: prefix.version, first, last } : undefined;
}

export function usableCount(prefix: Prefix, rules: ProviderRules = STANDARD): bigint {
  const range = usableRange(prefix, rules);
  return range ? sizeOf(range) : 0n;
}

export function hostsOf(prefix: Prefix, rules: ProviderRules = STANDARD): Sequence<Address> {
  const range = usableRange(prefix, rules);
  return range ? addressesOf(range) : sequence(0n, () => ({ version: prefix.version, value: prefix.first }));
}

/** The addresses no host can have, in order and cut to the block. */
export function reservedRanges(prefix: Prefix, rules: ProviderRules = STANDARD): ReservedRange[] {
  const { head, tail } = reservationsOf(prefix, rules);
  const ranges: ReservedRange[] = [];
  const take = (reservations: readonly Reservation[], start: bigint) => {
    for (const { purpose, size = 1n } of reservations) {
      const floor = (ranges.at(-1)?.last ?? prefix.first - 1n) + 1n;
      const first = start > floor ? start : floor;
      start += size;
      const last = start - 1n < prefix.last ? start - 1n : prefix.last;
      if (first <= last) ranges.push({ version: prefix.version, first, last, purpose });
    }
  };
  take(head, prefix.first);
  take(tail, prefix.last - totalOf(tail) + 1n);
  return ranges;
}

/** The address after the network's, where every provider puts the router and most people do. */
export function gatewayOf(prefix: Prefix): Address | undefined {
  return hostBitsOf(prefix) >= 2 ? { version: prefix.version, value: prefix.first + 1n } : undefined;
}

/** The longest prefix with at least `count` addresses. */
export function lengthForAddresses(version: Version, count: bigint): Result<number> {
  if (count < 1n) return fail("count-too-small", "The number of addresses must be at least 1.");
  const length = widthOf(version) - bitsToCount(count);
  return length >= 0
    ? ok(length)
    : fail("count-too-large", `IPv${version} has fewer than ${formatCount(count)} addresses.`);
}

export interface HostRules {
  readonly rules?: ProviderRules;
  /** Allow /31 and /32 (/127 and /128) under standard rules. */
  readonly pointToPoint?: boolean;
}

/** The longest prefix that has `hosts` usable addresses and is not too small for the provider. */
export function lengthForHosts(version: Version, hosts: bigint, options: HostRules = {}): Result<number> {
  const { rules = STANDARD, pointToPoint = false } = options;
  if (hosts < 1n) return fail("count-too-small", "The number of hosts must be at least 1.");
  const rule = rules[version].subnet;
  for (let length = rule?.longest ?? widthOf(version) - (pointToPoint ? 0 : 2); length >= 0; length--) {
    const offStep = rule && length > rule.shortest && sizeFault({ version, length }, rules);
    if (!offStep && usableCount(prefixAt(version, 0n, length), rules) >= hosts) return ok(length);
  }
  return fail("count-too-large", `No IPv${version} block holds ${formatCount(hosts)} hosts.`);
}
