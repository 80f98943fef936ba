import { parsePrefix } from "../../core/ip/parse-prefix.ts";
import { relationOf } from "../../core/ip/range.ts";
import { plainText } from "../input/mapped-text.ts";
import { ADDRESS_HEADER, headerWords } from "../vocabulary.ts";
import { isOwnTable, ownRoleOf, ROW_KIND } from "./own-table.ts";
import type { Column, Role } from "./roles.ts";
import { holdsAddress, type Table } from "./table.ts";

const SAMPLE_ROWS = 200;
const MOST_ADDRESS_COLUMNS = 24;

/** What a column of text is, by its header. The first pattern that matches wins, and each role is given once. */
const TEXT_ROLES: readonly (readonly [Role, RegExp])[] = [
  ["network", /^(vrf|vpc|vnet|vcn|virtual network|network)( name| id)?$/],
  ["name", /^((subnet|vlan|display|tag) )?name( tag)?$|^(subnet|label|title|nom|nombre|bezeichnung)$/],
  ["zone", /^(availability )?zone$|^az$/],
  ["region", /^region$/],
  ["provider", /^(cloud|provider|cloud provider)$/],
  ["color", /^colou?r$/],
  ["locked", /^(locked|deployed)$/],
  ["note", /^(notes?|comments?|remarks?)$/],
];

/** Addresses that describe a subnet without being it. */
const DERIVED = /gateway|\bgw\b|router|broadcast|dns|dhcp|usable|(first|last) host|next hop/;
const PARENT = /^(vpc|vnet|vcn|parent|supernet|address space)\b/;

const MASK_HEADER = /mask|prefix|length|\blen\b|cidr|bits|slash|^(subnet|network)$/;
const LAST_HEADER = /\b(end\w?|last|to|stop|bis|fin)\b/;

interface Profile {
  readonly index: number;
  readonly words: string;
  /** The first rows' cells, empty ones included. */
  readonly cells: readonly string[];
  readonly isAddresses: boolean;
  readonly isMasks: boolean;
  readonly hasLengths: boolean;
}

const hasLength = (cell: string) => /[\da-f:]\s*\/\s*\d/i.test(cell);

function profileOf({ header, rows }: Table, index: number): Profile {
  const cells = rows.slice(0, SAMPLE_ROWS).map((row) => plainText(row.cells[index] ?? "").trim());
  const filled = cells.filter(Boolean);
  const mostly = (test: (cell: string) => boolean) =>
    filled.length > 0 && filled.filter(test).length * 2 >= filled.length;
  const words = headerWords(header?.[index] ?? "");
  const isMask = (cell: string) =>
    /^(\/\d{1,3}|255\.\d+\.\d+\.\d+)$/.test(cell) ||
    (/mask|wildcard/.test(words) && /^[\d.]+$/.test(cell)) ||
    (/^\d{1,3}(\.0)?$/.test(cell) && Number(cell) <= 128 && (!header || MASK_HEADER.test(words)));
  const isMasks = mostly(isMask);
  return {
    index,
    words,
    cells,
    isMasks,
    isAddresses: !isMasks && mostly(holdsAddress),
    hasLengths: mostly(hasLength),
  };
}

/** In every row, one column's block holds the other's. */
function encloses(outer: Profile, inner: Profile): boolean {
  const pairs = outer.cells.map(
    (cell, row) => [parsePrefix(cell), parsePrefix(inner.cells[row] ?? "")] as const,
  );
  const relations = pairs.flatMap(([a, b]) => (a.ok && b.ok ? [relationOf(a.value, b.value)] : []));
  return (
    relations.includes("contains") &&
    relations.every((relation) => relation === "contains" || relation === "equal")
  );
}

