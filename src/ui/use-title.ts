import { useEffect } from "react";

/** Names the tab, so that bookmarks and the history can be told apart. */
export function useTitle(title: string): void {
  useEffect(() => {
    document.title = `${title} · Subnetry`;
  }, [title]);
}
