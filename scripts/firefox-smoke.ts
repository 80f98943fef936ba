// Playwright cannot drive an ordinary Firefox, so this uses Puppeteer to try each view once.
import { deepStrictEqual } from "node:assert";
import { readFileSync } from "node:fs";
import puppeteer from "puppeteer-core";
import { findProgram } from "./browser.ts";
import { serveBuild } from "./serve-build.ts";

const executablePath = findProgram("firefox", "firefox-esr");
if (!executablePath) throw new Error("Firefox is not on PATH.");

const site = await serveBuild();
const browser = await puppeteer.launch({
  browser: "firefox",
  executablePath,
  defaultViewport: { width: 1280, height: 800 },
});
try {
  const page = await browser.newPage();
  const errors: unknown[] = [];
  page.on("pageerror", (error) => errors.push(error));
  const shows = (text: string) =>
    page.waitForFunction(`document.body.innerText.includes(${JSON.stringify(text)})`);
  const click = (label: string) =>
    page.locator(`button[aria-label^="${label}"], button::-p-text(${label})`).click();
  async function importText(example: string, previewed: string, action: string): Promise<void> {
    await click("Import");
    await page.waitForSelector("dialog textarea");
    await page.type("dialog textarea", readFileSync(`docs/examples/${example}`, "utf8"));
    await shows(previewed);
    await click(action);
    await page.waitForSelector("dialog", { hidden: true });
  }

  await page.goto(`${site.url}#0.0.0.0/0?prefix=32`);
  await click("Last row");
  await shows("255.255.255.255/32");

  await click("QR code");
  await page.waitForSelector('[aria-label="QR code of the link"]');
  await click("Close");

  await page.locator('a[href="#plan"]').click();
  await click("Split 10.0.0.0/16");
  await page.reload();
  await shows("10.0.128.0/17");
  await click("Export");
  await shows("subnet,10.0.128.0/17");
  await click("Close");

  await importText("infra/main.tf", "1 network and 6 subnets", "Open as a new plan");
  await page.locator('button[aria-haspopup="menu"]::-p-text(Add)').click();
  await page.locator('[role="menuitem"]::-p-text(Tier)').click();
  await page.locator('dialog input[placeholder="db"]').fill("database");
  await page.keyboard.press("Enter");
  await shows("Added 3 subnets.");
  await click("Export");
  await shows('database_subnets = ["10.20.72.0/24"');
  await click("Close");

  await importText("acme.csv", "4 networks", "Open as a new plan");
  await importText("globex.csv", "globex-erp", "Add to this plan");
  await page.locator("label::-p-text(Overview)").click();
  await page.waitForSelector("svg ::-p-text(Overlaps globex-erp)");
  await page.locator("label::-p-text(Findings)").click();
  await click("Move to a free range");
  await shows("10.10.0.0/16 clashes with nothing");
  await page.keyboard.press("Enter");
  await shows("No problems found");

  await page.locator('a[href="#sets"]').click();
  await click("WireGuard");
  await shows("AllowedIPs = 0.0.0.0/1");
  await page.locator('[aria-label="Look up"]').fill("192.168.1.7, 192.0.2.7");
  await shows("Outside 1");
  await click("Compare");
  await page.locator('[aria-label="Old list"]').fill("allow 192.168.1.0/24;");
  await shows("1 block, 256 addresses");

  await page.locator('a[href="#learn"]').click();
  await click("Bit 32");
  await shows("192.168.33.11");
  await page.locator('a[href="#learn/test"]').click();
  await click("Finish and grade");
  await shows("You got 0 of 20");

  deepStrictEqual(errors, []);
  console.log(`All four views work in ${await browser.version()}.`);
} finally {
  await browser.close();
  site.stop();
}
