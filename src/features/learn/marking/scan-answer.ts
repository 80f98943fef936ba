import type { Question } from "../../../core/exercises/question.ts";

export interface Token {
  /** A `tail` is the last octets of an IPv4 address, such as `.79.128`. */
  readonly type: "address" | "tail" | "length" | "number" | "sign";
  /** A length is its digits alone. */
  readonly text: string;
}

const IPV6 = /(?:[\da-f]+:[\da-f]*:|::)[\da-f:]*/;
const ELLIPSIS = /\.{2,}|…/;
const DOTTED = /\d*(?:\.\d+)+/;
const LENGTH = /[/\\] ?\d+(?!\.?\d)/;
const ARROW = /[-=]+>|→/;
const PIECE = new RegExp(
  [IPV6, ELLIPSIS, DOTTED, LENGTH, ARROW, /\d+/, /[a-z]+/, /\S/].map(({ source }) => source).join("|"),
  "g",
);

/** Each sign, and the ways to write it. A comma stands for whatever only separates. */
const SIGNS: Readonly<Record<string, string>> = {
  ",": ', ; : . / & | " and then aka',
  "(": "( [",
  ")": ") ]",
  "=": "= equals",
  or: "or",
  to: "to through thru till until ~",
  "-": "- minus",
  "+": "+ plus",
  "*": "* × x · times",
  "÷": "÷",
  "^": "^",
};
const SIGN_OF = new Map(
  Object.entries(SIGNS).flatMap(([sign, ways]) => ways.split(" ").map((way) => [way, sign] as const)),
);

/** Words that say nothing about what a value is. */
const NEUTRAL =
  "a an the it its ' s is are be has have there so ie answer ans of for in on with per each from between inclusive " +
  "all total address addresses ip ips ipv subnet block range prefix length cidr mask netmask";

/** An answer may use all the words of a row if its question uses the first. */
const SYNONYMS = [
  "usable useable valid available assignable host hosts",
  "hosts host usable useable valid available addresses",
  "network net id",
  "subnets networks blocks",
  "range first last start end min max",
  "match matches first last start end",
  "wildcard inverse wild card",
  "size magic number increment",
  "gateway default",
  "covers summary route supernet",
  "packet route takes via",
  "decimal dec binary",
  "binary bin decimal",
].map((row) => row.split(" "));

/** Any other word may change the meaning, as “not” does, or name something that was not asked for. */
function wordsAllowedBy({ prompt }: Question): Set<string> {
  const asked: string[] =
    prompt
      .toLowerCase()
      .replace("at least", "")
      .match(/[a-z]+/g) ?? [];
  return new Set([
    ...NEUTRAL.split(" "),
    ...asked,
    ...SYNONYMS.filter(([first = ""]) => asked.includes(first)).flat(),
  ]);
}

/** Octets may be padded with zeros, or all be in binary. */
function dottedToken(piece: string): Token | undefined {
  const written = piece.split(".").filter(Boolean);
  const radix = /^[01]{8}(\.[01]{8}){3}$/.test(piece) ? 2 : 10;
  const octets = written.map((octet) => parseInt(octet, radix));
  if (octets.length > 4 || octets.some((octet) => octet > 255)) return undefined;
  if (octets.length === 4) return { type: "address", text: octets.join(".") };
  // Three octets with no dot before them are an address that lost one.
  return piece.startsWith(".") || octets.length === 2 ? { type: "tail", text: octets.join(".") } : undefined;
}

function tokenOf(piece: string): Token | undefined {
  const sign = SIGN_OF.get(piece) ?? (ELLIPSIS.test(piece) ? "to" : ARROW.test(piece) ? "," : undefined);
  if (sign) return { type: "sign", text: sign };
  if (IPV6.test(piece)) return { type: "address", text: piece };
  if (DOTTED.test(piece)) return dottedToken(piece);
  if (LENGTH.test(piece)) return { type: "length", text: String(Number(piece.slice(1))) };
  return /\d/.test(piece) ? { type: "number", text: piece } : undefined;
}

/** The values and signs of lower-case text. Undefined if any part of it is not understood: none is skipped. */
export function scanAnswer(text: string, question: Question): Token[] | undefined {
  const allowed = wordsAllowedBy(question);
  const pieces = text
    .replace(/^([a-z ]+) - /, "$1 ")
    .replace(/(?<=\/\d+) ?- ?(?=255\.)|(?<=\.\d+) ?- ?(?=\/)/g, ",")
    .replace(/\b\d+(?:st|nd|rd|th)\b/g, (place) => (question.prompt.includes(` ${place}`) ? "" : place))
    .replace(/\bslash ?(?=\d)/g, "/")
    .replace(/\bequal to\b/g, "=")
    .replace(/\bi\.e\./g, "")
    .replace(/\b(?:x+\.)+(?=\d)/g, ".")
    .replace(/\b(\d+)\. (\d+)\. (\d+)\. (\d+)\b/g, "$1.$2.$3.$4")
    .match(PIECE);
  const tokens = (pieces ?? []).filter((piece) => SIGN_OF.has(piece) || !allowed.has(piece)).map(tokenOf);
  return tokens.every((token) => token !== undefined) ? tokens : undefined;
}

export const isSign = (token: Token | undefined, ...signs: string[]): boolean =>
  token?.type === "sign" && signs.includes(token.text);

export const ofType = (tokens: readonly Token[], type: Token["type"]): string[] =>
  tokens.filter((token) => token.type === type).map(({ text }) => text);

/** Whether every token is of one of the types, one of the signs, or only separates. */
export const hasOnly = (
  tokens: readonly Token[],
  types: readonly Token["type"][],
  ...signs: string[]
): boolean =>
  tokens.every((token) => types.includes(token.type) || isSign(token, ",", "(", ")", "=", "or", ...signs));
