import type { ReactNode } from "react";
import { useShallow } from "zustand/react/shallow";
import { planSaver } from "../../store/planner/saved-plans.ts";
import { Button } from "../../ui/button.tsx";
import { Message } from "../../ui/message.tsx";
import { DeletedNotice, SaveNotice } from "../../ui/notice.tsx";
import { downloadPlan } from "./actions.ts";
import { DiskNotice } from "./disk-notice.tsx";

export function SaveNotices(): ReactNode {
  const { id, notice, storageProblem, isDeleted } = planSaver.use(
    useShallow(({ id, notice, storageProblem, isDeleted }) => ({ id, notice, storageProblem, isDeleted })),
  );
  const left = storageProblem
    ? planSaver.saves.list().find((stored) => stored.isOnlyHeld && stored.id !== id)
    : undefined;
  return (
    <>
      {storageProblem && (
        <Message
          kind="error"
          boxed
          actions={
            <>
              {left && (
                <Button small onClick={() => planSaver.open(left.id)}>
                  Open the unsaved plan
                </Button>
              )}
              <Button small onClick={downloadPlan}>
                Download the plan
              </Button>
            </>
          }
        >
          {storageProblem}{" "}
          {left
            ? "A plan that you switched from is not saved, and will be lost when this page closes."
            : "Download this plan to keep it."}
        </Message>
      )}
      <DiskNotice />
      {isDeleted && <DeletedNotice noun="plan" />}
      {notice && <SaveNotice {...notice} onDismiss={() => planSaver.use.setState({ notice: undefined })} />}
    </>
  );
}
