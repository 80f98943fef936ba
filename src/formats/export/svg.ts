import { itemAt } from "../../core/arrays.ts";
import { formatPrefix } from "../../core/ip/format-address.ts";
import { rectangleOf } from "../../core/ip/map-layout.ts";
import { nest } from "../../core/ip/nest.ts";
import { commonPrefix, type Prefix } from "../../core/ip/prefix.ts";
import { contains, sameRange } from "../../core/ip/range.ts";
import { visibleBlocks } from "../../core/ip/visible-blocks.ts";
import { blocksOf, itemsIn, type Block } from "../../core/plan/blocks.ts";
import { fittedView } from "../../core/plan/fitted-view.ts";
import {
  byPlace,
  networkLabel,
  newPart,
  newSubnet,
  rangeAround,
  type Network,
  type Plan,
} from "../../core/plan/plan.ts";
import { excerpt, formatCount } from "../../core/wording.ts";
import { escapeXml, MONO, PRINTED, svgBox, svgDocument, svgText } from "./svg-parts.ts";

const MARGIN = 24;
const MAP = 560;
const WIDTH = 1060;
const LINE = 20;
const HEADING = 32;
const LEGEND_LINES = MAP / LINE - 3;
const DRAWN_BITS = 12;
const CHARACTER_WIDTH = 7;
const { ink: INK, muted: MUTED } = PRINTED;
const SUBNET = "#94b2ff";
const RESERVED = "#f2a3a3";

const subnetStyle = ({ color, kind }: Block) =>
  `fill="${escapeXml(color || (kind === "reserved" ? RESERVED : SUBNET))}" fill-opacity=".55"`;
const GROUP_STYLE = `fill="none" stroke="${MUTED}"`;
const FREE_STYLE = 'fill="url(#free)" stroke="#c6cad3"';

/** A name broken after its hyphens and spaces. What does not fit in the lines is cut. */
function wrapped(name: string, room: number, mostLines: number): string[] {
  const lines = [""];
  for (const word of name.split(/(?<=[ -])/)) {
    const last = lines.pop() ?? "";
    const isFull =
      last !== "" && last.length + word.length > room && lines.length + 1 < Math.min(mostLines, 3);
    lines.push(...(isFull ? [last, word] : [last + word]));
  }
  return lines.map((line) => excerpt(line.trim(), room));
}

function drawBlocks(blocks: readonly Block[], view: Prefix): string[] {
  const shapes = visibleBlocks(blocks.length, (index) => itemAt(blocks, index).prefix, view, DRAWN_BITS).map(
    ({ index, drawn }) => {
      const block = itemAt(blocks, index);
      const unit = rectangleOf(view, drawn);
      const x = unit.x * MAP;
      const y = unit.y * MAP;
      const width = unit.width * MAP;
      const height = unit.height * MAP;
      const cidr = formatPrefix(block.prefix);
      if (block.kind === "group" && drawn.length - view.length < DRAWN_BITS)
        return { isFrame: true, svg: svgBox(x, y, width, height, GROUP_STYLE) };
      const room = Math.floor((width - 8) / CHARACTER_WIDTH);
      const labels =
        contains(block.prefix, drawn) && room > 3
          ? [
              ...wrapped(block.name, room, Math.max(Math.floor(height / 14) - 1, 1)),
              cidr.length <= room && cidr,
            ].filter((label) => typeof label === "string" && label !== "")
          : [];
      const lines = labels
        .slice(0, Math.floor((height - 3) / 14))
        .map((label, row) =>
          svgText(
            x + 5,
            y + 14 * (row + 1),
            String(label),
            label === cidr ? `${MONO} font-size="11"` : 'font-size="11" font-weight="600"',
          ),
        );
      return {
        isFrame: false,
        svg:
          svgBox(x, y, width, height, 'fill="#fff"') +
          svgBox(x, y, width, height, `${subnetStyle(block)} stroke="#fff"`, `${cidr} ${block.name}`) +
          lines.join(""),
      };
    },
  );
  return shapes.sort((a, b) => Number(a.isFrame) - Number(b.isFrame)).map(({ svg }) => svg);
}

