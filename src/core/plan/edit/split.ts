import { bitsToCount } from "../../ip/address.ts";
import { formatPrefix } from "../../ip/format-address.ts";
import { hostBitsOf, prefixAt, sizeOfLength, type Prefix } from "../../ip/prefix.ts";
import { sameRange } from "../../ip/range.ts";
import { splitByLength, type Split } from "../../ip/split.ts";
import { LIMITS } from "../../limits.ts";
import { PROVIDERS } from "../../providers/providers.ts";
import { fail, ok, unwrap, type Failure, type Result } from "../../result.ts";
import { formatCount } from "../../wording.ts";
import { blocksOf, blocksOfPart, itemsIn, spanOf, type Block } from "../blocks.ts";
import {
  byPlace,
  detailsOf,
  newPart,
  newSubnet,
  NO_TEXTS,
  type Network,
  type Subnet,
  type Texts,
} from "../plan.ts";
import { textOf, withTexts } from "../texts.ts";
import { findRoom, IPV6_SUBNET_LENGTH } from "./allocate.ts";
import { edited, isDescribed, refuseFixed, refuseOutside, refuseTaken, type Edit } from "./edit.ts";

export function halve(prefix: Prefix): Result<Split> {
  return hostBitsOf(prefix) === 0
    ? fail("too-small", `${formatPrefix(prefix)} is one address, so it cannot be split.`)
    : ok(unwrap(splitByLength(prefix, prefix.length + 1)));
}

function refuseCount({ count }: Split): Failure | undefined {
  if (count < 2n) return fail("split-too-few", "A split makes at least two subnets.");
  return count > LIMITS.bulkSplit
    ? fail(
        "split-too-many",
        `That makes ${formatCount(count)} subnets; one split makes at most ${formatCount(LIMITS.bulkSplit)}.`,
      )
    : undefined;
}

/** Makes subnets of a free block. */
export function splitFree(network: Network, prefix: Prefix, split: Split): Result<Edit> {
  const refusal =
    refuseCount(split) ?? refuseTaken(blocksOf(network), "subnet", prefix) ?? refuseOutside(network, prefix);
  if (refusal) return refusal;
  const made = [...split];
  return edited(network, [...network.parts, ...made.map((part) => newSubnet(part))].sort(byPlace), made);
}

/** A block for each part. The first keeps the subnet's, and the rest get free ones as large, or else all share it. */
function ipv6BlocksFor(network: Network, { ipv6 }: Subnet, count: number): Result<readonly Prefix[]> {
  if (!ipv6) return ok([]);
  const found = findRoom(
    network,
    Array.from({ length: count - 1 }, () => ({ name: "", version: 6, length: ipv6.length })),
  );
  if (found.ok) return ok([ipv6, ...found.value]);
  const step = PROVIDERS[network.provider][6].subnet?.step ?? 1;
  const length = Math.ceil((ipv6.length + bitsToCount(BigInt(count))) / step) * step;
  if (length <= IPV6_SUBNET_LENGTH) {
    const size = sizeOfLength(6, length);
    return ok(
      Array.from({ length: count }, (_, index) => prefixAt(6, ipv6.first + size * BigInt(index), length)),
    );
  }
  return fail(
    "no-room",
    `Each new subnet needs its own IPv6 CIDR, and there is no room for ${formatCount(count - 1)} more /${ipv6.length}. Add an IPv6 range, or remove ${formatPrefix(ipv6)} first.`,
  );
}

/** The settings that a subnet passes on to those made from it: its choices, but not its text. */
export function inheritedSettings(network: Network, subnet: Subnet): Texts {
  const choices = (PROVIDERS[network.provider].subnetSettings ?? []).filter((setting) => setting.choices);
  return withTexts(
    NO_TEXTS,
    Object.fromEntries(choices.map((setting) => [setting.key, textOf(subnet.settings, setting.key)])),
  );
}

/** A subnet that is described stays, as the group of its parts. Its secondary ranges go with the first. */
export function splitSubnet(network: Network, subnet: Subnet, split: Split): Result<Edit> {
  const { key, prefix, zone, color } = subnet;
  const isOther = (block: Block) => block.key !== key && block.kind !== "group";
  const refusal =
    refuseCount(split) ??
    refuseFixed(blocksOfPart(subnet), "split") ??
    refuseTaken(itemsIn(blocksOf(network), prefix).filter(isOther), "subnet", prefix);
  if (refusal) return refusal;
  const made = [...split];
  const ipv6 = ipv6BlocksFor(network, subnet, made.length);
  if (!ipv6.ok) return ipv6;

  const settings = inheritedSettings(network, subnet);
  const parts = made.map((part, index) =>
    newSubnet(part, {
      zone,
      color,
      settings,
      ipv6: ipv6.value[index],
      ...(index === 0 && { secondaries: subnet.secondaries, ipv6Details: subnet.ipv6Details }),
    }),
  );
  const others = network.parts.filter((part) => part.key !== key);
  const hasGroup = itemsIn(others, prefix).some(
    (part) => part.kind === "group" && sameRange(part.prefix, prefix),
  );
  const group =
    isDescribed(subnet) && !hasGroup ? [{ ...newPart("group", prefix, detailsOf(subnet)), key }] : [];
  // Only what lies in the subnet changes places, so the rest need no sorting.
  const [start, end] = spanOf(others, prefix);
  const inside = [...others.slice(start, end), ...group, ...parts].sort(byPlace);
  return edited(
    network,
    others.slice(0, start).concat(inside, others.slice(end)),
    made,
    hasGroup ? [subnet] : [],
  );
}
