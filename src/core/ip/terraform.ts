import { andThen, fail, ok, type Result } from "../result.ts";
import { plural } from "../wording.ts";
import type { Address } from "./address.ts";
import { formatPrefix } from "./format-address.ts";
import { hostBitsOf, prefixAt, sizeOfLength, type Prefix } from "./prefix.ts";
import { sizeOf } from "./range.ts";

// The arithmetic of Terraform's and OpenTofu's network functions, with their limits.

const MOST_NEW_BITS = 32n;

function lengthWith(parent: Prefix, newBits: bigint): Result<number> {
  return newBits >= 0n && newBits <= hostBitsOf(parent)
    ? ok(parent.length + Number(newBits))
    : fail(
        "bad-new-bits",
        `A /${parent.length} can be extended by 0 to ${hostBitsOf(parent)} bits, not ${newBits}.`,
      );
}

export function cidrSubnet(parent: Prefix, newBits: bigint, number: bigint): Result<Prefix> {
  return andThen(lengthWith(parent, newBits), (length) =>
    number >= 0n && number < 1n << newBits
      ? ok(prefixAt(parent.version, parent.first + number * sizeOfLength(parent.version, length), length))
      : fail(
          "bad-subnet-number",
          `With ${plural(newBits, "new bit")}, subnets are numbered 0 to ${(1n << newBits) - 1n}, not ${number}.`,
        ),
  );
}

/** Each block starts at the first aligned place after the one before, so there may be gaps. */
export function cidrSubnets(parent: Prefix, newBits: readonly bigint[]): Result<Prefix[]> {
  const blocks: Prefix[] = [];
  let next = parent.first;
  for (const bits of newBits) {
    if (bits < 1n || bits > MOST_NEW_BITS)
      return fail("bad-new-bits", `cidrsubnets extends a prefix by 1 to ${MOST_NEW_BITS} bits, not ${bits}.`);
    const length = lengthWith(parent, bits);
    if (!length.ok) return length;
    const size = sizeOfLength(parent.version, length.value);
    const first = ((next + size - 1n) / size) * size;
    next = first + size;
    if (next - 1n > parent.last)
      return fail(
        "no-room",
        `${formatPrefix(parent)} has no room left for block ${blocks.length + 1}, a /${length.value}.`,
      );
    blocks.push(prefixAt(parent.version, first, length.value));
  }
  return ok(blocks);
}

/** A negative number counts back from the end: −1 is the last address. */
export function cidrHost(parent: Prefix, number: bigint): Result<Address> {
  const value = number < 0n ? parent.last + 1n + number : parent.first + number;
  return value >= parent.first && value <= parent.last
    ? ok({ version: parent.version, value })
    : fail(
        "bad-host-number",
        `${formatPrefix(parent)} has no host ${number}: they are numbered 0 to ${sizeOf(parent) - 1n}.`,
      );
}

/** The call that gives a block of a parent. */
export function cidrSubnetCall(parent: Prefix, block: Prefix): string {
  return `cidrsubnet("${formatPrefix(parent)}", ${block.length - parent.length}, ${(block.first - parent.first) / sizeOf(block)})`;
}
