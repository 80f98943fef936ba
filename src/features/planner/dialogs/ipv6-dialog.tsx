import { useState, type ReactNode } from "react";
import { formatPrefix } from "../../../core/ip/format-address.ts";
import { IPV6_SUBNET_LENGTH } from "../../../core/plan/edit/allocate.ts";
import { giveIpv6 } from "../../../core/plan/edit/attach.ts";
import { addRange } from "../../../core/plan/edit/move.ts";
import { labelOf, type Network, type Subnet } from "../../../core/plan/plan.ts";
import { usualIpv6Range } from "../../../core/providers/providers.ts";
import { andThen, ok } from "../../../core/result.ts";
import { readExactPrefix } from "../../../formats/input/read-as.ts";
import { readBlockOrSize } from "../../../formats/input/read-needs.ts";
import { Labelled, TextField } from "../../../ui/fields.tsx";
import { Message } from "../../../ui/message.tsx";
import { applyEdit } from "../actions.ts";
import { EditDialog } from "./edit-dialog.tsx";

/** Gives a subnet an IPv6 block, and its network an IPv6 range if it has none. */
export function Ipv6Dialog({
  network,
  subnet,
}: {
  readonly network: Network;
  readonly subnet: Subnet;
}): ReactNode {
  const hasRange = network.ranges.some(({ version }) => version === 6);
  const [range, setRange] = useState(usualIpv6Range(network.provider));
  const [text, setText] = useState(subnet.ipv6 ? formatPrefix(subnet.ipv6) : `/${IPV6_SUBNET_LENGTH}`);
  const ready = hasRange
    ? ok({ network })
    : andThen(readExactPrefix(range), (prefix) => addRange(network, prefix));
  const outcome = andThen(ready, (edit) =>
    andThen(readBlockOrSize(text, edit.network, 6), (wanted) => giveIpv6(edit.network, subnet, wanted)),
  );
  return (
    <EditDialog
      title={`IPv6 CIDR of ${labelOf(subnet)}`}
      verb="Apply"
      outcome={/\d/.test(text) ? outcome : undefined}
      hint="Enter a prefix length to use the next free block, or enter an exact CIDR."
      preview={({ made }) => (
        <Message kind="success">
          <b className="font-mono">{made.map(formatPrefix)}</b>
        </Message>
      )}
      apply={() => applyEdit(outcome, "menu")}
    >
      {!hasRange && (
        <Labelled label="The network has no IPv6 range yet. Add this one">
          <TextField value={range} onValue={setRange} />
        </Labelled>
      )}
      <Labelled label="Size or CIDR">
        <TextField data-autofocus value={text} onValue={setText} />
      </Labelled>
    </EditDialog>
  );
}
