import { readFileSync } from "node:fs";
import type { BrowserContext, Page } from "@playwright/test";
import { network, planOf } from "../test/support/plans.ts";
import { button, downloadFrom, expect, expectAccessible, field, PHONE, test } from "./fixtures.ts";
import { addFromMenu, chooseFromMenu, dialog, openFromBar, openPlan } from "./planner-page.ts";

const OFFICE = {
  ...planOf(network("10.0.0.0/16", [["10.0.0.0/20", { note: "Rack 1\n2 uplinks" }], "10.0.16.0/20"])),
  name: "Office",
};
const first = (page: Page) => field(page, "Name of 10.0.0.0/20");
const second = (page: Page) => field(page, "Name of 10.0.16.0/20");
const itemsOf = (page: Page, name: string) => page.getByRole("list", { name }).getByRole("listitem");
const savedNames = (page: Page) =>
  page.evaluate(() =>
    Object.entries<string>(localStorage)
      .filter(([key]) => key.startsWith("subnetry:plan:"))
      .map(([, text]) => (JSON.parse(text) as { name: string }).name),
  );

async function startPlan(page: Page): Promise<void> {
  await openPlan(page, OFFICE);
  await first(page).fill("web");
  await expect.poll(() => savedNames(page)).toEqual(["Office"]);
}

async function secondTab(context: BrowserContext): Promise<Page> {
  const other = await context.newPage();
  await other.goto("./#plan");
  await expect(first(other)).toHaveValue("web");
  return other;
}

async function renameIn(other: Page, page: Page, name: string): Promise<void> {
  await field(other, "Plan name").fill(name);
  await expect.poll(() => savedNames(page)).toEqual([name]);
}

test("a double click deletes one plan, which can be restored after a reload", async ({ page }) => {
  await startPlan(page);
  await openFromBar(page, "Plans");
  await button(page, "Duplicate Office").dblclick();
  await expect(itemsOf(page, "Saved plans")).toHaveCount(2);
  await button(page, "Delete Office (copy)").dblclick();
  await expect(itemsOf(page, "Saved plans")).toHaveCount(1);
  await page.reload();
  await openFromBar(page, "Plans");
  await expect(dialog(page)).toContainText("The last 20 are kept for 30 days.");
  await expectAccessible(page);
  await button(page, "Restore Office (copy)").click();
  await expect(itemsOf(page, "Recently deleted")).toHaveCount(0);
  await button(page, "Open Office (copy)").click();
  await expect(first(page)).toHaveValue("web");
});

test("a double click or a held Enter acts once, except on a control that steps @full", async ({ page }) => {
  await page.goto("./#sets");
  await button(page, "Exclude").click();
  await button(page, "Exclude").click();
  await button(page, "Remove step 1").focus();
  for (let count = 0; count < 3; count++) await page.keyboard.down("Enter");
  await page.keyboard.up("Enter");
  await expect(itemsOf(page, "Steps")).toHaveCount(3);
  await page.getByRole("checkbox", { name: "Step 1 on" }).dblclick();
  await expect(page.getByRole("checkbox", { name: "Step 1 on" })).not.toBeChecked();
  await button(page, "Undo").dblclick();
  await expect(itemsOf(page, "Steps")).toHaveCount(4);
  await field(page, "Starting list").fill("word");
  await field(page, "Starting list").dblclick({ position: { x: 15, y: 15 } });
  await page.keyboard.type("x");
  await expect(field(page, "Starting list")).toHaveValue("x");
  await button(page, "Presets for the starting list").dblclick({ delay: 50 });
  await expect(page.getByRole("menu")).toBeVisible();
});

test("a double click on a menu item leaves the focus in the dialog that it opens @full", async ({ page }) => {
  await startPlan(page);
  await button(page, "Add").click();
  await page.getByRole("menuitem", { name: "Tier…" }).dblclick({ delay: 100 });
  await page.keyboard.type("cache");
  await expect(dialog(page).locator("[data-autofocus]")).toHaveValue("cache");
});

