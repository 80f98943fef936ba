import { formatPrefix } from "../../ip/format-address.ts";
import { fail, type Result } from "../../result.ts";
import { blocksOf, blocksOfPart, contentsOf } from "../blocks.ts";
import {
  byPlace,
  detailsOf,
  labelOf,
  newPart,
  type Details,
  type Key,
  type Network,
  type Part,
  type Secondary,
  type Texts,
} from "../plan.ts";
import { tierKeyOf } from "../name-patterns.ts";
import { withTexts } from "../texts.ts";
import { withoutImpliedTiers } from "../tiers.ts";
import {
  edited,
  refuseFixed,
  refuseOutside,
  refuseTaken,
  removeBlocks,
  replacing,
  type Edit,
} from "./edit.ts";

/** Adds a subnet, a group or reserved space at a chosen place. */
export function addPart(network: Network, part: Part): Result<Edit> {
  const blocks = blocksOf(network);
  for (const { kind, prefix } of blocksOfPart(part)) {
    const refusal = refuseTaken(blocks, kind, prefix) ?? refuseOutside(network, prefix);
    if (refusal) return refusal;
  }
  return edited(network, [...network.parts, part].sort(byPlace), [part.prefix]);
}

/** Removes parts and secondary ranges, and what groups among them hold unless `keepContents` is set. */
export function deleteThings(network: Network, keys: ReadonlySet<Key>, keepContents = false): Result<Edit> {
  const blocks = blocksOf(network);
  const chosen = blocks.filter(({ key, kind }) => keys.has(key) && kind !== "ipv6");
  const contents = keepContents ? [] : chosen.flatMap((block) => contentsOf(blocks, block));
  return removeBlocks(network, [...new Set([...chosen, ...contents])], "delete");
}

/** Says what a part is. Whatever it could not keep as that must be taken away first. */
export function markAs(network: Network, part: Part, kind: Part["kind"]): Result<Edit> {
  if (part.kind === kind) return edited(network, network.parts, [part.prefix]);
  const [, further] = blocksOfPart(part);
  if (further)
    return fail(
      "has-further-blocks",
      `${labelOf(part)} also has ${formatPrefix(further.prefix)}, and only a subnet can have several CIDRs. Remove that CIDR first.`,
    );
  // A locked group may be a live subnet. Saying so is allowed, even though it shows an overlap.
  const isCorrection = part.kind === "group" && part.locked;
  const others = blocksOf(network).filter(({ key }) => key !== part.key);
  const refusal = isCorrection
    ? undefined
    : (refuseFixed([part], "change its type") ?? refuseTaken(others, kind, part.prefix));
  const marked = { ...newPart(kind, part.prefix, detailsOf(part)), key: part.key };
  return refusal ?? edited(network, replacing(network.parts, marked).sort(byPlace), [part.prefix]);
}

/** Fields and settings that are not named stay as they are. */
export interface Change extends Partial<Details> {
  readonly settings?: Texts;
  readonly id?: string;
  /** Of a subnet. Empty leaves it to the name. */
  readonly tier?: string;
}

function describedAs<T extends Part | Secondary>(
  thing: T,
  { fields, settings, id, tier, ...details }: Change,
): T {
  return {
    ...thing,
    ...details,
    ...(fields && { fields: withTexts(thing.fields, fields) }),
    ...(thing.kind !== "secondary" && {
      id: id ?? thing.id,
      settings: settings ? withTexts(thing.settings, settings) : thing.settings,
    }),
    ...(thing.kind === "subnet" &&
      id === "" && { managed: undefined, plannedBlocks: [], plannedZone: undefined }),
    ...(thing.kind === "subnet" && tier !== undefined && { tier: tierKeyOf(tier) || undefined }),
    // Only a group from a version 1 plan is ever locked.
    ...(thing.kind === "group" && details.locked && { locked: thing.locked }),
  };
}

/** Counts things from 1, for `{n}` in their names. */
export function numbersOf(keys: readonly Key[]): Map<Key, number> {
  return new Map(keys.map((key, index) => [key, index + 1]));
}

/** A name for one of several things. Alone, a thing takes its name as typed. */
export function numbered(name: string, key: Key, numbers: ReadonlyMap<Key, number>): string {
  return numbers.size > 1 ? name.replaceAll("{n}", String(numbers.get(key))) : name;
}

/** Changes details. `numbers` may count things in other networks too. A subnet's lock covers all its blocks. */
export function describeThings(
  network: Network,
  keys: readonly Key[],
  change: Change,
  numbers = numbersOf(keys),
): Network {
  function described<T extends Part | Secondary>(thing: T): T {
    if (!numbers.has(thing.key)) return thing;
    const { name } = change;
    return describedAs(
      thing,
      name === undefined ? change : { ...change, name: numbered(name, thing.key, numbers) },
    );
  }
  const parts = network.parts.map((part): Part => {
    if (part.kind !== "subnet" || (part.secondaries.length === 0 && !part.ipv6Details))
      return described(part);
    const isChosen = numbers.has(part.key);
    const { locked } = change;
    const secondaries = part.secondaries.map((secondary) =>
      described(isChosen && locked !== undefined ? { ...secondary, locked } : secondary),
    );
    const kept = Object.entries(part.ipv6Details ?? {}).filter(
      ([detail]) => !isChosen || !(detail in change),
    );
    return {
      ...described(part),
      secondaries,
      ipv6Details: kept.length > 0 ? Object.fromEntries(kept) : undefined,
    };
  });
  const changed = { ...network, parts };
  return change.tier ? withoutImpliedTiers(changed, ({ key }) => numbers.has(key)) : changed;
}
