import { oncePer } from "../../../core/arrays.ts";
import { VERSIONS, type Version } from "../../../core/ip/address.ts";
import { formatPrefix } from "../../../core/ip/format-address.ts";
import { nest } from "../../../core/ip/nest.ts";
import { blocksOf, isDualStack } from "../../../core/plan/blocks.ts";
import { fieldNamesOf } from "../../../core/plan/fields.ts";
import { NO_TEXTS, type Network, type Part, type Pool } from "../../../core/plan/plan.ts";
import { definitionText, kindTextOf, type Column } from "./columns.ts";
import { blockEntry, networkEntry, poolEntry, thingOf, type Entry } from "./entry.ts";

/** Text is measured by a sample, so that the cost does not grow with the plan. */
const SAMPLE = 200;

/** What the rows of a network, or of all the pools, ask of the table. Lengths are in characters. */
export interface Needs {
  readonly cidr: number;
  /** How deep its rows nest. */
  readonly depth: number;
  readonly hasColors: boolean;
  readonly hasGroups: boolean;
  readonly isDualStack: boolean;
  /** Of the line under a name that says where Terraform defines it. */
  readonly definition: number;
  readonly fields: readonly string[];
  readonly lengthIn: (column: Column) => number;
}

const longest = (texts: readonly string[]) => texts.reduce((most, { length }) => Math.max(most, length), 0);

/** No block of this length is written with more characters. */
function mostCharacters(version: Version, length: number): number {
  return version === 4 ? (length > 24 ? 18 : 16) : Math.min(Math.ceil(length / 16) * 5 + 5, 43);
}

/** The first parts and the last, and the first to have each kind of detail, so that no column is missed. */
function sampleOf(parts: readonly Part[]): readonly Part[] {
  if (parts.length <= SAMPLE) return parts;
  const firsts = new Map<string, Part>();
  function keep(detail: string, part: Part): void {
    if (!firsts.has(detail)) firsts.set(detail, part);
  }
  for (const part of parts) {
    if (part.note) keep("note", part);
    if (part.definition) keep("definition", part);
    if (part.zone) keep("zone", part);
    if (part.color) keep("color", part);
    if (part.kind === "group") keep("group", part);
    if (part.fields !== NO_TEXTS) for (const name of Object.keys(part.fields)) keep(`field:${name}`, part);
  }
  return [...new Set([...parts.slice(0, SAMPLE), ...firsts.values(), ...parts.slice(-1)])];
}

function needsOf(entries: readonly Entry[]): Omit<Needs, "depth" | "hasGroups" | "isDualStack"> {
  const lengths = new Map<string, number>();
  function lengthIn({ id, textOf }: Column): number {
    // A name shares its cell with the row's kind.
    const written = (entry: Entry) =>
      id === "name" ? `${textOf(entry)} ${kindTextOf(entry)}`.trim() : textOf(entry);
    const length = lengths.get(id) ?? longest(entries.map(written));
    lengths.set(id, length);
    return length;
  }
  return {
    cidr: longest(entries.map(({ prefix }) => (prefix ? formatPrefix(prefix) : ""))),
    definition: longest(entries.map(definitionText)),
    hasColors: entries.some((entry) => thingOf(entry).color),
    fields: fieldNamesOf(entries.map(thingOf)),
    lengthIn,
  };
}

const depthOf = (things: Parameters<typeof nest>[0]) =>
  nest(things).reduce((most, { depth }) => Math.max(most, depth + 1), 0);

export const needsOfPools = oncePer((pools: readonly Pool[]): Needs => ({
  ...needsOf(pools.map((pool) => poolEntry(pool))),
  depth: depthOf(pools),
  hasGroups: false,
  isDualStack: false,
}));

export const needsOfNetwork = oncePer((network: Network): Needs => {
  const { parts, ranges } = network;
  const sample = blocksOf({ parts: sampleOf(parts) });
  const needs = needsOf([
    networkEntry(network),
    ...ranges.map((prefix): Entry => ({ kind: "range", network, prefix })),
    ...sample.map((block) => blockEntry(network, block)),
  ]);
  const finest = { 4: 0, 6: 0 };
  for (const { prefix } of parts) finest[prefix.version] = Math.max(finest[prefix.version], prefix.length);
  // Free blocks have rows too, and so do the blocks that were not sampled.
  const bounds = VERSIONS.map((version) =>
    finest[version] === 0 || (version === 6 && parts.length <= SAMPLE)
      ? 0
      : mostCharacters(version, finest[version]),
  );
  return {
    ...needs,
    cidr: Math.max(needs.cidr + (finest[6] > 0 ? 3 : 0), ...bounds),
    depth: Math.max(depthOf(sample), Number(ranges.length > 1)),
    hasGroups: sample.some(({ kind }) => kind === "group"),
    isDualStack: isDualStack(network),
  };
});
