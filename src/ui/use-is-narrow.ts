import { useSyncExternalStore } from "react";

/** Below Tailwind's `md`. */
const narrow = matchMedia("(width < 48rem)");

function subscribe(onChange: () => void): () => void {
  narrow.addEventListener("change", onChange);
  return () => narrow.removeEventListener("change", onChange);
}

/** For what must move or go on a phone, where styles alone would leave the reading order behind. */
export function useIsNarrow(): boolean {
  return useSyncExternalStore(subscribe, () => narrow.matches);
}
