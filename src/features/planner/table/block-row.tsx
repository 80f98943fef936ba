import { ChevronRight, Lock } from "lucide-react";
import { useRef, type ReactNode } from "react";
import { formatPrefix } from "../../../core/ip/format-address.ts";
import { twinOf } from "../../../core/plan/dual-stack.ts";
import type { Finding } from "../../../core/plan/check/finding.ts";
import type { BlockLine } from "../../../core/plan/outline.ts";
import { blocksIn, type Network } from "../../../core/plan/plan.ts";
import { hostsIn } from "../../../core/plan/usage.ts";
import { hostBitsOf, type Prefix } from "../../../core/ip/prefix.ts";
import { sameRange } from "../../../core/ip/range.ts";

import { rowKey, toggle, useTable } from "../../../store/planner/table.ts";
import { Button } from "../../../ui/button.tsx";
import { Menu } from "../../../ui/menu.tsx";
import { CidrLink, CopyValue, countOf, shortCount } from "../../../ui/values.tsx";
import { describe, join, remove, splitInTwo } from "../actions.ts";
import { COLOR_CHOICES, Swatch } from "../colors.tsx";
import type { TableShape } from "../columns.ts";
import { DetailsDialog } from "../dialogs/details-dialog.tsx";
import { openDialog } from "../dialogs/open-dialog.tsx";
import { ResizeDialog } from "../dialogs/resize-dialog.tsx";
import { SplitDialog } from "../dialogs/split-dialog.tsx";
import { Cell, Indent, InlineField, RowGrid, RowMenu } from "./cells.tsx";
import { FindingMark } from "./finding-mark.tsx";
import { selectRun } from "./select-run.ts";

interface Props {
  readonly shape: TableShape;
  readonly network: number;
  readonly owner: Network;
  readonly line: BlockLine;
  readonly finding?: Finding;
}

function BlockActions({ network, owner, line: { block, index, kind } }: Props): ReactNode {
  const { prefix, locked } = block;
  const cidr = formatPrefix(prefix);
  const chosen = [{ network, blocks: [block] }];
  const isGroup = kind === "group";
  const canSplit = !isGroup && !locked && hostBitsOf(prefix) > 0;
  const canJoin = isGroup || (!locked && !owner.ranges.some((range) => sameRange(range, prefix)));
  return (
    <Cell className="justify-end">
      {!isGroup && (
        <Button
          small
          data-control="split"
          aria-label={`Split ${cidr}`}
          disabled={!canSplit}
          onClick={() => splitInTwo(network, prefix)}
        >
          Split
        </Button>
      )}
      <Button
        small
        look="quiet"
        data-control="join"
        aria-label={`Join ${cidr}`}
        title={isGroup ? "Join its contents into one subnet" : "Join with its other half"}
        disabled={!canJoin}
        onClick={() => join(network, index)}
      >
        Join
      </Button>
      <RowMenu
        of={cidr}
        items={[
          { label: "Edit details…", run: () => openDialog(<DetailsDialog chosen={chosen} />) },
          canSplit && {
            label: "Split into…",
            run: () => openDialog(<SplitDialog network={network} prefix={prefix} />),
          },
          !locked && {
            label: "Resize or move…",
            run: () => openDialog(<ResizeDialog network={network} block={block} />),
          },
          { label: locked ? "Unlock" : "Lock as deployed", run: () => describe(chosen, { locked: !locked }) },
          isGroup && {
            label: "Select its contents",
            run: () =>
              toggle(
                "selected",
                blocksIn(owner.blocks, prefix)
                  .slice(1)
                  .map((part) => rowKey(network, part.prefix)),
                true,
              ),
          },
          isGroup && !locked && { label: "Ungroup", run: () => remove(chosen, true) },
          !locked && { label: isGroup ? "Delete with its contents" : "Delete", run: () => remove(chosen) },
        ]}
      />
    </Cell>
  );
}

