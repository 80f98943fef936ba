import { formatPrefix } from "../../ip/format-address.ts";
import { prefixAt } from "../../ip/prefix.ts";
import { overlaps, sameRange } from "../../ip/range.ts";
import { andThen, fail, mapResult, type Result } from "../../result.ts";
import { blocksOf, isAttached, type Block } from "../blocks.ts";
import type { PlanFinding, AutoFix } from "../check/finding.ts";
import { withoutDeletedAt } from "../deleted.ts";
import { nextBlock } from "../next-block.ts";
import { labelOf, type Network, type Plan } from "../plan.ts";
import { detachSecondary, takeIpv6 } from "./attach.ts";
import { edited, type Edit } from "./edit.ts";
import { makePrimary, moveBlock } from "./move.ts";
import { describeThings } from "./parts.ts";
import { withNetwork } from "./pools.ts";

export interface FixedPlan {
  readonly plan: Plan;
  /** What was done, as a sentence. */
  readonly message: string;
}

export function autoFixLabel(autoFix: AutoFix): string {
  if (autoFix.verb === "resize") return `Resize to /${autoFix.length}`;
  if (autoFix.verb === "set-zone") return `Use zone ${autoFix.zone}`;
  if (autoFix.verb === "set-field") return `Use ${autoFix.value}`;
  return {
    "move-range": "Move to a free range",
    "move-block": "Move the planned one",
    "forget-deleted": "Mark as deleted in the account",
    "make-primary": "Make it primary",
    "take-ipv6": "Remove IPv6",
    detach: "Convert to subnet",
  }[autoFix.verb];
}

/** Where it stands if there is room, and otherwise in the smallest free block that fits. */
function resized(plan: Plan, network: Network, block: Block, length: number): Result<Edit> {
  const { version, first } = block.prefix;
  const inPlace = moveBlock(network, block, prefixAt(version, first, length));
  if (inPlace.ok || !["taken", "outside-ranges"].includes(inPlace.error.code)) return inPlace;
  return andThen(nextBlock(plan, { network }, { version, length }), (to) => moveBlock(network, block, to));
}

export function applyAutoFix(
  plan: Plan,
  { autoFix, prefix, key, network: networkKey }: PlanFinding,
): Result<FixedPlan> {
  const gone = fail("stale-finding", "This fix no longer applies, because the plan has changed.");
  const network = plan.networks.find((other) => other.key === networkKey);
  if (!autoFix || autoFix.verb === "move-range" || !network || !prefix) return gone;
  const done = (edit: Result<Edit>, say: (made: string) => string) =>
    mapResult(edit, (value) => ({
      plan: withNetwork(plan, value.network),
      message: say(formatPrefix(value.made[0] ?? prefix)),
    }));
  if (autoFix.verb === "forget-deleted")
    return done(
      edited(withoutDeletedAt(network, prefix), network.parts),
      (cidr) => `${cidr} now counts as free in the cloud account.`,
    );
  if (autoFix.verb === "make-primary") {
    const index = network.ranges.findIndex((range) => sameRange(range, prefix));
    return index < 0
      ? gone
      : done(makePrimary(network, index), (cidr) => `${cidr} is now the primary range.`);
  }

  const block = blocksOf(network).find(
    (other) =>
      other.key === (autoFix.verb === "move-block" ? autoFix.key : key) && overlaps(other.prefix, prefix),
  );
  if (!block) return gone;
  if (autoFix.verb === "move-block")
    return done(
      andThen(nextBlock(plan, { network }, { version: prefix.version, length: block.prefix.length }), (to) =>
        moveBlock(network, block, to),
      ),
      (cidr) => `${labelOf(block)} is now ${cidr}.`,
    );
  if (autoFix.verb === "resize")
    return done(resized(plan, network, block, autoFix.length), (cidr) => `${labelOf(block)} is now ${cidr}.`);
  if (autoFix.verb === "set-zone")
    return done(
      edited(network, describeThings(network, [block.key], { zone: autoFix.zone }).parts),
      (cidr) => `${cidr} is now in zone ${autoFix.zone}.`,
    );
  if (autoFix.verb === "set-field")
    return done(
      edited(
        network,
        describeThings(network, [block.key], { fields: { [autoFix.name]: autoFix.value } }).parts,
      ),
      () => `${autoFix.name} of ${labelOf(block)} is now ${autoFix.value}.`,
    );
  if (!isAttached(block)) return gone;
  return autoFix.verb === "take-ipv6"
    ? done(takeIpv6(network, block.subnet), (cidr) => `Removed ${cidr}.`)
    : done(detachSecondary(network, block), (cidr) => `${cidr} is now a subnet.`);
}
