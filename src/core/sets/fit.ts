import { firstIndexWhere, itemAt } from "../arrays.ts";
import { VERSIONS } from "../ip/address.ts";
import { commonPrefix, type Prefix } from "../ip/prefix.ts";
import { sizeOf } from "../ip/range.ts";
import { setOf, setToPrefixes, type IpSet } from "./ip-set.ts";

/** A branching point of the binary tree over the blocks, or one of the blocks. */
interface Node {
  readonly cover: Prefix;
  readonly halves?: readonly [Node, Node];
  /** At `k`: in the best cover by `k + 1` blocks, one less than the number that go to the lower half. */
  readonly lowerShare?: Uint32Array;
}

/** `costs[k]` is the fewest addresses with which `k + 1` blocks can cover `blocks[from..to)`. */
function solve(blocks: readonly Prefix[], from: number, to: number, most: number): [Node, costs: bigint[]] {
  const cover = commonPrefix(itemAt(blocks, from), itemAt(blocks, to - 1));
  const costs = [sizeOf(cover)];
  if (to - from === 1) return [{ cover }, costs];
  const half = cover.first + sizeOf(cover) / 2n;
  const middle = firstIndexWhere(from, to, (index) => itemAt(blocks, index).first >= half);
  const [lower, lowerCosts] = solve(blocks, from, middle, most);
  const [upper, upperCosts] = solve(blocks, middle, to, most);
  const lowerShare = new Uint32Array(Math.min(to - from, most));
  lowerCosts.forEach((lowerCost, low) => {
    for (let high = 0; high < upperCosts.length && low + high + 1 < most; high++) {
      const cost = lowerCost + (upperCosts[high] ?? 0n);
      const best = costs[low + high + 1];
      if (best !== undefined && best <= cost) continue;
      costs[low + high + 1] = cost;
      lowerShare[low + high + 1] = low;
    }
  });
  return [{ cover, halves: [lower, upper], lowerShare }, costs];
}

function collect({ cover, halves, lowerShare }: Node, k: number): Prefix[] {
  if (k === 0 || !halves || !lowerShare) return [cover];
  const low = itemAt(lowerShare, k);
  return [...collect(halves[0], low), ...collect(halves[1], k - 1 - low)];
}

/**
 * The smallest superset that takes at most `most` blocks in each family. It is exactly optimal, by dynamic programming
 * over the tree of the set's blocks, in time proportional to their number times `most`.
 */
export function fitInto(set: IpSet, most: number): IpSet {
  if (!Number.isInteger(most) || most < 1)
    throw new RangeError("The number of blocks must be a whole number of at least 1.");
  const all = setToPrefixes(set);
  return setOf(
    VERSIONS.flatMap((family) => {
      const blocks = all.filter(({ version }) => version === family);
      return blocks.length <= most ? blocks : collect(solve(blocks, 0, blocks.length, most)[0], most - 1);
    }),
  );
}
