import { expose } from "comlink";
import { checkPlan } from "../../core/plan/check/check-plan.ts";
import type { PlanFinding } from "../../core/plan/check/finding.ts";
import { newPlan, type Key, type Network, type Part, type Pool } from "../../core/plan/plan.ts";
import { packPlan } from "../../formats/links/plan-link.ts";

export interface Splice {
  readonly network: Key;
  readonly start: number;
  readonly removed: number;
  readonly added: readonly Part[];
}

const parts = new Map<Key, Part[]>();
let plan = newPlan({});
let findings: PlanFinding[] = [];

/** Keeps a copy of the open plan, so that an edit costs the page only what changed. */
const api = {
  splice(splices: readonly Splice[]) {
    for (const { network, start, removed, added } of splices)
      parts.set(network, (parts.get(network) ?? []).toSpliced(start, removed, ...added));
  },
  /** A network that is given by its key is as it was. */
  commit(
    name: string,
    pools: readonly Pool[] | undefined,
    networks: readonly (Key | Omit<Network, "parts">)[],
  ) {
    const known = new Map(plan.networks.map((network) => [network.key, network]));
    const all = networks.flatMap((network) =>
      typeof network === "number"
        ? (known.get(network) ?? [])
        : { ...network, parts: parts.get(network.key) ?? [] },
    );
    plan = { name, pools: pools ?? plan.pools, networks: all };
    const kept = new Set(all.map(({ key }) => key));
    for (const key of parts.keys()) if (!kept.has(key)) parts.delete(key);
  },
  pack: () => packPlan(plan),
  check: () => (findings = checkPlan(plan)).length,
  findings: (start: number, end: number) => findings.slice(start, end),
};

export type MirrorApi = typeof api;

expose(api);
