import { LocateFixed, ZoomIn, ZoomOut } from "lucide-react";
import { useMemo, useRef, useState, type MouseEvent, type ReactNode } from "react";
import { widthOf, type Address } from "../../core/ip/address.ts";
import { formatAddress, formatPrefix } from "../../core/ip/format-address.ts";
import { addressAtPoint, trailTo, type NamedBlock } from "../../core/ip/map-layout.ts";
import { hostBitsOf, prefixAt, type Prefix } from "../../core/ip/prefix.ts";
import { contains, containsAddress, overlaps, sameRange, sizeOf } from "../../core/ip/range.ts";
import { describeSpace } from "../../core/wording.ts";
import { Button } from "../button.tsx";
import { useSize } from "../use-size.ts";
import { boxOf } from "./draw-map.ts";
import { landmarksIn, type MapBlock } from "./map-block.ts";
import { MapCanvas } from "./map-canvas.tsx";

interface Props {
  /** The view it opens on. Zooming starts afresh when this changes. */
  readonly home: Prefix;
  /** A view to go to. The person can zoom away from it, until it changes. */
  readonly focus?: Prefix;
  /** Blocks that have a name, which the trail shows on the way to the view. */
  readonly places?: readonly NamedBlock[];
  /** What to draw in a view, from back to front. Keep its identity stable: a new function redraws. */
  readonly blocksIn: (view: Prefix) => readonly MapBlock[];
  readonly marker?: Address;
  readonly highlight?: Prefix;
  readonly onPoint?: (prefix: Prefix | undefined) => void;
  /** Takes over the click; a double click then zooms. */
  readonly onPick?: (prefix: Prefix) => void;
  /** Show classes and special ranges even without zooming out. */
  readonly landmarks?: boolean;
  /** Must set a height. */
  readonly className: string;
}

