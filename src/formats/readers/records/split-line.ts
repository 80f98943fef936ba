import { itemAt } from "../../../core/arrays.ts";
import { parseCidr } from "../../../core/ip/parse-prefix.ts";
import { isNetworkAddress } from "../../../core/ip/prefix.ts";
import { plainText } from "../../input/mapped-text.ts";
import { addressIn, holdsAddress, isMac, isMeantAsAddress, isVariable } from "../../input/address-words.ts";
import { breaksOf } from "./source-text.ts";

export interface Token {
  /** An address, valid or not, is joined with its mask or its range's end. */
  readonly text: string;
  readonly isAddress: boolean;
  /** A comma or a semicolon stands before it. */
  readonly isApart?: boolean;
}

export interface LineParts {
  readonly tokens: readonly Token[];
  /** What stood before `=` or `:`. */
  readonly key?: string;
  readonly comment: string;
}

const KEY = /^[\s-]*["']?([a-z_][\w .-]{0,60}?)["']?\s*(?:=|:(?=\s|$|["'[]))/i;
const WORD = /\$\{[^}]*\}|\{\{[^}]*\}\}|[^\s,;|[\]{}()"'`=<>]+/g;
const BARE_ADDRESS = /^[\da-f.:]+$/i;

/** A semicolon starts a comment, unless it ends statements, or stands between entries or the cells of a table. */
function isSemicolonComment(line: string, index: number): boolean {
  if (/^\s*$/.test(line.slice(0, Math.min(index, 200)))) return true;
  const before = line.charAt(index - 1);
  const after = line.slice(index + 1, index + 200);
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

/** `net:10.0.0.0/8` and `ip4:10.0.0.1` are a word and an address. */
const GLUED = /(?<=(?<![\w:.])(?:[\p{L}\d_-]*[g-z_\u00c0-\uffff][\p{L}\d_-]*)):(?=\d{1,3}\.\d+\.\d)/giu;

/** `between A and B`, or `range A B` where B is no mask. */
const WORDED_RANGE =
  /\bbetween ([\da-f.:]+) and (?=[\da-f]*[.:])|\brange (\d+\.\d+\.\d+\.\d+) (?!0\.|255\.)(?=\d+\.\d+\.\d+\.\d+(?:;|$))/i;
/** Between two addresses, it may be a range, a translation or a route. */
const ARROW = /(?<=[\d:]) ?(?:[-=]>|[→⇒]) ?(?=[\da-f]{0,4}[.:])/gi;

/** An address with its mask or its range's end, and how many words that takes. */
function joined(words: readonly string[], addressCount: number): [text: string, count: number] {
  const [word = "", next = "", third = ""] = words;
  const isBare = BARE_ADDRESS.test(word);
  if (isBare && next === "/") return [`${word}/${third}`, 3];
  if (isBare && /^((sub)?net)?mask:?$/i.test(next)) return [`${word} netmask ${third}`, 3];
  if (isBare && /^(prefix(-?len(gth)?)?|length|cidr|bits):?$/i.test(next) && /^\/?\d+$/.test(third))
    return [`${word}/${third.replace("/", "")}`, 3];
  if (isBare && next === "-" && third === "") return [`${word}-`, 2];
  if (
    isBare &&
    /^(-|~|\.\.\.?|…|to|through)$/i.test(next) &&
    (isMeantAsAddress(third) || /^\d+$/.test(third))
  )
    return [`${word}-${third}`, 3];
  if ((isBare && /^[/-][\da-f]/i.test(next) && !/[g-z]/i.test(next)) || /[/-]$/.test(word))
    return [word + next, 2];
  if (isBare && isMaskOf(word, next, addressCount))
    return [word + (next.includes(".") || next.length > 3 ? " " : "/") + next, 2];
  return [word, 1];
}

export function splitLine(typed: string): LineParts {
  if (!NOT_PLAIN.test(typed))
    return { tokens: (typed.match(/[^,"]+/g) ?? []).map((text) => ({ text, isAddress: true })), comment: "" };
  const line = plainText(typed).replace(WORDED_RANGE, "$1$2-").replace(ARROW, " → ");
  const end = commentStart(line);
  const code = line.slice(0, end);
  const key = KEY.exec(code.slice(0, 200));
  const hasKey = key !== null && !isMeantAsAddress(key[1] ?? "");
  const rest = code.slice(hasKey ? key[0].length : 0);
  const found = [...(rest.length < 1000 ? rest.replace(GLUED, " ") : rest).matchAll(WORD)];
  const words = found.map(([word]) => word);
  const hasFull = addressIn(rest) !== undefined;
  // Beside an address, a MAC, a name with an address in it, and a price or a version are only words.
  const isAmongWords = hasFull && !words.every(holdsAddress);
  const isAddress = (word: string) =>
    isVariable(word)
      ? true
      : isAmongWords
        ? holdsAddress(word) && !/^\d+\.\d+$/.test(word)
        : isMeantAsAddress(word);
  const addressCount = words.filter((word) => isMeantAsAddress(word) && !isMac(word)).length;
  const hasText = words.some((word) => /^\p{L}/u.test(word) && !isMeantAsAddress(word));
  const tokens: Token[] = [];

  for (let index = 0; index < words.length; index++) {
    const word = itemAt(words, index);
    const isApart = /[,;]\s?$/.test(
      rest.slice(Math.max(itemAt(found, index).index - 3, 0), itemAt(found, index).index),
    );
    if (word.startsWith("!")) tokens.push({ text: "!", isAddress: false, isApart });
    const own = word.replace(/^!/, "");
    if (isAddress(own) || (!hasText && /^\d+\/\d+$/.test(own))) {
      const [text, count] = joined([own, ...words.slice(index + 1, index + 3)], addressCount);
      tokens.push({ text, isAddress: true, isApart });
      index += count - 1;
    } else if (
      /[\p{L}\d]/u.test(own) ||
      (/^[-→]$/.test(own) && tokens.at(-1)?.isAddress && isAddress(words[index + 1] ?? ""))
    )
      tokens.push({ text: own, isAddress: false, isApart });
  }
  return {
    tokens,
    key: hasKey ? key[1] : undefined,
    comment: line
      .slice(end)
      .replace(/^[#;/\s]+/, "")
      .trim(),
  };
}

export const textsOf = ({ tokens }: LineParts, isAddress: boolean): string[] =>
  tokens.flatMap((token) => (token.isAddress === isAddress ? token.text : []));

/** Blanks out block comments, keeping the lines. One that is never closed is left, to be reported. */
export function withoutBlockComments(text: string): string {
  if (text.includes("<!--"))
    return withoutBlockComments(
      text.replace(/<!--[^]*?(?:-->|$)/g, (part) =>
        part.endsWith("-->") ? breaksOf(part) : part.replaceAll("<!--", "<"),
      ),
    );
  if (!text.includes("*")) return text;
  return text.replace(/(?:#|\/\/)[^\n]*|"[^"\n]{0,500}"|(?<![\w.])\/\*[^]*?(?:\*\/|$)/g, (part) =>
    part.startsWith("/*") && part.endsWith("*/") ? breaksOf(part) : part,
  );
}
