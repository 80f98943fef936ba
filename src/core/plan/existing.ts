import { oncePer } from "../arrays.ts";
import { formatPrefix } from "../ip/format-address.ts";
import type { Prefix } from "../ip/prefix.ts";
import { sameRange } from "../ip/range.ts";
import type { Provider } from "../providers/ids.ts";
import { isAttached, type Block } from "./blocks.ts";
import { exists, type Network, type Part, type Subnet } from "./plan.ts";
import { withTexts } from "./texts.ts";

// What exists is whatever has a provider's id.

/** On a network: where it is in its account, if its id does not say. On OCI that is the compartment. */
export const ACCOUNT_SCOPE = "compartment";

const holdsExisting = oncePer((parts: readonly Part[]) => parts.some(exists));

/** A subnet cannot exist without its network, even if the network's id is not known. */
export function networkExists(network: Network): boolean {
  return exists(network) || holdsExisting(network.parts) || network.deleted.length > 0;
}

/** It exists on a known cloud, so cannot be put on another. */
export function hasFixedCloud(network: Network): boolean {
  return networkExists(network) && network.provider !== "none";
}

const namesOf = oncePer((ranges: readonly Prefix[]) => new Set(ranges.map(formatPrefix)));

export function rangeExists(network: Network, range: Prefix): boolean {
  return networkExists(network) && !namesOf(network.plannedRanges).has(formatPrefix(range));
}

const isPlannedOn = ({ plannedBlocks }: Subnet, prefix: Prefix) =>
  plannedBlocks.some((planned) => sameRange(planned, prefix));

export function blockExists(block: Block): boolean {
  return isAttached(block) ? exists(block.subnet) && !isPlannedOn(block.subnet, block.prefix) : exists(block);
}

/** The subnet as its account has it. */
export function withoutPlannedBlocks(subnet: Subnet): Subnet {
  if (subnet.plannedBlocks.length === 0) return subnet;
  return {
    ...subnet,
    ...(subnet.ipv6 && isPlannedOn(subnet, subnet.ipv6) && { ipv6: undefined, ipv6Details: undefined }),
    secondaries: subnet.secondaries.filter(({ prefix }) => !isPlannedOn(subnet, prefix)),
    plannedBlocks: [],
  };
}

/** Says which of an existing network's ranges are only planned. */
export function withNewRanges(network: Network, isNew: (range: Prefix) => boolean): Network {
  return { ...network, plannedRanges: networkExists(network) ? network.ranges.filter(isNew) : [] };
}

const NOT_DEPLOYED = { id: "", managed: undefined, accountName: undefined };

/** The same network, with nothing in it existing: a plan for a copy. */
export function asNew(network: Network): Network {
  if (!networkExists(network)) return network;
  return {
    ...network,
    ...NOT_DEPLOYED,
    settings: withTexts(network.settings, { [ACCOUNT_SCOPE]: "" }),
    plannedRanges: [],
    managedRanges: [],
    hasInferredRanges: false,
    deleted: [],
    deletedRanges: [],
    parts: network.parts.map((part) => ({
      ...part,
      ...NOT_DEPLOYED,
      ...(part.kind === "subnet" && { plannedBlocks: [], plannedZone: undefined }),
    })),
  };
}

/** An id means nothing to another cloud. */
export function withProvider(network: Network, provider: Provider): Network {
  return {
    ...(network.provider === provider || network.provider === "none" ? network : asNew(network)),
    provider,
  };
}

export function lastSegment(path: string): string {
  return path.slice(path.lastIndexOf("/") + 1);
}

/** Where ids are paths they end in the provider's name for the thing, whatever the user now calls it. */
export function nameInAccount({ id, name }: Pick<Part, "id" | "name">): string {
  return id.includes("/") ? lastSegment(id) : name;
}

/** One id may be written in full and another in part, and Azure's come in any case. */
export function sameId(a: string, b: string): boolean {
  const segmentsOf = (id: string) =>
    id
      .toLowerCase()
      .split("/")
      .filter((part) => !["", "providers", "microsoft.network"].includes(part))
      .join("/");
  const [shorter = "", longer = ""] = [a, b].map(segmentsOf).sort((x, y) => x.length - y.length);
  return shorter !== "" && (longer === shorter || (shorter.includes("/") && longer.endsWith(`/${shorter}`)));
}

/** The id that a source gives now, unless the one that was known says more. */
export function fullerId(known: string, given: string): string {
  return given === "" || (sameId(known, given) && known.length > given.length) ? known : given;
}
