import { LocateFixed, ZoomIn, ZoomOut } from "lucide-react";
import type { ReactNode } from "react";
import { formatPrefix } from "../../core/ip/format-address.ts";
import { trailTo, type NamedBlock } from "../../core/ip/map-layout.ts";
import { hostBitsOf, type Prefix } from "../../core/ip/prefix.ts";
import { sameRange } from "../../core/ip/range.ts";
import { Button } from "../button.tsx";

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
    <div className="@container flex items-center border-t p-0.5">
      <div role="group" aria-label="Map zoom" className="flex min-w-0 grow items-center text-xs text-muted">
        {trailTo(view, home, places).map(({ prefix: step, name }) => (
          <button
            key={step.length}
            type="button"
            title={formatPrefix(step)}
            aria-current={step.length === view.length}
            className={`h-7 min-w-0 shrink-0 truncate rounded px-1 font-mono not-first:max-w-28 not-first:before:mr-2 not-first:before:content-['›'/''] last:max-w-none! last:shrink last:truncate last:text-ink hover:text-ink ${name || sameRange(step, home) ? "" : "not-first:not-last:@max-xs:hidden"}`}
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
  );
}
