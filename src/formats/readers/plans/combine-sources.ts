import { diffPlans } from "../../../core/plan/diff.ts";
import { questionNotes, updatePlan, type SourceFacts } from "../../../core/plan/edit/update.ts";
import { exists, newPlan, type Network, type Plan } from "../../../core/plan/plan.ts";
import { listOf } from "../../../core/wording.ts";
import { changeLine } from "../../export/changes.ts";
import type { Drafts } from "../sources/drafts.ts";

interface Gathered {
  readonly network: Network;
  readonly source: number;
}

/** Plans of ours stand side by side. Where there is one, other files update it in order, and accounts last. */
export function combineSources(
  gathered: readonly Gathered[],
  { layers, pools, listsNetworks, listsSubnets }: Drafts,
  removesUnlisted: boolean,
): { plan: Plan; notes: string[] } {
  const firstOwn = layers.findIndex(({ own }) => own);
  const isEdit = (source: number) => firstOwn >= 0 && source !== firstOwn && layers[source]?.own !== "plan";
  const isAccount = ({ network, source }: Gathered) => !layers[source]?.own && exists(network);
  const networksOf = (test: (item: Gathered) => boolean) =>
    gathered.filter(test).map(({ network }) => network);
  const frame = {
    name: layers.find(({ name }) => name)?.name,
    pools: [...pools, ...layers.flatMap((layer, source) => (isEdit(source) ? [] : layer.pools))],
  };
  if (firstOwn < 0) return { plan: newPlan({ ...frame, networks: networksOf(() => true) }), notes: [] };

  let plan = newPlan({ ...frame, networks: networksOf((item) => !isEdit(item.source) && !isAccount(item)) });
  const notes: string[] = [];
  function update(source: Plan, facts: SourceFacts): void {
    const isAccepted = ({ kind }: { kind: string }) => removesUnlisted && kind === "removal";
    const { plan: after, questions, note, isUpdate } = updatePlan(plan, source, { ...facts, isAccepted });
    const edits = (isUpdate ? diffPlans(plan, after) : []).filter(({ before }) => before);
    notes.push(...questionNotes(questions, removesUnlisted), ...(note ? [note] : []));
    if (edits.length > 0) notes.push(`Updated from a later source: ${listOf(edits.map(changeLine), 10)}.`);
    plan = after;
  }
  for (const [index, layer] of layers.entries()) {
    const networks = networksOf((item) => item.source === index && !isAccount(item));
    if (isEdit(index)) update(newPlan({ ...layer, networks }), layer);
  }
  const accounts = networksOf(isAccount);
  if (accounts.length + listsNetworks.length + listsSubnets.length > 0)
    update(newPlan({ networks: accounts }), { listsNetworks, listsSubnets });
  return { plan, notes };
}
