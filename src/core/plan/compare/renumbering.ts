import { formatAddress } from "../../ip/format-address.ts";
import { parseAddress } from "../../ip/parse-address.ts";
import { knownPrefix, parsePrefix } from "../../ip/parse-prefix.ts";
import type { Prefix } from "../../ip/prefix.ts";
import { contains, containsAddress, overlaps, sameRange } from "../../ip/range.ts";
import { GATEWAY_FIELD } from "../fields.ts";
import { byPlace, type Network } from "../plan.ts";
import type { Difference } from "./differences.ts";

/** A range that has gone to other addresses. What it holds may have kept its place in it. */
export interface Renumbering {
  readonly from: Prefix;
  readonly to: Prefix;
}

/** A range that grows or shrinks leaves its contents where they are. */
export const isRenumbering = ({ from, to }: Renumbering): boolean =>
  from.version === to.version && !overlaps(from, to);

/** Where a block would be if it had moved with its range. */
function carriedBy(moves: readonly Renumbering[], prefix: Prefix): Prefix {
  const move = moves.find(({ from }) => contains(from, prefix));
  const shift = move ? move.to.first - move.from.first : 0n;
  return { ...prefix, first: prefix.first + shift, last: prefix.last + shift };
}

/** Where the IPv6 range that a provider assigns is not known, one in this block stands in for it. */
export const PLACEHOLDER_SPACE = knownPrefix("2001:db8::/32");

/** A network from Terraform source, with its placeholder, and what that holds, moved to the range that `other` has for it. */
export function withAssignedRange(network: Network, other: Network): Network {
  const onlyIn = (own: Network, { ranges }: Network) =>
    own.ranges.filter((range) => range.version === 6 && !ranges.some((each) => sameRange(each, range)));
  const from = network.definition && onlyIn(network, other).find((own) => contains(PLACEHOLDER_SPACE, own));
  const to = from && onlyIn(other, network).find(({ length }) => length === from.length);
  if (!to) return network;
  const moved = (prefix: Prefix) => carriedBy([{ from, to }], prefix);
  const parts = network.parts.map((part) => ({
    ...part,
    prefix: moved(part.prefix),
    ...(part.kind === "subnet" && part.ipv6 && { ipv6: moved(part.ipv6) }),
  }));
  return { ...network, ranges: network.ranges.map(moved), parts: parts.sort(byPlace) };
}

/** The renumbering that is the whole cause of a difference. */
export function causeOf(
  moves: readonly Renumbering[],
  { what, was, now }: Difference,
): Renumbering | undefined {
  if (what === `fields.${GATEWAY_FIELD}`) {
    const old = parseAddress(was);
    const move = old.ok ? moves.find(({ from }) => containsAddress(from, old.value)) : undefined;
    if (!old.ok || !move) return undefined;
    const value = old.value.value - move.from.first + move.to.first;
    const moved = { version: move.to.version, value };
    return containsAddress(move.to, moved) && formatAddress(moved) === now ? move : undefined;
  }
  if (!["cidr", "ipv6", "of"].includes(what)) return undefined;
  const old = parsePrefix(was);
  const own = parsePrefix(now);
  return old.ok && own.ok && sameRange(carriedBy(moves, old.value), own.value)
    ? moves.find(({ from }) => contains(from, old.value))
    : undefined;
}
