import { Download } from "lucide-react";
import { useMemo, useRef, type MouseEvent, type ReactNode } from "react";
import type { Plan } from "../../core/plan/plan.ts";
import { writeDiagram, writeNetworkBoxes } from "../../formats/export/diagram.ts";
import { overviewPages, writeOverview } from "../../formats/export/overview.ts";
import type { Inks } from "../../formats/export/svg-parts.ts";
import { reveal, useTable } from "../../store/planner/table.ts";
import { Button } from "../../ui/button.tsx";
import { Drawing } from "../../ui/drawing.tsx";
import { Bar, Stack } from "../../ui/layout.tsx";
import { Scroller } from "../../ui/scroller.tsx";
import { download } from "../../ui/transfer.ts";
import { fileStem } from "../../ui/file-stem.ts";
import { useSize } from "../../ui/use-size.ts";
import { savePng } from "./dialogs/png.ts";

const THEMED: Inks = {
  paper: "var(--color-surface)",
  wash: "var(--color-wash)",
  edge: "var(--color-edge)",
  ink: "var(--color-ink)",
  muted: "var(--color-muted)",
  subnet: "var(--color-network)",
  network: "var(--color-network)",
  reserved: "var(--color-reserved)",
  error: "var(--color-reserved)",
  warning: "var(--color-borrowed)",
};
const MOST_NETWORKS = 60;
const MOST_ROWS = 500;

interface Props {
  readonly plan: Plan;
  readonly picture: "overview" | "diagram";
}

/** A drawing in the page's theme, which saves on white. The table is its accessible equivalent. */
export default function PicturePanel({ plan, picture }: Props): ReactNode {
  const box = useRef<HTMLDivElement>(null);
  const { width } = useSize(box);
  const grouping = useTable((table) => table.grouping);
  const isOverview = picture === "overview";
  const svg = useMemo(() => {
    if (width === 0) return "";
    return isOverview
      ? overviewPages(plan, { width, inks: THEMED, grouping, mostRows: MOST_ROWS }).join("")
      : writeNetworkBoxes(plan, width, THEMED, MOST_NETWORKS);
  }, [plan, width, isOverview, grouping]);
  const file = () => (isOverview ? writeOverview(plan, grouping) : writeDiagram(plan));
  const stem = fileStem(plan.name, "plan");

  function goToRow({ target }: MouseEvent): void {
    const place = (target as Element).closest<SVGElement>("g")?.dataset;
    const pool = plan.pools[Number(place?.pool)];
    const network = plan.networks[Number(place?.network)];
    if (pool ?? network)
      reveal({ network: network?.key, key: pool?.key, prefix: pool?.prefix, control: "menu" });
  }

  return (
    <Stack className="gap-y-2">
      <Scroller
        ref={box}
        label={isOverview ? "Overview" : "Diagram"}
        className={`max-h-[max(20rem,calc(100dvh-13rem))] ${isOverview ? "rounded-lg border bg-surface p-2 [&_g]:cursor-pointer [&_g:hover>rect:first-of-type]:fill-edge/30" : ""}`}
        onClick={goToRow}
      >
        <Drawing svg={svg} />
      </Scroller>
      <Bar>
        <Button small icon={Download} onClick={() => download(`${stem}.svg`, file(), "image/svg+xml")}>
          SVG
        </Button>
        <Button small icon={Download} onClick={() => void savePng(file(), stem)}>
          PNG
        </Button>
      </Bar>
    </Stack>
  );
}