function drawLegend(blocks: readonly Block[]): string[] {
  const left = MAP + MARGIN;
  const entry = (row: number, style: string, label: string) =>
    svgBox(left, row * LINE + 2, 12, 12, style) + label;
  const words = (row: number, content: string) =>
    svgText(left + 20, row * LINE + 12, content, `fill="${MUTED}"`);
  const listed = blocks.slice(0, LEGEND_LINES).map((block, row) => {
    const label = `<text x="${left + 20}" y="${row * LINE + 12}"><tspan ${MONO}>${formatPrefix(block.prefix)}</tspan><tspan dx="10">${escapeXml(excerpt(block.name, 30))}</tspan></text>`;
    return entry(row, block.kind === "group" ? GROUP_STYLE : subnetStyle(block), label);
  });
  if (blocks.length > listed.length)
    listed.push(words(listed.length, `and ${formatCount(blocks.length - listed.length)} more`));
  return [
    ...listed,
    entry(listed.length, FREE_STYLE, words(listed.length, "Free")),
    entry(listed.length + 1, GROUP_STYLE, words(listed.length + 1, "Group or pool")),
  ];
}

/** A network's ranges, and for blocks outside them the block that covers those. */
function areasOf(network: Network): Prefix[] {
  const { ranges } = network;
  const strays = blocksOf(network)
    .map(({ prefix }) => prefix)
    .filter((prefix) => !rangeAround(network, prefix));
  const covers = [4, 6]
    .map((family) => strays.filter(({ version }) => version === family))
    .flatMap((found) => (found.length > 0 ? [found.reduce(commonPrefix)] : []));
  return [...ranges, ...covers];
}

/** What a pool holds, as blocks: its pools as groups, and its networks' ranges by their networks' names. */
function poolBlocks(plan: Plan): Block[] {
  const pools = plan.pools.map((pool) =>
    newPart(pool.kind === "pool" ? "group" : "reserved", pool.prefix, pool),
  );
  const ranges = plan.networks.flatMap((network, index) =>
    network.ranges.map((range) => newSubnet(range, { name: networkLabel(plan, index) })),
  );
  return [...pools, ...ranges].sort(byPlace);
}

interface Panel {
  /** Absent for a pool. */
  readonly network?: Network;
  readonly range: Prefix;
  readonly label: string;
  readonly blocks: readonly Block[];
}

/** One for each outermost pool and each range. */
function panelsOf(plan: Plan): Panel[] {
  const inPools = poolBlocks(plan);
  return [
    ...nest(plan.pools.filter(({ kind }) => kind === "pool"))
      .filter(({ depth }) => depth === 0)
      .map(({ item: { prefix, name } }) => ({
        range: prefix,
        label: name || "Pool",
        blocks: itemsIn(inPools, prefix),
      })),
    ...plan.networks.flatMap((network, index) =>
      areasOf(network).map((range) => ({
        network,
        range,
        label: networkLabel(plan, index),
        blocks: itemsIn(blocksOf(network), range),
      })),
    ),
  ];
}

/** A map, where area is addresses, beside its legend. */
function drawPanel({ network, range, label, blocks }: Panel): string {
  // A pool is among its own blocks, and would keep its map from closing in.
  const view = fittedView(network ? blocks : blocks.filter(({ prefix }) => !sameRange(prefix, range)), range);
  const title = `${excerpt(label)} · ${formatPrefix(range)}${sameRange(view, range) ? "" : `, showing ${formatPrefix(view)}`}`;
  return [
    svgText(0, -12, title, 'font-size="14" font-weight="600"'),
    svgBox(0, 0, MAP, MAP, FREE_STYLE),
    ...drawBlocks(blocks, view),
    ...drawLegend(blocks),
  ].join("\n");
}

function drawingOf(name: string, panels: readonly string[]): string {
  const top = name ? MARGIN + HEADING : MARGIN;
  const pitch = HEADING + MAP + MARGIN;
  const height = top + panels.length * pitch;
  return svgDocument(name || "Subnet map", WIDTH, height, INK, [
    '<defs><pattern id="free" width="6" height="6" patternUnits="userSpaceOnUse" patternTransform="rotate(45)"><path d="M3 0v6" stroke="#dcdfe5"/></pattern></defs>',
    svgBox(0, 0, WIDTH, height, 'fill="#fff"'),
    svgText(MARGIN, MARGIN + 16, excerpt(name, 90), 'font-size="18" font-weight="600"'),
    ...panels.map(
      (panel, place) =>
        `<g transform="translate(${MARGIN} ${top + HEADING + place * pitch})">\n${panel}\n</g>`,
    ),
  ]);
}

export function writeSvg(plan: Plan): string {
  return drawingOf(plan.name, panelsOf(plan).map(drawPanel));
}

/** The first maps of ranges that hold something, each a drawing of its own, so that a page can break between them. */
export function mapsOf(plan: Plan, most: number): string[] {
  return panelsOf(plan)
    .filter(({ network, blocks }) => network && blocks.length > 0)
    .slice(0, most)
    .map((panel) => drawingOf("", [drawPanel(panel)]));
}
