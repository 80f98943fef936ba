import { itemAt } from "../arrays.ts";
import { formatPrefix } from "../ip/format-address.ts";
import { knownPrefix } from "../ip/parse-prefix.ts";
import { prefixAt, type Prefix } from "../ip/prefix.ts";
import { contains, overlaps } from "../ip/range.ts";
import { colorAt } from "../plan/colors.ts";
import type { Need } from "../plan/edit/allocate.ts";
import { newPool, type Network, type Plan } from "../plan/plan.ts";
import { freeRangeNear } from "../plan/pools.ts";
import { PROVIDERS } from "../providers/providers.ts";
import { andThen, fail, mapResult, ok, unwrap, type Result } from "../result.ts";
import { formatCount, listOf, plural } from "../wording.ts";
import { withBuilt, type Built } from "./built.ts";
import { clusterSpace, filled, lengthAround, lengthFor, needOf, POD_SPACE, rangeOr } from "./placing.ts";

export interface Instance {
  readonly interfaces: number;
  /** On each interface, of which the first is the interface's own. */
  readonly addresses: number;
  /** Managed node groups allow 110 pods, or 250 from 30 vCPUs. */
  readonly cap: number;
}

export const INSTANCES = {
  "t3.small": { interfaces: 3, addresses: 4, cap: 110 },
  "t3.medium": { interfaces: 3, addresses: 6, cap: 110 },
  "t3.large": { interfaces: 3, addresses: 12, cap: 110 },
  "m5.large": { interfaces: 3, addresses: 10, cap: 110 },
  "m5.xlarge": { interfaces: 4, addresses: 15, cap: 110 },
  "m5.2xlarge": { interfaces: 4, addresses: 15, cap: 110 },
  "m5.4xlarge": { interfaces: 8, addresses: 30, cap: 110 },
  "m5.24xlarge": { interfaces: 15, addresses: 50, cap: 250 },
} as const satisfies Record<string, Instance>;

export type Mode = "shared" | "separate" | "prefixes";

const PREFIX_SIZE = 16;

/** With a separate pod range, the first interface serves the node alone. */
const podInterfaces = ({ interfaces }: Instance, mode: Mode) => interfaces - (mode === "separate" ? 1 : 0);

/** Before a node group's cap. Two pods use the node's own address. */
export function mostPods(instance: Instance, mode: Mode): number {
  return (
    podInterfaces(instance, mode) * (instance.addresses - 1) * (mode === "prefixes" ? PREFIX_SIZE : 1) + 2
  );
}

/** What a node takes from the subnet that its pods are in, with one spare interface or prefix kept warm. */
export function addressesPerNode(instance: Instance, pods: number, mode: Mode): number {
  if (mode === "prefixes") return (Math.ceil(pods / PREFIX_SIZE) + 1) * PREFIX_SIZE;
  return (
    Math.min(podInterfaces(instance, mode), Math.ceil(pods / (instance.addresses - 1)) + 1) *
    instance.addresses
  );
}

function withPodRanges(network: Network, plan: Plan, needs: readonly Need[]): Result<Network> {
  // One range if AWS allows one so large, or else a range for each zone.
  const whole = lengthAround(needs.map(({ length }) => length));
  let result = network;
  for (const own of whole >= 16 ? [needs] : needs.map((need) => [need])) {
    const range = freeRangeNear(
      withBuilt(plan, { networks: [result] }),
      prefixAt(4, POD_SPACE.first, 16),
      lengthAround(own.map(({ length }) => length)),
    );
    const placed = andThen(range, (within) =>
      filled(
        { ...result, ranges: [...result.ranges, within], unroutedRanges: [...result.unroutedRanges, within] },
        own,
        { within },
      ),
    );
    if (!placed.ok) return placed;
    result = placed.value;
  }
  return ok(result);
}

export interface EksRequest {
  readonly name: string;
  readonly region: string;
  /** Without one, a free range is chosen. */
  readonly range: Prefix | undefined;
  readonly nodes: number;
  readonly pods: number;
  readonly zones: number;
  readonly instance: keyof typeof INSTANCES;
  readonly mode: Mode;
}

