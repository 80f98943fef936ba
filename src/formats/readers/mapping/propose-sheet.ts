import { itemAt } from "../../../core/arrays.ts";
import { parsePrefix } from "../../../core/ip/parse-prefix.ts";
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
import { AddressColumns, columnOf, isIgnored, isIpv6, isParent } from "./address-columns.ts";
import { isOwnTable, ownRoles, ROW_KIND } from "../records/own-table.ts";
import { cellAt, profilesOf, type Profile } from "./profile.ts";
import type { Column, Mapping, Role } from "../roles.ts";
import type { Table } from "../records/table.ts";

// Proposes how to read a spreadsheet as a plan.

/** No subnet is this large unless it fills its network. */
const LONGEST_RANGE_ONLY = 16;

const valuesIn = ({ sample }: Profile) => new Set(sample.map(({ cell }) => cell.toLowerCase()));
export const repeats = (profile: Profile): boolean => valuesIn(profile).size < profile.sample.length;
const isText = ({ isAddresses, isMasks, sample }: Profile) =>
  !isAddresses && !isMasks && /\p{L}/u.test(sample[0]?.cell ?? "");

/** The roles that are still to give, each to the first column that passes a test. */
export class TextRoles {
  readonly #roles: Map<number, Role>;
  readonly #profiles: readonly Profile[];

  constructor(roles: Map<number, Role>, profiles: readonly Profile[]) {
    this.#roles = roles;
    this.#profiles = profiles;
  }

  with(role: Role): Profile[] {
    return this.#profiles.filter(({ index }) => this.#roles.get(index) === role);
  }

  give(role: Role, test: (profile: Profile) => unknown): void {
    const found = this.#profiles.find(
      (profile) => !this.#roles.has(profile.index) && !profile.isAddresses && test(profile),
    );
    if (found && this.with(role).length === 0) this.#roles.set(found.index, role);
  }

  giveByTitle(isOwn: (profile: Profile) => boolean = () => true): void {
    for (const [role, pattern] of TEXT_NAMES)
      this.give(
        role,
        (profile) =>
          isOwn(profile) &&
          pattern.test(profile.words) &&
          (!/^(vlan|segment|subnet)$/.test(profile.words) || isText(profile)),
      );
  }
}

function addressRoles(profiles: readonly Profile[], table: Table): Map<number, Role> {
  const columns = new AddressColumns(profiles, table);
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
  return columns.finish();
}

/** It has one value for each of several ranges. */
function goesWith({ index }: Profile, ranges: Profile): boolean {
  const names = ranges.sample.map(({ row }) => cellAt(row, index));
  const count = valuesIn(ranges).size;
  const pairs = new Set(ranges.sample.map(({ cell }, place) => `${cell} ${names[place]}`));
  return count > 1 && !names.includes("") && new Set(names).size === count && pairs.size === count;
}

