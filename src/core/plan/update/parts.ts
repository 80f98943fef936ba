import { formatPrefix } from "../../ip/format-address.ts";
import { sameRange } from "../../ip/range.ts";
import { zonesDiffer } from "../../providers/zones.ts";
import { excerpt } from "../../wording.ts";
import { fullerId, nameInAccount } from "../existing.ts";
import {
  byPlace,
  detailsOf,
  exists,
  isPlanned,
  labelOf,
  newSubnet,
  NO_TEXTS,
  type Network,
  type Part,
  type Texts,
} from "../plan.ts";
import { suffixesOf } from "../resource-names.ts";
import { textOf, withTexts } from "../texts.ts";
import { attachedAfter } from "./attached.ts";
import { areOne, givenName, matchById, matchByPlace, successorsOf } from "./match.ts";
import type { Merger, Sides, Subject } from "./three-way.ts";

/** What is known of the source of one network. */
export interface Context {
  readonly merger: Merger;
  /** It is the account itself, which says where things are. Otherwise it is somebody's plan. */
  readonly isAccount: boolean;
  /** It lists subnets, so that one which it does not list may have been deleted. */
  readonly listsSubnets: boolean;
}

type Deployed = Pick<Part, "id" | "name" | "accountName">;

/** What to remember of an account's name for a thing. An id that is a path has it already. */
export const accountNameOf = (thing: Deployed): string | undefined =>
  exists(thing) && !thing.id.includes("/") ? givenName(thing) : undefined;

/** The name after an update from an account, which the plan remembers having seen. */
export function namesAfter(
  merger: Merger,
  subject: Subject,
  mine: Deployed,
  theirs: Deployed,
): Pick<Part, "name" | "accountName"> {
  const base = mine.id.includes("/") ? nameInAccount(mine) : mine.accountName;
  const name = givenName(theirs);
  const merged =
    name === "" || (isPlanned(mine) && mine.name !== "")
      ? mine.name
      : merger.value("name", subject, { mine: givenName(mine), theirs: name, base });
  return { name: merged || theirs.name, accountName: accountNameOf(theirs) };
}

/** The account says where a thing is. Only its name can change on both sides. */
function fromAccount({ mine, theirs }: Sides<Part>, subject: Subject, merger: Merger) {
  return {
    ...namesAfter(merger, subject, mine, theirs),
    prefix: theirs.prefix,
    zone: theirs.zone || mine.zone,
    note: mine.note || theirs.note,
    fields: withTexts(theirs.fields, mine.fields),
    settings: withTexts(mine.settings, theirs.settings),
  };
}

/** As a base, it equals neither side, so a difference is asked about. */
const UNKNOWN = "\0";

function fromSheet({ mine, theirs, base }: Sides<Part>, subject: Subject, merger: Merger) {
  // Nothing that is deployed moves without being asked about.
  const mayMove = isPlanned(mine) && !mine.locked;
  const block = merger.value("block", subject, {
    mine: formatPrefix(mine.prefix),
    theirs: formatPrefix(theirs.prefix),
    base: base && (mayMove || sameRange(base.prefix, theirs.prefix)) ? formatPrefix(base.prefix) : UNKNOWN,
  });
  const isSameZone = !base && mine.zone !== "" && !zonesDiffer(mine.zone, theirs.zone);
  const details = merger.details(["name", "zone", "note", "color"], subject, {
    mine: base ? mine : { ...mine, name: givenName(mine) },
    theirs: isSameZone ? { ...theirs, zone: mine.zone } : theirs,
    base:
      base && exists(mine) && mine.zone !== "" && base.zone !== theirs.zone
        ? { ...base, zone: UNKNOWN }
        : base,
  });
  return {
    ...details,
    name: details.name || mine.name,
    accountName: mine.accountName ?? theirs.accountName,
    prefix: block === formatPrefix(mine.prefix) ? mine.prefix : theirs.prefix,
    locked: mine.locked === (base?.locked ?? false) && isPlanned(mine) ? theirs.locked : mine.locked,
    settings: settingsAfter({ mine, theirs, base }),
  };
}

/** Each setting that the source has changed, or that the plan lacks. */
export function settingsAfter({ mine, theirs, base }: Sides<{ readonly settings: Texts }>): Texts {
  const changed = Object.entries(theirs.settings).filter(
    ([key]) => textOf(mine.settings, key) === textOf(base?.settings ?? NO_TEXTS, key),
  );
  return withTexts(mine.settings, Object.fromEntries(changed));
}

/** What Terraform source defines is created by that, and not by this plan's code. */
const isToCreate = (part: Part) => isPlanned(part) && !part.definition;

