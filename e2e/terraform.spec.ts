import type { Page } from "@playwright/test";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { button, expect, field, test } from "./fixtures.ts";
import { addFromMenu, dialog, openFromBar } from "./planner-page.ts";

const EXAMPLE = resolve("docs/examples/infra");
const CODE = readFileSync(`${EXAMPLE}/main.tf`, "utf8");

/** As the system would, so that the page gets the folder's entries. */
async function drop(page: Page, folder: string): Promise<void> {
  await button(page, "Export").waitFor();
  const session = await page.context().newCDPSession(page);
  const data = { items: [], files: [folder], dragOperationsMask: 1 };
  for (const type of ["dragEnter", "dragOver", "drop"] as const)
    await session.send("Input.dispatchDragEvent", { type, x: 200, y: 150, data });
}

async function choose(page: Page, folder: string): Promise<void> {
  const chooser = page.waitForEvent("filechooser");
  await button(page, "Choose a Terraform folder").click();
  await (await chooser).setFiles(folder);
}

function folderWith(code: string): string {
  const folder = test.info().outputPath("infra");
  mkdirSync(`${folder}/.terraform`, { recursive: true });
  writeFileSync(`${folder}/.terraform/broken.tf`, 'resource "aws_vpc" {');
  writeFileSync(`${folder}/main.tf`, code);
  return folder;
}

const LINE = 'database_subnets = ["10.20.72.0/24", "10.20.73.0/24", "10.20.74.0/24"]\n';

test("from a dropped folder to the copied line takes at most eight clicks, and again after pasting it", async ({
  page,
}) => {
  let clicks = 0;
  await page.exposeFunction("countClick", () => clicks++);
  await page.addInitScript('addEventListener("pointerdown", () => countClick(), true)');
  await page.goto("./#plan");
  await drop(page, folderWith(CODE));
  await button(page, "Open as a new plan").click();
  await addFromMenu(page, "Tier…");
  await field(page, "Tier name").fill("database");
  await dialog(page).getByRole("button", { name: "Add", exact: true }).click();
  await button(page, "Export").click();
  await dialog(page).getByRole("button", { name: "Copy" }).click();
  await expect.poll(() => page.evaluate(() => navigator.clipboard.readText())).toBe(LINE);
  expect(clicks).toBeGreaterThan(0);
  expect(clicks).toBeLessThanOrEqual(8);

  await page.reload();
  await drop(page, folderWith(CODE.replace("  enable_nat", `  ${LINE}  enable_nat`)));
  await button(page, "Update this plan").click();
  await expect(page.getByRole("textbox", { name: /^Name of 10\.20\.72\.0\/24/ })).toHaveCount(1);
  await expect(page.getByRole("table", { name: "Plan" })).toContainText("aws_subnet.database[0]");
  await button(page, "Export").click();
  await expect(dialog(page)).toContainText("Nothing has changed since the code was read.");
});

test(
  "asks for a variable, and opens several environments as one plan",
  { tag: "@full" },
  async ({ page }) => {
    await page.goto("./#plan");
    await openFromBar(page, "Import");
    await choose(page, resolve("test/cases/terraform/var-files"));
    await expect(dialog(page).getByRole("alert")).toContainText("main.tf:6");
    await expect(button(page, "Open as a new plan")).toBeDisabled();
    await field(page, "Value of var.site_range").pressSequentially("10.7.0.0/22");
    await expect(dialog(page)).toContainText("10.7.3.0/24");
    await field(page, "Value of var.site_range").clear();
    for (const name of ["env/blue.tfvars", "env/green.tfvars"])
      await page.getByRole("checkbox", { name }).check();
    await expect(dialog(page)).toContainText("2 networks and 2 subnets");
    await button(page, "Open as a new plan").click();
    await expect(field(page, "Name of 10.95.3.0/24")).toHaveValue("edge");
    await expect(field(page, "Name of 10.94.3.0/24")).toHaveValue("edge");
  },
);

test("Compare warns of each subnet that a fourth zone would renumber", { tag: "@full" }, async ({ page }) => {
  await page.goto("./#plan");
  await openFromBar(page, "Import");
  await field(page, "Text or link to import").fill(
    CODE.replace('"us-west-2c"', '"us-west-2c", "us-west-2d"'),
  );
  await button(page, "Open as a new plan").click();
  await openFromBar(page, "Compare");
  await choose(page, EXAMPLE);
  await dialog(page).getByRole("button", { name: "Compare", exact: true }).click();
  await expect(page.getByLabel("Warnings").locator("p")).toHaveText(
    [0, 1, 2].map(
      (index) =>
        new RegExp(
          `public\\[${index}\\].* replaced: CIDR 10\\.20\\.${67 + index}\\.0/24 → 10\\.20\\.${68 + index}\\.0/24`,
        ),
    ),
  );
});