function giveTextRoles(text: TextRoles, profiles: readonly Profile[], { header, rows }: Table): void {
  // An id under another title, such as a peer's, stays text.
  const holdsOnly = (
    { sample }: Profile,
    isId: (cell: string) => unknown,
    isOtherId: (cell: string) => unknown,
  ) => isId(sample[0]?.cell ?? "") && !sample.some(({ cell }) => isOtherId(cell));
  text.give(
    "id",
    (own) =>
      /^((subnet ?)?(id)?|describe subnets)$/.test(own.words) && holdsOnly(own, isAwsSubnetId, vpcIdIn),
  );
  // “Network” over a different name in each row is the subnet's own name, unless another column has that.
  const hasName = profiles.some(
    (own) => own.words !== "network" && isText(own) && TEXT_NAMES[1][1].test(own.words),
  );
  if (!hasName && text.with("range").length === 0)
    text.give(
      "name",
      (own) =>
        /^network( name)?$/.test(own.words) &&
        isText(own) &&
        !repeats(own) &&
        own.sample.length === rows.length &&
        rows.length > 1,
    );
  text.giveByTitle();
  const isWide = text.with("cidr").length > 1;
  const ranges = text.with("range").find(({ words }) => NAMES_PARENT.test(words));
  if (ranges)
    text.give(
      "network",
      (own) => (isWide || NAMES_ENVIRONMENT.test(own.words)) && isText(own) && goesWith(own, ranges),
    );
  if (isWide) text.give("name", ({ words }) => words === "tier");
  text.give("kind", ({ words, sample }) => words === "kind" && ROW_KIND.test(sample[0]?.cell ?? ""));
  if (isWide && ranges && text.with("network").length > 0) return;
  const isTitled =
    header !== undefined &&
    profiles.some(({ words }) => ADDRESS_HEADER.test(words) || NAMES_PARENT.test(words));
  // A word that most rows repeat is not their name.
  const isName = (own: Profile) =>
    isText(own) &&
    (!isTitled || /\b(name|role|function|site|location|department|tier|zone|service)$/.test(own.words));
  if (
    isTitled &&
    text.with("network").length > 0 &&
    text.with("cidr").every(({ words }) => NAMES_PARENT.test(words))
  )
    return;
  text.give("name", (own) => isName(own) && !repeats(own) && (!isTitled || own.sample.length > 1));
  if (!isTitled) text.give("name", (own) => isText(own) && valuesIn(own).size > 1);
  if (!isTitled) text.give("name", isText);
}

/** The rules that tell a sheet of networks from one of subnets, in order. */
function areNetworks(text: TextRoles, profiles: readonly Profile[], table: Table): boolean {
  const [main] = text.with("cidr");
  const titled = (pattern: RegExp) =>
    profiles.filter(({ words, sample }) => pattern.test(words) && sample.length > 0);
  if (!main?.hasLengths || text.with("range").length + text.with("id").length + text.with("kind").length > 0)
    return false;
  if (titled(/\bsubnet\b|^vlan|^(default )?gateway|^vrf$/).length + text.with("zone").length > 0)
    return false;
  if (
    NAMES_PARENT.test(main.words) &&
    (/^(vpc|vnet|vcn|virtual network)\b/.test(main.words) || titled(/^subnets$/).length > 0)
  )
    return true;
  const lengths = main.sample.flatMap(({ cell }) => {
    const prefix = parsePrefix(cell);
    return prefix.ok && prefix.value.version === 4 ? prefix.value.length : [];
  });
  const isLarge = lengths.some((length) => length <= LONGEST_RANGE_ONLY);
  const [network] = text.with("network");
  const isEachOwn = (profile: Profile) => !repeats(profile) && profile.sample.length === main.sample.length;
  if (network)
    return isEachOwn(network) && (isLarge || (main.sample.length > 1 && text.with("name").length === 0));
  const regions = text
    .with("region")
    .filter(({ sample }) => /\d|^[a-z]+$/.test(sample[0]?.cell ?? "") && !isZoneToo(itemAt(sample, 0).cell));
  const places = [...text.with("provider"), ...titled(NAMES_ACCOUNT), ...regions];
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
  const roles = addressRoles(profiles, table);
  const text = new TextRoles(roles, profiles);
  giveTextRoles(text, profiles, table);
  for (const { index, words, sample } of profiles)
    if (
      /^((vpc|network) ?)?(id)?$/.test(words) &&
      vpcIdIn(sample[0]?.cell ?? "") &&
      !sample.some(({ cell }) => isAwsSubnetId(cell))
    )
      roles.set(index, "network");
  const isWide = text.with("cidr").length > 1;
  return {
    rows: areNetworks(text, profiles, table) ? "networks" : "subnets",
    columns: profiles.map((profile) => {
      const role = roles.get(profile.index) ?? "extra";
      return {
        ...columnOf(profile, role),
        heading: isWide && role === "cidr" ? headingOf(profile) : undefined,
      };
    }),
  };
}
