import crc32 from "crc-32";
import { formatPrefix } from "../../../core/ip/format-address.ts";
import { cloudSubnetsOf, type CloudSubnet } from "../../../core/plan/dual-stack.ts";
import type { Block, Network, Plan } from "../../../core/plan/plan.ts";
import { hostBitsOf, prefixAt, type Prefix } from "../../../core/ip/prefix.ts";
import { contains } from "../../../core/ip/range.ts";

/** How a language spells identifiers. */
export interface Spelling {
  /** Names of this form become identifiers without any two colliding. */
  readonly plain: RegExp;
  readonly spell: (name: string) => string;
  readonly join: (...parts: string[]) => string;
}

export interface DeployedSubnet extends CloudSubnet {
  readonly id: string;
  readonly name: string;
}

/** A network as infrastructure code sees it: no groups, and everything named. */
export interface Deployment extends Network {
  readonly id: string;
  readonly ipv4: readonly Prefix[];
  readonly ipv6: readonly Prefix[];
  readonly subnets: readonly DeployedSubnet[];
}

export function slugOf(prefix: Prefix): string {
  return formatPrefix(prefix).replace(/\W+/g, "-").replace(/^-/, "");
}

export function nameOf({ name, prefix }: Block): string {
  return name || `subnet-${slugOf(prefix)}`;
}

/** It depends on the name alone, so adding a subnet renames nothing: a name that loses something gets its checksum. */
export function identifierOf(name: string, { plain, spell, join }: Spelling): string {
  if (plain.test(name)) return spell(name);
  const words =
    name
      .normalize("NFKD")
      .replace(/\p{M}/gu, "")
      .toLowerCase()
      .match(/[a-z\d]+/g) ?? [];
  const checksum = (crc32.str(name) >>> 12).toString(16).padStart(5, "0");
  return join(
    ...(/^[a-z]/.test(words[0] ?? "") ? words : ["n", ...words])
      .slice(0, 8)
      .map((word) => spell(word.slice(0, 12))),
    checksum,
  );
}

export function deploymentsOf({ networks }: Plan, spelling: Spelling): Deployment[] {
  const [taken, names] = [new Set<string>(), new Set<string>()];
  // Only equal names come this far.
  function unique(wanted: string, tieBreak: string): string {
    let id = wanted;
    for (let count = 1; taken.has(id); count++)
      id = spelling.join(wanted, spelling.spell(tieBreak), ...(count > 1 ? [String(count)] : []));
    taken.add(id);
    return id;
  }
  return networks.map((network, index) => {
    const wanted = network.name || (index === 0 ? "main" : `network-${index + 1}`);
    // Azure and Google Cloud know a network by its name, in any case, so a second of one name would replace the first.
    const name = names.has(wanted.toLowerCase()) ? `${wanted}-${index + 1}` : wanted;
    names.add(name.toLowerCase());
    const id = unique(identifierOf(name, spelling), String(index + 1));
    const subnets = cloudSubnetsOf(network);
    // Of two subnets with one name, the deployed one keeps the plain identifier.
    const ids = new Map(
      subnets
        .toSorted((a, b) => Number(b.main.locked) - Number(a.main.locked))
        .map(({ main }) => [
          main,
          unique(
            spelling.join(id, main.name ? identifierOf(main.name, spelling) : spelling.spell(nameOf(main))),
            slugOf(main.prefix),
          ),
        ]),
    );
    return {
      ...network,
      name,
      id,
      ipv4: network.ranges.filter(({ version }) => version === 4),
      ipv6: network.ranges.filter(({ version }) => version === 6),
      subnets: subnets.map((subnet) => ({
        ...subnet,
        name: nameOf(subnet.main),
        id: ids.get(subnet.main) ?? "",
      })),
    };
  });
}

/** AWS and OCI hand out a /56 of their own choosing. */
export const ASSIGNED_LENGTH = 56;

/** The /56 that stands in for the assigned one: the start of the range, if all of that range's subnets lie there. */
export function standInFor(range: Prefix | undefined, { subnets }: Deployment): Prefix | undefined {
  if (!range) return undefined;
  const standIn = prefixAt(6, range.first, ASSIGNED_LENGTH);
  const own = subnets.flatMap((subnet) =>
    subnet[6] && contains(range, subnet[6].prefix) ? [subnet[6].prefix] : [],
  );
  return own.every((prefix) => contains(standIn, prefix) && prefix.length <= 64) ? standIn : undefined;
}

/** Which of the blocks of its size in `range` a block is. */
export function indexIn(range: Prefix, block: Prefix): number {
  return Number((block.first - range.first) >> BigInt(hostBitsOf(block)));
}

export type AwsZone = { readonly kind: "letter" | "name" | "id" | "unknown"; readonly value: string };

/** `a` and `1` are the region's first zone; `eu-west-1a` and `euw1-az1` stand as they are. */
export function awsZoneOf(written: string): AwsZone | undefined {
  const zone = written.trim().toLowerCase();
  if (zone === "") return undefined;
  if (/^[1-9]$/.test(zone)) return { kind: "letter", value: String.fromCharCode(96 + Number(zone)) };
  if (/^[a-z]$/.test(zone)) return { kind: "letter", value: zone };
  if (/^[a-z\d-]+-az\d+$/.test(zone)) return { kind: "id", value: zone };
  return /^[a-z]+(-[a-z]+)+-\d[a-z\d-]*[a-z]$/.test(zone)
    ? { kind: "name", value: zone }
    : { kind: "unknown", value: written };
}

/** A network's name as Azure and Google Cloud take it: kept if it fits `allowed`, else made plain. */
export function resourceName({ name, id }: Deployment, allowed: RegExp): string {
  return allowed.test(name)
    ? name
    : id
        .toLowerCase()
        .replace(/[^a-z\d]+/g, "-")
        .slice(0, 56)
        .replace(/^(?![a-z])|^(?=.$)/, "net-")
        .replace(/-+$/, "");
}

export const AZURE_NETWORK_NAME = /^[a-z\d][\w.-]{0,62}\w$/i;

/** Every block of a subnet, for providers that take them as one list. */
export function cidrsOf(subnet: CloudSubnet): string[] {
  return [subnet[4], ...subnet.secondaries, subnet[6]].flatMap((block) =>
    block ? formatPrefix(block.prefix) : [],
  );
}

/** A person's text on one line, for a comment. */
export function oneLine(text: string): string {
  return text.replace(/[\p{Cc}\u2028\u2029]+/gu, " ").trim();
}
