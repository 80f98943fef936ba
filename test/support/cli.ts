import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { afterAll } from "vitest";

const MAIN = resolve("dist/node/cli/main.js");

/** A scratch folder for one test file, in which its commands run. */
export const folder = mkdtempSync(join(tmpdir(), "subnetry-"));
afterAll(() => rmSync(folder, { recursive: true }));

export interface Run {
  readonly status: number | null;
  readonly stdout: string;
  readonly stderr: string;
}

/** Runs a shell line in which `subnetry` is the built command. */
export function run(line: string, input: string | Uint8Array = ""): Run {
  const script = `subnetry() { "${process.execPath}" "${MAIN}" "$@"; }\n${line}`;
  const { status, stdout, stderr } = spawnSync("sh", ["-c", script], {
    input,
    cwd: folder,
    encoding: "utf8",
    maxBuffer: 1 << 28,
  });
  return { status, stdout, stderr };
}

export function file(name: string, content: string | Uint8Array): string {
  writeFileSync(join(folder, name), content);
  return name;
}
