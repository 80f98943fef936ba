import { network, planOf } from "../test/support/plans.ts";
import { button, choice, downloadFrom, expect, field, PHONE, sharedLink, test } from "./fixtures.ts";
import { addFromMenu, chooseFromMenu, dialog, openPlan, rowOf, subnetsShown } from "./planner-page.ts";

test("splits, names, joins and undoes, with a name as one step", async ({ page }) => {
  await page.goto("./#plan");
  await button(page, "Split 10.0.0.0/16").click();
  await expect(button(page, "Split 10.0.0.0/17")).toBeFocused();
  await field(page, "Name of 10.0.0.0/17").pressSequentially("web");
  await page.keyboard.press("Enter");
  await page.keyboard.type("db");
  await button(page, "Join 10.0.0.0/17").click();
  await expect(page.getByText("Joined into 10.0.0.0/16. Discarded “db”.")).toBeVisible();
  await button(page, "Undo").click();
  await expect(field(page, "Name of 10.0.128.0/17")).toHaveValue("db");
  await page.keyboard.press("Control+z");
  await expect(field(page, "Name of 10.0.128.0/17")).toHaveValue("");
  await expect(field(page, "Name of 10.0.0.0/17")).toHaveValue("web");
  await button(page, "Redo").click();
  await expect(field(page, "Name of 10.0.128.0/17")).toHaveValue("db");
});

test("keeps a named subnet as a group that folds, and finds an address inside it @full", async ({ page }) => {
  await openPlan(page, planOf(network("10.0.0.0/16", ["10.0.0.0/20 web", "10.0.16.0/20 db"])));
  await chooseFromMenu(page, "10.0.0.0/20", "Split into…");
  await dialog(page).getByRole("textbox").fill("3");
  await page.keyboard.press("Enter");
  await expect
    .poll(() => subnetsShown(page))
    .toEqual(["10.0.0.0/20", "10.0.0.0/22", "10.0.4.0/22", "10.0.8.0/22", "10.0.16.0/20"]);
  await button(page, "Contents of 10.0.0.0/20").click();
  await expect.poll(() => subnetsShown(page)).toEqual(["10.0.0.0/20", "10.0.16.0/20"]);
  await page.getByRole("searchbox").fill("10.0.5.9");
  await expect.poll(() => subnetsShown(page)).toEqual(["10.0.0.0/20", "10.0.4.0/22"]);
});

test("edits several rows at once, and a lock stops their range from moving @full", async ({ page }) => {
  await openPlan(page, planOf(network("10.0.0.0/16", ["10.0.0.0/24", "10.0.1.0/24", "10.0.2.0/24"])));
  await page.getByRole("checkbox", { name: "Select 10.0.0.0/24" }).click();
  await page.getByRole("checkbox", { name: "Select 10.0.2.0/24" }).click({ modifiers: ["Shift"] });
  await button(page, "Edit details").click();
  await field(dialog(page), "Name").fill("web-{n}");
  await button(page, "Apply").click();
  await expect(field(page, "Name of 10.0.1.0/24")).toHaveValue("web-2");
  await button(page, "Lock").click();
  await expect(button(page, "Split 10.0.1.0/24")).toHaveCount(0);
  await chooseFromMenu(page, "network 1", "Resize or move…");
  await dialog(page).getByRole("textbox").fill("10.9.0.0/16");
  await expect(dialog(page).getByRole("alert")).toContainText("are locked");
  await page.keyboard.press("Escape");
  await button(page, "Unlock").click();
  await chooseFromMenu(page, "network 1", "Resize or move…");
  await dialog(page).getByRole("textbox").fill("10.9.0.0/16");
  await button(page, "Apply").click();
  await expect(field(page, "Name of 10.9.2.0/24")).toHaveValue("web-3");
});

