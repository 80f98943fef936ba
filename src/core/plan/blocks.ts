import { firstIndexWhere, itemAt, oncePer } from "../arrays.ts";
import { byPrefix } from "../ip/nest.ts";
import type { Prefix } from "../ip/prefix.ts";
import { compareRanges, isBefore, overlaps } from "../ip/range.ts";
import {
  byPlace,
  detailsOf,
  NO_TEXTS,
  type Network,
  type Part,
  type Plan,
  type Secondary,
  type Subnet,
} from "./plan.ts";

/** A block that belongs to a subnet without being its main one. The IPv6 block has the subnet's own key. */
export interface Attached extends Omit<Secondary, "kind"> {
  readonly kind: "ipv6" | "secondary";
  readonly subnet: Subnet;
}

/** One CIDR of a network. */
export type Block = Part | Attached;

export function isAttached(block: Block): block is Attached {
  return block.kind === "ipv6" || block.kind === "secondary";
}

export function ownerOf(block: Block): Part {
  return isAttached(block) ? block.subnet : block;
}

/** Its secondary ranges, then its IPv6 block. */
export function attachedTo(subnet: Subnet): Attached[] {
  const { key, ipv6, ipv6Details, secondaries } = subnet;
  const attached = secondaries.map((secondary): Attached => ({ ...secondary, subnet }));
  if (ipv6)
    attached.push({
      ...detailsOf(subnet),
      fields: NO_TEXTS,
      ...ipv6Details,
      key,
      kind: "ipv6",
      prefix: ipv6,
      subnet,
    });
  return attached;
}

export function blocksOfPart(part: Part): Block[] {
  return part.kind === "subnet" ? [part, ...attachedTo(part)] : [part];
}

function attachedCount(part: Part): number {
  return part.kind === "subnet" ? part.secondaries.length + (part.ipv6 ? 1 : 0) : 0;
}

/** One edit asks this many times, of up to 100,000 parts. */
const ownersIn = oncePer((parts: readonly Part[]) =>
  parts.filter((part): part is Subnet => attachedCount(part) > 0),
);

/** Every block of a network, sorted `byPlace`. */
export function blocksOf({ parts }: Pick<Network, "parts">): readonly Block[] {
  const owners = ownersIn(parts);
  return owners.length === 0 ? parts : [...parts, ...owners.flatMap(attachedTo)].sort(byPlace);
}

/** The blocks that hosts live in. */
export function subnetBlocksOf(network: Network): Block[] {
  return blocksOf(network).filter(({ kind }) => kind !== "group" && kind !== "reserved");
}

/** Nothing new may be placed on it. A locked group counts, as it may be a live subnet. */
export function isTaken({ kind, locked }: Block): boolean {
  return kind !== "group" || locked;
}

export function blockCount({ pools, networks }: Plan): number {
  let count = pools.length;
  for (const { parts } of networks) {
    count += parts.length;
    for (const owner of ownersIn(parts)) count += attachedCount(owner);
  }
  return count;
}

type Sorted = readonly { readonly prefix: Prefix }[];

/** The indexes of the items that lie in a prefix or equal it; the end is not included. */
export function spanOf(items: Sorted, prefix: Prefix): [start: number, end: number] {
  const start = firstIndexWhere(
    0,
    items.length,
    (index) => compareRanges(itemAt(items, index).prefix, prefix) >= 0,
  );
  return [
    start,
    firstIndexWhere(start, items.length, (index) => isBefore(prefix, itemAt(items, index).prefix)),
  ];
}

/** The items that lie in a prefix or equal it. */
export function itemsIn<T extends Sorted[number]>(items: readonly T[], prefix: Prefix): T[] {
  return items.slice(...spanOf(items, prefix));
}

/** Finds the first item that overlaps a prefix. No item may lie inside another. */
export function overlapFinder<T extends Sorted[number]>(
  items: readonly T[],
): (prefix: Prefix) => T | undefined {
  const sorted = items.toSorted(byPrefix);
  return (prefix) => {
    const item =
      sorted[firstIndexWhere(0, sorted.length, (index) => !isBefore(itemAt(sorted, index).prefix, prefix))];
    return item && overlaps(item.prefix, prefix) ? item : undefined;
  };
}

/** What a group holds. Anything else holds nothing, even where it overlaps other blocks. */
export function contentsOf(blocks: readonly Block[], { kind, prefix }: Block): Block[] {
  if (kind !== "group") return [];
  return itemsIn(blocks, prefix).filter(
    (block) => block.kind !== "group" || block.prefix.length > prefix.length,
  );
}

export function isDualStack({ parts }: Network): boolean {
  return ownersIn(parts).some(({ ipv6 }) => ipv6);
}
