import {
  ADDRESS_HEADER,
  NAMES_PURPOSE,
  NAMES_VERDICT,
  TEXT_NAMES,
  verdictIn,
  verdictOf,
  wordsOf,
  type Verdict,
} from "../vocabulary.ts";
import { addressRoles } from "./address-columns.ts";
import { isOwnTable, ownRoleOf, ROW_KIND } from "./own-table.ts";
import { profilesOf, type Profile } from "./profile.ts";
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
    give("verdict", ({ words, sample }) =>
      NAMES_VERDICT.test(words)
        ? sample.some(({ cell }) => verdictInCell(cell))
        : sample.length > 0 &&
          sample.every(({ cell }) => verdictInCell(cell)) &&
          !sample.every(({ cell }) => /^(ok|pass|block)$/i.test(cell)),
    );
    return roles;
  }
  const isText = ({ isAddresses, isMasks, sample }: Profile) =>
    !isAddresses && !isMasks && /\p{L}/u.test(sample[0]?.cell ?? "");
  for (const [role, pattern] of TEXT_NAMES)
    give(role, ({ words, isAddresses }) => !isAddresses && pattern.test(words));
  give("kind", ({ words, sample }) => words === "kind" && ROW_KIND.test(sample[0]?.cell ?? ""));
  for (const role of ["name", "note"] as const) give(role, ({ words }) => NAMES_PURPOSE.test(words));
  if (header && profiles.some(({ words }) => ADDRESS_HEADER.test(words))) return roles;
  // A word that every row repeats is not their name.
  give(
    "name",
    (profile) => isText(profile) && profile.sample.some(({ cell }) => cell !== profile.sample[0]?.cell),
  );
  give("name", isText);
  return roles;
}

export function verdictInCell(cell: string): Verdict | undefined {
  const verdict =
    verdictOf(cell.trim()) ?? (/^\S+$/.test(cell.trim()) ? verdictIn(wordsOf(cell)) : undefined);
  return verdict === "except" ? "deny" : verdict;
}

/** Says what each column is, from its header and its cells. */
export function guessColumns(table: Table, isForList = false): Column[] {
  const profiles = profilesOf(table);
  const roles = isOwnTable(table) ? ownRoles(table, profiles) : guessedRoles(table, profiles, isForList);
  return profiles.map(({ index, sample, aside }) => ({
    title: table.header?.[index] ?? "",
    sample: sample[0]?.row.cells[index] ?? "",
    role: roles.get(index) ?? "extra",
    aside,
  }));
}
