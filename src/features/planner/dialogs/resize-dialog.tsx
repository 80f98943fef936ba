import { useState, type ReactNode } from "react";
import { itemAt } from "../../../core/arrays.ts";
import { moveBlock } from "../../../core/plan/edit/move.ts";
import { labelOf, type Block } from "../../../core/plan/plan.ts";
import { andThen } from "../../../core/result.ts";
import { readNewPlace } from "../../../formats/input/read-needs.ts";
import { usePlan } from "../../../store/planner/plan.ts";
import { Labelled, TextField } from "../../../ui/fields.tsx";
import { applyEdit } from "../actions.ts";
import { EditDialog } from "./edit-dialog.tsx";
import { Placed, SIZE_LABEL } from "./placed.tsx";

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
