import { newPlan, newPool } from "../src/core/plan/plan.ts";
import { network, planOf } from "../test/support/plans.ts";
import { prefix } from "../test/support/values.ts";
import {
  button,
  choice,
  downloadFrom,
  expect,
  expectAccessible,
  field,
  PHONE,
  sharedLink,
  test,
} from "./fixtures.ts";
import { chooseFromMenu, createFromTemplate, dialog, openPlan, rowOf, subnetsShown } from "./planner-page.ts";

test("carves a company in three clicks, adds to a pool, and moves it with its networks @full", async ({
  page,
}) => {
  await page.goto("./#plan");
  await createFromTemplate(page, "Organisation");
  await expect(page.getByText("No problems found")).toBeVisible();
  await expectAccessible(page);
  await button(page, "Add to pool 10.0.0.0/14").click();
  await expect(dialog(page)).toContainText("10.1.0.0/16");
  await button(dialog(page), "Add").click();
  await chooseFromMenu(page, "pool 10.0.0.0/12", "Resize or move…");
  await dialog(page).getByRole("textbox").fill("/11");
  await expect(dialog(page).getByRole("alert")).toContainText("would overlap 10.16.0.0/12 (us-east-1)");
  await dialog(page).getByRole("textbox").fill("10.64.0.0/12");
  await button(page, "Apply").click();
  await page.getByRole("searchbox").fill("network-10");
  await expect(rowOf(page, "network 10")).toContainText("10.65.0.0/16");
});

test("the map goes from pool to network to subnet", async ({ page }) => {
  const pools = [newPool(prefix("10.0.0.0/12"), { name: "europe" })];
  await openPlan(
    page,
    newPlan({
      pools,
      networks: [
        network("10.0.0.0/16", ["10.0.0.0/17 web"], "aws", "prod"),
        network("10.8.0.0/16", [], "aws", "dev"),
      ],
    }),
  );
  const map = page.getByRole("img", { name: /^Map of/ });
  await expect(map).toHaveAccessibleName("Map of 10.0.0.0/12");
  await map.click({ position: { x: 10, y: 10 } });
  await expect(page.getByRole("group", { name: "Map zoom" })).toHaveText(/All IPv4.*europe.*prod/);
  await map.dblclick({ position: { x: 10, y: 10 } });
  await expect(map).toHaveAccessibleName("Map of 10.0.0.0/17");
  await page.getByRole("group", { name: "Map zoom" }).getByRole("button", { name: "europe" }).click();
  await expect(map).toHaveAccessibleName("Map of 10.0.0.0/12");
});

test("a hub and its spokes fit the screen with no name cut, and a run of free blocks opens @full", async ({
  page,
}) => {
  await page.goto("./#plan");
  await createFromTemplate(page, "Azure hub and spokes");
  await expect(page.getByRole("row").last()).toBeInViewport({ ratio: 0.95 });
  await expect(page.getByRole("row")).toHaveCount(12);
  expect(
    await page
      .getByRole("table")
      .locator("input, a")
      .evaluateAll((all) =>
        all.filter((one) => one.scrollWidth > one.clientWidth + 1).map((one) => one.outerHTML),
      ),
  ).toEqual([]);
  await button(page, "Free blocks from 10.0.0.160").click();
  await button(page, "Use 10.0.1.0/24 as a subnet").click();
  await expect(field(page, "Name of 10.0.1.0/24")).toBeFocused();
});

test("offers a managed service at its size, and mends findings in a click @full", async ({ page }) => {
  await openPlan(
    page,
    planOf(
      network("10.0.0.0/16", ["10.0.0.0/28 AzureBastionSubnet"], "azure", "hub"),
      network("10.0.0.0/16", [], "azure", "spoke"),
    ),
  );
  await button(page, "Resize to /26").click();
  await button(page, "Move to a free range").click();
  await button(dialog(page), "Move").click();
  await expect(page.getByText("No problems found")).toBeVisible();
  await button(page, "Add to network 2").click();
  await choice(page, "For a managed service").selectOption("Application Gateway v2");
  await button(dialog(page), "Add").click();
  await expect(field(page, "Name of 10.1.0.0/24")).toHaveValue("app-gateway");
});

test("adds a column, checks and searches it, and keeps it in the link @full", async ({ page }) => {
  await openPlan(page, planOf(network("10.0.0.0/16", ["10.0.0.0/24 web", "10.0.1.0/24 db"])));
  await button(page, "View").click();
  await page.getByRole("menuitem", { name: "Custom columns…" }).click();
  await button(page, "VLAN").click();
  await button(page, "Apply").click();
  await field(page, "VLAN of 10.0.0.0/24").fill("5000");
  await expect(page.getByRole("region", { name: "Findings" })).toContainText("from 1 to 4094");
  await field(page, "VLAN of 10.0.0.0/24").fill("77");
  await page.goto(await sharedLink(page));
  await page.reload();
  await page.getByRole("searchbox").fill("vlan: 77");
  await expect.poll(() => subnetsShown(page)).toEqual(["10.0.0.0/24"]);
});

