import { DATA_FOLDER, hasData } from "./data.ts";

export function setup(): void {
  if (!hasData)
    console.warn(`Skipping the tests on public data: ${DATA_FOLDER} is missing. Set SUBNETRY_DATA.`);
}
