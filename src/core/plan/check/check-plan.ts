import { formatPrefix } from "../../ip/format-address.ts";
import { excerpt } from "../../wording.ts";
import { networkLabel, type Key, type Plan } from "../plan.ts";
import { addressFindings, takenNameFindings } from "./across-networks.ts";
import { deletedFindings } from "./deleted.ts";
import { fieldFindings } from "./fields.ts";
import type { PlanFinding } from "./finding.ts";
import { overlapFindings } from "./overlaps.ts";
import { poolFindings } from "./pools.ts";
import { providerFindings } from "./provider-rules.ts";
import { structureFindings } from "./structure.ts";

/** Everything wrong with a plan, errors first. */
export function checkPlan(plan: Plan): PlanFinding[] {
  const own = plan.networks.flatMap((network) =>
    [
      ...structureFindings(network),
      ...providerFindings(network),
      ...fieldFindings(network),
      ...deletedFindings(network),
    ].map((found) => ({
      ...found,
      network: network.key,
    })),
  );
  return [
    ...own,
    ...poolFindings(plan),
    ...overlapFindings(plan),
    ...addressFindings(plan),
    ...takenNameFindings(plan),
  ].sort((a, b) => Number(a.severity === "warning") - Number(b.severity === "warning"));
}

/** The findings as people are shown them: one for each group of networks that overlap. */
export function grouped(findings: readonly PlanFinding[]): PlanFinding[] {
  const whole = new Set(findings.flatMap(({ group }) => (group?.finding ? group.id : [])));
  return findings.flatMap((found) =>
    found.group && whole.has(found.group.id) ? (found.group.finding ?? []) : found,
  );
}

/** For marking rows: a finding at every block of an overlap, the first network's too. */
export function atEveryPlace(findings: readonly PlanFinding[]): PlanFinding[] {
  return findings.flatMap((found) => {
    const whole = found.group?.finding;
    const message = "This range overlaps another network's.";
    return [found, ...(whole?.members?.map((place) => ({ ...found, ...place, message })) ?? [])];
  });
}

/** Looks up a network's place in the plan: −1 for none, as in a finding about a pool. */
export function indexerOf({ networks }: Plan): (network: Key | undefined) => number {
  const indexes = new Map<Key | undefined, number>(networks.map(({ key }, index) => [key, index]));
  return (network) => indexes.get(network) ?? -1;
}

/** Says where a finding is: `prod 10.0.0.0/29`. */
export function placerOf(plan: Plan): (found: PlanFinding) => string {
  const indexOf = indexerOf(plan);
  return ({ network, prefix }) => {
    const name =
      network !== undefined && (plan.networks.length > 1 || !prefix)
        ? excerpt(networkLabel(plan, indexOf(network)))
        : "";
    return `${name} ${prefix ? formatPrefix(prefix) : ""}`.trim();
  };
}
