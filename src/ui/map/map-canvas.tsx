import { useEffect, useRef, useState, type ReactNode } from "react";
import type { Prefix } from "../../core/ip/prefix.ts";
import type { Size } from "../use-size.ts";
import { drawMap, readPalette, type Palette } from "./draw-map.ts";
import type { MapBlock } from "./map-block.ts";

interface Props {
  readonly label: string;
  readonly size: Size;
  readonly view: Prefix;
  readonly blocks: readonly MapBlock[];
}

/** Draws the blocks, and draws them again when the theme changes or a font arrives. */
export function MapCanvas({ label, size, view, blocks }: Props): ReactNode {
  const canvas = useRef<HTMLCanvasElement>(null);
  const [palette, setPalette] = useState<Palette>();

  useEffect(() => {
    const refresh = () => canvas.current && setPalette(readPalette(canvas.current));
    const system = matchMedia("(prefers-color-scheme: dark)");
    const override = new MutationObserver(refresh);
    const listening = new AbortController();
    system.addEventListener("change", refresh, listening);
    document.fonts.addEventListener("loadingdone", refresh, listening);
    override.observe(document.documentElement, { attributeFilter: ["data-theme"] });
    refresh();
    return () => {
      listening.abort();
      override.disconnect();
    };
  }, []);

  useEffect(() => {
    if (canvas.current && palette) drawMap(canvas.current, size, view, blocks, palette);
  }, [size, view, blocks, palette]);

  return <canvas ref={canvas} role="img" aria-label={label} className="absolute inset-0 size-full" />;
}
