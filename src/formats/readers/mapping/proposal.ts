import { parseCidr, parsePrefix } from "../../../core/ip/parse-prefix.ts";
import { isNetworkAddress } from "../../../core/ip/prefix.ts";
import { relationOf } from "../../../core/ip/range.ts";
import { readAddresses } from "../../input/read-as.ts";
import { holdsAddress } from "../../input/address-words.ts";
import {
  actionIn,
  ADDRESS_HEADER,
  NAMES_ADDRESSES,
  NAMES_BLOCKS,
  NAMES_FIRST,
  NAMES_LAST,
  NAMES_MASK,
  NAMES_PARENT,
  NAMES_SECONDARY,
  NAMES_SIZE,
  sideIn,
} from "../vocabulary.ts";
import { cellAt, isSlashed, type Profile } from "./profile.ts";
import type { Column, Role } from "../roles.ts";
import { agreesWithMask } from "./row-entries.ts";
import type { Table } from "../records/table.ts";

// Which columns hold a table's entries, and which only say more about them.

const MOST_ADDRESS_COLUMNS = 24;

/** In every row, one column's block holds the other's. */
function encloses(outer: Profile, inner: Profile): boolean {
  const relations = outer.sample.flatMap(({ row, cell }) => {
    const a = parsePrefix(cell);
    const b = parsePrefix(cellAt(row, inner.index));
    return a.ok && b.ok ? [relationOf(a.value, b.value)] : [];
  });
  return (
    relations.includes("contains") &&
    relations.every((relation) => relation === "contains" || relation === "equal")
  );
}

const isBare = (cell: string) => holdsAddress(cell) && !isSlashed(cell) && !/[\s-]/.test(cell);

/** Each bare address of a column, with the number that another column has in its row. */
function numbersBeside(addresses: Profile, numbers: Profile): { address: string; number: number }[] {
  return addresses.sample.flatMap(({ row, cell }) =>
    isBare(cell) && /^\d+(\.0)?$/.test(cellAt(row, numbers.index))
      ? { address: cell, number: Number(cellAt(row, numbers.index)) }
      : [],
  );
}

function startsBlock(address: string, length: number): boolean {
  const cidr = parseCidr(`${address}/${length}`);
  return cidr.ok && isNetworkAddress(cidr.value);
}

/** What a column of numbers is to a column of bare addresses. Unless its title says, the blocks must start there. */
function numberRole(main: Profile, numbers: Profile, hasHeader: boolean): Role | undefined {
  const pairs = numbersBeside(main, numbers);
  const { words } = numbers;
  if (pairs.length === 0) return undefined;
  if (
    NAMES_MASK.test(words) &&
    !/count|\b(id|ids)\b/.test(words) &&
    pairs.some(({ number }) => number <= 128)
  )
    return "mask";
  const areLengths = pairs.every(
    ({ address, number }) => startsBlock(address, number) && (hasHeader || !startsBlock(address, 0)),
  );
  if (!hasHeader)
    return areLengths && numbers.index > main.index && pairs.some(({ number }) => number !== 32)
      ? "mask"
      : undefined;
  // Under a title that is not understood, numbers that would all do as lengths cannot be passed over.
  if (!NAMES_SIZE.test(words))
    return areLengths &&
      pairs.every(({ number }) => number >= 8 && number <= 30) &&
      !NAMES_ADDRESSES.test(main.words)
      ? "unknown"
      : undefined;
  const areCounts =
    pairs.every(({ address, number }) => startsBlock(address, 32 - Math.log2(number))) &&
    pairs.some(({ number }) => number > 1);
  const isOfBlocks = NAMES_BLOCKS.test(main.words) || NAMES_FIRST.test(main.words);
  if (areLengths !== areCounts && (isOfBlocks || words.includes("size")))
    return areLengths ? "mask" : "count";
  return isOfBlocks ? "unknown" : undefined;
}

/** Beside each bare address stands a higher one, and the two mostly start and end as blocks do, which hosts seldom do. */
function endsBlocksOf(main: Profile, other: Profile): boolean {
  const ranges = main.sample
    .filter(({ row, cell }) => isBare(cell) && isBare(cellAt(row, other.index)))
    .map(({ row, cell }) => readAddresses(`${cell}-${cellAt(row, other.index)}`));
  const wholeCount = (size: bigint) =>
    ranges.filter(
      (range) => range.ok && range.value.first % size === 0n && range.value.last % size === size - 1n,
    ).length;
  return ranges.every(({ ok }) => ok) && wholeCount(4n) * 2 > ranges.length && wholeCount(16n) > 0;
}

