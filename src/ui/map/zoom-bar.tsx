import { LocateFixed, ZoomIn, ZoomOut } from "lucide-react";
import type { ReactNode } from "react";
import { formatPrefix } from "../../core/ip/format-address.ts";
import { trailTo, type NamedBlock } from "../../core/ip/map-layout.ts";
import { hostBitsOf, type Prefix } from "../../core/ip/prefix.ts";
import { sameRange } from "../../core/ip/range.ts";
import { Button } from "../button.tsx";
import { breakable } from "../values.tsx";

interface Props {
  readonly view: Prefix;
  readonly home: Prefix;
  readonly places: readonly NamedBlock[];
  /** The address that zooming in goes toward. */
  readonly target?: bigint;
  /** Goes to the block of that length around an address. */
  readonly zoomTo: (value: bigint, length: number) => void;
}

export function ZoomBar({ view, home, places, target, zoomTo }: Props): ReactNode {
  return (
    <div className="@container flex items-start border-t p-0.5">
      <div
        role="group"
        aria-label="Map zoom"
        className="flex min-w-0 grow flex-wrap items-center text-xs text-muted"
      >
        {trailTo(view, home, places).map(({ prefix: step, name }) => {
          const isView = step.length === view.length;
          const own = isView ? [name, formatPrefix(step)].join(" ").trim() : name || `/${step.length}`;
          return (
            <button
              key={step.length}
              type="button"
              title={formatPrefix(step)}
              aria-current={isView}
              className={`min-h-7 rounded px-1 text-left font-mono not-first:before:mr-2 not-first:before:content-['›'/''] hover:text-ink ${isView ? "wrap-anywhere text-ink" : "max-w-28 truncate"} ${name || sameRange(step, home) ? "" : "not-first:not-last:@max-xs:hidden"}`}
              onClick={() => zoomTo(step.first, step.length)}
            >
              {step.length === 0 ? `All IPv${step.version}` : breakable(own)}
            </button>
          );
        })}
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
        data-repeats
        icon={ZoomOut}
        aria-label="Zoom out"
        disabled={view.length === 0}
        onClick={() => zoomTo(view.first, view.length - 2)}
      />
      <Button
        small
        look="quiet"
        data-repeats
        icon={ZoomIn}
        aria-label="Zoom in"
        disabled={hostBitsOf(view) === 0}
        onClick={() => zoomTo(target ?? view.first, view.length + 2)}
      />
    </div>
  );
}
