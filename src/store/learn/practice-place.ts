import { useEffect, useEffectEvent } from "react";
import { isEmbedded } from "../embedding.ts";
import { browserStorage, SafeStorage } from "../saving/safe-storage.ts";
import { PLACE_SCHEMA, type PracticePlace } from "./practice-place-format.ts";
import { useSaved, type Saved } from "./use-saved.ts";

const tabStorage = isEmbedded ? browserStorage : new SafeStorage(() => sessionStorage);

/** The place in a class's set is kept for good, and any other for as long as the tab is open. */
export function usePracticePlace(
  fragment: string,
  isClassSet: boolean,
  start: () => PracticePlace,
): Saved<PracticePlace> {
  const storage = isClassSet ? browserStorage : tabStorage;
  const key = `subnetry:practice:${fragment.split("?")[1] ?? ""}`;
  const saved = useSaved<PracticePlace>(storage, key, PLACE_SCHEMA, start);
  // The first question may be a random one, which a look at a lesson must not replace.
  const keepFirst = useEffectEvent(
    () => storage.read(key) ?? storage.write(key, JSON.stringify(saved.value)),
  );
  useEffect(() => void keepFirst(), []);
  return saved;
}
