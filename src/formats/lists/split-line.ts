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

/** A semicolon starts a comment, unless it stands between entries or between the cells of a table. */
function commentStart(line: string): number {
  for (const { index, 0: mark } of line.matchAll(/#|(?<!:)\/\/|;/g)) {
    if (mark !== ";") return index;
    const next = line.slice(index + 1, index + 80);
    const isSpaced = /\s/.test(line.charAt(index - 1) + next.charAt(0));
    const word = /^[\s"']*([^\s,;"']*)/.exec(next)?.[1] ?? "";
    if (
      index === line.length - line.trimStart().length ||
      (isSpaced && word !== "" && !isMeantAsAddress(word))
    )
      return index;
  }
  return line.length;
}

/** In a long row of addresses, 255.255.255.255 and 0.0.0.0 are themselves; beside just one, they are its mask. */
function isMask(word: string, addressCount: number): boolean {
  if (word === "255.255.255.255" || word === "0.0.0.0") return addressCount === 2;
  return /^(0|24[08]|25[245])\.\d+\.\d+\.\d+$|^0x[\da-f]{8}$/i.test(word);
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
    } else if (isBare && (isMask(next, addressCount) || (addressCount === 1 && /^\d{1,3}$/.test(next)))) {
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

/** Blanks out `/* … *\/` comments, keeping the lines. */
export function withoutBlockComments(text: string): string {
  return text.includes("*")
    ? text.replace(/(?<=^|[\s,[])\/\*[^]*?(?:\*\/|$)/g, (comment) =>
        comment.endsWith("*/") ? comment.replace(/[^\n]+/g, "") : comment,
      )
    : text;
}
