import type { Page } from "@playwright/test";
import { newPlan, newPool, type Network } from "../src/core/plan/plan.ts";
import { network, planOf } from "../test/support/plans.ts";
import { prefix } from "../test/support/values.ts";
import { button, choice, downloadFrom, expect, expectAccessible, field, PHONE, test } from "./fixtures.ts";
import { dialog, openPlan, showPane } from "./planner-page.ts";

const RUNBOOK = `https://wiki.example.com/${"a".repeat(150)}`;

const site = (name: string, range: string, Owner: string): Network => ({
  ...network(range, [], "aws", name),
  fields: { Owner, Runbook: RUNBOOK },
});

const MERGER = newPlan({
  name: "Merger",
  pools: [newPool(prefix("10.0.0.0/8"), { name: "company", fields: { Budget: "ops" } })],
  networks: [
    site("shop", "10.0.0.0/16", "web"),
    site("lake", "10.200.0.0/20", "data"),
    site("blog", "10.0.4.0/22", "web"),
  ],
});

const checkbox = (page: Page, name: string) =>
  page.getByRole("checkbox", { name: `Select ${name}`, exact: true });
const names = (page: Page) =>
  field(page, /^Name of network/).evaluateAll((all) => all.map((one) => (one as HTMLInputElement).value));

async function groupBy(page: Page, name: string): Promise<void> {
  await button(page, /^Group by/).click();
  await page.getByRole("menuitem", { name }).click();
}

test("networks are one row each, and are grouped, sorted and edited together", async ({ page }) => {
  await openPlan(page, MERGER);
  await showPane(page, "Table");
  await expect(page.getByRole("row")).toHaveCount(5);
  const titles = await page.getByRole("columnheader").allInnerTexts();
  const cells = page.getByRole("row").nth(2).getByRole("cell");
  await expect(choice(cells.nth(titles.indexOf("Cloud")), "Cloud of network 1")).toHaveValue("aws");
  await expect(field(cells.nth(titles.indexOf("Owner")), "Owner of network 1")).toHaveValue("web");
  await expect(cells.nth(titles.indexOf("Used"))).toBeEmpty();
  await expect(field(page, "Budget of pool 10.0.0.0/8")).toHaveValue("ops");

  await groupBy(page, "Owner");
  await button(page, "Name").click();
  await expect.poll(() => names(page)).toEqual(["lake", "blog", "shop"]);
  await checkbox(page, "networks in web").check();
  await expectAccessible(page);
  await button(page, "Edit details").click();
  await field(dialog(page), "Name").fill("site-{n}");
  await field(dialog(page), "Region").fill("eu-west-1");
  await button(page, "Apply").click();
  await expect(field(page, "Name of network 3")).toHaveValue("site-1");
  await expect(field(page, "Name of network 1")).toHaveValue("site-2");
  await expect(field(page, "Region of network 1")).toHaveValue("eu-west-1");
  await expect(field(page, "Region of network 2")).toHaveValue("");
  await button(page, "Summary routes for data").click();
  await expect(dialog(page)).toContainText("10.200.0.0/20");
});

test("a grouped row stays put while it is typed in, and moves when the focus leaves @full", async ({
  page,
}) => {
  await openPlan(page, MERGER);
  await showPane(page, "Table");
  await groupBy(page, "Owner");
  await field(page, "Owner of network 3").clear();
  await page.keyboard.type("apps");
  await expect(field(page, "Owner of network 3")).toHaveValue("apps");
  expect(await names(page)).toEqual(["lake", "shop", "blog"]);
  await page.getByRole("searchbox").focus();
  await expect.poll(() => names(page)).toEqual(["blog", "lake", "shop"]);
});

test("numbers subnets across networks @full", async ({ page }) => {
  await openPlan(
    page,
    planOf(network("10.0.0.0/16", ["10.0.0.0/24"]), network("10.1.0.0/16", ["10.1.0.0/24"])),
  );
  await showPane(page, "Table");
  await checkbox(page, "all").check();
  await button(page, "Select their subnets").click();
  await button(page, "Edit details").click();
  await field(dialog(page), "Name").fill("web-{n}");
  await button(page, "Apply").click();
  await expect(field(page, "Name of 10.1.0.0/24")).toHaveValue("web-2");
});

