// Makes the README's screenshots and the PNG icons from the production build.
import { readFileSync } from "node:fs";
import { chromium } from "@playwright/test";
import { launchOptions } from "./browser.ts";
import { serveBuild } from "./serve-build.ts";

const site = await serveBuild();
const browser = await chromium.launch(launchOptions());
try {
  const page = await browser.newPage({ viewport: { width: 1280, height: 800 } });
  async function capture(name: string): Promise<void> {
    await page.mouse.move(0, 0);
    await page.waitForLoadState("networkidle");
    await page.screenshot({ path: `docs/images/${name}.png` });
  }

  await page.goto(`${site.url}#192.168.33.10/24?prefix=27`);
  await capture("calculator");

  await page.emulateMedia({ colorScheme: "dark" });
  await page.goto(`${site.url}#plan`);
  await page.getByRole("button", { name: "Start from a template" }).click();
  await page.getByRole("button", { name: "Create" }).click();
  await page.getByRole("textbox", { name: "Plan name" }).fill("Production");
  await page.getByText("Saved", { exact: true }).click();
  await capture("planner");

  // The margin keeps the mark inside the circle that some launchers cut an icon to.
  await page.goto("about:blank");
  await page.setContent(
    `<body style="margin:0;height:100vh;box-sizing:border-box;padding:22vw;background:#fbfbfc">${readFileSync("public/icon.svg", "utf8")}`,
  );
  for (const size of [192, 512]) {
    await page.setViewportSize({ width: size, height: size });
    await page.screenshot({ path: `public/icon-${size}.png` });
  }
} finally {
  await browser.close();
  site.stop();
}
