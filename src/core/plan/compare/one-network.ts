import { formatPrefix } from "../../ip/format-address.ts";
import { parsePrefix } from "../../ip/parse-prefix.ts";
import { sameRange } from "../../ip/range.ts";
import { fail, ok, type Result } from "../../result.ts";
import { excerpt, listOf } from "../../wording.ts";
import { sameId } from "../existing.ts";
import { networkLabel, newPlan, type Key, type Network, type Plan } from "../plan.ts";
import { matchNetworks } from "./matching.ts";

/** A network of either plan or of both, with the key and label that its changes carry. */
export interface ComparedNetwork {
  readonly key: Key;
  readonly label: string;
  readonly before?: Network;
  readonly after?: Network;
}

/** Those of the new plan in its order, then those that only the old plan has. */
export function comparedNetworks(before: Plan, after: Plan): ComparedNetwork[] {
  const { pairs, onlyBefore } = matchNetworks(before, after);
  const earlier = new Map(pairs.map(([old, now]) => [now, old]));
  const gone = new Set(onlyBefore);
  const hasSeveral = [before, after].some(
    ({ networks }) => new Set(networks.map(({ definition }) => definition?.environment)).size > 1,
  );
  const placed = (label: string, { definition }: Network) =>
    hasSeveral && definition?.environment ? `${label} (${definition.environment})` : label;
  return [
    ...after.networks.map((network, index) => ({
      key: network.key,
      // A sheet may not name the network that its account does.
      label: placed(network.name || earlier.get(network)?.name || networkLabel(after, index), network),
      before: earlier.get(network),
      after: network,
    })),
    ...before.networks.flatMap((network, index) =>
      gone.has(network)
        ? { key: network.key, label: placed(networkLabel(before, index), network), before: network }
        : [],
    ),
  ];
}

/** The one network that has this name, id or range in either plan. */
export function comparedNetworkNamed(before: Plan, after: Plan, wanted: string): Result<ComparedNetwork> {
  const parsed = parsePrefix(wanted);
  const isIt = (network: Network | undefined) =>
    network !== undefined &&
    ((network.name !== "" && network.name === wanted) ||
      sameId(network.id, wanted) ||
      network.definition?.environment === wanted ||
      network.ranges.some((range) => parsed.ok && sameRange(range, parsed.value)));
  const all = comparedNetworks(before, after);
  const found = all.filter(
    (network) => network.label === wanted || isIt(network.before) || isIt(network.after),
  );
  const describe = ({ label, before: old, after: now }: ComparedNetwork) => {
    const range = (now ?? old)?.ranges[0];
    return excerpt(label) + (range ? ` (${formatPrefix(range)})` : "");
  };
  const [only, another] = found;
  if (!only)
    return fail(
      "no-such-network",
      `No network matches “${excerpt(wanted)}”. The plans have ${listOf(all.map(describe)) || "none"}.`,
    );
  return another
    ? fail(
        "several-networks",
        `“${excerpt(wanted)}” could be ${listOf(found.map(describe))}. Use its CIDR or id.`,
      )
    : ok(only);
}

/** Two plans that hold only this network, and differ only as it does. */
export function plansOf({ before, after }: ComparedNetwork, name: string): [before: Plan, after: Plan] {
  const planOf = (network: Network | undefined) => newPlan({ name, networks: network ? [network] : [] });
  return [planOf(before), planOf(after)];
}
