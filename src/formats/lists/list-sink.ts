import { formatPrefix } from "../../core/ip/format-address.ts";
import { isNetworkAddress, networkOf } from "../../core/ip/prefix.ts";
import type { AddressRange } from "../../core/ip/range.ts";
import { LIMITS } from "../../core/limits.ts";
import { fail, ok, type Result } from "../../core/result.ts";
import { addRange, lengthOf, type RangeList } from "../../core/sets/range-list.ts";
import { excerpt } from "../../core/wording.ts";
import { readInput } from "../input/read-input.ts";
import { Report, type OnProgress } from "../problems.ts";
import { scanBlock } from "./scan.ts";

export interface ListOptions {
  /** For a provider's feed: take only the entries of this service, or this region. */
  readonly service?: string;
  readonly region?: string;
  readonly onProgress?: OnProgress;
}

/** What a reader fills. */
export interface ListSink {
  readonly entries: RangeList;
  readonly report: Report;
}

export interface FeedDescription {
  readonly name: string;
  readonly services: readonly string[];
  readonly regions: readonly string[];
}

/** What a reader says of the file besides its entries. */
export interface ListSource {
  /** The words that go with an entry, given its origin. */
  readonly labelOf: (origin: number) => string;
  /** Present if it is a provider's feed. */
  readonly describeFeed?: () => FeedDescription;
}

/** One entry of a file. Whatever had to be assumed goes into the report. */
export function readEntry(text: string, line: number | undefined, report: Report): Result<AddressRange> {
  if (/^\s*\d+\s*$/.test(text)) return fail("bare-number", "A bare number is not an address.");
  const reading = readInput(text);
  if (!reading.ok)
    return reading.error.code === "not-an-address"
      ? fail("not-an-address", "This is not an address.")
      : reading;
  const { value } = reading;
  if (value.kind === "mac") return fail("not-an-address", "That is a MAC address, not an IP address.");
  const place = line === undefined ? "" : `Line ${line}: `;
  for (const warning of value.warnings) report.note(place + warning, warning.replace(/[\d.:/]+/g, ""));
  if (value.kind === "range") return ok(value.range);
  const network = networkOf(value.cidr);
  if (!isNetworkAddress(value.cidr))
    report.note(
      `${place}${excerpt(text)} has host bits set, so it was read as ${formatPrefix(network)}.`,
      "host bits",
    );
  return ok(network);
}

/** Adds an entry, or reports it. Its line, unless that is its origin, is looked up only if there is something to say. */
export function addEntry(
  sink: ListSink,
  text: string,
  origin: number,
  lineOf?: (text: string) => number | undefined,
): void {
  const { entries, report } = sink;
  if (scanBlock(text, entries, origin) || isFull(sink)) return;
  const line = lineOf ? lineOf(text) : origin;
  const range = readEntry(text, line, report);
  if (range.ok) addRange(entries, range.value, origin);
  else report.reject(line, text, range.error.message);
}

export function isFull({ entries, report }: ListSink): boolean {
  return lengthOf(entries) + report.unreadableCount > LIMITS.entries;
}
