import { network, planOf } from "../test/support/plans.ts";
import { button, expect, expectAccessible, field, PHONE, test } from "./fixtures.ts";
import { addFromMenu, chooseFromMenu, dialog, openFromBar, openPlan } from "./planner-page.ts";

const LESSONS = "addresses bits masks usable classes special subnetting vlsm ipv6 vpc reference"
  .split(" ")
  .map((id) => `learn/${id}`);
const CALCULATIONS = [
  "10.0.0.9/29?provider=aws&count=3&equal=1",
  "2001:db8::1/32?prefix=64",
  "10.0.0.1-10.0.0.50",
  "52:54:00:12:34:56",
  "10.0.0.300",
];
const PLAN = planOf(
  network(
    "10.0.0.0/16 fd00::/56",
    ["10.0.0.0/23 tier", "10.0.0.0/24 web!", "10.0.2.0/29", "10.9.0.0/24", "fd00::/64 web"],
    "aws",
  ),
);

// The last is a desktop's window at 200% zoom.
const SCREENS = { desktop: {}, phone: PHONE, zoomed: { viewport: { width: 640, height: 400 } } };

for (const [screen, options] of Object.entries(SCREENS)) {
  test.describe(screen, () => {
    test.use(options);

    for (const fragment of screen === "zoomed" ? ["learn/masks"] : [...CALCULATIONS, ...LESSONS]) {
      test(`#${fragment}`, async ({ page }) => {
        await page.goto(`./#${fragment}`);
        await page.waitForLoadState("networkidle");
        await expectAccessible(page);
      });
    }

    test("the calculator with every disclosure, and the shortcuts", async ({ page }) => {
      await page.goto("./");
      for (const title of [
        "Show the working",
        "Class",
        "Other forms",
        "Compare",
        "Arithmetic",
        "List addresses",
      ])
        await button(page, title).click();
      await expectAccessible(page);
      await page.keyboard.press("?");
      await expect(dialog(page)).toContainText("Flip a bit");
      await expectAccessible(page);
      await page.keyboard.press("Escape");
      await expect(dialog(page)).toHaveCount(0);
      await page.keyboard.press("/");
      await expect(field(page, "Address")).toBeFocused();
    });

    test("the planner, its menus and its row dialogs", async ({ page }) => {
      await openPlan(page, PLAN);
      await field(page, "Plan name").fill("Saved one");
      await expectAccessible(page);
      await button(page, "More for 10.0.0.0/23").click();
      await expectAccessible(page);
      await page.keyboard.press("Escape");
      for (const [row, item] of [
        ["10.0.0.0/23", "Edit details…"],
        ["10.0.0.0/23", "Resize or move…"],
        ["10.0.1.0/24", "Split into…"],
        ["10.0.2.0/29", "Give it an IPv6 block…"],
        ["network 1", "Add a range…"],
        ["network 1", "Edit details…"],
      ] as const) {
        await chooseFromMenu(page, row, item);
        await expect(dialog(page)).toBeVisible();
        await expectAccessible(page);
        await page.keyboard.press("Escape");
        await expect(button(page, `More for ${row}`)).toBeFocused();
      }
    });

    test("the planner's toolbar dialogs", async ({ page }) => {
      await openPlan(page, PLAN);
      await field(page, "Plan name").fill("Saved one");
      for (const [name, typed, shown] of [
        ["Plans", "", "Saved one"],
        ["Add to network 1", "9", "usable"],
        ["Several subnets…", "a 9", "hosts"],
        ["From a template…", "", "9 subnets"],
        ["Compare", "", "as it was opened"],
        ["Import", "a,10.0.0.0/8\nb,10.0.0.256", "cannot be read"],
        ["Export", "", "aws_vpc"],
      ] as const) {
        await (name.endsWith("…") ? addFromMenu : openFromBar)(page, name);
        if (typed) await dialog(page).getByRole("textbox").first().fill(typed);
        await expect(dialog(page)).toContainText(shown);
        await expectAccessible(page);
        await button(page, "Close").click();
      }
    });

    test("sets", async ({ page }) => {
      await page.goto("./#sets");
      await field(page, "Most rules per family").fill("2");
      await field(page, "Look up").fill("10.0.82.1");
      await expect(page.getByText("Let in by fitting")).toBeVisible();
      await expectAccessible(page);
      await button(page, "Tidy step 1").click();
      await expect(dialog(page)).toContainText("office");
      await expectAccessible(page);
    });

    test("practice", async ({ page }) => {
      await page.goto("./#learn/practice?seed=7&topic=ends");
      await field(page, "Answer").fill("10.0.0.1");
      await page.keyboard.press("Enter");
      await expect(page.getByText("Not quite")).toBeVisible();
      await expectAccessible(page);
    });
  });
}
