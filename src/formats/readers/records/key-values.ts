import { addressIn } from "../../input/address-words.ts";
import { singleSpaced } from "../routes/routing-table.ts";
import { NAMES_ACTION, NEGATION, sideIn, verdictOf, wordsOf } from "../vocabulary.ts";

// Rules that people write as named values. They become the objects that JSON would have had.

type Rule = Record<string, string>;

const SIDE_VALUE =
  /\b((?:src|dst|source|dest(?:ination)?)(?:[_-]?(?:ip|addr(?:ess)?))?)[ =:]+(\S+?),?(?= |$)/gi;
const KEY_VALUE = /^[ *-]*([a-z][\w /]{0,30}?)\** ?[:=]\**(?: |$)(.*)/i;

/** `permit tcp src A dst B`. Nothing, if the rest of the line may change what its addresses mean. */
function ruleOnLine(line: string): Rule | undefined {
  const sides = Array.from(line.matchAll(SIDE_VALUE), ([, key = "", value = ""]) => [key, value] as const);
  const rest = line.replace(SIDE_VALUE, "").replace(/#.*/, "");
  const [, action = ""] = /\baction[ =:]+(\w+)/i.exec(rest) ?? /^(?:\d+\W* )?(\w+)/.exec(rest) ?? [];
  const isUnclear = addressIn(rest) ?? (/!|\/\d/.test(rest) || NEGATION.test(wordsOf(rest)));
  return isUnclear || new Map(sides).size < sides.length
    ? undefined
    : { action, ...Object.fromEntries(sides) };
}

/** Lines of `Key: value`. A record ends at any other line, or where a key comes again. Nothing, if an address is outside them. */
export function recordsInBlocks(lines: readonly string[]): Rule[] | undefined {
  const rules: Map<string, string>[] = [];
  let open: Map<string, string> | undefined;
  for (const line of lines) {
    const [, key, value = ""] = KEY_VALUE.exec(line) ?? [];
    if (!key && addressIn(line)) return undefined;
    if (!key || open?.has(key)) open = undefined;
    if (key && !open) rules.push((open = new Map()));
    if (key) open?.set(key, value.trim());
  }
  return rules.map((rule) => Object.fromEntries(rule));
}

/** Undefined unless every address is in a rule that has an action and a side. */
export function keyValueRules(text: string): Rule[] | undefined {
  if (!/\b(src|dst|source|dest)/i.test(text.slice(0, 20_000))) return undefined;
  const lines = text.split("\n").map((line) => (/^\s*(#|\/\/)/.test(line) ? "" : singleSpaced(line)));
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