test("steps that an example replaced come back after a reload, with their file @full", async ({ page }) => {
  await page.goto("./#sets");
  await field(page, "Starting list").fill("192.0.2.0/24");
  await button(page, "Summarise routes").click();
  const buffer = Buffer.from("198.51.100.0/24\n".repeat(3000));
  await page
    .locator("input[type=file]")
    .first()
    .setInputFiles({ name: "big.txt", mimeType: "text/plain", buffer });
  await expect(page.getByText("3,000 entries")).toBeVisible();
  await button(page, "Clear").click();
  await page.reload();
  await button(page, "Recently deleted").click();
  await expect(itemsOf(page, "Recently deleted")).toHaveText([/big.txt/, /192.0.2.0\/24 and 1 step/]);
  await button(page, "Restore 192.0.2.0/24 and 1 step").click();
  await expect(field(page, "Starting list")).toHaveValue("192.0.2.0/24");
  await button(page, "Recently deleted").click();
  await button(page, "Restore big.txt").click();
  await expect(page.getByText("3,000 entries")).toBeVisible();
  await button(page, "Recently deleted").click();
  await button(page, "Delete forever: 192.0.2.0/24 and 1 step").click();
  await expect(button(page, "Recently deleted")).toHaveCount(0);
  await button(page, "Undo this").click();
  await expect(button(page, "Recently deleted")).toBeVisible();
});

test.describe("on a phone", () => {
  test.use(PHONE);

  test("a retaken test, a restarted set and reset progress come back after a reload @full", async ({
    page,
  }) => {
    await page.goto("./#learn/test?seed=5");
    await page.getByRole("textbox").first().fill("/27");
    await button(page, "Finish and grade").tap();
    await button(page, "Retake test").tap();
    await page.getByRole("textbox").first().fill("/28");
    await page.goto("./#learn/practice?seed=7&topic=hosts");
    await field(page, "Answer").fill("3");
    await field(page, "Answer").press("Enter");
    await button(page, "Next question").click();
    await button(page, "Restart the set").click();
    await button(page, "Reset progress").click();
    await page.reload();
    async function restore(name: string): Promise<void> {
      await button(page, "Recently deleted").click();
      await button(page, `Restore ${name}`).click();
    }
    await restore("Progress · 0 lessons, 2 answers");
    await expect(page.getByRole("region", { name: "Your progress" })).toContainText("0 of 1");
    await restore("Practice set 7 · at question 2");
    await expect(page.getByText("Question 2 ·")).toBeVisible();
    await restore("Test 5 · 1 answered, graded");
    await expect(page.getByText("You got 1 of 20.")).toBeVisible();
    await button(page, "Recently deleted").click();
    await expect(itemsOf(page, "Recently deleted")).toHaveText([/Test 5 · 1 answered(?!,)/]);
    await expectAccessible(page);
  });
});

test("version 1 of Recently deleted restores steps and a test @full", async ({ page }) => {
  const items = JSON.parse(readFileSync("test/frozen/recently-deleted-v1.json", "utf8")) as Record<
    string,
    string
  >;
  await page.clock.install({ time: Number(Object.keys(items)[0]?.split(":")[2]) });
  await page.goto("./");
  await page.evaluate((given) => Object.assign(localStorage, given), items);
  await page.goto("./#sets");
  await button(page, "Recently deleted").click();
  await button(page, "Restore 192.0.2.0/24 and 1 step").click();
  await expect(field(page, "Starting list")).toHaveValue("192.0.2.0/24");
  await page.goto("./#learn/practice");
  await expect(field(page, "Starting list")).toHaveCount(0);
  await button(page, "Recently deleted").click();
  await button(page, /^Restore Test 5/).click();
  await expect(page.getByText("You got 1 of 20.")).toBeVisible();
});

test("another tab's edit leaves a dialog, its text and the undo history @full", async ({ page, context }) => {
  await startPlan(page);
  const other = await secondTab(context);
  await chooseFromMenu(page, "10.0.16.0/20", "Edit details…");
  await field(dialog(page), "Name").fill("db");
  await renameIn(other, page, "Lab");
  await button(page, "Apply").click();
  await expect(page.getByText("changes from both tabs")).toBeVisible();
  for (const tab of [page, other]) {
    await expect(second(tab)).toHaveValue("db");
    await expect(field(tab, "Plan name")).toHaveValue("Lab");
  }
  expect(await savedNames(page)).toEqual(["Lab"]);
  for (let count = 0; count < 3; count++) await button(page, "Undo").click();
  await expect(first(page)).toHaveValue("");
});

