import { useRef, useState, type KeyboardEvent, type PointerEvent, type ReactNode } from "react";
import { placeValuesOf } from "../../core/ip/address-forms.ts";
import { TONE_FILL, type Tone } from "../tones.ts";

const PLACES = placeValuesOf(255);
/** A press that moves this many pixels is a drag. */
const DRAG_DISTANCE = 6;

interface Props {
  /** Binary digits: 8 for one octet, 32, 48, 64 or 128. */
  readonly bits: string;
  /** Octets show decimal values and sums; groups of 16 bits show hex digits. */
  readonly fields: "octets" | "groups";
  /** Network bits end here. Without it, no bit has a part. */
  readonly length?: number;
  /** Borrowed bits end here. */
  readonly borrowedTo?: number;
  readonly onFlip: (index: number) => void;
  readonly onLength?: (length: number) => void;
}

function columnsOf({ bits, fields }: Props): string {
  if (fields === "octets") return bits.length === 8 ? "max-w-sm" : "grid-cols-2 @2xl:grid-cols-4";
  return bits.length === 48 ? "@4xl:grid-cols-3" : "@lg:grid-cols-2 @5xl:grid-cols-4";
}

/** The gap between bits that is nearest to the pointer, in whichever row it is. */
function boundaryAt(cells: readonly HTMLElement[], { clientX, clientY }: PointerEvent): number {
  const gaps = cells.flatMap((cell, index) => {
    const { left, right, top, height } = cell.getBoundingClientRect();
    return [left, right].map((x, side) => ({
      length: index + side,
      distance: Math.hypot(x - clientX, top + height / 2 - clientY),
    }));
  });
  return gaps.reduce((nearest, gap) => (gap.distance < nearest.distance ? gap : nearest)).length;
}

function FieldValue({ digits }: { readonly digits: string }): ReactNode {
  const isOctet = digits.length === 8;
  const value = parseInt(digits, 2);
  return (
    <>
      <div className="flex justify-around text-[17px]/7 font-medium">
        {isOctet
          ? value
          : [...value.toString(16).padStart(4, "0")].map((digit, index) => (
              <span key={index} className="text-base">
                {digit}
              </span>
            ))}
      </div>
      {isOctet && (
        <div aria-hidden className="grid grid-cols-8 text-center text-[9px]/4 text-muted @4xl:text-[11px]/5">
          {PLACES.map((place) => (
            <span key={place}>{place}</span>
          ))}
        </div>
      )}
    </>
  );
}

/** Bits that flip on a click. The grid is one tab stop; arrow keys, Home and End move inside it. */
export function BitGrid(props: Props): ReactNode {
  const { bits, fields, length, borrowedTo = 0, onFlip, onLength } = props;
  const size = fields === "octets" ? 8 : 16;
  const grid = useRef<HTMLDivElement>(null);
  const dragStart = useRef<{ x: number; y: number }>(undefined);
  const [focused, setFocused] = useState(0);
  const stop = Math.min(focused, bits.length - 1);
  const cells = () => [...(grid.current?.querySelectorAll("button") ?? [])];
  const toneAt = (index: number): Tone =>
    length === undefined ? "neutral" : index < length ? "network" : index < borrowedTo ? "borrowed" : "host";

  function move(event: KeyboardEvent): void {
    const targets: Record<string, number> = {
      ArrowLeft: stop - 1,
      ArrowRight: stop + 1,
      ArrowUp: stop - size,
      ArrowDown: stop + size,
      Home: 0,
      End: bits.length - 1,
    };
    const target = targets[event.key];
    if (target === undefined || event.altKey || event.metaKey) return;
    event.preventDefault();
    cells()[target]?.focus();
  }

  function drag(event: PointerEvent): void {
    const start = dragStart.current;
    if (!start || event.buttons === 0) return;
    const isDragging = event.currentTarget.hasPointerCapture(event.pointerId);
    if (!isDragging && Math.hypot(event.clientX - start.x, event.clientY - start.y) < DRAG_DISTANCE) return;
    event.currentTarget.setPointerCapture(event.pointerId);
    onLength?.(boundaryAt(cells(), event));
  }

  function renderBit(index: number): ReactNode {
    const isSet = bits[index] === "1";
    const tone = toneAt(index);
    const isBoundary = length !== undefined && index === Math.min(length, bits.length - 1);
    // The line is too thin for a finger, so a drag may also start on the bit at either side of it.
    const isHandle = onLength !== undefined && (index === length || index + 1 === length);
    return (
      <div key={index} data-handle={isHandle || undefined} className="relative data-handle:touch-none">
        <button
          type="button"
          aria-pressed={isSet}
          aria-label={`Bit ${index + 1}${tone === "neutral" ? "" : `, ${tone}`}`}
          title={`Bit ${index + 1}`}
          tabIndex={index === stop ? 0 : -1}
          className={`block w-full rounded-sm hover:outline focus-visible:relative focus-visible:z-10 ${size === 8 ? "h-9 text-base" : "h-7 text-xs"} ${TONE_FILL[tone]} ${isSet ? "font-extrabold [box-shadow:inset_0_-3px]" : ""}`}
          onFocus={() => setFocused(index)}
          onClick={() => onFlip(index)}
        >
          {bits[index]}
        </button>
        {isBoundary && (
          <span
            data-boundary
            className={`absolute -inset-y-1 z-10 w-2 bg-ink bg-clip-content px-0.75 ${onLength ? "cursor-ew-resize" : "pointer-events-none"} ${length === bits.length ? "-right-1.25" : "-left-1.25"}`}
          />
        )}
      </div>
    );
  }

  return (
    <div className="@container">
      <div
        ref={grid}
        data-repeats
        role="group"
        aria-label="Bits"
        className={`-mx-1.5 grid gap-y-2 font-mono select-none ${columnsOf(props)}`}
        onKeyDown={move}
        onPointerDown={({ target, clientX: x, clientY: y }) => {
          dragStart.current = (target as Element).closest("[data-handle]") ? { x, y } : undefined;
        }}
        onPointerMove={drag}
      >
        {Array.from({ length: bits.length / size }, (_, field) => {
          const digits = bits.slice(field * size, (field + 1) * size);
          return (
            <div key={field} className="min-w-0 px-1.5">
              <FieldValue digits={digits} />
              <div className="grid auto-cols-fr grid-flow-col gap-0.5">
                {[...digits].map((_, offset) => renderBit(field * size + offset))}
              </div>
              {size === 8 && (
                <div className="min-h-5 pt-1 text-center text-[11px]/4 text-muted">
                  {placeValuesOf(parseInt(digits, 2)).join(" + ") || 0}
                </div>
              )}
            </div>
          );
        })}
      </div>
    </div>
  );
}
