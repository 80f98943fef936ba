import { sameRange } from "../../../core/ip/range.ts";
import { subnetsOf, type Network, type Subnet } from "../../../core/plan/plan.ts";
import { tiersOf } from "../../../core/plan/tiers.ts";

/**
 * Sets apart the ranges and subnets that other resources add to a call's network, which the call must not make again, and the new
 * subnets of their tiers.
 */
export function splitByCall(whole: Network, call: string): { own: Network; beside: Subnet[] } {
  const others = whole.definition?.rangesBeside ?? [];
  const ranges = whole.ranges.filter((range) => !others.some((other) => sameRange(other, range)));
  const network = { ...whole, ranges };
  const isInCall = ({ definition }: Subnet) => definition?.address.startsWith(`${call}.`) === true;
  const isBeside = (subnet: Subnet) => subnet.definition !== undefined && !isInCall(subnet);
  if (!subnetsOf(network).some(isBeside)) return { own: network, beside: [] };
  const beside = tiersOf(network).flatMap(({ subnets }) =>
    subnets.some(isBeside) && !subnets.some(isInCall) ? subnets : subnets.filter(isBeside),
  );
  const keys = new Set(beside.map(({ key }) => key));
  return { own: { ...network, parts: network.parts.filter(({ key }) => !keys.has(key)) }, beside };
}
