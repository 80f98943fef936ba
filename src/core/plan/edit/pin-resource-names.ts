import { oncePer } from "../../arrays.ts";
import { holdsManaged, isManaged } from "../managed.ts";
import { addressNameOf, inClaimOrder, namesByKey, slugOf, stemOf, suffixesOf } from "../resource-names.ts";
import {
  exists,
  isPlanned,
  subnetsOf,
  type Key,
  type Network,
  type Part,
  type Plan,
  type Subnet,
} from "../plan.ts";

function pinned(network: Network, exportName: string): Network {
  return network.exportName === exportName ? network : { ...network, exportName };
}

function subnetStems(network: Network, networkName: string): string[] {
  return subnetsOf(network)
    .map(addressNameOf)
    .filter((name) => name !== "")
    .map((name) => stemOf(networkName, name));
}

/** Locked subnets are deployed from this plan, and their addresses start with their network's. */
function isDeployed({ parts }: Network): boolean {
  return parts.some((part) => part.kind === "subnet" && part.locked && isPlanned(part));
}

function keepNetworkNames(before: readonly Network[], after: readonly Network[]): readonly Network[] {
  const isAlike = (network: Network, was: Network | undefined) =>
    network.key === was?.key && network.name === was.name && network.provider === was.provider;
  if (before.length === after.length && after.every((network, index) => isAlike(network, before[index])))
    return after;

  const earlier = new Map(before.map((network) => [network.key, network]));
  const oldNames = namesByKey(before);
  const isHeld = (network: Network) => network.exportName !== "" && holdsManaged(network);
  const held = new Set(after.filter(isHeld).map(({ exportName }) => exportName.toLowerCase()));
  const keptName = (network: Network) =>
    isHeld(network) ? network.exportName : (oldNames.get(network.key) ?? "");
  const stays = (network: Network) => {
    if (isHeld(network)) return true;
    const was = earlier.get(network.key);
    if (was === undefined || held.has(keptName(network).toLowerCase())) return false;
    return was.name === network.name || isDeployed(was) || holdsManaged(was);
  };
  const taken = new Set<string>();
  const claimsOf = (network: Network, name: string) => [
    stemOf(name).toLowerCase(),
    ...subnetStems(network, name),
  ];
  const claim = (network: Network, name: string) =>
    claimsOf(network, name).forEach((stem) => taken.add(stem));
  for (const network of after.filter(stays)) claim(network, keptName(network));

  // A network that arrives with a pin keeps it, but one that is renamed starts afresh.
  const unpinned = after.map((network) =>
    earlier.has(network.key) && !isHeld(network) ? pinned(network, "") : network,
  );
  const natural = namesByKey(unpinned);
  const wanted = new Map(after.filter(stays).map((network) => [network.key, keptName(network)]));
  for (const network of unpinned.filter((other) => !stays(other))) {
    const first = network.exportName || network.name || natural.get(network.key) || "";
    let name = first;
    for (let count = 2; claimsOf(network, name).some((stem) => taken.has(stem)); count++)
      name = `${first}-${count}`;
    claim(network, name);
    wanted.set(network.key, name);
  }

  return after.map((network, index) => {
    const name = wanted.get(network.key) ?? "";
    const isItsOwn = name === (network.name || (index === 0 ? "main" : ""));
    const isAsItWas = stays(network) && network.exportName === "" && natural.get(network.key) === name;
    // A name that is right without a pin stays without one, so that the plan keeps its format version.
    return pinned(network, (isItsOwn || isAsItWas) && !holdsManaged(network) ? "" : name);
  });
}

const hasNameOrPin = (part: Part) => addressNameOf(part) !== "" || part.exportSuffix !== "";

/** A managed subnet keeps its pins through any edit. Any other starts afresh when it is renamed. */
function keepSubnetNames(was: Network | undefined, network: Network): Network {
  const held = new Map(was?.parts.filter((part) => part.exportName !== "").map((part) => [part.key, part]));
  if (held.size === 0) return network;
  const parts = network.parts.map((part) => {
    const old = held.get(part.key);
    if (!old) return part;
    if (isManaged(part)) return part.exportName ? part : { ...part, exportName: old.exportName };
    return old.name === part.name ? part : { ...part, exportName: "" };
  });
  return { ...network, parts };
}

