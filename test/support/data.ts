import { existsSync, readFileSync } from "node:fs";
import { resolve } from "node:path";

export const DATA_FOLDER = resolve(process.env.SUBNETRY_DATA || "../shared/data");
export const hasData = existsSync(DATA_FOLDER);

export function dataPath(name: string): string {
  return resolve(DATA_FOLDER, name);
}

export function readData(name: string): string {
  return readFileSync(dataPath(name), "utf8");
}

export function readSuite<T>(name: string): T[] {
  return JSON.parse(readData(`suites/${name}.json`)) as T[];
}