test("Join lights the rows that it would take @full", async ({ page }) => {
  await openPlan(page, planOf(network("10.0.0.0/16", ["10.0.0.0/24 a", "10.0.1.0/25 b", "10.0.2.0/24 c"])));
  await button(page, "Join 10.0.0.0/24").hover();
  await expect(page.locator("[data-joining]")).toHaveText([
    /10\.0\.0\.0\/24/,
    /10\.0\.1\.0\/25/,
    /10\.0\.1\.128\/25/,
  ]);
});

test("prints every row, the findings and the map @full", async ({ page }) => {
  await openPlan(
    page,
    planOf(
      network(
        "10.0.0.0/16",
        [...Array.from({ length: 120 }, (_, index) => `10.0.${index}.0/24 net-${index}`), "10.0.200.0/29"],
        "aws",
      ),
    ),
  );
  await page.emulateMedia({ media: "print" });
  await expect(page.locator("table tbody tr").filter({ hasText: "net-" })).toHaveCount(120);
  await expect(page.locator("table thead")).toHaveCSS("display", "table-header-group");
  await expect(page.getByRole("region", { name: "Printed findings" })).toContainText(
    "AWS does not allow a /29",
  );
  await expect(page.getByRole("img", { name: "Subnet map" })).toBeVisible();
});

test("shows the diagram beside the table with names as text, and saves it as SVG and PNG @full", async ({
  page,
}) => {
  await openPlan(
    page,
    planOf(network("10.0.0.0/16", [["10.0.0.0/24", { name: "<img src=x>", zone: "a" }]], "aws")),
  );
  await page.getByRole("radio", { name: "Diagram" }).check();
  await expect(page.getByRole("group", { name: "Diagram" })).toContainText(/Zone a.*<img src=x>.*251 hosts/s);
  expect(String(await downloadFrom(button(page, "SVG")))).toContain("10.0.0.0/24");
  expect((await downloadFrom(button(page, "PNG"))).subarray(1, 4).toString()).toBe("PNG");
});

test("a large plan is checked and saved off the page's thread, edit after edit @full", async ({ page }) => {
  await page.goto("./#10.0.0.0/16?prefix=28&provider=aws");
  await button(page, "Open in planner").click();
  await expect(page.getByRole("status").filter({ hasText: "1 warning" })).toBeVisible();
  await button(page, "Split 10.0.0.16/28").click();
  await expect(page.getByRole("status").filter({ hasText: "2 errors" })).toBeVisible();
  await field(page, "Name of 10.0.0.32/28").fill("kept");
  await expect(page.getByText("Saved", { exact: true })).toBeVisible();
  await page.reload();
  await expect(field(page, "Name of 10.0.0.32/28")).toHaveValue("kept");
  await expect(field(page, "Name of 10.0.0.24/29")).toBeVisible();
});

test.describe("on a phone", () => {
  test.use(PHONE);
  test("the plan starts in the top quarter of the screen @full", async ({ page }) => {
    await page.goto("./#plan");
    expect((await page.getByRole("table").boundingBox())?.y).toBeLessThan(PHONE.viewport.height / 4);
  });
});

test("keeps a row's block and actions in view while its fields scroll @full", async ({ page }) => {
  const fields = Object.fromEntries(
    Array.from({ length: 12 }, (_, index) => [`Column ${index}`, "some text"]),
  );
  await openPlan(page, planOf(network("10.0.0.0/16", [["10.0.0.0/24", { fields }]])));
  const inView = { ratio: 1 };
  await expect(button(page, "Split 10.0.0.0/24")).toBeInViewport(inView);
  await field(page, "Column 11 of 10.0.0.0/24").click();
  await expect(page.getByRole("checkbox", { name: "Select 10.0.0.0/24" })).toBeInViewport(inView);
  await expectAccessible(page);
});

test("reserves space outside the only network for the whole plan @full", async ({ page }) => {
  await page.goto("./#plan");
  await button(page, "Add to network 1").click();
  await page.getByRole("radio", { name: "Reserved" }).check();
  await field(page, "Hosts, size or CIDR").fill("192.168.0.0/16");
  await button(dialog(page), "Add").click();
  await expect(page.getByRole("row").filter({ hasText: "192.168.0.0/16" })).toContainText("Reserved");
  await expect(page.getByText("No problems found")).toBeVisible();
});
