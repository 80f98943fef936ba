import { lazy, useMemo, type ReactNode } from "react";
import { unwrap } from "../../core/result.ts";
import { readInput } from "../../formats/input/read-input.ts";
import { useCalculator } from "../../store/calculator.ts";
import { ErrorBoundary } from "../../ui/error-boundary.tsx";
import { Stale } from "../../ui/layout.tsx";
import { AddressField } from "./address-field.tsx";
import { AddressView } from "./address-view.tsx";

const RangeView = lazy(() => import("./range-view.tsx"));
const MacView = lazy(() => import("./mac-view.tsx"));

export function Calculator(): ReactNode {
  const input = useCalculator((state) => state.calculation.input);
  const isStale = useCalculator((state) => state.problem !== undefined);
  const reading = useMemo(() => unwrap(readInput(input)), [input]);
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
