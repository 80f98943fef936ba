import { formatPrefix } from "../../core/ip/format-address.ts";
import { rangeToPrefixes, type Prefix } from "../../core/ip/prefix.ts";
import type { AddressRange } from "../../core/ip/range.ts";

// The fast path for writing a long list: straight to bytes, with no string made for each block.

const NEWLINE = 10;
const DOT = 46;
const SLASH = 47;
const ZERO = 48;
const COLON = 58;
const LONGEST_RANGE = 256 * "ffff:".length * 9;
const HEX_DIGITS = new TextEncoder().encode("0123456789abcdef");
const half = new DataView(new ArrayBuffer(8));
const buffer = new Uint8Array(1 << 16);
const decoder = new TextDecoder();

function putNumber(at: number, number: number, after: number): number {
  if (number >= 100) buffer[at++] = ZERO + ((number / 100) | 0);
  if (number >= 10) buffer[at++] = ZERO + (((number / 10) | 0) % 10);
  buffer[at++] = ZERO + (number % 10);
  buffer[at] = after;
  return at + 1;
}

function putIpv4Range(start: number, from: number, last: number): number {
  let at = start;
  for (let first = from; first <= last;) {
    const aligned = first === 0 ? 0 : Math.clz32(first & -first) + 1;
    const fitting = last - first === 0xffffffff ? 0 : Math.clz32(last - first + 1) + 1;
    const length = Math.max(aligned, fitting);
    at = putNumber(at, first >>> 24, DOT);
    at = putNumber(at, (first >>> 16) & 255, DOT);
    at = putNumber(at, (first >>> 8) & 255, DOT);
    at = putNumber(at, first & 255, SLASH);
    at = putNumber(at, length, NEWLINE);
    first += length === 32 ? 1 : (-1 >>> length) + 1;
  }
  return at;
}

/** Nearly every IPv6 block is a /64 or shorter, and then its longest run of zeros is the one at its end. */
function putIpv6Block(start: number, block: Prefix): number {
  if (block.length > 64)
    return start + new TextEncoder().encodeInto(`${formatPrefix(block)}\n`, buffer.subarray(start)).written;
  half.setBigUint64(0, block.first >> 64n);
  let groups = 4;
  while (groups > 0 && half.getUint16(groups * 2 - 2) === 0) groups--;
  let at = start;
  for (let index = 0; index < groups; index++) {
    const group = half.getUint16(index * 2);
    for (let shift = 12; shift >= 0; shift -= 4) {
      if (group >> shift !== 0 || shift === 0) buffer[at++] = HEX_DIGITS[(group >> shift) & 15] as number;
    }
    buffer[at++] = COLON;
  }
  if (groups === 0) buffer[at++] = COLON;
  buffer[at++] = COLON;
  buffer[at++] = SLASH;
  return putNumber(at, block.length, NEWLINE);
}

/** Each range as its fewest blocks, one a line. */
export function writeBlocks(ranges: readonly AddressRange[]): string {
  let text = "";
  let at = 0;
  for (const range of ranges) {
    if (range.version === 4) at = putIpv4Range(at, Number(range.first), Number(range.last));
    else for (const block of rangeToPrefixes(range)) at = putIpv6Block(at, block);
    if (at < buffer.length - LONGEST_RANGE) continue;
    text += decoder.decode(buffer.subarray(0, at));
    at = 0;
  }
  return text + decoder.decode(buffer.subarray(0, at));
}
