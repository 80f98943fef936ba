import { bitLength, lowOnes, maxValue, widthOf, type Address, type Cidr, type Version } from "./address.ts";

export function wildcardOf(version: Version, length: number): Address {
  return { version, value: lowOnes(widthOf(version) - length) };
}

export function netmaskOf(version: Version, length: number): Address {
  return { version, value: maxValue(version) ^ wildcardOf(version, length).value };
}

/** Undefined unless the bits are zeros followed by ones. */
export function lengthOfWildcard({ version, value }: Address): number | undefined {
  return (value & (value + 1n)) === 0n ? widthOf(version) - bitLength(value) : undefined;
}

/** Undefined unless the bits are ones followed by zeros. */
export function lengthOfNetmask({ version, value }: Address): number | undefined {
  return lengthOfWildcard({ version, value: value ^ maxValue(version) });
}

/** The address with its host bits cleared. */
export function maskAddress({ version, value }: Address, length: number): Address {
  return { version, value: value & netmaskOf(version, length).value };
}

/** A mask's ones are all together, so to flip one of its bits moves their end to that bit. */
export function lengthAfterFlip({ version, value, length }: Cidr): number {
  const flipped = widthOf(version) - bitLength(value ^ netmaskOf(version, length).value);
  return flipped + Number(flipped >= length);
}
