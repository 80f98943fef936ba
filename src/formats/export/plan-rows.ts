import { formatAddress, formatPrefix, formatValue } from "../../core/ip/format-address.ts";
import { netmaskOf } from "../../core/ip/mask.ts";
import { blockOf, isGroup, type Block, type Network, type Plan } from "../../core/plan/plan.ts";
import { hostsIn, usableIn } from "../../core/plan/usage.ts";
import { sizeOf } from "../../core/ip/range.ts";
import type { OWN_COLUMNS } from "../tables/own-table.ts";

/** Counts are bigint; what does not apply is left out. */
export type PlanRow = Partial<Record<(typeof OWN_COLUMNS)[number]["title"], string | bigint>>;

function blockCells(block: Block, kind: string, { provider }: Network): PlanRow {
  const { prefix } = block;
  const usable = kind === "subnet" ? usableIn(block, provider) : undefined;
  return {
    Kind: kind,
    CIDR: formatPrefix(prefix),
    Name: block.name,
    Zone: block.zone,
    Netmask: prefix.version === 4 ? formatAddress(netmaskOf(4, prefix.length)) : undefined,
    "First usable": usable && formatValue(usable.version, usable.first),
    "Last usable": usable && formatValue(usable.version, usable.last),
    Addresses: sizeOf(prefix),
    "Usable hosts": kind === "subnet" ? hostsIn(block, provider) : undefined,
    Note: block.note,
    Color: block.color,
    Locked: block.locked ? "yes" : undefined,
    "Secondary of": block.secondaryOf,
  };
}

export function networkRows(network: Network): PlanRow[] {
  const { ranges, blocks } = network;
  return [
    ...ranges.map((range) => blockCells(blockOf(range), "range", network)),
    ...blocks.map((block, index) => blockCells(block, isGroup(blocks, index) ? "group" : "subnet", network)),
  ];
}

/** A network gets a row of its own only where its other rows would not say that it starts. */
export function planRows({ name, networks }: Plan): PlanRow[] {
  const seen = new Set<string>();
  const rows = networks.flatMap((network): PlanRow[] => {
    const heading = seen.has(network.name) || network.ranges.length === 0 ? [{ Kind: "network" }] : [];
    seen.add(network.name);
    return [...heading, ...networkRows(network)].map((row) => ({
      ...row,
      Network: network.name,
      Provider: network.provider,
      Region: network.region,
    }));
  });
  return rows.map((row, index) => (index === 0 ? { ...row, Plan: name } : row));
}
