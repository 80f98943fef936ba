import { groupBy, itemAt } from "../arrays.ts";
import { NAMED_SERVICES } from "../providers/azure.ts";
import { subnetsOf, type Network, type Subnet } from "./plan.ts";
import { regionOf, zoneKeysIn } from "./zones.ts";

/** A run of letters or of digits in a subnet's name. */
export interface Word {
  /** In lower case. */
  readonly text: string;
  readonly start: number;
  readonly end: number;
  /**
   * In `orders-subnet-public2-eu-west-1b`, `public` is the tier, `2` is a counter, `b` is the zone's letter, and the
   * rest is fixed.
   */
  role: "tier" | "counter" | "letter" | "fixed";
}

const WORD = /\p{Lu}+(?!\p{Ll})|\p{Lu}?\p{Ll}+|\p{L}+|\d+/gu;
const AWS_REGION =
  /(?<![a-z])(us|eu|ap|sa|ca|me|af|il|mx|cn)(-gov)?-(north|south|east|west|central){1,2}-\d/i;
const AWS_SHORT_REGION = /(?<![a-z])(us|eu|ap|sa|ca|me|af)[nsewc]{1,2}\d/i;
const FILLERS = new Set("subnet subnets subnetwork snet sn sub net vpc vnet vcn az ad zone".split(" "));
/** These name a tier even where every subnet's name has them. */
const TIER_WORDS = new Set(
  "public private isolated intra internal protected dmz web app data db database cache tier".split(" "),
);

export function wordsIn(name: string): Word[] {
  return [...name.matchAll(WORD)].map(({ 0: text, index }) => ({
    text: text.toLowerCase(),
    start: index,
    end: index + text.length,
    role: "tier",
  }));
}

export const tierWordsOf = (words: readonly Word[]): Word[] => words.filter(({ role }) => role === "tier");

const isNumber = ({ text }: Word) => /^\d/.test(text);
const textOf = (words: readonly Word[]) => words.map(({ text }) => text).join(" ");

/** Gives some words a role, unless that would leave the tier without a name. */
function take(words: readonly Word[], some: readonly Word[], role: Word["role"]): void {
  if (tierWordsOf(words).some((word) => !some.includes(word) && !isNumber(word)))
    for (const word of some) word.role = role;
}

/** The first run of words that spell a phrase. */
function runOf(words: readonly Word[], phrase: readonly Word[]): Word[] {
  const at = words.findIndex((_, index) =>
    phrase.every(({ text }, offset) => words[index + offset]?.text === text),
  );
  return at < 0 ? [] : words.slice(at, at + phrase.length);
}

/** Marks what a name says of its region and zone. */
function markPlace(name: string, words: readonly Word[], region: string, zone: string): void {
  const regions = [region, AWS_REGION.exec(name)?.[0], AWS_SHORT_REGION.exec(name)?.[0]];
  for (const text of regions) for (const word of runOf(words, wordsIn(text ?? ""))) word.role = "fixed";
  if (zone.length > 1)
    for (const word of runOf(words, wordsIn(zone)))
      if (word.role === "tier") word.role = isNumber(word) ? "counter" : "fixed";
  const isLetter = ({ text }: Word) => (/^[a-z]$/.test(zone) && text === zone) || /^[a-f]$/.test(text);
  const candidates = words.filter((word, index) => {
    const next = words[index + 1];
    return isLetter(word) && !(next && next.start === word.end && isNumber(next));
  });
  const letter = candidates.findLast(({ text }) => text === zone) ?? candidates.at(-1);
  if (!letter) return;
  letter.role = "letter";
  const before = words[words.indexOf(letter) - 1];
  if (before?.role === "tier" && before.end === letter.start && isNumber(before)) before.role = "counter";
}

interface Reading {
  readonly words: Word[];
  readonly zone: string;
}

