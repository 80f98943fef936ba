import { groupBy } from "../../core/arrays.ts";
import { formatPrefix } from "../../core/ip/format-address.ts";
import { contains, sizeOf } from "../../core/ip/range.ts";
import { blocksOfPart } from "../../core/plan/blocks.ts";
import { VLAN } from "../../core/plan/fields.ts";
import { hasManyNetworks, networkLabel, type Network, type Part, type Plan } from "../../core/plan/plan.ts";
import { textOf } from "../../core/plan/texts.ts";
import { tiersOf } from "../../core/plan/tiers.ts";
import { hostsIn } from "../../core/plan/usage.ts";
import type { Provider } from "../../core/providers/ids.ts";
import { PROVIDERS } from "../../core/providers/providers.ts";
import { describeSpace, excerpt, formatCount, listOf, plural } from "../../core/wording.ts";
import { drawOverview } from "./overview.ts";
import {
  escapeXml,
  MONO,
  moved,
  PRINTED,
  svgBox,
  svgDocument,
  svgText,
  titledDrawing,
  type Drawn,
  type Inks,
} from "./svg-parts.ts";

const WIDTH = 1100;
const MOST_NETWORKS = 200;
const PAD = 12;
const GAP = 8;
const LINE = 16;
const MONO_WIDTH = 6.7;
const TEXT_WIDTH = 7.4;
const LONGEST_NAME = 32;
const MOST_SUBNETS = 120;
const MOST_SECONDARIES = 4;
const MOST_LOOSE_COLUMNS = 3;

function linesOf(part: Part, provider: Provider): { name: string; blocks: string[]; size: string } {
  const all = blocksOfPart(part).map(
    (block) => formatPrefix(block.prefix) + (block.kind === "secondary" ? ` ${excerpt(block.name, 12)}` : ""),
  );
  const blocks =
    all.length > MOST_SECONDARIES + 1
      ? [...all.slice(0, MOST_SECONDARIES), `and ${all.length - MOST_SECONDARIES} more`]
      : all;
  const size =
    part.kind === "reserved"
      ? "Reserved"
      : part.prefix.version === 6
        ? describeSpace(sizeOf(part.prefix), 6)
        : plural(hostsIn(part, provider), "host");
  const vlan = textOf(part.fields, VLAN);
  return {
    name: excerpt(part.name, LONGEST_NAME),
    blocks,
    size: vlan ? `VLAN ${excerpt(vlan, 8)} · ${size}` : size,
  };
}

/** A row for each tier, repeated where a zone has several of it, and then what has no zone. */
function gridOf(network: Network, parts: readonly Part[]): { zones: string[]; rows: (Part | undefined)[][] } {
  const zoned = parts.filter(({ zone }) => zone !== "");
  const zones = [...new Set(zoned.map(({ zone }) => zone))].sort((a, b) =>
    a.localeCompare(b, "en", { numeric: true }),
  );
  const tierOf = new Map(
    tiersOf(network).flatMap(({ name, subnets }) => subnets.map(({ key }) => [key, name])),
  );
  const rows = [...groupBy(zoned, ({ key }) => tierOf.get(key)).values()].flatMap((tier) => {
    const columns = zones.map((zone) => tier.filter((part) => part.zone === zone));
    return Array.from({ length: Math.max(...columns.map(({ length }) => length)) }, (_, index) =>
      columns.map((column) => column[index]),
    );
  });
  const loose = parts.filter(({ zone }) => zone === "");
  const across = zones.length > 1 ? zones.length : MOST_LOOSE_COLUMNS;
  for (let start = 0; start < loose.length; start += across) rows.push(loose.slice(start, start + across));
  return { zones, rows };
}

