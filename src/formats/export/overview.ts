import { groupBy, itemAt } from "../../core/arrays.ts";
import { formatPrefix } from "../../core/ip/format-address.ts";
import { nest } from "../../core/ip/nest.ts";
import type { Prefix } from "../../core/ip/prefix.ts";
import type { Grouping } from "../../core/plan/categories.ts";
import type { Plan } from "../../core/plan/plan.ts";
import { excerpt, plural } from "../../core/wording.ts";
import { axisOf, type Axis } from "./overview-axis.ts";
import {
  marksOf,
  overviewRows,
  severityOf,
  usualGrouping,
  type Bar,
  type Mark,
  type OverviewRow,
  type Severity,
} from "./overview-rows.ts";
import {
  escapeXml,
  MONO,
  PRINTED,
  svgBox,
  svgDocument,
  svgText,
  titledDrawing,
  type Drawn,
  type Inks,
} from "./svg-parts.ts";

export interface OverviewOptions {
  readonly width?: number;
  readonly inks?: Inks;
  readonly grouping?: Grouping;
  /** Further rows go on the next page. */
  readonly rowsPerPage?: number;
  /** Further rows are only counted. */
  readonly mostRows?: number;
}

const ROW = 22;
const BAR = 12;
const INDENT = 12;
const DEEPEST = 5;
const GAP = 14;
const TEXT_WIDTH = 6.8;
const SMALL_WIDTH = 5.9;
const MONO_WIDTH = 6.7;
const SHORTEST_TRACK = 90;
/** Narrower than this, there is no column for the cloud and the region. */
const WIDE = 680;

/** Where the columns start. The track runs to the right edge. */
interface Columns {
  readonly cidr: number;
  readonly about: number;
  readonly track: number;
  readonly width: number;
}

interface Chart extends Columns {
  readonly axis: Axis;
  readonly inks: Inks;
}

const isBar = (row: OverviewRow): row is Bar => row.kind !== "heading";
const indentOf = (row: OverviewRow) => 6 + (isBar(row) ? Math.min(row.depth, DEEPEST) * INDENT : 0);
const round = (value: number) => Math.round(value * 10) / 10;
const fitted = (text: string, room: number, each: number) =>
  room < Math.min(text.length, 4) * each ? "" : excerpt(text, Math.floor(room / each));

function columnsOf(rows: readonly OverviewRow[], room: number): Columns {
  const widest = (of: (row: OverviewRow) => number) => Math.ceil(Math.max(0, ...rows.map(of)));
  const cidrs = widest((row) => (isBar(row) ? formatPrefix(row.prefix).length * MONO_WIDTH : 0)) + GAP;
  const names = widest((row) => indentOf(row) + row.name.length * TEXT_WIDTH) + GAP;
  const cidr = Math.round(Math.min(names, Math.max(room / 4, 130)));
  const abouts = room < WIDE ? 0 : widest(({ about }) => about.length * SMALL_WIDTH + GAP);
  const track = Math.round(cidr + cidrs + Math.min(abouts, room / 5));
  return { cidr, about: cidr + cidrs, track, width: Math.max(room, track + SHORTEST_TRACK) };
}

const xOf = ({ track, width }: Columns, at: number) => round(track + at * (width - track - 6));

function placeOf(chart: Chart, prefix: Prefix): { x: number; width: number } {
  const [start, end] = chart.axis.spanOf(prefix);
  return { x: xOf(chart, start), width: round(Math.max(xOf(chart, end) - xOf(chart, start), 3)) };
}

function styleOf(kind: Bar["kind"] | Severity, inks: Inks): string {
  return {
    network: `fill="${inks.network}"`,
    apart: `fill="${inks.paper}" stroke="${inks.network}"`,
    pool: `fill="${inks.edge}" fill-opacity=".55"`,
    reserved: `fill="${inks.reserved}" fill-opacity=".25" stroke="${inks.reserved}" stroke-dasharray="2 2"`,
    error: `fill="${inks.error}"`,
    warning: `fill="${inks.warning}"`,
  }[kind];
}

/** A mark's words stand beside its bar, on the side that has more room. */
function drawMark(chart: Chart, { text, severity }: Mark, prefix: Prefix, y: number): string {
  const { x, width } = placeOf(chart, prefix);
  const before = x - chart.track - 6;
  const after = chart.width - x - width - 6;
  const isAfter = after >= Math.min(before, text.length * SMALL_WIDTH);
  const room = isAfter ? after : before;
  const words = room < 16 * SMALL_WIDTH ? "!" : fitted(text, room, SMALL_WIDTH);
  const style = `font-size="11" font-weight="500" fill="${chart.inks[severity]}"`;
  return isAfter
    ? svgText(round(x + width + 6), y, words, style)
    : svgText(round(x - 6), y, words, `${style} text-anchor="end"`);
}

