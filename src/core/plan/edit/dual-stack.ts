import { itemAt } from "../../arrays.ts";
import type { Prefix } from "../../ip/prefix.ts";
import { mapResult, type Result } from "../../result.ts";
import type { Network } from "../plan.ts";
import { findRoom, IPV6_SUBNET_LENGTH } from "./allocate.ts";
import type { Edit } from "./edit.ts";

export function hasBothFamilies({ ranges }: Network): boolean {
  return ranges.some(({ version }) => version === 4) && ranges.some(({ version }) => version === 6);
}

/** The edit, with a /64 for each IPv4 subnet that it added to the network. */
export function withIpv6Blocks(before: Network, edit: Edit, avoid: readonly Prefix[] = []): Result<Edit> {
  const { network } = edit;
  const known = new Set(before.parts.map(({ key }) => key));
  const wanting = network.parts.filter(
    (part) => !known.has(part.key) && part.kind === "subnet" && part.prefix.version === 4 && !part.ipv6,
  );
  const needs = wanting.map(({ name }) => ({ name, version: 6 as const, length: IPV6_SUBNET_LENGTH }));
  return mapResult(findRoom(network, needs, { avoid }), (places) => {
    const blocks = new Map(wanting.map(({ key }, index) => [key, itemAt(places, index)]));
    const parts = network.parts.map((part) =>
      blocks.has(part.key) ? { ...part, ipv6: blocks.get(part.key) } : part,
    );
    return { ...edit, network: { ...network, parts } };
  });
}
