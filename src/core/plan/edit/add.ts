import { formatPrefix } from "../../ip/format-address.ts";
import type { Prefix } from "../../ip/prefix.ts";
import { contains, overlaps } from "../../ip/range.ts";
import { fail, mapResult, ok, type Result } from "../../result.ts";
import type { Size } from "../free-space.ts";
import { newPart, type Details, type Network, type Part, type Texts } from "../plan.ts";
import { IPV6_SUBNET_LENGTH, placeFor, type Where } from "./allocate.ts";
import { giveIpv6 } from "./attach.ts";
import type { Edit } from "./edit.ts";
import { addPart } from "./parts.ts";

export interface Addition extends Partial<Details> {
  readonly kind: Part["kind"];
  /** A place, or only a size. */
  readonly wanted: Prefix | Size;
  /** An IPv4 subnet also gets a /64. */
  readonly withIpv6?: boolean;
  readonly settings?: Texts;
}

/** Adds a part where it is wanted, or in the lowest of the smallest free blocks that fit. */
export function addWanted(network: Network, addition: Addition, where: Where = {}): Result<Edit> {
  const { kind, wanted, withIpv6 } = addition;
  const { within, avoid = [] } = where;
  if ("first" in wanted && within && !contains(within, wanted))
    return fail("outside-group", `${formatPrefix(wanted)} is not in ${formatPrefix(within)}.`);
  const reserved =
    "first" in wanted && kind !== "group" ? avoid.find((other) => overlaps(other, wanted)) : undefined;
  if (reserved) return fail("taken", `That would use the reserved space ${formatPrefix(reserved)}.`);
  const place = "first" in wanted ? ok(wanted) : placeFor(network, wanted, where);
  if (!place.ok) return place;
  const part = newPart(kind, place.value, addition);
  const added = addPart(network, part);
  if (!added.ok || !withIpv6 || part.kind !== "subnet" || part.prefix.version === 6) return added;
  return mapResult(
    giveIpv6(added.value.network, part, { version: 6, length: IPV6_SUBNET_LENGTH }),
    (edit) => ({ ...edit, made: [part.prefix, ...edit.made] }),
  );
}
