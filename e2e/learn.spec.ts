import type { Page } from "@playwright/test";
import { button, choice, clipboard, expect, field, link, test } from "./fixtures.ts";

const flip = async (page: Page, ...bits: number[]) => {
  for (const bit of bits) await button(page, new RegExp(`^Bit ${bit}(,|$)`)).click();
};

/** For each lesson, figures in its text as worked out by hand, and how to do its task. */
const LESSONS: Record<string, [figures: string[], doTask: (page: Page) => Promise<unknown>]> = {
  addresses: [["32 bits", "4,294,967,296", "128 bits"], (page) => flip(page, 32)],
  bits: [["128 + 64 = 192", "add up to 255"], (page) => flip(page, 1, 3, 5)],
  masks: [
    ["first 24 bits", "last 8", "255.255.255.0", "giving 200.10.20.0"],
    (page) => page.getByRole("slider").fill("16"),
  ],
  usable: [["= 16 addresses", "10.5.5.255", "The 14 between", "both of its 2"], (page) => flip(page, 29, 31)],
  classes: [["192–223", "2,097,152", "65,534", "/22, with 1,022", "N.N.H.H"], (page) => flip(page, 1, 3)],
  special: [
    ["10.0.0.0/8, 172.16.0.0/12 and 192.168.0.0/16", "169.254.0.0/16", "224.0.0.18VRRP"],
    (page) => field(page, "An address").fill("172.31.0.1"),
  ],
  subnetting: [
    ["256 − 224 = 32", "172.16.10.129 to 172.16.10.158"],
    (page) => page.getByRole("radio", { name: "3" }).check(),
  ],
  vlsm: [
    ["10.1.4.0/22", "0.0.3.255", "follows the /22"],
    async (page) => {
      for (const [name, length] of [
        ["Link", "30"],
        ["Servers", "27"],
        ["Office", "25"],
      ])
        await page.getByLabel(name ?? "").selectOption(length ?? "");
    },
  ],
  ipv6: [["holds 65,536", "fe80::5054:ff:fe12:3456"], (page) => flip(page, 65)],
  vpc: [
    ["251 on AWS, 251 on Azure and 252 on Google Cloud"],
    async (page) => {
      await page.getByLabel("Zones").selectOption("3");
      await page.getByLabel("App tier size").selectOption("23");
    },
  ],
};

for (const [id, [figures, doTask]] of Object.entries(LESSONS)) {
  test(`the lesson “${id}” has the right figures, a task that can be done, and a way on`, async ({
    page,
  }) => {
    await page.goto(`./#learn/${id}`);
    for (const figure of figures) await expect(page.getByRole("main")).toContainText(figure);
    await expect(page.getByText("Try it.")).toBeVisible();
    await doTask(page);
    await expect(page.getByText("Done.")).toBeVisible();
    await link(page, /^Go on in the/).click();
    await expect(id === "vpc" ? field(page, "Name of 10.0.8.0/23") : field(page, "Address")).toBeVisible();
    await expect(page.getByRole("alert")).toHaveCount(0);
  });
}

test("names a slip, shows the working, and keeps progress until it is reset", async ({ page }) => {
  await page.goto("./#learn/practice?topic=hosts");
  const question = page.getByRole("form", { name: "Question" });
  const size = 2 ** (32 - Number(/\/(\d+)/.exec((await question.textContent()) ?? "")?.[1]));
  await button(page, "Hint").click();
  await expect(page.getByRole("list", { name: "Working" }).getByRole("listitem")).toHaveCount(1);
  await field(page, "Answer").fill("lots");
  await page.keyboard.press("Enter");
  await expect(question).toContainText("must be a whole number");
  await field(page, "Answer").fill(String(size));
  await page.keyboard.press("Enter");
  await expect(question).toContainText("You forgot to subtract two");
  await expect(question).toContainText(`${size} − 2 = ${size - 2}`);
  await page.keyboard.press("Enter");
  await expect(field(page, "Answer")).toBeFocused();
  await page.reload();
  await expect(page.getByRole("region", { name: "Your progress" })).toContainText("0 of 1");
  await button(page, "Reset progress").click();
  await expect(page.getByRole("region", { name: "Your progress" })).not.toContainText("0 of 1");
});

test("a class's link gives everyone the same questions, whatever they got wrong before", async ({
  page,
  browser,
}) => {
  async function prompts(on: Page): Promise<string[]> {
    const seen: string[] = [];
    while (seen.length < 4) {
      seen.push((await on.locator("#prompt").textContent()) ?? "");
      while (!(await button(on, "Next question").isVisible()))
        await button(on, /^(Hint|Next hint|Show the answer)$/).click();
      await button(on, "Next question").click();
    }
    return seen;
  }
  await page.goto("./#learn/practice");
  await prompts(page);
  await page.getByRole("radio", { name: "Hard" }).check();
  await expect(choice(page, "Topic")).toHaveValue("");
  await button(page, "Link for a class").click();
  const other = await (await browser.newContext()).newPage();
  await other.goto(await clipboard(page));
  expect(await prompts(other)).toEqual(await prompts(page));
  await other.close();
});

test("prints the reference without the navigation, and is reached from the calculator's terms", async ({
  page,
}) => {
  await page.goto("./");
  await link(page, "Broadcast").click();
  await expect(page.getByRole("heading", { name: "Usable addresses" })).toBeVisible();
  await link(page, "Reference").click();
  await page.emulateMedia({ media: "print" });
  await expect(page.getByRole("row", { name: /^\/24 / }).getByRole("cell")).toHaveText([
    "/24",
    "255.255.255.0",
    "0.0.0.255",
    "256",
    "254",
    "251",
    "251",
    "252",
    "253",
  ]);
  await expect(page.getByRole("navigation")).toHaveCount(0);
});
