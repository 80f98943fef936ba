import type { Prefix } from "../../../core/ip/prefix.ts";
import { relationOf } from "../../../core/ip/range.ts";
import {
  actionIn,
  ADDRESS_HEADER,
  NAMES_NEXT_HOP,
  NAMES_PARENT,
  NAMES_SECONDARY,
  wordsOf,
} from "../vocabulary.ts";
import { Proposal, columnOf } from "./proposal.ts";
import { blocksIn, profilesOf, type Profile } from "./profile.ts";
import { giveByTitle, repeats } from "./propose-sheet.ts";
import type { Column, Mapping, Role } from "../roles.ts";
import { ANY_NAME, KEY, type Table } from "../records/table.ts";

// Proposes how to read a document's records as a plan, by the keys on the path to each address.

const SUBNET = /\b(sub ?net(work)?s?|snets?|vlans?|segments?)\b/;
const NETWORK = /\b(vpcs?|vnets?|vcns?|virtual networks?|hubs?|spokes?)( (config|settings|networks?))?$/;
const SECONDARY = /\b(secondary|alias)\b/;
/** Lists whose items name other people's space, whatever their keys are. */
const RULES =
  /\b(routes?|route tables?|rules?|acls?|nacls?|nsgs?|security groups?|polic(y|ies)|peerings?|ip groups?|prefix lists?|vpn (connections?|sites?)|local network gateways?|routing)$/;
const OTHERS =
  /\b(sources?|src|destinations?|dest|dst|remote|peer(ed|ing|s)?|authori[sz]ed|on ?prem\w*|routed?s?|advertised?|customer|access)\b/;
/** Without a range to lie in, a block of such a name is more likely who may connect. */
const CLIENTS =
  /\b(ssh|admin|office|vpn|client|my|home|ingress|egress|inbound|outbound|corp(orate)?|docker)\b/;
const GENERIC =
  /\b(cidrs?|blocks?|sub ?nets?|snets?|prefix(es)?|ranges?|ips?|ipv[46]|v[46]|addr(ess(es)?)?|spaces?|list|vpcs?|vnets?|vcns?|virtual|net(work)?s?|default|values?|properties|spec|config|parameters|variables?|locals|inputs|vars)\b/g;
const ZONE = /^([a-z]{2}(-[a-z]+)+-\d[a-z]|[a-z]+-[a-z]+\d-[a-z]|[a-z]{3,5}\d-az\d)$/;
/** Lists and maps whose items are networks. */
const NETWORKS = /\b(vpcs|vnets|vcns|networks|spokes|hubs|sites|environments|envs|accounts|regions)$/;
/** A list with one of these means “any private address”. No subnet is that large. */
const PRIVATE_SPACE = /^(10\.0\.0\.0\/8|172\.16\.0\.0\/12|100\.64\.0\.0\/10)$/m;
const SECRET = /passw|secret|token|credential|\b(private|api|shared|access) key|\bpsk\b/;

/** What is left of the nearest key that says more than “CIDR”. */
function labelOf(keys: readonly string[]): string {
  const own = keys.slice(keys.lastIndexOf(ANY_NAME) + 1).filter((key) => key !== KEY);
  return (
    own.map((key) => wordsOf(key).replace(GENERIC, "").trim().replace(/ +/g, "-")).findLast(Boolean) ?? ""
  );
}

type Kind = "ignored" | "pool" | "range" | "subnet" | "secondary" | "setting" | "gateway";

/**
 * The rules for a column of addresses, in order. A `setting` is a subnet only if it lies in a network. A `gateway` with its mask gives
 * the subnet of a record that has no other address.
 */
