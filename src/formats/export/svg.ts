import { itemAt } from "../../core/arrays.ts";
import { formatPrefix } from "../../core/ip/format-address.ts";
import { rectangleOf, visibleBlocks } from "../../core/ip/map-layout.ts";
import { commonPrefix, type Prefix } from "../../core/ip/prefix.ts";
import { contains, sameRange } from "../../core/ip/range.ts";
import { blocksOf, itemsIn, type Block } from "../../core/plan/blocks.ts";
import { fittedView } from "../../core/plan/fitted-view.ts";
import { networkLabel, type Network, type Plan } from "../../core/plan/plan.ts";
import { excerpt, formatCount, oneLine } from "../../core/wording.ts";

const [MARGIN, MAP, WIDTH, LINE, HEADING] = [24, 560, 1060, 20, 32];
const LEGEND_LINES = MAP / LINE - 3;
const DRAWN_BITS = 12;
const CHARACTER_WIDTH = 7;
const INK = "#16191f";
const MUTED = "#5a6170";
const SUBNET = "#94b2ff";
const RESERVED = "#f2a3a3";
const MONO = `font-family="'JetBrains Mono', ui-monospace, Menlo, Consolas, monospace"`;

function escape(text: string): string {
  return oneLine(text)
    .replace(/[\ufffe\uffff\p{Surrogate}]/gu, "\ufffd")
    .replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);
}

const text = (x: number, y: number, content: string, style = "") =>
  `<text x="${x}" y="${y}" ${style}>${escape(content)}</text>`;
const box = (x: number, y: number, width: number, height: number, style: string, title = "") =>
  `<rect x="${x}" y="${y}" width="${width}" height="${height}" ${style}>${title && `<title>${escape(title)}</title>`}</rect>`;
const subnetStyle = ({ color, kind }: Block) =>
  `fill="${escape(color || (kind === "reserved" ? RESERVED : SUBNET))}" fill-opacity=".55"`;
const GROUP_STYLE = `fill="none" stroke="${MUTED}"`;
const FREE_STYLE = 'fill="url(#free)" stroke="#c6cad3"';

function drawBlocks(blocks: readonly Block[], view: Prefix): string[] {
  const shapes = visibleBlocks(blocks.length, (index) => itemAt(blocks, index).prefix, view, DRAWN_BITS).map(
    ({ index, drawn }) => {
      const block = itemAt(blocks, index);
      const unit = rectangleOf(view, drawn);
      const [x, y, width, height] = [unit.x * MAP, unit.y * MAP, unit.width * MAP, unit.height * MAP];
      const cidr = formatPrefix(block.prefix);
      if (block.kind === "group" && drawn.length - view.length < DRAWN_BITS)
        return { isFrame: true, svg: box(x, y, width, height, GROUP_STYLE) };
      const room = Math.floor((width - 8) / CHARACTER_WIDTH);
      const labels =
        contains(block.prefix, drawn) && room > 3
          ? [block.name && excerpt(block.name, room), cidr.length <= room && cidr].filter(
              (label) => typeof label === "string" && label !== "",
            )
          : [];
      const lines = labels
        .slice(0, Math.floor((height - 3) / 14))
        .map((label, row) =>
          text(
            x + 5,
            y + 14 * (row + 1),
            String(label),
            label === cidr ? `${MONO} font-size="11"` : 'font-size="11" font-weight="600"',
          ),
        );
      return {
        isFrame: false,
        svg:
          box(x, y, width, height, 'fill="#fff"') +
          box(x, y, width, height, `${subnetStyle(block)} stroke="#fff"`, `${cidr} ${block.name}`) +
          lines.join(""),
      };
    },
  );
  return shapes.sort((a, b) => Number(a.isFrame) - Number(b.isFrame)).map(({ svg }) => svg);
}

function drawLegend(blocks: readonly Block[]): string[] {
  const left = MAP + MARGIN;
  const entry = (row: number, style: string, label: string) =>
    box(left, row * LINE + 2, 12, 12, style) + label;
  const words = (row: number, content: string) =>
    text(left + 20, row * LINE + 12, content, `fill="${MUTED}"`);
  const listed = blocks.slice(0, LEGEND_LINES).map((block, row) => {
    const label = `<text x="${left + 20}" y="${row * LINE + 12}"><tspan ${MONO}>${formatPrefix(block.prefix)}</tspan><tspan dx="10">${escape(excerpt(block.name, 30))}</tspan></text>`;
    return entry(row, block.kind === "group" ? GROUP_STYLE : subnetStyle(block), label);
  });
  if (blocks.length > listed.length)
    listed.push(words(listed.length, `and ${formatCount(blocks.length - listed.length)} more`));
  return [
    ...listed,
    entry(listed.length, FREE_STYLE, words(listed.length, "Free")),
    entry(listed.length + 1, GROUP_STYLE, words(listed.length + 1, "Group of subnets")),
  ];
}

/** A network's ranges, and for blocks outside them the block that covers those. */
function areasOf(network: Network): Prefix[] {
  const { ranges } = network;
  const strays = blocksOf(network)
    .map(({ prefix }) => prefix)
    .filter((prefix) => !ranges.some((range) => contains(range, prefix)));
  const covers = [4, 6]
    .map((family) => strays.filter(({ version }) => version === family))
    .flatMap((found) => (found.length > 0 ? [found.reduce(commonPrefix)] : []));
  return [...ranges, ...covers];
}

/** A map of each range, where area is addresses, beside its legend. */
export function writeSvg(plan: Plan): string {
  const top = plan.name ? MARGIN + HEADING : MARGIN;
  const pitch = HEADING + MAP + MARGIN;
  const panels = plan.networks
    .flatMap((network, index) =>
      areasOf(network).map((range) => ({ network, range, label: networkLabel(plan, index) })),
    )
    .map(({ network, range, label }, place) => {
      const blocks = itemsIn(blocksOf(network), range);
      const view = fittedView(blocks, range);
      const title = `${excerpt(label)} · ${formatPrefix(range)}${sameRange(view, range) ? "" : `, showing ${formatPrefix(view)}`}`;
      const parts = [
        text(0, -12, title, 'font-size="14" font-weight="600"'),
        box(0, 0, MAP, MAP, FREE_STYLE),
        ...drawBlocks(blocks, view),
        ...drawLegend(blocks),
      ];
      return `<g transform="translate(${MARGIN} ${top + HEADING + place * pitch})">\n${parts.join("\n")}\n</g>`;
    });
  const height = top + panels.length * pitch;
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${WIDTH}" height="${height}" viewBox="0 0 ${WIDTH} ${height}" font-family="Inter, system-ui, sans-serif" font-size="12" fill="${INK}" role="img">`,
    `<title>${escape(plan.name || "Subnet map")}</title>`,
    '<defs><pattern id="free" width="6" height="6" patternUnits="userSpaceOnUse" patternTransform="rotate(45)"><path d="M3 0v6" stroke="#dcdfe5"/></pattern></defs>',
    box(0, 0, WIDTH, height, 'fill="#fff"'),
    text(MARGIN, MARGIN + 16, excerpt(plan.name, 90), 'font-size="18" font-weight="600"'),
    ...panels,
    "</svg>\n",
  ].join("\n");
}
