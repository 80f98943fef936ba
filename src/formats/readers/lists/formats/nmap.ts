import type { AddressRange } from "../../../../core/ip/range.ts";
import { LIMITS } from "../../../../core/limits.ts";
import { TOO_MANY_ENTRIES } from "../../report.ts";
import { type ListReader, readLines } from "../list-reader.ts";

const OCTET = "(?:\\*|[\\d,-]+)";
const TARGET = new RegExp(`^(?:${OCTET}\\.){3}${OCTET}$`);
/** What only nmap would read: a range or a list before the last octet, or both in it. */
const OWN = /[-,].*\.|,.*-|-.*,/;

/** A table's row, `1,192.168.72.0,26`, would do as a target too, but is far more likely a row. */
const NUMBERED_ROW = /^[\d,-]*,\d+\.\d+\.\d+\.\d+(,|$)/;
const HEADER = /^[^\d,]+,[^\d,]/;

type Runs = readonly (readonly [first: number, last: number])[];

/** The runs of values that each octet of a target stands for. A missing end is 0 or 255. */
function octetsOf(word: string): Runs[] | undefined {
  if (word.length >= 300 || !TARGET.test(word)) return undefined;
  const runOf = (part: string) => {
    const [first = "", last = first, more] = part.split("-");
    return part === "" || more !== undefined
      ? ([1, 0] as const)
      : ([Number(first || 0), Number(last || 255)] as const);
  };
  const octets = word.split(".").map((octet) => octet.replace("*", "-").split(",").map(runOf));
  return octets.flat().every(([first, last]) => first <= last && last <= 255) ? octets : undefined;
}

const isWhole = ([run]: Runs) => run?.[0] === 0 && run[1] === 255;
const sizeOf = (runs: Runs) => runs.reduce((sum, [first, last]) => sum + last - first + 1, 0);

function* rangesOf(octets: readonly Runs[], start = 0n): Iterable<AddressRange> {
  const [runs = [], ...rest] = octets;
  const size = 1n << BigInt(8 * rest.length);
  for (const [first, last] of runs) {
    if (rest.every(isWhole))
      yield { version: 4, first: start + BigInt(first) * size, last: start + BigInt(last + 1) * size - 1n };
    else for (let value = first; value <= last; value++) yield* rangesOf(rest, start + BigInt(value) * size);
  }
}

const wordsIn = (line: string) => line.replace(/#.*/, "").split(/\s+/).filter(Boolean);
const isOwn = (word: string) => octetsOf(word) && OWN.test(word) && !NUMBERED_ROW.test(word);

/** Several lines of an address and one run of numbers are as likely hosts and their ports. */
const isTwoColumns = (lines: readonly string[]) =>
  lines.length > 1 && lines.every((line) => /^[\d.]+,\d+(-\d+)?$/.test(line));

/** nmap's targets, in which each octet may be a list of ranges: `192.168.3-5,7.1-254`. */
export const NMAP: ListReader = {
  label: "nmap's targets",
  recognises: ({ lines }) =>
    !HEADER.test(lines[0] ?? "") && !isTwoColumns(lines) && lines.some((line) => wordsIn(line).some(isOwn)),
  read: (file, sink) =>
    readLines(file.text, sink, (text) => {
      for (const word of wordsIn(text)) {
        const octets = octetsOf(word);
        const leading =
          octets?.slice(
            0,
            octets.findLastIndex((runs) => !isWhole(runs)),
          ) ?? [];
        const count = leading.reduce((product, runs) => product * sizeOf(runs), 1);
        if (!octets) sink.add(word);
        else if (sink.count + count > LIMITS.entries) sink.reject(TOO_MANY_ENTRIES.error.message, word);
        else for (const range of rangesOf(octets)) if (!sink.isFull) sink.addRange(range, { label: word });
      }
    }),
};
