import { groupBy } from "../arrays.ts";
import type { Prefix } from "../ip/prefix.ts";
import { compareRanges, sameRange } from "../ip/range.ts";
import type { Provider } from "../providers/ids.ts";
import { isAttached, overlapFinder, ownerOf, blocksOfPart, type Block } from "./blocks.ts";
import { differencesOf, idOf, replaces, type Compared, type Difference } from "./compare/differences.ts";
import { matchBlocks, matchRanges, matchThings } from "./compare/matching.ts";
import { comparedNetworks, type ComparedNetwork } from "./compare/one-network.ts";
import { causeOf, isRenumbering, withAssignedRange, type Renumbering } from "./compare/renumbering.ts";
import { isRangeInAccount } from "./account-ranges.ts";
import { blockExists, networkExists } from "./existing.ts";
import { matchUp, type Matching } from "./match-up.ts";
import { exists, type Key, type Network, type Plan } from "./plan.ts";

export interface PlanChange {
  /** `moved` is any change of address or size. */
  readonly change: "added" | "removed" | "moved" | "edited";
  /** As it is now or, if it was removed, as it was. */
  readonly thing: Compared;
  readonly before?: Compared;
  /** The network that it is in or is, in the new plan if that has it. */
  readonly network?: { readonly key: Key; readonly label: string };
  readonly differences: readonly Difference[];
  /** It, or something that it carries, exists or is locked as deployed, and the provider could only do this by destroying that. */
  readonly destroys: boolean;
  /** Of a renumbered range: the moves of what kept its place in it, which are not listed on their own. */
  readonly carries?: readonly PlanChange[];
  /** Of something planned: an existing subnet that the new plan has removed, and whose addresses it takes. */
  readonly overlaps?: { readonly name: string; readonly prefix: Prefix };
}

interface Scope {
  readonly network?: PlanChange["network"];
  readonly isDeployed: (thing: Compared) => boolean;
  readonly provider: Provider;
}

const byAddress = (a: PlanChange, b: PlanChange) =>
  a.thing.prefix && b.thing.prefix ? compareRanges(a.thing.prefix, b.thing.prefix) : 0;

/** In address order. */
function changesIn<T>(
  { pairs, onlyBefore, onlyAfter }: Matching<T>,
  compared: (item: T) => Compared,
  { network, isDeployed, provider }: Scope,
): PlanChange[] {
  const edits = pairs.flatMap(([old, now]): PlanChange | [] => {
    const before = compared(old);
    const thing = compared(now);
    const differences = differencesOf(before, thing, provider);
    if (differences.length === 0) return [];
    const isMoved = differences.some(({ what }) => what === "cidr" || what === "ipv6");
    const destroys =
      isDeployed(before) && differences.some((each) => replaces(each, before, thing, provider));
    return { change: isMoved ? "moved" : "edited", thing, before, network, differences, destroys };
  });
  const whole = (change: "added" | "removed", thing: Compared): PlanChange => ({
    change,
    thing,
    network,
    differences: [],
    destroys: change === "removed" && isDeployed(thing),
  });
  return [
    ...onlyBefore.map((item) => whole("removed", compared(item))),
    ...edits,
    ...onlyAfter.map((item) => whole("added", compared(item))),
  ].sort(byAddress);
}

const isLive = (block: Block) => exists(ownerOf(block)) || (block.locked && ownerOf(block).kind === "subnet");

function isDeployedIn(network: Network, thing: Compared): boolean {
  const { kind, source, prefix } = thing;
  if (kind === "network") return networkExists(network) || network.parts.some(isLive);
  if (kind === "range") return !!prefix && isRangeInAccount(network, prefix);
  if (kind === "secondary" && source?.subnet?.plannedBlocks.some((own) => prefix && sameRange(own, prefix)))
    return false;
  return kind !== "group" && (idOf(thing) !== "" || (source?.locked === true && kind !== "reserved"));
}

