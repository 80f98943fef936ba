import {
  ADDRESS_HEADER,
  NAMES_BLOCKS,
  NAMES_ENVIRONMENT,
  NAMES_PARENT,
  NAMES_PURPOSE,
  NAMES_VERDICT,
  TEXT_NAMES,
  verdictOfSetting,
} from "../vocabulary.ts";
import { addressRoles } from "./address-columns.ts";
import { isOwnTable, ownRoleOf, ROW_KIND } from "./own-table.ts";
import { cellAt, isSlashed, profilesOf, type Profile } from "./profile.ts";
import type { Column, Role } from "./roles.ts";
import type { Table } from "./table.ts";

function ownRoles({ header = [] }: Table, profiles: readonly Profile[]): Map<number, Role> {
  const isVersion2 = header.some((title) => ownRoleOf(title) === "of");
  return new Map(
    profiles.map(({ index }) => {
      const role = ownRoleOf(header[index] ?? "");
      // In version 1, a column named like one of version 2's is the person's own.
      const isTheirs = !role || (!isVersion2 && (role === "id" || role === "settings"));
      return [index, isTheirs ? (isVersion2 && header[index] ? "field" : "extra") : role];
    }),
  );
}

/** It has one value for each of several ranges. */
function goesWith({ index }: Profile, ranges: Profile): boolean {
  const countOf = (texts: readonly string[]) => new Set(texts).size;
  const names = ranges.sample.map(({ row }) => cellAt(row, index));
  const count = countOf(ranges.sample.map(({ cell }) => cell));
  return (
    count > 1 &&
    !names.includes("") &&
    countOf(names) === count &&
    countOf(ranges.sample.map(({ cell }, place) => `${cell} ${names[place]}`)) === count
  );
}

function guessedRoles(
  { header }: Table,
  profiles: readonly Profile[],
  isForList: boolean,
): Map<number, Role> {
  const roles = addressRoles(profiles, header !== undefined, isForList);
  function give(role: Role, test: (profile: Profile) => boolean): void {
    const found = profiles.find((profile) => !roles.has(profile.index) && test(profile));
    if (found && ![...roles.values()].includes(role)) roles.set(found.index, role);
  }
  if (isForList) {
    const isTelling = ({ words, sample }: Profile) =>
      sample.some(({ cell }) => verdictOfSetting(words, cell));
    give("verdict", (profile) => isTelling(profile) && NAMES_VERDICT.test(profile.words));
    give("verdict", (profile) => isTelling(profile) && profile.aside === undefined);
    return roles;
  }
  const isText = ({ isAddresses, isMasks, sample }: Profile) =>
    !isAddresses && !isMasks && /\p{L}/u.test(sample[0]?.cell ?? "");
  for (const [role, pattern] of TEXT_NAMES)
    give(role, ({ words, isAddresses }) => !isAddresses && pattern.test(words));
  const isWide = [...roles.values()].filter((role) => role === "cidr").length > 1;
  const ranges = profiles.find(
    ({ index, words }) => roles.get(index) === "range" && NAMES_PARENT.test(words),
  );
  if (ranges)
    give(
      "network",
      (profile) =>
        (isWide || NAMES_ENVIRONMENT.test(profile.words)) && isText(profile) && goesWith(profile, ranges),
    );
  if (isWide) give("name", ({ words }) => words === "tier");
  give("kind", ({ words, sample }) => words === "kind" && ROW_KIND.test(sample[0]?.cell ?? ""));
  for (const role of ["name", "note"] as const) give(role, ({ words }) => NAMES_PURPOSE.test(words));
  if (header && profiles.some(({ words }) => ADDRESS_HEADER.test(words))) return roles;
  if (isWide && ranges && [...roles.values()].includes("network")) return roles;
  // A word that every row repeats is not their name.
  give(
    "name",
    (profile) => isText(profile) && profile.sample.some(({ cell }) => cell !== profile.sample[0]?.cell),
  );
  give("name", isText);
  return roles;
}

/** Says what each column is, from its header and its cells. */
export function guessColumns(table: Table, isForList = false): Column[] {
  const profiles = profilesOf(table);
  const roles = isOwnTable(table) ? ownRoles(table, profiles) : guessedRoles(table, profiles, isForList);
  return profiles.map(({ index, words, sample, aside }) => ({
    title: table.header?.[index] ?? "",
    sample: sample[0]?.row.cells[index] ?? "",
    role: roles.get(index) ?? "extra",
    aside,
    hasBlocks: sample.some(({ cell }) => isSlashed(cell)),
    needsLengths:
      NAMES_BLOCKS.test(words) &&
      sample.filter(({ cell }) => /^[\da-f.:]+(\.0|::)$/i.test(cell)).length * 2 > sample.length,
  }));
}
