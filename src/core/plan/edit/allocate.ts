import type { Version } from "../../ip/address.ts";
import { formatPrefix } from "../../ip/format-address.ts";
import { difference, membershipOf, setOf, setToPrefixes } from "../../sets/ip-set.ts";
import { byPrefix, nest } from "../../ip/nest.ts";
import { prefixAt, rangeToPrefixes, type Prefix } from "../../ip/prefix.ts";
import { fail, type Failure, type Result } from "../../result.ts";
import { excerpt } from "../../wording.ts";
import { edited, type Edit } from "./parts.ts";
import { blockOf, subnetsOf, type Block, type Details, type Network } from "../plan.ts";

export interface Need extends Partial<Details> {
  readonly name: string;
  readonly version: Version;
  readonly length: number;
}

/** For each family, the free blocks by length. The next one to use is at the end of its list. */
type Pools = Record<Version, Prefix[][]>;

function poolsOf(network: Network): Pools {
  const prefixes = (blocks: readonly Block[]) => setOf(blocks.map(({ prefix }) => prefix));

  const [used, claimed] = [prefixes(subnetsOf(network)), prefixes(network.blocks)];
  // Taking each range apart keeps a free block from spanning two neighbouring ranges.
  const free = nest(network.ranges.map((prefix) => ({ prefix })))
    .filter(({ depth, duplicate }) => depth === 0 && !duplicate)
    .flatMap(({ item }) => setToPrefixes(difference(setOf([item.prefix]), used)));
  const isInGroup = (prefix: Prefix) => membershipOf(claimed, prefix) === "inside";
  const pools: Pools = { 4: [], 6: [] };
  for (const prefix of [...free.filter((block) => !isInGroup(block)), ...free.filter(isInGroup)].reverse()) {
    (pools[prefix.version][prefix.length] ??= []).push(prefix);
  }
  return pools;
}

function noRoom({ name, version, length }: Need, pools: Pools, placed: number): Failure {
  const largest = pools[version].find((pool) => pool?.length > 0)?.at(-1);
  const what = `There is no room for a /${length}${name && ` (${excerpt(name)})`}${placed > 0 ? " once the others are placed" : ""}`;
  return fail(
    "no-room",
    largest
      ? `${what}. The largest free block is ${formatPrefix(largest)}.`
      : `${what}: the network has no free IPv${version} space.`,
  );
}

/**
 * Places each need, largest first, at the start of the smallest free block that fits. Every size divides every larger
 * one, so this succeeds whenever any placement exists. `made` follows the order of the needs.
 */
export function allocate(network: Network, needs: readonly Need[]): Result<Edit> {
  const pools = poolsOf(network);
  const placed: Block[] = [];
  const bySize = [...needs.entries()].sort(([, a], [, b]) => a.length - b.length);
  for (const [count, [index, need]] of bySize.entries()) {
    const pool = pools[need.version];
    const free = pool.findLast((blocks, length) => length <= need.length && blocks?.length > 0)?.pop();
    if (!free) return noRoom(need, pools, count);
    const prefix = prefixAt(free.version, free.first, need.length);
    for (const rest of rangeToPrefixes({ version: free.version, first: prefix.last + 1n, last: free.last })) {
      (pool[rest.length] ??= []).push(rest);
    }
    placed[index] = blockOf(prefix, need);
  }
  return edited(
    network,
    [...network.blocks, ...placed].sort(byPrefix),
    placed.map(({ prefix }) => prefix),
  );
}
