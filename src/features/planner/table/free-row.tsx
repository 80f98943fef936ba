import type { ReactNode } from "react";
import { itemAt } from "../../../core/arrays.ts";
import { formatPrefix, formatRange, formatValue } from "../../../core/ip/format-address.ts";
import { hostBitsOf, prefixAt, rangeToPrefixes, type Prefix } from "../../../core/ip/prefix.ts";
import { sizeOf, type AddressRange } from "../../../core/ip/range.ts";
import { largestIn } from "../../../core/plan/usage.ts";
import { describeSpace } from "../../../core/wording.ts";
import { toggleRun, useTable } from "../../../store/planner/table.ts";
import { Button } from "../../../ui/button.tsx";
import { makeSubnet } from "../actions.ts";
import { SplitButton } from "./block-actions.tsx";
import { Disclosure, RowGrid, RowMenu, WideCell } from "./cells.tsx";
import { runIdOf } from "./network-lines.ts";
import { freeItems } from "./network-row.tsx";
import { sizeSought } from "./search.ts";
import { Lead, TableRow, type NetworkRowProps } from "./table-row.tsx";

type Props = NetworkRowProps & { readonly range: AddressRange };

/** Several free blocks in a row, collapsed into one. */
function RunRow({
  shape,
  network,
  indent,
  range,
  blocks,
}: Props & { readonly blocks: readonly Prefix[] }): ReactNode {
  const id = runIdOf(network.key, range);
  const isOpen = useTable((table) => table.opened.has(id));
  const largest = largestIn(range);
  const ends =
    range.version === 4
      ? formatRange(range, " – ")
      : `${describeSpace(sizeOf(range), 6)} from ${formatValue(6, range.first)}`;
  return (
    <RowGrid shape={shape} network={network.key} prefix={largest} className="text-muted">
      <WideCell shape={shape}>
        <Lead
          shape={shape}
          indent={indent}
          disclosure={
            <Disclosure
              label={`Free blocks from ${formatValue(range.version, range.first)}`}
              isOpen={isOpen}
              onOpen={(open) => toggleRun(id, open)}
            />
          }
        />
        <span
          className="flex min-w-0 grow cursor-pointer flex-wrap gap-x-4 text-xs/5"
          onClick={() => toggleRun(id, !isOpen)}
        >
          <span>
            Free <span className="ml-1 font-mono">{ends}</span>
          </span>
          <span>
            {blocks.length} blocks, largest /{largest.length}
          </span>
        </span>
      </WideCell>
    </RowGrid>
  );
}

function FreeBlockRow({
  shape,
  network,
  indent,
  prefix,
}: NetworkRowProps & { readonly prefix: Prefix }): ReactNode {
  const cidr = formatPrefix(prefix);
  const size = useTable((table) => sizeSought(table.search));
  const sought =
    size !== undefined && size >= prefix.length && size <= prefix.length + hostBitsOf(prefix)
      ? size
      : undefined;
  const taken = sought === undefined ? prefix : prefixAt(prefix.version, prefix.first, sought);
  return (
    <TableRow
      shape={shape}
      indent={indent}
      entry={{ kind: "free", network, prefix }}
      of={cidr}
      actions={
        <>
          <SplitButton network={network} what={prefix} />
          <Button
            small
            look="quiet"
            className={sought === undefined ? "on-demand min-w-10" : ""}
            aria-label={`Use ${formatPrefix(taken)} as a subnet`}
            onClick={() => makeSubnet(network, taken)}
          >
            Use{sought !== undefined && ` /${sought}`}
          </Button>
          <RowMenu of={cidr} items={freeItems(network, prefix)} />
        </>
      }
    />
  );
}

export function FreeRow(props: Props): ReactNode {
  const blocks = rangeToPrefixes(props.range);
  return blocks.length === 1 ? (
    <FreeBlockRow {...props} prefix={itemAt(blocks, 0)} />
  ) : (
    <RunRow {...props} blocks={blocks} />
  );
}
