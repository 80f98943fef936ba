import { formatPrefix } from "../../ip/format-address.ts";
import { PROVIDERS } from "../../providers/providers.ts";
import type { Network, Plan } from "../plan.ts";
import { checkPlan } from "./check-plan.ts";
import type { PlanFinding } from "./finding.ts";

const textOf = ({ code, network, key, prefix, message }: PlanFinding) =>
  [code, network, key, prefix && formatPrefix(prefix), message].join(" ");

/** The findings that an edit would add, wherever in the plan they are. Errors come first. */
export function findingsCaused(before: Plan, after: Plan): PlanFinding[] {
  const earlier = new Set(before.networks);
  const untouched = new Set(after.networks.filter((network) => earlier.has(network)));
  // Other networks see only the ranges of most, so the subnets of those need no checking at every keystroke.
  const lightened = (network: Network) =>
    untouched.has(network) && !PROVIDERS[network.provider].ignoresRanges
      ? { ...network, parts: [] }
      : network;
  const findingsOf = (plan: Plan) => checkPlan({ ...plan, networks: plan.networks.map(lightened) });
  const known = new Set(findingsOf(before).map(textOf));
  return findingsOf(after).filter((finding) => !known.has(textOf(finding)));
}
