import {
  actionIn,
  actionOfCell,
  actionOfName,
  NAMES_ACTION,
  NAMES_ADDRESSES,
  NAMES_BLOCKS,
  NAMES_CLIENT,
  NAMES_HOSTS,
  NAMES_NEXT_HOP,
  sideIn,
  type Action,
  type Side,
} from "../vocabulary.ts";
import { Proposal, columnOf, isIgnored, isIpv6, isParent } from "./proposal.ts";
import { isOwnTable, ownRoles } from "../records/own-table.ts";
import { profilesOf, type Profile } from "./profile.ts";
import type { Column, Mapping, Role } from "../roles.ts";
import { KEY, type Table } from "../records/table.ts";

// Proposes how to read tables as a list. Where it cannot tell what a column of addresses is, its role is `unknown`.

/** What the keys on the way to some addresses say of them. A denial outweighs a permission inside it. */
function actionOfPath({ pathWords, words }: Profile, hasPermit: boolean): Action {
  return (pathWords.length > 0 ? pathWords : [words]).reduce((outer: Action, own) => {
    const said = own === "block" && hasPermit ? "deny" : actionIn(own);
    // In a policy, to deny what is not from an address is to permit that address.
    if (said === "except" && outer === "deny" && own.startsWith("not ")) return "permit";
    return said === "none" || (said === "permit" && outer !== "none") ? outer : said;
  }, "none");
}

function sideOfPath({ pathWords, words }: Profile): Side | undefined {
  const around = pathWords
    .slice(0, -1)
    .map((own) => (own === "from" ? "source" : own === "to" ? "destination" : sideIn(own)));
  return sideIn(words) ?? around.findLast(Boolean);
}

/** It says whether its row permits or denies. */
function isOfActions({ words, sample, ignoreReason, isAddresses, title }: Profile): boolean {
  if (isAddresses || sample.length === 0) return false;
  if (NAMES_ACTION.test(words) || /^action \w/.test(words))
    return !/^action (name|id|description)/.test(words);
  const isTelling = (cell: string) =>
    title.endsWith(KEY) ? actionOfName(cell) !== "none" : actionOfCell(words, cell) !== "unknown";
  const isWeak = (cell: string) =>
    /^(ok|pass|block|direct|approved|included?)$/i.test(cell) &&
    !/^(access|policy|permission|mode|target|type)$/.test(words);
  return (
    !ignoreReason && !/\bdefault\b/.test(words) && sample.some(({ cell }) => isTelling(cell) && !isWeak(cell))
  );
}

function rolesInSheet(columns: Proposal, main: Profile): void {
  columns.take(main);
  const isOfHosts = !main.hasLengths && columns.roles.size === 1;
  for (const profile of columns.ranked) {
    const { index, words, hasLengths } = profile;
    if (columns.roles.has(index) || isIgnored(profile)) continue;
    const isOtherFamily =
      isIpv6(profile) !== isIpv6(main) && (NAMES_BLOCKS.test(words) || /^(ipv[46])?$/.test(words));
    const isNamed = hasLengths
      ? words === "" || NAMES_ADDRESSES.test(words)
      : isOfHosts && NAMES_HOSTS.test(words);
    if (isParent(profile, columns.ranked)) columns.roles.set(index, "range");
    else if (sideIn(words) ?? (actionIn(words) !== "none" || isOtherFamily || isNamed)) columns.take(profile);
    else columns.roles.set(index, "unknown");
  }
}

const isAllowList = (profile: Profile) =>
  actionOfPath(profile, false) === "permit" || /source ?ranges?$/.test(profile.words);

function rolesInDocument(columns: Proposal, profiles: readonly Profile[], hasAllowList: boolean): void {
  const isLog = profiles.some(({ words }) => /^(time|timestamp|ts|time (local|iso8601))$/.test(words));
  const client = isLog ? columns.ranked.find(({ words }) => NAMES_CLIENT.test(words)) : undefined;
  const isSingle = ({ sample, index }: Profile) =>
    sample.every(({ row }) => !row.cells[index]?.includes("\n"));
  const block = columns.ranked.find(
    (profile) => profile.hasLengths && isSingle(profile) && !isIgnored(profile),
  );
  for (const profile of client ? [client] : columns.ranked) {
    const { index, words, hasLengths, ignoreReason } = profile;
    if (
      columns.roles.has(index) ||
      (ignoreReason && (!hasLengths || (ignoreReason === "part of a remark" && block)))
    )
      continue;
    const isTold =
      actionOfPath(profile, hasAllowList) !== "none" ||
      sideOfPath(profile) !== undefined ||
      isAllowList(profile);
    const isNamed = NAMES_HOSTS.test(words) || /^(public|private|external|internal)$/.test(words);
    // Beside an allow list, one bare address is a setting such as a host to listen on. A block may be anything.
    if (hasAllowList && !isTold)
      columns.roles.set(index, hasLengths || !isSingle(profile) ? "unknown" : "extra");
    else if (
      hasLengths ||
      isTold ||
      isNamed ||
      !block ||
      !isSingle(profile) ||
      /^(server|host)s?$/.test(words)
    )
      columns.take(profile);
    else columns.roles.set(index, "unknown");
  }
}

export function proposeListMappings(tables: readonly Table[]): Mapping[] {
  const profiled = tables.map(profilesOf);
  const addresses = profiled.flat().filter(({ isAddresses }) => isAddresses);
  const hasAllowList = addresses.some(isAllowList);
  // A key that holds actions in some records does so in all.
  const actionTitles = new Set(profiled.flat().flatMap((own) => (isOfActions(own) ? own.title : [])));
  return tables.map((table, place) => {
    const profiles = profiled[place] ?? [];
    const found = new Proposal(profiles, table);
    const hasTitle = (pattern: RegExp) =>
      profiles.some(({ words, isOuter }) => !isOuter && pattern.test(words));
    const holdsActions = (own: Profile) =>
      table.paths
        ? table.paths[own.index]?.hasActions === true || actionTitles.has(own.title)
        : isOfActions(own);
    const hasActions = profiles.some(holdsActions);
    if (table.paths) rolesInDocument(found, profiles, hasAllowList && !hasActions);
    else if (found.main) rolesInSheet(found, found.main);
    const roles: readonly (Role | undefined)[] | undefined = isOwnTable(table) ? ownRoles(table) : undefined;
    found.takeRepeatedMask();
    const isRoutes = table.paths
      ? found.ranked.some(({ pathWords }) => pathWords.some((words) => /\broutes?$/.test(words))) ||
        (hasTitle(NAMES_NEXT_HOP) && hasTitle(/\b(destination|dst|dest|to|address prefix)\b/))
      : hasTitle(NAMES_NEXT_HOP) ||
        (hasTitle(/^target$/) && hasTitle(/^destination/) && !hasTitle(/^source/));
    const columns = profiles.map((profile): Column => {
      const role =
        roles?.[profile.index] ??
        found.roles.get(profile.index) ??
        (holdsActions(profile) ? "verdict" : "extra");
      const isSetting = role === "extra" && profile.isAddresses && table.paths;
      return {
        ...columnOf(profile, role),
        ...(isSetting && { ignoreReason: profile.ignoreReason ?? "another setting" }),
        action: actionOfPath(profile, hasAllowList),
        side: isRoutes && table.paths ? undefined : sideOfPath(profile),
      };
    });
    return { columns, isRoutes };
  });
}
