import { useRef, type ReactNode } from "react";
import { shareOf } from "../../../core/ip/prefix.ts";
import { networkExists } from "../../../core/plan/existing.ts";
import { changeNetworks, planStore } from "../../../store/planner/plan.ts";
import { useTable } from "../../../store/planner/table.ts";
import { ProviderSelect } from "../../../ui/provider-select.tsx";
import { planNetworkAsNew, removeNetwork } from "../actions.ts";
import { ChangeMark } from "../change-looks.tsx";
import { NetworkDialog } from "../dialogs/network-dialog.tsx";
import { openDialog } from "../dialogs/open-dialog.tsx";
import { RangeDialog } from "../dialogs/range-dialog.tsx";
import { linesOf } from "../lines.ts";
import { offerOldResourceNames } from "../offer-old-resource-names.ts";
import { routingItems } from "../routing-actions.tsx";
import { ExistsMark, CollapseButton, Fullness, Indent, InlineField, RowGrid, RowMenu } from "./cells.tsx";
import { FindingMark } from "./finding-mark.tsx";
import { rangeItems, RangeLabel } from "./range-row.tsx";
import { AddButton, Summary, type NetworkRowProps } from "./summary-row.tsx";

export function NetworkRow({
  shape,
  network,
  indent,
  finding,
  change,
  number,
}: NetworkRowProps & { readonly number: number }): ReactNode {
  const label = `network ${number}`;
  const [first] = linesOf(network);
  const range = first?.kind === "range" ? first : undefined;
  const exists = networkExists(network);
  const beforeTyping = useRef(planStore.get());
  const text = (field: "name" | "region", title: string, placeholder: string, className: string) => (
    <InlineField
      control={field}
      aria-label={`${title} of ${label}`}
      placeholder={placeholder}
      value={network[field]}
      className={className}
      onFocus={() => {
        beforeTyping.current = planStore.get();
        useTable.setState({ active: { network: network.key, control: field } });
      }}
      onBlur={() => {
        planStore.endStep();
        offerOldResourceNames(beforeTyping.current, network.key);
      }}
      onValue={(value) => changeNetworks([{ ...network, [field]: value }], `${field} ${network.key}`)}
    />
  );
  return (
    <RowGrid
      shape={shape}
      network={network.key}
      prefix={range?.prefix}
      change={change}
      className="of-network"
    >
      <Summary
        shape={shape}
        subject={
          <>
            <Indent depth={indent} />
            <CollapseButton of={label} thing={network.key} />
            {range ? (
              <RangeLabel network={network} line={range} />
            ) : (
              <span className="text-muted">No range</span>
            )}
            {exists && <ExistsMark id={network.id} />}
            <FindingMark finding={finding} />
          </>
        }
        about={
          <>
            {text("name", "Name", `Network ${number}`, "min-w-16! flex-1 font-semibold")}
            <ChangeMark change={change} />
            <ProviderSelect
              aria-label={`Provider of ${label}`}
              disabled={exists && network.provider !== "none"}
              className="field-sizing-content h-7! shrink-0 border-transparent bg-transparent px-1! text-xs text-muted enabled:hover:border-edge disabled:appearance-none"
              value={network.provider}
              onValue={(provider) => changeNetworks([{ ...network, provider }])}
            />
            {!shape.isNarrow &&
              text(
                "region",
                "Region",
                "Region",
                "field-sizing-content w-auto! max-w-36 min-w-16! shrink-0 text-xs text-muted",
              )}
          </>
        }
        fullness={range && <Fullness share={shareOf(range.used, range.prefix)} />}
        actions={
          <>
            <AddButton to={label} container={{ network }} />
            <RowMenu
              of={label}
              items={[
                { label: "Edit details…", run: () => openDialog(<NetworkDialog network={network} />) },
                { label: "Add a range…", run: () => openDialog(<RangeDialog network={network} />) },
                ...routingItems(network),
                ...(range ? rangeItems(network, range) : []),
                exists && { label: "Mark as not deployed", run: () => planNetworkAsNew(network) },
                { label: "Delete this network", run: () => removeNetwork(network) },
              ]}
            />
          </>
        }
      />
    </RowGrid>
  );
}
