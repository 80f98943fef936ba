import { itemAt } from "../../arrays.ts";
import { formatPrefix } from "../../ip/format-address.ts";
import { prefixAt, type Prefix } from "../../ip/prefix.ts";
import { contains, overlaps } from "../../ip/range.ts";
import { fail, mapResult, ok, type Failure, type Result } from "../../result.ts";
import { listOf } from "../../wording.ts";
import { rangeExists } from "../existing.ts";
import { labelOf, networkLabel, newPlan, type Network, type Plan, type Pool } from "../plan.ts";
import { changeRange } from "./move.ts";

interface Claim {
  readonly prefix: Prefix;
  readonly label: string;
  readonly kind: Pool["kind"] | "range";
}

function claimsOf(plan: Plan): Claim[] {
  return [
    ...plan.pools.map((pool) => ({ ...pool, label: labelOf(pool) })),
    ...plan.networks.flatMap(({ ranges }, index) =>
      ranges.map((prefix): Claim => ({
        kind: "range",
        prefix,
        label: labelOf({ prefix, name: networkLabel(plan, index) }),
      })),
    ),
  ];
}

function refuseClaims(prefix: Prefix, claims: readonly Claim[]): Failure | undefined {
  return claims.length > 0
    ? fail("taken", `${formatPrefix(prefix)} would overlap ${listOf(claims.map(({ label }) => label))}.`)
    : undefined;
}

/** Reserved space goes around nothing. A pool may go around anything, but only inside other pools. */
function isInTheWay(claim: Claim, { kind, prefix }: Pick<Claim, "kind" | "prefix">): boolean {
  if (!overlaps(claim.prefix, prefix)) return false;
  const bitsSmaller = claim.prefix.length - prefix.length;
  if (kind !== "pool") return claim.kind !== "pool" || bitsSmaller > 0;
  return claim.kind === "pool" ? bitsSmaller === 0 : bitsSmaller < 0;
}

export function addPool(plan: Plan, pool: Pool): Result<Plan> {
  return (
    refuseClaims(
      pool.prefix,
      claimsOf(plan).filter((claim) => isInTheWay(claim, pool)),
    ) ?? ok(newPlan({ ...plan, pools: [...plan.pools, pool] }))
  );
}

/** Networks may overlap each other, which is a finding, but none is put on reserved space. */
export function refuseReserved(plan: Plan, prefix: Prefix): Failure | undefined {
  const reserved = plan.pools.filter((pool) => pool.kind === "reserved" && overlaps(pool.prefix, prefix));
  return reserved.length > 0
    ? fail(
        "taken",
        `${formatPrefix(prefix)} would overlap the reserved space ${listOf(reserved.map(labelOf))}.`,
      )
    : undefined;
}

export function withoutPool(plan: Plan, { key }: Pool): Plan {
  return { ...plan, pools: plan.pools.filter((pool) => pool.key !== key) };
}

export function withNetwork(plan: Plan, changed: Network): Plan {
  return {
    ...plan,
    networks: plan.networks.map((network) => (network.key === changed.key ? changed : network)),
  };
}

/** Moves a network's range with its subnets, unless the range exists. */
export function moveRange(network: Network, index: number, to: Prefix): Result<Network> {
  const range = itemAt(network.ranges, index);
  if (rangeExists(network, range))
    return fail(
      "exists",
      `${labelOf({ prefix: range, name: network.name })} exists in the cloud account, so it cannot be moved.`,
    );
  return mapResult(changeRange(network, index, to), (edit) => edit.network);
}

/**
 * What a pool holds stays where it is when the pool grows or shrinks, and keeps its offset when the pool moves. Reserved
 * space is often someone else's, such as an on-premises range, so it moves only on request.
 */
export function movePool(plan: Plan, pool: Pool, to: Prefix, movesReserved = false): Result<Plan> {
  const from = pool.prefix;
  const rest = withoutPool(plan, pool);
  const isInPlace = overlaps(from, to);
  const isHeld = ({ kind, prefix }: Pick<Claim, "kind" | "prefix">) =>
    pool.kind === "pool" && contains(from, prefix) && (kind !== "reserved" || isInPlace || movesReserved);
  const shift = isInPlace ? 0n : to.first - from.first;
  const shifted = ({ first, length }: Prefix) => prefixAt(to.version, first + shift, length);
  const fits = ({ kind, prefix }: Claim) =>
    prefix.version === to.version &&
    contains(to, { ...prefix, first: prefix.first + shift, last: prefix.last + shift }) &&
    (kind !== "pool" || prefix.length > to.length);

  const claims = claimsOf(rest);
  const stranded = claims.filter((claim) => isHeld(claim) && !fits(claim));
  if (stranded.length > 0)
    return fail(
      "does-not-fit",
      `${listOf(stranded.map(({ label }) => label))} would not fit in ${formatPrefix(to)}.`,
    );
  // Unlike a new pool, it may not take in its neighbours.
  const refusal = refuseClaims(
    to,
    claims.filter(
      (claim) =>
        !isHeld(claim) &&
        (isInTheWay(claim, { kind: "reserved", prefix: to }) || isInTheWay(claim, { ...pool, prefix: to })),
    ),
  );
  if (refusal) return refusal;

  const networks: Network[] = [];
  for (let network of rest.networks) {
    for (const [index, range] of shift === 0n ? [] : network.ranges.entries()) {
      const moved = isHeld({ kind: "range", prefix: range })
        ? moveRange(network, index, shifted(range))
        : ok(network);
      if (!moved.ok) return moved;
      network = moved.value;
    }
    networks.push(network);
  }
  const pools = rest.pools.map((other) =>
    isHeld(other) ? { ...other, prefix: shifted(other.prefix) } : other,
  );
  return ok(newPlan({ ...plan, pools: [...pools, { ...pool, prefix: to }], networks }));
}
