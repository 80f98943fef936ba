import { formatPrefix } from "../../core/ip/format-address.ts";
import { nest } from "../../core/ip/nest.ts";
import { knownPrefix } from "../../core/ip/parse-prefix.ts";
import { isGroup, type Network } from "../../core/plan/plan.ts";
import { commonPrefix, prefixAt, type Prefix } from "../../core/ip/prefix.ts";
import { PROVIDERS } from "../../core/providers/providers.ts";
import { contains } from "../../core/ip/range.ts";

const NEIGHBOURHOODS = ["172.16.0.0/12", "192.168.0.0/16", "100.64.0.0/10"].map(knownPrefix);

/** The stretch of address space within which blocks are taken to share a range. */
function neighbourhoodOf(prefix: Prefix, { provider }: Network): string {
  const widest = provider === "aws" || provider === "oci" ? { 4: 16, 6: 56 } : undefined;
  const known = widest ? undefined : NEIGHBOURHOODS.find((block) => contains(block, prefix));
  return formatPrefix(
    known ??
      prefixAt(
        prefix.version,
        prefix.first,
        Math.min((widest ?? { 4: 8, 6: 32 })[prefix.version], prefix.length),
      ),
  );
}

/**
 * Ranges for each family that has blocks but no range. They are the smallest that hold the blocks, so that no address
 * is offered as free which the real range might lack. Where every outermost block is a group, those are the ranges.
 */
export function inferRanges(network: Network): Prefix[] {
  const { blocks, ranges, provider } = network;
  const neighbourhoods = new Map<string, { prefix: Prefix; isGroup: boolean }[]>();
  nest(blocks).forEach(({ item: { prefix }, depth, duplicate }, index) => {
    if (depth > 0 || duplicate || ranges.some(({ version }) => version === prefix.version)) return;
    const key = neighbourhoodOf(prefix, network);
    const members = neighbourhoods.get(key) ?? [];
    members.push({ prefix, isGroup: isGroup(blocks, index) });
    neighbourhoods.set(key, members);
  });
  const inferred = [...neighbourhoods.values()].flatMap((members) => {
    const prefixes = members.map(({ prefix }) => prefix);
    if (members.every((member) => member.isGroup)) return prefixes;
    const { version, first, length } = prefixes.reduce(commonPrefix);
    const isAssigned = version === 6 && (provider === "aws" || provider === "oci");
    return [
      prefixAt(
        version,
        first,
        Math.min(length, isAssigned ? 56 : (PROVIDERS[provider][version].range?.longest ?? length)),
      ),
    ];
  });
  return nest(inferred.map((prefix) => ({ prefix }))).flatMap(({ item, depth, duplicate }) =>
    depth > 0 || duplicate ? [] : [item.prefix],
  );
}
