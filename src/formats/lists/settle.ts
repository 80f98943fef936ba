import { firstIndexWhere, groupBy, itemAt } from "../../core/arrays.ts";
import { VERSIONS } from "../../core/ip/address.ts";
import { formatPrefix } from "../../core/ip/format-address.ts";
import { compareRanges, isBefore, type AddressRange } from "../../core/ip/range.ts";
import { LIMITS } from "../../core/limits.ts";
import { fail, ok, type Result } from "../../core/result.ts";
import {
  difference,
  partsOutside,
  setOf,
  setsOverlap,
  setToPrefixes,
  union,
  type IpSet,
} from "../../core/sets/ip-set.ts";
import { listToSet } from "../../core/sets/merge-list.ts";
import { addRange, emptyList, entriesOf, lengthOf, type RangeList } from "../../core/sets/range-list.ts";
import { EMPTY_SET } from "../../core/sets/set-steps.ts";
import { excerpt, listOf, plural } from "../../core/wording.ts";
import { Report, TOO_MANY_ENTRIES } from "../problems.ts";
import { verdictIn, verdictOf, wordsOf, type Side, type Verdict } from "../vocabulary.ts";
import { ListSink, type Group } from "./list-sink.ts";

// From everything that a file says to the one list that is wanted of it, or to the question that must be asked first.

export interface Wanted {
  /** Of a file that mixes the two, the addresses that it permits or those that it denies. */
  readonly only?: Verdict;
  /** Of rules that have both, the sources or the destinations. */
  readonly side?: Side;
  /** Of a file of several named lists, only this one. */
  readonly list?: string;
}

/** What there is to choose between in a file. */
export interface Choices {
  readonly hasVerdicts: boolean;
  readonly hasSides: boolean;
  readonly lists: readonly string[];
}

const isHole = ({ verdict }: Group) => verdict === "except" || verdict === "nomatch";
const isSpecific = (group: Group) => !group.any && !isHole(group);
const familiesOf = ({ entries }: Group) =>
  VERSIONS.filter((version) => (version === 4 ? entries.ipv4Count : entries.ipv6Count) > 0);
const setOfGroups = (groups: readonly Group[]) =>
  setOf(groups.flatMap(({ entries }) => listToSet(entries).ranges));

/** Lists called `whitelist` and `blacklist` in one file are a mix, though no line of them says so. */
function withNamedVerdicts(groups: readonly Group[]): readonly Group[] {
  const named = groups.map(
    ({ verdict, list = "" }) => verdict ?? verdictIn(wordsOf(list)) ?? verdictOf(list),
  );
  if (!named.includes("except") && !(named.includes("permit") && named.includes("deny"))) return groups;
  return groups.map((group, index) =>
    group.verdict ? group : { ...group, verdict: named[index] === "except" ? "deny" : named[index] },
  );
}

interface Rule {
  readonly range: AddressRange;
  readonly origin: number;
  readonly isWanted: boolean;
}

/** What the wanted rules still get, and what the others take, when the first rule that matches decides. */
function firstMatch(rules: readonly Rule[]): { got: IpSet; taken: IpSet } {
  const ranges = (isWanted: boolean) =>
    setOf(rules.flatMap((rule) => (rule.isWanted === isWanted ? rule.range : [])));
  if (rules.every(({ isWanted }) => isWanted === rules[0]?.isWanted))
    return { got: ranges(true), taken: ranges(false) };
  const early = firstMatch(rules.slice(0, rules.length >> 1));
  const late = firstMatch(rules.slice(rules.length >> 1));
  return { got: union(early.got, difference(late.got, early.taken)), taken: union(early.taken, late.taken) };
}

/** The addresses of the wanted rules that an earlier rule of the other verdict decides. */
function shadowed(wanted: readonly Group[], others: readonly Group[]): IpSet {
  const decisive = others.filter(({ isDecisive }) => isDecisive);
  if (decisive.length === 0) return EMPTY_SET;
  const rulesOf = (groups: readonly Group[], isWanted: boolean) =>
    groups.flatMap(({ entries }) =>
      Array.from(entriesOf(entries), ([range, origin]) => ({ range, origin, isWanted })),
    );
  const rules = [...rulesOf(wanted, true), ...rulesOf(decisive, false)].sort((a, b) => a.origin - b.origin);
  return difference(setOfGroups(wanted), firstMatch(rules).got);
}

/** Those of some sorted holes that are narrower than a range, and in it. */
function holesIn(holes: readonly AddressRange[], range: AddressRange): IpSet {
  const from = firstIndexWhere(0, holes.length, (index) => compareRanges(itemAt(holes, index), range) > 0);
  const to = firstIndexWhere(from, holes.length, (index) => isBefore(range, itemAt(holes, index)));
  return setOf(holes.slice(from, to));
}

