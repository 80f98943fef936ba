import { useState, type ReactNode } from "react";
import { hasFixedCloud } from "../../../core/plan/existing.ts";
import { holdsManaged } from "../../../core/plan/managed.ts";
import type { Network } from "../../../core/plan/plan.ts";
import { textOf, withTexts } from "../../../core/plan/texts.ts";
import { PROVIDERS } from "../../../core/providers/providers.ts";
import { changeNetworks, planStore } from "../../../store/planner/plan.ts";
import { Labelled, TextField } from "../../../ui/fields.tsx";
import { ProviderSelect } from "../../../ui/provider-select.tsx";
import { offerOldResourceNames } from "../offer-old-resource-names.ts";
import { ApplyDialog, OwnFields, SettingFields } from "./text-fields.tsx";
import { Hint } from "../../../ui/layout.tsx";

export function NetworkDialog({ network: given }: { readonly network: Network }): ReactNode {
  const [network, setNetwork] = useState(given);
  const bind = (key: "name" | "region" | "id" | "exportName") => ({
    value: network[key],
    onValue: (value: string) => setNetwork({ ...network, [key]: value }),
  });
  const textsIn = (group: "fields" | "settings") => ({
    textFor: (name: string) => textOf(network[group], name),
    onValue: (name: string, value: string) =>
      setNetwork({ ...network, [group]: withTexts(network[group], { [name]: value }) }),
  });
  return (
    <ApplyDialog
      title="Network details"
      onApply={() => {
        const before = planStore.get();
        changeNetworks([{ ...network, id: network.id.trim() }]);
        if (network.name !== given.name) offerOldResourceNames(before, network.key);
      }}
    >
      <div className="grid grid-cols-2 gap-3">
        <Labelled label="Name">
          <TextField data-autofocus mono={false} {...bind("name")} />
        </Labelled>
        <Labelled label="Region">
          <TextField mono={false} {...bind("region")} />
        </Labelled>
      </div>
      <Labelled label="Cloud">
        <ProviderSelect
          disabled={hasFixedCloud(given)}
          value={network.provider}
          onValue={(provider) => setNetwork({ ...network, provider })}
        />
      </Labelled>
      {network.provider !== "none" && (
        <Labelled label="Resource ID (if already deployed)">
          <TextField {...bind("id")} />
        </Labelled>
      )}
      <SettingFields settings={PROVIDERS[network.provider].networkSettings} {...textsIn("settings")} />
      {given.exportName && !holdsManaged(given) && (
        <Labelled label="Exported as">
          <TextField {...bind("exportName")} />
          <Hint className="text-xs">
            Resource addresses start with this name, so changing it makes Terraform recreate the resources. If
            empty, the name is used.
          </Hint>
        </Labelled>
      )}
      <OwnFields {...textsIn("fields")} />
    </ApplyDialog>
  );
}
