import type { Address, Cidr } from "./address.ts";
import { isCompatible, isMapped } from "./embedded-ipv4.ts";
import { fail, ok, type Result } from "../result.ts";

function lengthOf(address: Address | Cidr, otherwise: number): number {
  return "length" in address ? address.length : otherwise;
}

function embed(address: Address | Cidr, high: bigint): Result<Cidr> {
  if (address.version === 6) return fail("not-ipv4", "Only an IPv4 address can be embedded in IPv6.");
  return ok({ version: 6, value: (high << 32n) | address.value, length: lengthOf(address, 32) + 96 });
}

export function toMapped(address: Address | Cidr): Result<Cidr> {
  return embed(address, 0xffffn);
}

export function toCompatible(address: Address | Cidr): Result<Cidr> {
  return embed(address, 0n);
}

/** The IPv4 address and length inside a mapped or compatible one. */
export function toIpv4(address: Address | Cidr): Result<Cidr> {
  if (!isMapped(address) && !isCompatible(address)) {
    return fail("not-embedded", "This is neither an IPv4-mapped nor an IPv4-compatible address.");
  }
  const length = lengthOf(address, 128);
  if (length < 96) return fail("not-embedded", `A /${length} is wider than the embedded IPv4 space, a /96.`);
  return ok({ version: 4, value: BigInt.asUintN(32, address.value), length: length - 96 });
}