function drawRow(chart: Chart, row: OverviewRow, mark: Mark | undefined, top: number): string {
  const { inks } = chart;
  const y = top + 15;
  const isHolder = row.kind === "heading" || row.kind === "pool";
  const nameRoom = (isBar(row) ? chart.cidr : chart.about) - indentOf(row) - GAP + 1;
  const words = [
    svgText(indentOf(row), y, fitted(row.name, nameRoom, TEXT_WIDTH), isHolder ? 'font-weight="600"' : ""),
    svgText(
      chart.about,
      y,
      fitted(row.about, chart.track - chart.about - GAP + 1, SMALL_WIDTH),
      `font-size="11" fill="${inks.muted}"`,
    ),
  ];
  const rule = svgBox(0, top + ROW - 0.5, chart.width, 0.5, `fill="${inks.edge}" fill-opacity=".6"`);
  const ground = svgBox(
    0,
    top,
    chart.width,
    ROW,
    isHolder ? `fill="${inks.edge}" fill-opacity=".16"` : 'fill="transparent"',
  );
  if (!isBar(row)) return [ground, rule, ...words].join("");
  const cidr = formatPrefix(row.prefix);
  const { x, width } = placeOf(chart, row.prefix);
  const height = row.kind === "pool" ? BAR / 2 : BAR;
  const tip = [`${row.name} ${cidr}`, row.about, mark?.text].filter(Boolean).join(" · ");
  return [
    `<g data-${row.kind === "pool" || row.kind === "reserved" ? "pool" : "network"}="${row.index}"><title>${escapeXml(tip)}</title>`,
    ground,
    rule,
    ...words,
    svgText(chart.cidr, y, cidr, `${MONO} font-size="11"${mark ? ` fill="${inks[mark.severity]}"` : ""}`),
    svgBox(x, top + (ROW - height) / 2, width, height, `rx="2" ${styleOf(mark?.severity ?? row.kind, inks)}`),
    mark ? drawMark(chart, mark, row.prefix, y) : "",
    "</g>",
  ].join("");
}

/** The addresses that have room, over a line that is broken where a gap was shortened. */
function drawAxis(chart: Chart, y: number, bottom: number): string[] {
  const { axis, inks, track, width } = chart;
  const parts = [svgBox(track, y, width - track, 1, `fill="${inks.edge}"`)];
  let free = 0;
  for (const { at, label } of axis.ticks) {
    const x = xOf(chart, at);
    const end = x + label.length * MONO_WIDTH;
    if (x < free || end > width) continue;
    parts.push(
      svgBox(x, y - 16, 0.5, bottom - y + 16, `fill="${inks.edge}"`),
      svgText(round(x + 4), y - 7, label, `${MONO} font-size="10" fill="${inks.muted}"`),
    );
    free = end + GAP;
  }
  free = 0;
  for (const x of axis.breaks.map((at) => xOf(chart, at))) {
    if (x < free) continue;
    parts.push(drawBreak(x, y, inks));
    free = x + 9;
  }
  return parts;
}

function drawBreak(x: number, y: number, { paper, muted }: Inks): string {
  return (
    svgBox(round(x - 1.5), y, 3, 1, `fill="${paper}"`) +
    `<path d="M${round(x - 2.5)} ${y + 3.5}l2 -6m1 6l2 -6" stroke="${muted}" fill="none"/>`
  );
}

/** A band joins the rows of networks that clash, over the addresses that they share. */
function drawBands(
  chart: Chart,
  rows: readonly OverviewRow[],
  marks: readonly (Mark | undefined)[],
  top: number,
) {
  const members = rows.flatMap((row, index) =>
    isBar(row) ? (marks[index]?.clashes ?? []).map((clash) => ({ clash, index, prefix: row.prefix })) : [],
  );
  return [...groupBy(members, ({ clash }) => clash)].flatMap(([clash, own]) => {
    const first = itemAt(own, 0).index;
    const height = (itemAt(own, own.length - 1).index - first + 1) * ROW;
    const inner = nest(own).flatMap(({ item, depth, duplicate }) =>
      depth > 0 || duplicate ? item.prefix : [],
    );
    return [...new Map(inner.map((prefix) => [formatPrefix(prefix), prefix])).values()].map((prefix) => {
      const { x, width } = placeOf(chart, prefix);
      const style = `rx="2" fill="${chart.inks[severityOf(clash)]}" fill-opacity=".2"`;
      return svgBox(x, top + first * ROW + 5, width, height - 10, style);
    });
  });
}

