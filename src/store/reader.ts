import { failIncomplete, ok, type Result } from "../core/result.ts";
import { readStrictly, type Reading } from "../formats/input/reading.ts";

// Most visits need only standard syntax, so the forgiving reader stays out of the first load.
let forgiving: ((text: string) => Result<Reading>) | undefined;

/** If the reader cannot be fetched, standard syntax still works, with its own errors. */
export async function loadReader(): Promise<void> {
  const module = await import("../formats/input/read-input.ts").catch(() => undefined);
  forgiving = module?.readInput ?? readStrictly;
}

/** Reads typed text. If that must wait for the reader, the text counts as empty until `again` is called. */
export function readTyped(text: string, again: () => void): Result<Reading> {
  if (forgiving) return forgiving(text);
  const standard = /^[\da-f.:]{2,45}(\/\d+)?$/i.test(text) ? readStrictly(text) : undefined;
  if (standard?.ok) return ok(standard.value);
  void loadReader().then(again);
  return failIncomplete("empty", "", [0, 0]);
}
