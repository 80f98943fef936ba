import { groupBy } from "../../../core/arrays.ts";
import { formatPrefix } from "../../../core/ip/format-address.ts";
import { nest } from "../../../core/ip/nest.ts";
import { knownPrefix } from "../../../core/ip/parse-prefix.ts";
import { commonPrefix, prefixAt, type Prefix } from "../../../core/ip/prefix.ts";
import { contains } from "../../../core/ip/range.ts";
import { blocksOf } from "../../../core/plan/blocks.ts";
import { outermost } from "../../../core/plan/free-space.ts";
import type { Network } from "../../../core/plan/plan.ts";
import { PROVIDERS } from "../../../core/providers/providers.ts";

const NEIGHBOURHOODS = ["172.16.0.0/12", "192.168.0.0/16", "100.64.0.0/10"].map(knownPrefix);

/** The stretch of address space within which blocks are taken to share a range. */
function neighbourhoodOf(prefix: Prefix, { provider }: Network): string {
  const { assignedIpv6Length, 4: ipv4 } = PROVIDERS[provider];
  const { version, first, length } = prefix;
  const widest = assignedIpv6Length && ipv4.range && { 4: ipv4.range.shortest, 6: assignedIpv6Length };
  const known = widest ? undefined : NEIGHBOURHOODS.find((block) => contains(block, prefix));
  return formatPrefix(
    known ?? prefixAt(version, first, Math.min((widest || { 4: 8, 6: 32 })[version], length)),
  );
}

/**
 * Ranges for each family that has blocks but no range. They are the smallest that hold the blocks, so that no address
 * is offered as free which the real range might lack. Where every outermost block is a group, those are the ranges.
 */
export function inferRanges(network: Network): Prefix[] {
  const { ranges, provider } = network;
  const families = new Set(ranges.map(({ version }) => version));
  const unplaced = nest(blocksOf(network).filter(({ prefix }) => !families.has(prefix.version))).flatMap(
    ({ item, depth, duplicate }) => (depth > 0 || duplicate ? [] : item),
  );
  const inferred = [...groupBy(unplaced, ({ prefix }) => neighbourhoodOf(prefix, network)).values()].flatMap(
    (members) => {
      const prefixes = members.map(({ prefix }) => prefix);
      if (members.every(({ kind }) => kind === "group")) return prefixes;
      const { version, first, length } = prefixes.reduce(commonPrefix);
      const { assignedIpv6Length, [version]: family } = PROVIDERS[provider];
      const longest = (version === 6 ? assignedIpv6Length : undefined) ?? family.range?.longest ?? length;
      return [prefixAt(version, first, Math.min(length, longest))];
    },
  );
  return outermost(inferred);
}
