import { excerpt } from "../../../core/wording.ts";
import { isRecord } from "../../json.ts";
import type { Argument, Arguments } from "../../terraform/registry/registry-module.ts";
import { attributesText, keyText, valueText, type Body } from "./hcl.ts";

export interface ArgumentChanges {
  /** The arguments that changed. */
  readonly names: readonly string[];
  readonly text: string;
  /** The CIDRs that were read and are no longer where they were, or under the name that they had. */
  readonly lost: readonly string[];
}

const isSame = (a: unknown, b: unknown) => JSON.stringify(a) === JSON.stringify(b);
const cidrsIn = (value: unknown): string[] =>
  JSON.stringify(value ?? "").match(/(?<=")[\da-f.:]+\/\d+(?=")/g) ?? [];

type Entry = readonly [key: string | undefined, value: Argument | undefined];

/** Of a map, or a list of objects. The user may have set more in each entry than a plan knows. */
function entriesOf(value: Argument | undefined): Entry[] | undefined {
  if (isRecord(value)) return Object.entries(value);
  return Array.isArray(value) && value.some(isRecord)
    ? value.map((item: Argument) => [undefined, item])
    : undefined;
}

/** What cannot change unless the subnet is made again. */
function identityOf([key, value]: Entry): string {
  const own = isRecord(value) ? value : {};
  return JSON.stringify([key, own.name, own.subnet_name, own.subnet_region]);
}

/** The CIDRs, or the numbers of IPv6 CIDRs, that a list no longer has at their index. */
function lostFrom(name: string, before: Argument | undefined, after: Argument | undefined): string[] {
  const now = [after].flat();
  return [before].flat().flatMap((item, index) => {
    if (now[index] === item) return [];
    return typeof item === "number" ? `the IPv6 CIDR at ${name}[${index}]` : cidrsIn(item);
  });
}

function entryChanges(
  name: string,
  before: readonly Entry[],
  after: readonly Entry[],
): { text: string; lost: string[] } {
  const without = (entries: readonly Entry[], others: readonly Entry[]) => {
    const known = new Set(others.map((entry) => JSON.stringify(entry)));
    return entries.filter((entry) => !known.has(JSON.stringify(entry)));
  };
  const removed = without(before, after);
  const added = without(after, before);
  const labelOf = ([key, value]: Entry) => excerpt(JSON.stringify(key ?? Object.values(value ?? {})[0]), 80);
  const replacedKeys = new Set(added.map(labelOf));
  const gone = removed.map(labelOf).filter((label) => !replacedKeys.has(label));
  const lines = [
    ...gone.map((label) => `# Remove ${label} from ${name}.`),
    ...(added.length > 0 ? [`# ${gone.length < removed.length ? "Set these in" : "Add to"} ${name}:`] : []),
    ...added.map(([key, value = ""]) =>
      key === undefined ? `${valueText(value)},` : `${keyText(key)} = ${valueText(value)}`,
    ),
  ];
  const kept = new Map(added.map((entry) => [identityOf(entry), cidrsIn(entry)]));
  const lost = removed.flatMap((entry) =>
    cidrsIn(entry).filter((cidr) => !kept.get(identityOf(entry))?.includes(cidr)),
  );
  return { text: lines.join("\n"), lost };
}

/** What to paste into a call that had the `before` arguments. `written` is `after` as it is to be spelled. */
export function changesOf(before: Arguments, after: Arguments, written: Body): ArgumentChanges {
  const names = [...new Set([...Object.keys(after), ...Object.keys(before)])].filter(
    (name) => !isSame(before[name], after[name]),
  );
  const whole: Record<string, Body[string]> = {};
  const texts: string[] = [];
  const lost: string[] = [];
  for (const name of names) {
    const entries = entriesOf(before[name]);
    if (entries) {
      const changes = entryChanges(name, entries, entriesOf(after[name]) ?? []);
      texts.push(changes.text);
      lost.push(...changes.lost);
      continue;
    }
    if (after[name] === undefined) texts.push(`# Remove ${name}.`);
    whole[name] = written[name];
    lost.push(...lostFrom(name, before[name], after[name]));
  }
  return { names, text: [attributesText(whole), ...texts].filter(Boolean).join("\n\n"), lost };
}
