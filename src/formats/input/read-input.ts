import { formatAddress } from "../../core/ip/format-address.ts";
import { lengthOfNetmask, lengthOfWildcard } from "../../core/ip/mask.ts";
import { LIMITS } from "../../core/limits.ts";
import { fail, failIncomplete, mapResult, type Result } from "../../core/result.ts";
import { formatCount } from "../../core/wording.ts";
import { dropMatches, locate, mappedPlainText, type MappedText } from "./mapped-text.ts";
import { readCall } from "./read-call.ts";
import { readNumber } from "./read-number.ts";
import { readPhrase } from "./read-phrase.ts";
import { readWord } from "./read-word.ts";
import type { Reading } from "./reading.ts";

// Each run is matched only from its start, which keeps the time linear in long runs of spaces.
const WRAPPING = /^[\s"'`<(]+|(?<![\s"'`>),;])[\s"'`>),;]+$/g;
const SPACE_INSIDE_VALUE =
  /(?<=[\da-f:\]])\s+(?=\/|-\s*(?:[\da-f]*[.:]|\d+$|$))|(?<=[\d:\]]\s?\/|[\da-f:]\s?-)\s+(?=[\d:]|[a-f][\da-f]*:)/gi;

/** `192.168.1.10\24` is a typing mistake. */
function withSlash(source: MappedText): MappedText {
  return { ...source, text: source.text.replace(/(?<=[\da-f:] ?)\\(?= ?\d)/gi, "/") };
}

/** Says so where a lone address is also a netmask or a wildcard. */
function withMaskShape(reading: Reading, text: string): Reading {
  if (
    reading.kind !== "address" ||
    reading.hasLength ||
    !/^\d+(\.\d+){3}$|^0x[\da-f]{8}$|^f[f\d:ce]*:[f\d:ce]*$/i.test(text)
  )
    return reading;
  const { cidr } = reading;
  const asNetmask = lengthOfNetmask(cidr);
  const length = asNetmask ?? (cidr.version === 4 ? lengthOfWildcard(cidr) : undefined);
  if (length === undefined && text.startsWith("255.")) {
    const hint = `Read ${text} as an address. It is not a valid mask, because its 1 bits are not contiguous.`;
    return { ...reading, warnings: [...reading.warnings, hint] };
  }
  if (length === undefined || (cidr.version === 6 && length < 16)) return reading;
  const kind = asNetmask === undefined ? "wildcard" : "netmask";
  const isLikely = length >= (kind === "netmask" ? 5 : 8) && (length < 32 || cidr.version === 6);
  const warnings = isLikely
    ? [...reading.warnings, `${formatAddress(cidr)} is the ${kind} of a /${length}.`]
    : reading.warnings;
  return { ...reading, warnings, mask: { length, kind, isLikely } };
}

/**
 * Reads one value as people type and paste it: with a mask or wildcard, in a line of tool output, as a range, a number
 * or a MAC. The formats are listed in docs/input.md. A failure's span points into `text`.
 */
export function readInput(text: string): Result<Reading> {
  if (text.length > LIMITS.inputCharacters) {
    return fail(
      "input-too-long",
      `The text is longer than the limit of ${formatCount(LIMITS.inputCharacters)} characters.`,
    );
  }
  const plain = mappedPlainText(text);
  const call = readCall(plain);
  if (call) return call;
  const trimmed = dropMatches(withSlash(plain), WRAPPING);
  const source = dropMatches(dropMatches(trimmed, /(?<=\s)\s+/g), SPACE_INSIDE_VALUE);
  if (source.text === "") return failIncomplete("empty", "Type an address, a range or a MAC.", [0, 0]);
  if (source.text.startsWith("/")) {
    return locate(
      source,
      failIncomplete("address-missing", "An address is missing before the slash.", [0, source.text.length]),
    );
  }
  if (!/[\s=(,;]/.test(source.text) || /^\w+:\/\/\S+$/.test(source.text))
    return mapResult(readWord(source), (reading) => withMaskShape(reading, source.text));
  const spacedBits = readNumber(source.text);
  if (spacedBits?.ok) return spacedBits;
  return mapResult(readPhrase(source), (reading) =>
    reading.kind === "address" && !reading.leftOut
      ? withMaskShape(reading, formatAddress(reading.cidr))
      : reading,
  );
}