function kindOf(profile: Profile, keys: readonly string[], all: readonly Prefix[]): Kind {
  const { pathWords, words, hasLengths, ignoreReason } = profile;
  const around = pathWords.slice(0, -1);
  const subnetAt = pathWords.findLastIndex((own) => SUBNET.test(own));
  const isOthers = (own: string) => OTHERS.test(own) || actionIn(own) !== "none";
  const isInRules = around.some((own) => RULES.test(own)) || (RULES.test(words) && !SUBNET.test(words));
  const sinceSubnet = pathWords.slice(Math.max(subnetAt, 0));
  if (isInRules || sinceSubnet.some((own) => isOthers(own.replace(/\b(trusted|access) (?=subnet|vlan)/, ""))))
    return "ignored";
  if (ignoreReason && !(hasLengths && /cidr|subnet|prefix/.test(words)))
    return ignoreReason === "a gateway" ? "gateway" : "ignored";
  if (sinceSubnet.some((own) => SECONDARY.test(own) && (subnetAt >= 0 || own.includes("range"))))
    return "secondary";
  if (around.at(-1) === "pools" && !SUBNET.test(words)) return "pool";
  if (NAMES_PARENT.test(words) && !SUBNET.test(words) && !NAMES_SECONDARY.test(words.replace(/^\w+ /, "")))
    return "range";
  if (subnetAt >= 0) return NAMES_SECONDARY.test(words) ? "secondary" : "subnet";
  const isGeneric =
    ADDRESS_HEADER.test(words.replace(/\b(primary|secondary|additional|base|main|extra) /, "")) ||
    NETWORK.test(words);
  const owner = around.findLast((own) => !/^(properties|spec|config)$/.test(own)) ?? "";
  const isOfNetwork = NETWORK.test(words) || NETWORK.test(owner);
  const holdsOthers = blocksIn(profile).some((own) =>
    all.some((other) => relationOf(own, other) === "contains"),
  );
  if (isGeneric && isOfNetwork && keys.filter((key) => key === ANY_NAME).length < 3) return "range";
  if (
    holdsOthers &&
    (isGeneric || /\b(networks?|supernet|base|main|vpc|vnet)\b/.test(words)) &&
    !CLIENTS.test(words)
  )
    return "range";
  if (profile.sample.every(({ row }) => PRIVATE_SPACE.test(row.cells[profile.index] ?? ""))) return "ignored";
  return keys.at(-1) === ANY_NAME || keys.at(-1) === KEY || (isGeneric && !CLIENTS.test(around.at(-1) ?? ""))
    ? "subnet"
    : "setting";
}

const isOfNetworks = ({ title = "" }: Table) => NETWORKS.test(wordsOf(title));

function giveTextRoles(found: Proposal, table: Table, isSecondary: boolean): void {
  const isKey = ({ title }: Profile) => title.endsWith(KEY);
  const isZone = ({ sample }: Profile) => sample.length > 0 && sample.every(({ cell }) => ZONE.test(cell));
  const isName = (own: Profile) =>
    isKey(own) || /^((metadata|tags|display|network|vpc|vnet) )?name$/.test(own.words);
  const collectionOf = ({ pathWords, title }: Profile) => pathWords.at(title.endsWith(KEY) ? -1 : -2) ?? "";
  const isOwn = (own: Profile) =>
    !own.isOuter && (table.depth !== 0 || found.has("range") || !isName(own) || own.pathWords.length > 1);
  if (found.has("range")) {
    found.give(
      "network",
      ({ words, isOuter }) => !isOuter && /^(vpc|vnet|vcn|(virtual )?network) name$/.test(words),
    );
    if (!found.has("cidr") || table.depth === 0 || isOfNetworks(table))
      found.give("network", (own) => !own.isOuter && isName(own));
  }
  found.give("zone", (own) => isKey(own) && isZone(own));
  if (isSecondary)
    found.give("secondaryOf", (own) => own.isOuter && (isName(own) || own.words === "subnet name"));
  found.give("name", ({ words, isOuter }) => !isOuter && /^(subnet|range) names?$/.test(words));
  giveByTitle(
    found,
    (own) =>
      isOwn(own) &&
      own.ignoreReason !== "a version number" &&
      (!/^desc/.test(own.words) || table.depth !== 0),
  );
  if (table.rows.length > 1)
    found.give("name", (own) => isOwn(own) && own.words.endsWith(" name") && !repeats(own));
  found.give("region", ({ words }) => /^((aws|azure|gcp|metadata|default) )?(region|location)$/.test(words));
  found.give("zone", ({ words, isOuter }) => isOuter && /^((availability )?zone|az)$/.test(words));
  found.give(
    "network",
    (own) =>
      own.isOuter &&
      isName(own) &&
      !SUBNET.test(collectionOf(own)) &&
      (NETWORKS.test(collectionOf(own)) || collectionOf(own) === "") &&
      own.pathWords.length > Number(!isKey(own)) - Number(isKey(own)),
  );
}

