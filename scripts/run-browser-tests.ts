import { spawnSync } from "node:child_process";
import { createRequire } from "node:module";
import { launchOptions } from "./browser.ts";

console.log(`Browser tests run in ${launchOptions().executablePath}`);
const cli = createRequire(import.meta.url).resolve("@playwright/test/cli");
const run = spawnSync(process.execPath, [cli, "test", ...process.argv.slice(2)], { stdio: "inherit" });
process.exitCode = run.status ?? 1;
