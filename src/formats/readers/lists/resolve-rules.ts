import { firstIndexWhere, groupBy, itemAt } from "../../../core/arrays.ts";
import { VERSIONS } from "../../../core/ip/address.ts";
import { formatPrefix } from "../../../core/ip/format-address.ts";
import { compareRanges, isBefore, type AddressRange } from "../../../core/ip/range.ts";
import { LIMITS } from "../../../core/limits.ts";
import { fail, ok, type Result } from "../../../core/result.ts";
import {
  difference,
  partsOutside,
  setOf,
  setsOverlap,
  setToPrefixes,
  union,
  type IpSet,
} from "../../../core/sets/ip-set.ts";
import { listToSet } from "../../../core/sets/merge-list.ts";
import { addRange, emptyList, entriesOf, lengthOf, type RangeList } from "../../../core/sets/range-list.ts";
import { EMPTY_SET } from "../../../core/sets/set-steps.ts";
import { excerpt, listOf, plural } from "../../../core/wording.ts";
import { Report, TOO_MANY_ENTRIES } from "../report.ts";
import { actionOfName, type Side, type Verdict } from "../vocabulary.ts";
import { ListSink, type Group, type RuleContext } from "./list-sink.ts";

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
  /** What was wanted, and the file has nothing of. */
  readonly unmet: readonly (keyof Wanted)[];
}

const isHole = ({ action }: Group) => action === "except" || action === "nomatch";
const isSpecific = (group: Group) => !group.any && !isHole(group);
const familiesOf = ({ entries }: Group) =>
  VERSIONS.filter((version) => (version === 4 ? entries.ipv4Count : entries.ipv6Count) > 0);
export const setOfGroups = (groups: readonly Group[]): IpSet =>
  setOf(groups.flatMap(({ entries }) => listToSet(entries).ranges));

