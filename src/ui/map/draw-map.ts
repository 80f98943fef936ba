import { formatPrefix } from "../../core/ip/format-address.ts";
import { rectangleOf, type Rectangle } from "../../core/ip/map-layout.ts";
import type { Prefix } from "../../core/ip/prefix.ts";
import type { Size } from "../use-size.ts";
import type { MapBlock } from "./map-block.ts";

const SMALLEST_MARK = 4;
const FINEST_GRID_BITS = 10;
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
type Context = CanvasRenderingContext2D;

/** A canvas cannot use CSS variables, so each token is resolved through an element's own colour. */
export function readPalette(element: HTMLElement): Palette {
  const resolve = (token: string) => {
    element.style.color = `var(--color-${token})`;
    return [token, getComputedStyle(element).color];
  };
  return Object.fromEntries(TOKENS.map(resolve)) as Palette;
}

/** A block's place in pixels, grown to a visible mark if it is smaller than one. */
export function boxOf(view: Prefix, prefix: Prefix, size: Size): Rectangle {
  const unit = rectangleOf(view, prefix);
  const width = Math.max(unit.width * size.width, SMALLEST_MARK);
  const height = Math.max(unit.height * size.height, SMALLEST_MARK);
  return {
    x: Math.min(unit.x * size.width, size.width - width),
    y: Math.min(unit.y * size.height, size.height - height),
    width,
    height,
  };
}

function hatch(context: Context, { x, y, width, height }: Rectangle): void {
  context.save();
  context.beginPath();
  context.rect(x, y, width, height);
  context.clip();
  context.beginPath();
  for (let along = x - ((x + y) % 7); along < x + width + height; along += 7) {
    context.moveTo(along, y);
    context.lineTo(along - height, y + height);
  }
  context.stroke();
  context.restore();
}

function drawGrid(context: Context, box: Rectangle, view: Prefix, block: MapBlock, size: Size): void {
  const depth = Math.min((block.cellLength ?? 0) - view.length, FINEST_GRID_BITS);
  const [across, down] = [size.width / 2 ** Math.floor(depth / 2), size.height / 2 ** Math.ceil(depth / 2)];
  for (let x = across; x < box.width - 1; x += across)
    context.fillRect(Math.round(box.x + x), box.y, 1, box.height);
  for (let y = down; y < box.height - 1; y += down)
    context.fillRect(box.x, Math.round(box.y + y), box.width, 1);
}

/** The name, then the fullest form of the CIDR that fits. */
function drawLabel(context: Context, box: Rectangle, { prefix, name }: MapBlock): void {
  const room = box.width - 10;
  if (room < 18 || box.height < 18) return;
  const fits = (text: string) => context.measureText(text).width <= room;
  let y = box.y + Math.min(16, box.height / 2 + 4);
  if (name) {
    context.font = "600 11px Inter, sans-serif";
    const letters = [...name.slice(0, 80)];
    let label = letters.join("");
    while (!fits(label) && letters.pop()) label = `${letters.join("")}…`;
    context.fillText(label, box.x + 6, y);
    y += 14;
  }
  if (y > box.y + box.height - 4) return;
  context.font = "11px 'JetBrains Mono', monospace";
  const full = formatPrefix(prefix);
  const parts = full.split(/(?=\.)|(?<!:)(?=:[^:])/);
  const lastChanged = prefix.version === 4 ? Math.ceil(prefix.length / 8) - 1 : parts.length - 1;
  const tails = [full, lastChanged > 0 ? `…${parts.slice(lastChanged).join("").slice(1)}` : full];
  const label = [...tails, tails.at(-1)?.split("/")[0], `/${prefix.length}`].find(
    (text) => text && fits(text),
  );
  context.fillText(label ?? "", box.x + 6, y);
}

/** An outline, named on a tab at its foot, clear of the labels of what it holds. */
function drawFrame(context: Context, box: Rectangle, { name, outline }: MapBlock, palette: Palette): void {
  const width = outline ? 2 : 1;
  if (!outline && Math.min(box.width, box.height) < 8) return;
  context.lineWidth = width;
  context.strokeStyle = context.fillStyle =
    !outline || outline === "neutral" ? palette.muted : palette[outline];
  context.strokeRect(box.x + width / 2, box.y + width / 2, box.width - width, box.height - width);
  context.lineWidth = 1;
  context.font = "600 10px Inter, sans-serif";
  const tab = context.measureText(name ?? "").width + 8;
  if (!name || tab > box.width - 2 || box.height < 44) return;
  context.fillRect(box.x + box.width - tab, box.y + box.height - 14, tab, 14);
  context.fillStyle = palette.surface;
  context.fillText(name, box.x + box.width - tab + 4, box.y + box.height - 4);
}

export function drawMap(
  canvas: HTMLCanvasElement,
  size: Size,
  view: Prefix,
  blocks: readonly MapBlock[],
  palette: Palette,
): void {
  const scale = window.devicePixelRatio;
  canvas.width = Math.round(size.width * scale);
  canvas.height = Math.round(size.height * scale);
  const context = canvas.getContext("2d");
  if (!context) return;
  context.scale(scale, scale);

  for (const block of blocks) {
    const { tone, color } = block;
    const box = boxOf(view, block.prefix, size);
    const isSmall = Math.min(box.width, box.height) < 8;
    const gap = isSmall ? 0 : 1;
    const inner = [box.x + gap, box.y + gap, box.width - 2 * gap, box.height - 2 * gap] as const;
    if (tone === "frame") {
      drawFrame(context, box, block, palette);
      continue;
    }
    const [fill, strong] =
      tone === "free"
        ? [palette.surface, palette.muted]
        : tone === "neutral"
          ? [palette.wash, palette.muted]
          : [palette[`${tone}-soft`], palette[tone]];
    context.fillStyle = isSmall && tone !== "free" ? (color ?? strong) : color ? palette.surface : fill;
    context.fillRect(...inner);
    if (isSmall) continue;
    if (color) {
      context.fillStyle = `${color}70`;
      context.fillRect(...inner);
    }
    context.strokeStyle = palette.line;
    if (tone === "free") hatch(context, box);
    context.fillStyle = color ? palette.ink : strong;
    if (block.cellLength === undefined) {
      // Special ranges crowd the corner where a class begins, so its label goes further in.
      const inset = tone === "neutral" && box.width > 120 && box.height > 60;
      if (!block.isBackdrop)
        drawLabel(
          context,
          inset
            ? {
                ...box,
                x: box.x + box.width / 5,
                y: box.y + box.height / 2 - 8,
                width: box.width * 0.8,
                height: box.height / 2 + 8,
              }
            : box,
          block,
        );
    } else {
      context.globalAlpha = 0.25;
      drawGrid(context, box, view, block, size);
      context.globalAlpha = 1;
    }
  }
}
