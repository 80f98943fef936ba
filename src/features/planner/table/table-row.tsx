import type { ReactNode } from "react";
import type { Finding } from "../../../core/plan/check/finding.ts";
import type { PlanChange } from "../../../core/plan/diff.ts";
import type { Key, Network } from "../../../core/plan/plan.ts";
import { percentOf } from "../../../core/wording.ts";
import { select, useTable } from "../../../store/planner/table.ts";
import { CidrLink } from "../../../ui/cidr-link.tsx";
import { ChangeMark } from "../change-looks.tsx";
import { Swatch } from "../colors.tsx";
import { Cell, RowGrid } from "./cells.tsx";
import { definitionText, hostsText, kindTextOf, type Column } from "./columns.ts";
import { EntryValue } from "./entry-cell.tsx";
import { thingOf, type Entry } from "./entry.ts";
import { FindingMark } from "./finding-mark.tsx";
import { DEEPEST, INDENT, isOnLastLine, type TableShape } from "./shape.ts";

export interface RowProps {
  readonly shape: TableShape;
  readonly indent: number;
  readonly finding?: Finding;
  readonly change?: PlanChange;
}

export interface NetworkRowProps extends RowProps {
  readonly network: Network;
}

/** What a row's checkbox selects. */
export interface Selectable {
  readonly label: string;
  readonly keys: readonly Key[];
  /** For one thing, which a shift-click extends to a run. */
  readonly onSelect?: (isOn: boolean, extend: boolean) => void;
}

function useIsSelected(selectable: Selectable | undefined): boolean {
  return useTable(({ selected }) => selectable?.keys.every((key) => selected.has(key)) ?? false);
}

interface LeadProps extends Pick<RowProps, "shape" | "indent"> {
  readonly selectable?: Selectable;
  readonly disclosure?: ReactNode;
}

/** What every row starts with. A plain list has one slot for the checkbox or the arrow, and a tree has one for each. */
export function Lead({ shape, indent, selectable, disclosure }: LeadProps): ReactNode {
  const isSelected = useIsSelected(selectable);
  const checkbox = selectable && (
    <input
      type="checkbox"
      aria-label={`Select ${selectable.label}`}
      className="size-4"
      checked={isSelected}
      onChange={({ target, nativeEvent }) =>
        selectable.onSelect
          ? selectable.onSelect(target.checked, (nativeEvent as MouseEvent).shiftKey)
          : select(selectable.keys, target.checked)
      }
    />
  );
  const slot = "grid size-6 shrink-0 place-items-center";
  if (!shape.isTree) return <span className={slot}>{checkbox ?? disclosure}</span>;
  return (
    <>
      <span className={slot}>{checkbox}</span>
      <span className={`-mr-1 ${slot}`} style={{ marginLeft: indentOf(shape, indent) }}>
        {disclosure}
      </span>
    </>
  );
}

function indentOf({ isNarrow }: TableShape, indent: number): number {
  return Math.min(indent, DEEPEST) * (isNarrow ? INDENT / 2 : INDENT) - 2;
}

interface Props extends RowProps, LeadProps {
  readonly entry: Entry;
  /** Finishes the names of its fields: “Name of …”. */
  readonly of: string;
  readonly placeholder?: string;
  /** After the CIDR. */
  readonly marks?: ReactNode;
  readonly actions: ReactNode;
}

/** Whatever holds other things stands out, and free space is quiet. */
function weightOf(entry: Entry): string {
  if (entry.kind === "free") return "text-muted";
  const isHolder =
    entry.kind === "block"
      ? entry.block.kind === "group"
      : entry.kind === "pool"
        ? entry.pool.kind === "pool"
        : entry.network.parts.length > 0;
  return isHolder ? "font-semibold" : "";
}

function Cidrs({ entry }: { readonly entry: Entry }): ReactNode {
  if (!entry.prefix) return <span className="text-muted">No range</span>;
  const provider = entry.kind === "pool" ? undefined : entry.network.provider;
  const subnet = entry.kind === "block" && entry.block.kind === "subnet" ? entry.block : undefined;
  const isInferred = (entry.kind === "network" || entry.kind === "range") && entry.network.hasInferredRanges;
  return (
    <span
      className={`plan-cidr flex shrink-0 flex-col items-start ${weightOf(entry)} ${isInferred ? "italic" : ""}`}
    >
      <CidrLink prefix={entry.prefix} provider={provider} />
      {subnet?.ipv6 && (
        <span className="-mt-1.5 -mb-0.5 flex text-xs text-muted" title={subnet.ipv6Details?.note}>
          <CidrLink prefix={subnet.ipv6} provider={provider} />
        </span>
      )}
    </span>
  );
}