const LEGEND = [
  ["network", "Network"],
  ["apart", "Isolated or unrouted"],
  ["pool", "Pool"],
  ["reserved", "Reserved"],
  ["error", "Clash"],
  ["warning", "Clash if connected"],
] as const;

function drawLegend(
  { inks, width }: Chart,
  used: ReadonlySet<string>,
  top: number,
): Pick<Drawn, "parts" | "height"> {
  const entries = [
    ...LEGEND.filter(([kind]) => used.has(kind)).map(([kind, label]) => ({
      label,
      draw: (x: number, y: number) => svgBox(x, y - 9, 14, 10, `rx="2" ${styleOf(kind, inks)}`),
    })),
    { label: "Gap shortened; not to scale", draw: (x: number, y: number) => drawBreak(x + 9, y - 4, inks) },
  ];
  let x = 6;
  let y = top + 22;
  const parts = entries.map(({ label, draw }) => {
    const length = Math.round(label.length * SMALL_WIDTH) + 36;
    if (x + length > width + GAP) {
      x = 6;
      y += 18;
    }
    const entry = draw(x, y) + svgText(x + 19, y, label, `font-size="11" fill="${inks.muted}"`);
    x += length;
    return entry;
  });
  return { parts, height: y + 6 };
}

function summaryOf({ networks, pools }: Plan, clashes: number): string {
  const open = pools.filter(({ kind }) => kind === "pool").length;
  const rangeless = networks.filter(({ ranges }) => ranges.length === 0).length;
  return [
    plural(networks.length, "network") + (rangeless > 0 ? ` (${rangeless} with no range)` : ""),
    open > 0 && plural(open, "pool"),
    clashes > 0 && plural(clashes, "clash", "clashes"),
  ]
    .filter(Boolean)
    .join(" · ");
}

/** Networks as labelled bars on one address line, in at least one page. */
export function drawOverview(plan: Plan, options: OverviewOptions = {}): Drawn[] {
  const { width = 1100, inks = PRINTED, grouping = usualGrouping(plan), mostRows = 1000 } = options;
  const { rowsPerPage = mostRows } = options;
  const all = overviewRows(plan, grouping);
  const shown = all.slice(0, mostRows);
  const chart = { ...columnsOf(shown, width), axis: axisOf(shown.filter(isBar)), inks };
  const { count, markOf } = marksOf(plan);
  const pages = Math.max(Math.ceil(shown.length / rowsPerPage), 1);
  const summary = summaryOf(plan, count);
  const top = summary.length * TEXT_WIDTH > chart.track ? 48 : 28;

  return Array.from({ length: pages }, (_, page) => {
    const rows = shown.slice(page * rowsPerPage, (page + 1) * rowsPerPage);
    const marks = rows.map((row) => (isBar(row) ? markOf(row) : undefined));
    const bottom = top + rows.length * ROW;
    const rest = page === pages - 1 ? all.slice(mostRows).filter(isBar).length : 0;
    const used = new Set(rows.map(({ kind }, index) => marks[index]?.severity ?? kind));
    const legend = drawLegend(chart, used, bottom + (rest > 0 ? ROW : 0));
    const parts = [
      svgText(6, 16, summary, `fill="${inks.muted}"`),
      ...drawBands(chart, rows, marks, top),
      ...drawAxis(chart, top - 5, bottom),
      ...rows.map((row, index) => drawRow(chart, row, marks[index], top + index * ROW)),
      ...(rest > 0
        ? [svgText(6, bottom + 16, `and ${plural(rest, "more range")}`, 'font-weight="600"')]
        : []),
      ...legend.parts,
    ];
    return { width: chart.width, height: legend.height, parts };
  });
}

/** For a page that has its own title. */
export function overviewPages(plan: Plan, options: OverviewOptions): string[] {
  return drawOverview(plan, options).map(({ width, height, parts }) =>
    svgDocument("Overview of the networks", width, height, (options.inks ?? PRINTED).ink, parts),
  );
}

export function writeOverview(plan: Plan, grouping?: Grouping): string {
  return titledDrawing(plan.name, "Overview of the networks", drawOverview(plan, { grouping }));
}
