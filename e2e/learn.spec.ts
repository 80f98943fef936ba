import type { Locator, Page } from "@playwright/test";
import { solve } from "../test/support/plain-answers.ts";
import { button, choice, clipboard, expect, expectAccessible, field, link, PHONE, test } from "./fixtures.ts";

const flip = async (page: Page, ...bits: number[]) => {
  for (const bit of bits) await button(page, new RegExp(`^Bit ${bit}(,|$)`)).click();
};

/** Worked out from what the page shows: the words, and the destinations of a routing table. */
async function answerTo(question: Locator): Promise<string> {
  const routes = await question.locator("td:first-child").allInnerTexts();
  return solve([...routes, await question.locator("p").first().innerText()].join(" "));
}

const questionsOn = (page: Page) => page.getByRole("list", { name: "Questions" }).locator("> li");

/** For each lesson, figures that its text must have, and how to do its task. */
const LESSONS: Record<string, [figures: string[], doTask: (page: Page) => Promise<unknown>]> = {
  addresses: [["32 bits", "4,294,967,296", "128 bits"], (page) => flip(page, 32)],
  bits: [["128 + 64 = 192", "add up to 255"], (page) => flip(page, 1, 3, 5)],
  masks: [
    ["first 24 bits", "last 8", "255.255.255.0", "giving 200.10.20.0"],
    (page) => page.getByRole("slider").fill("16"),
  ],
  "mask-values": [
    ["128192224240248252254255", "255.255.255.224"],
    (page) => page.getByRole("slider").fill("18"),
  ],
  usable: [["= 16 addresses", "10.5.5.255", "The 14 between", "both of its 2"], (page) => flip(page, 29, 31)],
  classes: [["192–223", "2,097,152", "65,534", "/22, with 1,022", "N.N.H.H"], (page) => flip(page, 1, 3)],
  special: [
    ["10.0.0.0/8, 172.16.0.0/12 and 192.168.0.0/16", "169.254.0.0/16"],
    (page) => field(page, "An address").fill("172.31.0.1"),
  ],
  "block-size": [
    ["256 − 224 = 32", "172.16.10.129 to 172.16.10.158"],
    (page) => page.getByRole("slider").fill("160"),
  ],
  "any-octet": [["172.16.47.255", "10.64.0.0"], (page) => page.getByRole("radio", { name: "/12" }).check()],
  gateway: [["192.168.1.0 – 192.168.1.255"], (page) => page.getByLabel("Mask").selectOption("26")],
  choosing: [["255.255.252.0"], (page) => page.getByRole("radio", { name: "/28" }).check()],
  nth: [["172.16.64.0"], (page) => page.getByRole("slider").fill("11")],
  summaries: [["10.1.4.0/22"], (page) => page.getByRole("radio", { name: "/20" }).check()],
  routes: [["10.1.4.0 – 10.1.7.255"], (page) => field(page, "Destination").fill("10.1.6.200")],
  wildcards: [["0.0.3.255"], (page) => page.getByLabel("Wildcard after").selectOption("20")],
  "ipv6-subnets": [["65,536"], (page) => page.getByRole("slider").fill("13")],
  "ipv6-hosts": [["fe80::5054:ff:fe12:3456"], (page) => field(page, "MAC address").fill("00:54:00:12:34:56")],
  subnetting: [["subnet zero"], (page) => page.getByRole("radio", { name: "3" }).check()],
  vlsm: [
    ["10.0.8.96/29"],
    async (page) => {
      for (const [name, length] of [
        ["Link", "30"],
        ["Servers", "27"],
        ["Office", "25"],
      ])
        await page.getByLabel(name ?? "").selectOption(length ?? "");
    },
  ],
  ipv6: [["2001:db8:0:a0::1"], (page) => flip(page, 65)],
  vpc: [
    ["251 on AWS, 251 on Azure and 252 on Google Cloud"],
    async (page) => {
      await page.getByLabel("Zones").selectOption("3");
      await page.getByLabel("App tier size").selectOption("23");
    },
  ],
};

test("the whole course can be done: each figure's task, and then a typed answer that the lesson does not show @full", async ({
  page,
}) => {
  test.slow();
  await page.goto("./#learn/addresses");
  while (!page.url().endsWith("practice")) {
    const id = page.url().split("#learn/")[1] ?? "";
    const [figures = [], doTask] = LESSONS[id] ?? [];
    for (const figure of figures) await expect(page.getByRole("main"), id).toContainText(figure);
    await doTask?.(page);
    await expect(page.getByText("Done.", { exact: true }), id).toBeVisible();
    await expect(page.getByText("Lesson done")).toHaveCount(0);
    const shown = await page.getByRole("figure").innerText();
    for (const form of await page.getByRole("region", { name: "On your own" }).getByRole("form").all()) {
      const answer = await answerTo(form);
      if (answer.length > 6) expect(shown, id).not.toContain(answer);
      await field(form, "Answer").fill(answer);
      await page.keyboard.press("Enter");
    }
    await expect(page.getByText("Lesson done"), id).toBeVisible();
    await link(page, /^Next:/).click();
  }
  await expect(page.getByRole("img", { name: "Done" })).toHaveCount(Object.keys(LESSONS).length);
});

