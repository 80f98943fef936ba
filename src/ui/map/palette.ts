import type { MapBlock } from "./map-block.ts";

const TOKENS = [
  "surface",
  "wash",
  "line",
  "edge",
  "ink",
  "muted",
  "network",
  "network-soft",
  "borrowed",
  "borrowed-soft",
  "host",
  "host-soft",
  "reserved",
  "reserved-soft",
] as const;

export type Palette = Readonly<Record<(typeof TOKENS)[number], string>>;

/** A canvas cannot use CSS variables, so each token is resolved through an element's own colour. */
export function readPalette(element: HTMLElement): Palette {
  const resolve = (token: string) => {
    element.style.color = `var(--color-${token})`;
    return [token, getComputedStyle(element).color];
  };
  return Object.fromEntries(TOKENS.map(resolve)) as Palette;
}

/** A block's fill, and the strong colour of its label and of its mark when it is small. */
export function colorsOf({ tone, color }: MapBlock, palette: Palette): [fill: string, strong: string] {
  if (color) return [`${color}70`, color];
  if (tone === "free" || tone === "frame") return [palette.surface, palette.muted];
  return tone === "neutral" ? [palette.wash, palette.muted] : [palette[`${tone}-soft`], palette[tone]];
}
