import { useState, type ReactNode } from "react";
import { itemAt } from "../../../core/arrays.ts";
import { numbered, numbersOf } from "../../../core/plan/edit/parts.ts";
import { hasFixedCloud } from "../../../core/plan/existing.ts";
import type { Network } from "../../../core/plan/plan.ts";
import { textOf, withTexts } from "../../../core/plan/texts.ts";
import { isProvider, PROVIDER_IDS, PROVIDER_LABELS } from "../../../core/providers/ids.ts";
import { plural } from "../../../core/wording.ts";
import { changeNetworks, planStore } from "../../../store/planner/plan.ts";
import { Labelled, Select, TextField } from "../../../ui/fields.tsx";
import { Hint } from "../../../ui/layout.tsx";
import { offerOldResourceNames } from "../offer-old-resource-names.ts";
import { ApplyDialog, OwnFields } from "./text-fields.tsx";

type Change = Partial<Pick<Network, "name" | "region" | "provider" | "fields">>;

const CLOUDS = PROVIDER_IDS.map((id) => [id, PROVIDER_LABELS[id]] as const);

/** The details of several networks, which are numbered in the order given. Only the fields that are touched change. */
export function NetworksDialog({ networks }: { readonly networks: readonly Network[] }): ReactNode {
  const [change, setChange] = useState<Change>({});
  function shared(valueOf: (network: Network) => string): string | undefined {
    const value = valueOf(itemAt(networks, 0));
    return networks.every((network) => valueOf(network) === value) ? value : undefined;
  }
  function bound(key: "name" | "region") {
    const value = change[key] ?? shared((network) => network[key]);
    return {
      mono: false,
      value: value ?? "",
      placeholder: value === undefined ? "Mixed" : undefined,
      onValue: (typed: string) => setChange({ ...change, [key]: typed }),
    };
  }
  const cloud = shared(({ provider }) => provider);
  const isCloudFixed = networks.some(hasFixedCloud);

  function apply(): void {
    const { name, region, provider, fields = {} } = change;
    if (Object.values(change).every((value: unknown) => value === undefined)) return;
    const before = planStore.get();
    const numbers = numbersOf(networks.map(({ key }) => key));
    changeNetworks(
      networks.map((network) => ({
        ...network,
        name: name === undefined ? network.name : numbered(name, network.key, numbers),
        region: region ?? network.region,
        provider: provider ?? network.provider,
        fields: withTexts(network.fields, fields),
      })),
    );
    if (name !== undefined) offerOldResourceNames(before, ...numbers.keys());
  }

  return (
    <ApplyDialog title={`Details of ${plural(networks.length, "network")}`} onApply={apply}>
      <Labelled label="Name">
        <TextField data-autofocus {...bound("name")} />
      </Labelled>
      <Hint className="-mt-2 text-xs">{"Write {n} in the name to number them: spoke-{n}."}</Hint>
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
      <OwnFields
        textFor={(name) =>
          change.fields && Object.hasOwn(change.fields, name)
            ? change.fields[name]
            : shared(({ fields }) => textOf(fields, name))
        }
        onValue={(name, value) => setChange({ ...change, fields: { ...change.fields, [name]: value } })}
      />
    </ApplyDialog>
  );
}
