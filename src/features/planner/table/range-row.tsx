import type { ReactNode } from "react";
import { formatPrefix } from "../../../core/ip/format-address.ts";
import { shareOf } from "../../../core/ip/prefix.ts";
import { sizeOf } from "../../../core/ip/range.ts";
import type { RangeLine } from "../../../core/plan/outline.ts";
import { Button } from "../../../ui/button.tsx";
import { Meter, percentOf } from "../../../ui/meter.tsx";
import { CidrLink, countOf } from "../../../ui/values.tsx";
import { removeRange } from "../actions.ts";
import { openDialog } from "../dialogs/open-dialog.tsx";
import { RangeDialog } from "../dialogs/range-dialog.tsx";
import { RowGrid, RowMenu } from "./cells.tsx";
import { FindingMark } from "./finding-mark.tsx";
import { Summary, type SummaryRowProps } from "./summary-row.tsx";

export function RangeRow({
  shape,
  network,
  finding,
  line: { prefix, index, used },
}: SummaryRowProps & { readonly line: RangeLine }): ReactNode {
  const cidr = formatPrefix(prefix);
  const share = shareOf(used, prefix);
  return (
    <RowGrid shape={shape} network={network.key} prefix={prefix}>
      <Summary
        shape={shape}
        subject={
          <>
            <span className="pr-1 pl-1.5 text-muted">Range</span>
            <b className="flex min-w-0 font-semibold">
              <CidrLink prefix={prefix} provider={network.provider} />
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
