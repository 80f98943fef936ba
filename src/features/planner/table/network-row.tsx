import type { ReactNode } from "react";
import { formatPrefix } from "../../../core/ip/format-address.ts";
import type { Prefix } from "../../../core/ip/prefix.ts";
import { overlaps } from "../../../core/ip/range.ts";
import { makePrimary } from "../../../core/plan/edit/move.ts";
import { networkExists } from "../../../core/plan/existing.ts";
import type { RangeLine } from "../../../core/plan/outline.ts";
import type { Network } from "../../../core/plan/plan.ts";
import type { MenuItem } from "../../../ui/menu.tsx";
import { applyEdit, makeSubnet, planNetworkAsNew, removeNetworks, removeRange } from "../actions.ts";
import { NetworksDialog } from "../dialogs/networks-dialog.tsx";
import { openDialog } from "../dialogs/open-dialog.tsx";
import { RangeDialog } from "../dialogs/range-dialog.tsx";
import { SplitDialog } from "../dialogs/split-dialog.tsx";
import { routingItems } from "../routing-actions.tsx";
import { SplitButton } from "./block-actions.tsx";
import { AddButton, CollapseButton, ExistsMark, RowMenu } from "./cells.tsx";
import { firstRangeOf, networkEntry, rangeEntry } from "./entry.ts";
import { TableRow, type NetworkRowProps, type Selectable } from "./table-row.tsx";

/** An empty range has no row of free space, so its own row has that row's actions. */
function isEmpty({ parts }: Network, { prefix, used }: RangeLine): boolean {
  return used === 0n && !parts.some((part) => overlaps(part.prefix, prefix));
}

export function freeItems(network: Network, prefix: Prefix): MenuItem[] {
  return [{ label: "Split into…", run: () => openDialog(<SplitDialog network={network} what={prefix} />) }];
}

function rangeItems(network: Network, line: RangeLine): (MenuItem | false)[] {
  const { prefix, index } = line;
  const isPrimary = network.ranges.findIndex(({ version }) => version === prefix.version) === index;
  return [
    { label: "Resize or move…", run: () => openDialog(<RangeDialog network={network} index={index} />) },
    ...(isEmpty(network, line)
      ? [
          ...freeItems(network, prefix),
          { label: "Use as one subnet", run: () => makeSubnet(network, prefix) },
        ]
      : []),
    !isPrimary &&
      !networkExists(network) && {
        label: `Make ${formatPrefix(prefix)} primary`,
        run: () => applyEdit(makePrimary(network, index), "menu"),
      },
    network.ranges.length > 1 && {
      label: `Delete ${formatPrefix(prefix)} with its contents`,
      run: () => removeRange(network, index),
    },
  ];
}

export function RangeRow({
  network,
  line,
  ...row
}: NetworkRowProps & { readonly line: RangeLine }): ReactNode {
  const cidr = formatPrefix(line.prefix);
  return (
    <TableRow
      {...row}
      entry={rangeEntry(network, line)}
      of={cidr}
      actions={
        <>
          {isEmpty(network, line) && <SplitButton network={network} what={line.prefix} />}
          <AddButton to={cidr} container={{ network, within: line.prefix }} />
          <RowMenu of={`range ${cidr}`} items={rangeItems(network, line)} />
        </>
      }
    />
  );
}

interface Props extends NetworkRowProps, Pick<Selectable, "onSelect"> {
  readonly number: number;
}

export function NetworkRow({ network, number, onSelect, ...row }: Props): ReactNode {
  const label = `network ${number}`;
  const range = firstRangeOf(network);
  const exists = networkExists(network);
  const { isTree, isNarrow } = row.shape;
  const hasRows = network.parts.length > 0 || network.ranges.length > 1;
  return (
    <TableRow
      {...row}
      entry={networkEntry(network)}
      of={label}
      placeholder={`Network ${number}`}
      selectable={isTree ? { label, keys: [network.key], onSelect } : undefined}
      disclosure={isTree && hasRows && <CollapseButton of={label} thing={network.key} />}
      marks={exists && <ExistsMark id={network.id} />}
      actions={
        <>
          {range && isEmpty(network, range) && !(isTree && isNarrow) && (
            <SplitButton network={network} what={range.prefix} />
          )}
          <AddButton to={label} container={{ network }} />
          <RowMenu
            of={label}
            items={[
              { label: "Edit details…", run: () => openDialog(<NetworksDialog networks={[network]} />) },
              ...(range ? rangeItems(network, range) : []),
              { label: "Add a range…", run: () => openDialog(<RangeDialog network={network} />) },
              ...routingItems(network),
              exists && { label: "Mark as not deployed", run: () => planNetworkAsNew(network) },
              { label: "Delete this network", run: () => removeNetworks([network]) },
            ]}
          />
        </>
      }
    />
  );
}
