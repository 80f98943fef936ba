import type { Page } from "@playwright/test";
import { dataPath, hasData } from "../test/support/data.ts";
import { button, choice, clipboard, downloadFrom, expect, field, sharedLink, test } from "./fixtures.ts";

const result = (page: Page) => page.getByRole("group", { name: "Result" }).getByRole("link");
const counts = (page: Page) => page.getByRole("status", { name: "Counts" });

async function start(page: Page, list: string, holes: string): Promise<void> {
  await page.goto("./#sets");
  await field(page, "Starting list").fill(list);
  await field(page, "List of step 1").fill(holes);
}

async function giveFile(
  page: Page,
  file: Parameters<ReturnType<Page["locator"]>["setInputFiles"]>[0],
): Promise<void> {
  const [chooser] = await Promise.all([
    page.waitForEvent("filechooser"),
    button(page, "File for the starting list").click(),
  ]);
  await chooser.setFiles(file);
}

/** Every other address, so that nothing merges. */
function bigList(count: number): { name: string; mimeType: string; buffer: Buffer } {
  const lines = Array.from(
    { length: count },
    (_, index) => `11.${index >> 15}.${(index >> 7) & 255}.${(index & 127) * 2}`,
  );
  return { name: "big.txt", mimeType: "text/plain", buffer: Buffer.from(lines.join("\n")) };
}

test("reorders, switches off and undoes steps", async ({ page }) => {
  await start(page, "10.0.0.0/23", "10.0.1.0/24");
  await button(page, "Add").click();
  await page.keyboard.type("10.0.1.0/25");
  await expect(result(page)).toHaveText(["10.0.0.0/24", "10.0.1.0/25"]);
  await expect(page.getByText("= 1 block · 256 IPv4 addresses")).toBeVisible();
  await button(page, "Move step 2 up").click();
  await expect(result(page)).toHaveText(["10.0.0.0/24"]);
  await page.getByRole("checkbox", { name: "Step 2 on" }).uncheck();
  await expect(result(page)).toHaveText(["10.0.0.0/23"]);
  await button(page, "Undo").click();
  await button(page, "Complement").click();
  await expect(counts(page)).toContainText("24 blocks 4,294,967,040 addresses");
});

test("holds back an incomplete result until the line is skipped", async ({ page }) => {
  await start(page, "10.0.0.0/23", "10.0.1.0/24\n10.0.0.300/25");
  await expect(page.getByRole("alert")).toContainText("Line 2, “10.0.0.300/25”");
  await expect(page.getByText("Incomplete")).toBeVisible();
  await expect(button(page, "Copy the result")).toBeDisabled();
  await page.getByRole("checkbox", { name: "Skip invalid lines" }).check();
  expect(String(await downloadFrom(button(page, "Download the result")))).toBe("10.0.0.0/24\n");
});

test("warns when fitting lets a subtracted address back in, and says so in a lookup @full", async ({
  page,
}) => {
  await start(page, "10.0.0.0/22", "10.0.1.0/24 # lab");
  await field(page, "Look up").fill("10.0.0.0/23");
  await expect(page.getByRole("region", { name: "Lookup" })).toContainText(
    /Partly inside Decided by step 1 \(exclude\).*10\.0\.1\.0\/24lab/,
  );
  await field(page, "Maximum rules per family").fill("1");
  await expect(page.getByRole("alert")).toContainText("that you excluded: 10.0.1.0/24");
  await expect(page.getByRole("region", { name: "Lookup" })).toContainText("Included only to fit");
  await page.getByRole("radio", { name: "Extra" }).check();
  await expect(result(page)).toHaveText(["10.0.1.0/24"]);
});

test("tidies a list, and fills one from a preset @full", async ({ page }) => {
  await start(page, "10.1.0.0/16\n192.168.0.0/24 # home\n10.0.0.0/8\n10.1.0.0/16", "");
  await expect(page.getByText("4 entries")).toBeVisible();
  await button(page, "Sort and deduplicate the starting list").click();
  await expect(page.getByRole("dialog").getByRole("listitem")).toHaveText([
    "10.0.0.0/8",
    "└10.1.0.0/16Nested",
    "└10.1.0.0/16Duplicate",
    "192.168.0.0/24home",
  ]);
  await button(page, "Use the deduplicated list").click();
  await expect(field(page, "Starting list")).toHaveValue("10.0.0.0/8\n192.168.0.0/24 # home\n");
  await button(page, "Presets for step 1").click();
  await page.getByRole("menuitem", { name: "Private ranges" }).click();
  await expect(page.getByText("The result is empty")).toBeVisible();
});

test("keeps the steps in the link and over a reload, and reports a cut link", async ({ page, browser }) => {
  await start(page, "172.16.0.0/23", "172.16.0.0/24");
  await page.reload();
  await expect(result(page)).toHaveText(["172.16.1.0/24"]);
  const shared = await sharedLink(page);
  const other = await (await browser.newContext()).newPage();
  await other.goto(shared.slice(0, -4));
  await expect(other.getByRole("alert")).toContainText("damaged");
  await other.goto(shared);
  await expect(result(other)).toHaveText(["172.16.1.0/24"]);
  await other.close();
});

