import { itemAt } from "../../../core/arrays.ts";
import { isZoneToo, vpcIdIn, isAwsSubnetId } from "../sources/accounts/ids.ts";
import {
  ADDRESS_HEADER,
  NAMES_ACCOUNT,
  NAMES_ENVIRONMENT,
  NAMES_PARENT,
  NAMES_SECONDARY,
  NAMES_TIER,
  NAMES_ZONE,
  TEXT_NAMES,
  wordsOf,
} from "../vocabulary.ts";
import { Proposal, columnOf, isIgnored, isIpv6, isParent } from "./proposal.ts";
import { isOwnTable, ownRoles, ROW_KIND } from "../records/own-table.ts";
import { blocksIn, cellAt, profilesOf, type Profile } from "./profile.ts";
import type { Column, Mapping } from "../roles.ts";
import type { Table } from "../records/table.ts";

// Proposes how to read a spreadsheet as a plan.

/** No subnet is this large unless it fills its network. */
const LONGEST_RANGE_ONLY = 16;

const valuesIn = ({ sample }: Profile) => new Set(sample.map(({ cell }) => cell.toLowerCase()));
export const repeats = (profile: Profile): boolean => valuesIn(profile).size < profile.sample.length;
const isText = ({ isAddresses, isMasks, sample }: Profile) =>
  !isAddresses && !isMasks && /\p{L}/u.test(sample[0]?.cell ?? "");

/** Gives each role of text to the first column whose title names it. */
export function giveByTitle(proposal: Proposal, isOwn: (profile: Profile) => boolean = () => true): void {
  const mayBe = (own: Profile) => isOwn(own) && (!/^(vlan|segment|subnet)$/.test(own.words) || isText(own));
  for (const [role, pattern] of TEXT_NAMES)
    proposal.give(role, (own) => pattern.test(own.words) && mayBe(own));
}

function giveAddressRoles(columns: Proposal): void {
  const { main } = columns;
  if (main) columns.take(main);
  for (const profile of columns.ranked) {
    const { index, words, hasLengths } = profile;
    if (!main || columns.roles.has(index) || isIgnored(profile)) continue;
    const isOtherFamily = isIpv6(profile) !== isIpv6(main) && /\b(ipv|v)[46]\b/.test(words);
    // A block that several rows share is not each one's own.
    const isFurther =
      [NAMES_ZONE, NAMES_TIER, NAMES_SECONDARY].some((names) => names.test(words)) &&
      (repeats(main) || !repeats(profile));
    const isRival =
      hasLengths &&
      main.words !== "" &&
      !/cidr|subnet|prefix|network|range|ip|address/.test(main.words) &&
      !NAMES_TIER.test(main.words);
    if (isParent(profile, columns.ranked)) columns.roles.set(index, "range");
    else if (hasLengths && (words === "" || ADDRESS_HEADER.test(words) || isOtherFamily || isFurther))
      columns.take(profile);
    else if (isRival) columns.roles.set(index, "unknown");
  }
  columns.takeRepeatedMask();
}

/** It has one value for each of several ranges. */
function goesWith({ index }: Profile, ranges: Profile): boolean {
  const names = ranges.sample.map(({ row }) => cellAt(row, index));
  const count = valuesIn(ranges).size;
  const pairs = new Set(ranges.sample.map(({ cell }, place) => `${cell} ${names[place]}`));
  return count > 1 && !names.includes("") && new Set(names).size === count && pairs.size === count;
}

function giveTextRoles(found: Proposal, profiles: readonly Profile[], { header, rows }: Table): void {
  // An id under another title, such as a peer's, stays text.
  const isOfIds = ({ words, sample }: Profile) =>
    /^((subnet ?)?(id)?|describe subnets)$/.test(words) && isAwsSubnetId(sample[0]?.cell ?? "");
  found.give("id", (own) => isOfIds(own) && !own.sample.some(({ cell }) => vpcIdIn(cell)));
  // “Network” over a different name in each row is the subnet's own name, unless another column has that.
  const hasName = profiles.some(
    (own) => own.words !== "network" && isText(own) && TEXT_NAMES[1][1].test(own.words),
  );
  const namesEachRow = (own: Profile) => isText(own) && valuesIn(own).size === rows.length && rows.length > 1;
  if (!hasName && !found.has("range"))
    found.give("name", (own) => /^network( name)?$/.test(own.words) && namesEachRow(own));
  giveByTitle(found);
  // Azure calls a region a location. Elsewhere that is a building or a city.
  if (profiles.some(({ words }) => /^(vnet|virtual network|resource group)\b/.test(words)))
    found.give("region", ({ words }) => words === "location");
  const isWide = found.with("cidr").length > 1;
  const ranges = found.with("range").find(({ words }) => NAMES_PARENT.test(words));
  if (ranges)
    found.give(
      "network",
      (own) => (isWide || NAMES_ENVIRONMENT.test(own.words)) && isText(own) && goesWith(own, ranges),
    );
  if (isWide) found.give("name", ({ words }) => words === "tier");
  found.give("kind", ({ words, sample }) => words === "kind" && ROW_KIND.test(sample[0]?.cell ?? ""));
  if (isWide && ranges && found.has("network")) return;
  const isTitled =
    header !== undefined &&
    profiles.some(({ words }) => ADDRESS_HEADER.test(words) || NAMES_PARENT.test(words));
  // A word that most rows repeat is not their name.
  const isName = (own: Profile) =>
    isText(own) &&
    (!isTitled || /\b(name|role|function|site|location|department|tier|zone|service)$/.test(own.words));
  if (isTitled && found.has("network") && found.with("cidr").every(({ words }) => NAMES_PARENT.test(words)))
    return;
  found.give("name", (own) => isName(own) && !repeats(own) && (!isTitled || own.sample.length > 1));
  if (!isTitled) found.give("name", (own) => isText(own) && valuesIn(own).size > 1);
  if (!isTitled) found.give("name", isText);
}