/** Lists called `whitelist` and `blacklist` in one file are a mix, though no line of them says so. */
function withNamedVerdicts(groups: readonly Group[]): readonly Group[] {
  const named = groups.map(({ action, list = "" }) => (action === "none" ? actionOfName(list) : action));
  if (!named.includes("except") && !(named.includes("permit") && named.includes("deny"))) return groups;
  return groups.map((group, index) => {
    const action = itemAt(named, index);
    if (group.action !== "none") return group;
    return { ...group, action: action === "except" || action === "unknown" ? "deny" : action };
  });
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
    (group) => !isWanted(group) && !isHole(group) && group.action !== wanted[0]?.action,
  );
  const lost = shadowed(wanted, others);
  const holes = union(lost, setOfGroups(groups.filter(({ action }) => action === "except")));
  const narrow = groups
    .flatMap(({ action, entries }) =>
      action === "nomatch" ? Array.from(entriesOf(entries), ([range]) => range) : [],
    )
    .sort(compareRanges);
  if (lost.ranges.length > 0)
    report.note(
      `The first rule that matches decides, so ${listOf(setToPrefixes(lost).map(formatPrefix), 3)} was removed.`,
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

const ASK_SIDE = fail("which-side", "These rules have both sources and destinations. Choose which to read.");
const ASK_VERDICT = fail("which-verdict", "This list mixes permit and deny. Choose which to read.");
const ONLY_HOLES = fail(
  "only-exceptions",
  "This list has only exclusions (except, exclude, “!”), and nothing to exclude them from.",
);

/** An entry whose action is unknown is never taken, unless the user asks for a list of nothing else by its name. */
function rejectDoubts(sink: ListSink, side: Side, list: string | undefined): void {
  const isOwnList = list !== undefined && sink.groups.every((group) => group.list !== list);
  for (const { text, entry, line, message } of sink.doubts.splice(0)) {
    if ((entry.side ?? side) !== side || (list && (entry.list ?? list) !== list)) continue;
    const unknown = `Cannot tell whether “${excerpt(entry.word ?? "")}” permits or denies ${excerpt(text)}.`;
    sink.moveTo(line, text);
    if (!message && isOwnList && entry.list) sink.add(text, { ...entry, action: "none" });
    else sink.reject(message ?? unknown);
  }
}

/** The one place where entries become a list: the one that is wanted, or else the question to ask first. */
export function resolveRules(
  sink: ListSink,
  { only, side, list }: Wanted,
): { choices: Choices; entries: Result<RangeList> } {
  const { report } = sink;
  const said = [
    ...sink.groups.filter(isSpecific),
    ...sink.doubts.flatMap(({ entry, message }) => (message ? [] : entry)),
  ];
  const lists = [...new Set(said.flatMap((context) => context.list ?? []))];
  const isInList = (context: RuleContext) => !list || lists.length === 0 || context.list === list;
  const sides = new Set(said.filter(isInList).flatMap((context) => context.side ?? []));
  const [usual = sink.groups.find(isHole)?.side ?? sink.doubts[0]?.entry.side ?? "source"] = sides;
  rejectDoubts(sink, side ?? usual, list);
  const groups = withNamedVerdicts(sink.groups.filter(isInList)).filter(
    (group) => !group.side || group.side === (side ?? usual),
  );
  const verdictOfGroup = ({ action }: Group) => (action === "none" ? "permit" : action);
  const verdicts = new Set(groups.filter(isSpecific).map(verdictOfGroup));
  const choices = {
    hasSides: sides.size > 1,
    hasVerdicts: verdicts.size > 1,
    lists: lists.length > 1 ? lists : [],
    unmet: [
      ...(list && !lists.includes(list) ? (["list"] as const) : []),
      ...(side && !sides.has(side) ? (["side"] as const) : []),
      ...(only && !groups.some((group) => verdictOfGroup(group) === only) ? (["only"] as const) : []),
    ],
  };
  const answer = (entries: Result<RangeList>) => ({ choices, entries });
  const namesOf = (some: readonly string[]) => listOf(some.map((name) => excerpt(name)));

  if (list && lists.length > 0 && !lists.includes(list))
    return answer(fail("no-such-list", `There is no list “${excerpt(list)}”, only ${namesOf(lists)}.`));
  if (choices.hasSides && !side) return answer(ASK_SIDE);
  if (choices.hasVerdicts && !only) return answer(ASK_VERDICT);
  if (groups.length > 0 && groups.every(isHole)) return answer(ONLY_HOLES);
  const [first, second] = groups;
  if (first && !second && isSpecific(first) && first.action === "none") return answer(ok(first.entries));

  const hasVerdict = groups.some((group) => group.action !== "none" && !isHole(group));
  const verdict = (hasVerdict && only) || (verdicts.has("deny") ? "deny" : "permit");
  const own = groups.filter((group) => verdictOfGroup(group) === verdict);
  // Rules for any address would cover the rest. They count only if no family that they cover has other entries.
  const families = new Set(own.filter(isSpecific).flatMap(familiesOf));
  const skipsAny = own.some((group) => group.any && familiesOf(group).some((family) => families.has(family)));
  const isWanted = (group: Group) => verdictOfGroup(group) === verdict && !(group.any && skipsAny);
  const joined = [...new Set(groups.filter(isWanted).flatMap((group) => group.list ?? []))];
  if (joined.length > 1) report.note(`Joined ${plural(joined.length, "list")}: ${namesOf(joined)}.`);
  const entries = emptyList();
  for (const named of groupBy(groups, (group) => group.list).values())
    gather(named, isWanted, entries, report);
  if (verdict === "deny") report.note("These are the addresses that the list denies.");
  if (groups.some((group) => group.any && !isWanted(group)))
    report.note("Skipped the rules for any address, which would cover all the others.");
  if (hasVerdict && lengthOf(entries) === 0) report.note(`The list has no address to ${verdict}.`);
  return answer(lengthOf(entries) > LIMITS.entries ? TOO_MANY_ENTRIES : ok(entries));
}
