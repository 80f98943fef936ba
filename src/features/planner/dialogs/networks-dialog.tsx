import { useState, type ReactNode } from "react";
import { itemAt } from "../../../core/arrays.ts";
import { numbered, numbersOf } from "../../../core/plan/edit/parts.ts";
import { hasFixedCloud } from "../../../core/plan/existing.ts";
import { holdsManaged } from "../../../core/plan/managed.ts";
import type { Network } from "../../../core/plan/plan.ts";
import { textOf, withTexts } from "../../../core/plan/texts.ts";
import { isProvider, PROVIDER_IDS, PROVIDER_LABELS } from "../../../core/providers/ids.ts";
import { PROVIDERS } from "../../../core/providers/providers.ts";
import { plural } from "../../../core/wording.ts";
import { changeNetworks, planStore } from "../../../store/planner/plan.ts";
import { Labelled, Select, TextField } from "../../../ui/fields.tsx";
import { Hint } from "../../../ui/layout.tsx";
import { offerOldResourceNames } from "../offer-old-resource-names.ts";
import { ApplyDialog, OwnFields, SettingFields } from "./text-fields.tsx";

type Text = "name" | "region" | "id" | "exportName";
type Change = Partial<Pick<Network, Text | "provider" | "fields" | "settings">>;

const CLOUDS = PROVIDER_IDS.map((id) => [id, PROVIDER_LABELS[id]] as const);

/** The details of one network or of several, which are numbered in the order given. Only the fields that are touched change. */
export function NetworksDialog({ networks }: { readonly networks: readonly Network[] }): ReactNode {
  const [change, setChange] = useState<Change>({});
  function shared(valueOf: (network: Network) => string): string | undefined {
    const value = valueOf(itemAt(networks, 0));
    return networks.every((network) => valueOf(network) === value) ? value : undefined;
  }
  function bound(key: Text) {
    const value = change[key] ?? shared((network) => network[key]);
    return {
      mono: key === "id" || key === "exportName",
      value: value ?? "",
      placeholder: value === undefined ? "Mixed" : undefined,
      onValue: (typed: string) => setChange({ ...change, [key]: typed }),
    };
  }
  const textsIn = (group: "fields" | "settings") => ({
    textFor: (name: string) =>
      change[group] && Object.hasOwn(change[group], name)
        ? change[group][name]
        : shared((network) => textOf(network[group], name)),
    onValue: (name: string, value: string) =>
      setChange({ ...change, [group]: { ...change[group], [name]: value } }),
  });
  const only = networks.length === 1 ? networks[0] : undefined;
  const provider = change.provider ?? only?.provider ?? "none";
  const cloud = shared(({ provider }) => provider);
  const isCloudFixed = networks.some(hasFixedCloud);

  function apply(): void {
    const { name, fields = {}, settings = {} } = change;
    if (Object.values(change).every((value: unknown) => value === undefined)) return;
    const before = planStore.get();
    const numbers = numbersOf(networks.map(({ key }) => key));
    changeNetworks(
      networks.map((network) => ({
        ...network,
        ...change,
        name: name === undefined ? network.name : numbered(name, network.key, numbers),
        id: (change.id ?? network.id).trim(),
        provider: change.provider ?? network.provider,
        settings: withTexts(network.settings, settings),
        fields: withTexts(network.fields, fields),
      })),
    );
    if (name !== undefined) offerOldResourceNames(before, ...numbers.keys());
  }

  return (
    <ApplyDialog
      title={only ? "Network details" : `Details of ${plural(networks.length, "network")}`}
      onApply={apply}
    >
      <Labelled label="Name">
        <TextField data-autofocus {...bound("name")} />
      </Labelled>
      {!only && <Hint className="-mt-2 text-xs">{"Write {n} in the name to number them: spoke-{n}."}</Hint>}
      <div className="grid grid-cols-2 gap-3">
        <Labelled label="Cloud">
          <Select
            disabled={isCloudFixed}
            value={change.provider ?? cloud ?? ""}
            choices={cloud ? CLOUDS : [["", "Mixed"], ...CLOUDS]}
            onValue={(value) => setChange({ ...change, provider: isProvider(value) ? value : undefined })}
          />
        </Labelled>
        <Labelled label="Region">
          <TextField {...bound("region")} />
        </Labelled>
      </div>
      {isCloudFixed && <Hint className="-mt-2 text-xs">A deployed network cannot change its cloud.</Hint>}
      {only && provider !== "none" && (
        <>
          <Labelled label="Resource ID (if already deployed)">
            <TextField {...bound("id")} />
          </Labelled>
          <SettingFields settings={PROVIDERS[provider].networkSettings} {...textsIn("settings")} />
        </>
      )}
      {only?.exportName && !holdsManaged(only) && (
        <Labelled label="Exported as">
          <TextField {...bound("exportName")} />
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
