import { once } from "node:events";
import { appendFileSync, cpSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { Page } from "@playwright/test";
import sirv from "sirv";
import { PLAN_FORMATS } from "../src/formats/export/plan-formats.ts";
import { button, choice, downloadFrom, expect, fact, field, link, test as base } from "./fixtures.ts";
import { addFromMenu, createFromTemplate, dialog, showPane } from "./planner-page.ts";

interface Host {
  readonly url: string;
  readonly folder: string;
  stop(): void;
}

/** A copy of the build, under a sub-path of a static host that can be stopped. */
const test = base.extend<{ host: Host }>({
  // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
  host: async ({}, use) => {
    const root = mkdtempSync(join(tmpdir(), "subnetry-host-"));
    const folder = join(root, "tools/subnetry");
    cpSync("dist/app", folder, { recursive: true });
    const server = createServer(sirv(root, { dev: true })).listen(0, "127.0.0.1");
    await once(server, "listening");
    const stop = () => server.close().closeAllConnections();
    await use({
      url: `http://127.0.0.1:${(server.address() as AddressInfo).port}/tools/subnetry/`,
      folder,
      stop,
    });
    stop();
    rmSync(root, { recursive: true });
  },
});

const installed = (page: Page) =>
  expect.poll(() => page.evaluate(() => navigator.serviceWorker.controller?.state)).toBe("activated");

test.describe("with its service worker", () => {
  test.use({ serviceWorkers: "allow" });

  test("after one visit, every view, font and export works with the host gone @full", async ({
    page,
    host,
  }) => {
    await page.goto(host.url);
    await installed(page);
    const devtools = await page.context().newCDPSession(page);
    const { installabilityErrors } = await devtools.send("Page.getInstallabilityErrors");
    expect(installabilityErrors.map(({ errorId }) => errorId).filter((id) => id !== "in-incognito")).toEqual(
      [],
    );
    host.stop();
    await devtools.send("Network.clearBrowserCache");
    await page.reload();

    await field(page, "Address").fill("10.0.0.5 255.255.255.252");
    await expect(fact(page, "Network")).toHaveText("10.0.0.4/30");
    await expect
      .poll(() => page.evaluate(() => [...document.fonts].map(({ status }) => status)))
      .toEqual(["loaded", "loaded"]);
    await link(page, "Sets").click();
    await expect(page.getByRole("status", { name: "Counts" })).toContainText("7 blocks");
    await field(page, "Starting list").fill("nets:\n  lab: 10.9.0.0/24");
    await expect(link(page.getByRole("group", { name: "Result" }), "10.9.0.0/24")).toBeVisible();
    await button(page, "QR code, text, Markdown or embed").click();
    await expect(page.getByRole("img", { name: "QR code of the link" })).toBeVisible();
    await button(page, "Close").click();
    await link(page, "Learn").click();
    await expect(page.getByText("Try it.")).toBeVisible();
    await link(page, "Planner").click();
    await createFromTemplate(page, "Zones × tiers");
    await field(page, "Region of network 1").fill("eu-west-1");
    await button(page, "Export").click();
    for (const format of Object.keys(PLAN_FORMATS)) {
      await choice(page, "Format").selectOption(format);
      expect((await downloadFrom(button(page, /^Download( SVG)?$/))).length, format).toBeGreaterThan(50);
    }
  });

  test("reading Terraform, a tier, the overview and summary routes work with the host gone @full", async ({
    page,
    host,
  }) => {
    await page.goto(host.url);
    await installed(page);
    host.stop();
    await (await page.context().newCDPSession(page)).send("Network.clearBrowserCache");
    await page.reload();

    await link(page, "Planner").click();
    await button(page, "Import").click();
    await field(page, "Text or link to import").fill(readFileSync("docs/examples/infra/main.tf", "utf8"));
    await button(page, "Open as a new plan").click();
    await addFromMenu(page, "Tier…");
    await field(page, "Tier name").fill("database");
    await page.keyboard.press("Enter");
    await button(page, "Export").click();
    await expect(dialog(page)).toContainText('database_subnets = ["10.20.72.0/24"');
    await button(page, "Close").click();

    await button(page, "Import").click();
    await field(page, "Text or link to import").fill("VPC,VPC CIDR\nerp,10.20.0.0/20");
    await button(page, "Add to this plan").click();
    await showPane(page, "Overview");
    await expect(page.getByRole("group", { name: "Overview" })).toContainText("Overlaps erp");
    expect((await downloadFrom(button(page, "PNG"))).subarray(1, 4).toString()).toBe("PNG");
    await showPane(page, "Findings");
    await button(page, "These are never connected").click();
    await button(page, "Apply").click();
    await page.getByRole("checkbox", { name: "Select network 1" }).check();
    await button(page, "Summary routes").click();
    await expect(link(dialog(page), "10.20.0.0/16")).toBeVisible();
  });

  test("a new version is offered, and taking it loses no work @full", async ({ page, host }) => {
    await page.goto(`${host.url}#plan`);
    await installed(page);
    await expect(page.getByText("A new version is ready")).toHaveCount(0);
    appendFileSync(join(host.folder, "sw.js"), "\n// The next release.");
    await page.evaluate(async () => void (await (await navigator.serviceWorker.ready).update()));
    await expect(page.getByText("A new version is ready")).toBeVisible();
    await field(page, "Plan name").fill("Half done");
    // Requests that reach the old worker as it stops must not hold up the new one.
    await page.evaluate(() =>
      addEventListener("click", () => {
        for (let delay = 0; delay < 36; delay += 3)
          setTimeout(() => void fetch("icon.svg").catch(() => undefined), delay);
      }),
    );
    await Promise.all([page.waitForEvent("load"), button(page, "Update").click()]);
    await expect(field(page, "Plan name")).toHaveValue("Half done");
    await expect(page.getByText("A new version is ready")).toHaveCount(0);
  });
});

test("a view that fails to load offers a retry, and leaves the others and the saved work usable @full", async ({
  page,
}) => {
  await page.route("**/sets-*.js", (route) => route.abort());
  await page.goto("./#plan");
  await field(page, "Plan name").fill("Kept");
  await link(page, "Sets").click();
  await expect(page.getByRole("main").getByRole("alert")).toContainText("could not be shown");
  await link(page, "Planner").click();
  await expect(field(page, "Plan name")).toHaveValue("Kept");
  await link(page, "Sets").click();
  await page.unrouteAll();
  await button(page, "Retry").click();
  await expect(field(page, "Starting list")).toBeVisible();
});

test("an action whose code fails to load says so @full", async ({ page }) => {
  await page.addInitScript(() => addEventListener("unhandledrejection", (event) => event.preventDefault()));
  await page.route("**/open-split-*.js", (route) => route.abort());
  await page.goto("./");
  await button(page, "Open in planner").click();
  await expect(page.getByRole("alert")).toContainText("could not be loaded");
});

test("the security policy stops an inline script and a request to another origin", async ({
  browser,
  site,
  host,
}) => {
  const page = await browser.newPage();
  await page.goto(site);
  const outcome = await page.evaluate(async (elsewhere) => {
    document.body.append(Object.assign(document.createElement("script"), { text: "document.title = 'ran'" }));
    const reached = await fetch(elsewhere, { mode: "no-cors" }).then(
      () => true,
      () => false,
    );
    return { ran: document.title === "ran", reached };
  }, host.url);
  expect(outcome).toEqual({ ran: false, reached: false });
  await page.close();
});

test("the theme can be overridden, and is remembered @full", async ({ page }) => {
  await page.goto("./");
  await button(page, "Theme: system").click();
  await page.reload();
  await expect(page.locator("body")).toHaveCSS("background-color", "rgb(15, 17, 21)");
});
