import { formatPrefix } from "../../core/ip/format-address.ts";
import { isNetworkAddress, networkOf } from "../../core/ip/prefix.ts";
import type { AddressRange } from "../../core/ip/range.ts";
import { fail, ok, type Result } from "../../core/result.ts";
import { excerpt } from "../../core/wording.ts";
import { readInput } from "../input/read-input.ts";
import { Report } from "../problems.ts";

/** One entry of a file. Whatever had to be assumed goes into the report. */
export function readEntry(text: string, line: number | undefined, report: Report): Result<AddressRange> {
  if (/^\d+$/.test(text.trim())) return fail("bare-number", "A bare number is not an address.");
  // People write `192.168.1.x` as they do `192.168.1.*`.
  const reading = readInput(
    /^\d+(\.\d+){0,2}(\.x+){1,3}$/i.test(text) && text.split(".").length === 4
      ? text.replace(/x+/gi, "*")
      : text,
  );
  if (!reading.ok)
    return reading.error.code === "not-an-address"
      ? fail("not-an-address", "This is not an address.")
      : reading;
  const { value } = reading;
  if (value.kind === "mac") return fail("not-an-address", "That is a MAC address, not an IP address.");
  if (value.leftOut?.length) return fail("unknown-role", UNKNOWN_ROLE);
  const place = line === undefined ? "" : `Line ${line}: `;
  for (const warning of value.kind === "address" && value.mask ? [] : value.warnings)
    report.note(place + warning, warning.replace(/[\d.:/]+/g, ""));
  if (value.kind === "range") return ok(value.range);
  const network = networkOf(value.cidr);
  if (!isNetworkAddress(value.cidr))
    report.note(
      `${place}${excerpt(text)} has host bits set, so it was read as ${formatPrefix(network)}.`,
      "host bits",
    );
  return ok(network);
}

export const UNKNOWN_ROLE = "Nothing says what each address here is for, so none was taken as an entry.";
export const LONE_MASK = "This is a mask, and nothing says which address it belongs to.";
