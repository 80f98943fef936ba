import { lazy, useEffect, useMemo, useRef, type ReactNode } from "react";
import { formatPrefix } from "../../core/ip/format-address.ts";
import { grouped } from "../../core/plan/check/check-plan.ts";
import { hasManyNetworks, type Plan } from "../../core/plan/plan.ts";
import { excerpt } from "../../core/wording.ts";
import { beforeSharing, resultAsText } from "../../store/address-bar.ts";
import { sharingOf } from "../../store/link-sharing.ts";
import { planStore, usePlan } from "../../store/planner/plan.ts";
import { planNavigation, planSaver } from "../../store/planner/saved-plans.ts";
import { TERRAFORM_FOLDER } from "../../store/planner/import-sources.ts";
import { ErrorBoundary } from "../../ui/error-boundary.tsx";
import { DropArea } from "../../ui/files.tsx";
import { Bar, Stack } from "../../ui/layout.tsx";
import { useSize } from "../../ui/use-size.ts";
import { useTitle } from "../../ui/use-title.ts";
import { downloadPlan } from "./actions.ts";
import { ComparisonPanel } from "./comparison-panel.tsx";
import { OpenDialog, openDialog } from "./dialogs/open-dialog.tsx";
import { FindingsList } from "./findings-list.tsx";
import { GroupMenu } from "./group-menu.tsx";
import { MapPanel } from "./map-panel.tsx";
import { PANE_COLUMNS, PaneSwitch, usePanes } from "./panes.tsx";
import { ImportDialog, PlanBar } from "./plan-bar.tsx";
import { PrintView } from "./print-view.tsx";
import { SaveNotices } from "./save-notices.tsx";
import { TableBar } from "./table-bar.tsx";
import { PlanTable } from "./table/plan-table.tsx";
import { useChanges } from "./use-changes.ts";
import { useCheckedPlan } from "./use-checked-plan.ts";
import { Verdict } from "./verdict.tsx";
import { WaysIn } from "./ways-in.tsx";

beforeSharing.planner = () => {
  planSaver.flush();
  return sharingOf("This plan is", planNavigation.link(), { label: "Download the plan", run: downloadPlan });
};

const PicturePanel = lazy(() => import("./picture-panel.tsx"));

const NONE: readonly never[] = [];

resultAsText.planner = async () =>
  (await import("../../formats/export/plan-text.ts")).writePlanText(planStore.get());

function titleOf({ name, pools: [pool], networks: [network] }: Plan): string {
  const range = pool?.prefix ?? network?.ranges[0];
  const own =
    name.trim() || [pool ? pool.name : network?.name, range && formatPrefix(range)].filter(Boolean).join(" ");
  return `${own && `${excerpt(own, 80)} · `}Planner`;
}

/** Narrower than this, a pane and the table are stacked. */
const ROOM_FOR_TWO = 940;

export default function Planner(): ReactNode {
  const plan = usePlan();
  const { plan: checked, findings } = useCheckedPlan(plan);
  const compared = useChanges(checked);
  const changes = compared?.changes ?? NONE;
  const shownFindings = findings ?? NONE;
  const box = useRef<HTMLDivElement>(null);
  const isStacked = useSize(box, { width: innerWidth, height: 0 }).width < ROOM_FOR_TWO;
  const count = useMemo(() => grouped(shownFindings).length, [shownFindings]);
  const panes = usePanes(plan, count, compared !== undefined, isStacked);
  const { pane } = panes;
  const picture = useMemo(
    () =>
      pane === "map" ? (
        <MapPanel plan={checked} changes={changes} />
      ) : (
        (pane === "diagram" || pane === "overview") && (
          <ErrorBoundary key={pane} what={`The ${pane}`}>
            <PicturePanel plan={checked} picture={pane} />
          </ErrorBoundary>
        )
      ),
    [pane, checked, changes],
  );
  useEffect(() => () => planSaver.flush(), []);
  useTitle(titleOf(plan));

  const paneBar = (
    <Bar className={`flex-nowrap! gap-x-4! ${isStacked ? "justify-between" : "ml-auto"}`}>
      <Verdict findings={findings} />
      <PaneSwitch {...panes} />
    </Bar>
  );
  const side = (isStacked || pane !== "table") && (
    <Stack className="gap-y-2">
      {isStacked && paneBar}
      {panes.showsFindings && (
        <FindingsList key={pane} plan={checked} findings={shownFindings} isTall={pane === "findings"} />
      )}
      {pane === "changes" && compared && <ComparisonPanel {...compared} />}
      {picture}
    </Stack>
  );
  const hasTable = isStacked || pane !== "overview";
  // Under the table a pane comes after every row, too late for a long plan or the warnings of a comparison.
  const isSideFirst = isStacked && (compared !== undefined || hasManyNetworks(plan));
  return (
    <>
      <DropArea
        className="grid grid-cols-1 gap-2 sm:gap-3 print:hidden"
        folders={TERRAFORM_FOLDER}
        onFiles={(files) => openDialog(<ImportDialog dropped={files} />, true)}
      >
        <PlanBar />
        <SaveNotices />
        <div ref={box} className={`grid gap-x-6 gap-y-2 ${isStacked ? "grid-cols-1" : PANE_COLUMNS[pane]}`}>
          {isSideFirst && side}
          <Bar className="col-span-full">
            {hasTable ? <TableBar /> : <GroupMenu />}
            {!isStacked && paneBar}
          </Bar>
          {hasTable && (
            <Stack className="gap-y-2">
              <PlanTable findings={shownFindings} changes={changes} />
              <WaysIn plan={plan} />
            </Stack>
          )}
          {!isSideFirst && side}
        </div>
        <OpenDialog />
      </DropArea>
      <PrintView plan={plan} />
    </>
  );
}