test("a row's actions show for the pointer and for the keyboard @full", async ({ page }) => {
  await openPlan(page, planOf(network("10.0.0.0/16", ["10.0.0.0/24", "10.0.1.0/24"])));
  const split = button(page, "Split 10.0.0.0/24");
  await expect(split).toHaveCSS("opacity", "0");
  await field(page, "Name of 10.0.0.0/24").focus();
  await expect(split).toHaveCSS("opacity", "1");
  await field(page, "Name of 10.0.1.0/24").hover();
  await expect(button(page, "Split 10.0.1.0/24")).toHaveCSS("opacity", "1");
});

test("the empty planner splits a range of the user's by hand, and offers an import @full", async ({
  page,
}) => {
  await page.goto("./#plan");
  await button(page, "Import what you have").click();
  await expect(dialog(page).getByRole("heading").first()).toContainText("Import");
  await page.keyboard.press("Escape");
  await button(page, "Split by hand").click();
  await dialog(page).getByRole("textbox").fill("192.168.8.0/24");
  await page.keyboard.press("Enter");
  await expect(button(page, "Split 192.168.8.0/24")).toBeFocused();
  await page.keyboard.press("Enter");
  await expect(field(page, "Name of 192.168.8.128/25")).toBeVisible();
});

test("the overview marks a clash, saves as SVG and PNG, and leads to a row @full", async ({ page }) => {
  await openPlan(page, MERGER);
  await showPane(page, "Overview");
  const overview = page.getByRole("group", { name: "Overview" });
  await expect(overview).toContainText("Overlaps blog");
  await expectAccessible(page);
  expect(String(await downloadFrom(button(page, "SVG")))).toContain("10.200.0.0/20");
  expect((await downloadFrom(button(page, "PNG"))).subarray(1, 4).toString()).toBe("PNG");
  await overview.getByText("lake", { exact: true }).click();
  await expect(button(page, "More for network 2")).toBeFocused();
});

test("prints the overview first, the columns on screen within the page, and no empty map @full", async ({
  page,
}) => {
  await openPlan(page, MERGER);
  await button(page, "View").click();
  for (const name of ["Netmask", "Range", "Budget"])
    await page.getByRole("menuitemcheckbox", { name, exact: true }).click();
  await page.keyboard.press("Escape");
  await page.setViewportSize({ width: 700, height: 1000 });
  await page.emulateMedia({ media: "print" });
  await expect(page.locator("table th")).toHaveText([
    "CIDR",
    "Name",
    "Cloud",
    "Region / zone",
    "Used",
    "Netmask",
    "Range",
    "Owner",
    "Runbook",
  ]);
  const table = await page.locator("table").boundingBox();
  const overview = await page.getByRole("img", { name: "Overview of the networks" }).boundingBox();
  expect(overview?.y).toBeLessThan(table?.y ?? 0);
  expect((table?.x ?? 0) + (table?.width ?? Infinity)).toBeLessThanOrEqual(700);
  await expect(page.getByRole("img", { name: "Subnet map" })).toHaveCount(0);
});

test.describe("on a phone", () => {
  test.use(PHONE);
  test("networks show their columns, and a selection reaches every action @full", async ({ page }) => {
    await openPlan(page, MERGER);
    await expect(page.getByRole("row").last()).toContainText("Owner: data");
    await expect(page.getByRole("columnheader")).toHaveText(["CIDR", "Name", "Actions"]);
    await checkbox(page, "network 2").tap();
    await expectAccessible(page);
    await button(page, "More").tap();
    await page.getByRole("menuitem", { name: "Delete" }).tap();
    await expect.poll(() => names(page)).toEqual(["shop", "blog"]);
  });
});
