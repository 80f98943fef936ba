import type { Address } from "./address.ts";

/** In `::ffff:0:0/96` (RFC 4291). */
export function isMapped({ version, value }: Address): boolean {
  return version === 6 && value >> 32n === 0xffffn;
}

/** In the deprecated `::/96` (RFC 4291), apart from `::` and `::1`. */
export function isCompatible({ version, value }: Address): boolean {
  return version === 6 && value >> 32n === 0n && value > 1n;
}
