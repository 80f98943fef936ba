import { plainText } from "../input/mapped-text.ts";
import { ADDRESS_HEADER, headerWords } from "./headers.ts";
import { isOwnTable, OWN_COLUMNS } from "./own-table.ts";
import type { Column, Role } from "./roles.ts";
import { holdsAddress, type Table } from "./table.ts";

const SAMPLE_ROWS = 200;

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
const DERIVED = /gateway|\bgw\b|router|broadcast|dns|dhcp|usable|hosts?\b|wildcard|next hop/;
const PARENT = /^(vpc|vnet|vcn|parent|supernet|address space)\b/;

interface Profile {
  readonly index: number;
  readonly words: string;
  readonly isAddresses: boolean;
  readonly isMasks: boolean;
  readonly hasLengths: boolean;
}

function profileOf({ header, rows }: Table, index: number): Profile {
  const cells = rows
    .slice(0, SAMPLE_ROWS)
    .map((row) => plainText(row.cells[index] ?? "").trim())
    .filter(Boolean);
  const mostly = (test: (cell: string) => boolean) =>
    cells.length > 0 && cells.filter(test).length * 2 >= cells.length;
  const words = headerWords(header?.[index] ?? "");
  const isNumbers = mostly((cell) => /^\d{1,3}(\.0)?$/.test(cell) && Number(cell) <= 128);
  const isMasks =
    mostly((cell) => /^(\/\d{1,3}|255\.\d+\.\d+\.\d+)$/.test(cell)) ||
    (isNumbers && (!header || /mask|prefix|length|\blen\b|cidr|bits|size|slash/.test(words)));
  return {
    index,
    words,
    isMasks,
    isAddresses: !isMasks && mostly(holdsAddress),
    hasLengths: mostly((cell) => /\d\s*\/\s*\d|:\/\d/.test(cell)),
  };
}

function addressRoles(profiles: readonly Profile[]): Map<number, Role> {
  const roles = new Map<number, Role>();
  const rank = ({ words, hasLengths }: Profile) =>
    4 * Number(hasLengths) +
    Number(ADDRESS_HEADER.test(words)) -
    8 * Number(DERIVED.test(words)) -
    2 * Number(PARENT.test(words));
  const candidates = profiles.filter(({ isAddresses }) => isAddresses).sort((a, b) => rank(b) - rank(a));
  const main =
    candidates[0] ??
    profiles.find(({ words }) => /cidr|prefix/.test(words)) ??
    profiles.find(({ words }) => ADDRESS_HEADER.test(words)) ??
    profiles[0];
  if (!main) return roles;
  roles.set(main.index, "cidr");
  for (const { index, words, hasLengths } of candidates.slice(1)) {
    if (hasLengths && PARENT.test(words)) roles.set(index, "range");
    else if (hasLengths && (words === "" || ADDRESS_HEADER.test(words))) roles.set(index, "cidr");
  }
  const mask = profiles.find((profile) => profile.isMasks && profile !== main);
  const last = candidates.find((profile) => profile !== main && /\b(end|last|to)\b/.test(profile.words));
  if (!main.hasLengths && mask) roles.set(mask.index, "mask");
  else if (!main.hasLengths && last) roles.set(last.index, "last");
  return roles;
}

/** Says what each column is, from its header and its cells. */
export function guessColumns(table: Table): Column[] {
  const { header, rows } = table;
  const width = rows.reduce((most, { cells }) => Math.max(most, cells.length), header?.length ?? 0);
  const profiles = Array.from({ length: width }, (_, index) => profileOf(table, index));
  const sampleOf = (index: number) =>
    rows.slice(0, SAMPLE_ROWS).find(({ cells }) => cells[index]?.trim())?.cells[index] ?? "";
  const roles = isOwnTable(table) ? new Map<number, Role>() : addressRoles(profiles);

  function give(role: Role, test: (profile: Profile) => boolean): void {
    const found = profiles.find((profile) => !roles.has(profile.index) && test(profile));
    if (found && ![...roles.values()].includes(role)) roles.set(found.index, role);
  }
  if (isOwnTable(table)) {
    for (const { index, words } of profiles)
      roles.set(index, OWN_COLUMNS.find(({ title }) => headerWords(title) === words)?.role ?? "extra");
  } else {
    for (const [role, pattern] of TEXT_ROLES)
      give(role, ({ words, isAddresses }) => !isAddresses && pattern.test(words));
    give("kind", ({ words, index }) => words === "kind" && /^(range|group|subnet)$/.test(sampleOf(index)));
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
  const suffix = mask ? `/${mask}` : last ? `-${last}` : "";
  return cells
    .flatMap((cell, index) =>
      columns[index]?.role === "cidr" ? cell.split(/[,;\n]|(?<=\/\d+) +(?=[\da-f]+[.:])/) : [],
    )
    .map((part) => part.trim())
    .filter((part) => part !== "" && part !== "-")
    .map((part) => (part.includes("/") ? part : part + suffix));
}
