import { LayoutGrid } from "lucide-react";
import { useEffect, useMemo, type ReactNode } from "react";
import { blockCount } from "../../core/plan/blocks.ts";
import { checkPlan } from "../../core/plan/check/check-plan.ts";
import { beforeSharing } from "../../store/address-bar.ts";
import { sharingOf } from "../../store/link-sharing.ts";
import { flush, useSaving, writePlanFragment } from "../../store/planner/autosave.ts";
import "../../store/planner/open-plan.ts";
import { usePlan } from "../../store/planner/plan.ts";
import { Button } from "../../ui/button.tsx";
import { DropArea } from "../../ui/files.tsx";
import { Bar, Hint, Stack } from "../../ui/layout.tsx";
import { Message } from "../../ui/message.tsx";
import { downloadPlan } from "./actions.ts";
import { LayoutDialog } from "./dialogs/layout-dialog.tsx";
import { OpenDialog, openDialog } from "./dialogs/open-dialog.tsx";
import { downloadDamaged } from "./dialogs/plans-dialog.tsx";
import { FindingsList } from "./findings-list.tsx";
import { MapPanel } from "./map-panel.tsx";
import { ImportDialog, PlanBar } from "./plan-bar.tsx";
import { TableBar } from "./table-bar.tsx";
import { PlanTable } from "./table/plan-table.tsx";
import { useSettledPlan } from "./use-settled-plan.ts";
import { Verdict } from "./verdict.tsx";

beforeSharing.planner = () => {
  flush();
  return sharingOf("This plan is", writePlanFragment(), { label: "Download the plan", run: downloadPlan });
};

function Notices(): ReactNode {
  const notice = useSaving((saving) => saving.notice);
  const storageProblem = useSaving((saving) => saving.storageProblem);
  const damaged = notice?.damaged;
  return (
    <>
      {storageProblem && (
        <Message
          kind="error"
          boxed
          actions={
            <Button small onClick={downloadPlan}>
              Download the plan
            </Button>
          }
        >
          {storageProblem} Download this plan to keep it.
        </Message>
      )}
      {notice && (
        <Message
          kind={notice.kind}
          boxed
          actions={
            <>
              {damaged !== undefined && (
                <Button small onClick={() => downloadDamaged(damaged)}>
                  Download what is there
                </Button>
              )}
              <Button small onClick={() => useSaving.setState({ notice: undefined })}>
                Dismiss
              </Button>
            </>
          }
        >
          {notice.message}
        </Message>
      )}
    </>
  );
}

export default function Planner(): ReactNode {
  const plan = usePlan();
  const settled = useSettledPlan(plan);
  const findings = useMemo(() => checkPlan(settled), [settled]);
  const map = useMemo(() => <MapPanel plan={settled} />, [settled]);
  useEffect(() => flush, []);

  return (
    <DropArea
      className="grid grid-cols-1 gap-3"
      onFiles={(files) => openDialog(<ImportDialog dropped={files} />, true)}
    >
      <PlanBar />
      <Notices />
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
