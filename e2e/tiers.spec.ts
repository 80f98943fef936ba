import { network, planOf } from "../test/support/plans.ts";
import { button, expect, expectAccessible, field, test } from "./fixtures.ts";
import { addFromMenu, dialog, openPlan, rowOf } from "./planner-page.ts";

/** `web-a` and `web-b`, dual-stack. */
const vpc = (name: string, number: number) =>
  network(
    `10.${number}.0.0/16 2001:db8:${number + 1}::/56`,
    ["a", "b"].flatMap((zone, index) => [
      [`10.${number}.${index}.0/24`, { name: `web-${zone}`, zone }] as const,
      [`2001:db8:${number + 1}:${index}::/64`, { name: `web-${zone}`, zone }] as const,
    ]),
    "aws",
    name,
  );

test("adds a tier, and then a zone that continues it", async ({ page }) => {
  await openPlan(page, planOf(vpc("prod", 0)));
  await addFromMenu(page, "Tier…");
  await field(page, "Tier name").fill("db");
  await expect(dialog(page)).toContainText("2001:db8:1:5::/64");
  await button(dialog(page), "Add").click();
  await expect(field(page, "Name of 10.0.5.0/24")).toHaveValue("db-b");
  await addFromMenu(page, "Zone…");
  await button(dialog(page), "Add").click();
  await expect(field(page, "Name of 10.0.2.0/24")).toHaveValue("web-c");
  await expect(field(page, "Name of 10.0.6.0/24")).toHaveValue("db-c");
});

test("adds a tier to several networks as one step @full", async ({ page }) => {
  await openPlan(page, planOf(vpc("prod", 0), vpc("dev", 1)));
  await addFromMenu(page, "Tier…");
  await field(page, "Tier name").fill("db");
  await page.getByRole("checkbox", { name: "In all networks" }).check();
  await expect(dialog(page)).toContainText("10.1.5.0/24");
  await expectAccessible(page);
  await button(dialog(page), "Add").click();
  await expect(page.getByText("Added 4 subnets.")).toBeVisible();
  await button(page, "Undo").click();
  await expect(field(page, "Name of 10.0.4.0/24")).toBeHidden();
});

test("Several subnets and Use give IPv6 where the neighbours have it @full", async ({ page }) => {
  await openPlan(page, planOf(vpc("prod", 0)));
  await addFromMenu(page, "Several subnets…");
  await dialog(page).getByRole("textbox").first().fill("jobs /24");
  await button(dialog(page), "Add").click();
  await expect(rowOf(page, "10.0.2.0/24")).toContainText("2001:db8:1:2::/64");
  await button(page, "Free blocks from 10.0.3.0").click();
  await button(page, "Use 10.0.3.0/24 as a subnet").click();
  await expect(rowOf(page, "10.0.3.0/24")).toContainText("2001:db8:1:3::/64");
  await button(page, "IPv4 only").click();
  await expect(rowOf(page, "10.0.3.0/24")).not.toContainText("2001:db8");
});

test("a new network and a template warn of an overlap before they are added @full", async ({ page }) => {
  await openPlan(page, planOf(network("10.0.4.0/22", [], "aws", "old")));
  await addFromMenu(page, "Network…");
  await field(dialog(page), "Range").fill("10.0.0.0/16");
  await expect(dialog(page)).toContainText("overlap");
  await page.keyboard.press("Escape");
  await button(page, "Templates").click();
  await field(dialog(page), "Range").fill("10.0.0.0/16");
  await expect(dialog(page)).toContainText("overlap");
  await expect(dialog(page)).not.toContainText("no problems");
});
