import { LayoutGrid } from "lucide-react";
import { useEffect, useMemo, type ReactNode } from "react";
import { blockCount } from "../../core/plan/blocks.ts";
import { checkPlan } from "../../core/plan/check/check-plan.ts";
import { beforeSharing } from "../../store/address-bar.ts";
import { sharingOf } from "../../store/link-sharing.ts";
import { usePlan } from "../../store/planner/plan.ts";
import { planSaver } from "../../store/planner/saved-plans.ts";
import { Button } from "../../ui/button.tsx";
import { DropArea } from "../../ui/files.tsx";
import { Bar, Hint, Stack } from "../../ui/layout.tsx";
import { downloadPlan } from "./actions.ts";
import { LayoutDialog } from "./dialogs/layout-dialog.tsx";
import { OpenDialog, openDialog } from "./dialogs/open-dialog.tsx";
import { FindingsList } from "./findings-list.tsx";
import { MapPanel } from "./map-panel.tsx";
import { ImportDialog, PlanBar } from "./plan-bar.tsx";
import { SaveNotices } from "./save-notices.tsx";
import { TableBar } from "./table-bar.tsx";
import { PlanTable } from "./table/plan-table.tsx";
import { useSettledPlan } from "./use-settled-plan.ts";
import { Verdict } from "./verdict.tsx";

beforeSharing.planner = () => {
  planSaver.flush();
  return sharingOf("This plan is", planSaver.link(), { label: "Download the plan", run: downloadPlan });
};

export default function Planner(): ReactNode {
  const plan = usePlan();
  const settled = useSettledPlan(plan);
  const findings = useMemo(() => checkPlan(settled), [settled]);
  const map = useMemo(() => <MapPanel plan={settled} />, [settled]);
  useEffect(() => () => planSaver.flush(), []);

  return (
    <DropArea
      className="grid grid-cols-1 gap-3"
      onFiles={(files) => openDialog(<ImportDialog dropped={files} />, true)}
    >
      <PlanBar />
      <SaveNotices />
      <div className="grid grid-cols-1 gap-x-6 gap-y-3 lg:grid-cols-[minmax(0,1fr)_18rem] xl:grid-cols-[minmax(0,1fr)_22rem]">
        <Stack className="gap-y-2">
          <TableBar />
          <PlanTable findings={findings} />
          {blockCount(plan) === 0 && (
            <Bar className="justify-center gap-x-4 py-8">
              <Hint>Split the free block to begin, or have a whole VPC laid out.</Hint>
              <Button icon={LayoutGrid} onClick={() => openDialog(<LayoutDialog />)}>
                Start from a layout
              </Button>
            </Bar>
          )}
        </Stack>
        <Stack className="gap-y-2">
          <Verdict findings={findings} />
          <FindingsList plan={settled} findings={findings} />
          {map}
        </Stack>
      </div>
      <OpenDialog />
    </DropArea>
  );
}
