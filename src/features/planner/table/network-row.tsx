import type { ReactNode } from "react";
import { EXPORT_AS } from "../../../core/plan/export-names.ts";
import { textOf, withTexts } from "../../../core/plan/texts.ts";
import { excerpt } from "../../../core/wording.ts";
import { changeNetworks } from "../../../store/planner/plan.ts";
import { ProviderSelect } from "../../../ui/provider-select.tsx";
import { removeNetwork } from "../actions.ts";
import { AddNetworkDialog } from "../dialogs/add-network-dialog.tsx";
import { openDialog } from "../dialogs/open-dialog.tsx";
import { RangeDialog } from "../dialogs/range-dialog.tsx";
import { InlineField, RowGrid, RowMenu } from "./cells.tsx";
import { FindingMark } from "./finding-mark.tsx";
import { Summary, type SummaryRowProps } from "./summary-row.tsx";

export function NetworkRow({
  shape,
  network,
  finding,
  number,
}: SummaryRowProps & { readonly number: number }): ReactNode {
  const label = `network ${number}`;
  const exportName = textOf(network.settings, EXPORT_AS);
  const text = (field: "name" | "region", title: string, placeholder: string) => (
    <InlineField
      control={field}
      aria-label={`${title} of ${label}`}
      placeholder={placeholder}
      value={network[field]}
      className={field === "name" ? "font-semibold" : "max-w-36"}
      onValue={(value) => changeNetworks([{ ...network, [field]: value }], `${field} ${network.key}`)}
    />
  );
  return (
    <RowGrid shape={shape} network={network.key} className="gap-y-1 bg-wash">
      <Summary
        shape={shape}
        subject={
          <>
            {text("name", "Name", `Network ${number}`)}
            <FindingMark finding={finding} />
          </>
        }
        about={
          <>
            <ProviderSelect
              aria-label={`Provider of ${label}`}
              className="h-7!"
              value={network.provider}
              onValue={(provider) => changeNetworks([{ ...network, provider }])}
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
              exportName !== "" && {
                label: `Stop exporting it as “${excerpt(exportName, 24)}”`,
                run: () =>
                  changeNetworks([
                    { ...network, settings: withTexts(network.settings, { [EXPORT_AS]: "" }) },
                  ]),
              },
              { label: "Delete this network", run: () => removeNetwork(network) },
            ]}
          />
        }
      />
    </RowGrid>
  );
}