test("shows a dual-stack subnet as one row, whose IPv6 block follows a split and can be taken and given @full", async ({
  page,
}) => {
  await openPlan(page, planOf(network("10.0.0.0/16 fd00::/56", ["10.0.0.0/24 web", "fd00::/64 web"], "aws")));
  const row = (cidr: string) => rowOf(page, cidr);
  expect(await subnetsShown(page)).toEqual(["10.0.0.0/24"]);
  await field(page, "Name of 10.0.0.0/24").clear();
  await expect(row("10.0.0.0/24")).toContainText("fd00::/64");
  await button(page, "Split 10.0.0.0/24").click();
  await expect(row("10.0.0.128/25")).toContainText("fd00:0:0:1::/64");
  await chooseFromMenu(page, "10.0.0.0/25", "Remove IPv6 CIDR");
  await expect(row("10.0.0.0/25")).not.toContainText("fd00");
  await button(page, "Add to network 1").click();
  await field(page, "Hosts, size or CIDR").fill("/24");
  await button(dialog(page), "Add").click();
  await expect(row("10.0.1.0/24")).toContainText("fd00::/64");
  await chooseFromMenu(page, "10.0.0.0/25", "Add IPv6 CIDR…");
  await button(page, "Apply").click();
  await page.getByRole("searchbox").fill("fd00:0:0:2::9");
  await expect.poll(() => subnetsShown(page)).toEqual(["10.0.0.0/25"]);
});

