import { groupBy } from "../../core/arrays.ts";
import { formatPrefix } from "../../core/ip/format-address.ts";
import type { Compared } from "../../core/plan/compare/differences.ts";
import type { PlanChange } from "../../core/plan/diff.ts";
import { labelOf } from "../../core/plan/plan.ts";
import { textOf } from "../../core/plan/texts.ts";
import { excerpt, formatCount, listOf, oneLine, plural } from "../../core/wording.ts";
import { escapeMarkdown, markdownRow } from "./markdown-cells.ts";
import { replacementOf } from "./replacements.ts";

const cidrOfThing = ({ prefix }: Compared) => (prefix ? formatPrefix(prefix) : null);

const VALUE_NAMES: Readonly<Record<string, string>> = {
  cidr: "block",
  ipv6: "IPv6 CIDR",
  color: "colour",
  of: "subnet",
  address: "resource address",
  "settings.domains": "routing domains",
  "settings.unroutedRanges": "unrouted ranges",
};

/** The details of a change: `block 10.0.0.0/24 → 10.0.0.0/23`. */
export function describeDifferences({ differences, carries = [], overlaps }: PlanChange): string {
  const shown = (value: string) => excerpt(oneLine(value), 60) || "none";
  const subnets = carries.filter(({ thing }) => thing.kind === "subnet").length;
  return differences
    .map(
      ({ what, was, now }) =>
        `${textOf(VALUE_NAMES, what) || what.replace(/^(fields|settings)\./, "")} ${shown(was)} → ${shown(now)}`,
    )
    .concat(subnets > 0 ? `with ${plural(subnets, "subnet")}` : [])
    .concat(overlaps ? `overlaps existing subnet ${labelOf(overlaps)}` : [])
    .join("; ");
}

/** `subnet 10.0.0.0/24 (web)`. */
export function describeThing({ thing }: PlanChange): string {
  const kind =
    { reserved: "reserved space", secondary: "secondary range" }[thing.kind as string] ?? thing.kind;
  return `${kind} ${thing.prefix ? labelOf({ prefix: thing.prefix, name: thing.name }) : excerpt(thing.name)}`.trim();
}

/** ` in prod`, for whatever lies in a network. */
export function describePlace({ network, thing }: PlanChange): string {
  return network && thing.kind !== "network" ? ` in ${excerpt(network.label)}` : "";
}

/** `1 added, 2 moved`. */
export function countChanges(changes: readonly PlanChange[]): string {
  const counts = groupBy(changes, ({ change }) => change);
  const said = (["added", "removed", "moved", "edited"] as const).flatMap((change) =>
    counts.has(change) ? `${formatCount(counts.get(change)?.length ?? 0)} ${change}` : [],
  );
  return said.join(", ") || "No changes";
}

/** One for each subnet that Terraform source defines and that would move or go, and one for all else that exists and would. */
export function destructionWarnings(changes: readonly PlanChange[]): string[] {
  const replacements = changes
    .flatMap((change) => [change, ...(change.carries ?? [])])
    .flatMap((change) => replacementOf(change) ?? []);
  const lost = changes
    .filter((change) => change.destroys && !replacementOf(change))
    .map(
      (change) => describeThing({ ...change, thing: change.before ?? change.thing }) + describePlace(change),
    );
  return lost.length > 0
    ? [...replacements, `These changes would replace or remove existing resources: ${listOf(lost)}.`]
    : replacements;
}

export function changeLine(change: PlanChange): string {
  const details = describeDifferences(change);
  return `${change.change}: ${describeThing(change)}${describePlace(change)}${details && `: ${details}`}`;
}

function oldValues({ before, differences }: PlanChange): object | undefined {
  if (!before) return undefined;
  const inGroup = (group: string) =>
    differences
      .filter(({ what }) => what.startsWith(`${group}.`))
      .map(({ what, was }) => [what.slice(group.length + 1), was]);
  const groups = ["fields", "settings"]
    .filter((group) => inGroup(group).length > 0)
    .map((group) => [group, Object.fromEntries(inGroup(group)) as unknown]);
  const plain = differences
    .filter(({ what }) => !what.includes("."))
    .map(({ what, was }) => [what, what === "locked" ? was !== "" : was]);
  return {
    cidr: cidrOfThing(before),
    name: before.name,
    ...(Object.fromEntries([...plain, ...groups]) as object),
  };
}

function changeDocument(change: PlanChange): object {
  const { carries, overlaps } = change;
  return {
    change: change.change,
    kind: change.thing.kind,
    network: change.network?.label ?? null,
    cidr: cidrOfThing(change.thing),
    name: change.thing.name,
    address: change.thing.source?.definition?.address,
    destroys: change.destroys,
    was: oldValues(change),
    carries: carries?.map(changeDocument),
    overlaps: overlaps && { cidr: formatPrefix(overlaps.prefix), name: overlaps.name },
  };
}

export function writeChangesJson(changes: readonly PlanChange[]): string {
  return `${JSON.stringify({ changes: changes.map(changeDocument) })}\n`;
}

/** For a pull request. */
export function writeChangesMarkdown(changes: readonly PlanChange[]): string {
  const warnings = destructionWarnings(changes).map(
    (warning) => `> **Warning:** ${escapeMarkdown(warning)}\n\n`,
  );
  const rows = changes.map((change) => {
    const { kind, name } = change.thing;
    const cells = [
      change.network?.label ?? "",
      kind,
      cidrOfThing(change.thing) ?? "",
      name,
      describeDifferences(change),
    ];
    return markdownRow([
      change.destroys || change.overlaps ? `**${change.change}** ⚠` : change.change,
      ...cells.map(escapeMarkdown),
    ]);
  });
  const titles = ["Change", "Network", "Kind", "CIDR", "Name", "Details"];
  const table =
    rows.length > 0 ? `\n${markdownRow(titles)}${markdownRow(titles.map(() => "---"))}${rows.join("")}` : "";
  return `${warnings.join("")}${countChanges(changes)}.\n${table}`;
}
