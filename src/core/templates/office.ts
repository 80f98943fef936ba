import { itemAt } from "../arrays.ts";
import { formatAddress, formatPrefix } from "../ip/format-address.ts";
import { prefixAt, type Prefix } from "../ip/prefix.ts";
import { contains, overlaps } from "../ip/range.ts";
import { colorAt } from "../plan/colors.ts";
import { withHeadroom, type Need } from "../plan/edit/allocate.ts";
import { GATEWAY_FIELD, VLAN } from "../plan/fields.ts";
import { placeInRange } from "../plan/free-space.ts";
import { newNetwork, newSubnet, NO_TEXTS, type Plan } from "../plan/plan.ts";
import { withTexts } from "../plan/texts.ts";
import { PROVIDERS } from "../providers/providers.ts";
import { gatewayOf, usableCount } from "../providers/usable.ts";
import { fail, mapResult, ok, type Result } from "../result.ts";
import { excerpt, formatCount, plural } from "../wording.ts";
import type { Built } from "./built.ts";
import { lengthAround, rangeOr } from "./placing.ts";
import { MOST_VLANS, numberVlans, type Vlan } from "./vlans.ts";

const HIGHEST_OCTET = 255;

export interface OfficeRequest {
  readonly name: string;
  /** Without one, a free range is chosen. */
  readonly range: Prefix | undefined;
  readonly headroom: number;
  readonly firstVlan: number;
  /** VLAN 20 starts at x.y.20.0. */
  readonly idAsOctet: boolean;
  /** Each is already sized for its headroom and its gateway. */
  readonly vlans: readonly (Need & Vlan)[];
}

/** How many values of the third octet a subnet covers. */
const octetsOf = ({ length }: Need) => 2 ** Math.max(24 - Math.max(length, 16), 0);

function placeAtIds(range: Prefix, needs: readonly Need[], ids: readonly number[]): Result<Prefix[]> {
  const places: Prefix[] = [];
  const labelAt = (index: number) => `VLAN ${itemAt(ids, index)} (${excerpt(itemAt(needs, index).name)})`;
  for (const [index, need] of needs.entries()) {
    const id = itemAt(ids, index);
    const refuse = (reason: string) => fail("bad-octet", `${labelAt(index)} ${reason}`);
    if (need.length <= 16) return refuse(`needs a /${need.length}, which has no third octet of its own.`);
    if (id > HIGHEST_OCTET) return refuse(`cannot be a third octet: the most is ${HIGHEST_OCTET}.`);
    if (id % octetsOf(need) !== 0)
      return refuse(`needs a /${need.length}, so its ID must be a multiple of ${octetsOf(need)}.`);
    const place = prefixAt(4, prefixAt(4, range.first, 16).first + BigInt(id) * 256n, need.length);
    if (!contains(range, place))
      return refuse(`would be ${formatPrefix(place)}, outside ${formatPrefix(range)}. Use a /16 range.`);
    const other = places.findIndex((earlier) => overlaps(earlier, place));
    if (other >= 0) return refuse(`would overlap ${labelAt(other)}. Use IDs that are further apart.`);
    places.push(place);
  }
  return ok(places);
}

function sizingOf({ name, hostsAsked: hosts }: Need, id: number, prefix: Prefix, headroom: number): string {
  const asked =
    hosts === undefined
      ? ""
      : `${plural(hosts, "host")}${headroom > 0 ? ` + ${headroom}%` : ""} + gateway = ${formatCount(withHeadroom(hosts, headroom) + 1n)}, so `;
  const usable = formatCount(usableCount(prefix, PROVIDERS.none));
  return `VLAN ${id}${name && ` (${excerpt(name)})`}: ${asked}${formatPrefix(prefix)}, which holds ${usable}.`;
}

export function buildOffice(
  { name, headroom, firstVlan, idAsOctet, vlans: needs, ...values }: OfficeRequest,
  plan: Plan,
): Result<Built> {
  if (needs.length === 0) return fail("no-vlans", "An office needs at least one VLAN.");
  const ids = numberVlans<Need & Vlan>(
    needs,
    idAsOctet
      ? { first: firstVlan, most: HIGHEST_OCTET, widthOf: octetsOf }
      : { first: firstVlan, most: MOST_VLANS },
  );
  if (!ids.ok) return ids;
  const range = rangeOr(
    values.range,
    plan,
    idAsOctet ? 16 : lengthAround(needs.map(({ length }) => length)) - 1,
  );
  if (!range.ok) return range;
  const placed = idAsOctet ? placeAtIds(range.value, needs, ids.value) : placeInRange(range.value, needs);
  return mapResult(placed, (places) => {
    const parts = places.map((prefix, index) => {
      const gateway = gatewayOf(prefix);
      const fields = withTexts(NO_TEXTS, {
        [VLAN]: String(itemAt(ids.value, index)),
        [GATEWAY_FIELD]: gateway ? formatAddress(gateway) : "",
      });
      return newSubnet(prefix, { name: itemAt(needs, index).name, color: colorAt(index), fields });
    });
    return {
      networks: [newNetwork({ name, ranges: [range.value], parts })],
      calculation: needs.map((need, index) =>
        sizingOf(need, itemAt(ids.value, index), itemAt(places, index), headroom),
      ),
    };
  });
}
