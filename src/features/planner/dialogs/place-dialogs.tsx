import { useMemo, useState, type ReactNode } from "react";
import { formatPrefix } from "../../../core/format-address.ts";
import { allocate } from "../../../core/plan/allocate.ts";
import { isDualStack } from "../../../core/plan/dual-stack.ts";
import { addBlock, type Edit } from "../../../core/plan/edit-blocks.ts";
import { addRange, changeRange, moveBlock } from "../../../core/plan/move.ts";
import { blockOf, labelOf, networkWith, type Block } from "../../../core/plan/plan.ts";
import { sizeFault, type Provider } from "../../../core/providers.ts";
import { sizeOf } from "../../../core/range.ts";
import { andThen, itemAt, mapResult } from "../../../core/result.ts";
import { usableCount } from "../../../core/usable.ts";
import { readExactPrefix } from "../../../formats/input/read-input.ts";
import { readBlockOrSize, readNewPlace } from "../../../formats/input/read-needs.ts";
import { changePlan, usePlan } from "../../../store/planner/plan.ts";
import { reveal } from "../../../store/planner/table.ts";
import { Checkbox, Labelled, TextField } from "../../../ui/fields.tsx";
import { Message } from "../../../ui/message.tsx";
import { ProviderSelect } from "../../../ui/provider-select.tsx";
import { countOf } from "../../../ui/values.tsx";
import { applyEdit, succeeded } from "../actions.ts";
import { EditDialog, useNetworkChoice } from "./edit-dialog.tsx";

function Placed({
  edit: { made, network },
  role,
}: {
  readonly edit: Edit;
  readonly role: "subnet" | "range";
}): ReactNode {
  const prefix = itemAt(made, 0);
  const fault = sizeFault(prefix, network.provider, role);
  return (
    <>
      <Message kind="success">
        <b className="font-mono">{formatPrefix(prefix)}</b>, with{" "}
        {role === "subnet"
          ? countOf(usableCount(prefix, network.provider), "usable host")
          : countOf(sizeOf(prefix), "address", "addresses")}
        {made[1] && (
          <>
            , and <b className="font-mono">{formatPrefix(made[1])}</b>
          </>
        )}
      </Message>
      {fault && <Message kind="warning">{fault.message}</Message>}
    </>
  );
}

const SIZE_LABEL = "Hosts, size or CIDR";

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

export function ResizeDialog({
  network: index,
  block,
}: {
  readonly network: number;
  readonly block: Block;
}): ReactNode {
  const network = itemAt(usePlan().networks, index);
  const [text, setText] = useState(`/${block.prefix.length}`);
  const outcome = andThen(readNewPlace(text, network, block.prefix), (to) => moveBlock(network, block, to));
  return (
    <EditDialog
      title={`Resize or move ${labelOf(block)}`}
      verb="Apply"
      outcome={/^\s*\/?\s*$/.test(text) ? undefined : outcome}
      hint="Hosts or a size resizes it where it is. A CIDR moves it."
      preview={(edit) => <Placed edit={edit} role="subnet" />}
      apply={() => applyEdit(index, outcome, "menu")}
    >
      <Labelled label={SIZE_LABEL}>
        <TextField data-autofocus value={text} onValue={setText} />
      </Labelled>
    </EditDialog>
  );
}

/** Changes the range at `index`, or without one adds a range. */
export function RangeDialog({
  network: at,
  index,
}: {
  readonly network: number;
  readonly index?: number;
}): ReactNode {
  const network = itemAt(usePlan().networks, at);
  const current = index === undefined ? undefined : itemAt(network.ranges, index);
  const [text, setText] = useState(current ? formatPrefix(current) : "");
  const place =
    current && /^\s*\/\d/.test(text) ? readNewPlace(text, network, current) : readExactPrefix(text);
  const outcome = andThen(place, (to) =>
    index === undefined ? addRange(network, to) : changeRange(network, index, to),
  );
  return (
    <EditDialog
      title={current ? `Change the range ${formatPrefix(current)}` : "Add a range"}
      verb={current ? "Apply" : "Add"}
      outcome={text.trim() ? outcome : undefined}
      hint="An IPv4 or IPv6 block, such as 10.1.0.0/16 or fd00:1::/48."
      preview={(edit) => <Placed edit={edit} role="range" />}
      apply={() => applyEdit(at, outcome, "change")}
    >
      <Labelled label={current ? "New range: its subnets come along" : "Range"}>
        <TextField data-autofocus value={text} onValue={setText} />
      </Labelled>
    </EditDialog>
  );
}

export function AddNetworkDialog(): ReactNode {
  const { networks } = usePlan();
  const [name, setName] = useState("");
  const [provider, setProvider] = useState<Provider>(networks.at(-1)?.provider ?? "none");
  const [text, setText] = useState(`10.${networks.length % 256}.0.0/16`);
  function add({ network }: Edit): boolean {
    reveal({ network: networks.length, control: "name" });
    return succeeded(changePlan({ networks: [...networks, network] }));
  }
  return (
    <EditDialog
      title="Add a network"
      verb="Add"
      outcome={
        text.trim()
          ? andThen(readExactPrefix(text), (range) => addRange(networkWith({ name, provider }), range))
          : undefined
      }
      preview={(edit) => <Placed edit={edit} role="range" />}
      apply={add}
    >
      <Labelled label="Name">
        <TextField data-autofocus mono={false} value={name} onValue={setName} />
      </Labelled>
      <div className="grid grid-cols-2 gap-3">
        <Labelled label="Range">
          <TextField value={text} onValue={setText} />
        </Labelled>
        <Labelled label="Provider">
          <ProviderSelect value={provider} onValue={setProvider} />
        </Labelled>
      </div>
    </EditDialog>
  );
}
