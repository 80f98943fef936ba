import { formatAddress, formatPrefix, formatRange } from "../../core/ip/format-address.ts";
import { LIMITS } from "../../core/limits.ts";
import { isNetworkAddress, networkOf, type Prefix } from "../../core/ip/prefix.ts";
import type { AddressRange } from "../../core/ip/range.ts";
import { fail, failIncomplete, ok, type Result } from "../../core/result.ts";
import { formatCount } from "../../core/wording.ts";
import { dropMatches, locate, mappedPlainText } from "./mapped-text.ts";
import { readNumber } from "./read-number.ts";
import { readPhrase } from "./read-phrase.ts";
import { readWord } from "./read-word.ts";
import type { Reading } from "./reading.ts";

// Each run is matched only from its start, which keeps the time linear in long runs of spaces.
const WRAPPING = /^[\s"'`<(]+|(?<![\s"'`>),;])[\s"'`>),;]+$/g;
const SPACE_INSIDE_VALUE =
  /(?<=[\da-f:\]])\s+(?=\/|-\s*(?:[\da-f]*[.:]|\d+$|$))|(?<=[\d:\]]\s?\/|[\da-f:]\s?-)\s+(?=[\d:]|[a-f][\da-f]*:)/gi;

/**
 * Reads one value as people type and paste it: with a mask or wildcard, in a line of tool output, as a range, a number
 * or a MAC. The forms are listed in docs/formats.md. A failure's span points into `text`.
 */
export function readInput(text: string): Result<Reading> {
  if (text.length > LIMITS.inputCharacters) {
    return fail(
      "input-too-long",
      `The text is longer than the limit of ${formatCount(LIMITS.inputCharacters)} characters.`,
    );
  }
  const trimmed = dropMatches(mappedPlainText(text), WRAPPING);
  const source = dropMatches(dropMatches(trimmed, /(?<=\s)\s+/g), SPACE_INSIDE_VALUE);
  if (source.text === "") return failIncomplete("empty", "Type an address, a range or a MAC.", [0, 0]);
  if (source.text.startsWith("/")) {
    return locate(
      source,
      failIncomplete("address-missing", "An address is missing before the slash.", [0, source.text.length]),
    );
  }
  if (!/[\s=(,;]/.test(source.text) || /^\w+:\/\/\S+$/.test(source.text)) return readWord(source);
  const spacedBits = readNumber(source.text);
  return spacedBits?.ok ? spacedBits : readPhrase(source);
}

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
    return fail("not-a-block", `${what}: write a block such as 10.0.0.0/24.`);
  }
  const [address, network] = [formatAddress(value.cidr), networkOf(value.cidr)];
  if (!value.hasLength)
    return fail(
      "length-missing",
      `${address} needs a prefix length, such as /${network.version === 4 ? 24 : 64}.`,
    );
  if (isNetworkAddress(value.cidr)) return ok(network);
  return fail(
    "host-bits-set",
    `A /${network.length} cannot start at ${address}. The block that holds it is ${formatPrefix(network)}.`,
  );
}
