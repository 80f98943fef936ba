import { itemAt } from "../arrays.ts";
import type { Details } from "./plan.ts";

const TIER_COLORS: readonly string[] = [
  "#7fb0ff",
  "#6fd3a6",
  "#f5c060",
  "#b9a0f7",
  "#f7939c",
  "#6fd0e3",
  "#f2a0d6",
  "#aab1bd",
];
export const colorAt = (index: number): string => itemAt(TIER_COLORS, index % TIER_COLORS.length);

/** A colour that none of these has, or none if they are not coloured. */
export function unusedColor(things: readonly Pick<Details, "color">[]): string {
  const used = new Set(things.map(({ color }) => color).filter((color) => color !== ""));
  return used.size === 0 ? "" : (TIER_COLORS.find((color) => !used.has(color)) ?? colorAt(used.size));
}
