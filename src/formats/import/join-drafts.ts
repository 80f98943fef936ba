import { groupBy } from "../../core/arrays.ts";
import { formatPrefix } from "../../core/ip/format-address.ts";
import { contains, sameRange } from "../../core/ip/range.ts";
import { lastSegment, sameId } from "../../core/plan/existing.ts";
import type { Part } from "../../core/plan/plan.ts";
import { excerpt } from "../../core/wording.ts";
import type { Draft } from "./drafts.ts";

// Sources may speak of one network in different ways. Left as two, its overlaps would not be found.

function moveInto(home: Draft, stray: Draft): void {
  const placeOf = ({ prefix }: Part) => formatPrefix(prefix);
  const present = groupBy(home.parts, placeOf);
  for (const part of stray.parts)
    if (!present.get(placeOf(part))?.some(({ id }) => sameId(id, part.id))) home.parts.push(part);
  for (const block of stray.blocks) home.blocks.push(block);
  for (const range of stray.ranges)
    if (!home.ranges.some((own) => sameRange(own, range))) home.ranges.push(range);
  home.addedRanges.push(...stray.addedRanges);
  home.region ||= stray.region;
}

/** Subnets that name no network, or only this one, and lie in its ranges. */
function isHeldBy(stray: Draft, home: Draft): boolean {
  const things = [...stray.parts, ...stray.blocks];
  return (
    ["", home.name, home.id].includes(stray.name) &&
    ["none", home.provider].includes(stray.provider) &&
    things.length > 0 &&
    things.every(({ prefix }) => home.ranges.some((range) => contains(range, prefix)))
  );
}

/** Joins each draft to the one existing network that it can be, and says so. Those that are left are returned. */
export function joinDrafts(drafts: readonly Draft[]): { drafts: Draft[]; notes: string[] } {
  const existing = drafts.filter(({ id }) => id !== "");
  const nameOf = ({ id }: Draft) => lastSegment(id).toLowerCase();
  const namesakes = groupBy(
    existing.filter(({ isComplete }) => !isComplete),
    nameOf,
  );
  const byName = groupBy(existing, ({ name }) => name);
  function homesOf(draft: Draft): Draft[] {
    if (draft.isComplete) return [];
    if (draft.id !== "")
      return (namesakes.get(nameOf(draft)) ?? []).filter(
        ({ id }) => id.length > draft.id.length && sameId(id, draft.id),
      );
    const candidates =
      draft.name === ""
        ? existing
        : [...(byName.get(draft.name) ?? []), ...(namesakes.get(draft.name) ?? [])];
    return draft.ranges.length > 0 ? [] : [...new Set(candidates)].filter((home) => isHeldBy(draft, home));
  }

  const notes: string[] = [];
  const left = drafts.filter((draft) => {
    const [home, another] = homesOf(draft);
    if (!home || another) return true;
    moveInto(home, draft);
    const reason = draft.id === "" ? "whose range holds them" : "the only network of that name";
    notes.push(
      `Subnets that do not give their network's whole id were put in ${excerpt(home.name)}, ${reason}.`,
    );
    return false;
  });
  return { drafts: left, notes };
}
