import { itemAt } from "../../core/arrays.ts";
import { byPrefix } from "../../core/ip/nest.ts";
import { labelOf, newNetwork, newPlan, type Part, type Plan } from "../../core/plan/plan.ts";
import { listOf } from "../../core/wording.ts";
import { partsOf } from "../plan/from-flat.ts";
import { guessedRoles, statedRoles } from "../plan/roles.ts";
import { Drafts, type Draft } from "./drafts.ts";
import { inferRanges } from "./infer-ranges.ts";

/** What had to be guessed, by the sentence that reports it. */
class Guesses {
  readonly ranges: string[] = [];
  readonly groups: string[] = [];
  readonly pairs: string[] = [];

  get notes(): string[] {
    const { ranges, groups, pairs } = this;
    return [
      ranges.length > 0 &&
        `Where no range was given, the smallest that holds the subnets was inferred: ${listOf(ranges)}.`,
      groups.length > 0 &&
        `A block that holds others was taken for a group, not a subnet, and the rest of it counts as free: ${listOf(groups, 3)}.`,
      pairs.length > 0 &&
        `An IPv6 block was taken to belong to the IPv4 subnet of its name: ${listOf(pairs, 3)}.`,
    ].filter((note) => note !== false);
  }
}

function partsOfRows({ blocks: rows, isStated, isComplete, provider }: Draft, guesses: Guesses): Part[] {
  const blocks = rows.toSorted(byPrefix);
  const roles = isStated ? statedRoles(blocks) : guessedRoles(blocks, provider);
  for (const [index, { kind }] of isComplete ? [] : roles.entries()) {
    const block = itemAt(blocks, index);
    if (kind === "group" && !block.kind) guesses.groups.push(labelOf(block));
    if (kind === "ipv6" && !block.of) guesses.pairs.push(labelOf(block));
  }
  return partsOf(blocks, roles);
}

/** Makes a plan of what was gathered, guessing what no source said, and reporting each guess. */
export function finishDrafts(drafts: Drafts): { plan: Plan; notes: string[] } {
  const guesses = new Guesses();
  const networks = drafts.all.map((draft) => {
    const network = newNetwork({ ...draft, parts: [...draft.parts, ...partsOfRows(draft, guesses)] });
    const inferred = draft.isComplete ? [] : inferRanges(network);
    for (const prefix of inferred) guesses.ranges.push(labelOf({ prefix, name: draft.name }));
    return { ...network, ranges: [...network.ranges, ...inferred] };
  });
  return { plan: newPlan({ name: drafts.planName, pools: drafts.pools, networks }), notes: guesses.notes };
}
