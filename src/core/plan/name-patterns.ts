import { itemAt } from "../arrays.ts";
import type { Grid } from "./grid.ts";
import { spellTier, tierWordsOf, wordsIn, type Word } from "./name-words.ts";
import type { Subnet } from "./plan.ts";

type Replacement = readonly [span: Pick<Word, "start" | "end">, text: string];

function replaced(name: string, replacements: readonly Replacement[]): string {
  return replacements
    .toSorted(([a], [b]) => b.start - a.start)
    .reduce((text, [{ start, end }, to]) => text.slice(0, start) + to + text.slice(end), name);
}

const capitalised = (text: string) => text.replace(/^./u, (first) => first.toUpperCase());

/** A tier's name in the style of a subnet's: `LoadBalancer` for `PrivateSubnet2`, `load_balancer` for `web_a`. */
function inStyleOf(name: string, model: Word, tier: string): string {
  const isCapitalised = /\p{Lu}/u.test(name.charAt(model.start));
  const separator = /[-_ .]/.exec(name)?.[0] ?? (isCapitalised ? "" : "-");
  const text = tier
    .split("-")
    .map((word) => (isCapitalised ? capitalised(word) : word))
    .join(separator);
  return isCapitalised && !/\p{Ll}/u.test(name) ? text.toUpperCase() : text;
}

function tierReplacements(name: string, words: readonly Word[], tier: string): Replacement[] {
  return tierWordsOf(words).map((word, index) =>
    index === 0
      ? [word, inStyleOf(name, word, tier)]
      : [{ start: itemAt(words, words.indexOf(word) - 1).end, end: word.end }, ""],
  );
}

/** What a name would be in another tier. */
export function nameInTier(name: string, words: readonly Word[], tier: string): string {
  return replaced(name, tierReplacements(name, words, tier));
}

/** One text for all the ways to write a tier's name. */
export function tierKeyOf(typed: string): string {
  return spellTier(wordsIn(typed));
}

const countersOf = (words: readonly Word[]) => words.filter(({ role }) => role === "counter");

/** The counters of the model's name that differ from one subnet of the tier to the next, each at its next value. */
function nextCounters(
  { wordsOf, zoneOf, zones }: Grid,
  subnets: readonly Subnet[],
  model: Subnet,
  zone: string,
): Replacement[] {
  const words = wordsOf(model);
  const counters = countersOf(words);
  const hasLetter = words.some(({ role }) => role === "letter");
  return counters.flatMap((counter, index): Replacement[] => {
    const used = new Set(
      subnets.map((subnet) => Number(countersOf(wordsOf(subnet))[index]?.text ?? counter.text)),
    );
    // Of a lone `public1-us-east-1a` it is the first 1 that counts, and of `public-1a` none.
    const touchesLetter = words.some(({ role, start }) => role === "letter" && start === counter.end);
    const countsAlone = subnets.length === 1 && (hasLetter ? !touchesLetter : index === counters.length - 1);
    if (used.size === 1 && !countsAlone) return [];
    const numberIn = (text: string) => Number(/\d+$/.exec(text)?.[0]);
    // Where the counter is the zone's place among the network's zones, a tier that lacks some still counts them.
    const place = zones.includes(zone) ? zones.indexOf(zone) : zones.length;
    const isPlace = zones.indexOf(zoneOf(model)) + 1 === Number(counter.text);
    let next = isPlace ? place + 1 : Math.min(...used);
    while (used.has(next)) next++;
    if (numberIn(zoneOf(model)) === Number(counter.text) && numberIn(zone) >= 0) next = numberIn(zone);
    return [[counter, String(next).padStart(counter.text.length, "0")]];
  });
}

function zoneReplacements(
  grid: Grid,
  subnets: readonly Subnet[],
  model: Subnet,
  zone: string,
): Replacement[] {
  const { name } = model;
  const old = grid.zoneOf(model);
  const start = old.length > 1 ? name.toLowerCase().lastIndexOf(old) : -1;
  if (start >= 0) return [[{ start, end: start + old.length }, zone]];
  const letter = /^[1-9]$/.test(zone) ? String.fromCharCode(96 + Number(zone)) : zone;
  const letters = grid
    .wordsOf(model)
    .filter(({ role }) => role === "letter")
    .map((word): Replacement => [
      word,
      name.charAt(word.start) === word.text ? letter : letter.toUpperCase(),
    ]);
  return [...letters, ...nextCounters(grid, subnets, model, zone)];
}

/** The name of a tier's subnet in another zone, after the pattern of its last one, and perhaps in another tier too. */
export function nameInZone(grid: Grid, subnets: readonly Subnet[], zone: string, tier?: string): string {
  const model = itemAt(subnets, subnets.length - 1);
  const { name } = model;
  const renamed = replaced(name, [
    ...zoneReplacements(grid, subnets, model, zone),
    ...(tier ? tierReplacements(name, grid.wordsOf(model), tier) : []),
  ]);
  return name !== "" && subnets.some((subnet) => subnet.name === renamed) ? `${renamed}-${zone}` : renamed;
}