export function BlockRow(props: Props): ReactNode {
  const { shape, network, owner, line, finding } = props;
  const { block, index, depth, kind } = line;
  const { prefix } = block;
  const [cidr, key] = [formatPrefix(prefix), rowKey(network, prefix)];
  const isSelected = useTable((table) => table.selected.has(key));
  const isCollapsed = useTable((table) => table.collapsed.has(key));
  // A dual-stack subnet is paired by name, so its other half follows. It is found before the name starts to change.
  const twin = useRef<Prefix>(undefined);
  const hosts = hostsIn(block, owner.provider);
  const text = (field: "name" | "zone" | "note", label: string, placeholder?: string) => (
    <InlineField
      control={field}
      aria-label={`${label} of ${cidr}`}
      placeholder={placeholder}
      value={block[field]}
      className={field === "name" ? (kind === "group" ? "font-semibold" : "font-medium") : "text-muted"}
      onFocus={() => {
        twin.current = field === "note" ? undefined : twinOf(owner, block)?.prefix;
        useTable.setState({ active: { network, prefix, control: field } });
      }}
      onValue={(value) => {
        const blocks = [
          block,
          ...(twin.current ? owner.blocks.filter((other) => other.prefix === twin.current) : []),
        ];
        describe([{ network, blocks }], { [field]: value }, `${field} ${key}`);
      }}
    />
  );
  const hostsCell = (
    <Cell className="justify-end text-muted">
      {kind === "group" ? "Group" : <span className="truncate">{shortCount(hosts)}</span>}
    </Cell>
  );

  return (
    <RowGrid shape={shape} network={network} prefix={prefix} className={isSelected ? "bg-network-soft!" : ""}>
      <Cell span={shape.isNarrow ? 2 : undefined}>
        <input
          type="checkbox"
          aria-label={`Select ${cidr}`}
          className="m-1 size-4 shrink-0"
          checked={isSelected}
          onChange={({ target, nativeEvent }) =>
            selectRun(network, owner.blocks, index, target.checked, (nativeEvent as MouseEvent).shiftKey)
          }
        />
        <Indent depth={depth} />
        <CidrLink prefix={prefix} provider={owner.provider} />
        {kind === "group" && (
          <button
            type="button"
            aria-label={`Contents of ${cidr}`}
            aria-expanded={!isCollapsed}
            className="-ml-1 grid size-6 shrink-0 place-items-center rounded hover:bg-wash aria-expanded:rotate-90"
            onClick={() => toggle("collapsed", [key], !isCollapsed)}
          >
            <ChevronRight size={14} />
          </button>
        )}
        {block.locked && <Lock size={13} role="img" aria-label="Locked" className="shrink-0 text-muted" />}
        <FindingMark finding={finding} />
        {shape.isNarrow && (
          <span className="w-0 grow truncate text-right text-muted">
            {kind === "group" ? "Group" : countOf(hosts, "host")}
          </span>
        )}
      </Cell>
      <Cell className="gap-0!">
        <Menu
          items={COLOR_CHOICES.map(([label, color]) => ({
            label,
            before: <Swatch color={color} />,
            run: () => describe([{ network, blocks: [block] }], { color }),
          }))}
        >
          <button
            type="button"
            aria-label={`Colour of ${cidr}`}
            className="grid size-6 shrink-0 place-items-center rounded hover:bg-wash"
          >
            <Swatch color={block.color} />
          </button>
        </Menu>
        {text("name", "Name", "Name")}
      </Cell>
      {!shape.isNarrow && (
        <>
          <Cell className="px-0!">{text("zone", "Zone")}</Cell>
          {hostsCell}
          {shape.optional.map(({ title, textOf }) => {
            const value = textOf(block, owner.provider);
            return (
              <Cell key={title} className="pl-3">
                {value && (
                  <CopyValue text={value} oneLine>
                    {value}
                  </CopyValue>
                )}
              </Cell>
            );
          })}
          <Cell>{text("note", "Note")}</Cell>
        </>
      )}
      <BlockActions {...props} />
    </RowGrid>
  );
}
