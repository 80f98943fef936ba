import { lazy, type ReactNode } from "react";
import { useCalculator } from "../../store/calculator.ts";
import { ErrorBoundary } from "../../ui/error-boundary.tsx";
import { Stale } from "../../ui/layout.tsx";
import { AddressField } from "./address-field.tsx";
import { AddressView } from "./address-view.tsx";

const RangeView = lazy(() => import("./range-view.tsx"));
const MacView = lazy(() => import("./mac-view.tsx"));

export function Calculator(): ReactNode {
  const reading = useCalculator((state) => state.reading);
  const isStale = useCalculator((state) => state.problem !== undefined);

  return (
    <>
      <AddressField reading={reading} />
      <Stale when={isStale}>
        <ErrorBoundary key={reading.kind} what="The result">
          {reading.kind === "address" && <AddressView cidr={reading.cidr} />}
          {reading.kind === "range" && <RangeView range={reading.range} />}
          {reading.kind === "mac" && <MacView mac={reading.mac} />}
        </ErrorBoundary>
      </Stale>
    </>
  );
}
