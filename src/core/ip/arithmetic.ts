import { fromInteger, maxValue, widthOf, type Address } from "./address.ts";
import { fail, ok, type Result } from "../result.ts";

function combine(a: Address, b: Address, value: bigint): Result<Address> {
  if (a.version !== b.version) return fail("mixed-families", "One address is IPv4 and the other is IPv6.");
  return ok({ version: a.version, value });
}

export function and(a: Address, b: Address): Result<Address> {
  return combine(a, b, a.value & b.value);
}

export function or(a: Address, b: Address): Result<Address> {
  return combine(a, b, a.value | b.value);
}

export function xor(a: Address, b: Address): Result<Address> {
  return combine(a, b, a.value ^ b.value);
}

export function not({ version, value }: Address): Address {
  return { version, value: value ^ maxValue(version) };
}

/** Bits shifted past the end are dropped. */
export function shiftLeft({ version, value }: Address, bits: number): Address {
  return { version, value: (value << BigInt(Math.min(bits, widthOf(version)))) & maxValue(version) };
}

/** Bits shifted past the end are dropped. */
export function shiftRight(address: Address, bits: number): Address {
  return shiftLeft(address, -Math.min(bits, widthOf(address.version)));
}

/** Fails past either end of the address space. */
export function plus({ version, value }: Address, count: bigint): Result<Address> {
  return fromInteger(value + count, version);
}

/** Fails past either end of the address space. */
export function minus(address: Address, count: bigint): Result<Address> {
  return plus(address, -count);
}

export function nextAddress(address: Address): Result<Address> {
  return plus(address, 1n);
}

export function previousAddress(address: Address): Result<Address> {
  return plus(address, -1n);
}
