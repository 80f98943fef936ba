import type { Page } from "@playwright/test";
import { newPlan, newPool } from "../src/core/plan/plan.ts";
import { network, planOf } from "../test/support/plans.ts";
import { prefix } from "../test/support/values.ts";
import {
  button,
  choice,
  clipboard,
  downloadFrom,
  expect,
  expectAccessible,
  field,
  test,
} from "./fixtures.ts";
import { chooseFromMenu, dialog, openPlan } from "./planner-page.ts";

const vpc = (name: string, ranges: string, subnets: string[] = []) => network(ranges, subnets, "aws", name);
const verdict = (page: Page, text: string) => page.getByText(text, { exact: true });

test("dismisses a deliberate overlap, renumbers a real one, and hands over the old and new addresses", async ({
  page,
}) => {
  await openPlan(
    page,
    planOf(
      vpc("shop", "10.1.0.0/16"),
      { ...vpc("web", "10.8.0.0/16"), region: "us-east-1" },
      { ...vpc("erp", "10.1.0.0/16", ["10.1.4.0/24 db"]), region: "us-east-1" },
      ...["a", "b", "c"].map((name) => vpc(`lab-${name}`, "172.31.0.0/16")),
    ),
  );
  await expect(verdict(page, "2 warnings")).toBeVisible();
  await button(page, "These are never connected").last().click();
  await expect(field(page, "Domains of lab-b")).toHaveValue("lab-b");
  await expectAccessible(page);
  await button(page, "Apply").click();

  await button(page, "Move to a free range").click();
  await expect(field(page, "New range")).toHaveValue("10.9.0.0/16");
  await expectAccessible(page);
  await field(page, "New range").fill("10.8.0.0/16");
  await expect(dialog(page)).toContainText("This range overlaps 10.8.0.0/16 of web.");
  await choice(page, "Where").selectOption("Beside its region (us-east-1)");
  await button(page, "Move").click();
  await expect(verdict(page, "No problems found")).toBeVisible();

  await button(page, "Compare").click();
  await button(page, "This plan as it was opened").click();
  await button(page, "Old → new table").click();
  const csv =
    "Network,Kind,Name,Old CIDR,New CIDR\nerp,range,,10.1.0.0/16,10.9.0.0/16\nerp,subnet,db,10.1.4.0/24,10.9.4.0/24\n";
  expect(String(await downloadFrom(button(page, "Download CSV")))).toBe(csv);
  await button(dialog(page), "Copy").click();
  expect(await clipboard(page)).toBe(csv.replaceAll(",", "\t"));
  await page.evaluate("window.print = () => {}");
  await button(dialog(page), "Print").click();
  await page.emulateMedia({ media: "print" });
  await expect(page.getByRole("table")).toHaveText(/^NameOldNewerp.*10\.9\.4\.0\/24$/);
});

test("marks a shared pod range as not routed, from its finding @full", async ({ page }) => {
  const clusters = [0, 1].map((at) => ({
    ...vpc(`eks-${at}`, `10.${at}.0.0/16 100.64.0.0/16`),
    domains: ["prod"],
  }));
  await openPlan(page, planOf(...clusters));
  await expect(verdict(page, "1 error")).toBeVisible();
  await button(page, "Change domains").click();
  await page.getByRole("checkbox", { name: "100.64.0.0/16 2 networks" }).check();
  await button(page, "Apply").click();
  await page.reload();
  await expect(verdict(page, "No problems found")).toBeVisible();
});

test("offers a replacement, not a move, for networks that exist @full", async ({ page }) => {
  await openPlan(
    page,
    planOf(...["a", "b"].map((name) => ({ ...vpc(name, "10.0.0.0/16"), id: `vpc-${name}` }))),
  );
  await expect(button(page, "Move to a free range")).toHaveCount(0);
  await button(page, "Plan a replacement").click();
  await button(page, "Add the replacement").click();
  await expect(field(page, "Name of network 3")).toHaveValue("b-new");
});

test("summarises a pool, passes it to Sets, and moves it without its reserved space @full", async ({
  page,
}) => {
  const pools = [
    newPool(prefix("10.16.0.0/12"), { name: "europe" }),
    newPool(prefix("10.20.0.0/16"), { name: "dc", kind: "reserved" }),
  ];
  const networks = [vpc("a", "10.16.0.0/16"), vpc("b", "10.19.0.0/16"), vpc("c", "10.21.0.0/16")];
  await openPlan(page, newPlan({ pools, networks }));
  await chooseFromMenu(page, "pool 10.16.0.0/12", "Summary routes…");
  await expect(dialog(page)).toContainText("free space: 10.17.0.0/16 and 10.18.0.0/16");
  await expect(dialog(page)).toContainText("but it holds the reserved space 10.20.0.0/16 (dc)");
  await expectAccessible(page);
  await button(dialog(page), "Copy").click();
  expect(await clipboard(page)).toBe("10.16.0.0/14\n10.21.0.0/16\n");
  await button(page, "Close").click();
  await page.getByRole("checkbox", { name: "Select networks in pool 10.16.0.0/12" }).check();
  await button(page, "Open in Sets").click();
  await expect(page.getByRole("textbox").first()).toHaveValue(
    "10.16.0.0/16 # a\n10.19.0.0/16 # b\n10.21.0.0/16 # c",
  );
  await page.goBack();

  await chooseFromMenu(page, "pool 10.16.0.0/12", "Resize or move…");
  await dialog(page).getByRole("textbox").fill("10.64.0.0/12");
  await expect(dialog(page).getByRole("table")).toContainText("10.69.0.0/16");
  await button(page, "Apply").click();
  await expect(field(page, "Name of pool 10.20.0.0/16")).toHaveValue("dc");
});
