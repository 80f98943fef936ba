import { formatPrefix } from "../../ip/format-address.ts";
import type { Prefix } from "../../ip/prefix.ts";
import { contains, sameRange } from "../../ip/range.ts";
import { googleRegionOf } from "../../providers/google.ts";
import type { Provider } from "../../providers/ids.ts";
import { PROVIDERS } from "../../providers/providers.ts";
import { regionsDiffer, zonesDiffer } from "../../providers/zones.ts";
import type { Attached, Block } from "../blocks.ts";
import { addressesOf } from "../definitions.ts";
import { sameId } from "../existing.ts";
import { NO_TEXTS, type Key, type Network, type Subnet } from "../plan.ts";
import { ISOLATED } from "../routing/domains.ts";

/** Anything that a plan holds, or the plan itself. */
export interface Compared {
  readonly kind: "plan" | "pool" | "network" | "range" | Exclude<Block["kind"], "ipv6">;
  readonly key?: Key;
  readonly prefix?: Prefix;
  readonly name: string;
  readonly source?: Partial<Omit<Subnet & Network, "kind"> & Pick<Attached, "subnet"> & { kind: string }>;
}

export interface Difference {
  /** What differs: `cidr`, `name`, `zone`, `fields.Owner` and so on. */
  readonly what: string;
  readonly was: string;
  readonly now: string;
}

const cidrOf = (prefix: Prefix | undefined) => (prefix ? formatPrefix(prefix) : "");

/** Its own id, or for a secondary range its subnet's. Empty for what is only planned. */
export const idOf = ({ source }: Compared): string => (source?.subnet ?? source)?.id ?? "";

/** What a user or an account says of a thing, as text by name. What the plan only keeps track of is not among it. */
function valuesOf({ kind, prefix, name, source: own = {} }: Compared): ReadonlyMap<string, string> {
  const texts = (group: "fields" | "settings") =>
    Object.entries(own[group] ?? NO_TEXTS).map(([key, value]) => [`${group}.${key}`, value] as const);
  return new Map([
    ["cidr", kind === "network" ? "" : cidrOf(prefix)],
    ["ipv6", cidrOf(own.ipv6)],
    ["name", name],
    ["kind", own.kind ?? ""],
    // By name where it has one, so that a secondary range does not change when its subnet moves.
    ["of", own.subnet?.name || cidrOf(own.subnet?.prefix)],
    ...(["id", "provider", "region", "zone", "color", "note"] as const).map(
      (key) => [key, own[key] ?? ""] as const,
    ),
    ["address", own.definition?.address ?? ""],
    ["locked", own.locked ? "yes" : ""],
    ...texts("fields"),
    ...texts("settings"),
    ["settings.domains", own.isIsolated ? ISOLATED : (own.domains?.toSorted().join(",") ?? "")],
    ["settings.unroutedRanges", own.unroutedRanges?.map(formatPrefix).sort().join(" ") ?? ""],
  ]);
}

const isDefined = ({ source }: Compared) => (source?.subnet ?? source)?.definition !== undefined;

/** One side came from an account, or from Terraform source, and the side that lacks this value had no way to know it. */
function isUnknown(
  { what, was, now }: Difference,
  before: Compared,
  after: Compared,
  provider: Provider,
): boolean {
  // Where a subnet spans zones, code has no place for the zone that a plan gives it.
  if (what === "zone" && PROVIDERS[provider].subnetsSpanZones && isDefined(before) !== isDefined(after))
    return !regionsDiffer(googleRegionOf(was) ?? "", googleRegionOf(now) ?? "");
  const isUsersOwn = /^(note|color|fields\..*)$/s.test(what);
  if (isUsersOwn && (was === "" ? isDefined(before) && !isDefined(after) : now === "" && isDefined(after)))
    return true;
  if ((idOf(before) === "") === (idOf(after) === "")) return false;
  const [inAccount, elsewhere] = idOf(before) ? [was, now] : [now, was];
  if (what === "provider") return elsewhere === "none";
  if (what === "name") return before.kind === "network" && elsewhere === "";
  if (["note", "color", "settings.domains", "settings.unroutedRanges"].includes(what))
    return inAccount === "";
  // An account's tags are fields, as a sheet's columns are.
  if (what.startsWith("fields.")) return inAccount === "" || elsewhere === "";
  return elsewhere === "" && (what === "zone" || what === "region" || what.startsWith("settings."));
}