function keepSubnetSuffixes(
  was: Network | undefined,
  network: Network,
  isClaimedElsewhere: (name: string) => boolean,
): Network {
  // Nameless subnets go by their blocks, which differ. Passing over them keeps an edit of a huge split quick.
  const described = (some: Network | undefined) =>
    subnetsOf({ parts: some?.parts.filter(hasNameOrPin) ?? [] });
  const subnets = described(network);
  if (subnets.length === 0) return network;
  const oldSubnets = described(was);
  const oldNames = new Map(oldSubnets.map((subnet) => [subnet.key, addressNameOf(subnet)]));
  const oldSuffixes = suffixesOf({ ...network, parts: oldSubnets });
  const natural = suffixesOf({ ...network, parts: subnets });

  const taken = new Set<string>();
  const stemWith = (subnet: Subnet, suffix: string) =>
    stemOf(addressNameOf(subnet), ...(suffix ? [suffix] : []));
  const isUnrenamed = (subnet: Subnet) => oldNames.get(subnet.key) === addressNameOf(subnet);
  const keptSuffix = (subnet: Subnet) =>
    (isManaged(subnet) && subnet.exportSuffix) || (isUnrenamed(subnet) && oldSuffixes.get(subnet.key)) || "";
  // What arrives managed has its address in a state already, so a subnet that is only planned gives way.
  const arrived = new Set(
    subnets
      .filter((subnet) => isManaged(subnet) && !isUnrenamed(subnet))
      .map((subnet) => stemWith(subnet, keptSuffix(subnet))),
  );
  const stays = (subnet: Subnet) =>
    isManaged(subnet) || (isUnrenamed(subnet) && !arrived.has(stemWith(subnet, keptSuffix(subnet))));
  const pins = new Map<Key, string>();
  const newcomers = inClaimOrder(subnets.filter((subnet) => !stays(subnet)));
  const contested = new Set(newcomers.map(addressNameOf));
  for (const subnet of subnets.filter(stays)) {
    const suffix = keptSuffix(subnet);
    taken.add(stemWith(subnet, suffix));
    if (suffix !== (natural.get(subnet.key) ?? "")) contested.add(addressNameOf(subnet));
  }
  for (const subnet of subnets)
    if (stays(subnet) && contested.has(addressNameOf(subnet))) pins.set(subnet.key, keptSuffix(subnet));
  for (const subnet of newcomers) {
    const isFree = (suffix: string) =>
      !taken.has(stemWith(subnet, suffix)) && !isClaimedElsewhere(stemWith(subnet, suffix));
    let suffix = oldNames.has(subnet.key) ? "" : subnet.exportSuffix;
    for (let count = 1; addressNameOf(subnet) !== "" && !isFree(suffix); count++)
      suffix = slugOf(subnet.prefix) + (count > 1 ? `-${count}` : "");
    taken.add(stemWith(subnet, suffix));
    pins.set(subnet.key, suffix);
  }
  if (subnets.every(({ key, exportSuffix }) => (pins.get(key) ?? exportSuffix) === exportSuffix))
    return network;
  return {
    ...network,
    parts: network.parts.map((part) =>
      (pins.get(part.key) ?? part.exportSuffix) === part.exportSuffix
        ? part
        : { ...part, exportSuffix: pins.get(part.key) ?? "" },
    ),
  };
}

/** The edited plan, with whatever pins keep the address of everything that the edit did not rename. */
export function pinResourceNames(before: Plan, after: Plan): Plan {
  const named = keepNetworkNames(before.networks, after.networks);
  const earlier = new Map(before.networks.map((network) => [network.key, network]));
  const names = namesByKey(named);
  const networks = named.map((network) => {
    const was = earlier.get(network.key);
    if (was?.parts === network.parts) return network;
    const own = stemOf(names.get(network.key) ?? "");
    // Only networks whose names start alike, such as prod and prod-web, can spell one address.
    let claims: Set<string> | undefined;
    const findClaims = () =>
      new Set(
        named.flatMap((other) => {
          const stem = stemOf(names.get(other.key) ?? "");
          return stem.startsWith(`${own}_`) || own.startsWith(`${stem}_`)
            ? [stem, ...subnetStems(other, stem)]
            : [];
        }),
      );
    return keepSubnetSuffixes(was, keepSubnetNames(was, network), (name) =>
      (claims ??= findClaims()).has(stemOf(own, name)),
    );
  });
  return { ...after, networks };
}

/** Many networks may be renamed at once. */
const namesIn = oncePer(namesByKey);

/** If renaming a cloud network has changed the addresses of its subnets: that network, pinned to its old ones. */
export function withOldResourceNames(before: Plan, after: Plan, key: Key): Network | undefined {
  const network = after.networks.find((other) => other.key === key);
  if (!network || network.provider === "none" || subnetsOf(network).every(exists)) return undefined;
  const was = namesIn(before.networks).get(key);
  return was === undefined || was === namesIn(after.networks).get(key) ? undefined : pinned(network, was);
}
