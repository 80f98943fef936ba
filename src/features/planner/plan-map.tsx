import { useCallback, useMemo, type ComponentProps, type ReactNode } from "react";
import { byPrefix } from "../../core/ip/nest.ts";
import type { Prefix } from "../../core/ip/prefix.ts";
import { contains, overlaps } from "../../core/ip/range.ts";
import { blocksOf } from "../../core/plan/blocks.ts";
import type { PlanChange } from "../../core/plan/diff.ts";
import { fittedView } from "../../core/plan/fitted-view.ts";
import { networkLabel, type Key, type Plan } from "../../core/plan/plan.ts";
import { CidrMap } from "../../ui/map/cidr-map.tsx";
import { planBlocksIn } from "./map-blocks.ts";

const NO_CHANGES: readonly PlanChange[] = [];

interface Props extends Pick<
  ComponentProps<typeof CidrMap>,
  "highlight" | "focus" | "onPoint" | "onPick" | "className"
> {
  readonly plan: Plan;
  readonly root: Prefix;
  readonly changes?: readonly PlanChange[];
  /** Of networks that overlap, the one to draw. */
  readonly front?: Key;
}

/** The view that a root opens on: fitted to a lone network's subnets, or else to its pools and networks. */
function homeOf({ pools, networks }: Plan, root: Prefix): Prefix {
  const held = networks.filter(({ ranges }) => ranges.some((range) => overlaps(range, root)));
  const inner = pools.filter(({ prefix }) => prefix.length > root.length && contains(root, prefix));
  const [only] = held;
  if (only && held.length === 1 && !pools.some(({ prefix }) => overlaps(prefix, root)))
    return fittedView(blocksOf(only), root);
  return fittedView(
    [...inner, ...held.flatMap(({ ranges }) => ranges.map((prefix) => ({ prefix })))].sort(byPrefix),
    root,
  );
}

export function PlanMap({ plan, root, changes = NO_CHANGES, front, ...rest }: Props): ReactNode {
  const home = useMemo(() => homeOf(plan, root), [plan, root]);
  const blocksIn = useCallback(
    (view: Prefix) => planBlocksIn(plan, view, changes, front),
    [plan, changes, front],
  );
  const places = useMemo(
    () => [
      ...plan.pools,
      ...plan.networks.flatMap(({ ranges }, index) =>
        ranges.map((prefix) => ({ prefix, name: networkLabel(plan, index) })),
      ),
    ],
    [plan],
  );
  return <CidrMap home={home} blocksIn={blocksIn} places={places} {...rest} />;
}
