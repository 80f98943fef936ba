import type { Grouping } from "../../../core/plan/categories.ts";
import { hasManyNetworks, type Plan } from "../../../core/plan/plan.ts";
import { PROVIDERS } from "../../../core/providers/providers.ts";
import { columnsWith, type Column } from "./columns.ts";
import { needsOfNetwork, needsOfPools, type Needs } from "./measure.ts";

/** What the user has said about the table. */
interface Choices {
  readonly columns: ReadonlyMap<string, boolean>;
  /** Custom columns that may have no value yet. */
  readonly fields: readonly string[];
  readonly grouping: Grouping;
}

/** How the table is laid out at its present width. */
export interface TableShape {
  /** Each row takes several lines, and only its name is edited in place. */
  readonly isNarrow: boolean;
  /** Rows are indented and collapse. One network without groups is a plain list. */
  readonly isTree: boolean;
  readonly hasColors: boolean;
  readonly columns: readonly Column[];
  /** The CSS grid columns. */
  readonly template: string;
  readonly minWidth: number;
  /** The widths of the first and last columns, where they stay in view while the others scroll. */
  readonly pinned?: readonly [start: number, end: number];
  /** In pixels. A dual-stack subnet needs a line more, as does one from Terraform source. */
  readonly rowHeight: number;
}

export const INDENT = 14;
/** Deeper than this, rows are indented no further. */
export const DEEPEST = 6;
const NARROW = 610;
const MONO_WIDTH = 7.9;
const TEXT_WIDTH = 7.2;
const HEADER_WIDTH = 6.6;
/** The checkbox, the copy button and a mark. */
const CIDR_EXTRAS = 84;
const DISCLOSURE = 22;
const ACTIONS = 148;
const METER = 120;
const ROOM_TO_SCROLL = 160;
/** Longer text is cut short before the table scrolls sideways. */
const TEXT_KEPT = 120;
const WIDEST_TEXT = 420;

const needsIn = ({ pools, networks }: Plan): Needs[] => [
  needsOfPools(pools),
  ...networks.map(needsOfNetwork),
];

const mostOf = (all: readonly Needs[], of: (needs: Needs) => number) =>
  all.reduce((most, needs) => Math.max(most, of(needs)), 0);

/** Every column that the plan could show, whether it does, and whether the user may change that. */
export function columnChoices(
  plan: Plan,
  { columns, fields }: Omit<Choices, "grouping">,
): { column: Column; isShown: boolean; isOffered: boolean }[] {
  const all = needsIn(plan);
  const { networks } = plan;
  function isWanted(column: Column): boolean {
    if (column.isOptional) return false;
    if (column.id === "name" || column.field !== undefined) return true;
    // For one network, the map has the figure.
    if (column.id === "used" && !hasManyNetworks(plan)) return false;
    if (column.id === "place" && networks.some(({ provider }) => PROVIDERS[provider].hasPermanentZones))
      return true;
    return all.some((needs) => needs.lengthIn(column) > 0);
  }
  const names = new Set([...all.flatMap((needs) => needs.fields), ...fields]);
  return columnsWith([...names]).map((column) => {
    const { id, isOptional = false } = column;
    const isUsual = isWanted(column);
    const isOffered =
      id !== "name" && (isUsual || isOptional || columns.has(id) || ["note", "place", "used"].includes(id));
    return { column, isShown: columns.get(id) ?? isUsual, isOffered };
  });
}

/** The least and the most that a column takes, in pixels. */
function widthsOf(column: Column, length: number, extra: number): [least: number, most: number] {
  const title = Math.min(column.title.length * HEADER_WIDTH + 28, TEXT_KEPT);
  const fixed = (width: number): [number, number] => [Math.max(width, title), Math.max(width, title)];
  if (column.id === "used") return fixed(METER);
  if (column.look === "number") return fixed(length * MONO_WIDTH + 24);
  if (column.look === "address") return fixed((length + 2) * MONO_WIDTH + 44);
  const full = Math.min(Math.max(length * TEXT_WIDTH + 28 + extra, title), WIDEST_TEXT);
  if (column.id === "cloud") return fixed(full + 6);
  if (column.id === "name") return [Math.min(Math.max(full, 150), 260), Math.max(full + 24, 220)];
  return [Math.min(full, TEXT_KEPT), length === 0 ? Math.max(full, TEXT_KEPT) : full + 12];
}

/** Each column gets the room that its content needs, and long text gives way first. */
export function shapeOf(plan: Plan, width: number, choices: Choices): TableShape {
  const all = needsIn(plan);
  const [pools] = all;
  const columns = columnChoices(plan, choices).flatMap(({ column, isShown }) => (isShown ? column : []));
  const isTree = hasManyNetworks(plan) || all.some((needs) => needs.hasGroups);
  const hasColors = all.some((needs) => needs.hasColors);
  const hasIpv6Lines = all.some((needs) => needs.isDualStack);
  const definition = mostOf(all, (needs) => needs.definition);
  const common = { isTree, hasColors, columns };
  if (width < NARROW && !columns.some(({ isOptional }) => isOptional))
    return {
      ...common,
      isNarrow: true,
      template: "minmax(0,1fr) auto",
      minWidth: 0,
      rowHeight: 60 + (hasIpv6Lines ? 14 : 0) + (columns.some(isOnLastLine) || definition > 0 ? 18 : 0),
    };

  const above = choices.grouping === "pool" ? (pools?.depth ?? 0) : 1;
  const depth = Math.min(above + mostOf(all.slice(1), (needs) => needs.depth), DEEPEST);
  const cidr = Math.ceil(
    Math.max(
      mostOf(all, (needs) => needs.cidr),
      14,
    ) *
      MONO_WIDTH +
      CIDR_EXTRAS +
      (isTree ? DISCLOSURE + depth * INDENT : 0),
  );
  const widths = columns.map((column) =>
    widthsOf(
      column,
      mostOf(all, (needs) => needs.lengthIn(column)),
      column.id === "name" && hasColors ? 22 : 0,
    ).map(Math.ceil),
  );
  const definitionWidth = Math.min(definition * HEADER_WIDTH, WIDEST_TEXT);
  const minWidth = widths.reduce((total, [least = 0]) => total + least, cidr + ACTIONS);
  return {
    ...common,
    isNarrow: false,
    template: [
      `${cidr}px`,
      ...widths.map(
        ([least, most = 0], index) =>
          `minmax(${least}px,${Math.max(most, index === 0 ? definitionWidth : 0)}px)`,
      ),
      `minmax(${ACTIONS}px,1fr)`,
    ].join(" "),
    pinned: minWidth > width && cidr + ACTIONS + ROOM_TO_SCROLL <= width ? [cidr, ACTIONS] : undefined,
    minWidth,
    rowHeight: definition > 0 ? 48 : hasIpv6Lines ? 44 : 36,
  };
}

/** In a narrow table, these columns share a line of their own. */
export function isOnLastLine({ id }: Column): boolean {
  return !["name", "cloud", "place", "hosts", "used"].includes(id);
}
