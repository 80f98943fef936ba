import { bitsToCount } from "../ip/address.ts";
import { formatPrefix } from "../ip/format-address.ts";
import { knownPrefix } from "../ip/parse-prefix.ts";
import { prefixAt, type Prefix } from "../ip/prefix.ts";
import { overlaps } from "../ip/range.ts";
import { colorAt } from "../plan/colors.ts";
import { labelOf, newPool, type Plan, type Pool } from "../plan/plan.ts";
import { fail, ok, unwrap, type Result } from "../result.ts";
import { formatCount, listOf, plural } from "../wording.ts";
import { type Built, withBuilt } from "./built.ts";
import { clusterSpace, filled, lengthFor, needOf, rangeOr } from "./placing.ts";

const REFUSED = ["169.254.0.0/16", "172.30.0.0/16", "172.31.0.0/16", "192.0.2.0/24"].map(knownPrefix);
const USUAL_PODS = knownPrefix("10.244.0.0/16");
const USUAL_SERVICES = knownPrefix("172.20.0.0/16");
const POD_BLOCK = 24;

export interface AksRequest {
  readonly name: string;
  readonly region: string;
  /** Without one, a free range is chosen. */
  readonly range: Prefix | undefined;
  readonly nodes: number;
  readonly pods: number;
  readonly surge: number;
  readonly balancers: number;
  readonly mode: "flat" | "overlay";
}

export function buildAks(
  { name, region, nodes, pods, mode, surge, balancers, ...values }: AksRequest,
  plan: Plan,
): Result<Built> {
  const atPeak = nodes + surge;
  const taken = mode === "flat" ? atPeak * (1 + pods) : atPeak;
  const length = unwrap(lengthFor(taken + balancers, "azure"));
  const range = rangeOr(values.range, plan, Math.min(length - 1, 20), region);
  if (!range.ok) return range;
  const refused = REFUSED.find((block) => overlaps(block, range.value));
  if (refused)
    return fail("refused-space", `AKS does not allow a network that overlaps ${formatPrefix(refused)}.`);
  const network = filled({ name, region, provider: "azure", ranges: [range.value] }, [
    needOf("nodes", length, { color: colorAt(1) }),
  ]);
  if (!network.ok) return network;

  const podLength = Math.min(POD_BLOCK - bitsToCount(BigInt(atPeak)), USUAL_PODS.length);
  const wanted = [
    ...(mode === "overlay" ? [["pods", prefixAt(4, USUAL_PODS.first, podLength)] as const] : []),
    ["services", USUAL_SERVICES] as const,
  ];
  const pools: Pool[] = [];
  for (const [what, usual] of wanted) {
    const off = REFUSED.map((block) => newPool(block, { kind: "reserved" }));
    const pool = clusterSpace(
      withBuilt(plan, { pools: [...pools, ...off], networks: [network.value] }),
      usual,
      `${name} ${what}`,
    );
    if (!pool.ok) return pool;
    pools.push(pool.value);
  }
  return ok({
    networks: [network.value],
    pools,
    calculation: [
      mode === "flat"
        ? `(${nodes} + ${surge} nodes) × (1 + ${pods} pods) is ${formatCount(taken)} addresses.`
        : `The subnet holds only the nodes: ${nodes} + ${surge} is ${formatCount(taken)} addresses.`,
      `With Azure's 5 reserved addresses${balancers > 0 ? ` and ${plural(balancers, "load balancer")}` : ""}, that takes a /${length}.`,
      ...(mode === "overlay"
        ? [
            `Each node takes a /${POD_BLOCK} for its pods, and a /${podLength} holds ${formatCount(2 ** (POD_BLOCK - podLength))}.`,
          ]
        : []),
      `${listOf(pools.map(labelOf))} ${pools.length > 1 ? "are" : "is"} reserved outside the network, as no peer may use that space.`,
    ],
  });
}
