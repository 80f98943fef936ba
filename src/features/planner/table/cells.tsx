import { Ellipsis } from "lucide-react";
import type { ComponentProps, ReactNode } from "react";
import type { Prefix } from "../../../core/ip/prefix.ts";
import { sameRange } from "../../../core/ip/range.ts";
import type { Key } from "../../../core/plan/plan.ts";
import { planStore } from "../../../store/planner/plan.ts";
import { usePointed } from "../../../store/planner/table.ts";
import { Button } from "../../../ui/button.tsx";
import { VERBATIM } from "../../../ui/fields.tsx";
import { Menu } from "../../../ui/menu.tsx";
import type { TableShape } from "../columns.ts";

interface RowProps {
  readonly shape: TableShape;
  readonly network: Key;
  /** What pointing at the row lights on the map, and the reverse. */
  readonly prefix?: Prefix;
  readonly ipv6?: Prefix;
  readonly className?: string;
  readonly children: ReactNode;
}

export function RowGrid({ shape, network, prefix, ipv6, className = "", children }: RowProps): ReactNode {
  const isLit = usePointed(
    ({ pointed }) =>
      pointed?.network === network &&
      [prefix, ipv6].some((own) => own && pointed.prefix && sameRange(pointed.prefix, own)),
  );
  return (
    <div
      className={`grid content-center items-center border-b whitespace-nowrap ${isLit ? "bg-wash" : ""} ${className}`}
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

/** Deeper than this, rows are indented no further. */
const DEEPEST = 4;

export function Indent({ depth }: { readonly depth: number }): ReactNode {
  return <span className="shrink-0" style={{ width: Math.min(depth, DEEPEST) * 10 }} />;
}

interface InlineFieldProps extends ComponentProps<"input"> {
  /** Up, Down and Enter go to the control of this name in the neighbouring row. */
  readonly control: string;
  readonly onValue: (value: string) => void;
}

/** Text edited in place. Each visit to it is one step of undo. */
export function InlineField({ control, onValue, className = "", ...rest }: InlineFieldProps): ReactNode {
  return (
    <input
      {...VERBATIM}
      data-control={control}
      className={`h-7 w-full min-w-0 truncate rounded border border-transparent px-1.5 -outline-offset-1 placeholder:font-normal hover:border-edge focus:bg-surface pointer-coarse:border-line pointer-coarse:text-[16px] ${className}`}
      onChange={(event) => onValue(event.target.value)}
      onBlur={planStore.endStep}
      {...rest}
    />
  );
}

export function RowMenu({
  of,
  items,
}: { readonly of: string } & Pick<ComponentProps<typeof Menu>, "items">): ReactNode {
  return (
    <Menu items={items}>
      <Button small look="quiet" icon={Ellipsis} data-control="menu" aria-label={`More for ${of}`} />
    </Menu>
  );
}