test("a wrong answer in a lesson gets a hint, then the working, and then other numbers", async ({ page }) => {
  await page.goto("./#learn/4");
  await expect(page.getByRole("heading", { name: "Usable addresses" })).toBeVisible();
  await field(page, "Answer").fill("3");
  await page.keyboard.press("Enter");
  await expect(page.getByText("Hint: The host bits are")).toBeVisible();
  await page.keyboard.press("Enter");
  await expect(page.getByRole("list", { name: "Solution steps" }).getByRole("listitem")).toHaveCount(3);
  await button(page, "Try other numbers").click();
  await expect(field(page, "Answer")).toHaveValue("");
  await link(page, /^Continue in the/).click();
  await expect(field(page, "Address")).toHaveValue("10.5.5.245/28");
});

test("a test survives a reload, ends with its timer, explains each miss, and prints blank before and marked after @full", async ({
  page,
}) => {
  await page.clock.install();
  await page.goto("./#learn/test?seed=5");
  const questions = questionsOn(page);
  await expect(questions).toHaveCount(20);
  const typed = questions.filter({ has: page.getByRole("textbox", { includeHidden: true }) }).first();
  const answer = await answerTo(typed);
  await typed.getByRole("textbox").fill(answer);
  await choice(page, "Timer").selectOption("15");
  await page.reload();
  await expect(typed.getByRole("textbox")).toHaveValue(answer);
  await expect(page.getByText("Correct.")).toHaveCount(0);
  await page.emulateMedia({ media: "print" });
  await expect(page.getByRole("region", { name: "Answers" })).toHaveCSS("break-before", "page");
  await expect(page.getByRole("region", { name: "Answers" }).getByRole("listitem")).toHaveCount(20);
  expect(await typed.innerText()).not.toContain(answer);
  await page.emulateMedia({ media: "screen" });
  await page.clock.fastForward("15:01");
  await expect(page.getByText("You got 1 of 20.")).toBeVisible();
  await expect(link(page, /^Lesson:/)).toHaveCount(19);
  await button(page, "Copy results").click();
  expect(await clipboard(page)).toContain("Test 5: 1 of 20 correct");
  expect(await clipboard(page)).toContain(`Answer given: ${answer}\n   Correct.`);
  await page.emulateMedia({ media: "print" });
  await expect(page.getByText("Grade: 1 of 20")).toBeVisible();
  expect(await typed.innerText()).toContain(answer);
  await expect(page.getByText("Not answered. The answer is").first()).toBeVisible();
  await expect(page.getByRole("region", { name: "Answers" })).toHaveCount(0);
});

