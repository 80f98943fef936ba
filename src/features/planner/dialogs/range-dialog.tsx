import { useState, type ReactNode } from "react";
import { itemAt } from "../../../core/arrays.ts";
import { formatPrefix } from "../../../core/ip/format-address.ts";
import { addRange, changeRange } from "../../../core/plan/edit/move.ts";
import { refuseReserved } from "../../../core/plan/edit/pools.ts";
import { networkExists, rangeExists } from "../../../core/plan/existing.ts";
import { networkLabel, type Network } from "../../../core/plan/plan.ts";
import { clashesWith } from "../../../core/plan/routing/clashes.ts";
import { andThen } from "../../../core/result.ts";
import { excerpt } from "../../../core/wording.ts";
import { readExactPrefix } from "../../../formats/input/read-as.ts";
import { readNewPlace } from "../../../formats/input/read-needs.ts";
import { usePlan } from "../../../store/planner/plan.ts";
import { Checkbox, Labelled, TextField } from "../../../ui/fields.tsx";
import { Hint } from "../../../ui/layout.tsx";
import { Message } from "../../../ui/message.tsx";
import { applyEdit } from "../actions.ts";
import { EditDialog } from "./edit-dialog.tsx";
import { Placed } from "./placed.tsx";

/** Changes the range at `index`, or without one adds a range. */
export function RangeDialog({
  network,
  index,
}: {
  readonly network: Network;
  readonly index?: number;
}): ReactNode {
  const current = index === undefined ? undefined : itemAt(network.ranges, index);
  const [text, setText] = useState(current ? formatPrefix(current) : "");
  const [isThere, setThere] = useState(false);
  const plan = usePlan();
  const place =
    current && /^\s*\/\d/.test(text) ? readNewPlace(text, network, current) : readExactPrefix(text);
  const outcome = andThen(
    place,
    (to) =>
      refuseReserved(plan, to) ??
      (index === undefined ? addRange(network, to, isThere) : changeRange(network, index, to)),
  );
  const [clash] = outcome.ok ? clashesWith(plan, outcome.value.network, outcome.value.made[0]) : [];
  return (
    <EditDialog
      title={current ? `Change the range ${formatPrefix(current)}` : "Add a range"}
      verb={current ? "Apply" : "Add"}
      outcome={text.trim() ? outcome : undefined}
      hint="An IPv4 or IPv6 CIDR, such as 10.1.0.0/16 or fd00:1::/48."
      preview={({ made }) => (
        <>
          <Placed made={made} provider={network.provider} role="range" />
          {clash && (
            <Message kind="warning">
              This range overlaps {excerpt(networkLabel(plan, clash.index))}, so the two networks could not be
              peered.
            </Message>
          )}
        </>
      )}
      apply={() => applyEdit(outcome, "split")}
    >
      <Labelled label={current ? "New range (subnets move with it)" : "Range"}>
        <TextField data-autofocus value={text} onValue={setText} />
      </Labelled>
      {networkExists(network) && !current && (
        <Checkbox checked={isThere} onValue={setThere}>
          This range is already deployed
        </Checkbox>
      )}
      {current && rangeExists(network, current) && (
        <Hint className="text-xs">
          This range is already deployed, so changing it only corrects the plan. To get more room, add a
          range.
        </Hint>
      )}
    </EditDialog>
  );
}
