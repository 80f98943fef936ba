import { Lock } from "lucide-react";
import type { ReactNode } from "react";
import { formatPrefix } from "../../../core/ip/format-address.ts";
import { ownerOf, type Block } from "../../../core/plan/blocks.ts";
import { exists } from "../../../core/plan/plan.ts";
import { BlockActions } from "./block-actions.tsx";
import { CollapseButton, ExistsMark } from "./cells.tsx";
import { blockEntry } from "./entry.ts";
import { TableRow, type NetworkRowProps, type Selectable } from "./table-row.tsx";

interface Props extends NetworkRowProps, Pick<Selectable, "onSelect"> {
  readonly block: Block;
}

export function BlockRow({ network, block, onSelect, ...row }: Props): ReactNode {
  const cidr = formatPrefix(block.prefix);
  const owner = ownerOf(block);
  return (
    <TableRow
      {...row}
      entry={blockEntry(network, block)}
      of={cidr}
      selectable={{ label: cidr, keys: [block.key], onSelect }}
      disclosure={block.kind === "group" && <CollapseButton of={cidr} thing={block.key} />}
      marks={
        exists(owner) ? (
          <ExistsMark id={owner.id} />
        ) : (
          block.locked && <Lock size={13} role="img" aria-label="Locked" className="shrink-0 text-muted" />
        )
      }
      actions={<BlockActions network={network} block={block} />}
    />
  );
}