function partAfter(sides: Sides<Part>, context: Context, suffixOf: (part: Part) => string): Part {
  const { mine, theirs, base } = sides;
  const isAccount = context.isAccount && exists(theirs);
  const subject = { key: mine.key, label: labelOf(mine) };
  const isCreated = isAccount && isToCreate(mine);
  const merged = {
    ...mine,
    id: isAccount ? fullerId(mine.id, theirs.id) : mine.id || theirs.id,
    locked: mine.locked || isCreated,
    managed: mine.managed ?? theirs.managed,
    definition: theirs.definition ?? mine.definition,
    exportName: mine.exportName || theirs.exportName,
    exportSuffix: mine.exportSuffix || theirs.exportSuffix,
    ...(isAccount ? fromAccount : fromSheet)(sides, subject, context.merger),
    // The code that created it knows it by the name that it had then.
    ...(isCreated &&
      mine.kind === "subnet" &&
      !theirs.managed && {
        managed: "created" as const,
        exportName: mine.exportName || (areOne(mine, theirs) ? mine.name : givenName(theirs)),
        exportSuffix: suffixOf(mine),
        plannedZone: theirs.zone && theirs.zone !== mine.zone ? mine.zone : undefined,
      }),
  };
  if (merged.kind !== "subnet" || mine.kind !== "subnet" || theirs.kind !== "subnet") return merged;
  const earlier = base?.kind === "subnet" ? base : undefined;
  return { ...merged, ...attachedAfter({ mine, theirs, base: earlier }, subject, context.merger, isAccount) };
}

export interface PartsUpdate {
  readonly parts: Part[];
  /** What was only planned, and has been created since. */
  readonly created: Part[];
}

/** A row that was copied in a sheet, id and all, is a planned subnet. */
function withoutCopiedIds(mine: Network, sheet: Network): Network {
  const ids = new Set(mine.parts.filter(exists).map(({ id }) => id));
  const originals = new Set(matchById(mine.parts, sheet.parts).pairs.map(([, other]) => other));
  const parts = sheet.parts.map((part) =>
    part.kind === "subnet" && ids.has(part.id) && !originals.has(part)
      ? newSubnet(part.prefix, {
          ...detailsOf(part),
          locked: false,
          ipv6: part.ipv6,
          settings: part.settings,
        })
      : part,
  );
  return { ...sheet, parts };
}

export function partsAfter(sides: Sides<Network>, context: Context): PartsUpdate {
  const { merger, listsSubnets, isAccount } = context;
  const { mine, base } = sides;
  const theirs = isAccount ? sides.theirs : withoutCopiedIds(mine, sides.theirs);
  const earlier = base?.parts ?? [];
  const inMine = successorsOf(earlier, mine.parts);
  const inTheirs = successorsOf(earlier, theirs.parts);
  const baseOf = new Map([...inMine, ...inTheirs].map(([old, now]) => [now, old]));

  const byId = matchById(mine.parts, theirs.parts);
  const partners = new Map(byId.pairs);
  const matched = new Set(partners.values());
  const isLeft = (part: Part) => !partners.has(part) && !matched.has(part);
  function pair(own: Part, other: Part): void {
    partners.set(own, other);
    matched.add(other);
  }
  for (const [old, own] of inMine) {
    const other = inTheirs.get(old);
    if (other && isLeft(own) && isLeft(other)) pair(own, other);
  }
  for (const [own, other] of matchByPlace(mine.parts.filter(isLeft), theirs.parts.filter(isLeft)).pairs) {
    // An account that has another id and another name on the block no longer has the plan's subnet.
    if (isAccount && exists(own) && exists(other) && !areOne(own, other)) continue;
    const isOne =
      areOne(own, other) ||
      merger.ask({
        id: `clash ${own.key}`,
        kind: "clash",
        message: `${formatPrefix(own.prefix)} is ${describe(own)} in this plan, and ${describe(other)} in the import. Both are kept.`,
        action: "They are the same subnet",
      });
    if (isOne) pair(own, other);
  }

  let suffixes: Map<number, string> | undefined;
  const suffixOf = ({ key }: Part) => (suffixes ??= suffixesOf(mine)).get(key) ?? "";
  const kept = mine.parts.flatMap((own) => {
    const other = partners.get(own);
    if (other) return partAfter({ mine: own, theirs: other, base: baseOf.get(other) }, context, suffixOf);
    const isMissing = isAccount ? listsSubnets && exists(own) : baseOf.has(own);
    return isMissing && merger.removes(String(own.key), labelOf(own)) ? [] : own;
  });
  // What the user has deleted does not come back while the source is unchanged, unless it exists.
  const added = theirs.parts.filter((part) => !matched.has(part) && (exists(part) || !baseOf.has(part)));
  return {
    parts: [...kept, ...added].sort(byPlace),
    created: isAccount
      ? [...partners].flatMap(([own, other]) => (isToCreate(own) && exists(other) ? own : []))
      : [],
  };
}

function describe(part: Part): string {
  return givenName(part) ? `“${excerpt(part.name)}”` : `a subnet in zone ${excerpt(part.zone)}`;
}
