import { itemAt } from "../arrays.ts";
import { bitsToCount } from "../ip/address.ts";
import type { Prefix } from "../ip/prefix.ts";
import { colorAt } from "../plan/colors.ts";
import { placeInRange } from "../plan/free-space.ts";
import { byPlace, newNetwork, newPart, newSecondary, newSubnet, type Plan } from "../plan/plan.ts";
import { LONGEST_POD_RANGE } from "../providers/google.ts";
import { PROVIDERS } from "../providers/providers.ts";
import { usableCount } from "../providers/usable.ts";
import { mapResult, unwrap, type Result } from "../result.ts";
import { formatCount, plural } from "../wording.ts";
import type { Built } from "./built.ts";
import { lengthAround, lengthFor, needOf, rangeOr } from "./placing.ts";

export const AUTOPILOT_PODS = 32;

/** A node takes twice as many addresses as it may have pods, rounded up to a block. */
function nodeBlockLength(mostPods: number): number {
  return 31 - bitsToCount(BigInt(mostPods));
}

export interface GkeRequest {
  readonly name: string;
  readonly region: string;
  /** Without one, a free range is chosen. */
  readonly range: Prefix | undefined;
  readonly nodes: number;
  /** The extra nodes that an upgrade starts before it removes old ones. */
  readonly surge: number;
  readonly pods: number;
  readonly services: number;
  readonly isPrivate: boolean;
  readonly mode: "standard" | "autopilot";
}

export function buildGke(
  { name, region, surge, mode, services, isPrivate, ...values }: GkeRequest,
  plan: Plan,
): Result<Built> {
  const pods = mode === "autopilot" ? AUTOPILOT_PODS : values.pods;
  const perNode = nodeBlockLength(pods);
  const nodes = values.nodes + surge;
  const neededLength = perNode - bitsToCount(BigInt(nodes));
  const podLength = Math.min(neededLength, LONGEST_POD_RANGE);
  const nodeLength = unwrap(lengthFor(nodes, "gcp"));
  const serviceLength = Math.min(32 - bitsToCount(BigInt(Math.max(services, 1))), 28);
  const secondaries = [
    needOf("pods", podLength, { color: colorAt(2) }),
    ...(services > 0 ? [needOf("services", serviceLength, { color: colorAt(3) })] : []),
  ];
  const needs = [
    needOf(`${name}-nodes`.toLowerCase(), nodeLength, { color: colorAt(1) }),
    ...secondaries,
    ...(isPrivate ? [needOf("control-plane", 28, { kind: "reserved" })] : []),
  ];
  const range = rangeOr(values.range, plan, lengthAround(needs.map(({ length }) => length)), region);
  if (!range.ok) return range;
  return mapResult(placeInRange(range.value, needs), (places) => {
    const placed = needs.map((need, index) => ({ ...need, prefix: itemAt(places, index) }));
    const ranges = placed.slice(1, 1 + secondaries.length).map((need) => newSecondary(need.prefix, need));
    const subnet = newSubnet(itemAt(places, 0), { ...itemAt(needs, 0), secondaries: ranges.sort(byPlace) });
    const reserved = placed
      .slice(1 + secondaries.length)
      .map((need) => newPart("reserved", need.prefix, need));
    return {
      networks: [
        newNetwork({ name, region, provider: "gcp", ranges: [range.value], parts: [subnet, ...reserved] }),
      ],
      calculation: [
        `With at most ${pods} pods, each node takes a /${perNode} of the pod range.`,
        `${plural(values.nodes, "node")}${surge > 0 ? ` and ${formatCount(surge)} more for upgrades` : ""} take a /${podLength}, which holds ${formatCount(2 ** (perNode - podLength))}.`,
        ...(neededLength > podLength ? [`A pod range is at least a /${LONGEST_POD_RANGE}.`] : []),
        `The nodes themselves take a /${nodeLength}, which holds ${formatCount(usableCount(subnet.prefix, PROVIDERS.gcp))}.`,
        services > 0
          ? `${plural(services, "service")} take a /${serviceLength}.`
          : "Current versions need no range for services.",
        ...(isPrivate ? ["The control plane takes a /28 that nothing else may use."] : []),
      ],
    };
  });
}
