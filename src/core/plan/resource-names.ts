import { itemAt } from "../arrays.ts";
import { formatPrefix } from "../ip/format-address.ts";
import type { Prefix } from "../ip/prefix.ts";
import { holdsManaged, isManaged } from "./managed.ts";
import { subnetsOf, type Key, type Network, type Part, type Plan, type Subnet } from "./plan.ts";
import { textOf } from "./texts.ts";

// What infrastructure code calls things. A resource whose address changes is destroyed and made again, so a name may
// depend on nothing that an edit of another thing can change. Where it would, the edit pins it.

export function slugOf(prefix: Prefix): string {
  return formatPrefix(prefix).replace(/\W+/g, "-").replace(/^-/, "");
}

/** What follows its network's name in the resource address of a range. */
export function rangeSlugOf({ rangePins }: Network, range: Prefix): string {
  return textOf(rangePins, formatPrefix(range)).replace(/[^a-z\d-]/gi, "") || slugOf(range);
}

export function exportNameOf({ name, prefix }: Pick<Part, "name" | "prefix">): string {
  return name || `subnet-${slugOf(prefix)}`;
}

/** The name in a subnet's resource address. Where it is empty, the subnet goes by its block. */
export function addressNameOf(part: Part): string {
  return isManaged(part) ? part.exportName : part.exportName || part.name;
}

/** For the networks of one export, in order. Without a pin, a nameless one or a second of one name goes by its place. */
export function networkNamesOf(networks: readonly Network[]): string[] {
  const held = networks.filter((network) => network.exportName !== "" && holdsManaged(network));
  const taken = new Set(held.map(({ exportName }) => exportName.toLowerCase()));
  return networks.map(({ name, exportName }, index) => {
    const wanted = name || (index === 0 ? "main" : `network-${index + 1}`);
    // Azure and Google Cloud know a network by its name, in any case, so a second of one name would replace the first.
    const chosen = exportName || (taken.has(wanted.toLowerCase()) ? `${wanted}-${index + 1}` : wanted);
    taken.add(chosen.toLowerCase());
    return chosen;
  });
}

/** Each network's name in Terraform or, if it has no provider, in the formats that give it one. */
export function namesByKey(networks: readonly Network[]): Map<Key, string> {
  const namesIn = (some: readonly Network[]) =>
    networkNamesOf(some).map((name, index) => [itemAt(some, index).key, name] as const);
  const inClouds = networks.filter(({ provider }) => provider !== "none");
  return new Map([...(inClouds.length < networks.length ? namesIn(networks) : []), ...namesIn(inClouds)]);
}

/** A name that no network of the plan has, or is exported under. */
export function unusedName({ networks }: Plan, wanted: string): string {
  const names = [...networks.map(({ name }) => name), ...networkNamesOf(networks)];
  const taken = new Set(names.map((name) => name.toLowerCase()));
  let name = wanted;
  for (let count = 2; taken.has(name.toLowerCase()); count++) name = `${wanted}-${count}`;
  return name;
}

/** The order in which subnets claim their names: of two with the same name, the managed one gets the plain resource name, or else the locked one. */
export function inClaimOrder(subnets: readonly Subnet[]): Subnet[] {
  return subnets.toSorted(
    (a, b) => Number(isManaged(b)) - Number(isManaged(a)) || Number(b.locked) - Number(a.locked),
  );
}

/** Two addresses that could be spelled alike in some language have one stem. */
export function stemOf(...names: string[]): string {
  return names.join("_").replaceAll("-", "_");
}

/** How a language makes identifiers of names. */
export interface Naming {
  /** For a name that the user chose. */
  readonly identifier: (name: string) => string;
  /** For a word of our own, which has only letters, digits and hyphens. */
  readonly spell: (word: string) => string;
  readonly join: (...parts: string[]) => string;
}

interface Named {
  readonly symbol: string;
  /** It claimed the plain symbol first, so this one has a tie-break after its name. */
  readonly yieldsTo?: Network | Subnet;
}

export interface ResourceNames extends Named {
  readonly name: string;
  readonly subnets: ReadonlyMap<Subnet, Named>;
}

/** Names every resource of one export. The exporters, the pins and the findings all take their names from here. */
export function resourceNamesOf(
  networks: readonly Network[],
  { identifier, spell, join }: Naming,
  subnetsIn: (network: Network) => readonly Subnet[] = subnetsOf,
): ResourceNames[] {
  const owners = new Map<string, Network | Subnet>();
  const tries = new Map<string, number>();
  function claim(thing: Network | Subnet, wanted: string, tieBreak: () => string): Named {
    const yieldsTo = owners.get(wanted);
    let symbol = wanted;
    while (owners.has(symbol)) {
      const count = (tries.get(`${wanted} ${tieBreak()}`) ?? 0) + 1;
      tries.set(`${wanted} ${tieBreak()}`, count);
      symbol = join(wanted, spell(tieBreak()), ...(count > 1 ? [String(count)] : []));
    }
    owners.set(symbol, thing);
    return { symbol, yieldsTo };
  }
  function claimSubnet(subnet: Subnet, network: string): Named {
    const suffix = subnet.exportSuffix.replace(/[^a-z\d]+/gi, "-").replace(/^-|-$/g, "");
    const name = addressNameOf(subnet);
    const own = name ? identifier(name) : spell(exportNameOf({ name, prefix: subnet.prefix }));
    return claim(subnet, join(network, own, ...(suffix ? [spell(suffix)] : [])), () => slugOf(subnet.prefix));
  }
  return networkNamesOf(networks).map((name, index) => {
    const network = itemAt(networks, index);
    const named = claim(network, identifier(name), () => String(index + 1));
    const subnets = inClaimOrder(subnetsIn(network)).map(
      (subnet) => [subnet, claimSubnet(subnet, named.symbol)] as const,
    );
    return { ...named, name, subnets: new Map(subnets) };
  });
}

/** Takes two names for one wherever some language would. */
export const STEMS: Naming = { identifier: stemOf, spell: stemOf, join: stemOf };

const VERBATIM: Naming = {
  identifier: (name) => name,
  spell: (word) => word,
  join: (...parts) => parts.join("\n"),
};

/** What follows the name of each subnet that has or needs a suffix. */
export function suffixesOf(network: Network): Map<Key, string> {
  const suffixes = new Map<Key, string>();
  for (const [subnet, { yieldsTo }] of itemAt(resourceNamesOf([network], VERBATIM), 0).subnets)
    if (subnet.exportSuffix || yieldsTo)
      suffixes.set(subnet.key, subnet.exportSuffix || slugOf(subnet.prefix));
  return suffixes;
}