for (const [item, text] of [
  ["Tier…", "cache"],
  ["Several subnets…", "cache /24"],
] as const)
  test(`${item} keeps its text through Escape and another tab's edit @full`, async ({ page, context }) => {
    await startPlan(page);
    const other = await secondTab(context);
    await addFromMenu(page, item);
    const typed = dialog(page).locator("[data-autofocus]");
    await typed.fill(text);
    await page.keyboard.press("Escape");
    await expect(dialog(page)).toHaveCount(0);
    await button(page, "Reopen").click();
    await renameIn(other, page, "Lab");
    await expect(typed).toHaveValue(text);
    await button(page, "Close").click();
    await expect(field(page, "Plan name")).toHaveValue("Lab");
  });

test("a plan that is deleted and restored while open elsewhere stays one @full", async ({
  page,
  context,
}) => {
  await startPlan(page);
  const other = await secondTab(context);
  await openFromBar(other, "Plans");
  await button(other, "Delete Office").click();
  await expect(page.getByText("deleted in another tab")).toBeVisible();
  await button(other, "Restore Office").click();
  await expect(page.getByText("deleted in another tab")).toHaveCount(0);
  await renameIn(page, other, "Lab");
  await expect(itemsOf(other, "Saved plans")).toHaveText([/^Lab/]);
});

test("a note keeps its line break when it is edited in the table @full", async ({ page }) => {
  await startPlan(page);
  const note = field(page, "Note of 10.0.0.0/20");
  await expect(note).toHaveValue("Rack 1⏎2 uplinks");
  await note.press("End");
  await page.keyboard.type(" up");
  await button(page, "Export").click();
  await dialog(page).getByRole("combobox", { name: "Format" }).selectOption("json");
  expect(String(await downloadFrom(button(dialog(page), /^Download/)))).toContain('"Rack 1\\n2 uplinks up"');
  await page.keyboard.press("Escape");
  await note.fill("");
  await expect(note).toBeFocused();
});

test("Escape cancels a renaming, and keeps a template's list @full", async ({ page }) => {
  await startPlan(page);
  for (const [name, was] of [
    [field(page, "Plan name"), "Office"],
    [first(page), "web"],
  ] as const) {
    await name.pressSequentially("oops");
    await page.keyboard.press("Escape");
    await page.keyboard.press("Escape");
    await expect(name).toHaveValue(was);
  }
  await openFromBar(page, "Plans");
  await button(page, "Rename Office").click();
  await field(page, "New name").fill("oops");
  await page.keyboard.press("Escape");
  await expect(itemsOf(page, "Saved plans")).toHaveText([/^Office/]);
  await page.keyboard.press("Escape");
  await button(page, "Templates").click();
  await dialog(page).locator("textarea").first().fill("mine /24");
  await page.keyboard.press("Escape");
  await button(page, "Templates").click();
  await expect(dialog(page).locator("textarea").first()).toHaveValue("mine /24");
  expect(await savedNames(page)).toEqual(["Office"]);
});

test("undoing a column's rename leaves one column, and so does emptying it @full", async ({ page }) => {
  await startPlan(page);
  async function nameColumn(label: string, name: string): Promise<void> {
    await button(page, "View").click();
    await page.getByRole("menuitem", { name: "Custom columns…" }).click();
    await field(page, label).fill(name);
    await button(page, "Apply").click();
  }
  const columns = page.getByRole("columnheader", { name: /Owner|Team/ });
  await nameColumn("New column", "Owner");
  await field(page, "Owner of 10.0.0.0/20").fill("shop");
  await nameColumn("Column 1", "Team");
  await expect(columns).toHaveText(["Team"]);
  await button(page, "Undo").click();
  await expect(columns).toHaveText(["Owner"]);
  await field(page, "Owner of 10.0.0.0/20").fill("");
  await expect(field(page, "Owner of 10.0.0.0/20")).toBeFocused();
});