function drawNetwork(plan: Plan, network: Network, label: string, inks: Inks): Drawn {
  const { provider, region, ranges } = network;
  const all = network.parts.filter(({ kind }) => kind !== "group");
  const shown = all.slice(0, MOST_SUBNETS);
  const { zones, rows } = gridOf(network, shown);
  const texts = shown.map((part) => linesOf(part, provider));
  const cell =
    Math.ceil(
      Math.max(
        96,
        ...texts.flatMap(({ name, blocks, size }) => [
          name.length * TEXT_WIDTH,
          size.length * 6,
          ...blocks.map(({ length }) => length * MONO_WIDTH),
        ]),
      ),
    ) + 22;
  const across = Math.max(0, ...rows.map(({ length }) => length));
  const muted = `fill="${inks.muted}" font-size="11"`;

  const title = excerpt(label, LONGEST_NAME);
  const pools = plan.pools
    .filter((pool) => pool.name && ranges[0] && contains(pool.prefix, ranges[0]))
    .map(({ name }) => excerpt(name, 20));
  const about = [
    provider !== "none" && PROVIDERS[provider].label,
    excerpt(region, 24),
    pools.length > 0 && `in ${pools.slice(-2).join(" › ")}`,
  ]
    .filter(Boolean)
    .join(" · ");
  const cidrs = listOf(ranges.map(formatPrefix), 3);
  const head = [
    svgText(PAD, 22, title, 'font-size="14" font-weight="600"'),
    svgText(PAD, 40, cidrs, `${MONO} font-size="11"`),
    about && svgText(PAD, 40 + LINE, about, muted),
  ];
  const inner = Math.max(
    across * (cell + GAP) - GAP,
    title.length * 8.6,
    cidrs.length * MONO_WIDTH,
    about.length * 6,
    140,
  );

  const left = (column: number) => PAD + column * (cell + GAP);
  let y = (cidrs || about ? 40 : 22) + (about ? LINE : 0) + PAD;
  const body = zones.map((zone, column) =>
    svgText(
      left(column) + cell / 2,
      y + 11,
      excerpt(zone.length > 2 ? zone : `Zone ${zone}`, Math.floor(cell / 6)),
      `${muted} text-anchor="middle" font-weight="600"`,
    ),
  );
  if (zones.length > 0) y += LINE + 2;
  for (const row of rows) {
    const cells = row.map((part) => part && { part, ...linesOf(part, provider) });
    const height =
      Math.max(...cells.map((one) => (one ? one.blocks.length + Number(one.name !== "") + 1 : 0))) * LINE +
      12;
    for (const [column, one] of cells.entries()) {
      if (!one) continue;
      const color = escapeXml(one.part.color) || (one.part.kind === "reserved" ? inks.reserved : inks.subnet);
      const x = left(column);
      const lines = [
        ...(one.name ? [[one.name, 'font-weight="600"']] : []),
        ...one.blocks.map((block) => [block, `${MONO} font-size="11"`]),
        [one.size, muted],
      ];
      body.push(
        svgBox(x, y, cell, height, `rx="6" fill="${inks.paper}"`),
        svgBox(x, y, cell, height, `rx="6" fill="${color}" fill-opacity=".2" stroke="${color}"`),
      );
      for (const [at, [content = "", style]] of lines.entries())
        body.push(svgText(x + 10, y + 18 + at * LINE, content, style));
    }
    y += height + GAP;
  }
  if (all.length > shown.length)
    body.push(svgText(PAD, (y += LINE) - 4, `and ${formatCount(all.length - shown.length)} more`, muted));
  const width = Math.ceil(inner) + 2 * PAD;
  const height = rows.length > 0 ? y + PAD - GAP : y;
  return {
    width,
    height,
    parts: [
      svgBox(0.5, 0.5, width - 1, height - 1, `rx="10" fill="${inks.wash}" stroke="${inks.edge}"`),
      ...head,
      ...body,
    ],
  };
}

/** Networks as boxes, side by side while they fit, with zones as columns and tiers as rows. */
function drawNetworks(plan: Plan, room: number, inks: Inks, most: number): Drawn {
  // Among others, a network that lists nothing has only its bar in the overview.
  const wanted = [...plan.networks.entries()].filter(
    ([, { parts }]) => parts.length > 0 || !hasManyNetworks(plan),
  );
  const parts: string[] = [];
  let x = 0;
  let y = 0;
  let width = 200;
  let height = 0;
  for (const [index, network] of wanted.slice(0, most)) {
    const drawn = drawNetwork(plan, network, networkLabel(plan, index), inks);
    if (x > 0 && x + drawn.width > room) {
      x = 0;
      y = height + PAD;
    }
    parts.push(moved(x, y, drawn));
    width = Math.max(width, x + drawn.width);
    height = Math.max(height, y + drawn.height);
    x += drawn.width + PAD;
  }
  if (wanted.length > most) {
    height += 2 * LINE;
    parts.push(
      svgText(0, height - 8, `and ${plural(wanted.length - most, "more network")}`, `fill="${inks.muted}"`),
    );
  }
  return { width, height, parts };
}

/** Only the boxes, for a page that has its own title and overview. */
export function writeNetworkBoxes(plan: Plan, room: number, inks: Inks, most: number): string {
  const { width, height, parts } = drawNetworks(plan, room, inks, most);
  return svgDocument("Network diagram", width, height, inks.ink, parts);
}

/** The overview, where there are pools or several networks, and then the boxes. */
export function writeDiagram(plan: Plan): string {
  const overview = hasManyNetworks(plan) ? drawOverview(plan, { width: WIDTH }) : [];
  return titledDrawing(plan.name, "Network diagram", [
    ...overview,
    drawNetworks(plan, WIDTH, PRINTED, MOST_NETWORKS),
  ]);
}
