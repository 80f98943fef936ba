import { ChevronRight, CloudCheck, Ellipsis, Plus } from "lucide-react";
import { useState, type ComponentProps, type KeyboardEvent, type ReactNode } from "react";
import type { Prefix } from "../../../core/ip/prefix.ts";
import { contains, overlaps, sameRange } from "../../../core/ip/range.ts";
import type { PlanChange } from "../../../core/plan/diff.ts";
import type { Container } from "../../../core/plan/next-block.ts";
import type { Key, Plan } from "../../../core/plan/plan.ts";
import { percentOf } from "../../../core/wording.ts";
import { planStore } from "../../../store/planner/plan.ts";
import { setCollapsed, usePointed, useTable } from "../../../store/planner/table.ts";
import { Button } from "../../../ui/button.tsx";
import { onOneLine, VERBATIM } from "../../../ui/fields.tsx";
import { Menu } from "../../../ui/menu.tsx";
import { Meter } from "../../../ui/meter.tsx";
import { CHANGE_LOOKS } from "../change-looks.tsx";
import { AddDialog } from "../dialogs/add-dialog.tsx";
import { openDialog } from "../dialogs/open-dialog.tsx";
import type { TableShape } from "./shape.ts";

interface RowProps {
  readonly shape: TableShape;
  readonly network?: Key;
  /** What pointing at the row lights on the map, and the reverse. */
  readonly prefix?: Prefix;
  readonly ipv6?: Prefix;
  /** Join would take this row if it lies in the block that Join makes. */
  readonly mayJoin?: "group" | "other";
  readonly change?: PlanChange;
  readonly isSelected?: boolean;
  readonly className?: string;
  readonly children: ReactNode;
}

export function RowGrid({
  shape,
  network,
  prefix,
  ipv6,
  mayJoin,
  change,
  isSelected,
  className = "",
  children,
}: RowProps): ReactNode {
  const isLit = usePointed(
    ({ pointed }) =>
      pointed?.network === network &&
      [prefix, ipv6].some((own) => own && pointed?.prefix && sameRange(pointed.prefix, own)),
  );
  const isTakenBy = (target: Prefix) =>
    prefix !== undefined && (mayJoin === "group" ? contains(target, prefix) : overlaps(target, prefix));
  const isJoining = usePointed(({ joining }) =>
    Boolean(mayJoin && joining?.prefix && joining.network === network && isTakenBy(joining.prefix)),
  );
  const tint = isJoining
    ? "[--tint:var(--color-borrowed-soft)]"
    : isSelected
      ? "[--tint:var(--color-network-soft)]"
      : change
        ? `[--strength:50%] ${CHANGE_LOOKS[change.change].row}`
        : isLit
          ? "[--tint:var(--color-wash)]"
          : "";
  return (
    <div
      data-joining={isJoining || undefined}
      className={`plan-row grid content-center items-center border-b whitespace-nowrap ${tint && "tinted"} ${tint} ${className}`}
      style={{ gridTemplateColumns: shape.template }}
      onPointerEnter={() => usePointed.setState({ pointed: { network, prefix } })}
      onPointerLeave={() => usePointed.setState({ pointed: undefined })}
    >
      {children}
    </div>
  );
}

export function Cell({
  span,
  className = "",
  ...rest
}: { readonly span?: number } & ComponentProps<"div">): ReactNode {
  return (
    <div
      role="cell"
      aria-colspan={span}
      className={`flex min-w-0 items-center gap-1 px-1.5 ${className}`}
      style={span ? { gridColumn: `span ${span}` } : undefined}
      {...rest}
    />
  );
}

/** Takes the place of every column but the actions. */
export function WideCell({
  shape,
  className = "",
  children,
}: Pick<RowProps, "shape" | "className" | "children">): ReactNode {
  return (
    <Cell span={shape.isNarrow ? undefined : shape.columns.length + 1} className={`plan-wide ${className}`}>
      {children}
    </Cell>
  );
}

interface DisclosureProps {
  readonly label: string;
  readonly isOpen: boolean;
  readonly onOpen: (isOpen: boolean) => void;
}

