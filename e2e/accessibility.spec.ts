import { readFileSync } from "node:fs";
import { LESSON_CHECKS } from "../src/core/exercises/lesson-checks.ts";
import { network, planOf } from "../test/support/plans.ts";
import { button, expect, expectAccessible, field, PHONE, test } from "./fixtures.ts";
import { addFromMenu, chooseFromMenu, dialog, openFromBar, openPlan, showPane } from "./planner-page.ts";

const LESSONS = [...Object.keys(LESSON_CHECKS), "reference"].map((id) => `learn/${id}`);
const CALCULATIONS = [
  "10.0.0.9/29?provider=aws&count=3&equal=1",
  "2001:db8::1/32?prefix=64",
  "10.0.0.1-10.0.0.50",
  "52:54:00:12:34:56",
  "10.0.0.300",
  "255.255.255.192",
  "10.0.0.1 10.0.0.2",
  "10.1.5.9 in 10.1.4.0/23",
  'cidrsubnets("10.1.0.0/16",4,8)',
];
const PLAN = planOf(
  network(
    "10.0.0.0/16 fd00::/56",
    ["10.0.0.0/23 tier", "10.0.0.0/24 web!", "10.0.2.0/29", "10.9.0.0/24", "fd00::/64 web"],
    "aws",
  ),
);
const example = (name: string) => readFileSync(`docs/examples/${name}`, "utf8");
const TERRAFORM = example("infra/main.tf");
const MERGER = example("acme.csv") + example("globex.csv").replace(/.*\n/, "");

// The last is a desktop's window at 200% zoom.
const SCREENS = { desktop: {}, phone: PHONE, zoomed: { viewport: { width: 640, height: 400 } } };

/** `npm test` scans these, which between them visit each view and each screen. The full run scans the rest. */
const SAMPLE = ["zoomed calculations", "zoomed lessons", "phone sets", "desktop planner"];