/** Adds the wanted entries of one named list, less what that list takes out of them. */
function gather(
  groups: readonly Group[],
  isWanted: (group: Group) => boolean,
  into: RangeList,
  report: Report,
): void {
  const wanted = groups.filter(isWanted);
  const others = groups.filter(
    (group) => !isWanted(group) && !isHole(group) && group.verdict !== wanted[0]?.verdict,
  );
  const lost = shadowed(wanted, others);
  const holes = union(lost, setOfGroups(groups.filter(({ verdict }) => verdict === "except")));
  const narrow = groups
    .flatMap(({ verdict, entries }) =>
      verdict === "nomatch" ? Array.from(entriesOf(entries), ([range]) => range) : [],
    )
    .sort(compareRanges);
  if (lost.ranges.length > 0)
    report.note(
      `The first rule that matches decides, so ${listOf(setToPrefixes(lost).map(formatPrefix), 3)} was taken out.`,
      "shadowed",
    );
  for (const { entries } of wanted)
    for (const [range, origin] of entriesOf(entries)) {
      if (lengthOf(into) > LIMITS.entries) return;
      for (const piece of partsOutside(narrow.length > 0 ? holesIn(narrow, range) : holes, range))
        addRange(into, piece, origin);
    }
  const unordered = others.filter(({ isDecisive, any }) => !isDecisive && !any);
  if (setsOverlap(setOfGroups(wanted), setOfGroups(unordered)))
    report.note("Some of these addresses are also on lines of the other kind, which were not subtracted.");
}

const ASK_SIDE = fail("which-side", "These rules have both sources and destinations. Say which are wanted.");
const ASK_VERDICT = fail("which-verdict", "This list mixes permit and deny. Say which is wanted.");
const ONLY_HOLES = fail(
  "only-exceptions",
  "This only says what to take out (except, exclude, “!”), and not from what.",
);

export function settle(
  sink: ListSink,
  { only, side, list }: Wanted,
): { choices: Choices; entries: Result<RangeList> } {
  const { report } = sink;
  const lists = [...new Set(sink.groups.filter(isSpecific).flatMap((group) => group.list ?? []))];
  const named = withNamedVerdicts(
    sink.groups.filter((group) => !list || lists.length === 0 || group.list === list),
  );
  const sides = new Set(named.filter(isSpecific).flatMap((group) => group.side ?? []));
  const [usual = named.find(isHole)?.side ?? "source"] = sides;
  const groups = named.filter((group) => !group.side || group.side === (side ?? usual));
  const verdicts = new Set(groups.filter(isSpecific).map(({ verdict = "permit" }) => verdict));
  const choices = {
    hasSides: sides.size > 1,
    hasVerdicts: verdicts.size > 1,
    lists: lists.length > 1 ? lists : [],
  };
  const answer = (entries: Result<RangeList>) => ({ choices, entries });

  if (list && lists.length > 0 && !lists.includes(list))
    return answer(
      fail(
        "no-such-list",
        `It has no list “${excerpt(list)}”, only ${listOf(lists.map((name) => excerpt(name)))}.`,
      ),
    );
  if (choices.hasSides && !side) return answer(ASK_SIDE);
  if (choices.hasVerdicts && !only) return answer(ASK_VERDICT);
  if (groups.length > 0 && groups.every(isHole)) return answer(ONLY_HOLES);
  if (!list && lists.length > 1)
    report.note(
      `It has ${plural(lists.length, "list")}, which were joined: ${listOf(lists.map((name) => excerpt(name)))}.`,
    );
  const [first, second] = groups;
  if (first && !second && isSpecific(first) && !first.verdict) return answer(ok(first.entries));

  const hasVerdict = groups.some((group) => group.verdict && !isHole(group));
  const verdict = (hasVerdict && only) || (verdicts.has("deny") ? "deny" : "permit");
  const isOfVerdict = (group: Group) => (group.verdict ?? "permit") === verdict;
  // A rule for any address would swallow the rest, so it counts only where there is no rest.
  const families = new Set(
    groups.filter((group) => isSpecific(group) && isOfVerdict(group)).flatMap(familiesOf),
  );
  const isWanted = (group: Group) =>
    isOfVerdict(group) &&
    (!group.any ||
      (group.any === "all"
        ? families.size === 0
        : !familiesOf(group).some((family) => families.has(family))));
  const entries = emptyList();
  for (const own of groupBy(groups, (group) => group.list).values()) gather(own, isWanted, entries, report);
  if (verdict === "deny") report.note("These are the addresses that it denies.");
  if (groups.some((group) => group.any && !isWanted(group)))
    report.note("A rule for any address was left out, since it would swallow the rest.");
  if (hasVerdict && lengthOf(entries) === 0) report.note(`It has no address to ${verdict}.`);
  return answer(lengthOf(entries) > LIMITS.entries ? TOO_MANY_ENTRIES : ok(entries));
}