test("shows a big file as a summary that survives a reload, and shares its result as a file @full", async ({
  page,
}) => {
  await start(page, "", "");
  await giveFile(page, bigList(40_000));
  await expect(counts(page)).toContainText("40,000 blocks");
  await expect(field(page, "Starting list")).toHaveCount(0);
  await page.reload();
  await expect(counts(page)).toContainText("40,000 blocks");
  await button(page, "Share").click();
  await expect(page.getByText("too big for a link")).toBeVisible();
  expect(String(await downloadFrom(button(page, "Download the result").last())).split("\n")).toHaveLength(
    40_001,
  );
});

test("long work shows progress, can be cancelled, and gives way to a newer edit @full", async ({ page }) => {
  await start(page, "", "");
  await giveFile(page, bigList(200_000));
  await expect(counts(page)).toContainText("200,000 blocks");
  await field(page, "Maximum rules per family").fill("100000");
  await expect(page.getByRole("progressbar")).toBeVisible();
  await button(page, "Cancel").click();
  await expect(page.getByText("Cancelled. The result is out of date.")).toBeVisible();
  await expect(button(page, "Copy the result")).toBeDisabled();
  await button(page, "Run again").click();
  await field(page, "Maximum rules per family").fill("1");
  await expect(result(page)).toHaveText(["11.0.0.0/13"]);
});

test("looks up a block in AWS's feed, and filters it @full", async ({ page }) => {
  test.skip(!hasData, "The public data is missing.");
  await start(page, "", "");
  await giveFile(page, dataPath("feeds/aws-ip-ranges.json"));
  await field(page, "Look up").fill("52.43.76.84/30");
  await expect(page.getByRole("region", { name: "Lookup" })).toContainText(/Inside.*EC2 · us-west-2/);
  await choice(page, "AWS region of the starting list").selectOption("eu-west-1");
  await expect(page.getByRole("region", { name: "Lookup" })).toContainText("Outside");
  await choice(page, "Format").selectOption("JSON");
  await button(page, "Copy the result").click();
  await expect.poll(() => clipboard(page)).toMatch(/^\[\n {2}"\d/);
});

/** Padded with another service's entries, so that it is held as a file. */
function feed(createDate: string, ...blocks: string[]): { name: string; mimeType: string; buffer: Buffer } {
  const others = Array.from({ length: 1000 }, () => ({
    ip_prefix: "11.0.0.0/8",
    service: "S3",
    region: "west",
  }));
  const prefixes = [...blocks.map((ip_prefix) => ({ ip_prefix, service: "EC2", region: "west" })), ...others];
  return {
    name: "feed.json",
    mimeType: "application/json",
    buffer: Buffer.from(JSON.stringify({ createDate, prefixes })),
  };
}

test("a filtered feed travels in the link, and keeps its filters when it is refreshed @full", async ({
  page,
  browser,
}) => {
  await start(page, "", "");
  await giveFile(page, feed("2026-03-02-10-00-00", "10.0.0.0/24", "10.0.2.0/24"));
  await choice(page, "AWS service of the starting list").selectOption("EC2");
  await expect(result(page)).toHaveText(["10.0.0.0/24", "10.0.2.0/24"]);
  const other = await (await browser.newContext()).newPage();
  await other.goto(await sharedLink(page));
  await expect(other.getByText("AWS feed of 2026-03-02 · EC2")).toBeVisible();
  await expect(result(other)).toHaveText(["10.0.0.0/24", "10.0.2.0/24"]);

  await page.reload();
  await expect(choice(page, "AWS service of the starting list")).toHaveValue("EC2");
  for (const each of [page, other]) {
    await giveFile(each, feed("2026-03-09-10-00-00", "10.0.0.0/24", "10.0.4.0/24"));
    await expect(result(each)).toHaveText(["10.0.0.0/24", "10.0.4.0/24"]);
    await button(each, "Show changes").click();
    await expect(each.getByRole("dialog").getByRole("listitem")).toHaveText([
      /−10.0.2.0\/24/,
      /\+10.0.4.0\/24/,
    ]);
    await each.keyboard.press("Escape");
  }
  await other.close();

  await field(page, "Look up").fill("10.0.0.1");
  await field(page, "Maximum rules per family").fill("60");
  await giveFile(page, feed("2026-03-16-10-00-00"));
  await expect(page.getByRole("alert")).toContainText("no service “EC2”");
  await expect(page.getByRole("region", { name: "Lookup" })).toContainText("No verdict");
  await expect(page.getByRole("region", { name: "Lookup" })).not.toContainText(/Inside|Outside/);
  await expect(page.getByText("The result fits")).toBeHidden();
});

test("gives the covering supernet, adds one step on a double click, and keeps the format @full", async ({
  page,
}) => {
  await page.goto("./#sets");
  await button(page, "Summarise routes").click();
  await expect(result(page)).toHaveText(["172.16.0.0/22", "172.16.4.0/23"]);
  await expect(page.getByRole("group", { name: "Covering supernet" })).toHaveText(
    "Supernet 172.16.0.0/21 adds 512 addresses",
  );
  await button(page, "Exclude").dblclick();
  await expect(page.getByRole("list", { name: "Steps" }).getByRole("listitem")).toHaveCount(2);
  await choice(page, "Format").selectOption("nftables");
  await page.reload();
  await expect(choice(page, "Format")).toHaveValue("nftables");
});