/** The rules that tell a sheet of networks from one of subnets, in order. */
function areNetworks(found: Proposal, profiles: readonly Profile[], table: Table): boolean {
  const [main] = found.with("cidr");
  const titled = (pattern: RegExp) =>
    profiles.filter(({ words, sample }) => pattern.test(words) && sample.length > 0);
  if (!main?.hasLengths || found.has("range") || found.has("id") || found.has("kind")) return false;
  if (titled(/\bsubnet\b|^vlan|^(default )?gateway|^vrf$/).length > 0 || found.has("zone")) return false;
  if (
    NAMES_PARENT.test(main.words) &&
    (/^(vpc|vnet|vcn|virtual network)\b/.test(main.words) || titled(/^subnets$/).length > 0)
  )
    return true;
  const lengths = blocksIn(main).flatMap(({ version, length }) => (version === 4 ? length : []));
  const isLarge = lengths.some((length) => length <= LONGEST_RANGE_ONLY);
  const [network] = found.with("network");
  const isEachOwn = (profile: Profile) => !repeats(profile) && profile.sample.length === main.sample.length;
  if (network) return isEachOwn(network) && (isLarge || (main.sample.length > 1 && !found.has("name")));
  const regions = found
    .with("region")
    .filter(({ sample }) => /\d|^[a-z]+$/.test(sample[0]?.cell ?? "") && !isZoneToo(itemAt(sample, 0).cell));
  const places = [...found.with("provider"), ...titled(NAMES_ACCOUNT), ...regions];
  const isTitleOfNetworks = /^(?!.*subnet).*\b(vpcs|vnets|vcns|virtual networks)\b/.test(
    wordsOf(table.title ?? ""),
  );
  const isSpread = (profile: Profile) =>
    valuesIn(profile).size > 1 && (profile.words !== "region" || lengths.every((length) => length <= 22));
  return (
    isTitleOfNetworks ||
    places.some(isSpread) ||
    (places.length > 0 && isLarge && lengths.every((length) => length <= 20))
  );
}

/** What the title of one of several columns of subnets says of each. */
function headingOf({ words }: Profile): Column["heading"] {
  const zone = NAMES_ZONE.exec(words)?.slice(1).find(Boolean)?.replaceAll(" ", "-");
  const isSecondary = NAMES_SECONDARY.test(words);
  const tier = words.replace(/ (subnets?|cidrs?|block|range)\b/g, "").replaceAll(" ", "-");
  return { zone, isSecondary, name: isSecondary || NAMES_TIER.test(words) ? tier : zone };
}

export function proposeSheetMapping(table: Table): Mapping {
  const profiles = profilesOf(table);
  if (isOwnTable(table)) {
    const roles = ownRoles(table);
    return { columns: profiles.map((profile) => columnOf(profile, roles[profile.index] ?? "extra")) };
  }
  const found = new Proposal(profiles, table);
  const { roles } = found;
  giveAddressRoles(found);
  giveTextRoles(found, profiles, table);
  for (const { index, words, sample } of profiles)
    if (
      /^((vpc|network) ?)?(id)?$/.test(words) &&
      vpcIdIn(sample[0]?.cell ?? "") &&
      !sample.some(({ cell }) => isAwsSubnetId(cell))
    )
      roles.set(index, "network");
  const isWide = found.with("cidr").length > 1;
  return {
    rows: areNetworks(found, profiles, table) ? "networks" : "subnets",
    columns: profiles.map((profile) => {
      const role = roles.get(profile.index) ?? "extra";
      return {
        ...columnOf(profile, role),
        heading: isWide && role === "cidr" ? headingOf(profile) : undefined,
      };
    }),
  };
}