/** The column that says how far another's entries reach. */
type Extent = readonly [index: number, role: Role];

function extentOf(main: Profile, others: readonly Profile[], hasHeader: boolean): Extent | undefined {
  const byNearness = (a: Profile, b: Profile) =>
    Number(a.words.includes("wildcard")) - Number(b.words.includes("wildcard")) ||
    Number(a.index < main.index) - Number(b.index < main.index) ||
    Math.abs(a.index - main.index) - Math.abs(b.index - main.index);
  const numbers = others
    .filter(({ isNumbers, isMasks }) => isNumbers && !isMasks)
    .sort(byNearness)
    .map((profile) => ({ profile, role: numberRole(main, profile, hasHeader) }));
  const isBeside = (mask: Profile) => mask.sample.some(({ row }) => isBare(cellAt(row, main.index)));
  const mask =
    others.filter((profile) => profile.isMasks && isBeside(profile)).sort(byNearness)[0] ??
    numbers.find(({ role }) => role === "mask")?.profile;
  if (mask) return [mask.index, "mask"];
  const last = others
    .filter(
      ({ words, hasLengths, isAddresses, isNumbers }) =>
        (main.isAddresses ? isAddresses : isNumbers) && !hasLengths && NAMES_LAST.test(words),
    )
    .sort(byNearness)[0];
  if (last && !main.hasLengths && (!last.ignoreReason || main.ignoreReason)) return [last.index, "last"];
  const size = numbers.find(({ role }) => role);
  if (size?.role) return [size.profile.index, size.role];
  if (!hasHeader) return undefined;
  const end = others.find((profile) =>
    profile.isAddresses
      ? profile.pathWords.length === 0 &&
        (profile.ignoreReason ?? "a broadcast address") === "a broadcast address" &&
        !sideIn(profile.words) &&
        endsBlocksOf(main, profile)
      : NAMES_FIRST.test(main.words) &&
        NAMES_LAST.test(profile.words) &&
        profile.sample.some(({ cell }) => /^\.?\d{1,3}$/.test(cell)),
  );
  if (end && !main.hasLengths) return [end.index, "last"];
  // Masks in a spelling that is not known are reported with their rows, not passed over.
  const titled = others.find((profile) => profile.ignoreReason === "a mask" && isBeside(profile));
  return titled && [titled.index, "mask"];
}

/** A column of masks beside blocks that have their lengths is plainly theirs. */
function repeatsLength(main: Profile, { index, words }: Profile, isAlone: boolean): boolean {
  const verdicts = main.sample.flatMap(({ row, cell }) => agreesWithMask(cell, cellAt(row, index)) ?? []);
  const mostlyAgree = verdicts.filter(Boolean).length * 2 >= verdicts.length;
  return verdicts.length > 0 && (mostlyAgree || (isAlone && /^((sub)?net ?)?mask$/.test(words)));
}

/** A column's chance of being the table's main one, by rules in order of weight. The first that tells two apart decides. */
const MAIN_COLUMN_RULES: readonly ((profile: Profile) => boolean)[] = [
  ({ ignoreReason, words }) => !ignoreReason && actionIn(words) !== "except",
  ({ hasLengths }) => hasLengths,
  ({ words }) => !NAMES_LAST.test(words) && !NAMES_SECONDARY.test(words),
  ({ words, sample }) => NAMES_BLOCKS.test(words) && sample.some(({ cell }) => !cell.includes("-")),
  ({ words }) => ADDRESS_HEADER.test(words),
  ({ words }) => !NAMES_FIRST.test(words),
];

/** The roles of a table's columns, as they are found. */
export class Proposal {
  readonly roles = new Map<number, Role>();
  /** The columns of addresses, the likeliest first. */
  readonly ranked: readonly Profile[];
  readonly profiles: readonly Profile[];
  /** Those that are not of an enclosing record. */
  readonly #own: readonly Profile[];
  readonly #hasHeader: boolean;

