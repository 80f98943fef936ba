import { prefixAt, type Prefix } from "../../ip/prefix.ts";
import { contains, sameRange } from "../../ip/range.ts";
import type { Result } from "../../result.ts";
import { blocksOf, blocksOfPart, ownerOf, spanOf, type Block } from "../blocks.ts";
import { byPlace, newSubnet, subnetsOf, type Network, type Part } from "../plan.ts";
import { edited, isDescribed, refuseFixed, refuseOutside, refuseTaken, type Edit } from "./edit.ts";

/** What Join makes of a part: a group's contents become one subnet, and a subnet takes in its other half. */
export function joinTarget({ kind, prefix }: Part): Prefix {
  return kind === "group" ? prefix : prefixAt(prefix.version, prefix.first, Math.max(prefix.length - 1, 0));
}

/**
 * Makes all of `target` one subnet. It keeps the details of its group, or else of `chosen` or the first described part.
 * It keeps every secondary range, and one IPv6 block.
 */
export function joinParts(network: Network, target: Prefix, chosen: Part): Result<Edit> {
  const [start, end] = spanOf(network.parts, target);
  const parts = network.parts.slice(start, end);
  const keys = new Set(parts.map(({ key }) => key));
  const group = parts.find(({ kind, prefix }) => kind === "group" && sameRange(prefix, target));
  const isForeign = (block: Block) => block.kind === "reserved" || !keys.has(ownerOf(block).key);
  const refusal =
    refuseOutside(network, target) ??
    refuseTaken(blocksOf(network).filter(isForeign), "subnet", target) ??
    refuseFixed(parts.filter((part) => part !== group).flatMap(blocksOfPart), "join");
  if (refusal) return refusal;

  const kept = group ?? [chosen, ...parts].find(isDescribed) ?? chosen;
  const subnets = subnetsOf({ parts });
  const withIpv6 =
    subnets.find((subnet) => subnet === kept && subnet.ipv6) ?? subnets.find(({ ipv6 }) => ipv6);
  const secondaries = subnets
    .flatMap((subnet) => subnet.secondaries)
    .filter(({ prefix }) => !contains(target, prefix));
  const joined = newSubnet(target, {
    ...kept,
    ipv6: withIpv6?.ipv6,
    ipv6Details: withIpv6?.ipv6Details,
    secondaries: secondaries.sort(byPlace),
  });
  const isGone = (block: Block) =>
    block.kind === "ipv6" ? block.subnet !== withIpv6 : block !== kept && contains(target, block.prefix);
  return edited(
    network,
    network.parts.toSpliced(start, end - start, { ...joined, key: kept.key }),
    [target],
    parts.flatMap(blocksOfPart).filter(isGone),
  );
}
