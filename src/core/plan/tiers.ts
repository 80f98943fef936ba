import { groupBy } from "../arrays.ts";
import { readNames, spellTier, tierWordsOf } from "./name-words.ts";
import { subnetsOf, type Network, type Subnet } from "./plan.ts";
import { byZone, zoneKeysIn } from "./zones.ts";

/** Subnets with one purpose, usually one in each zone. */
export interface Tier {
  /** Empty for the subnets whose names give no tier. */
  readonly name: string;
  /** In zone order, then address order. */
  readonly subnets: Subnet[];
}

function proposedTiers(network: Network): (subnet: Subnet) => string {
  const names = readNames(network);
  return (subnet) => spellTier(tierWordsOf(names.get(subnet) ?? []));
}

/** Every subnet is in one tier: the one that it stores, or else the one that its name gives. Lowest address first. */
export function tiersOf(network: Network): Tier[] {
  const proposed = proposedTiers(network);
  const keyOf = zoneKeysIn(network);
  return [...groupBy(subnetsOf(network), (subnet) => subnet.tier ?? proposed(subnet))].map(
    ([name, subnets]) => ({ name, subnets: subnets.sort((a, b) => byZone(keyOf(a.zone), keyOf(b.zone))) }),
  );
}

/** The network without the stored tiers that its names give anyway. Only the subnets that `isNew` accepts change. */
export function withoutImpliedTiers(
  network: Network,
  isNew: (subnet: Subnet) => boolean = () => true,
): Network {
  const proposed = proposedTiers(network);
  const parts = network.parts.map((part) =>
    part.kind === "subnet" && isNew(part) && part.tier === proposed(part)
      ? { ...part, tier: undefined }
      : part,
  );
  return { ...network, parts };
}
