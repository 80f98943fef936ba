import { parsePrefix } from "../../../core/ip/parse-prefix.ts";
import { LIMITS } from "../../../core/limits.ts";
import { halve } from "../../../core/plan/edit/split.ts";
import {
  newNetwork,
  newPlan,
  newSubnet,
  TOO_MANY_BLOCKS,
  type Plan,
  type Subnet,
} from "../../../core/plan/plan.ts";
import { ok, type Result } from "../../../core/result.ts";
import { DAMAGED_LINK } from "../../links/payload.ts";

/** `division` is a count of bits, a dot, and the bits in hex, least significant first: 1 is a split, 0 a subnet. */
export function readDavidcLink(query: URLSearchParams): Result<Plan> {
  const root = parsePrefix(`${query.get("network")}/${query.get("mask")}`);
  const [, count, digits = ""] = /^(\d+)\.([\da-f]+)$/i.exec(query.get("division") ?? "1.0") ?? [];
  if (!root.ok) return root;
  if (count === undefined || Number(count) > digits.length * 4) return DAMAGED_LINK;
  if (Number(count) > LIMITS.planBlocks * 2) return TOO_MANY_BLOCKS;

  const pending = [root.value];
  const parts: Subnet[] = [];
  for (let bit = 0; bit < Number(count); bit++) {
    const prefix = pending.pop();
    if (!prefix) return DAMAGED_LINK;
    const halves = (parseInt(digits.charAt(bit >> 2), 16) >> (bit & 3)) & 1 ? halve(prefix) : undefined;
    if (!halves) parts.push(newSubnet(prefix));
    else if (halves.ok) pending.push(...[...halves.value].reverse());
    else return DAMAGED_LINK;
  }
  return pending.length > 0
    ? DAMAGED_LINK
    : ok(newPlan({ networks: [newNetwork({ ranges: [root.value], parts })] }));
}
