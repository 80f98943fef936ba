import { execSync } from "node:child_process";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { chromium } from "@playwright/test";

const NAMES = ["chromium", "chromium-browser", "google-chrome", "google-chrome-stable", "chrome"];
const USUAL_PLACES = [
  "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
  "/Applications/Chromium.app/Contents/MacOS/Chromium",
  "C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe",
];

/** The path of the first of these programs found on PATH. */
export function findProgram(...names: string[]): string | undefined {
  const folders = (process.env.PATH ?? "").split(delimiter);
  return names.flatMap((name) => folders.map((folder) => join(folder, name))).find(existsSync);
}

function findBrowser(): string | undefined {
  const setting = process.env.SUBNETRY_BROWSER;
  if (setting && !existsSync(setting))
    throw new Error(`SUBNETRY_BROWSER names ${setting}, which does not exist.`);
  return setting || (findProgram(...NAMES) ?? [...USUAL_PLACES, chromium.executablePath()].find(existsSync));
}

function installBrowser(): void {
  if (process.getuid?.() === 0 && existsSync("/etc/debian_version")) {
    console.log("No browser found: installing Debian's chromium.");
    const env = { ...process.env, DEBIAN_FRONTEND: "noninteractive" };
    execSync("apt-get update -qq && apt-get install -y -qq chromium", { stdio: "inherit", env });
  } else {
    console.log("No browser found: downloading Playwright's Chromium.");
    execSync("npx playwright install chromium", { stdio: "inherit" });
  }
}

interface LaunchOptions {
  readonly executablePath?: string;
  readonly args: string[];
}

/** Playwright's launch options for SUBNETRY_BROWSER, or else an installed Chromium or Chrome. */
export function installedBrowser(): LaunchOptions {
  return { executablePath: findBrowser(), args: ["--disable-quic", "--disable-gpu"] };
}

/** The same, after fetching a browser if there is none. */
export function launchOptions(): LaunchOptions {
  if (!findBrowser()) installBrowser();
  if (!findBrowser()) throw new Error("No browser found. Set SUBNETRY_BROWSER to a Chromium or Chrome.");
  return installedBrowser();
}
