import type { ReactNode } from "react";
import { Button } from "./button.tsx";
import { Message } from "./message.tsx";
import { download } from "./transfer.ts";

interface Props {
  readonly kind: "error" | "note";
  readonly message: string;
  /** Stored text that could not be opened. */
  readonly damaged?: string;
  readonly onDismiss: () => void;
}

export function downloadDamaged(text: string): void {
  download("damaged-save.txt", text);
}

export function DeletedNotice({ noun }: { readonly noun: string }): ReactNode {
  return (
    <Message kind="note" boxed>
      This {noun} was deleted in another tab. It is saved again if you edit it.
    </Message>
  );
}

/** Something about saved work, which stays until it is dismissed. */
export function SaveNotice({ kind, message, damaged, onDismiss }: Props): ReactNode {
  return (
    <Message
      kind={kind}
      boxed
      actions={
        <>
          {damaged !== undefined && (
            <Button small onClick={() => downloadDamaged(damaged)}>
              Download saved data
            </Button>
          )}
          <Button small onClick={onDismiss}>
            Dismiss
          </Button>
        </>
      }
    >
      {message}
    </Message>
  );
}
