import { ChevronRight, Lock } from "lucide-react";
import type { ReactNode } from "react";
import { formatPrefix } from "../../../core/ip/format-address.ts";
import { isAttached, type Block } from "../../../core/plan/blocks.ts";
import type { BlockLine } from "../../../core/plan/outline.ts";
import { labelOf } from "../../../core/plan/plan.ts";
import { hostsIn } from "../../../core/plan/usage.ts";
import type { Provider } from "../../../core/providers/providers.ts";
import { toggle, useTable } from "../../../store/planner/table.ts";
import { Menu } from "../../../ui/menu.tsx";
import { CidrLink, CopyValue, countOf, shortCount } from "../../../ui/values.tsx";
import { describe } from "../actions.ts";
import { COLOR_CHOICES, Swatch } from "../colors.tsx";
import { BlockActions } from "./block-actions.tsx";
import { Cell, Indent, InlineField, RowGrid } from "./cells.tsx";
import { FindingMark } from "./finding-mark.tsx";
import type { SummaryRowProps } from "./summary-row.tsx";

interface Props extends SummaryRowProps {
  readonly line: BlockLine;
  readonly onSelect: (isOn: boolean, extend: boolean) => void;
}

const KIND_LABELS: Partial<Record<Block["kind"], string>> = { group: "Group", reserved: "Reserved" };

function Ipv6Line({ block, provider }: { readonly block: Block; readonly provider: Provider }): ReactNode {
  if (block.kind !== "subnet" || !block.ipv6) return null;
  return (
    <span className="-mt-1 flex text-xs text-muted" title={block.ipv6Details?.note}>
      <CidrLink prefix={block.ipv6} provider={provider} />
    </span>
  );
}

export function BlockRow({ shape, network, line: { block, depth }, finding, onSelect }: Props): ReactNode {
  const { prefix, key, kind } = block;
  const cidr = formatPrefix(prefix);
  const chosen = [{ network, blocks: [block] }];
  const isSelected = useTable((table) => table.selected.has(key));
  const isCollapsed = useTable((table) => table.collapsed.has(key));
  const hosts = hostsIn(block, network.provider);
  const text = (field: "name" | "zone" | "note", label: string, placeholder?: string) => (
    <InlineField
      control={field}
      aria-label={`${label} of ${cidr}`}
      placeholder={placeholder}
      value={block[field]}
      className={field === "name" ? (kind === "group" ? "font-semibold" : "font-medium") : "text-muted"}
      onFocus={() => useTable.setState({ active: { network: network.key, key, prefix, control: field } })}
      onValue={(value) => describe(chosen, { [field]: value }, `${field} ${key}`)}
    />
  );
  const kindLabel = KIND_LABELS[kind] && (
    <span className={kind === "reserved" ? "text-reserved" : ""}>{KIND_LABELS[kind]}</span>
  );

  return (
    <RowGrid
      shape={shape}
      network={network.key}
      prefix={prefix}
      ipv6={block.kind === "subnet" ? block.ipv6 : undefined}
      className={isSelected ? "bg-network-soft!" : ""}
    >
      <Cell span={shape.isNarrow ? 2 : undefined}>
        <input
          type="checkbox"
          aria-label={`Select ${cidr}`}
          className="m-1 size-4 shrink-0"
          checked={isSelected}
          onChange={({ target, nativeEvent }) =>
            onSelect(target.checked, (nativeEvent as MouseEvent).shiftKey)
          }
        />
        <Indent depth={depth} />
        <span className="flex min-w-0 flex-col items-start">
          <CidrLink prefix={prefix} provider={network.provider} />
          <Ipv6Line block={block} provider={network.provider} />
        </span>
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
            {kindLabel ?? countOf(hosts, "host")}
          </span>
        )}
      </Cell>
      <Cell className="gap-0!">
        <Menu
          items={COLOR_CHOICES.map(([label, color]) => ({
            label,
            before: <Swatch color={color} />,
            run: () => describe(chosen, { color }),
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
        {isAttached(block) && (
          <span
            className="max-w-1/2 shrink-0 truncate text-xs text-muted"
            title={`A secondary range of ${labelOf(block.subnet)}`}
          >
            of {block.subnet.name || formatPrefix(block.subnet.prefix)}
          </span>
        )}
      </Cell>
      {!shape.isNarrow && (
        <>
          <Cell className="px-0!">{text("zone", "Zone")}</Cell>
          <Cell className="justify-end text-muted">
            {kindLabel ?? <span className="truncate">{shortCount(hosts)}</span>}
          </Cell>
          {shape.optional.map(({ title, textOf }) => {
            const value = textOf(block, network.provider);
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
      <BlockActions network={network} block={block} />
    </RowGrid>
  );
}
