import { readFileSync } from "node:fs";
import { join, resolve } from "node:path";

/** Small files in the shapes that people really keep. `cases.json` gives the right result of each. */
export const CASES_FOLDER = resolve("test/cases");

export function readCase(name: string): string {
  return readFileSync(join(CASES_FOLDER, name), "utf8");
}
