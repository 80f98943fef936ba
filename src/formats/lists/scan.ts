import { nextIpv6Place, STRIDE, withRoomFor, type RangeList } from "../../core/sets/range-list.ts";

// The fast path for lists: plain blocks, read from character codes with no strings made. Whatever it declines, from
// leading zeros to host bits, goes to the full reader, so it only has to be right about what it accepts.

const NEWLINE = 10;
const DOT = 46;
const SLASH = 47;
const ZERO = 48;
const NINE = 57;
const COLON = 58;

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

/**
 * Adds the run of lines from `start` that are each one IPv4 block or address, with origins counted up from `origin`,
 * and returns where it stopped. It takes only lines that start before `stop`, and each must end in a line break.
 * Nearly all the time for a long list is spent here, so it makes no calls and reads three digits without a loop.
 */
export function scanIpv4Lines(
  text: string,
  start: number,
  stop: number,
  list: RangeList,
  origin: number,
): number {
  const ipv4 = withRoomFor(list, Math.ceil((stop - start) / "0.0.0.0\n".length));
  let count = list.ipv4Count;
  let line = start;
  for (let first = 0, field = 0, at = start; line < stop; at++) {
    let number = text.charCodeAt(at) - ZERO;
    if (number >>> 0 > 9) break;
    let next = text.charCodeAt(++at) - ZERO;
    if (next >>> 0 <= 9 && number !== 0) {
      number = number * 10 + next;
      next = text.charCodeAt(++at) - ZERO;
      if (next >>> 0 <= 9) {
        number = number * 10 + next;
        next = text.charCodeAt(++at) - ZERO;
      }
    }
    if (field < 4) {
      if (number > 255) break;
      first = (first << 8) | number;
      if (next === (++field < 4 ? DOT : SLASH) - ZERO) continue;
      number = 32;
    }
    const hostMask = number === 32 ? 0 : (-1 >>> number) | 0;
    if (field < 4 || next !== NEWLINE - ZERO || number > 32 || (first & hostMask) !== 0) break;
    // Alone, 255.255.255.0 is a mask.
    if (field === 4 && first >>> 24 === 255) break;
    const place = count++ * STRIDE;
    ipv4[place] = first;
    ipv4[place + 1] = first | hostMask;
    ipv4[place + 2] = origin++;
    field = 0;
    line = at + 1;
  }
  list.ipv4Count = count;
  return line;
}

const groups = new Uint16Array(8);
const words = new Int32Array(4);

function hexDigit(code: number): number {
  if (code >= ZERO && code <= NINE) return code - ZERO;
  const letter = code | 32;
  return letter >= 97 && letter <= 102 ? letter - 87 : -1;
}

function hostMaskOf(length: number, word: number): number {
  const kept = length - word * 32;
  return kept <= 0 ? -1 : kept >= 32 ? 0 : -1 >>> kept;
}

export function scanIpv6(text: string, start: number, end: number, list: RangeList, origin: number): boolean {
  let at = start;
  let count = 0;
  let gap = -1;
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
  // The groups after the gap move to the end.
  const zeros = 8 - count;
  for (let index = 7; zeros > 0 && index >= gap; index--)
    groups[index] = index - zeros >= gap ? (groups[index - zeros] as number) : 0;
  for (let word = 0; word < 4; word++) {
    words[word] = ((groups[word * 2] as number) << 16) | (groups[word * 2 + 1] as number);
    if (((words[word] as number) & hostMaskOf(length, word)) !== 0) return false;
  }
  const place = nextIpv6Place(list);
  const { ipv6 } = list;
  for (let word = 0; word < 4; word++) {
    ipv6[place + word] = words[word] as number;
    ipv6[place + 4 + word] = (words[word] as number) | hostMaskOf(length, word);
  }
  ipv6[place + 8] = origin;
  return true;
}

/** Adds the text to the list if it is exactly one plain block or address. */
export function scanBlock(text: string, list: RangeList, origin: number): boolean {
  if (text.includes(":")) return scanIpv6(text, 0, text.length, list, origin);
  return !text.includes("\n") && scanIpv4Lines(`${text}\n`, 0, 1, list, origin) > 0;
}
