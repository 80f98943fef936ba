import type { ReactNode } from "react";

export const COLORS = {
  Blue: "#7fb0ff",
  Green: "#6fd3a6",
  Amber: "#f5c060",
  Violet: "#b9a0f7",
  Red: "#f7939c",
  Cyan: "#6fd0e3",
  Pink: "#f2a0d6",
  Grey: "#aab1bd",
} as const;

export const COLOR_CHOICES: readonly (readonly [label: string, color: string])[] = [
  ["No colour", ""],
  ...Object.entries(COLORS),
];

export function Swatch({ color }: { readonly color: string }): ReactNode {
  return (
    <span
      className={`block size-3.5 shrink-0 rounded-full ${color ? "" : "border border-edge"}`}
      style={{ background: color }}
    />
  );
}
