import { spend } from "../limits.ts";
import {
  asInteger,
  asItems,
  asText,
  invalid,
  isSequence,
  known,
  Unknown,
  unsupported,
  type Functions,
  type Value,
} from "./values.ts";

/** Its cost is counted, as text can double at each step. */
function counted(text: string): string {
  spend(text.length >> 4);
  return text;
}

const VERB = /%(?:%|(0?)(-?)(\d{0,3})(?:\[(\d+)\])?(.?))/g;
const BASES: Readonly<Record<string, number>> = { d: 10, x: 16, X: 16, o: 8, b: 2 };

function format(pattern: string, values: readonly Value[]): string {
  let next = 0;
  let used = 0;
  const text = pattern.replace(
    VERB,
    (whole, zero: string, left: string, width: string, place: string | undefined, verb: string) => {
      if (whole === "%%") return "%";
      next = place ? Number(place) : next + 1;
      used = Math.max(used, next);
      const value = values[next - 1] ?? invalid("format is given too few values, or null");
      const base = BASES[verb];
      const isPlain = base
        ? !(zero && asInteger(value) < 0)
        : verb === "s" || (verb === "v" && typeof known(value) !== "object");
      if (!isPlain || (zero && left)) unsupported(`the format ${whole}`);
      const written = base ? asInteger(value).toString(base) : asText(value);
      const cased = verb === "X" ? written.toUpperCase() : written;
      return left ? cased.padEnd(Number(width)) : cased.padStart(Number(width), zero || " ");
    },
  );
  return used < values.length ? invalid("format is given too many values") : counted(text);
}

function formatList(pattern: Value, ...values: Value[]): Value {
  const lists = values.map((value) => (isSequence(known(value)) ? asItems(value) : undefined));
  const [length = 1, another] = new Set(lists.flatMap((list) => list?.length ?? []));
  if (another !== undefined) invalid("the lists of formatlist differ in length");
  const rowAt = (row: number) =>
    values.map((value, index) => (lists[index] ? (lists[index][row] ?? null) : value));
  return Array.from({ length }, (_, row) => format(asText(pattern), rowAt(row)));
}

/** Only patterns that mean the same here as in Go, and that cannot backtrack for long on a name. */
function patternOf(source: string, subject: string): RegExp {
  const repeats = source.match(/[*+{]/g)?.length ?? 0;
  if (/\(\?(?!:)|\[:|\\[^\WdDsSwWb]|\)[*+{]/.test(source) || subject.length ** repeats > 1e8)
    unsupported(`the pattern ${source}`);
  try {
    return new RegExp(source, "g");
  } catch {
    return unsupported(`the pattern ${source}`);
  }
}

function matchesOf(source: Value, subject: Value): Value[] {
  const text = asText(subject);
  return Array.from(text.matchAll(patternOf(asText(source), text)), ([whole, ...groups]) =>
    groups.length > 0 ? groups.map((group: string | undefined) => group ?? null) : whole,
  );
}

function replace(text: string, wanted: string, replacement: string): string {
  spend((text.length * replacement.length) >> 8);
  if (!/^\/.+\/$/s.test(wanted)) return text.replaceAll(wanted, () => replacement);
  const pattern = patternOf(wanted.slice(1, -1), text);
  if (/\$(?!\d\b)/.test(replacement) || new RegExp(pattern).test(""))
    unsupported(`the replacement of ${wanted}`);
  return text.replace(pattern, replacement.replaceAll("$0", "$$&"));
}

function substring(text: Value, offset: Value, length: Value): string {
  if (asInteger(offset) < 0 && asInteger(length) === 0) unsupported("substr of length 0 from the end");
  const rest = [...asText(text)].slice(asInteger(offset));
  return (asInteger(length) < 0 ? rest : rest.slice(0, asInteger(length))).join("");
}

function trim(text: string, cut: string): string {
  const characters = [...text];
  const isKept = (character: string) => !cut.includes(character);
  return characters
    .slice(Math.max(characters.findIndex(isKept), 0), characters.findLastIndex(isKept) + 1)
    .join("");
}

function join(separator: Value, ...lists: Value[]): Value {
  const items = lists.flatMap(asItems);
  // `join("", aws_vpc.this[*].id)` is the id.
  const [only] = items;
  return items.length === 1 && only instanceof Unknown
    ? only
    : counted(items.map(asText).join(asText(separator)));
}

function onTexts(apply: (first: string, second: string) => Value): Functions[string] {
  return (first, second) => apply(asText(first), asText(second));
}

export const TEXT_FUNCTIONS: Functions = {
  chomp: (text) => asText(text).replace(/[\r\n]+$/, ""),
  endswith: onTexts((text, end) => text.endsWith(end)),
  format: (pattern, ...values) => format(asText(pattern), values),
  formatlist: formatList,
  join,
  lower: (text) => asText(text).toLowerCase(),
  regex: (pattern, text) => matchesOf(pattern, text)[0] ?? invalid("the pattern of regex does not match"),
  regexall: matchesOf,
  replace: (text, wanted, replacement) => replace(asText(text), asText(wanted), asText(replacement)),
  split: onTexts((separator, text) => (separator === "" ? [...text] : text.split(separator))),
  startswith: onTexts((text, start) => text.startsWith(start)),
  strcontains: onTexts((text, part) => text.includes(part)),
  substr: substring,
  title: (text) => asText(text).replace(/(?<![\p{L}\p{N}_])\p{L}/gu, (letter) => letter.toUpperCase()),
  trim: onTexts(trim),
  trimprefix: onTexts((text, start) => (text.startsWith(start) ? text.slice(start.length) : text)),
  trimspace: (text) => asText(text).trim(),
  trimsuffix: onTexts((text, end) => (text.endsWith(end) ? text.slice(0, text.length - end.length) : text)),
  upper: (text) => asText(text).toUpperCase(),
};
