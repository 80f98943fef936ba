import { itemAt } from "../../arrays.ts";
import { formatPrefix } from "../../ip/format-address.ts";
import { contains, sameRange } from "../../ip/range.ts";
import { excerpt, formatCount, listOf } from "../../wording.ts";
import { networkLabel, type Plan } from "../plan.ts";
import { claimLabel, clashesOf, networksIn, type Claim, type Clash } from "../routing/clashes.ts";
import { hasNoDomain } from "../routing/domains.ts";
import { error, warning, type PlanFinding } from "./finding.ts";

/** A network's finding names at most this many others. Each of the rest is named by a finding of its own. */
const MOST_NAMED = 20;
const MOST_NAMED_IN_GROUP = 6;

function findingAt(claim: Claim, others: string, isPair: boolean, { domains }: Clash): PlanFinding {
  const names = listOf(domains.map((name) => excerpt(name)));
  const found =
    domains.length > 0
      ? error(
          "domain-overlap",
          claim,
          `This range overlaps ${others}, in the routing ${domains.length > 1 ? "domains" : "domain"} ${names}.`,
          "Move one of them, or change their domains.",
        )
      : warning(
          "networks-overlap",
          claim,
          `This range overlaps ${others}, so the ${isPair ? "two " : ""}networks cannot be peered.`,
          "Move one of them if they will ever be connected.",
        );
  return { ...found, network: claim.network.key, autoFix: { verb: "move-range" } };
}

/** One finding for the whole group. */
function groupFinding(plan: Plan, clash: Clash): PlanFinding {
  const { claims } = clash;
  const first = itemAt(claims, 0);
  const inFirst = claims.filter((claim) => claim !== first && contains(first.prefix, claim.prefix));
  const isPair = networksIn(clash).length === 2;
  const [subject, others] = isPair ? [itemAt(inFirst, 0), [first]] : [first, inFirst];
  // Where they have one range, it is said once.
  const hasOneRange = others.every(({ prefix }) => sameRange(prefix, itemAt(others, 0).prefix));
  const named = others
    .slice(0, MOST_NAMED_IN_GROUP)
    .map((claim, at) =>
      hasOneRange && at > 0 ? excerpt(networkLabel(plan, claim.index)) : claimLabel(plan, claim),
    );
  const more = others.length > named.length ? [`${formatCount(others.length - named.length)} more`] : [];
  const found = findingAt(subject, listOf([...named, ...more], Infinity), isPair, clash);
  const said = new Set([subject, ...others]);
  const rest = claims.filter((claim) => !said.has(claim));
  const elsewhere = [...new Set(rest.map(({ prefix }) => formatPrefix(prefix)))];
  return {
    ...found,
    message: found.message + (rest.length > 0 ? ` They also overlap in ${listOf(elsewhere, 3)}.` : ""),
    members: claims.map(({ network, prefix, key }) => ({ network: network.key, prefix, key })),
  };
}

/** Every pair of networks that clash is named once, at the smaller or the later of the two. */
export function overlapFindings(plan: Plan): PlanFinding[] {
  const named = new Set<number>();
  const pairOf = (a: number, b: number) => Math.min(a, b) * plan.networks.length + Math.max(a, b);
  return clashesOf(plan).flatMap((clash, id) => {
    const findings: PlanFinding[] = [];
    // The claims around the current one, and those of them that have no domain.
    const around: (Claim & { label: string })[] = [];
    const unassigned: typeof around = [];
    for (const claim of clash.claims) {
      for (const open of [around, unassigned])
        while (open.length > 0 && !contains(itemAt(open, open.length - 1).prefix, claim.prefix)) open.pop();
      const rivals = clash.domains.length > 0 || hasNoDomain(claim.network) ? around : unassigned;
      const others = rivals.slice(-MOST_NAMED).filter(({ index }) => !named.has(pairOf(index, claim.index)));
      for (const { index } of others) named.add(pairOf(index, claim.index));
      if (others.length > 0) {
        const labels = [...others.map(({ label }) => label), ...(rivals.length > MOST_NAMED ? ["more"] : [])];
        findings.push({
          ...findingAt(claim, listOf(labels, Infinity), labels.length === 1, clash),
          group: { id, finding: findings.length === 0 ? groupFinding(plan, clash) : undefined },
        });
      }
      const labelled = { ...claim, label: claimLabel(plan, claim) };
      around.push(labelled);
      if (hasNoDomain(claim.network)) unassigned.push(labelled);
    }
    return findings;
  });
}
