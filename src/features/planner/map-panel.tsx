import { useMemo, type ReactNode } from "react";
import { itemAt } from "../../core/arrays.ts";
import { formatPrefix } from "../../core/ip/format-address.ts";
import { shareOf, type Prefix } from "../../core/ip/prefix.ts";
import { contains, overlaps, sizeOf } from "../../core/ip/range.ts";
import { blocksOf } from "../../core/plan/blocks.ts";
import type { PlanChange } from "../../core/plan/diff.ts";
import { fittedView } from "../../core/plan/fitted-view.ts";
import { rangeAround, type Key, type Network, type Plan, type Pool } from "../../core/plan/plan.ts";
import { freeInPool, poolAround } from "../../core/plan/pools.ts";
import { rootsOf } from "../../core/plan/roots.ts";
import { usageOf } from "../../core/plan/usage.ts";
import { describeSpace, excerpt, formatCount, percentOf } from "../../core/wording.ts";
import { reveal, usePointed, useTable, type Target } from "../../store/planner/table.ts";
import { Absent, Fact, FactList } from "../../ui/fact-list.tsx";
import { Select } from "../../ui/fields.tsx";
import { Stack } from "../../ui/layout.tsx";
import { CidrLink } from "../../ui/cidr-link.tsx";
import { linesOf } from "./lines.ts";
import { PlanMap } from "./plan-map.tsx";

function Usage({ network, range }: { readonly network: Network; readonly range: Prefix }): ReactNode {
  const {
    subnets,
    free,
    largestFree: largest,
  } = useMemo(() => usageOf(linesOf(network), range), [network, range]);
  if (network.parts.length === 0) return null;
  return (
    <FactList>
      <Fact term="Subnets">
        <span>{formatCount(subnets)}</span>
      </Fact>

      <Fact term="Free">
        <span>
          {describeSpace(free, range.version)}{" "}
          <span className="text-muted">· {percentOf(shareOf(free, range))}</span>
        </span>
      </Fact>
      <Fact term="Largest free block">
        {largest ? <CidrLink prefix={largest} provider={network.provider} /> : <Absent>None</Absent>}
      </Fact>
    </FactList>
  );
}

function PoolUsage({ plan, pool }: { readonly plan: Plan; readonly pool: Pool }): ReactNode {
  const free = useMemo(() => freeInPool(plan, pool), [plan, pool]);
  const largest = free.toSorted((a, b) => a.length - b.length)[0];
  return (
    <FactList>
      <Fact term={`Free in ${excerpt(pool.name, 16) || "the pool"}`}>
        <span>
          {describeSpace(
            free.reduce((sum, block) => sum + sizeOf(block), 0n),
            pool.prefix.version,
          )}
        </span>
      </Fact>
      <Fact term="Largest free block">{largest ? <CidrLink prefix={largest} /> : <Absent>None</Absent>}</Fact>
    </FactList>
  );
}

/** What is at a block of the map: the smallest pool or range that holds it, and the network if it is one's. */
function targetAt(plan: Plan, prefix: Prefix, front: Key | undefined): Target {
  const pool = plan.pools.findLast((other) => contains(other.prefix, prefix));
  const holders = plan.networks.filter((network) => rangeAround(network, prefix));
  const network = holders.find(({ key }) => key === front) ?? holders.at(-1);
  return network ? { network: network.key, prefix } : { key: pool?.key, prefix: pool?.prefix ?? prefix };
}

/** The map of the whole plan. It follows the row last worked on, into its pool or its network. */
export function MapPanel({
  plan,
  changes,
}: {
  readonly plan: Plan;
  readonly changes: readonly PlanChange[];
}): ReactNode {
  const active = useTable((table) => table.active);
  const lit = usePointed(({ pointed, joining }) => joining?.prefix ?? pointed?.prefix);
  const roots = useMemo(() => rootsOf(plan), [plan]);
  const network = plan.networks.find(({ key }) => key === active.network);
  const range = network && ((active.prefix && rangeAround(network, active.prefix)) ?? network.ranges[0]);
  const place = range ?? active.prefix;
  const root = roots.find(({ prefix }) => place && overlaps(prefix, place)) ?? roots[0];
  const pool = plan.pools.find(({ key }) => key === active.key) ?? (root && poolAround(plan, root.prefix));
  const focus = useMemo(
    () =>
      network && range
        ? fittedView(blocksOf(network), range)
        : pool?.key === active.key && pool?.prefix.length !== root?.prefix.length
          ? pool?.prefix
          : undefined,
    [network, range, pool, root, active.key],
  );
  if (!root) return null;
  const [only, another] = plan.networks.filter((other) =>
    other.ranges.some((own) => overlaps(own, root.prefix)),
  );
  const counted = network ?? (another || pool ? undefined : only);
  const countedRange = range ?? counted?.ranges.find((own) => overlaps(own, root.prefix));

  return (
    <Stack role="region" aria-label="Map" className="gap-y-2">
      {roots.length > 1 && (
        <Select
          aria-label="Range on the map"
          value={String(roots.indexOf(root))}
          choices={roots.map(({ label, prefix }, index) => [
            String(index),
            [label, formatPrefix(prefix)].filter(Boolean).join(" · "),
          ])}
          onValue={(index) => useTable.setState({ active: { prefix: itemAt(roots, Number(index)).prefix } })}
        />
      )}
      <PlanMap
        plan={plan}
        root={root.prefix}
        focus={focus}
        front={network?.key}
        changes={changes}
        highlight={lit}
        onPoint={(prefix) => usePointed.setState({ pointed: prefix && targetAt(plan, prefix, network?.key) })}
        onPick={(prefix) => reveal({ ...targetAt(plan, prefix, network?.key), control: "menu" })}
        className="h-72 xl:h-88 2xl:h-120"
      />
      {counted && countedRange ? (
        <Usage network={counted} range={countedRange} />
      ) : (
        pool?.kind === "pool" && <PoolUsage plan={plan} pool={pool} />
      )}
    </Stack>
  );
}
