import { formatAddress, formatPrefix, formatRange } from "../../core/ip/format-address.ts";
import { isNetworkAddress, networkOf, type Prefix } from "../../core/ip/prefix.ts";
import type { AddressRange } from "../../core/ip/range.ts";
import { fail, ok, type Result } from "../../core/result.ts";
import { readInput } from "./read-input.ts";

// Typed input where only one kind of value will do.

/** The addresses that the text stands for: a block or a range. */
export function readAddresses(text: string): Result<AddressRange> {
  const reading = readInput(text);
  if (!reading.ok) return reading;
  const { value } = reading;
  if (value.kind === "mac") return fail("not-an-address", "That is a MAC address, not an IP address.");
  return ok(value.kind === "range" ? value.range : networkOf(value.cidr));
}

/** A block that must be written exactly: with its length, and without host bits. */
export function readExactPrefix(text: string): Result<Prefix> {
  const reading = readInput(text);
  if (!reading.ok) return reading;
  const { value } = reading;
  if (value.kind !== "address") {
    const what = value.kind === "range" ? `${formatRange(value.range)} is a range` : "That is a MAC address";
    return fail("not-a-block", `${what}: enter a CIDR such as 10.0.0.0/24.`);
  }
  const address = formatAddress(value.cidr);
  const network = networkOf(value.cidr);
  if (!value.hasLength)
    return fail(
      "length-missing",
      `${address} needs a prefix length, such as /${network.version === 4 ? 24 : 64}.`,
    );
  if (isNetworkAddress(value.cidr)) return ok(network);
  return fail(
    "host-bits-set",
    `A /${network.length} cannot start at ${address}. The network that contains it is ${formatPrefix(network)}.`,
  );
}
