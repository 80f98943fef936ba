import { AWKWARD_NAMES, network, planOf } from "../test/support/plans.ts";
import { button, choice, clipboard, downloadFrom, expect, field, test } from "./fixtures.ts";
import { dialog, openPlan, subnetsShown } from "./planner-page.ts";

const PLAN = planOf(network("10.0.0.0/16", ["10.0.0.0/24 web!"], "aws", "prod"));

test("previews a table, lets its columns be changed, and adds it undoably", async ({ page }) => {
  await openPlan(page, PLAN);
  await button(page, "Import").click();
  await field(page, "Text or link to import").fill(
    "Name;CIDR;Team\napp;10.0.1.0/24;blue\nbad;10.0.2.300/24;red",
  );
  await expect(dialog(page).getByRole("alert")).toContainText("Line 3");
  await expect(button(page, "Add to this plan")).toBeDisabled();
  await choice(page, "Meaning of Team").selectOption("Name");
  await expect(dialog(page).getByRole("group", { name: "Preview" })).toContainText("blueName: app");
  await page.getByRole("checkbox", { name: "Skip invalid lines" }).check();
  await button(page, "Update this plan").click();
  await expect(field(page, "Name of 10.0.1.0/24")).toHaveValue("blue");
  await expect(field(page, "Name of network 2")).toHaveCount(0);
  await button(page, "Undo").click();
  await expect.poll(() => subnetsShown(page)).toEqual(["10.0.0.0/24"]);
});

test("takes a dropped file, and changes nothing when it is of another kind @full", async ({ page }) => {
  await openPlan(page, PLAN);
  const dataTransfer = await page.evaluateHandle(() => {
    const transfer = new DataTransfer();
    transfer.items.add(new File(["%PDF-1.7"], "report.pdf"));
    return transfer;
  });
  await page.getByRole("table").dispatchEvent("drop", { dataTransfer });
  await expect(dialog(page).getByRole("alert")).toContainText(/report\.pdf.*Supported:/);
  await page.keyboard.press("Escape");
  await expect(button(page, "Undo")).toBeDisabled();
});

test("shows progress on a large import, and takes the result through a workbook @full", async ({ page }) => {
  const rows = Array.from(
    { length: 50_000 },
    (_, index) => `net-${index},10.${index >> 8}.${index & 255}.0/24`,
  );
  await page.goto("./#plan");
  await button(page, "Import").click();
  await page.locator("input[type=file]").setInputFiles({
    name: "big.csv",
    mimeType: "text/csv",
    buffer: Buffer.from(`name,cidr\n${rows.join("\n")}`),
  });
  await expect(page.getByRole("progressbar", { includeHidden: true })).toBeAttached();
  await expect(dialog(page)).toContainText("50,000 subnets");
  await button(page, "Remove big.csv").click();
  await page.locator("input[type=file]").setInputFiles({
    name: "small.csv",
    mimeType: "text/csv",
    buffer: Buffer.from(rows.slice(0, 1200).join("\n")),
  });
  await expect(dialog(page)).toContainText("1,200 subnets");
  await button(page, "Open as a new plan").click();
  await button(page, "Export").click();
  await choice(page, "Format").selectOption("Excel workbook");
  await expect(dialog(page)).toContainText("Network,Kind,CIDR");
  const buffer = await downloadFrom(button(page, "Download"));
  await page.keyboard.press("Escape");
  await button(page, "Import").click();
  await page
    .locator("input[type=file]")
    .setInputFiles({ name: "plan.xlsx", mimeType: "application/zip", buffer });
  await expect(dialog(page)).toContainText("Workbook: 1 network and 1,200 subnets");
});

test("shows a plan's errors before its export @full", async ({ page }) => {
  await openPlan(page, planOf(network("10.0.0.0/16", ["10.0.0.0/29 tiny"])));
  await button(page, "Export").click();
  await choice(page, "Format").selectOption("terraform");
  await expect(dialog(page).getByRole("region", { name: "Findings" })).toContainText(
    "AWS does not allow a /29",
  );
  await choice(page, "Cloud").selectOption("Azure");
  await expect(dialog(page)).toContainText("azurerm_subnet");
  await expect(dialog(page).getByRole("alert")).toHaveCount(0);
  await button(page, "Copy").click();
  expect(await clipboard(page)).toContain('["10.0.0.0/29"]');
});

test("exports the map as well-formed SVG and as PNG, with names as text @full", async ({ page }) => {
  await openPlan(
    page,
    planOf(
      network(
        "10.0.0.0/20",
        AWKWARD_NAMES.map((name, index) => [`10.0.${index}.0/24`, { name }] as const),
      ),
    ),
  );
  await button(page, "Export").click();
  await choice(page, "Format").selectOption("svg");
  const svg = String(await downloadFrom(button(page, "Download SVG")));
  const parsed = await page.evaluate((text) => {
    const drawing = new DOMParser().parseFromString(text, "image/svg+xml");
    return {
      strays: drawing.querySelectorAll("parsererror, b").length,
      names: [...drawing.querySelectorAll("tspan")].map((span) => span.textContent),
    };
  }, svg);
  expect(parsed).toEqual({
    strays: 0,
    names: expect.arrayContaining(["<b>", `a"b'c`, "東京", "10.0.0.0/24"]),
  });
  const png = await downloadFrom(button(page, "Download PNG"));
  expect([png.subarray(1, 4).toString(), png.readUInt32BE(16)]).toEqual(["PNG", 2120]);
});

test("offers to open another calculator's link from the address field @full", async ({ page }) => {
  await page.goto("./");
  await field(page, "Address").fill(
    "https://calculator.example/subnets.html?network=10.0.0.0&mask=8&division=3.1",
  );
  await button(page, "Open the plan").click();
  await expect.poll(() => subnetsShown(page)).toEqual(["10.0.0.0/9", "10.128.0.0/9"]);
});