test("a teacher's test has its options in its link, and answers of its own @full", async ({ page }) => {
  await page.goto("./#learn/test?seed=5");
  await page.getByRole("textbox").first().fill("/27");
  await button(page, "Customise").click();
  await field(page, "Questions").fill("4");
  await page.getByRole("radio", { name: "Hard" }).check();
  await page.getByRole("checkbox", { name: "5. Usable addresses" }).check();
  await page.getByRole("checkbox", { name: "16. Longest prefix match" }).check();
  await expectAccessible(page);
  await button(page, "Create test").click();
  await expect(page).toHaveURL(/#learn\/test\?seed=\d+&count=4&topics=hosts,routes&level=3$/);
  await page.goto("./#learn/test?seed=5&count=4&topics=hosts,routes&level=3");
  await expect(page.getByText("0 of 4 answered")).toBeVisible();
  await expect(page.getByRole("group", { name: "Routing table" })).toHaveCount(2);
  for (const question of await questionsOn(page).all()) {
    const answer = await answerTo(question);
    if (answer.includes("/")) await question.getByRole("radio", { name: answer }).check();
    else await question.getByRole("textbox").fill(`${answer} usable.`);
  }
  await button(page, "Finish and grade").click();
  await link(page, "Practice").click();
  await link(page, "Test").click();
  await expect(page.getByText("You got 4 of 4.")).toBeVisible();
  await page.goto("./#learn/test?seed=5");
  await expect(page.getByText("1 of 20 answered")).toBeVisible();
  await page.goto("./#learn/test?seed=5&topics=hosts,nope");
  await expect(page.getByRole("alert")).toContainText("no topic or lesson called “nope”");
});

test("an unreadable answer gets an example before it is graded, and a second tab undoes nothing @full", async ({
  page,
  context,
}) => {
  const other = await context.newPage();
  for (const tab of [other, page]) await tab.goto("./#learn/test?seed=5&count=1&topics=hosts&level=2");
  await page.getByRole("textbox").fill("a lot");
  await button(page, "Finish and grade").click();
  await button(page, "Go to question 1").click();
  await expect(page.getByRole("textbox")).toBeFocused();
  await expect(page.getByRole("textbox")).toHaveAccessibleDescription("Enter one whole number, such as 300.");
  await page.getByRole("textbox").fill(await answerTo(questionsOn(page)));
  await button(page, "Finish and grade").click();
  for (const tab of [other, page]) await expect(tab.getByText("You got 1 of 1.")).toBeVisible();
  await button(page, "Retake test").click();
  await button(page, "Restore").click();
  await expect(page.getByText("You got 1 of 1.")).toBeVisible();
});

test("practice counts a question once, and a class's set keeps its place @full", async ({ page }) => {
  await page.goto("./#learn/practice?seed=7&topic=hosts");
  const progress = page.getByRole("region", { name: "Your progress" });
  await field(page, "Answer").fill("3");
  await button(page, "Check").dblclick();
  await expect(page.getByText("Incorrect.")).toBeVisible();
  await link(page, "Read the lesson").click();
  await page.goBack();
  await expect(page.getByText("Incorrect.")).toBeVisible();
  await field(page, "Answer").press("Enter");
  await expect(progress).toContainText("0 of 1");
  await button(page, "Next question").click();
  await page.reload();
  await expect(page.getByText("Question 2 ·")).toBeVisible();
  await button(page, "Restart the set").click();
  await expect(page.getByText("Question 1 ·")).toBeVisible();
  await page.goto("./#learn/practice");
  const prompt = await page.locator("#prompt").innerText();
  await link(page, "Reference").click();
  await page.goBack();
  await expect(page.locator("#prompt")).toHaveText(prompt);
});

test.describe("on a phone", () => {
  test.use(PHONE);

  /** The pause makes them two single clicks, as some browsers report a double tap. */
  async function tapTwice(control: Locator): Promise<void> {
    await control.scrollIntoViewIfNeeded();
    const { x = 0, y = 0, width = 0, height = 0 } = (await control.boundingBox()) ?? {};
    for (const pause of [450, 0]) {
      await control.page().touchscreen.tap(x + width / 2, y + height / 2);
      await control.page().waitForTimeout(pause);
    }
  }

  test("the bottom bar covers no focused field, and a double tap loses nothing @full", async ({ page }) => {
    await page.goto("./#learn/test?seed=5");
    await page.getByRole("textbox").first().fill("/27");
    for (let count = 1; count < 20; count++) {
      await page.keyboard.press("Tab");
      const focused = await page.locator(":focus").boundingBox();
      const bar = await page.locator("[data-bottom-bar]").boundingBox();
      expect((focused?.y ?? NaN) + (focused?.height ?? 0)).toBeLessThanOrEqual(bar?.y ?? 0);
    }
    await tapTwice(button(page, "Finish and grade"));
    await expect(page.getByText("You got 1 of 20.")).toBeVisible();
    await link(page, "Practice").tap();
    await choice(page, "Topic").selectOption("hosts");
    await field(page, "Answer").fill("3");
    await tapTwice(button(page, "Check"));
    await expect(page.getByText("Incorrect.")).toBeVisible();
    await expect(choice(page, "Lesson").locator("optgroup")).toHaveCount(5);
  });
});

test("names a slip, shows the working, and keeps progress until it is reset @full", async ({ page }) => {
  await page.goto("./#learn/practice?topic=hosts&seed=7");
  const question = page.getByRole("form", { name: "Question" });
  const size = 2 ** (32 - Number(/\/(\d+)/.exec((await question.textContent()) ?? "")?.[1]));
  await button(page, "Hint").click();
  await expect(page.getByRole("list", { name: "Solution steps" }).getByRole("listitem")).toHaveCount(1);
  await field(page, "Answer").fill("lots");
  await page.keyboard.press("Enter");
  await expect(question).toContainText("Enter one whole number, such as 300.");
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

test("a class's link gives everyone the same questions, whatever they got wrong before @full", async ({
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
  await button(page, "Copy class link").click();
  const other = await (await browser.newContext()).newPage();
  await other.goto(await clipboard(page));
  expect(await prompts(other)).toEqual(await prompts(page));
  await other.close();
});

test("prints the reference without the navigation, and is reached from the calculator's terms @full", async ({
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
