import { addBlock, splitBlock } from "../../core/plan/edit/parts.ts";
import { blockOf, networkWith } from "../../core/plan/plan.ts";
import type { Prefix } from "../../core/ip/prefix.ts";
import type { Provider } from "../../core/providers/providers.ts";
import { mapResult, type Result } from "../../core/result.ts";
import type { Split } from "../../core/ip/split.ts";
import { openNew } from "./open-plan.ts";

/** Carries a calculator's split into a new plan, and goes there. */
export function openSplit(range: Prefix, split: Split, provider: Provider): Result<void> {
  const empty = networkWith({ provider, ranges: [range] });
  const filled = split.count === 1n ? addBlock(empty, blockOf(range)) : splitBlock(empty, range, split);
  return mapResult(filled, ({ network }) => {
    openNew({ name: "", networks: [network] });
    location.hash = "plan";
  });
}
