import { isEmbedded } from "./embedding.ts";

// Chromium reloads from the history entry as it was a moment ago, which may be before the last edit. So each view also
// leaves a note in the tab's own storage as the page closes.

const keyOf = (view: string) => `subnetry:reload:${view}`;

export function noteForReload(view: string, note: string | undefined): void {
  if (isEmbedded) return;
  try {
    sessionStorage.removeItem(keyOf(view));
    if (note !== undefined) sessionStorage.setItem(keyOf(view), note);
  } catch {
    // Without storage, the address bar is all there is.
  }
}

/** The note, if the page has just been reloaded at this address. */
export function notedForReload(view: string): string | undefined {
  if (isEmbedded) return undefined;
  const [load] = performance.getEntriesByType("navigation") as PerformanceNavigationTiming[];
  try {
    const isReload = load?.type === "reload" && load.name === location.href;
    return (isReload ? sessionStorage.getItem(keyOf(view)) : null) ?? undefined;
  } catch {
    return undefined;
  }
}
