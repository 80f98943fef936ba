import { knownPrefix } from "../ip/parse-prefix.ts";
import type { Prefix } from "../ip/prefix.ts";
import { overlaps } from "../ip/range.ts";
import { colorAt } from "../plan/colors.ts";
import type { Need } from "../plan/edit/allocate.ts";
import { layOut } from "../plan/layout.ts";
import type { Plan } from "../plan/plan.ts";
import { freeRangeNear } from "../plan/pools.ts";
import type { Provider } from "../providers/ids.ts";
import { PROVIDERS, usualIpv6Range } from "../providers/providers.ts";
import { mapResult, ok, type Result } from "../result.ts";
import type { Built } from "./built.ts";
import { rangeOr } from "./placing.ts";

export interface ZonesRequest {
  readonly name: string;
  readonly region: string;
  /** Without one, a free range is chosen. */
  readonly range: Prefix | undefined;
  readonly zones: number;
  readonly spareZone: boolean;
  readonly dualStack: boolean;
  readonly provider: Provider;
  readonly ipv6Range: Prefix | undefined;
  readonly tiers: readonly Need[];
}

export function buildZones(values: ZonesRequest, plan: Plan): Result<Built> {
  const { provider } = values;
  const range = rangeOr(values.range, plan, 16, values.region);
  if (!range.ok) return range;
  const usual = knownPrefix(usualIpv6Range(provider));
  const isUsualFree = !plan.networks.some(({ ranges }) => ranges.some((other) => overlaps(other, usual)));
  const ipv6 =
    (values.ipv6Range ?? !values.dualStack)
      ? ok(values.ipv6Range)
      : isUsualFree
        ? ok(usual)
        : freeRangeNear(plan, usual);
  if (!ipv6.ok) return ipv6;
  const tiers = values.tiers.map(({ name, length }, index) => ({
    name: name || `tier${index + 1}`,
    length,
    color: colorAt(index),
  }));
  const zones = values.zones;
  const { label, subnetsSpanZones } = PROVIDERS[provider];
  return mapResult(
    layOut({ ...values, range: range.value, zones, tiers, ipv6Range: ipv6.value }),
    (network) => ({
      networks: [network],
      calculation:
        subnetsSpanZones && zones > 1
          ? [`On ${label} a subnet spans all of a region's zones, so one zone is usually enough.`]
          : [],
    }),
  );
}
