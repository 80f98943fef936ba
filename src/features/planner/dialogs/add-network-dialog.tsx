import { useState, type ReactNode } from "react";
import type { Edit } from "../../../core/plan/edit/edit.ts";
import { addRange } from "../../../core/plan/edit/move.ts";
import { newNetwork } from "../../../core/plan/plan.ts";
import type { Provider } from "../../../core/providers/providers.ts";
import { andThen } from "../../../core/result.ts";
import { readExactPrefix } from "../../../formats/input/read-input.ts";
import { changePlan, usePlan } from "../../../store/planner/plan.ts";
import { reveal } from "../../../store/planner/table.ts";
import { Labelled, TextField } from "../../../ui/fields.tsx";
import { ProviderSelect } from "../../../ui/provider-select.tsx";
import { succeeded } from "../actions.ts";
import { EditDialog } from "./edit-dialog.tsx";
import { Placed } from "./placed.tsx";

export function AddNetworkDialog(): ReactNode {
  const { networks } = usePlan();
  const [name, setName] = useState("");
  const [provider, setProvider] = useState<Provider>(networks.at(-1)?.provider ?? "none");
  const [text, setText] = useState(`10.${networks.length % 256}.0.0/16`);
  function add({ network }: Edit): boolean {
    reveal({ network: network.key, control: "name" });
    return succeeded(changePlan({ networks: [...networks, network] }));
  }
  return (
    <EditDialog
      title="Add a network"
      verb="Add"
      outcome={
        text.trim()
          ? andThen(readExactPrefix(text), (range) => addRange(newNetwork({ name, provider }), range))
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