export function Disclosure({ label, isOpen, onOpen }: DisclosureProps): ReactNode {
  return (
    <button
      type="button"
      aria-label={label}
      aria-expanded={isOpen}
      className="grid size-6 shrink-0 place-items-center rounded text-muted hover:bg-wash aria-expanded:rotate-90"
      onClick={() => onOpen(!isOpen)}
    >
      <ChevronRight size={14} />
    </button>
  );
}

/** Collapses what a category, a pool, a network or a group holds. */
export function CollapseButton({
  of,
  thing,
}: {
  readonly of: string;
  readonly thing: Key | string;
}): ReactNode {
  const isCollapsed = useTable((table) => table.collapsed.has(thing));
  return (
    <Disclosure
      label={`Contents of ${of}`}
      isOpen={!isCollapsed}
      onOpen={(isOpen) => setCollapsed([thing], !isOpen)}
    />
  );
}

export function Fullness({ share }: { readonly share: number }): ReactNode {
  return (
    <span
      className="flex shrink-0 items-center gap-1.5 pr-1.75 text-xs text-muted"
      title={`${percentOf(share)} used`}
    >
      <Meter share={share} />
      <span className="w-8 text-right">{percentOf(share)}</span>
    </span>
  );
}

export function ExistsMark({ id }: { readonly id: string }): ReactNode {
  return (
    <span
      role="img"
      aria-label="Exists"
      title={`Already deployed${id && ` as ${id}`}. Exports reference this resource, and never create or change it.`}
      className="flex shrink-0 items-center gap-1 text-xs text-muted"
    >
      <CloudCheck size={14} />
    </span>
  );
}

interface InlineFieldProps extends ComponentProps<"input"> {
  /** Up, Down and Enter go to the control of this name in the neighbouring row. */
  readonly control: string;
  readonly value: string;
  readonly onValue: (value: string) => void;
}

/** Text edited in place. Each visit to it is one step of undo, which Escape takes back. */
export function InlineField({
  control,
  value,
  onValue,
  className = "",
  ...rest
}: InlineFieldProps): ReactNode {
  /** The plan as this visit's typing left it. */
  const [typed, setTyped] = useState<Plan>();
  function type(text: string): void {
    onValue(text);
    setTyped(planStore.get());
  }
  function onKey({ key, nativeEvent }: KeyboardEvent): void {
    if (key === "Escape" && !nativeEvent.isComposing && typed === planStore.get()) planStore.undo();
  }
  return (
    <input
      {...VERBATIM}
      data-control={control}
      className={`h-7 w-full min-w-0 truncate rounded border border-transparent px-1.5 -outline-offset-1 placeholder:font-normal hover:border-edge focus:bg-surface pointer-coarse:text-[16px] ${className}`}
      {...onOneLine(value, type)}
      onKeyDown={onKey}
      onBlurCapture={() => setTyped(undefined)}
      onBlur={planStore.endStep}
      {...rest}
    />
  );
}

/** Shown while its row is pointed at or focused, and always where nothing can point. */
export function RowButton({ className = "", ...rest }: ComponentProps<typeof Button>): ReactNode {
  return <Button small look="quiet" className={`on-demand ${className}`} {...rest} />;
}

export function AddButton({
  to,
  container,
}: {
  readonly to: string;
  readonly container: Container;
}): ReactNode {
  return (
    <RowButton
      icon={Plus}
      data-control="add"
      aria-label={`Add to ${to}`}
      onClick={() => openDialog(<AddDialog container={container} />)}
    >
      Add
    </RowButton>
  );
}

export function RowMenu({
  of,
  items,
}: { readonly of: string } & Pick<ComponentProps<typeof Menu>, "items">): ReactNode {
  return (
    <span className="plan-menu -mr-1.5 flex items-center self-stretch pr-1.5 pl-0.5">
      <Menu items={items}>
        <Button small look="quiet" icon={Ellipsis} data-control="menu" aria-label={`More for ${of}`} />
      </Menu>
    </span>
  );
}
