import { FolderOpen } from "lucide-react";
import type { ReactNode } from "react";
import { OWN_STEPS, startOfSteps } from "../../store/sets/recipe-format.ts";
import { restoreSteps, stepsSaver } from "../../store/sets/saved-steps.ts";
import { Button } from "../../ui/button.tsx";
import { Menu } from "../../ui/menu.tsx";
import { Message } from "../../ui/message.tsx";
import { DeletedNotice, SaveNotice } from "../../ui/notice.tsx";
import { offerRestore, WHEN } from "../../ui/recently-deleted.tsx";

function discard(id: string): void {
  stepsSaver.open(OWN_STEPS);
  offerRestore("Discarded those steps.", stepsSaver.delete(id), restoreSteps);
}

/** The way to the user's other steps. It is there only when they have some. */
export function OtherSteps(): ReactNode {
  const { id } = stepsSaver.use();
  const others = stepsSaver.saves.list().filter((stored) => stored.id !== id && stored.id !== OWN_STEPS);
  if (others.length === 0) return null;
  return (
    <Menu
      items={others.map((stored, index) => ({
        label: `${index + 1}. From ${WHEN.format(startOfSteps(stored.id))}`,
        run: () => stepsSaver.open(stored.id),
      }))}
    >
      <Button look="quiet" icon={FolderOpen}>
        Other steps
      </Button>
    </Menu>
  );
}

export function StepsNotices(): ReactNode {
  const { id, notice, storageProblem, isDeleted } = stepsSaver.use();
  const isBesideOwn =
    !isDeleted && id !== undefined && id !== OWN_STEPS && stepsSaver.saves.stored(OWN_STEPS) !== undefined;
  return (
    <>
      {storageProblem && id !== undefined && (
        <Message kind="warning" boxed>
          {storageProblem} Share the link to keep these steps.
        </Message>
      )}
      {isDeleted && <DeletedNotice noun="list of steps" />}
      {notice && <SaveNotice {...notice} onDismiss={() => stepsSaver.use.setState({ notice: undefined })} />}
      {isBesideOwn && (
        <Message
          kind="note"
          boxed
          actions={
            <>
              <Button small onClick={() => stepsSaver.open(OWN_STEPS)}>
                Back to my steps
              </Button>
              <Button small onClick={() => stepsSaver.makeHome()}>
                Use as my steps
              </Button>
              <Button small onClick={() => discard(id)}>
                Discard
              </Button>
            </>
          }
        >
          These steps are saved separately. Your own steps are unchanged.
        </Message>
      )}
    </>
  );
}
