import { groupBy } from "../../arrays.ts";
import { formatPrefix } from "../../ip/format-address.ts";
import { prefixAt } from "../../ip/prefix.ts";
import { overlaps } from "../../ip/range.ts";
import { PROVIDERS } from "../../providers/providers.ts";
import { regionsDiffer, zonesDiffer } from "../../providers/zones.ts";
import { lastSegment, nameInAccount, sameId } from "../existing.ts";
import { matchUp, type Matching } from "../match-up.ts";
import { exists, isPlanned, rangeAround, subnetsOf, type Network, type Part } from "../plan.ts";
import { exportNameOf, networkNamesOf } from "../resource-names.ts";
import { textOf } from "../texts.ts";

// Which things in a source are things that the plan has.

type Named = Pick<Part, "id" | "name">;

/** A listing gives a thing's id where it has no name. */
export const givenName = ({ id, name }: Named): string => (name === id ? "" : name);

const plain = (name: string) => name.toLowerCase().replace(/[^\p{L}\p{N}]+/gu, "-");
export const placeOf = ({ kind, prefix }: Pick<Part, "prefix"> & { kind: string }): string =>
  `${kind} ${formatPrefix(prefix)}`;

/** Two things on one block are one if their names agree, or one has no name and their zones agree. */
export function areOne(mine: Part, theirs: Part): boolean {
  if (mine.kind !== "subnet") return true;
  const names = [mine.name, exportNameOf(mine), mine.exportName, mine.accountName ?? "", nameInAccount(mine)];
  if (givenName(theirs) !== "" && names.map(plain).includes(plain(theirs.name))) return true;
  // A Terraform plan may be about to create another where one exists.
  if (exists(mine) && isPlanned(theirs) && theirs.name !== "") return false;
  return (givenName(mine) === "" || givenName(theirs) === "") && !zonesDiffer(mine.zone, theirs.zone);
}

const ID_KEYS = [
  // A row that was copied in a sheet has its original's id.
  (part: Part) => part.id && `${part.id.toLowerCase()} ${placeOf(part)}`,
  ({ id }: Part) => id.toLowerCase(),
  ({ id }: Part) =>
    id.includes("/")
      ? id
          .toLowerCase()
          .split("/")
          .slice(id.includes("regions/") ? -4 : -2)
          .join("/")
      : "",
];
const exactly = (part: Part) => `${placeOf(part)} ${part.name}`;

export const matchById = (mine: readonly Part[], theirs: readonly Part[]): Matching<Part> =>
  matchUp(mine, theirs, ID_KEYS);

export const matchByPlace = (mine: readonly Part[], theirs: readonly Part[]): Matching<Part> =>
  matchUp(mine, theirs, [exactly, placeOf]);

/** What each part has become in a later version of the same list, where it may have been renamed or moved. */
export function successorsOf(earlier: readonly Part[], later: readonly Part[]): Map<Part, Part> {
  const counts = [earlier, later].map((parts) => groupBy(parts, ({ name }) => name));
  const isUnique = (name: string) => counts.every((byName) => byName.get(name)?.length === 1);
  const byName = ({ kind, name }: Part) => (name !== "" && isUnique(name) ? `${kind} ${name}` : "");
  // A row with no id is not a subnet that exists, renamed.
  const byBlock = (part: Part) => `${placeOf(part)} ${exists(part)}`;
  return new Map(matchUp(earlier, later, [...ID_KEYS, exactly, byName, byBlock]).pairs);
}

const NAMES_ACCOUNT = /account|subscription|project|tenan|compartment|company/i;

function mayBeOne(mine: Network, theirs: Network): boolean {
  if (exists(mine) && exists(theirs)) return sameId(mine.id, theirs.id);
  if (mine.provider !== theirs.provider && ![mine.provider, theirs.provider].includes("none")) return false;
  if (regionsDiffer(mine.region, theirs.region) && !PROVIDERS[theirs.provider].ignoresRanges) return false;
  return Object.entries(theirs.fields).every(
    ([name, value]) => !NAMES_ACCOUNT.test(name) || ["", value].includes(textOf(mine.fields, name)),
  );
}

const sharesSpace = (mine: Network, theirs: Network) =>
  mine.ranges.length === 0 || theirs.ranges.some((range) => mine.ranges.some((own) => overlaps(own, range)));

