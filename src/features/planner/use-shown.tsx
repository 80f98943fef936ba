import { useState, type ReactNode } from "react";
import { formatCount } from "../../core/wording.ts";
import { Button } from "../../ui/button.tsx";

/** How many items of a long list to show, and a button for more while there are any. */
export function useShown(count: number, step: number, first = step): [shown: number, more: ReactNode] {
  const [shown, setShown] = useState(first);
  const more = count > shown && (
    <Button small look="quiet" onClick={() => setShown(shown + step)}>
      Show more ({formatCount(count - shown)})
    </Button>
  );
  return [shown, more];
}