function proposeOne(
  table: Table,
  profiles: readonly Profile[],
  kinds: ReadonlyMap<Profile, Kind>,
  hasRanges: boolean,
): Mapping {
  const found = new Proposal(profiles, table);
  const isRoutes =
    profiles.some(({ words, isOuter }) => !isOuter && /next ?hop/.test(words)) ||
    (profiles.some(({ words }) => NAMES_NEXT_HOP.test(words)) &&
      profiles.some(({ words }) => /^(to|dest(ination)?)$/.test(words)));
  const hasBlock = found.ranked.some((own) => own.hasLengths && kinds.get(own) !== "ignored");
  for (const profile of found.ranked) {
    const kind = kinds.get(profile);
    const isClients = kind === "setting" && !hasRanges && CLIENTS.test(profile.pathWords.join(" "));
    const outranks = (own: Profile) =>
      kinds.get(own) !== "gateway" && (own.hasLengths || (!own.ignoreReason && !profile.hasLengths));
    const isIgnored = kind === "ignored" || (kind === "gateway" && found.ranked.some(outranks));
    if (found.roles.has(profile.index) || isRoutes || isIgnored || isClients) continue;
    const extent = found.take(profile);
    // A bare address is a host, unless another column gives its mask. A variable is reported when it is read.
    const isVariable =
      /cidr|subnet|prefix/.test(profile.words) && profile.sample.some(({ cell }) => /[$ {]/.test(cell));
    // Beside a block, a first and a last address are those of its pool.
    const isPool = hasBlock && extent?.[1] === "last";
    const isSized =
      profile.hasLengths || (extent ? !isPool && !(hasBlock && isRepeat(profile, found.ranked)) : isVariable);
    if (isPool) found.roles.delete(extent[0]);
    if (!isSized) found.roles.delete(profile.index);
    else if (kind === "range") found.roles.set(profile.index, "range");
  }
  const { roles } = found;
  const subnets = found.with("cidr");
  const isUsed = subnets.length > 0 || found.has("range");
  const isSecondary = subnets.length > 0 && subnets.every((own) => kinds.get(own) === "secondary");
  if (isUsed) giveTextRoles(found, table, isSecondary);
  // The keys of the maps since the network make the name, unless the record has one.
  const hasName = found.with("name").some(({ words }) => /name/.test(words));
  const networkAt = found.with("network")[0]?.index ?? Infinity;
  const keys = profiles.filter(
    ({ title, index }) => title.endsWith(KEY) && !roles.has(index) && index < networkAt,
  );
  if (isUsed && !hasName && keys.length > 0) {
    for (const { index } of found.with("name")) roles.set(index, "note");
    for (const { index } of subnets.length > 0 ? keys : keys.slice(0, 1)) roles.set(index, "name");
  }
  const families = new Set(subnets.map(({ sample }) => sample[0]?.cell.includes(":")));
  const needsLabels = !found.has("name") || subnets.length > families.size;
  const columns = profiles.map((profile): Column => {
    const path = table.paths?.[profile.index];
    const isKept =
      isUsed &&
      !profile.isOuter &&
      table.depth !== 0 &&
      !profile.title.endsWith(KEY) &&
      !SECRET.test(profile.words);
    const role: Role = roles.get(profile.index) ?? (isKept ? "extra" : "skip");
    const kind = kinds.get(profile);
    const isInNetwork = role === "cidr" && isOfNetworks(table) && found.has("range");
    const label = labelOf((isInNetwork ? path?.name.split(".") : path?.keys) ?? []);
    const isLoneSetting =
      label !== "" && path?.keys.length === 1 && !profile.sample[0]?.row.cells[profile.index]?.includes("\n");
    const ofSubnet = needsLabels ? (isLoneSetting ? profile.title : label) : "";
    const name =
      role === "range" ? label.replace(/-?(primary|secondary|additional|base|main|extra)$/, "") : ofSubnet;
    // `web_subnet_names` goes with `web_subnets`.
    const partner = (ending: RegExp) =>
      role === "cidr" && label !== "" && table.rows.length === 1
        ? profiles.find(({ words }) => ending.test(words) && labelOf([words.replace(ending, "")]) === label)
        : undefined;
    const [names, zone] = [/ names?$/, / ((availability )?zones?|azs?)$/].map(
      (ending) => table.rows[0]?.cells[partner(ending)?.index ?? -1],
    );
    return {
      ...columnOf(profile, role),
      needsLengths: false,
      heading: { name, names, zone, isSecondary: kind === "secondary" && !isSecondary },
      isPool: kind === "pool",
      isInRangeOnly: kind === "setting" && hasRanges,
    };
  });
  return { columns };
}

/** It gives the start of a block that another column has in full. */
function isRepeat({ sample, words }: Profile, others: readonly Profile[]): boolean {
  return (
    ADDRESS_HEADER.test(words) &&
    others.some((other) => other.sample[0]?.cell.startsWith(`${sample[0]?.cell}/`))
  );
}

export function proposeDocumentMappings(tables: readonly Table[]): Mapping[] {
  const profiled = tables.map(profilesOf);
  const addresses = profiled.flatMap((profiles, place) =>
    profiles.flatMap((profile) =>
      profile.isAddresses ? { profile, keys: tables[place]?.paths?.[profile.index]?.keys ?? [] } : [],
    ),
  );
  const all = addresses.slice(0, 200).flatMap(({ profile }) => blocksIn(profile).slice(0, 20));
  const kinds = new Map(addresses.map(({ profile, keys }) => [profile, kindOf(profile, keys, all)]));
  const hasRanges = addresses.some(({ profile }) => kinds.get(profile) === "range" && profile.hasLengths);
  return tables.map((table, place) => proposeOne(table, profiled[place] ?? [], kinds, hasRanges));
}
