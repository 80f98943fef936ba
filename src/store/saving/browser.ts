import { valueAt } from "../../formats/json.ts";
import { onVisit, writeFragment, type View } from "../address-bar.ts";
import { notedForReload, noteForReload } from "../reload-note.ts";
import type { Undoable } from "../undo.ts";
import { WorkNavigation } from "./navigation.ts";
import { Saver } from "./saver.ts";
import { browserStorage } from "./safe-storage.ts";
import type { Save, WorkFormat } from "./work-format.ts";

/** A saver on this browser's storage, address bar and tabs. `idKey` is where a history entry names its save. */
export function saveInBrowser<T, S extends Save>(
  view: View,
  idKey: string,
  work: Undoable<T>,
  format: WorkFormat<T, S>,
): { saver: Saver<T, S>; navigation: WorkNavigation<T, S> } {
  const saver = new Saver(work, format, browserStorage);
  const navigation = new WorkNavigation(saver, format, (fragment = location.hash.slice(1), id) =>
    writeFragment(view, fragment, "replaceState", { [idKey]: id }),
  );

  // A page that is hidden on a phone may never be shown again.
  function beforeLeaving(): void {
    saver.flush();
    noteForReload(view, saver.lastingId);
  }
  addEventListener("pagehide", beforeLeaving);
  document.addEventListener("visibilitychange", () => document.hidden && beforeLeaving());
  addEventListener("beforeunload", (event) => {
    beforeLeaving();
    if (navigation.wouldLoseWork()) event.preventDefault();
  });
  addEventListener("storage", ({ key }) => saver.onStorageChange(key));
  addEventListener("pageshow", ({ persisted }) => persisted && saver.onStorageChange(null));

  let noted = notedForReload(view);
  onVisit(view, (fragment) => {
    const named = valueAt(history.state, idKey);
    navigation.visit(fragment, noted ?? (typeof named === "string" ? named : undefined));
    noted = undefined;
  });
  return { saver, navigation };
}
