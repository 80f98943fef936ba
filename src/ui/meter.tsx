import type { ReactNode } from "react";

/** A bar that repeats a figure given in words beside it. */
export function Meter({ share }: { readonly share: number }): ReactNode {
  return (
    <span aria-hidden className="inline-block h-1.5 w-16 shrink-0 overflow-hidden rounded-full bg-edge/60">
      <span className="block h-full bg-network" style={{ width: `${share * 100}%` }} />
    </span>
  );
}