export function buildEks(
  { name, region, nodes, pods, instance: type, mode, ...values }: EksRequest,
  plan: Plan,
): Result<Built> {
  const instance = INSTANCES[type];
  const most = Math.min(mostPods(instance, mode), instance.cap);
  if (pods > most) return fail("too-many-pods", `In this mode, ${type} runs at most ${most} pods.`);
  const zones = PROVIDERS.aws.zonesIn(region).slice(0, values.zones);
  const perZone = Math.ceil(nodes / zones.length);
  const each = addressesPerNode(instance, pods, mode);
  // With prefixes, a node's own address is outside them, and AWS's reserved addresses spoil a subnet's first and last /28.
  const hosts = mode === "prefixes" ? perZone * (each + 1) + 2 * PREFIX_SIZE : perZone * each;
  const podLength = unwrap(lengthFor(hosts, "aws"));
  const nodeLength = mode === "separate" ? unwrap(lengthFor(perZone, "aws")) : podLength;
  if (podLength < 16)
    return fail(
      "no-room",
      `Each zone needs ${formatCount(hosts)} addresses, and an AWS subnet is at most a /16. Use more zones, or more clusters.`,
    );

  const inZones = (tier: string, length: number, color: number) =>
    zones.map((zone) => needOf(`${tier}-${zone}`, length, { zone, color: colorAt(color) }));
  const needs = [
    ...inZones("nodes", nodeLength, 1),
    ...inZones("public", 24, 0),
    ...inZones("control", 28, 3),
  ];
  const vpc = andThen(rangeOr(values.range, plan, 16, region), (range) =>
    filled({ name, region, provider: "aws", ranges: [range] }, needs),
  );
  const network = andThen(vpc, (made) =>
    mode === "separate" ? withPodRanges(made, plan, inZones("pods", podLength, 2)) : ok(made),
  );
  if (!network.ok) return network;
  const isInTen = contains(knownPrefix("10.0.0.0/8"), itemAt(network.value.ranges, 0));
  const services = clusterSpace(
    withBuilt(plan, { networks: [network.value] }),
    knownPrefix(isInTen ? "172.20.0.0/16" : "10.100.0.0/16"),
    `${name} services`,
  );
  const pools = plan.pools.filter(({ kind, prefix }) => kind === "pool" && prefix.version === 4);
  const podRanges = network.value.unroutedRanges;
  const isInPodSpace = (range: Prefix) => contains(POD_SPACE, range);
  const needsPool =
    pools.length > 0 &&
    podRanges.some((range) => isInPodSpace(range) && !pools.some(({ prefix }) => overlaps(prefix, range)));
  return mapResult(services, (pool) => ({
    networks: [network.value],
    pools: needsPool ? [newPool(POD_SPACE, { name: "pods" }), pool] : [pool],
    calculation: [
      `${type} has ${instance.interfaces} interfaces of ${instance.addresses} addresses, and runs at most ${most} pods.`,
      mode === "prefixes"
        ? `${pods} pods and a warm spare take ${each / PREFIX_SIZE} prefixes of /28: ${each} addresses per node.`
        : `${pods} pods and a warm spare take ${plural(each / instance.addresses, "interface")}: ${each} addresses per node.`,
      `${plural(perZone, "node")} in each of ${zones.length} zones take ${formatCount(hosts)} addresses${mode === "prefixes" ? ", including node addresses and two unusable /28s" : ""}: a /${podLength}.`,
      ...(mode === "separate"
        ? [
            `That comes from ${listOf(podRanges.map(formatPrefix))}, marked as not routed outside the VPC. The nodes themselves take a /${nodeLength}.`,
          ]
        : []),
      "Each zone also gets a /24 for load balancers and a /28 for the control plane.",
      `Services use ${formatPrefix(pool.prefix)}, which is reserved outside the VPC.`,
    ],
  }));
}
