import type { Address } from "../../core/ip/address.ts";
import { formatAddress, formatRange } from "../../core/ip/format-address.ts";
import { netmaskOf, wildcardOf } from "../../core/ip/mask.ts";
import type { AddressRange } from "../../core/ip/range.ts";
import { isDualStack, type Block } from "../../core/plan/blocks.ts";
import type { Plan } from "../../core/plan/plan.ts";
import { usableIn } from "../../core/plan/usage.ts";
import type { Provider } from "../../core/providers/providers.ts";
import { gatewayOf } from "../../core/providers/usable.ts";

export interface Column {
  readonly title: string;
  /** In pixels. */
  readonly width: number;
  readonly textOf: (block: Block, provider: Provider) => string | undefined;
}

const addressText = (address: Address | undefined) => address && formatAddress(address);
const rangeText = (range: AddressRange | undefined): string | undefined => range && formatRange(range, " - ");

export const OPTIONAL_COLUMNS: readonly Column[] = [
  {
    title: "Netmask",
    width: 150,
    textOf: ({ prefix }) => formatAddress(netmaskOf(prefix.version, prefix.length)),
  },
  {
    title: "Wildcard",
    width: 150,
    textOf: ({ prefix }) => formatAddress(wildcardOf(prefix.version, prefix.length)),
  },
  { title: "Range", width: 280, textOf: ({ prefix }) => rangeText(prefix) },
  {
    title: "Usable range",
    width: 280,
    textOf: (block, provider) => rangeText(usableIn(block, provider)),
  },
  { title: "Gateway", width: 150, textOf: ({ prefix }) => addressText(gatewayOf(prefix)) },
];

/** How the table is laid out at its present width. */
export interface TableShape {
  /** Each row takes two lines, and zone and note move to the details dialog. */
  readonly isNarrow: boolean;
  readonly optional: readonly Column[];
  /** The CSS grid columns. */
  readonly template: string;
  /** How many cells a block's row has. */
  readonly cells: number;
  readonly minWidth: number;
  /** In pixels. A dual-stack subnet needs a line more. */
  readonly rowHeight: number;
}

/** Zones are measured by a sample, so that the cost does not grow with the plan. */
const SAMPLE = 100;

export function shapeOf(width: number, chosen: ReadonlySet<string>, { networks }: Plan): TableShape {
  const subnet = networks.some(({ ranges }) => ranges.some(({ version }) => version === 6)) ? 290 : 236;
  const zones = networks
    .slice(0, SAMPLE)
    .flatMap(({ parts }) => parts.slice(0, SAMPLE).map(({ zone }) => zone.length));
  const zone = Math.max(...zones, 0) > 6 ? 116 : 64;
  const isNarrow = width < 640 && chosen.size === 0;
  const optional = OPTIONAL_COLUMNS.filter(({ title }) => chosen.has(title));
  const rowHeight = (isNarrow ? 68 : 36) + (networks.some(isDualStack) ? 14 : 0);
  if (isNarrow)
    return { isNarrow, rowHeight, optional, template: "minmax(0,1fr) auto", cells: 4, minWidth: 0 };
  const widths = [subnet, 120, zone, 76, ...optional.map((column) => column.width), 56, 150];
  const template = widths.map((least, index) =>
    index === 1
      ? `minmax(${least}px,3fr)`
      : index === widths.length - 2
        ? `minmax(${least}px,2fr)`
        : `${least}px`,
  );
  return {
    isNarrow,
    rowHeight,
    optional,
    template: template.join(" "),
    cells: widths.length,
    minWidth: widths.reduce((sum, least) => sum + least),
  };
}
