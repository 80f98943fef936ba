import type { ReactNode } from "react";

interface RowProps {
  readonly lit?: boolean;
  readonly free?: boolean;
  readonly onPoint?: (pointed: boolean) => void;
  readonly children: ReactNode;
}

/** A plain row of a long list. */
export function ListRow({ lit, free, onPoint, children }: RowProps): ReactNode {
  return (
    <div
      className={`flex items-center justify-between gap-2 px-3 whitespace-nowrap ${lit ? "bg-wash" : ""} ${free ? "hatched" : ""}`}
      onPointerEnter={() => onPoint?.(true)}
      onPointerLeave={() => onPoint?.(false)}
      onFocus={() => onPoint?.(true)}
      onBlur={() => onPoint?.(false)}
    >
      {children}
    </div>
  );
}
