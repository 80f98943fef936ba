import { useEffect, useState, type ReactNode } from "react";
import { flushSync } from "react-dom";
import { checkPlan, grouped, placerOf } from "../../core/plan/check/check-plan.ts";
import { hasManyNetworks, type Plan } from "../../core/plan/plan.ts";
import { overviewPages } from "../../formats/export/overview.ts";
import { mapsOf } from "../../formats/export/svg.ts";
import { useTable } from "../../store/planner/table.ts";
import { Drawing } from "../../ui/drawing.tsx";
import { Heading } from "../../ui/layout.tsx";
import { PrintedTable } from "./table/printed-table.tsx";
import { Verdict } from "./verdict.tsx";

const MOST_MAPS = 12;
/** As much of the overview as fits A4 or Letter under the title. */
const OVERVIEW_PAGE = { width: 860, rowsPerPage: 46 };

/** True from just before the page is printed. The browser does not wait, so the change is rendered at once. */
function usePrinting(): boolean {
  const [isPrinting, setPrinting] = useState(() => matchMedia("print").matches);
  useEffect(() => {
    const listening = new AbortController();
    const set = (value: boolean) => flushSync(() => setPrinting(value));
    addEventListener("beforeprint", () => set(true), listening);
    addEventListener("afterprint", () => set(matchMedia("print").matches), listening);
    matchMedia("print").addEventListener("change", ({ matches }) => set(matches), listening);
    return () => listening.abort();
  }, []);
  return isPrinting;
}

function PrintedPlan({ plan }: { readonly plan: Plan }): ReactNode {
  const grouping = useTable((table) => table.grouping);
  const findings = checkPlan(plan);
  const hasOverview = hasManyNetworks(plan);
  const title = <Heading className="text-xl">{plan.name || "Untitled plan"}</Heading>;
  const placeOf = placerOf(plan);
  return (
    <div className="text-xs *:mb-4">
      {hasOverview && title}
      {hasOverview &&
        overviewPages(plan, { ...OVERVIEW_PAGE, grouping }).map((svg, index) => (
          <div key={index} className="break-inside-avoid **:[svg]:max-h-[85vh]">
            <Drawing svg={svg} />
          </div>
        ))}
      <PrintedTable plan={plan}>
        {!hasOverview && title}
        <section aria-label="Printed findings">
          <Verdict findings={findings} />
          {grouped(findings).map((found, index) => (
            <p key={index} className="mb-1 break-inside-avoid wrap-anywhere">
              <b className="font-mono">{placeOf(found)}</b> {found.severity}: {found.message} {found.fix}
            </p>
          ))}
        </section>
      </PrintedTable>
      {mapsOf(plan, MOST_MAPS).map((svg, index) => (
        <div key={index} className="break-inside-avoid">
          <Drawing svg={svg} />
        </div>
      ))}
    </div>
  );
}

/** On paper: the overview, the findings, every row, and the maps. The table on screen has only the rows in view. */
export function PrintView({ plan }: { readonly plan: Plan }): ReactNode {
  return (
    usePrinting() && (
      <div className="hidden print:block">
        <PrintedPlan plan={plan} />
      </div>
    )
  );
}
