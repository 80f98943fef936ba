import { maxValue } from "../../../core/ip/address.ts";
import { formatPrefix } from "../../../core/ip/format-address.ts";
import { parseAddress } from "../../../core/ip/parse-address.ts";
import { isNetworkAddress, networkOf } from "../../../core/ip/prefix.ts";
import type { AddressRange } from "../../../core/ip/range.ts";
import { fail, ok, type Result } from "../../../core/result.ts";
import { excerpt } from "../../../core/wording.ts";
import { isVariable } from "../../input/address-words.ts";
import { readInput } from "../../input/read-input.ts";
import { readAddresses } from "../../input/read-as.ts";
import { Report, type Place } from "../report.ts";

/** One entry of a file. Whatever had to be assumed goes into the report. */
export function readEntry(text: string, line: Place, report: Report): Result<AddressRange> {
  if (/^\d+$/.test(text.trim())) return fail("bare-number", "A bare number is not an address.");
  if (isVariable(text))
    return fail(
      "variable",
      `${excerpt(text)} is a variable or an expression, which is not evaluated. Replace it with its addresses.`,
    );
  // People write `192.168.1.x` as they do `192.168.1.*`.
  const hasX = /^\d+(\.\d+){0,2}(\.x+){1,3}$/i.test(text) && text.split(".").length === 4;
  const reading = readInput(hasX ? text.replace(/x+/gi, "*") : text);
  if (!reading.ok)
    return reading.error.code === "not-an-address"
      ? fail("not-an-address", "This is not an address.")
      : reading;
  const { value } = reading;
  if (value.kind === "mac") return fail("not-an-address", "That is a MAC address, not an IP address.");
  if (value.leftOut?.length) return fail("unknown-role", UNKNOWN_ROLE);
  for (const warning of value.kind === "address" && value.mask ? [] : value.warnings)
    report.note(warning, warning.replace(/[\d.:/]+/g, ""), line);
  if (value.kind === "range") return ok(value.range);
  const network = networkOf(value.cidr);
  if (!isNetworkAddress(value.cidr)) report.add("host-bits", line, { text, network: formatPrefix(network) });
  return ok(network);
}

export const UNKNOWN_ROLE = "Cannot tell what each address here is for.";

/** Those of some texts that can be read. */
export function rangesOf(texts: readonly string[]): AddressRange[] {
  return texts.flatMap((text) => {
    const range = readAddresses(text);
    return range.ok ? range.value : [];
  });
}

/** The range that has some number of addresses, if there is room for them. */
export function rangeFrom(start: string, count: string): AddressRange | undefined {
  const address = parseAddress(start);
  if (!address.ok || !/^[1-9]\d{0,38}$/.test(count)) return undefined;
  const { version, value: first } = address.value;
  const last = first + BigInt(count) - 1n;
  return last <= maxValue(version) ? { version, first, last } : undefined;
}
