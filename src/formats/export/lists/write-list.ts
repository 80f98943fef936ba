import { VERSIONS, type Version } from "../../../core/ip/address.ts";
import { formatAddress, formatPrefix, formatRange, formatValue } from "../../../core/ip/format-address.ts";
import { wildcardOf } from "../../../core/ip/mask.ts";
import type { Prefix } from "../../../core/ip/prefix.ts";
import { setToPrefixes, type IpSet } from "../../../core/sets/ip-set.ts";
import { wordsOfSet } from "../../../core/sets/merge-list.ts";
import type { ListFormat } from "./list-formats.ts";
import { writeBlocks } from "./write-blocks.ts";

const lines = (items: readonly string[]) => (items.length === 0 ? "" : `${items.join("\n")}\n`);
const json = (value: unknown) => `${JSON.stringify(value, null, 2)}\n`;

function blocksOf(set: IpSet, family: Version): Prefix[] {
  return setToPrefixes({ ranges: set.ranges.filter(({ version }) => version === family) });
}

function terraform(set: IpSet): string {
  const lists = VERSIONS.map((version) => {
    const items = lines(blocksOf(set, version).map((block) => `    "${formatPrefix(block)}",`));
    return `  ${version === 4 ? "cidr_blocks" : "ipv6_cidr_blocks"} = [${items && `\n${items}  `}]\n`;
  });
  return `locals {\n${lists.join("\n")}}\n`;
}

/** For `aws ec2 authorize-security-group-ingress --ip-permissions`. A rule must name a port, and 443 opens the least. */
function securityGroup(set: IpSet): string {
  const IpRanges = blocksOf(set, 4).map((block) => ({ CidrIp: formatPrefix(block) }));
  const Ipv6Ranges = blocksOf(set, 6).map((block) => ({ CidrIpv6: formatPrefix(block) }));
  return json([{ IpProtocol: "tcp", FromPort: 443, ToPort: 443, IpRanges, Ipv6Ranges }]);
}

/** `nft -f` adds to a set that exists, so each is emptied first. The whole file is one transaction. */
function nftables(set: IpSet): string {
  const declared = VERSIONS.map(
    (version) => `  set addresses_v${version} {\n    type ipv${version}_addr\n    flags interval\n  }\n`,
  );
  const flushed = VERSIONS.map((version) => `flush set inet subnetry addresses_v${version}`);
  const filled = VERSIONS.map((version) => {
    const items = lines(blocksOf(set, version).map((block) => `  ${formatPrefix(block)},`));
    return items && `\nadd element inet subnetry addresses_v${version} {\n${items}}\n`;
  });
  return `table inet subnetry {\n${declared.join("\n")}}\n\n${lines(flushed)}${filled.join("")}`;
}

/** Pasted entries are added to a list that exists, so each is deleted first. Both are always written, so none stays stale. */
function ciscoAcl(set: IpSet): string {
  const ipv4 = blocksOf(set, 4).map(({ first, length }) => {
    const address = formatValue(4, first);
    return ` permit ${length === 0 ? "any" : length === 32 ? `host ${address}` : `${address} ${formatAddress(wildcardOf(4, length))}`}`;
  });
  const ipv6 = blocksOf(set, 6).map((block) => ` permit ipv6 ${formatPrefix(block)} any`);
  // A Cisco list with no entries permits everything, the opposite of an empty set.
  const list = (heading: string, rules: readonly string[], denyAll: string) =>
    lines([`no ${heading}`, heading, ...(rules.length > 0 ? rules : [denyAll])]);
  return (
    list("ip access-list standard SUBNETRY", ipv4, " deny any") +
    list("ipv6 access-list SUBNETRY-V6", ipv6, " deny ipv6 any any")
  );
}

const WRITERS: Readonly<Record<ListFormat, (set: IpSet) => string>> = {
  cidr: (set) => writeBlocks(wordsOfSet(set)),
  range: ({ ranges }) => lines(ranges.map((range) => formatRange(range))),
  json: (set) => json(setToPrefixes(set).map(formatPrefix)),
  terraform,
  "aws-sg": securityGroup,
  nftables,
  "cisco-acl": ciscoAcl,
  wireguard: (set) => `AllowedIPs = ${setToPrefixes(set).map(formatPrefix).join(", ")}\n`,
};

export function writeList(set: IpSet, format: ListFormat = "cidr"): string {
  return WRITERS[format](set);
}

/** Blocks in address order, each as it is: two that touch are not merged, as every writer goes range by range. */
export function writePrefixes(prefixes: readonly Prefix[], format: ListFormat = "cidr"): string {
  return writeList({ ranges: prefixes }, format);
}

/** `- CIDR` for the space that only the old list has, then `+ CIDR` for what only the new one has. */
export function writeDifferences(removed: IpSet, added: IpSet): string {
  const marked = (set: IpSet, mark: string) => writeList(set).replace(/^(?=.)/gm, `${mark} `);
  return marked(removed, "-") + marked(added, "+");
}
