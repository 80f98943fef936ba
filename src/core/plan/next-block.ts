import { itemAt } from "../arrays.ts";
import { nest } from "../ip/nest.ts";
import { parsePrefix } from "../ip/parse-prefix.ts";
import type { Prefix } from "../ip/prefix.ts";
import { contains, sameRange } from "../ip/range.ts";
import { fail, mapResult, ok, type Result } from "../result.ts";
import { excerpt, listOf } from "../wording.ts";
import { placeFor } from "./edit/allocate.ts";
import { placeIn, type Size } from "./free-space.ts";
import { labelOf, networkLabel, type Network, type Plan, type Pool } from "./plan.ts";
import { adviceToExpand, freeInPool, reservedSpaceOf } from "./pools.ts";

/** Somewhere that a new block can go. */
export type Container = { readonly pool: Pool } | { readonly network: Network; readonly within?: Prefix };

/** The block that Add chooses: the lowest one in the smallest free block that fits. */
export function nextBlock(plan: Plan, container: Container, size: Size): Result<Prefix> {
  if ("network" in container)
    return placeFor(container.network, size, { within: container.within, avoid: reservedSpaceOf(plan) });
  const { pool } = container;
  const found = placeIn(freeInPool(plan, pool), [{ ...size, name: "" }], () => adviceToExpand(pool));
  return mapResult(found, (places) => itemAt(places, 0));
}

/** A container as the ranges and rules by which a typed size is read. */
export function rulesIn(container: Container): Pick<Network, "ranges" | "provider"> {
  if ("pool" in container) return { ranges: [container.pool.prefix], provider: "none" };
  return {
    ranges: container.within ? [container.within] : container.network.ranges,
    provider: container.network.provider,
  };
}

/** The plan's only outermost pool, or else its only network. */
export function usualContainer({ pools, networks }: Plan): Container | undefined {
  const outer = nest(pools.filter(({ kind }) => kind === "pool")).filter(({ depth }) => depth === 0);
  if (outer.length === 1) return { pool: itemAt(outer, 0).item };
  return networks.length === 1 ? { network: itemAt(networks, 0) } : undefined;
}

/** The one pool, network or group that has this name, id or block. A name may be given as `outer/inner`. */
export function containerNamed(plan: Plan, wanted: string): Result<Container> {
  const parsed = parsePrefix(wanted);
  const isAt = (prefix: Prefix) => parsed.ok && sameRange(parsed.value, prefix);
  const isNamed = (name: string, outer = "") =>
    name !== "" && (name === wanted || `${outer}/${name}` === wanted);
  const parentOf = ({ prefix }: Pool) =>
    plan.pools.findLast((pool) => pool.prefix.length < prefix.length && contains(pool.prefix, prefix));
  const found: [string, Container][] = [
    ...plan.pools
      .filter(
        (pool) =>
          isAt(pool.prefix) || (wanted.endsWith(pool.name) && isNamed(pool.name, parentOf(pool)?.name)),
      )
      .map((pool): [string, Container] => [`the pool ${labelOf(pool)}`, { pool }]),
    ...plan.networks.flatMap((network, index): [string, Container][] => {
      const label = excerpt(networkLabel(plan, index));
      const groups = network.parts.filter(
        (part) => part.kind === "group" && (isAt(part.prefix) || isNamed(part.name, network.name)),
      );
      const range = network.ranges.find((own) => isAt(own) && groups.length === 0);
      return [
        ...(range || isNamed(network.name) || isNamed(network.id)
          ? [[`the network ${label}`, { network, within: range }] as [string, Container]]
          : []),
        ...groups.map((group): [string, Container] => [
          `the group ${labelOf(group)} of ${label}`,
          { network, within: group.prefix },
        ]),
      ];
    }),
  ];
  const [only, another] = found;
  if (!only) return fail("no-such-container", `No pool, network or group matches “${excerpt(wanted)}”.`);
  return another
    ? fail(
        "several-containers",
        `“${excerpt(wanted)}” could be ${listOf(found.map(([label]) => label))}. Use its CIDR, or a path such as outer/inner.`,
      )
    : ok(only[1]);
}
