import { itemAt } from "../arrays.ts";
import { formatAddress } from "../ip/format-address.ts";
import type { Prefix } from "../ip/prefix.ts";
import { colorAt } from "../plan/colors.ts";
import type { Need } from "../plan/edit/allocate.ts";
import { GATEWAY_FIELD, VLAN } from "../plan/fields.ts";
import { placeInRange } from "../plan/free-space.ts";
import { newNetwork, newSubnet, NO_TEXTS, type Plan } from "../plan/plan.ts";
import { withTexts } from "../plan/texts.ts";
import { gatewayOf } from "../providers/usable.ts";
import { fail, mapResult, type Result } from "../result.ts";
import type { Built } from "./built.ts";
import { lengthAround, rangeOr } from "./placing.ts";

export const MOST_VLANS = 4094;

export interface OfficeRequest {
  readonly name: string;
  /** Without one, a free range is chosen. */
  readonly range: Prefix | undefined;
  readonly headroom: number;
  readonly firstVlan: number;
  /** Each is already sized for its headroom and its gateway. */
  readonly vlans: readonly Need[];
}

export function buildOffice(
  { name, headroom, firstVlan, vlans: needs, ...values }: OfficeRequest,
  plan: Plan,
): Result<Built> {
  if (needs.length === 0) return fail("no-vlans", "An office needs at least one VLAN.");
  const step = firstVlan + 10 * (needs.length - 1) <= MOST_VLANS ? 10 : 1;
  if (firstVlan + step * (needs.length - 1) > MOST_VLANS)
    return fail("too-many-vlans", `The highest VLAN ID is ${MOST_VLANS}.`);
  const range = rangeOr(values.range, plan, lengthAround(needs.map(({ length }) => length)) - 1);
  if (!range.ok) return range;
  return mapResult(placeInRange(range.value, needs), (places) => {
    const parts = places.map((prefix, index) => {
      const gateway = gatewayOf(prefix);
      const fields = withTexts(NO_TEXTS, {
        [VLAN]: String(firstVlan + step * index),
        [GATEWAY_FIELD]: gateway ? formatAddress(gateway) : "",
      });
      return newSubnet(prefix, { name: itemAt(needs, index).name, color: colorAt(index), fields });
    });
    return {
      networks: [newNetwork({ name, ranges: [range.value], parts })],
      calculation: [
        `Each VLAN gets the smallest subnet that fits its hosts, ${headroom}% headroom and a gateway.`,
      ],
    };
  });
}
