import { Download } from "lucide-react";
import { useMemo, useRef, type ReactNode } from "react";
import type { Plan } from "../../core/plan/plan.ts";
import { writeDiagram, type Inks } from "../../formats/export/diagram.ts";
import { Button } from "../../ui/button.tsx";
import { Drawing } from "../../ui/drawing.tsx";
import { Bar, Scroller, Stack } from "../../ui/layout.tsx";
import { download, fileStem } from "../../ui/transfer.ts";
import { useSize } from "../../ui/use-size.ts";
import { savePng } from "./dialogs/png.ts";

const THEMED: Inks = {
  paper: "var(--color-surface)",
  wash: "var(--color-wash)",
  edge: "var(--color-edge)",
  ink: "var(--color-ink)",
  muted: "var(--color-muted)",
  subnet: "var(--color-network)",
  reserved: "var(--color-reserved)",
};
const MOST_NETWORKS = 60;

export default function DiagramPanel({ plan }: { readonly plan: Plan }): ReactNode {
  const box = useRef<HTMLDivElement>(null);
  const { width } = useSize(box);
  const svg = useMemo(
    () => writeDiagram(plan, { width, inks: THEMED, isTitled: false, mostNetworks: MOST_NETWORKS }),
    [plan, width],
  );
  return (
    <Stack className="gap-y-2">
      <Scroller ref={box} label="Diagram" className="max-h-[max(20rem,calc(100dvh-13.5rem))]">
        <Drawing svg={svg} />
      </Scroller>
      <Bar>
        <Button
          small
          icon={Download}
          onClick={() => download(`${fileStem(plan.name, "plan")}.svg`, writeDiagram(plan), "image/svg+xml")}
        >
          SVG
        </Button>
        <Button
          small
          icon={Download}
          onClick={() => void savePng(writeDiagram(plan), fileStem(plan.name, "plan"))}
        >
          PNG
        </Button>
      </Bar>
    </Stack>
  );
}
