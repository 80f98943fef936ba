import { readFileSync } from "node:fs";
import type { Page } from "@playwright/test";
import { packRecipe, stepOf } from "../src/formats/links/sets-link.ts";
import { network, planOf } from "../test/support/plans.ts";
import { button, choice, downloadFrom, expect, field, sharedLink, test } from "./fixtures.ts";
import { chooseFromMenu, dialog, openPlan } from "./planner-page.ts";

const TWO_SUBNETS = { ...planOf(network("10.0.0.0/16", ["10.0.0.0/20", "10.0.16.0/20"])), name: "Office" };
const first = (page: Page) => field(page, "Name of 10.0.0.0/20");
const second = (page: Page) => field(page, "Name of 10.0.16.0/20");
const saved = (page: Page) => expect(page.getByText("Saved", { exact: true })).toBeVisible();
const savedCount = (page: Page) =>
  page.evaluate(() => Object.keys(localStorage).filter((key) => key.startsWith("subnetry:plan:")).length);

const LONG_NAME = "a name long enough that it needs more room than is left";

async function fillStorage(page: Page): Promise<void> {
  await page.evaluate(() => {
    for (let size = 1 << 22, count = 0; size >= 1;) {
      try {
        localStorage.setItem(`filler${count++}`, "x".repeat(size));
      } catch {
        size >>= 1;
      }
    }
  });
}

async function startPlan(page: Page): Promise<void> {
  await openPlan(page, TWO_SUBNETS);
  await first(page).fill("web");
  await saved(page);
}

test("an edit followed at once by a reload survives, and reloads make no copies", async ({ page }) => {
  await openPlan(page, TWO_SUBNETS);
  for (const size of [21, 22, 23]) {
    const reloaded = page.waitForEvent("load");
    await button(page, `Split 10.0.0.0/${size - 1}`).evaluate((split: HTMLElement) => {
      split.click();
      location.reload();
    });
    await reloaded;
    await expect(field(page, `Name of 10.0.0.0/${size}`)).toBeVisible();
  }
  expect(await savedCount(page)).toBe(1);
});

test("a link never overwrites a saved plan, even its own", async ({ page, context }) => {
  await startPlan(page);
  const other = await context.newPage();
  await other.goto(await sharedLink(page));
  await other.reload();
  expect(await savedCount(other)).toBe(1);
  await first(other).fill("changed");
  await saved(other);
  await page.reload();
  await expect(first(page)).toHaveValue("web");
  expect(await savedCount(page)).toBe(2);
});

test("lists plans to open, rename, duplicate, delete and restore @full", async ({ page }) => {
  await startPlan(page);
  await button(page, "Plans").click();
  await button(page, "Duplicate Office").click();
  await button(page, "Rename Office (copy)").click();
  await field(page, "New name").fill("Lab");
  await page.keyboard.press("Enter");
  await button(page, "Delete Office").click();
  const listed = page.getByRole("list", { name: "Saved plans" }).getByRole("listitem");
  await expect(listed).toHaveCount(1);
  await button(page, "Restore").click();
  await expect(listed).toHaveCount(2);
  await button(page, "Open Lab").click();
  await page.goto("about:blank");
  await page.goto("./#plan");
  await expect(field(page, "Plan name")).toHaveValue("Lab");
  await expect(first(page)).toHaveValue("web");
});

test("two tabs on one plan follow each other's edits", async ({ page, context }) => {
  await startPlan(page);
  const other = await context.newPage();
  await other.goto("./#plan");
  await second(other).fill("db");
  await expect(second(page)).toHaveValue("db");
  await first(page).fill("app");
  await expect(first(other)).toHaveValue("app");
  expect(await savedCount(page)).toBe(1);
});

test("when two tabs edit one name at once, both edits are kept @full", async ({ page, context }) => {
  await startPlan(page);
  const other = await context.newPage();
  await other.addInitScript(() => addEventListener("storage", (event) => event.stopImmediatePropagation()));
  await other.goto("./#plan");
  await first(other).waitFor();
  await first(page).fill("from the first tab");
  await saved(page);
  await first(other).fill("from the second tab");
  await expect(other.getByText("Both are kept")).toBeVisible();
  await Promise.all([page.reload(), other.reload()]);
  await expect(first(page)).toHaveValue("from the first tab");
  await expect(first(other)).toHaveValue("from the second tab");
  await expect(field(other, "Plan name")).toHaveValue("Office (copy)");
});