for (const [screen, options] of Object.entries(SCREENS)) {
  const unlessSampled = (what: string) => ({ tag: SAMPLE.includes(`${screen} ${what}`) ? [] : ["@full"] });

  test.describe(screen, () => {
    test.use(options);

    for (const [what, fragments] of Object.entries({ calculations: CALCULATIONS, lessons: LESSONS })) {
      test(what, unlessSampled(what), async ({ page }) => {
        test.slow();
        for (const fragment of screen === "zoomed" ? fragments.slice(2, 3) : fragments)
          await test.step(fragment, async () => {
            await page.goto(`./#${fragment}`);
            await expect(page.getByRole("main").getByRole("heading", { level: 2 }).first()).toBeVisible();
            await expectAccessible(page);
          });
      });
    }

    test("ways to share, and an embedded page @full", async ({ page }) => {
      await page.goto("./");
      await button(page, "QR code, text, Markdown or embed").focus();
      await page.keyboard.press("Enter");
      await expect(page.getByRole("img", { name: "QR code of the link" })).toBeVisible();
      await expectAccessible(page);
      await page.keyboard.press("Escape");
      await expect(button(page, "QR code, text, Markdown or embed")).toBeFocused();
      await page.goto("./#sets?embed=1");
      await expect(page.getByRole("link", { name: "Open in Subnetry" })).toBeVisible();
      await expect(field(page, "Look up")).toBeVisible();
      await expectAccessible(page);
    });

    test("the calculator with every disclosure, and the shortcuts @full", async ({ page }) => {
      await page.goto("./");
      for (const title of [
        "Step by step",
        "Class",
        "Other formats",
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

    test("the planner, its menus and its row dialogs @full", unlessSampled("planner"), async ({ page }) => {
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
        ["10.0.2.0/29", "Add IPv6 CIDR…"],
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

    test("the planner's toolbar dialogs @full", async ({ page }) => {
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
        const hasButton = name === "From a template…" && (await button(page, "Templates").isVisible());
        if (hasButton) await button(page, "Templates").click();
        else await (name.endsWith("…") ? addFromMenu : openFromBar)(page, name);
        if (typed) await dialog(page).getByRole("textbox").first().fill(typed);
        await expect(dialog(page)).toContainText(shown);
        await expectAccessible(page);
        await button(page, "Close").click();
      }
    });

    test("Terraform source, a tier, a zone and the changed lines @full", async ({ page }) => {
      await page.goto("./#plan");
      await expect(button(page, "Import what you have")).toBeVisible();
      await expectAccessible(page);
      await openFromBar(page, "Import");
      await field(page, "Text or link to import").fill(TERRAFORM);
      await expect(dialog(page)).toContainText("1 network and 6 subnets");
      await expectAccessible(page);
      await button(page, "Open as a new plan").click();
      await expectAccessible(page);
      for (const [item, label, typed, shown] of [
        ["Tier…", "Tier name", "database", "10.20.72.0/24"],
        ["Zone…", "Zone", "d", "10.20.48.0/20"],
      ] as const) {
        await addFromMenu(page, item);
        await field(dialog(page), label).fill(typed);
        await expect(dialog(page)).toContainText(shown);
        await expectAccessible(page);
        await page.keyboard.press("Enter");
      }
      await button(page, "Export").click();
      await expect(dialog(page)).toContainText("database_subnets");
      await expectAccessible(page);
    });

    test("many networks: the panes, a group and its dialogs @full", async ({ page }) => {
      test.slow();
      await page.goto("./#plan");
      await openFromBar(page, "Import");
      await field(page, "Text or link to import").fill(MERGER);
      await button(page, "Add to this plan").click();
      await expect(page.getByText("Imported 8 networks.")).toBeVisible();
      await button(page, "Dismiss").click();
      for (const pane of ["Overview", "Map", "Findings"]) {
        await showPane(page, pane);
        await expectAccessible(page);
      }
      await button(page, "Move to a free range").click();
      await expect(field(page, "New range")).toHaveValue("10.10.0.0/16");
      await expectAccessible(page);
      await button(page, "Move").click();
      await showPane(page, "Table");
      await button(page, /^Group by/).click();
      await page.getByRole("menuitem", { name: "Region" }).click();
      await page.getByRole("checkbox", { name: "Select networks in eu-west-1" }).check();
      await expectAccessible(page);
      for (const name of ["Edit details", "Routing domains", "Summary routes"]) {
        if (await button(page, name).isVisible()) await button(page, name).click();
        else {
          await button(page, "More").click();
          await page.getByRole("menuitem", { name }).click();
        }
        await expect(dialog(page)).toContainText("4 networks");
        await expectAccessible(page);
        await button(page, "Close").click();
      }
    });

    test("sets", unlessSampled("sets"), async ({ page }) => {
      await page.goto("./#sets");
      await field(page, "Maximum rules per family").fill("2");
      await field(page, "Look up").fill("10.0.82.1");
      await expect(page.getByText("Included only to fit")).toBeVisible();
      await expectAccessible(page);
      await button(page, "Sort and deduplicate step 1").click();
      await expect(dialog(page)).toContainText("office");
      await expectAccessible(page);
      await page.keyboard.press("Escape");
      await field(page, "Look up").fill("10.0.0.1\n192.0.2.7");
      await button(page, "Compare").click();
      await field(page, "Old list").fill("cidr,action\n10.0.0.0/17,permit\n10.0.0.0/24,deny");
      await page.getByRole("radio", { name: "Permitted" }).check();
      await button(page, "Columns").click();
      await expect(button(page, "Copy the result")).toBeEnabled();
      await expectAccessible(page);
    });

    test("practice and the test @full", async ({ page }) => {
      await page.goto("./#learn/practice?seed=7&topic=ends");
      await field(page, "Answer").fill("10.0.0.1");
      await page.keyboard.press("Enter");
      await expect(page.getByText("Incorrect")).toBeVisible();
      await expectAccessible(page);
      await page.goto("./#learn/test?seed=5");
      await button(page, "Customise").click();
      await expectAccessible(page);
      await button(page, "Close").click();
      await button(page, "Finish and grade").click();
      await expectAccessible(page);
    });
  });
}
