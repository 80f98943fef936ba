import type { ReactNode } from "react";
import { networkLabel } from "../../../core/plan/plan.ts";
import { changeNetwork, planStore } from "../../../store/planner/plan.ts";
import { ProviderSelect } from "../../../ui/provider-select.tsx";
import { removeNetwork } from "../actions.ts";
import { openDialog } from "../dialogs/open-dialog.tsx";
import { AddNetworkDialog } from "../dialogs/add-network-dialog.tsx";
import { RangeDialog } from "../dialogs/range-dialog.tsx";
import { InlineField, RowGrid, RowMenu } from "./cells.tsx";
import { FindingMark } from "./finding-mark.tsx";
import { Summary, type SummaryRowProps } from "./summary-row.tsx";

export function NetworkRow({ shape, network, owner, finding }: SummaryRowProps): ReactNode {
  const label = `network ${network + 1}`;
  const text = (field: "name" | "region", title: string, placeholder: string) => (
    <InlineField
      control={field}
      aria-label={`${title} of ${label}`}
      placeholder={placeholder}
      value={owner[field]}
      className={field === "name" ? "font-semibold" : "max-w-36"}
      onValue={(value) => changeNetwork(network, { [field]: value }, `${field} ${label}`)}
    />
  );
  return (
    <RowGrid shape={shape} network={network} className="gap-y-1 bg-wash">
      <Summary
        shape={shape}
        subject={
          <>
            {text("name", "Name", networkLabel(planStore.get(), network))}
            <FindingMark finding={finding} />
          </>
        }
        about={
          <>
            <ProviderSelect
              aria-label={`Provider of ${label}`}
              className="h-7!"
              value={owner.provider}
              onValue={(provider) => changeNetwork(network, { provider })}
            />
            {text("region", "Region", "Region")}
          </>
        }
        actions={
          <RowMenu
            of={label}
            items={[
              { label: "Add a range…", run: () => openDialog(<RangeDialog network={network} />) },
              { label: "Add another network…", run: () => openDialog(<AddNetworkDialog />) },
              { label: "Delete this network", run: () => removeNetwork(network) },
            ]}
          />
        }
      />
    </RowGrid>
  );
}