/** A network with no name is known by its contents. */
function holdsTheSame(mine: Network, theirs: Network): boolean {
  if (isPlanned(theirs))
    return theirs.parts.length > 0
      ? theirs.parts.every(({ prefix }) => rangeAround(mine, prefix))
      : mine.name === "" && firstRangeOf(mine) === firstRangeOf(theirs);
  const shared = matchByPlace(subnetsOf(mine), theirs.parts).pairs;
  return shared.length > 0 && shared.every(([own, other]) => givenName(other) !== "" && areOne(own, other));
}

const firstRangeOf = ({ ranges: [first] }: Network) => (first ? formatPrefix(first) : "");

type Keys = (network: Network) => readonly string[];

const idKeys: Keys = ({ id }) => [lastSegment(id).toLowerCase()];
const nameKeys: Keys = (network) => [plain(givenName(network))];
const exactKeys: Keys = (network) => [
  givenName(network) && `${firstRangeOf(network)} ${plain(network.name)}`,
];
const rangeKeys: Keys = ({ ranges }) => ranges.map(formatPrefix);

/** The ranges that would hold a nameless network, the smallest first. */
const holderKeys: Keys = (network) => {
  const inner = givenName(network) === "" ? (network.parts[0]?.prefix ?? network.ranges[0]) : undefined;
  return Array.from({ length: inner ? inner.length + 1 : 0 }, (_, shorter) =>
    inner ? formatPrefix(prefixAt(inner.version, inner.first, inner.length - shorter)) : "",
  );
};

/** For each of a source's networks, the plan's. No network of the plan is given twice. */
export function matchNetworks(mine: readonly Network[], theirs: readonly Network[]): Map<Network, Network> {
  const found = new Map<Network, Network>();
  const taken = new Set<Network>();
  function match(ownKeys: Keys, otherKeys: Keys, fits: (own: Network, other: Network) => boolean): void {
    const entries = mine.flatMap((own) => (taken.has(own) ? [] : ownKeys(own).map((key) => ({ key, own }))));
    // Two that both exist are matched by id or not at all, which spares comparing thousands of default VPCs.
    const [all, planned] = [entries, entries.filter(({ own }) => isPlanned(own))].map((some) =>
      groupBy(some, ({ key }) => key),
    );
    for (const other of theirs.filter((network) => !found.has(network))) {
      const waiting = exists(other) && ownKeys !== idKeys ? planned : all;
      const own = otherKeys(other)
        .flatMap(
          (key) =>
            (key &&
              waiting
                ?.get(key)
                ?.find(
                  (entry) => !taken.has(entry.own) && mayBeOne(entry.own, other) && fits(entry.own, other),
                )?.own) ||
            [],
        )
        .at(0);
      if (!own) continue;
      found.set(other, own);
      taken.add(own);
    }
  }
  const exported = new Map(networkNamesOf(mine).map((name, index) => [mine[index], name]));
  match(idKeys, idKeys, () => true);
  match(exactKeys, exactKeys, () => true);
  match(nameKeys, nameKeys, sharesSpace);
  match(
    (own) => [plain(exported.get(own) ?? "")],
    (other) => (exists(other) ? nameKeys(other) : []),
    sharesSpace,
  );
  match(rangeKeys, holderKeys, holdsTheSame);
  return found;
}

/**
 * What each network has become in a later version of the same plan. If that is the user's own edit of it, a network that
 * kept its name is the same one wherever it has moved. In a later source it could be another company's.
 */
export function networkSuccessorsOf(
  earlier: readonly Network[],
  later: readonly Network[],
  isEdited = false,
): Map<Network, Network> {
  const keys = [
    ({ id }: Network) => id.toLowerCase(),
    (network: Network) => `${firstRangeOf(network)} ${network.name}`,
    ({ name }: Network) => name,
    firstRangeOf,
  ];
  // A network that changed its name or its range is the same one only if it still has one of its subnets.
  const isSame = ([old, now]: readonly [Network, Network]) =>
    mayBeOne({ ...old, provider: "none", region: "" }, now) &&
    (exists(old) ||
      (old.name === now.name && ((isEdited && old.name !== "") || sharesSpace(old, now))) ||
      matchUp(old.parts, now.parts, [({ name }) => name]).pairs.length > 0);
  return new Map(matchUp(earlier, later, keys).pairs.filter(isSame));
}
