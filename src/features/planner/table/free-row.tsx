import type { ReactNode } from "react";
import { formatPrefix } from "../../../core/ip/format-address.ts";
import { hostBitsOf, prefixAt } from "../../../core/ip/prefix.ts";
import { sizeOf } from "../../../core/ip/range.ts";
import type { FreeLine } from "../../../core/plan/outline.ts";
import { largestIn } from "../../../core/plan/usage.ts";
import { useTable } from "../../../store/planner/table.ts";
import { Button } from "../../../ui/button.tsx";
import { CidrLink, countOf } from "../../../ui/values.tsx";
import { makeSubnet, splitInTwo } from "../actions.ts";
import { openDialog } from "../dialogs/open-dialog.tsx";
import { SplitDialog } from "../dialogs/split-dialog.tsx";
import { sizeSought } from "../rows.ts";
import { Indent, RowGrid, RowMenu } from "./cells.tsx";
import { Summary, type SummaryRowProps } from "./summary-row.tsx";

export function FreeRow({
  shape,
  network,
  line: { range, depth },
}: SummaryRowProps & { readonly line: FreeLine }): ReactNode {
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
    <RowGrid shape={shape} network={network.key} prefix={prefix} className="hatched">
      <Summary
        shape={shape}
        subject={
          <span className="flex min-w-0 gap-1 pl-7 text-muted">
            <Indent depth={depth} />
            <CidrLink prefix={prefix} provider={network.provider} />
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
                  run: () => openDialog(<SplitDialog network={network} what={prefix} />),
                },
              ]}
            />
          </>
        }
      />
    </RowGrid>
  );
}