function addressRoles(profiles: readonly Profile[], takesAll: boolean): Map<number, Role> {
  const roles = new Map<number, Role>();
  const addresses = profiles.filter(({ isAddresses }) => isAddresses).slice(0, MOST_ADDRESS_COLUMNS);
  const isParent = (profile: Profile) =>
    profile.hasLengths &&
    (PARENT.test(profile.words) || addresses.some((other) => other.hasLengths && encloses(profile, other)));
  const rank = (profile: Profile) =>
    4 * Number(profile.hasLengths) +
    Number(ADDRESS_HEADER.test(profile.words)) -
    8 * Number(DERIVED.test(profile.words)) -
    6 * Number(isParent(profile));
  const [first, ...others] = addresses
    .map((profile) => ({ ...profile, rank: rank(profile) }))
    .sort((a, b) => b.rank - a.rank);
  const main =
    first ??
    profiles.find(({ words }) => /cidr|prefix/.test(words)) ??
    profiles.find(({ words }) => ADDRESS_HEADER.test(words)) ??
    profiles[0];
  if (!main) return roles;
  roles.set(main.index, "cidr");

  if (main.cells.some((cell) => cell !== "" && !hasLength(cell))) {
    const masks = profiles.filter(({ isMasks, index }) => isMasks && index !== main.index);
    const mask = masks.find(({ words }) => !words.includes("wildcard")) ?? masks[0];
    const last = others.find(({ words, hasLengths }) => !hasLengths && LAST_HEADER.test(words));
    if (mask) roles.set(mask.index, "mask");
    else if (last && !main.hasLengths) roles.set(last.index, "last");
  }
  for (const profile of others.filter(({ index }) => !roles.has(index))) {
    const { index, words, hasLengths } = profile;
    const isBlocks = takesAll
      ? !DERIVED.test(words)
      : hasLengths && (words === "" || ADDRESS_HEADER.test(words));
    if (isParent(profile)) roles.set(index, "range");
    else if (isBlocks) roles.set(index, "cidr");
  }
  return roles;
}

/** Says what each column is, from its header and its cells. A list `takesAll` address columns that could be entries. */
export function guessColumns(table: Table, takesAll = false): Column[] {
  const { header, rows } = table;
  const width = rows.reduce((most, { cells }) => Math.max(most, cells.length), header?.length ?? 0);
  const profiles = Array.from({ length: width }, (_, index) => profileOf(table, index));
  const sampleOf = (index: number) =>
    rows.slice(0, SAMPLE_ROWS).find(({ cells }) => cells[index]?.trim())?.cells[index] ?? "";
  const roles = isOwnTable(table) ? new Map<number, Role>() : addressRoles(profiles, takesAll);

  function give(role: Role, test: (profile: Profile) => boolean): void {
    const found = profiles.find((profile) => !roles.has(profile.index) && test(profile));
    if (found && ![...roles.values()].includes(role)) roles.set(found.index, role);
  }
  if (isOwnTable(table)) {
    const isVersion2 = header?.some((title) => ownRoleOf(title) === "of");
    for (const { index } of profiles) {
      const role = ownRoleOf(header?.[index] ?? "");
      // In version 1, a column named like one of version 2's is the person's own.
      const isTheirs = !role || (!isVersion2 && (role === "id" || role === "settings"));
      roles.set(index, isTheirs ? (isVersion2 && header?.[index] ? "field" : "extra") : role);
    }
  } else {
    for (const [role, pattern] of TEXT_ROLES)
      give(role, ({ words, isAddresses }) => !isAddresses && pattern.test(words));
    give("kind", ({ words, index }) => words === "kind" && ROW_KIND.test(sampleOf(index)));
    for (const role of ["name", "note"] as const)
      give(role, ({ words }) => /^(description|desc|purpose|usage)$/.test(words));
    const isUnknown = !header || !profiles.some(({ words }) => ADDRESS_HEADER.test(words));
    give(
      "name",
      ({ index, isAddresses, isMasks }) =>
        isUnknown && !isAddresses && !isMasks && /\p{L}/u.test(sampleOf(index)),
    );
  }
  return profiles.map(({ index }) => ({
    title: header?.[index] ?? "",
    sample: sampleOf(index),
    role: roles.get(index) ?? "extra",
  }));
}

/** The text of each address in a row, joined with its mask or its last address where those have a column. */
export function addressesInRow(cells: readonly string[], columns: readonly Column[]): string[] {
  const valueOf = (wanted: Role) => cells.find((_, index) => columns[index]?.role === wanted)?.trim() ?? "";
  const [mask, last] = [valueOf("mask").replace(/^\/|(?<=^\d+)\.0$/g, ""), valueOf("last")];
  // After a space, 0.0.0.0 is read as a wildcard; after a slash it would be /0.
  const suffix = mask ? `${mask.startsWith("0.") ? " " : "/"}${mask}` : last ? `-${last}` : "";
  return cells
    .flatMap((cell, index) =>
      columns[index]?.role === "cidr" ? cell.split(/[,;\n]|(?<=\/\d+) +(?=[\da-f]+[.:])/) : [],
    )
    .map((part) => part.trim())
    .filter((part) => part !== "" && part !== "-")
    .map((part) => (part.includes("/") ? part : part + suffix));
}
