import { lowOnes } from "../../core/address.ts";
import type { RangeList } from "../../core/range-list.ts";

// The fast path for lists: plain blocks, read from character codes with no strings made. Whatever it declines, from
// leading zeros to host bits, goes to the full reader, so it only has to be right about what it accepts.

const [DOT, SLASH, ZERO, COLON] = [46, 47, 48, 58];

/** The length after a slash at `at`, the full width if the text ends there, or −1. */
function lengthAt(text: string, at: number, end: number, width: number): number {
  if (at === end) return width;
  if (text.charCodeAt(at) !== SLASH || at + 1 === end || (text.charCodeAt(at + 1) === ZERO && at + 2 !== end))
    return -1;
  let length = 0;
  for (let index = at + 1; index < end; index++) {
    const digit = text.charCodeAt(index) - ZERO;
    if (digit < 0 || digit > 9 || (length = length * 10 + digit) > width) return -1;
  }
  return length;
}

function scanIpv4(text: string, start: number, end: number, list: RangeList, origin: number): boolean {
  let value = 0;
  let at = start;
  for (let field = 0; field < 4; field++) {
    if (field > 0 && (at === end || text.charCodeAt(at++) !== DOT)) return false;
    const from = at;
    let octet = 0;
    for (; at < end; at++) {
      const digit = text.charCodeAt(at) - ZERO;
      if (digit < 0 || digit > 9) break;
      if (at > from && octet === 0) return false;
      octet = octet * 10 + digit;
      if (octet > 255) return false;
    }
    if (at === from) return false;
    value = (value << 8) | octet;
  }
  const length = lengthAt(text, at, end, 32);
  const hostMask = length === 32 ? 0 : -1 >>> length;
  if (length < 0 || (value & hostMask) !== 0) return false;
  list.addIpv4(value >>> 0, (value | hostMask) >>> 0, origin);
  return true;
}

const groups = new Uint16Array(8);
const bytes = new DataView(new ArrayBuffer(16));

function hexDigit(code: number): number {
  if (code >= ZERO && code <= 57) return code - ZERO;
  const letter = code | 32;
  return letter >= 97 && letter <= 102 ? letter - 87 : -1;
}

function scanIpv6(text: string, start: number, end: number, list: RangeList, origin: number): boolean {
  let [at, count, gap] = [start, 0, -1];
  while (count < 8) {
    const from = at;
    let group = 0;
    for (let digit; at < end && (digit = hexDigit(text.charCodeAt(at))) >= 0; at++)
      group = (group << 4) | digit;
    if (at === from && gap === count) break;
    if (at === from || at - from > 4) return false;
    groups[count++] = group;
    if (count === 8 || at === end || text.charCodeAt(at) !== COLON) break;
    if (++at < end && gap < 0 && text.charCodeAt(at) === COLON) {
      gap = count;
      at++;
    }
  }
  const length = lengthAt(text, at, end, 128);
  if (length < 0 || gap < 0 !== (count === 8)) return false;
  for (let index = 0; index < 8; index++) {
    const source = gap < 0 || index < gap ? index : index - 8 + count;
    bytes.setUint16(index * 2, gap >= 0 && index >= gap && source < gap ? 0 : (groups[source] ?? 0));
  }
  const first = (bytes.getBigUint64(0) << 64n) | bytes.getBigUint64(8);
  const hostMask = lowOnes(128 - length);
  if ((first & hostMask) !== 0n) return false;
  const block = { version: 6, first, last: first | hostMask, length } as const;
  list.add(block, origin);
  return true;
}

/** Adds the text from `start` to `end` to the list if it is exactly one plain block or address. */
export function scanBlock(
  text: string,
  start: number,
  end: number,
  list: RangeList,
  origin: number,
): boolean {
  return scanIpv4(text, start, end, list, origin) || scanIpv6(text, start, end, list, origin);
}
