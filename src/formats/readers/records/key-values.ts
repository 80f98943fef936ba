import { addressIn } from "../../input/address-words.ts";
import { singleSpaced } from "../routes/routing-table.ts";
import { NAMES_ACTION, NEGATION, sideIn, verdictOf, WITHDRAWN, wordsOf } from "../vocabulary.ts";
import type { SourceText } from "./source-text.ts";

// Rules that people write as named values. They become the objects that JSON would have had.

type Rule = Record<string, string>;

const SIDE_VALUE =
  /\b((?:src|dst|source|dest(?:ination)?)(?:[_-]?(?:ip|addr(?:ess)?))?)[ =:]+(\S+?),?(?= |$)/gi;
const KEY_VALUE = /^[ *-]*([a-z][\w /]{0,30}?)\** ?[:=]\**(?: |$)(.*)/i;

const isWithdrawn = (text: string) =>
  wordsOf(text)
    .split(" ")
    .some((word) => WITHDRAWN.test(word));

/** `permit tcp src A dst B`. Nothing, if the rest of the line may change what its addresses mean. */
function ruleOnLine(typed: string): Rule | undefined {
  const line = typed.replace(/#.*| \/\/.*/, "");
  const sides = Array.from(line.matchAll(SIDE_VALUE), ([, key = "", value = ""]) => [key, value] as const);
  const rest = line.replace(SIDE_VALUE, "");
  const [, action = ""] = /\baction[ =:]+(\w+)/i.exec(rest) ?? /^(?:\d+\W* )?(\w+)/.exec(rest) ?? [];
  const isUnclear =
    addressIn(rest) ?? (/!|\/\d/.test(rest) || NEGATION.test(wordsOf(rest)) || isWithdrawn(rest));
  return isUnclear || new Map(sides).size < sides.length
    ? undefined
    : { action, ...Object.fromEntries(sides) };
}

/** Lines of `Key: value`. A record ends at any other line, or where a key comes again. Nothing, if the other lines matter. */
export function recordsInBlocks(lines: readonly string[]): Rule[] | undefined {
  const rules: Map<string, string>[] = [];
  let open: Map<string, string> | undefined;
  for (const line of lines) {
    const [, key, value = ""] = KEY_VALUE.exec(line) ?? [];
    if ((!key && addressIn(line)) || (!value && isWithdrawn(line))) return undefined;
    if (!key || open?.has(key)) open = undefined;
    if (key && !open) rules.push((open = new Map<string, string>()));
    if (key) open?.set(key, value.trim());
  }
  return rules.map((rule) => Object.fromEntries(rule));
}

/** Undefined unless every address is in a rule that has an action and a side. */
export function keyValueRules(file: SourceText): Rule[] | undefined {
  if (!file.has(/\b(src|dst|source|dest)[\w*-]{0,20}[ =:]/i)) return undefined;
  const lines = file.text.split("\n").map((line) => (/^\s*(#|\/\/)/.test(line) ? "" : singleSpaced(line)));
  const isOneEach = lines.every((line) => line === "" || verdictOf(ruleOnLine(line)?.action ?? ""));
  const rules: Rule[] | undefined = isOneEach
    ? lines.filter(Boolean).map((line) => ruleOnLine(line) ?? {})
    : recordsInBlocks(lines);
  const isWhole = (keys: readonly string[]) =>
    keys.some(sideIn) && keys.some((key) => NAMES_ACTION.test(key));
  const addressed = rules?.filter((rule) => addressIn(Object.values(rule).join(" "))) ?? [];
  return addressed.length > 0 && addressed.every((rule) => isWhole(Object.keys(rule).map(wordsOf)))
    ? rules
    : undefined;
}
