import type { ReactNode } from "react";

/** A share from 0 to 1 as a percentage that says 0 or 100 only when it is. */
export function percentOf(share: number): string {
  if (share > 0 && share < 0.01) return "<1%";
  return share > 0.99 && share < 1 ? ">99%" : `${Math.round(share * 100)}%`;
}

/** A bar that repeats a figure given in words beside it. */
export function Meter({ share }: { readonly share: number }): ReactNode {
  return (
    <span aria-hidden className="inline-block h-1.5 w-16 shrink-0 overflow-hidden rounded-full bg-edge/60">
      <span className="block h-full bg-network" style={{ width: `${share * 100}%` }} />
    </span>
  );
}
