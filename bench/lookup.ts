import { strictEqual } from "node:assert";
import { spawnSync } from "node:child_process";
import { closeSync, mkdtempSync, openSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { AWS_FEED, seededList } from "./inputs.ts";
import { median, ms, report } from "./report.ts";

const LINES = 1_000_000;
const TURNS = 3;

/** Loaded before the command, to write its peak memory in kB. On Linux, `maxRSS` would include this process's. */
const REPORT_PEAK = `
  const fs = require("node:fs");
  process.on("exit", () => {
    const status = process.platform === "linux" ? fs.readFileSync("/proc/self/status", "utf8") : "";
    fs.writeSync(3, String(/VmHWM:\\s*(\\d+)/.exec(status)?.[1] ?? process.resourceUsage().maxRSS));
  });`;

interface Cost {
  readonly time: number;
  readonly megabytes: number;
}

function costOf(folder: string, args: readonly string[], status: number): Cost {
  const log = openSync(join(folder, "log"), "r");
  const start = performance.now();
  const run = spawnSync(
    process.execPath,
    ["--require", join(folder, "peak.cjs"), "dist/node/cli/main.js", ...args],
    {
      stdio: [log, "pipe", "ignore", "pipe"],
      maxBuffer: 1 << 28,
    },
  );
  const time = performance.now() - start;
  closeSync(log);
  strictEqual(run.status, status);
  return { time, megabytes: (Number(String(run.output[3])) * 1024) / 1e6 };
}

/** Whole commands on an access log in which nearly every client is different, which is the worst case. */
export function benchLookup(): void {
  const folder = mkdtempSync(join(tmpdir(), "subnetry-"));
  try {
    const lines = seededList(4, LINES, [32, 32]).map(
      (client) =>
        `${client.replace("/32", "").replace(/^255\./, "254.")} - - [03/Mar/2026:10:00:01 +0000] "GET /" 200 5\n`,
    );
    writeFileSync(join(folder, "log"), lines.join(""));
    writeFileSync(join(folder, "feed.json"), AWS_FEED);
    writeFileSync(join(folder, "peak.cjs"), REPORT_PEAK);
    const turns = Array.from({ length: TURNS }, () => ({
      merge: costOf(folder, ["merge"], 0),
      lookup: costOf(folder, ["lookup", join(folder, "feed.json")], 1),
    }));
    const middle = (command: "merge" | "lookup", measure: keyof Cost) =>
      median(turns.map((turn) => turn[command][measure]));
    const lookup = middle("lookup", "time");
    const merge = middle("merge", "time");
    report(
      "lookup on a million-line log, time against merge",
      lookup / merge,
      "×",
      { most: 3 },
      `${ms(lookup)} and ${ms(merge)}`,
    );
    report(
      "Its peak memory",
      middle("lookup", "megabytes"),
      " MB",
      { most: 250 },
      `merge takes ${middle("merge", "megabytes").toFixed(0)} MB`,
    );
  } finally {
    rmSync(folder, { recursive: true });
  }
}
