// Runs before any dependency exists, so it is plain JavaScript on Node's own modules.
import { execSync } from "node:child_process";
import { createHash } from "node:crypto";
import console from "node:console";
import { existsSync, readFileSync, writeFileSync } from "node:fs";

const STAMP = "node_modules/.lockfile-hash";
const wanted = createHash("sha256").update(readFileSync("package-lock.json")).digest("hex");

if (!existsSync(STAMP) || readFileSync(STAMP, "utf8") !== wanted) {
  console.log("Installing dependencies…");
  execSync("npm ci --ignore-scripts --include=dev", { stdio: "inherit" });
  writeFileSync(STAMP, wanted);
}
