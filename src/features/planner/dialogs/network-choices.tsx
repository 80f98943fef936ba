import { useMemo, useState, type ReactNode } from "react";
import { itemAt } from "../../../core/arrays.ts";
import { networkLabel, type Key, type Network, type Plan } from "../../../core/plan/plan.ts";
import { usePlan } from "../../../store/planner/plan.ts";
import { useTable } from "../../../store/planner/table.ts";
import { Checkbox } from "../../../ui/fields.tsx";
import { LongList } from "../../../ui/long-list.tsx";
import { ListRow } from "../../../ui/list-row.tsx";

/** The selected networks, or else the one last worked in, or else the first that has anything in it. */
function usualChoice({ networks }: Plan): ReadonlySet<Key> {
  const { selected, active } = useTable.getState();
  const keys = networks.map(({ key }) => key).filter((key) => selected.has(key));
  const one =
    networks.find(({ key }) => key === active.network) ??
    networks.find(({ parts }) => parts.length > 0) ??
    itemAt(networks, 0);
  return new Set(keys.length > 0 ? keys : [one.key]);
}

/** The networks to work in, and a list to choose them from if the plan has several. */
export function useNetworkChoices(): [networks: readonly Network[], field: ReactNode] {
  const plan = usePlan();
  const all = plan.networks;
  const [usual] = useState(() => usualChoice(plan));
  const [chosen, setChosen] = useState(usual);
  // The list shows only a few rows, so those that start chosen come first.
  const listed = [...all.entries()].sort(
    ([, a], [, b]) => Number(usual.has(b.key)) - Number(usual.has(a.key)),
  );
  const networks = useMemo(() => all.filter(({ key }) => chosen.has(key)), [all, chosen]);

  function renderRow(row: bigint): ReactNode {
    const [index, { key, region }] = itemAt(listed, Number(row));
    const choose = (isOn: boolean) =>
      setChosen(new Set(isOn ? [...chosen, key] : [...chosen].filter((other) => other !== key)));
    return (
      <ListRow>
        <Checkbox checked={chosen.has(key)} onValue={choose}>
          <span className="truncate">{networkLabel(plan, index)}</span>
        </Checkbox>
        <span className="ml-auto truncate text-muted">{region}</span>
      </ListRow>
    );
  }

  const field = all.length > 1 && (
    <div className="grid gap-1">
      <Checkbox
        checked={networks.length === all.length}
        onValue={(isOn) => setChosen(new Set(isOn ? all.map(({ key }) => key) : []))}
      >
        In all networks{" "}
        <span className="text-muted">
          ({networks.length} of {all.length} chosen)
        </span>
      </Checkbox>
      <LongList
        label="Networks"
        count={BigInt(all.length)}
        rowHeight={32}
        renderRow={renderRow}
        className="max-h-28"
      />
    </div>
  );
  return [networks, field];
}
