import type { ReactNode } from "react";
import { formatPrefix } from "../../../core/format-address.ts";
import type { Finding } from "../../../core/plan/finding.ts";
import type { FreeLine, RangeLine } from "../../../core/plan/outline.ts";
import { networkLabel, type Network } from "../../../core/plan/plan.ts";
import { hostBitsOf, prefixAt, shareOf } from "../../../core/prefix.ts";
import { sizeOf } from "../../../core/range.ts";
import { changeNetwork, planStore } from "../../../store/planner/plan.ts";
import { useTable } from "../../../store/planner/table.ts";
import { Button } from "../../../ui/button.tsx";
import { Meter, percentOf } from "../../../ui/meter.tsx";
import { ProviderSelect } from "../../../ui/provider-select.tsx";
import { CidrLink, countOf } from "../../../ui/values.tsx";
import { makeSubnet, removeNetwork, removeRange, splitInTwo } from "../actions.ts";
import type { TableShape } from "../columns.ts";
import { openDialog } from "../dialogs/open-dialog.tsx";
import { AddNetworkDialog, RangeDialog } from "../dialogs/place-dialogs.tsx";
import { SplitDialog } from "../dialogs/split-dialog.tsx";
import { largestIn, sizeSought } from "../rows.ts";
import { FindingMark } from "./block-row.tsx";
import { Cell, Indent, InlineField, RowGrid, RowMenu } from "./cells.tsx";

interface Props {
  readonly shape: TableShape;
  readonly network: number;
  readonly owner: Network;
  readonly finding?: Finding;
}

/** The cell that takes up a row but for its actions; on a phone, the whole first line. */
function wideSpan({ isNarrow, cells }: TableShape): number {
  return isNarrow ? 2 : cells - 1;
}

/** A row of a subject, words about it and actions: one line, or on a phone two. */
function Summary({
  shape,
  subject,
  about,
  actions,
}: { readonly shape: TableShape } & Record<"subject" | "about" | "actions", ReactNode>): ReactNode {
  return (
    <>
      <Cell span={shape.isNarrow ? 2 : undefined}>{subject}</Cell>
      <Cell span={shape.isNarrow ? undefined : shape.cells - 2} className="gap-2 pl-2.5 text-muted">
        {about}
      </Cell>
      <Cell className="justify-end">{actions}</Cell>
    </>
  );
}

export function NetworkRow({ shape, network, owner, finding }: Props): ReactNode {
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
    <RowGrid shape={shape} network={network} className="bg-wash">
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

export function RangeRow({
  shape,
  network,
  owner,
  finding,
  line: { prefix, index, used },
}: Props & { readonly line: RangeLine }): ReactNode {
  const cidr = formatPrefix(prefix);
  const share = shareOf(used, prefix);
  return (
    <RowGrid shape={shape} network={network} prefix={prefix}>
      <Summary
        shape={shape}
        subject={
          <>
            <span className="pr-1 pl-1.5 text-muted">Range</span>
            <b className="flex min-w-0 font-semibold">
              <CidrLink prefix={prefix} provider={owner.provider} />
            </b>
            <FindingMark finding={finding} />
          </>
        }
        about={
          <>
            <Meter share={share} />
            <span className="truncate">
              {percentOf(share)} used
              {!shape.isNarrow && ` · ${countOf(sizeOf(prefix) - used, "address", "addresses")} free`}
            </span>
          </>
        }
        actions={
          <>
            <Button
              small
              look="quiet"
              data-control="change"
              aria-label={`Change range ${cidr}`}
              onClick={() => openDialog(<RangeDialog network={network} index={index} />)}
            >
              Change
            </Button>
            <RowMenu
              of={`range ${cidr}`}
              items={[
                { label: "Add a range…", run: () => openDialog(<RangeDialog network={network} />) },
                { label: "Delete with its contents", run: () => removeRange(network, index) },
              ]}
            />
          </>
        }
      />
    </RowGrid>
  );
}

export function FreeRow({
  shape,
  network,
  owner,
  line: { range, depth },
}: Props & { readonly line: FreeLine }): ReactNode {
  const prefix = largestIn(range);
  const cidr = formatPrefix(prefix);
  const rest = sizeOf(range) - sizeOf(prefix);
  const size = useTable((table) => sizeSought(table.search));
  const sought =
    size !== undefined && size >= prefix.length && size <= prefix.length + hostBitsOf(prefix)
      ? size
      : undefined;
  const taken = sought === undefined ? prefix : prefixAt(prefix.version, prefix.first, sought);
  return (
    <RowGrid shape={shape} network={network} prefix={prefix} className="hatched">
      <Summary
        shape={shape}
        subject={
          <span className="flex min-w-0 gap-1 pl-7 text-muted">
            <Indent depth={depth} />
            <CidrLink prefix={prefix} provider={owner.provider} />
          </span>
        }
        about={
          <span className="truncate">
            Free · {countOf(sizeOf(prefix), "address", "addresses")}
            {rest > 0n && `, and ${countOf(rest, "more", "more")} beside it`}
          </span>
        }
        actions={
          <>
            <Button
              small
              data-control="split"
              aria-label={`Split ${cidr}`}
              disabled={hostBitsOf(prefix) === 0}
              onClick={() => splitInTwo(network, prefix)}
            >
              Split
            </Button>
            <Button
              small
              look="quiet"
              aria-label={`Use ${formatPrefix(taken)} as a subnet`}
              title="Make it a subnet"
              onClick={() => makeSubnet(network, taken)}
            >
              Use{sought !== undefined && ` /${sought}`}
            </Button>
            <RowMenu
              of={cidr}
              items={[
                {
                  label: "Split into…",
                  run: () => openDialog(<SplitDialog network={network} prefix={prefix} />),
                },
              ]}
            />
          </>
        }
      />
    </RowGrid>
  );
}

export function OutsideRow({ shape, network }: Props): ReactNode {
  return (
    <RowGrid shape={shape} network={network}>
      <Cell span={wideSpan(shape)} className="pl-3 font-medium text-reserved">
        Outside the ranges
      </Cell>
    </RowGrid>
  );
}
