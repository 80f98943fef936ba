import { formatPrefix } from "../ip/format-address.ts";
import type { Prefix } from "../ip/prefix.ts";
import { sameRange } from "../ip/range.ts";
import { blocksOf, type Block } from "./blocks.ts";
import type { PlanChange } from "./diff.ts";
import { networkLabel, type Network, type Plan } from "./plan.ts";

/** A row of an old → new table: a block that has another address or size. */
export interface Move {
  /** Empty for a pool. */
  readonly network: string;
  readonly kind: "pool" | "range" | Exclude<Block["kind"], "ipv6">;
  readonly name: string;
  readonly from: string;
  readonly to: string;
}

function moveOf(thing: Omit<Move, "from" | "to">, from: Prefix | undefined, to: Prefix): Move[] {
  return from && !sameRange(from, to) ? [{ ...thing, from: formatPrefix(from), to: formatPrefix(to) }] : [];
}

/** What an edit of a network moves. Its ranges keep their order, and its blocks their keys. */
export function movesInNetwork(before: Network, after: Network, network: string): Move[] {
  const markOf = ({ key, kind }: Block) => `${key} ${kind}`;
  const places = new Map(blocksOf(before).map((block) => [markOf(block), block.prefix]));
  return [
    ...after.ranges.flatMap((to, index) =>
      moveOf({ network, kind: "range", name: "" }, before.ranges[index], to),
    ),
    ...blocksOf(after).flatMap((block) =>
      moveOf(
        { network, kind: block.kind === "ipv6" ? "subnet" : block.kind, name: block.name },
        places.get(markOf(block)),
        block.prefix,
      ),
    ),
  ];
}

/** What an edit of a plan moves. */
export function movesInPlan(before: Plan, after: Plan): Move[] {
  const pools = new Map(before.pools.map(({ key, prefix }) => [key, prefix]));
  const networks = new Map(before.networks.map((network) => [network.key, network]));
  return [
    ...after.pools.flatMap(({ key, kind, name, prefix }) =>
      moveOf({ network: "", kind, name }, pools.get(key), prefix),
    ),
    ...after.networks.flatMap((network, index) => {
      const old = networks.get(network.key);
      return old && old !== network ? movesInNetwork(old, network, networkLabel(after, index)) : [];
    }),
  ];
}

/** The moves among the changes from one plan to another, with those that a renumbered range carries. */
export function movesAmong(changes: readonly PlanChange[]): Move[] {
  return changes
    .flatMap((change) => [change, ...(change.carries ?? [])])
    .flatMap(({ thing: { kind, name, source }, network, differences }) =>
      differences.flatMap(({ what, was, now }): Move | [] =>
        (what === "cidr" || what === "ipv6") &&
        was !== "" &&
        now !== "" &&
        kind !== "plan" &&
        kind !== "network"
          ? {
              network: network?.label ?? "",
              kind: source?.kind === "reserved" ? "reserved" : kind,
              name,
              from: was,
              to: now,
            }
          : [],
      ),
    );
}