/** Says of each planned block which of the removed ones, if any, it lies over. */
function withOverlaps(changes: readonly PlanChange[], removed: readonly Block[]): readonly PlanChange[] {
  const live = removed.filter((block) => ownerOf(block).kind === "subnet" && blockExists(block));
  if (live.length === 0) return changes;
  const liveAt = overlapFinder(live.flatMap((block) => (isAttached(block) ? block : blocksOfPart(block))));
  return changes.map((change) => {
    const { kind, prefix, source } = change.thing;
    const isNewSpace = change.change === "added" || change.change === "moved";
    if (!isNewSpace || idOf(change.thing) !== "" || (kind !== "subnet" && kind !== "secondary"))
      return change;
    const overlaps = (prefix && liveAt(prefix)) ?? (source?.ipv6 && liveAt(source.ipv6));
    return overlaps ? { ...change, overlaps } : change;
  });
}

/** Puts each block that only moved with its range under the change of that range. */
function withCarried(
  ranges: readonly PlanChange[],
  blocks: readonly PlanChange[],
  moves: readonly Renumbering[],
): PlanChange[] {
  const carrierOf = ({ differences }: PlanChange) => {
    const causes = differences.map((difference) => causeOf(moves, difference));
    return causes.every(Boolean) ? causes[0]?.to : undefined;
  };
  const byCarrier = groupBy(blocks, carrierOf);
  return [
    ...ranges.map((range) => {
      const carries = range.thing.prefix && byCarrier.get(range.thing.prefix);
      return carries
        ? { ...range, carries, destroys: range.destroys || carries.some(({ destroys }) => destroys) }
        : range;
    }),
    ...(byCarrier.get(undefined) ?? []),
  ];
}

/** What must be done to one network: to itself, then to its ranges, then to its blocks. */
export function diffNetwork({ key, label, before: old, after: now }: ComparedNetwork): PlanChange[] {
  const before = old && now ? withAssignedRange(old, now) : old;
  const after = before && now ? withAssignedRange(now, before) : now;
  const scope: Scope = {
    network: { key, label },
    provider: before?.provider ?? "none",
    isDeployed: (thing) => before !== undefined && isDeployedIn(before, thing),
  };
  const whole = matchUp(before ? [before] : [], after ? [after] : [], [() => "same"]);
  // A network that comes or goes is listed with its first range.
  const further = (network: Network | undefined) =>
    network?.ranges.slice(1).map((prefix) => ({ prefix })) ?? [];
  const ranges = before && after ? matchRanges(before, after) : matchUp(further(before), further(after), []);
  const moves = ranges.pairs
    .map(([old, now]) => ({ from: old.prefix, to: now.prefix }))
    .filter(isRenumbering);
  const blocks = matchBlocks(before, after, moves);
  const blockChanges = changesIn(
    blocks,
    (source) => ({ ...source, kind: source.kind === "ipv6" ? "subnet" : source.kind, source }),
    scope,
  );
  return [
    ...changesIn(
      whole,
      (source) => ({ kind: "network", name: source.name, prefix: source.ranges[0], source }),
      scope,
    ),
    ...withCarried(
      changesIn(ranges, ({ prefix }) => ({ kind: "range", name: "", prefix }), scope),
      withOverlaps(blockChanges, blocks.onlyBefore),
      moves,
    ),
  ];
}

/** What must be done to one plan to make the other: pools first, then network by network in address order. */
export function diffPlans(before: Plan, after: Plan): PlanChange[] {
  const outside: Scope = { isDeployed: () => false, provider: "none" };
  // Only our own formats give a plan a name, so the lack of one is no change.
  const names = matchUp([before], [after], [({ name }) => name && "named"]);
  return [
    ...changesIn(
      { ...names, onlyBefore: [], onlyAfter: [] },
      ({ name }) => ({ kind: "plan", name }),
      outside,
    ),
    ...changesIn(
      matchThings(before.pools, after.pools),
      (source) => ({ ...source, kind: "pool", source }),
      outside,
    ),
    ...comparedNetworks(before, after).flatMap(diffNetwork),
  ];
}
