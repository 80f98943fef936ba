import { bitLength, lowOnes, maxValue, widthOf, type Address, type Cidr, type Version } from "./address.ts";
import { sizeOf, type AddressRange } from "./range.ts";
import { fail, ok, type Result } from "../result.ts";

/** A CIDR block: the range whose addresses share their first `length` bits. */
export interface Prefix extends AddressRange {
  readonly length: number;
}

/** The block of that length which holds `value`. Throws on a length outside the family's. */
export function prefixAt(version: Version, value: bigint, length: number): Prefix {
  if (!isLength(version, length)) throw new RangeError(`/${length} is not an IPv${version} prefix length.`);
  const hostMask = lowOnes(widthOf(version) - length);
  const last = value | hostMask;
  return { version, first: last ^ hostMask, last, length };
}

function isLength(version: Version, length: number): boolean {
  return Number.isInteger(length) && length >= 0 && length <= widthOf(version);
}

export function checkLength(version: Version, length: number): Result<number> {
  return isLength(version, length)
    ? ok(length)
    : fail(
        "length-out-of-range",
        `/${length} is not an IPv${version} prefix length: it runs from 0 to ${widthOf(version)}.`,
      );
}

export function withLength(address: Address, length: number): Result<Cidr> {
  const checked = checkLength(address.version, length);
  return checked.ok ? ok({ ...address, length }) : checked;
}

export function networkOf({ version, value, length }: Cidr): Prefix {
  return prefixAt(version, value, length);
}

export function cidrOf({ version, first, length }: Prefix): Cidr {
  return { version, value: first, length };
}

export function isNetworkAddress(cidr: Cidr): boolean {
  return networkOf(cidr).first === cidr.value;
}

export function wholeSpace(version: Version): Prefix {
  return prefixAt(version, 0n, 0);
}

export function hostBitsOf({ version, length }: Pick<Prefix, "version" | "length">): number {
  return widthOf(version) - length;
}

export function sizeOfLength(version: Version, length: number): bigint {
  return 1n << BigInt(widthOf(version) - length);
}

/** IPv6 has no broadcast address, nor has a /31 (RFC 3021) or a /32. */
export function broadcastOf({ version, last, length }: Prefix): Address | undefined {
  return version === 4 && length <= 30 ? { version, value: last } : undefined;
}

/** The enclosing block of a given length, by default one bit shorter. */
export function supernet(prefix: Prefix, length = prefix.length - 1): Result<Prefix> {
  if (!isLength(prefix.version, length) || length > prefix.length) {
    return fail("no-supernet", `A /${prefix.length} has no supernet of length ${length}.`);
  }
  return ok(prefixAt(prefix.version, prefix.first, length));
}

export function nextPrefix({ version, last, length }: Prefix): Prefix | undefined {
  return last === maxValue(version) ? undefined : prefixAt(version, last + 1n, length);
}

export function previousPrefix({ version, first, length }: Prefix): Prefix | undefined {
  return first === 0n ? undefined : prefixAt(version, first - 1n, length);
}

/** The smallest block that holds the whole range. */
export function coveringPrefix({ version, first, last }: AddressRange): Prefix {
  return prefixAt(version, first, widthOf(version) - bitLength(first ^ last));
}

/** The smallest block that holds two ranges of one family. */
export function commonPrefix(a: AddressRange, b: AddressRange): Prefix {
  const first = a.first < b.first ? a.first : b.first;
  return coveringPrefix({ version: a.version, first, last: a.last > b.last ? a.last : b.last });
}

function isPrefix(range: AddressRange): range is Prefix {
  return "length" in range;
}

/** The fewest blocks that hold exactly the range, in address order. */
export function rangeToPrefixes(range: AddressRange): Prefix[] {
  if (isPrefix(range)) return [range];
  const { version } = range;
  const prefixes: Prefix[] = [];
  for (let first = range.first; first <= range.last;) {
    const fitting = bitLength(range.last - first + 1n) - 1;
    const misaligned = first & lowOnes(fitting);
    const hostBits = misaligned === 0n ? fitting : bitLength(misaligned & -misaligned) - 1;
    const last = first | lowOnes(hostBits);
    prefixes.push({ version, first, last, length: widthOf(version) - hostBits });
    first = last + 1n;
  }
  return prefixes;
}

/** `part` as a fraction of `whole`, from 0 to 1. */
export function shareOf(part: bigint, whole: AddressRange): number {
  return Number(part) / Number(sizeOf(whole));
}
