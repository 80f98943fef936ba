import { itemAt } from "../../arrays.ts";
import { PROVIDERS } from "../../providers/providers.ts";
import { excerpt } from "../../wording.ts";
import { nameInAccount, networkExists } from "../existing.ts";
import { resourceNamesOf, stemOf, STEMS } from "../resource-names.ts";
import { exists, isPlanned, subnetsOf, type Network, type Plan } from "../plan.ts";
import { warning, type Place, type PlanFinding } from "./finding.ts";

/** Names that leave a resource address in exported code to depend on the order of a file. Edits in the page pin theirs. */
export function* addressFindings({ networks: all }: Plan): Iterable<PlanFinding> {
  const networks = all.filter(({ provider }) => provider !== "none");
  const names = resourceNamesOf(networks, STEMS, (network) =>
    subnetsOf(network).filter(({ name }) => name !== ""),
  );
  const found = (network: Network, place: Place, cause: string): PlanFinding => ({
    ...warning(
      "unsteady-name",
      place,
      `${cause}, so its resource address in exported code could change when this file is edited.`,
      "Use a unique name.",
    ),
    network: network.key,
  });
  const takenByNetworks = new Set(names.map(({ yieldsTo }) => yieldsTo));
  for (const [index, network] of networks.entries()) {
    const { name, subnets } = itemAt(names, index);
    const isSteady =
      networkExists(network) ||
      network.definition !== undefined ||
      network.exportName !== "" ||
      name === network.name ||
      network === all[0];
    if (!isSteady)
      yield found(
        network,
        {},
        network.name ? "Another network has the same name" : "This network has no name",
      );
    const rule = PROVIDERS[network.provider].name;
    for (const [subnet, { yieldsTo }] of subnets) {
      const isOfSubnet = yieldsTo !== undefined && "kind" in yieldsTo;
      // Where names must be unique, a repeat is an error already.
      const isError =
        rule && !rule.isRegional && isOfSubnet && subnets.has(yieldsTo) && yieldsTo.name === subnet.name;
      // Terraform source gives what it defines an address of its own.
      const isHarmless =
        subnet.definition !== undefined || (isOfSubnet && exists(subnet) && exists(yieldsTo));
      if ((yieldsTo ?? takenByNetworks.has(subnet)) && subnet.exportSuffix === "" && !isError && !isHarmless)
        yield found(
          network,
          subnet,
          `Another resource is also exported as “${excerpt(stemOf(name, subnet.name))}”`,
        );
    }
  }
}

/** Names that one network would take from another, on providers that know things by their names. */
export function* takenNameFindings({ networks: all }: Plan): Iterable<PlanFinding> {
  const networks = all.filter(({ provider }) => PROVIDERS[provider].name);
  if (networks.length < 2) return;
  const keyOf = (...parts: string[]) => JSON.stringify(parts).toLowerCase();
  const existing = new Set(
    networks.filter(networkExists).map((network) => keyOf(network.provider, nameInAccount(network))),
  );
  const owners = new Map<string, Network>();
  for (const network of networks.toSorted((a, b) => Number(networkExists(b)) - Number(networkExists(a)))) {
    const { label, name: rule, regionOfZone } = PROVIDERS[network.provider];
    const found = (place: Place, message: string) => ({
      ...warning("taken-name", place, message, "Use a unique name."),
      network: network.key,
    });
    if (!networkExists(network) && existing.has(keyOf(network.provider, network.exportName || network.name)))
      yield found(
        {},
        `A network with this name already exists on ${label}. Deploying this network would conflict with it or overwrite it.`,
      );
    for (const subnet of rule?.isRegional ? subnetsOf(network).filter(({ name }) => name !== "") : []) {
      const key = keyOf(regionOfZone?.(subnet.zone) ?? network.region, nameInAccount(subnet));
      const owner = owners.get(key) ?? network;
      owners.set(key, owner);
      if (owner !== network && isPlanned(subnet))
        yield found(
          subnet,
          "Another network has a subnet with this name in the same region. Names must be unique in a project, so exports prefix this one with its network's name.",
        );
    }
  }
}
