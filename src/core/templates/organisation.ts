import { itemAt } from "../arrays.ts";
import { bitsToCount } from "../ip/address.ts";
import { formatPrefix } from "../ip/format-address.ts";
import { prefixAt, sizeOfLength, type Prefix } from "../ip/prefix.ts";
import { contains, overlaps, sameRange } from "../ip/range.ts";
import { colorAt } from "../plan/colors.ts";
import { addPool } from "../plan/edit/pools.ts";
import { unusedName } from "../plan/resource-names.ts";
import { placeIn } from "../plan/free-space.ts";
import { newNetwork, newPool, type Network, type Plan, type Pool } from "../plan/plan.ts";
import { DOCKER, freeInPool } from "../plan/pools.ts";
import { fail, ok, type Result } from "../result.ts";
import { plural } from "../wording.ts";
import { needOf, rangeOr } from "./placing.ts";
import type { Provider } from "../providers/ids.ts";
import type { Built } from "./built.ts";

/** From the most room to grow to the least: bits for further networks in an environment, and spare environments. */
const ROOM = [
  { bits: 2, spare: 1 },
  { bits: 1, spare: 1 },
  { bits: 1, spare: 0 },
  { bits: 0, spare: 0 },
];

export interface OrganisationRequest {
  readonly name: string;
  /** Without one, a free range is chosen. */
  readonly range: Prefix | undefined;
  readonly length: number;
  readonly provider: Provider;
  readonly regions: readonly string[];
  readonly environments: readonly string[];
  readonly reserved: readonly Pool[];
}

/** The pools to add for an organisation's range, unless the plan has it, and its reserved space; and what they leave free. */
export function outerPools(
  plan: Plan,
  whole: Pool,
  reserved: readonly Pool[],
): Result<{ pools: Pool[]; free: Prefix[] }> {
  const known = plan.pools.find(({ kind, prefix }) => kind === "pool" && sameRange(prefix, whole.prefix));
  const pools = [...(known ? [] : [whole]), ...reserved];
  let grown = plan;
  for (const pool of pools) {
    const added = addPool(grown, pool);
    if (!added.ok) return added;
    grown = added.value;
  }
  return ok({ pools, free: freeInPool(grown, known ?? whole) });
}

export function buildOrganisation(
  { name, provider, regions, environments, reserved, ...values }: OrganisationRequest,
  plan: Plan,
): Result<Built> {
  const range = values.range ? ok(values.range) : rangeOr(undefined, plan, 10);
  if (!range.ok) return range;
  const holdsDocker =
    contains(range.value, DOCKER) &&
    !sameRange(range.value, DOCKER) &&
    ![...plan.pools, ...reserved].some(({ kind, prefix }) => kind === "reserved" && overlaps(prefix, DOCKER));
  const docker = holdsDocker ? [newPool(DOCKER, { kind: "reserved", name: "Docker's bridge" })] : [];
  const space = outerPools(plan, newPool(range.value, { name }), [...reserved, ...docker]);
  if (!space.ok) return space;
  const { pools, free } = space.value;

  const length = values.length;
  const tries = ROOM.map(({ bits, spare }) => {
    const regionLength = Math.max(length - bits - bitsToCount(BigInt(environments.length + spare)), 0);
    return {
      environmentLength: length - bits,
      regionLength,
      places: placeIn(
        free,
        regions.map((region) => needOf(region, regionLength)),
      ),
    };
  });
  const { environmentLength, regionLength, places } =
    tries.find((attempt) => attempt.places.ok) ?? itemAt(tries, tries.length - 1);
  if (!places.ok)
    return fail(
      "no-room",
      `${places.error.message} Use smaller networks, or a larger range than ${formatPrefix(range.value)}.`,
    );

  const networks: Network[] = [];
  for (const [index, region] of regions.entries()) {
    const place = itemAt(places.value, index);
    // A pool that one thing would fill exactly says nothing more than that thing.
    if (regionLength > range.value.length) pools.push(newPool(place, { name: region }));
    for (const [at, environment] of environments.entries()) {
      const own = prefixAt(
        4,
        place.first + BigInt(at) * sizeOfLength(4, environmentLength),
        environmentLength,
      );
      if (environmentLength < length && environmentLength > regionLength)
        pools.push(newPool(own, { name: environment, color: colorAt(at) }));
      networks.push(
        newNetwork({
          name: unusedName(plan, `${environment}-${region}`),
          provider,
          region,
          ranges: [prefixAt(4, own.first, length)],
        }),
      );
    }
  }
  const moreRegions = free.reduce(
    (sum, block) => sum + (block.length <= regionLength ? 2 ** (regionLength - block.length) : 0),
    -regions.length,
  );
  return ok({
    pools,
    networks,
    calculation: [
      `Each environment gets a /${environmentLength}, which holds ${plural(2 ** (length - environmentLength), "network")} of /${length}.`,
      `Each region gets a /${regionLength}, which holds ${plural(2 ** (environmentLength - regionLength), "environment")}.`,
      `That leaves room for ${plural(moreRegions, "more region")}.`,
      "For an IPv6 plan of regions, sites and VLANs, enter an IPv6 range.",
    ],
  });
}
