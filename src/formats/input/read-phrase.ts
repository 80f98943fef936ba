import { formatAddress } from "../../core/ip/format-address.ts";
import { fail, failIncomplete, mapResult, type Result } from "../../core/result.ts";
import { plural } from "../../core/wording.ts";
import { locate, sliceText, type MappedText } from "./mapped-text.ts";
import { applyMask } from "./read-block.ts";
import { looksLikeAddress, readWord } from "./read-word.ts";
import type { Reading } from "./reading.ts";

const MASK_LABEL = /^(netmask|mask|prefixlen)$/i;
const OTHER_ADDRESS_LABEL = /^(brd|bcast|broadcast|peer|destination|via)$/i;

/** Words, with `addr:10.0.0.1` and `10.0.0.1(Preferred)` taken apart. */
function wordsOf(source: MappedText): MappedText[] {
  const words =
    /[\p{L}\d]*[g-z\u00c0-\uffff][\p{L}\d]*(?=:[\da-f])|(?:(?<=[\s:])|^):(?=:)[^\s(),;="'<>]*|[^\s(),;="'<>:][^\s(),;="'<>]*/giu;
  return Array.from(source.text.matchAll(words), ({ index, 0: word }) =>
    sliceText(source, index, index + word.replace(/(?<=\d)\.$/, "").length),
  );
}

/** The word that holds the mask of the address at `index`, if there is one. */
function maskAfter(
  words: readonly MappedText[],
  index: number,
): { word: MappedText; labelled: boolean } | undefined {
  for (let next = index + 1; next < words.length; next++) {
    const word = words[next];
    const before = words[next - 1]?.text ?? "";
    if (!word || OTHER_ADDRESS_LABEL.test(before)) continue;
    if (MASK_LABEL.test(before) && /^\d/.test(word.text)) return { word, labelled: true };
    if (!looksLikeAddress(word.text)) continue;
    const adjacent = next === index + 1;
    const maskShaped = adjacent ? /^(0+|255|254|252|248|240)\./ : /^255\./;
    return maskShaped.test(word.text) && !word.text.includes("/") ? { word, labelled: !adjacent } : undefined;
  }
  return undefined;
}

function withMask(word: MappedText, mask: MappedText | undefined, labelled = false): Result<Reading> {
  const reading = readWord(word);
  if (!reading.ok || !mask) return reading;
  const { value } = reading;
  return value.kind === "address" && !value.hasLength ? applyMask(value, mask, labelled) : reading;
}

/** An address with its mask, or one found in a line of a router's, `ip`'s, ifconfig's or ipconfig's output. */
export function readPhrase(source: MappedText): Result<Reading> {
  const words = wordsOf(source);
  const [first, second] = words;
  if (
    words.length === 2 &&
    first &&
    second &&
    /^[\d.]+$/.test(first.text) &&
    /^([\d.]+|0x\w*)$/i.test(second.text) &&
    looksLikeAddress(first.text)
  ) {
    const typed = source.text.endsWith(".")
      ? sliceText(source, source.text.lastIndexOf(second.text))
      : second;
    const reading = withMask(first, typed);
    if (reading.ok || reading.error.code !== "length-too-large" || Number(second.text) > 255) return reading;
    return locate(
      second,
      failIncomplete("too-few-octets", "A mask has four octets; this has 1.", [0, second.text.length]),
    );
  }

  const found = words.flatMap((word, index) => {
    const isOwn = looksLikeAddress(word.text) && !OTHER_ADDRESS_LABEL.test(words[index - 1]?.text ?? "");
    return isOwn ? [{ word, mask: maskAfter(words, index) }] : [];
  });
  const masks = new Set(found.map(({ mask }) => mask?.word));
  const addresses = found.filter(({ word }) => !masks.has(word));
  const masked = addresses.filter(({ word, mask }) => mask ?? word.text.includes("/"));
  // A whole listing of interfaces starts with the loopback, which is never the one that is meant.
  const chosen =
    masked.find(({ word }) => !/^(127\.|::1\b|fe80:)/i.test(word.text)) ?? masked[0] ?? addresses[0];
  if (!chosen)
    return locate(
      source,
      fail("not-an-address", "There is no address in this text. Try 192.168.1.0/24 or 2001:db8::/48."),
    );

  return mapResult(withMask(chosen.word, chosen.mask?.word, chosen.mask?.labelled), (reading) => {
    if (addresses.length === 1) return reading;
    const read = reading.kind === "address" ? formatAddress(reading.cidr) : chosen.word.text;
    const warning = `Read ${read} and left out ${plural(addresses.length - 1, "other address", "other addresses")}.`;
    const leftOut = addresses
      .filter((other) => other !== chosen)
      .map(({ word, mask }) => `${word.text} ${mask?.word.text ?? ""}`.trim());
    return { ...reading, leftOut, warnings: [...reading.warnings, warning] };
  });
}
