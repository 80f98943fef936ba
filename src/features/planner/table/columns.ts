import type { Address } from "../../../core/ip/address.ts";
import { formatAddress, formatPrefix, formatRange } from "../../../core/ip/format-address.ts";
import { netmaskOf, wildcardOf } from "../../../core/ip/mask.ts";
import { sameRange, sizeOf, type AddressRange } from "../../../core/ip/range.ts";
import { isAttached } from "../../../core/plan/blocks.ts";
import { splitAddress } from "../../../core/plan/definitions.ts";
import { networkExists, rangeExists } from "../../../core/plan/existing.ts";
import { textOf } from "../../../core/plan/texts.ts";
import { hostsIn, usableIn } from "../../../core/plan/usage.ts";
import { PROVIDER_LABELS } from "../../../core/providers/ids.ts";
import { gatewayOf } from "../../../core/providers/usable.ts";
import { describeSpace, percentOf } from "../../../core/wording.ts";
import { shortCount } from "../../../ui/values.tsx";
import { thingOf, type Entry } from "./entry.ts";

/** One column, on screen and on paper. It is shown when some row has a value in it, unless it is optional. */
export interface Column {
  readonly id: string;
  readonly title: string;
  /** An address is set in the fixed-width font and copies on a click. Only text is cut short to fit. */
  readonly look: "text" | "number" | "address";
  /** Empty where the column says nothing of the row. */
  readonly textOf: (entry: Entry) => string;
  /** Shown only on request. */
  readonly isOptional?: boolean;
  /** Networks can be sorted by it. */
  readonly isSortable?: boolean;
  /** The name of the custom column that it is. */
  readonly field?: string;
}

const addressText = (address: Address | undefined) => (address ? formatAddress(address) : "");
const rangeText = (range: AddressRange | undefined) => (range ? formatRange(range, " - ") : "");

/** What a row is, where its place in the table does not say. */
export function kindTextOf(entry: Entry): string {
  switch (entry.kind) {
    case "pool":
      return entry.pool.kind === "pool" ? "Pool" : "Reserved";
    case "network":
      return entry.network.hasInferredRanges ? "Range inferred" : "";
    case "range":
      return entry.prefix && networkExists(entry.network) && !rangeExists(entry.network, entry.prefix)
        ? "New range"
        : "Range";
    case "free":
      return entry.prefix ? `Free · ${describeSpace(sizeOf(entry.prefix), entry.prefix.version)}` : "Free";
    case "block": {
      const { block } = entry;
      if (isAttached(block)) return `of ${block.subnet.name || formatPrefix(block.subnet.prefix)}`;
      return { subnet: "", group: "Group", reserved: "Reserved" }[block.kind];
    }
  }
}

export function hostsText(entry: Entry): string {
  if (entry.kind !== "block" || entry.block.kind === "group" || entry.block.kind === "reserved") return "";
  const { prefix } = entry.block;
  return prefix.version === 6 && prefix.length <= 64
    ? describeSpace(sizeOf(prefix), 6)
    : shortCount(hostsIn(entry.block, entry.network.provider));
}

function domainText(entry: Entry): string {
  if (entry.kind !== "network" && entry.kind !== "range") return "";
  const { network, prefix } = entry;
  const domains = entry.kind === "range" ? "" : network.isIsolated ? "Isolated" : network.domains.join(", ");
  const isUnrouted = prefix && network.unroutedRanges.some((range) => sameRange(range, prefix));
  return [domains, isUnrouted && "Unrouted"].filter(Boolean).join(" · ");
}

/** Where Terraform source defines it. A subnet leaves out the modules that its network's row shows. */
export function definitionText(entry: Entry): string {
  const { definition } = thingOf(entry);
  if (!definition) return "";
  const above = entry.kind === "block" ? splitAddress(entry.network.definition?.address ?? "").modules : [];
  const path = above.map((module) => `${module}.`).join("");
  const { address, place } = definition;
  return `${address.startsWith(path) ? address.slice(path.length) : address} · ${place}`;
}

function addressColumn(title: string, textOf: Column["textOf"]): Column {
  return { id: title, title, look: "address", isOptional: true, textOf };
}

const BEFORE_FIELDS: readonly Column[] = [
  { id: "name", title: "Name", look: "text", isSortable: true, textOf: (entry) => thingOf(entry).name },
  {
    id: "cloud",
    title: "Cloud",
    look: "text",
    isSortable: true,
    textOf: (entry) => (entry.kind === "network" ? PROVIDER_LABELS[entry.network.provider] : ""),
  },
  {
    id: "place",
    title: "Region / zone",
    look: "text",
    isSortable: true,
    textOf: (entry) =>
      entry.kind === "network" ? entry.network.region : entry.kind === "block" ? entry.block.zone : "",
  },
  { id: "domain", title: "Domain", look: "text", isSortable: true, textOf: domainText },
  { id: "hosts", title: "Hosts", look: "number", textOf: hostsText },
  {
    id: "used",
    title: "Used",
    look: "number",
    isSortable: true,
    textOf: ({ share }) => (share === undefined ? "" : percentOf(share)),
  },
  addressColumn("Netmask", ({ prefix }) => addressText(prefix && netmaskOf(prefix.version, prefix.length))),
  addressColumn("Wildcard", ({ prefix }) => addressText(prefix && wildcardOf(prefix.version, prefix.length))),
  addressColumn("Range", ({ prefix }) => rangeText(prefix)),
  addressColumn("Usable range", (entry) =>
    entry.kind === "block" ? rangeText(usableIn(entry.block, entry.network.provider)) : "",
  ),
  addressColumn("Default gateway", (entry) =>
    entry.kind === "block" && hostsText(entry) ? addressText(gatewayOf(entry.block.prefix)) : "",
  ),
];

const AFTER_FIELDS: readonly Column[] = [
  { id: "note", title: "Note", look: "text", textOf: (entry) => thingOf(entry).note ?? "" },
];

function fieldColumn(field: string): Column {
  return {
    id: `field:${field}`,
    title: field,
    look: "text",
    isSortable: true,
    field,
    textOf: (entry) => textOf(thingOf(entry).fields, field),
  };
}

/** Every column after the CIDR, in order. */
export function columnsWith(fields: readonly string[]): Column[] {
  return [...BEFORE_FIELDS, ...fields.map(fieldColumn), ...AFTER_FIELDS];
}

export function columnOf(id: string): Column | undefined {
  return columnsWith([id.replace(/^field:/, "")]).find((column) => column.id === id);
}
