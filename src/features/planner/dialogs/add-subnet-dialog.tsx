import { useMemo, useState, type ReactNode } from "react";
import { itemAt } from "../../../core/arrays.ts";
import { isDualStack } from "../../../core/plan/dual-stack.ts";
import { allocate } from "../../../core/plan/edit/allocate.ts";
import { addBlock } from "../../../core/plan/edit/parts.ts";
import { blockOf } from "../../../core/plan/plan.ts";
import { andThen, mapResult } from "../../../core/result.ts";
import { readBlockOrSize } from "../../../formats/input/read-needs.ts";
import { usePlan } from "../../../store/planner/plan.ts";
import { Checkbox, Labelled, TextField } from "../../../ui/fields.tsx";
import { applyEdit } from "../actions.ts";
import { EditDialog, useNetworkChoice } from "./edit-dialog.tsx";
import { Placed, SIZE_LABEL } from "./placed.tsx";

export function AddSubnetDialog(): ReactNode {
  const [index, networkField] = useNetworkChoice();
  const network = itemAt(usePlan().networks, index);
  const [name, setName] = useState("");
  const [size, setSize] = useState("");
  const [wantsIpv6, setWantsIpv6] = useState(true);
  const offersIpv6 = useMemo(() => isDualStack(network), [network]);
  const single = andThen(readBlockOrSize(size, network), (wanted) =>
    "first" in wanted
      ? addBlock(network, blockOf(wanted, { name }))
      : allocate(network, [{ ...wanted, name }]),
  );
  const outcome = andThen(single, (edit) => {
    const first = itemAt(edit.made, 0);
    if (!offersIpv6 || !wantsIpv6 || first.version === 6 || name === "") return single;
    return mapResult(allocate(edit.network, [{ name, version: 6, length: 64 }]), (both) => ({
      ...both,
      made: [first, ...both.made],
    }));
  });
  return (
    <EditDialog
      title="Add a subnet"
      verb="Add"
      outcome={size.trim() ? outcome : undefined}
      hint="Hosts (500) or a size (/24) goes in the smallest free block that fits. A CIDR goes exactly there."
      preview={(edit) => <Placed edit={edit} role="subnet" />}
      apply={() => applyEdit(index, outcome, "name")}
    >
      {networkField}
      <div className="grid grid-cols-2 gap-3">
        <Labelled label={SIZE_LABEL}>
          <TextField data-autofocus placeholder="500" value={size} onValue={setSize} />
        </Labelled>
        <Labelled label="Name">
          <TextField mono={false} value={name} onValue={setName} />
        </Labelled>
      </div>
      {offersIpv6 && (
        <Checkbox checked={wantsIpv6} onValue={setWantsIpv6}>
          With an IPv6 /64, if it has a name
        </Checkbox>
      )}
    </EditDialog>
  );
}
