import { groupBy, itemAt } from "../../../core/arrays.ts";
import { formatPrefix } from "../../../core/ip/format-address.ts";
import { prefixAt, type Prefix } from "../../../core/ip/prefix.ts";
import { contains } from "../../../core/ip/range.ts";
import { lastSegment, sameId } from "../../../core/plan/existing.ts";
import { exists, isPlanned, type Part } from "../../../core/plan/plan.ts";
import { textOf } from "../../../core/plan/texts.ts";
import { PROVIDERS } from "../../../core/providers/providers.ts";
import { regionsDiffer } from "../../../core/providers/zones.ts";
import { excerpt, plural } from "../../../core/wording.ts";
import { decodeNetworkSettings, encodeNetworkSettings } from "../../plan/settings.ts";
import { addDomains, combined, type Draft } from "../sources/drafts.ts";

// Sources may speak of one network in different ways. Left as two, its overlaps would not be found.

function moveInto(home: Draft, stray: Draft): void {
  const placeOf = ({ prefix }: Part) => formatPrefix(prefix);
  const present = groupBy(home.parts.keys(), (index) => placeOf(itemAt(home.parts, index)));
  for (const part of stray.parts) {
    // Terraform source has no ids, and defines what its account has on the same block.
    const isSame = (other: number) => part.definition ?? sameId(itemAt(home.parts, other).id, part.id);
    const index = present.get(placeOf(part))?.find(isSame);
    if (index === undefined) home.parts.push(part);
    else home.parts[index] = combined(itemAt(home.parts, index), part);
  }
  for (const block of stray.blocks) home.blocks.push(block);
  for (const range of stray.ranges)
    if (!home.ranges.some((own) => contains(own, range))) home.ranges.push(range);
  home.addedRanges.push(...stray.addedRanges);
  home.region ||= stray.region;
  addDomains(home, textOf(stray.settings, "domains"));
  const { definition } = decodeNetworkSettings(stray.settings);
  if (definition)
    home.settings = encodeNetworkSettings({ ...decodeNetworkSettings(home.settings), definition });
  home.isPlannedToo ||= isPlanned(stray) && stray.ranges.length > 0 && !definition;
}

const countIn = ({ parts, blocks }: Draft) => parts.length + blocks.length;

const mayBeIn = (stray: Draft, home: Draft) =>
  ["none", home.provider].includes(stray.provider) &&
  (PROVIDERS[home.provider].ignoresRanges || !regionsDiffer(stray.region, home.region));

/** It names the network, and gives it no range that it lacks. A subnet outside its ranges then gets a finding. */
function fitsByName(stray: Draft, home: Draft): boolean {
  return (
    mayBeIn(stray, home) &&
    countIn(stray) + stray.ranges.length > 0 &&
    (home.ranges.length === 0 ||
      stray.ranges.every((prefix) => home.ranges.some((range) => contains(range, prefix))))
  );
}

/** Finds the networks whose ranges hold a block. */
export function holderFinder(homes: readonly Draft[]): (block: Prefix) => Draft[] {
  const all = homes.flatMap((home) => home.ranges.map((range) => ({ home, range })));
  const byRange = groupBy(all, ({ range }) => formatPrefix(range));
  const lengths = [...new Set(all.map(({ range }) => range.length))];
  return ({ version, first, length }) =>
    lengths
      .filter((own) => own <= length)
      .flatMap((own) => byRange.get(formatPrefix(prefixAt(version, first, own))) ?? [])
      .map(({ home }) => home);
}

/** Subnets that name no network, by the one that holds them all, or else each by its own. Nothing, if any is in doubt. */
function shareOut(stray: Draft, holdersOf: (block: Prefix) => Draft[]): Map<Draft, Draft> | undefined {
  const things = [...stray.parts, ...stray.blocks];
  const holders = new Map(
    things.map((thing) => [thing, holdersOf(thing.prefix).filter((home) => mayBeIn(stray, home))]),
  );
  const [first = [], ...others] = holders.values();
  const [common, another] = first.filter((home) => others.every((homes) => homes.includes(home)));
  if (common && !another) return new Map([[common, stray]]);
  if ([first, ...others].some((homes) => homes.length !== 1)) return undefined;
  const homeOf = (thing: (typeof things)[number]) => itemAt(holders.get(thing) ?? [], 0);
  const parts = groupBy(stray.parts, homeOf);
  const blocks = groupBy(stray.blocks, homeOf);
  return new Map(
    [...new Set(things.map(homeOf))].map((home) => [
      home,
      { ...stray, parts: parts.get(home) ?? [], blocks: blocks.get(home) ?? [] },
    ]),
  );
}

/** Joins each draft to the one existing network that it can be, and says so. Those that are left are returned. */
export function joinDrafts(drafts: readonly Draft[]): { drafts: Draft[]; notes: string[] } {
  const existing = drafts.filter(exists);
  const nameOf = ({ id }: Draft) => lastSegment(id).toLowerCase();
  const byName = groupBy(existing, ({ name }) => name);
  const byId = groupBy(existing, nameOf);
  function homesOf(draft: Draft): Draft[] {
    const hasFullerId = ({ id, isComplete }: Draft) =>
      !isComplete && id.length > draft.id.length && sameId(id, draft.id);
    if (exists(draft)) return (byId.get(nameOf(draft)) ?? []).filter(hasFullerId);
    const named = new Set([...(byName.get(draft.name) ?? []), ...(byId.get(draft.name.toLowerCase()) ?? [])]);
    return [...named].filter((home) => fitsByName(draft, home));
  }
  // A table of networks alone may be followed by one of their subnets.
  const bare = drafts.filter(
    (draft) => isPlanned(draft) && !draft.isComplete && countIn(draft) === 0 && homesOf(draft).length !== 1,
  );
  const holdersOf = holderFinder([...existing, ...bare]);
  function sharesOf(draft: Draft): Map<Draft, Draft> | undefined {
    if (draft.isComplete || existing.length + bare.length === 0) return undefined;
    if (isPlanned(draft) && draft.name === "")
      return draft.ranges.length > 0 ? undefined : shareOut(draft, holdersOf);
    const [home, another] = homesOf(draft);
    return home && !another ? new Map([[home, draft]]) : undefined;
  }

  const notes = new Set<string>();
  const left = drafts.filter((draft) => {
    const shares = sharesOf(draft);
    const [home, another] = shares?.keys() ?? [];
    // What belongs in one network of a plan of ours updates it later.
    if (!shares || (home?.isComplete && !another && isPlanned(draft))) return true;
    for (const [home, share] of shares) {
      moveInto(home, share);
      const count = countIn(share);
      if (count > 0)
        notes.add(
          `Read ${plural(count, "subnet")} as part of ${excerpt(home.name) || "the network that holds them"}.`,
        );
    }
    return false;
  });
  return { drafts: left, notes: [...notes] };
}