function Name({
  shape,
  entry,
  of,
  placeholder,
  change,
  column,
}: Props & { readonly column: Column }): ReactNode {
  const { color } = thingOf(entry);
  const kind = kindTextOf(entry);
  const isNamed = entry.kind !== "range" && entry.kind !== "free";
  const isReserved =
    (entry.kind === "pool" ? entry.pool : entry.kind === "block" ? entry.block : entry).kind === "reserved";
  return (
    <>
      {shape.hasColors && !shape.isNarrow && (
        <span className="ml-1.5 w-4 shrink-0">{color && <Swatch color={color} />}</span>
      )}
      {isNamed && (
        <EntryValue
          entry={entry}
          column={column}
          of={of}
          placeholder={placeholder ?? "Name"}
          className={weightOf(entry) || "font-medium"}
        />
      )}
      {kind && (
        <span
          title={kind}
          className={`truncate px-1.75 text-xs ${isNamed ? "max-w-1/2 shrink-0 pl-0" : ""} ${isReserved ? "text-reserved" : "text-muted"}`}
        >
          {kind}
        </span>
      )}
      <ChangeMark change={change} />
    </>
  );
}

function NameAndDefinition(props: Props & { readonly column: Column }): ReactNode {
  const definition = definitionText(props.entry);
  if (!definition) return <Name {...props} />;
  return (
    <span className="grid grow grid-cols-1">
      <span className="flex items-center">
        <Name {...props} />
      </span>
      <span title={definition} className="-mt-1 truncate px-1.75 pb-1 text-xs text-muted">
        {definition}
      </span>
    </span>
  );
}

/** The CIDR beside the row's main facts, the name beside the actions, and then the other columns as text. */
function NarrowCells({ subject, ...props }: Props & { readonly subject: ReactNode }): ReactNode {
  const { shape, entry, of, indent, actions } = props;
  const columnAt = (id: string) => shape.columns.find((column) => column.id === id);
  const [name, cloud] = ["name", "cloud"].map(columnAt);
  const hosts = hostsText(entry);
  const facts = [
    shape.isTree && entry.kind === "network" && entry.network.provider !== "none" && cloud?.textOf(entry),
    columnAt("place")?.textOf(entry),
    hosts && (entry.prefix?.version === 6 ? hosts : `${hosts} hosts`),
    entry.kind !== "network" && entry.share !== undefined && `${percentOf(entry.share)} used`,
  ];
  const others = shape.columns
    .filter((column) => isOnLastLine(column) && column.textOf(entry) !== "")
    .map((column) => `${column.title}: ${column.textOf(entry)}`)
    .concat(definitionText(entry) || []);
  const { color } = thingOf(entry);
  const paddingLeft = shape.isTree ? 58 + indentOf(shape, indent) : 34;
  return (
    <>
      <Cell span={2}>
        {subject}
        {/* A fact that does not fit wraps out of sight, as half a number would mislead. */}
        <span className="flex h-5 w-0 grow flex-wrap justify-end overflow-hidden px-1 text-xs/5 text-muted">
          {facts.filter(Boolean).map((fact, index) => (
            <span key={index} className="truncate">
              {index > 0 && "\u00a0· "}
              {fact}
            </span>
          ))}
        </span>
        {cloud && !shape.isTree && <EntryValue entry={entry} column={cloud} of={of} />}
      </Cell>
      <Cell className="relative pr-0!" style={{ paddingLeft: paddingLeft - 7 }}>
        {color && (
          <span className="absolute left-2.75">
            <Swatch color={color} />
          </span>
        )}
        {name && <Name {...props} column={name} />}
      </Cell>
      <Cell className="justify-end gap-0! pl-0!">{actions}</Cell>
      {others.length > 0 && (
        <Cell className="col-span-2 text-xs text-muted" style={{ paddingLeft }}>
          <span className="truncate">{others.join(" · ")}</span>
        </Cell>
      )}
    </>
  );
}

/** A pool, a network, a range, a block or a free block, in the columns that they all share. */
export function TableRow(props: Props): ReactNode {
  const { shape, entry, of, finding, change, selectable, marks, actions } = props;
  const isSelected = useIsSelected(selectable);
  const block = entry.kind === "block" ? entry.block : undefined;
  const subject = (
    <>
      <Lead {...props} />
      <Cidrs entry={entry} />
      {marks}
      <FindingMark finding={finding} />
    </>
  );
  return (
    <RowGrid
      shape={shape}
      network={entry.kind === "pool" ? undefined : entry.network.key}
      prefix={entry.prefix}
      ipv6={block?.kind === "subnet" ? block.ipv6 : undefined}
      mayJoin={block?.kind === "group" ? "group" : block || entry.kind === "free" ? "other" : undefined}
      change={change}
      isSelected={isSelected && entry.kind !== "pool"}
      className={(entry.kind === "network" || entry.kind === "pool") && weightOf(entry) ? "of-holder" : ""}
    >
      {shape.isNarrow ? (
        <NarrowCells {...props} subject={subject} />
      ) : (
        <>
          <Cell>{subject}</Cell>
          {shape.columns.map((column) => (
            <Cell
              key={column.id}
              className={`gap-0! px-0.5! ${column.look === "number" ? "justify-end" : ""}`}
            >
              {column.id === "name" ? (
                <NameAndDefinition {...props} column={column} />
              ) : (
                <EntryValue entry={entry} column={column} of={of} />
              )}
            </Cell>
          ))}
          <Cell className="plan-actions justify-end gap-0!">{actions}</Cell>
        </>
      )}
    </RowGrid>
  );
}
