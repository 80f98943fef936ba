import { useState, type ReactNode } from "react";
import { formatPrefix } from "../../../core/ip/format-address.ts";
import type { Prefix } from "../../../core/ip/prefix.ts";
import { suggestedSplitLength } from "../../../core/ip/split.ts";
import { withIpv6Blocks } from "../../../core/plan/edit/dual-stack.ts";
import type { Network, Subnet } from "../../../core/plan/plan.ts";
import { reservedSpaceOf } from "../../../core/plan/pools.ts";
import { andThen } from "../../../core/result.ts";
import { listOf, plural } from "../../../core/wording.ts";
import { readSplit, type SplitMode } from "../../../formats/input/read-split.ts";
import { usePlan } from "../../../store/planner/plan.ts";
import { Checkbox, Labelled, TextField } from "../../../ui/fields.tsx";
import { Message } from "../../../ui/message.tsx";
import { applyEdit, split } from "../actions.ts";
import { EditDialog } from "./edit-dialog.tsx";
import { useIpv6Choice } from "./ipv6-choice.tsx";

export function SplitDialog({
  network,
  what,
}: {
  readonly network: Network;
  /** A subnet, or a free block. */
  readonly what: Subnet | Prefix;
}): ReactNode {
  const prefix = "key" in what ? what.prefix : what;
  const [value, setValue] = useState(`/${suggestedSplitLength(prefix)}`);
  const [equal, setEqual] = useState(true);
  const mode: SplitMode = value.trim().startsWith("/") ? "prefix" : "count";
  const into = readSplit(prefix, { mode, value, equal });
  const plan = usePlan();
  // The parts of a subnet are dual-stack if it is.
  const [withIpv6, ipv6Field] = useIpv6Choice("key" in what || what.version === 6 ? undefined : network);
  const edit = andThen(into, (parts) => split(network, what, parts));
  const outcome = withIpv6
    ? andThen(edit, (made) => withIpv6Blocks(network, made, reservedSpaceOf(plan)))
    : edit;
  return (
    <EditDialog
      title={`Split ${formatPrefix(prefix)}`}
      verb="Split"
      outcome={/\d/.test(value) ? outcome : undefined}
      hint="A size such as /24, or a number of subnets such as 6."
      preview={() =>
        into.ok && (
          <Message kind="success">
            {listOf(into.value.runs.map(({ count, length }) => `${plural(count, "subnet")} of /${length}`))}
          </Message>
        )
      }
      apply={() => applyEdit(outcome, "name")}
    >
      <Labelled label="Size (/24) or number of subnets (6)">
        <TextField data-autofocus value={value} onValue={setValue} />
      </Labelled>
      {mode === "count" && (
        <Checkbox checked={equal} onValue={setEqual}>
          Equal sizes, leaving the rest free
        </Checkbox>
      )}
      {ipv6Field}
    </EditDialog>
  );
}
