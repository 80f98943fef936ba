import { LayoutGrid } from "lucide-react";
import { lazy, useEffect, useMemo, type ReactNode } from "react";
import { formatPrefix } from "../../core/ip/format-address.ts";
import { blockCount } from "../../core/plan/blocks.ts";
import { atEveryPlace } from "../../core/plan/check/check-plan.ts";
import type { Plan } from "../../core/plan/plan.ts";
import { excerpt } from "../../core/wording.ts";
import { beforeSharing, resultAsText } from "../../store/address-bar.ts";
import { sharingOf } from "../../store/link-sharing.ts";
import { planStore, usePlan } from "../../store/planner/plan.ts";
import { planNavigation, planSaver } from "../../store/planner/saved-plans.ts";
import { useTable } from "../../store/planner/table.ts";
import { TERRAFORM_FOLDER } from "../../store/planner/import-sources.ts";
import { Button } from "../../ui/button.tsx";
import { ErrorBoundary } from "../../ui/error-boundary.tsx";
import { Segmented } from "../../ui/fields.tsx";
import { DropArea } from "../../ui/files.tsx";
import { Bar, Hint, Stack } from "../../ui/layout.tsx";
import { useIsNarrow } from "../../ui/use-is-narrow.ts";
import { useTitle } from "../../ui/use-title.ts";
import { downloadPlan } from "./actions.ts";
import { ComparisonPanel } from "./comparison-panel.tsx";
import { OpenDialog, openDialog } from "./dialogs/open-dialog.tsx";
import { FindingsList } from "./findings-list.tsx";
import { MapPanel } from "./map-panel.tsx";
import { ImportDialog, PlanBar } from "./plan-bar.tsx";
import { PrintView } from "./print-view.tsx";
import { SaveNotices } from "./save-notices.tsx";
import { showTemplates, TableBar } from "./table-bar.tsx";
import { PlanTable } from "./table/plan-table.tsx";
import { useChanges } from "./use-changes.ts";
import { useCheckedPlan } from "./use-checked-plan.ts";
import { Verdict } from "./verdict.tsx";

beforeSharing.planner = () => {
  planSaver.flush();
  return sharingOf("This plan is", planNavigation.link(), { label: "Download the plan", run: downloadPlan });
};

const DiagramPanel = lazy(() => import("./diagram-panel.tsx"));

const PICTURES = [
  ["map", "Map"],
  ["diagram", "Diagram"],
] as const;
const NONE: readonly never[] = [];

resultAsText.planner = async () =>
  (await import("../../formats/export/plan-text.ts")).writePlanText(planStore.get());

function titleOf({ name, pools: [pool], networks: [network] }: Plan): string {
  const range = pool?.prefix ?? network?.ranges[0];
  const own =
    name.trim() || [pool ? pool.name : network?.name, range && formatPrefix(range)].filter(Boolean).join(" ");
  return `${own && `${excerpt(own, 80)} · `}Planner`;
}

export default function Planner(): ReactNode {
  const plan = usePlan();
  const { plan: checked, findings } = useCheckedPlan(plan);
  const picture = useTable((table) => table.picture);
  const isNarrow = useIsNarrow();
  const compared = useChanges(checked);
  const changes = compared?.changes ?? NONE;
  const marks = useMemo(() => atEveryPlace(findings ?? NONE), [findings]);
  const drawing = useMemo(
    () =>
      picture === "map" ? (
        <MapPanel plan={checked} changes={changes} />
      ) : (
        <ErrorBoundary what="The diagram">
          <DiagramPanel plan={checked} />
        </ErrorBoundary>
      ),
    [picture, checked, changes],
  );
  useEffect(() => () => planSaver.flush(), []);
  useTitle(titleOf(plan));

  // On a phone the side comes after every row, too late for a warning.
  const comparison = compared && <ComparisonPanel {...compared} />;
  const columns =
    picture === "map"
      ? "lg:grid-cols-[minmax(0,1fr)_17rem] xl:grid-cols-[minmax(0,1fr)_22rem] 2xl:grid-cols-[minmax(0,1fr)_30rem]"
      : "xl:grid-cols-[minmax(0,1fr)_26rem] 2xl:grid-cols-[minmax(0,3fr)_minmax(0,2fr)]";
  return (
    <>
      <DropArea
        className="grid grid-cols-1 gap-2 sm:gap-3 print:hidden"
        folders={TERRAFORM_FOLDER}
        onFiles={(files) => openDialog(<ImportDialog dropped={files} />, true)}
      >
        <PlanBar />
        <SaveNotices />
        <div className={`grid grid-cols-1 gap-x-6 gap-y-3 ${columns}`}>
          <Stack className="gap-y-2">
            {isNarrow && comparison}
            <TableBar />
            <PlanTable findings={marks} changes={changes} />
            {plan.networks.length <= 1 && blockCount(plan) === 0 && (
              <Bar className="justify-center gap-x-4 py-8">
                <Hint>
                  Split the free block to begin, or use a template for a VPC, a cluster or an organisation.
                </Hint>
                <Button icon={LayoutGrid} onClick={showTemplates}>
                  Start from a template
                </Button>
              </Bar>
            )}
          </Stack>
          <Stack className="gap-y-2">
            <Bar className="flex-nowrap! justify-between">
              <Verdict findings={findings} />
              <div className="shrink-0">
                <Segmented
                  label="Picture"
                  value={picture}
                  choices={PICTURES}
                  onValue={(value) => useTable.setState({ picture: value })}
                />
              </div>
            </Bar>
            {!isNarrow && comparison}
            <FindingsList plan={checked} findings={findings ?? NONE} />
            {drawing}
          </Stack>
        </div>
        <OpenDialog />
      </DropArea>
      <PrintView plan={plan} />
    </>
  );
}