/** Address space as area. The list beside it is its accessible equivalent. */
export function CidrMap({
  home,
  focus = home,
  places = [],
  blocksIn,
  marker,
  highlight,
  onPoint,
  onPick,
  landmarks,
  className,
}: Props): ReactNode {
  const area = useRef<HTMLDivElement>(null);
  const size = useSize(area);
  const [zoom, setZoom] = useState<{ from: Prefix; to: Prefix }>();
  const [pointed, setPointed] = useState<MapBlock>();
  const view = zoom && sameRange(zoom.from, focus) ? zoom.to : focus;
  const showLandmarks =
    landmarks || !(contains(home, view) || places.some(({ prefix }) => contains(prefix, view)));
  const blocks = useMemo(
    () => [...(showLandmarks ? landmarksIn(view) : []), ...blocksIn(view)],
    [showLandmarks, view, blocksIn],
  );

  function point(block: MapBlock | undefined): void {
    if (block && pointed && sameRange(block.prefix, pointed.prefix)) return;
    setPointed(block);
    onPoint?.(block?.prefix);
  }

  /** Goes to the block of that length around an address. */
  function zoomTo(value: bigint, length: number): void {
    setZoom({
      from: focus,
      to: prefixAt(view.version, value, Math.min(Math.max(length, 0), widthOf(view.version))),
    });
    point(undefined);
  }

  function blockUnder(event: MouseEvent): { block?: MapBlock; address: Address } {
    const { left, top } = event.currentTarget.getBoundingClientRect();
    const [x, y] = [event.clientX - left, event.clientY - top];
    const address = addressAtPoint(view, x / size.width, y / size.height);
    const block = blocks.findLast(({ prefix, tone }) => {
      const box = boxOf(view, prefix, size);
      return tone !== "frame" && x >= box.x && x < box.x + box.width && y >= box.y && y < box.y + box.height;
    });
    if (block?.cellLength === undefined) return { block, address };
    return {
      block: { tone: block.tone, prefix: prefixAt(view.version, address.value, block.cellLength) },
      address,
    };
  }

  function zoomAt(event: MouseEvent): void {
    const { block, address } = blockUnder(event);
    if (!block || block.prefix.length <= view.length) zoomTo(address.value, view.length + 2);
    else
      zoomTo(
        block.prefix.first,
        block.name ? block.prefix.length : Math.min(block.prefix.length, view.length + 8),
      );
  }

  function click(event: MouseEvent): void {
    const { block } = blockUnder(event);
    const isOwn =
      block &&
      !block.isMark &&
      (contains(home, block.prefix) || places.some(({ prefix }) => contains(prefix, block.prefix)));
    if (onPick && isOwn) {
      onPick(block.prefix);
      if (places.some(({ prefix }) => sameRange(prefix, block.prefix))) setZoom(undefined);
    } else if (event.detail < 2) zoomAt(event);
  }

  const shownMarker = marker && containsAddress(view, marker) ? marker : undefined;
  const dot =
    shownMarker && boxOf(view, prefixAt(view.version, shownMarker.value, widthOf(view.version)), size);
  const lit = pointed?.prefix ?? highlight;
  const outline = lit && overlaps(view, lit) ? boxOf(view, lit, size) : undefined;
  const target = [highlight?.first, shownMarker?.value, home.first].find(
    (value) => value !== undefined && containsAddress(view, { ...view, value }),
  );

  return (
    <div className="min-w-0">
      <div className="overflow-hidden rounded-lg border bg-surface">
        <div
          ref={area}
          className={`relative m-0.5 ${onPick ? "cursor-pointer" : "cursor-zoom-in"} ${className}`}
          onPointerMove={(event) => point(blockUnder(event).block)}
          onPointerLeave={() => point(undefined)}
          onClick={click}
          onDoubleClick={onPick && zoomAt}
        >
          <MapCanvas label={`Map of ${formatPrefix(view)}`} size={size} view={view} blocks={blocks} />
          {outline && (
            <div
              className="pointer-events-none absolute rounded-xs ring-2 ring-ink ring-inset"
              style={{ left: outline.x, top: outline.y, width: outline.width, height: outline.height }}
            />
          )}
          {dot && (
            <div
              title={formatAddress(shownMarker)}
              className="absolute size-2.5 -translate-1/2 rounded-full bg-ink ring-2 ring-surface"
              style={{ left: dot.x + dot.width / 2, top: dot.y + dot.height / 2 }}
            />
          )}
        </div>
        <div className="flex items-center border-t p-0.5">
          <div
            role="group"
            aria-label="Map zoom"
            className="flex min-w-0 grow items-center text-xs text-muted"
          >
            {trailTo(view, home, places).map(({ prefix: step, name }) => (
              <button
                key={step.length}
                type="button"
                title={formatPrefix(step)}
                aria-current={step.length === view.length}
                className="h-7 min-w-0 shrink-0 truncate rounded px-1 font-mono not-first:max-w-28 not-first:before:mr-2 not-first:before:content-['›'/''] last:max-w-none! last:shrink last:truncate last:text-ink hover:text-ink"
                onClick={() => zoomTo(step.first, step.length)}
              >
                {step.length === 0
                  ? `All IPv${step.version}`
                  : name || (step.length === view.length ? formatPrefix(step) : `/${step.length}`)}
              </button>
            ))}
          </div>
          {!sameRange(view, home) && (
            <Button
              small
              look="quiet"
              icon={LocateFixed}
              aria-label="Fit the map"
              onClick={() => zoomTo(home.first, home.length)}
            />
          )}
          <Button
            small
            look="quiet"
            icon={ZoomOut}
            aria-label="Zoom out"
            disabled={view.length === 0}
            onClick={() => zoomTo(view.first, view.length - 2)}
          />
          <Button
            small
            look="quiet"
            icon={ZoomIn}
            aria-label="Zoom in"
            disabled={hostBitsOf(view) === 0}
            onClick={() => zoomTo(target ?? view.first, view.length + 2)}
          />
        </div>
      </div>
      <p className="mt-1 h-4 truncate text-xs text-muted">
        {pointed
          ? [
              pointed.isMark ? "Small blocks in" : pointed.name,
              formatPrefix(pointed.prefix),
              describeSpace(sizeOf(pointed.prefix), view.version),
            ]
              .filter(Boolean)
              .join(" · ")
          : `${shownMarker ? `● ${formatAddress(shownMarker)} · ` : ""}${onPick ? "Click a block for its row, double-click to zoom" : "Click to zoom"}`}
      </p>
    </div>
  );
}
