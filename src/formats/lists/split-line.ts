import { parseCidr } from "../../core/ip/parse-prefix.ts";
import { isNetworkAddress } from "../../core/ip/prefix.ts";
import { plainText } from "../input/mapped-text.ts";
import { looksLikeAddress } from "../input/read-word.ts";

export interface LineParts {
  /** Whatever is meant as an address, valid or not, each joined with its mask or its range's end. */
  readonly entries: string[];
  /** The other words. */
  readonly words: string[];
  /** What stood before `=` or `:`. */
  readonly key?: string;
  readonly comment: string;
}

const KEY = /^[\s-]*["']?([a-z_][\w .-]{0,60}?)["']?\s*(?:=|:(?=\s|$|["'[]))/i;
const WORD = /[^\s,;|[\]{}()"'`=<>]+/g;
const BARE_ADDRESS = /^[\da-f.:]+$/i;

/** Also catches near misses that the address field would not, since in a list nothing may slip by as a label. */
export function isMeantAsAddress(word: string): boolean {
  return (
    /[.:]/.test(word) &&
    (looksLikeAddress(word) ||
      /^\d{1,3}\.\d{1,3}\.?$|^[\da-f]{1,4}:[\da-f:]*\/\w*$|^\w{1,3}(\.\w{1,3}){3}\/\d/i.test(word))
  );
}

/** A semicolon starts a comment, unless it ends statements, or stands between entries or the cells of a table. */
function isSemicolonComment(line: string, index: number): boolean {
  if (/^\s*$/.test(line.slice(0, Math.min(index, 200)))) return true;
  const [before, after] = [line.charAt(index - 1), line.slice(index + 1, index + 200)];
  if (!/\s/.test(before + after.charAt(0)) || /;\s*\}?\s*$/.test(line.slice(-20))) return false;
  const words = after.split(/[#;]|\/\//, 1)[0]?.match(WORD) ?? [];
  return (/\s/.test(before) ? words : words.slice(0, 1)).some(
    (word) => /^\p{L}/u.test(word) && !isMeantAsAddress(word),
  );
}

function commentStart(line: string): number {
  for (const { index, 0: mark } of line.matchAll(/(?<!\w)(?:"[^"]{0,500}"|'[^']{0,500}')|#|(?<!:)\/\/|;/g)) {
    if (mark === "#" || mark === "//" || (mark === ";" && isSemicolonComment(line, index))) return index;
  }
  return line.length;
}

/** Whether the word after a bare address is its mask or length, and not a count, a port or another address. */
function isMaskOf(address: string, word: string, addressCount: number): boolean {
  // In a long row of addresses these two are themselves.
  if (word === "255.255.255.255" || word === "0.0.0.0") return addressCount === 2;
  if (/^(0|255)\.\d+\.\d+\.\d+$|^0x[\da-f]{8}$/i.test(word)) return true;
  const couldBe = /^2[2-5]\d\.0\.0\.0$/.test(word) || (addressCount === 1 && /^\d{1,3}$/.test(word));
  const cidr = couldBe ? parseCidr(`${address}/${word}`) : undefined;
  return cidr?.ok === true && isNetworkAddress(cidr.value);
}

/** Anything but whole blocks with commas or quotes between them: another character, a mask, a number or a fragment. */
const NOT_PLAIN =
  /[^\da-f.:/,"]|(?:^|[,"])(?![,"]|$|(?!0\.|2[45]\d\.)\d{1,3}\.\d{1,3}\.\d|[\da-f]{4}:[\da-f]*:)|\/(?!\d)/;

export function splitLine(typed: string): LineParts {
  if (!NOT_PLAIN.test(typed)) return { entries: typed.match(/[^,"]+/g) ?? [], words: [], comment: "" };
  const line = plainText(typed);
  const end = commentStart(line);
  const code = line.slice(0, end);
  const key = KEY.exec(code.slice(0, 200));
  const hasKey = key !== null && !isMeantAsAddress(key[1] ?? "");
  const tokens = code.slice(hasKey ? key[0].length : 0).match(WORD) ?? [];
  const addressCount = tokens.filter(isMeantAsAddress).length;
  const hasText = tokens.some((token) => /^\p{L}/u.test(token) && !isMeantAsAddress(token));
  const entries: string[] = [];
  const words: string[] = [];

  for (let index = 0; index < tokens.length; index++) {
    const [word = "", next = "", third = ""] = tokens.slice(index, index + 3);
    if (!isMeantAsAddress(word) && (hasText || !/^\d+\/\d+$/.test(word))) {
      if (/[\p{L}\d]/u.test(word)) words.push(word);
      continue;
    }
    const isBare = BARE_ADDRESS.test(word);
    const isLinked =
      next === "/" ||
      /^(net)?mask$/i.test(next) ||
      (/^(-|to)$/i.test(next) && (isMeantAsAddress(third) || /^\d+$/.test(third)));
    if (isBare && isLinked) {
      entries.push(word + (next === "/" ? "/" : /mask/i.test(next) ? " netmask " : "-") + third);
      index += 2;
    } else if ((isBare && /^[/-][\da-f]/i.test(next) && !/[g-z]/i.test(next)) || /[/-]$/.test(word)) {
      entries.push(word + next);
      index++;
    } else if (isBare && isMaskOf(word, next, addressCount)) {
      entries.push(word + (next.includes(".") || next.length > 3 ? " " : "/") + next);
      index++;
    } else entries.push(word);
  }
  return {
    entries,
    words,
    key: hasKey ? key[1] : undefined,
    comment: line
      .slice(end)
      .replace(/^[#;/\s]+/, "")
      .trim(),
  };
}

/** Blanks out block comments, keeping the lines. One that is never closed is left, to be reported. */
export function withoutBlockComments(text: string): string {
  if (!text.includes("*")) return text;
  return text.replace(/(?:#|\/\/)[^\n]*|"[^"\n]{0,500}"|(?<![\w.])\/\*[^]*?(?:\*\/|$)/g, (part) =>
    part.startsWith("/*") && part.endsWith("*/") ? part.replace(/[^\n]+/g, "") : part,
  );
}