test("full storage is reported, keeps what is there and offers a download @full", async ({ page }) => {
  await startPlan(page);
  await fillStorage(page);
  const name = LONG_NAME;
  await second(page).fill(name);
  await expect(page.getByRole("alert")).toContainText("storage is full");
  expect(String(await downloadFrom(button(page, "Download the plan")))).toContain(name);
  await page.reload();
  await expect(second(page)).toHaveValue(name);
  await page.goto("about:blank");
  await page.goto("./#plan");
  await expect(first(page)).toHaveValue("web");
});

test("blocked storage is reported, and the link still carries the work over a reload @full", async ({
  page,
}) => {
  await page.addInitScript(() =>
    Object.defineProperty(window, "localStorage", {
      get() {
        throw new DOMException("Denied", "SecurityError");
      },
    }),
  );
  await openPlan(page, TWO_SUBNETS);
  await expect(page.getByRole("alert")).toContainText("blocks storage");
  await first(page).fill("web");
  expect(String(await downloadFrom(button(page, "Download the plan")))).toContain('"web"');
  await page.reload();
  await expect(first(page)).toHaveValue("web");
});

test("a corrupt save is reported, offered as a download and never written over @full", async ({ page }) => {
  await page.goto("./");
  await page.evaluate(() => localStorage.setItem("subnetry:plan:old", '{"format":"subn'));
  await page.goto("./#plan");
  await expect(page.getByRole("alert")).toContainText("damaged");
  expect(String(await downloadFrom(button(page, "Download saved data")))).toBe('{"format":"subn');
  await button(page, "Split 10.0.0.0/16").click();
  await saved(page);
  expect(await page.evaluate(() => localStorage.getItem("subnetry:plan:old"))).toBe('{"format":"subn');
});

test("a new plan does not drop one that storage had no room for @full", async ({ page }) => {
  await startPlan(page);
  await fillStorage(page);
  await second(page).fill(LONG_NAME);
  await button(page, "Plans").click();
  await button(page, "New plan").click();
  await expect(dialog(page).getByRole("alert")).toContainText("not saved");
  await button(page, "Start one anyway").click();
  await button(page, "Open the unsaved plan").click();
  await expect(second(page)).toHaveValue(LONG_NAME);
});

test("what the first release saved in a browser opens whole", async ({ page }) => {
  await page.goto("./");
  const items = JSON.parse(readFileSync("test/frozen/browser-storage-v1.json", "utf8")) as Record<
    string,
    string
  >;
  await page.evaluate(
    (given) => Object.entries(given).forEach(([key, text]) => localStorage.setItem(key, text)),
    items,
  );
  await page.goto("./#plan");
  await expect(field(page, "Plan name")).toHaveValue("From the first release");
  await expect(page.getByRole("row").filter({ hasText: "10.0.32.0/20" })).toContainText(
    "2001:db8:0:100::/64",
  );
  await expect(field(page, "Name of 10.0.32.0/20")).toHaveValue("public-a");
  await page.goto("./#sets");
  await expect(field(page, "Starting list")).toHaveValue("172.16.0.0/12");
});

test("adding an import keeps a network that was set up but not filled @full", async ({ page }) => {
  await page.goto("./#plan");
  await choice(page, "Cloud of network 1").selectOption("Azure");
  await button(page, "Import").click();
  await field(page, "Text or link to import").fill("192.168.0.0/24 office");
  await button(page, "Add to this plan").click();
  await expect(field(page, "Name of 192.168.0.0/24")).toHaveValue("office");
  await expect(choice(page, "Cloud of network 1")).toHaveValue("azure");
});

test("Undo this goes away once a later edit would make it wrong @full", async ({ page }) => {
  await openPlan(page, TWO_SUBNETS);
  await chooseFromMenu(page, "10.0.16.0/20", "Delete");
  await expect(button(page, "Undo this")).toBeVisible();
  await first(page).fill("later");
  await expect(button(page, "Undo this")).toHaveCount(0);
});

test("editing someone's steps leaves my own, and both can be reached @full", async ({ page }) => {
  await page.goto("./#sets");
  await field(page, "Starting list").fill("192.168.0.0/24");
  await page.goto(`./#sets/${packRecipe({ max: "", steps: [stepOf("add", "10.0.0.0/8")] }).payload}`);
  await expect(field(page, "Starting list")).toHaveValue("10.0.0.0/8");
  await field(page, "Starting list").fill("10.0.0.0/9");
  await page.reload();
  await expect(field(page, "Starting list")).toHaveValue("10.0.0.0/9");
  await button(page, "Back to my steps").click();
  await expect(field(page, "Starting list")).toHaveValue("192.168.0.0/24");
  await button(page, "Other steps").click();
  await page.getByRole("menuitem").click();
  await expect(field(page, "Starting list")).toHaveValue("10.0.0.0/9");
});