  constructor(profiles: readonly Profile[], { header, paths }: Table) {
    this.profiles = profiles;
    this.#own = profiles.filter(({ isOuter }) => !isOuter);
    this.#hasHeader = header !== undefined;
    const addresses = profiles
      .filter(({ isAddresses }) => isAddresses)
      .slice(0, paths ? undefined : MOST_ADDRESS_COLUMNS);
    const rules = [
      (profile: Profile) => paths !== undefined || !isParent(profile, addresses),
      ...MAIN_COLUMN_RULES,
    ];
    this.ranked = addresses.toSorted(
      (a, b) => rules.map((rule) => Number(rule(b)) - Number(rule(a))).find(Boolean) ?? 0,
    );
  }

  /** The column to read even if none holds an address, so that its rows are reported. */
  get main(): Profile | undefined {
    const profiles = this.#own;
    return (
      this.ranked[0] ??
      profiles.find(
        ({ words, isNumbers }) => isNumbers && NAMES_FIRST.test(words) && NAMES_ADDRESSES.test(words),
      ) ??
      profiles.find(({ words }) => /cidr|prefix/.test(words)) ??
      profiles.find(({ words }) => ADDRESS_HEADER.test(words)) ??
      profiles[0]
    );
  }

  /** Gives a column the role of entries, and its role to any column that says how far they reach. */
  take(profile: Profile): Extent | undefined {
    this.roles.set(profile.index, "cidr");
    if (profile.sample.every(({ cell }) => isSlashed(cell))) return undefined;
    const extent = extentOf(
      profile,
      this.#own.filter(({ index }) => !this.roles.has(index)),
      this.#hasHeader,
    );
    if (extent) this.roles.set(...extent);
    return extent;
  }

  with(role: Role): Profile[] {
    return this.profiles.filter(({ index }) => this.roles.get(index) === role);
  }

  has(role: Role): boolean {
    return this.with(role).length > 0;
  }

  /** Gives a role that is still free to the first column of text that has none and passes a test. */
  give(role: Role, test: (profile: Profile) => unknown): void {
    const found = this.profiles.find((own) => !this.roles.has(own.index) && !own.isAddresses && test(own));
    if (found && !this.has(role)) this.roles.set(found.index, role);
  }

  /** Finds a mask that only repeats the length of the one column of entries. Each row is checked against it. */
  takeRepeatedMask(): void {
    const { roles, ranked, main } = this;
    const isOnly = [...roles.values()].filter((role) => role !== "range").length === 1;
    if (!main || !isOnly || roles.get(main.index) !== "cidr") return;
    const isAlone = ranked.every((profile) => profile === main || profile.ignoreReason);
    const mask = this.#own.find((other) => other.isMasks && repeatsLength(main, other, isAlone));
    if (mask) roles.set(mask.index, "mask");
  }
}

/** It holds the range around another column's blocks. */
export function isParent(profile: Profile, addresses: readonly Profile[]): boolean {
  const { hasLengths, words, ignoreReason } = profile;
  if (!hasLengths || sideIn(words) || ignoreReason) return false;
  const isInner = (other: Profile) =>
    other.hasLengths && !other.ignoreReason && actionIn(other.words) !== "except" && encloses(profile, other);
  return NAMES_PARENT.test(words) || addresses.some(isInner);
}

/** Its title says that its addresses are something else, and not that they are blocks, as “Gateway subnet” does. */
export function isIgnored({ ignoreReason, hasLengths, words }: Profile): boolean {
  return (
    ignoreReason !== undefined &&
    !(hasLengths && NAMES_BLOCKS.test(words) && ignoreReason !== "part of a remark")
  );
}

export const isIpv6 = ({ sample }: Profile): boolean => sample[0]?.cell.includes(":") === true;

export function columnOf({ title, words, index, sample, ignoreReason }: Profile, role: Role): Column {
  const count = (test: (cell: string) => boolean) => sample.filter(({ cell }) => test(cell)).length;
  const hasBlocks = count(isSlashed) > 0;
  return {
    title,
    words,
    sample: sample[0]?.row.cells[index]?.slice(0, 200) ?? "",
    role,
    ignoreReason,
    hasBlocks,
    hasHosts:
      !hasBlocks && count((cell) => /^[\da-f]*[.:][\da-f.:]+$/i.test(cell)) * 2 >= (count(holdsAddress) || 1),
    needsLengths:
      NAMES_BLOCKS.test(words) &&
      !sideIn(words) &&
      count((cell) => /^[\da-f.:]+(\.0|::)$/i.test(cell)) * 2 > sample.length,
  };
}
