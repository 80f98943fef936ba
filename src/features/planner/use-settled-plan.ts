import { useEffect, useState } from "react";
import { blockCount } from "../../core/plan/blocks.ts";
import type { Plan } from "../../core/plan/plan.ts";

const MOST_BLOCKS_AT_ONCE = 500;
const PAUSE_MS = 250;

/** The plan for the map and the findings. A large one reaches them after a pause, so that the table never waits. */
export function useSettledPlan(plan: Plan): Plan {
  const [settled, setSettled] = useState(plan);
  const isSmall = blockCount(plan) <= MOST_BLOCKS_AT_ONCE;
  if (isSmall && settled !== plan) setSettled(plan);
  useEffect(() => {
    const timer = setTimeout(() => setSettled(plan), PAUSE_MS);
    return () => clearTimeout(timer);
  }, [plan]);
  return isSmall ? plan : settled;
}