test("marks blocks as a group and as reserved, which outlasts a reload @full", async ({ page }) => {
  await openPlan(page, planOf(network("10.0.0.0/23", ["10.0.0.0/24 apps", "10.0.1.0/24 later"])));
  await chooseFromMenu(page, "10.0.0.0/24", "Mark as a group");
  await chooseFromMenu(page, "10.0.1.0/24", "Mark as reserved");
  await expect(page).toHaveURL(/#plan\/2/);
  await page.reload();
  await expect(page.getByRole("row").filter({ hasText: "10.0.1.0/24" })).toContainText("Reserved");
  await button(page, "Use 10.0.0.0/24 as a subnet").click();
  await expect.poll(() => subnetsShown(page)).toEqual(["10.0.0.0/24", "10.0.0.0/24", "10.0.1.0/24"]);
});

test("deletes what was ticked, even after the networks have shifted @full", async ({ page }) => {
  const twin = (name: string) => network("10.0.0.0/16", [`10.0.0.0/24 in ${name}`], "none", name);
  await openPlan(page, planOf(network("10.9.0.0/16"), twin("dev"), twin("prod")));
  await chooseFromMenu(page, "network 1", "Delete this network");
  await page.getByRole("checkbox", { name: "Select 10.0.0.0/24" }).last().check();
  await button(page, "Undo").click();
  await button(page, "Delete").click();
  await page.getByRole("searchbox").fill("in ");
  await expect(field(page, "Name of 10.0.0.0/24")).toHaveValue("in dev");
});

test("takes the size that was searched for, and keeps the focus through an undo @full", async ({ page }) => {
  await page.goto("./#plan");
  await page.getByRole("searchbox").fill("/22");
  await button(page, "Use 10.0.0.0/22 as a subnet").click();
  await expect(field(page, "Name of 10.0.0.0/22")).toBeFocused();
  await page.keyboard.press("Control+z");
  await expect(button(page, "Split 10.0.0.0/16")).toBeFocused();
});

test("previews an allocation before applying it @full", async ({ page }) => {
  await openPlan(page, planOf(network("10.0.0.0/22", ["10.0.0.0/25 old"], "aws")));
  await addFromMenu(page, "Several subnets…");
  await field(page, /^Subnets \(one per line\)/).fill("db /26\nweb 600");
  await expect(dialog(page).getByRole("alert")).toContainText("The largest free block is 10.0.2.0/23");
  await field(page, /^Subnets \(one per line\)/).fill("db /26\nweb 500");
  await expect(dialog(page).getByRole("listitem")).toHaveText([
    "db10.0.0.128/2659 hosts",
    "web10.0.2.0/23507 hosts",
  ]);
  await button(dialog(page), "Add").click();
  await expect(field(page, "Name of 10.0.2.0/23")).toHaveValue("web");
});

test("leads from a finding to its row, where it can be fixed @full", async ({ page }) => {
  const filler = Array.from({ length: 60 }, (_, index) => `10.0.${index}.0/24`);
  await openPlan(page, planOf(network("10.0.0.0/16", [...filler, "10.0.200.0/29"])));
  await choice(page, "Cloud of network 1").selectOption("AWS");
  await button(page.getByRole("region", { name: "Findings" }), "10.0.200.0/29").click();
  await expect(button(page, "More for 10.0.200.0/29")).toBeFocused();
  await chooseFromMenu(page, "10.0.200.0/29", "Resize or move…");
  await dialog(page).getByRole("textbox").fill("/28");
  await button(page, "Apply").click();
  await expect(page.getByText("No problems found")).toBeVisible();
});

test("shows optional columns, and takes further networks and IPv6 ranges @full", async ({ page }) => {
  await openPlan(page, planOf(network("10.0.0.0/16", ["10.0.0.0/24"], "aws")));
  await button(page, "View").click();
  await page.getByRole("menuitemcheckbox", { name: "Usable range" }).click();
  await page.keyboard.press("Escape");
  await expect(page.getByRole("table")).toContainText("10.0.0.4 - 10.0.0.254");
  await addFromMenu(page, "Network…");
  await button(dialog(page), "Add").click();
  await chooseFromMenu(page, "network 2", "Add a range…");
  await field(dialog(page), "Range").fill("fd00::/56");
  await button(dialog(page), "Add").click();
  await chooseFromMenu(page, "range fd00::/56", "Use as one subnet");
  await expect(field(page, "Name of fd00::/56")).toBeFocused();
  await expect(page.getByRole("img", { name: "Map of fd00::/56" })).toBeVisible();
});

test("carries a calculator's split over, and refuses one that is too large @full", async ({ page }) => {
  await page.goto("./#10.0.0.0/8?prefix=25");
  await button(page, "Open in planner").click();
  await expect(page.getByRole("alert")).toContainText("65,536");
  await page.goto("./#172.16.0.0/22?count=3&provider=gcp");
  await button(page, "Open in planner").click();
  await expect.poll(() => subnetsShown(page)).toEqual(["172.16.0.0/24", "172.16.1.0/24", "172.16.2.0/23"]);
  await expect(choice(page, "Cloud of network 1")).toHaveValue("gcp");
});

test("shares the whole plan, and opens none of a cut link", async ({ page, browser }) => {
  await openPlan(page, planOf(network("10.0.0.0/16", ["10.0.0.0/20"])));
  await field(page, "Name of 10.0.0.0/20").fill("<b>東京</b>");
  const shared = await sharedLink(page);
  const other = await (await browser.newContext()).newPage();
  await other.goto(shared.slice(0, -3));
  await expect(other.getByRole("alert")).toContainText("damaged");
  expect(await subnetsShown(other)).toEqual([]);
  await other.goto(shared);
  await expect(field(other, "Name of 10.0.0.0/20")).toHaveValue("<b>東京</b>");
  await other.close();
});

test("warns of a long link, and keeps a huge plan out of the address bar @full", async ({ page }) => {
  const noise = (length: number) =>
    Buffer.from(crypto.getRandomValues(new Uint8Array(length))).toString("base64");
  await openPlan(page, planOf(network("10.0.0.0/16", ["10.0.0.0/20"])));
  await button(page, "View").click();
  await page.getByRole("menuitemcheckbox", { name: "Note" }).click();
  await page.keyboard.press("Escape");
  await field(page, "Note of 10.0.0.0/20").fill(noise(7000));
  await sharedLink(page);
  await expect(page.getByText("some apps truncate long links")).toBeVisible();
  const note = noise(60_000);
  await field(page, "Note of 10.0.0.0/20").fill(note);
  await button(page, "Share").click();
  expect(String(await downloadFrom(button(page, "Download the plan")))).toContain(note);
  await expect(page).toHaveURL(/#plan$/);
  await page.reload();
  await expect(field(page, "Note of 10.0.0.0/20")).toHaveValue(note);
});

test.describe("on a phone", () => {
  test.use(PHONE);
  test("splits and edits details by touch @full", async ({ page }) => {
    await page.goto("./#plan");
    await button(page, "Split 10.0.0.0/16").tap();
    await button(page, "More for 10.0.0.0/17").tap();
    await page.getByRole("menuitem", { name: "Edit details…" }).tap();
    await field(dialog(page), "Name").fill("web");
    await button(page, "Apply").tap();
    await expect(field(page, "Name of 10.0.0.0/17")).toHaveValue("web");
  });
});
