import type { ReactNode } from "react";
import { Button } from "./button.tsx";

interface Props {
  readonly label: string;
  /** From 0 to 1, if known. */
  readonly share?: number;
  readonly onCancel: () => void;
}

/** Work in hand. It shows only after a moment, so that quick work does not flicker. */
export function Progress({ label, share, onCancel }: Props): ReactNode {
  return (
    <div className="flex animate-late items-center gap-3 text-muted">
      <span className="shrink-0">{label}</span>
      <progress aria-label={label} value={share} className="h-1.5 min-w-0 grow" />
      <Button small onClick={onCancel}>
        Cancel
      </Button>
    </div>
  );
}
