import { Copy, Download, Printer } from "lucide-react";
import { useState, type ReactNode } from "react";
import { createPortal, flushSync } from "react-dom";
import type { Move } from "../../../core/plan/moves.ts";
import { plural } from "../../../core/wording.ts";
import { writeMoves } from "../../../formats/export/moves.ts";
import { usePlan } from "../../../store/planner/plan.ts";
import { Button } from "../../../ui/button.tsx";
import { Dialog } from "../../../ui/dialog.tsx";
import { Heading, Hint } from "../../../ui/layout.tsx";
import { copyText, download } from "../../../ui/transfer.ts";
import { fileStem } from "../../../ui/file-stem.ts";
import { MovesTable } from "../moves-table.tsx";
import { closeDialog } from "./open-dialog.tsx";

interface Props {
  readonly moves: readonly Move[];
  /** What the plan is compared with. */
  readonly since: string;
}

export default function MovesDialog({ moves, since }: Props): ReactNode {
  const { name } = usePlan();
  const [isPrinted, setPrinted] = useState(false);
  const caption = `${plural(moves.length, "CIDR")} moved or resized, compared with ${since}.`;
  function printTable(): void {
    flushSync(() => setPrinted(true));
    print();
  }
  return (
    <Dialog
      wide
      title="Old → new addresses"
      onClose={closeDialog}
      actions={
        <>
          <Button icon={Printer} onClick={printTable}>
            Print
          </Button>
          <Button
            icon={Download}
            onClick={() => download(`${fileStem(name, "plan")}-old-new.csv`, writeMoves(moves), "text/csv")}
          >
            Download CSV
          </Button>
          <Button
            data-autofocus
            look="primary"
            icon={Copy}
            onClick={() => void copyText(writeMoves(moves, "\t"), `Copied ${plural(moves.length, "row")}`)}
          >
            Copy
          </Button>
        </>
      }
    >
      <Hint>{caption}</Hint>
      <MovesTable moves={moves} />
      {isPrinted &&
        createPortal(
          <div data-prints-alone className="hidden text-xs print:block">
            <Heading className="text-xl">{name ? `${name}: old` : "Old"} → new addresses</Heading>
            <Hint className="mb-4">{caption}</Hint>
            <MovesTable isWhole moves={moves} />
          </div>,
          document.body,
        )}
    </Dialog>
  );
}