/** The two values are written differently, and say the same. */
function saysTheSame({ what, was, now }: Difference, before: Compared, after: Compared): boolean {
  switch (what) {
    case "id":
      return was === "" || now === "" || sameId(was, now);
    case "locked":
      return [before, after].some((side) => idOf(side) !== "" || isDefined(side));
    case "address":
      return was === "" || !after.source?.definition || addressesOf(after.source.definition).includes(was);
    case "name":
      // An import calls a thing by its id where the account gives no name.
      return [was, now].every((name) => ["", idOf(before), idOf(after)].includes(name));
    case "zone":
      return was !== "" && now !== "" && isOneZone(was, now);
    case "of": {
      const [old, own] = [before.source?.subnet, after.source?.subnet];
      return !!old && !!own && sameRange(old.prefix, own.prefix);
    }
    case "settings.unroutedRanges":
      // The mark goes with a range that moves, and the move is a change of its own.
      return marksOf(before) === marksOf(after);
    default:
      return false;
  }
}

/** Which of a network's ranges are unrouted, by their places. */
function marksOf({ source: { ranges = [], unroutedRanges = [] } = {} }: Compared): string {
  return unroutedRanges
    .map((mark) => ranges.findIndex((range) => sameRange(range, mark)) + 1 || formatPrefix(mark))
    .sort()
    .join();
}

/** `a` is `eu-west-1a`. */
function isOneZone(first: string, second: string): boolean {
  const [shorter = "", longer = ""] = [first, second].sort((a, b) => a.length - b.length);
  return shorter.length === 1 && longer.endsWith(shorter) && /\d-?[a-z]$/.test(longer);
}

/** The real differences between two states of one thing. */
export function differencesOf(before: Compared, after: Compared, provider: Provider): Difference[] {
  const was = valuesOf(before);
  const now = valuesOf(after);
  return [...new Set([...was.keys(), ...now.keys()])]
    .map((what) => ({ what, was: was.get(what) ?? "", now: now.get(what) ?? "" }))
    .filter(
      (difference) =>
        difference.was !== difference.now &&
        !saysTheSame(difference, before, after) &&
        !isUnknown(difference, before, after, provider),
    );
}

/** Whether a provider, or the tool that applies the exported code, makes this difference by replacing the thing. */
export function replaces(
  { what, was, now }: Difference,
  before: Compared,
  after: Compared,
  provider: Provider,
): boolean {
  const rules = PROVIDERS[provider];
  // What exists keeps its name in the account and its resource address. Otherwise those follow the name, unless pinned.
  if (what === "name" && (isDefined(before) || isDefined(after)))
    return provider === "azure" || provider === "gcp";
  if (what === "name")
    return (
      idOf(before) === "" &&
      idOf(after) === "" &&
      (before.kind === "subnet" || before.kind === "network" || !!rules.name) &&
      !after.source?.exportName
    );
  // To learn a value that was not known, or to gain an IPv6 block, replaces nothing.
  if (was === "") return false;
  switch (what) {
    case "ipv6":
      return !before.source?.plannedBlocks?.some((planned) => formatPrefix(planned) === was);
    case "cidr":
      return !(
        rules.widensInPlace &&
        before.kind === "subnet" &&
        before.prefix &&
        after.prefix &&
        contains(after.prefix, before.prefix)
      );
    case "zone":
      return !!rules.hasPermanentZones && (now === "" || zonesDiffer(was, now));
    case "region":
      // A network that spans regions is only listed under that of its first subnet.
      return !(rules.ignoresRanges && idOf(before) !== "");
    default:
      return (
        ["id", "address", "kind", "provider"].includes(what) ||
        !!rules.subnetSettings?.some(({ key, isPermanent }) => isPermanent && what === `settings.${key}`)
      );
  }
}
