import { useEffect, useRef, useState, type ReactNode } from "react";
import type { Size } from "../use-size.ts";
import type { Painter, Picture } from "./draw-map.ts";
import { readPalette, type Palette } from "./palette.ts";

interface Props {
  /** Without one it only repeats another picture. */
  readonly label?: string;
  readonly size: Size;
  readonly picture: Picture;
  readonly paint: Painter;
}

/** Draws the blocks, and draws them again when the theme changes or a font arrives. */
export function MapCanvas({ label, size, picture, paint }: Props): ReactNode {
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
    const context = canvas.current?.getContext("2d");
    if (!context || !palette) return;
    const scale = window.devicePixelRatio;
    context.canvas.width = Math.round(size.width * scale);
    context.canvas.height = Math.round(size.height * scale);
    context.scale(scale, scale);
    paint(context, size, picture, palette);
  }, [size, picture, paint, palette]);

  return (
    <canvas ref={canvas} role={label && "img"} aria-label={label} className="absolute inset-0 size-full" />
  );
}
