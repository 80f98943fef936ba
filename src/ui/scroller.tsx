import type { ComponentProps, ReactNode } from "react";

/** Content wider than a phone scrolls by itself, and can be scrolled by keyboard. */
export function Scroller({
  label,
  className = "",
  ...rest
}: { readonly label: string } & ComponentProps<"div">): ReactNode {
  return (
    <div
      role="group"
      aria-label={label}
      tabIndex={0}
      className={`relative overflow-auto ${className}`}
      {...rest}
    />
  );
}