/** A number counts a tier's subnets, as in `front-2`, unless it is the same in several zones, as in `tier2-a`. */
function markCounters(readings: readonly Reading[]): void {
  const zoneOf = ({ words, zone }: Reading) => zone || textOf(words.filter(({ role }) => role === "letter"));
  const isOneZone = new Set(readings.map(zoneOf)).size === 1;
  for (const alike of groupBy(readings, ({ words }) => textOf(tierWordsOf(words))).values()) {
    const spansZones = new Set(alike.map(zoneOf)).size > 1;
    for (const { words } of alike) {
      if (spansZones || (isOneZone && words.some(({ role }) => role === "letter"))) continue;
      const isInWord = (word: Word) => {
        const next = words[words.indexOf(word) + 1];
        return next?.start === word.end && next.role === "tier" && next.text.length === 1;
      };
      for (const word of tierWordsOf(words)) if (isNumber(word) && !isInWord(word)) word.role = "counter";
    }
  }
}

/** What most tiers' names start or end with, as `acme` and `weu` in `acme-app-weu`, is not the name of any. */
function markAffixes(names: readonly (readonly Word[])[]): void {
  const tiers = [...groupBy(names.map(tierWordsOf), textOf).values()];
  const isAffix = (text: string, sharing: readonly Word[][][]) => {
    if (TIER_WORDS.has(text)) return false;
    if (tiers.length > 1) return sharing.length * 2 > tiers.length;
    // One tier has nothing to be compared with, so only a well-known name stands out from what is around it.
    return !/^\d/.test(text) && sharing.flat(2).some((word) => TIER_WORDS.has(word.text));
  };
  for (const end of [0, -1]) {
    for (;;) {
      const longer = tiers.filter((alike) => itemAt(alike, 0).length > 1);
      const byOuterWord = groupBy(longer, (alike) => itemAt(alike, 0).at(end)?.text ?? "");
      const [, sharing] = [...byOuterWord].find(([text, some]) => isAffix(text, some)) ?? [];
      if (!sharing) break;
      for (const words of sharing.flat()) itemAt(words.splice(end, 1), 0).role = "fixed";
    }
  }
}

/** Azure insists on its name, as on `GatewaySubnet`, so that says nothing of how the user names things. */
export function hasServiceName({ name }: Subnet): boolean {
  return NAMED_SERVICES.some((service) => service.name === name);
}

/** The words of each named subnet, with what each is taken to say. It is a guess, for a preview to show. */
export function readNames(network: Network): Map<Subnet, readonly Word[]> {
  const region = regionOf(network);
  const keyOf = zoneKeysIn(network);
  const ownName = wordsIn(network.name).filter(({ text }) => !FILLERS.has(text));
  const subnets = subnetsOf(network).filter(({ name }) => name !== "");
  const readings = subnets.map(({ name, zone: written }): Reading => {
    const words = wordsIn(name);
    const zone = keyOf(written);
    const own = runOf(words, ownName);
    // The `a` of a network called `team-a` is no zone.
    markPlace(name, own.length > 1 ? words.filter((word) => !own.includes(word)) : words, region, zone);
    for (const word of words) if (FILLERS.has(word.text)) word.role = "fixed";
    take(words, own.length > 1 ? own : runOf(tierWordsOf(words), ownName), "fixed");
    return { words, zone };
  });
  markCounters(readings);
  markAffixes(
    readings
      .map(({ words }) => words)
      .filter((words, index) => tierWordsOf(words).length > 0 && !hasServiceName(itemAt(subnets, index))),
  );
  return new Map(subnets.map((subnet, index) => [subnet, itemAt(readings, index).words]));
}

/** In lower case, with hyphens: `private-app` for `PrivateApp`, but `k8s` and `tier1` as they are. */
export function spellTier(words: readonly Word[]): string {
  return words
    .map((word, index) => {
      const before = words[index - 1];
      const isJoined = !before || (before.end === word.start && (isNumber(before) || isNumber(word)));
      return isJoined ? word.text : `-${word.text}`;
    })
    .join("");
}
