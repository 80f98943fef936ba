import fc from "fast-check";
import type { Address, Cidr } from "../../src/core/ip/address.ts";
import { formatPrefix } from "../../src/core/ip/format-address.ts";
import { setOf, setToPrefixes, type IpSet } from "../../src/core/sets/ip-set.ts";
import { parseAddress } from "../../src/core/ip/parse-address.ts";
import { knownPrefix, parseCidr } from "../../src/core/ip/parse-prefix.ts";
import type { Prefix } from "../../src/core/ip/prefix.ts";
import { unwrap, type Problem, type Result } from "../../src/core/result.ts";

export const address = (text: string): Address => unwrap(parseAddress(text));
export const cidr = (text: string): Cidr => unwrap(parseCidr(text));
export const prefix = knownPrefix;
export const set = (...texts: string[]): IpSet => setOf(texts.map(knownPrefix));
export const texts = (prefixes: Iterable<Prefix>): string[] => Array.from(prefixes, formatPrefix);
export const blocksOf = (addresses: IpSet): string[] => texts(setToPrefixes(addresses));

export function problemOf(result: Result<unknown>): Problem {
  if (result.ok) throw new Error("Expected a failure.");
  return result.error;
}

/** Groups are often zero, so that every way of shortening comes up. */
const group = fc.oneof(fc.constant(0), fc.constant(0xffff), fc.nat(0xffff));

export const anyAddress: fc.Arbitrary<Address> = fc
  .tuple(fc.constantFrom(4 as const, 6 as const), fc.array(group, { minLength: 8, maxLength: 8 }))
  .map(([version, groups]) => ({
    version,
    value: groups.slice(0, version === 4 ? 2 : 8).reduce((sum, part) => sum * 65536n + BigInt(part), 0n),
  }));

export const anyCidr: fc.Arbitrary<Cidr> = anyAddress.chain((base) =>
  fc.nat(base.version === 4 ? 32 : 128).map((length) => ({ ...base, length })),
);
