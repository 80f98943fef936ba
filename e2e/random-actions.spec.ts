import { inflateRawSync } from "node:zlib";
import type { Locator, Page } from "@playwright/test";
import { Random } from "../src/core/exercises/random.ts";
import { button, expect, field, test } from "./fixtures.ts";

/** The plan as the table shows it, read without the code that saves it. */
function shownPlan(page: Page): Promise<string[]> {
  return page
    .getByRole("row")
    .evaluateAll((rows) =>
      rows.map((row) =>
        [row.textContent, ...[...row.querySelectorAll("input")].map(({ value }) => value)].join("|"),
      ),
    );
}

test.use({ viewport: { width: 1280, height: 2400 } });

for (const seed of ["1", "2"]) {
  test(`random edits, undo, redo and reloads lose nothing (seed ${seed}) @full`, async ({ page }) => {
    const random = new Random(seed);
    await page.goto("./#plan");
    await button(page, "Split 10.0.0.0/16").click();
    // A plain model of undo: every state since the page was loaded, and our place among them.
    let states = [await shownPlan(page)];
    let place = 0;

    async function edit(action: "Split" | "Join" | "Use" | "Name" | "Delete", step: number): Promise<void> {
      const selector =
        { Name: 'input[aria-label^="Name of 10."]', Delete: 'input[aria-label^="Select 10."]' }[
          action as string
        ] ?? `button[aria-label^="${action} 10."]:enabled`;
      const controls = await page.locator(selector).all();
      if (controls.length === 0) return;
      const control = random.pick(controls);
      await (action === "Name" ? control.fill(`name ${step}`).then(() => control.blur()) : control.click());
      if (action === "Delete") await button(page, "Delete").click();
      states = [...states.slice(0, ++place), await shownPlan(page)];
    }

    for (let step = 0; step < 60; step++) {
      const action = random.pick([
        "Split",
        "Split",
        "Split",
        "Join",
        "Use",
        "Name",
        "Name",
        "Delete",
        "Undo",
        "Undo",
        "Redo",
        "Reload",
      ] as const);
      if (action === "Reload") {
        await page.reload();
        states = states.slice(place, place + 1);
        place = 0;
      } else if (action === "Undo" || action === "Redo") {
        const by = action === "Undo" ? -1 : 1;
        if (!states[place + by]) continue;
        await button(page, action).click();
        place += by;
      } else await edit(action, step);
      await expect.poll(() => shownPlan(page), `step ${step}: ${action}`).toEqual(states[place]);
    }
  });
}

/** What storage holds, deleted or not, read without the code that wrote it. */
async function storedWork(page: Page): Promise<{ text: string; plans: number }> {
  const items = (await page.evaluate(() => Object.entries<string>(localStorage))).map(([key, text]) =>
    key.startsWith("subnetry:deleted:") ? (JSON.parse(text) as { key: string; text: string }) : { key, text },
  );
  const inflated = (payload: string) => String(inflateRawSync(Buffer.from(payload.slice(1), "base64url")));
  const isPlan = ({ key }: { key: string }) => key.startsWith("subnetry:plan:");
  const texts = items.map(({ key, text }) => {
    if (isPlan({ key })) return inflated((JSON.parse(text) as { payload: string }).payload);
    return key.startsWith("subnetry:sets") ? inflated(text) : text;
  });
  return { text: texts.join("\n"), plans: items.filter(isPlan).length };
}

for (const seed of ["1", "2"]) {
  test(`random double clicks, reloads and a second tab lose no saved work (seed ${seed}) @full`, async ({
    page: firstTab,
    context,
  }) => {
    test.slow();
    const random = new Random(seed);
    const tabs = [firstTab, await context.newPage()];
    const TEST = "learn/test?seed=5&count=3&topics=hosts&level=2";
    // The model: every piece of work is a mark that is written once, and none may go missing.
    const marks: string[] = [];
    let plans = 0;
    const newMark = () => {
      marks.push(`7${String(marks.length).padStart(3, "0")}7`);
      return marks.at(-1) ?? "";
    };
    const press = (control: Locator) => (random.pick([true, false]) ? control.dblclick() : control.click());
    const append = async (box: Locator, text: string) => box.fill((await box.inputValue()) + text);
    async function pressAny(page: Page, name: RegExp): Promise<boolean> {
      const controls = await button(page, name).all();
      if (controls.length > 0) await press(random.pick(controls));
      return controls.length > 0;
    }
    async function show(page: Page, fragment: string): Promise<void> {
      if (!page.url().includes(`#${fragment.slice(0, 4)}`)) await page.goto(`./#${fragment}`);
      const landmark = { plan: "Plans", sets: "Clear" }[fragment] ?? "Customise";
      await button(page, landmark).waitFor();
    }
    async function inPlans(page: Page, name: RegExp): Promise<boolean> {
      await show(page, "plan");
      await press(button(page, "Plans"));
      await button(page, "New plan").waitFor();
      const wasPressed = await pressAny(page, name);
      await page.keyboard.press("Escape");
      return wasPressed;
    }
    async function restoreAny(page: Page, fragment: string): Promise<void> {
      await show(page, fragment);
      if (await pressAny(page, /^Recently deleted$/)) await pressAny(page, /^Restore ./);
    }
    async function editPlan(page: Page): Promise<void> {
      await show(page, "plan");
      if ((await field(page, "Plan name").inputValue()) === "") plans++;
      await append(field(page, "Plan name"), ` ${newMark()}`);
    }
    async function editSteps(page: Page): Promise<void> {
      await show(page, "sets");
      await append(field(page, "Starting list"), `\n192.0.2.0/24 # ${newMark()}`);
    }

    const actions: Record<string, (page: Page, other: Page) => Promise<unknown>> = {
      editPlan,
      editPlanAgain: editPlan,
      newPlan: (page) => inPlans(page, /^New plan$/).then(() => editPlan(page)),
      openPlan: (page) => inPlans(page, /^Open (?!file)/),
      duplicatePlan: async (page) => (plans += Number(await inPlans(page, /^Duplicate /))),
      deletePlan: (page) => inPlans(page, /^Delete (?!forever)/),
      restorePlan: (page) => inPlans(page, /^Restore ./),
      async editUnderDialog(page, other) {
        await editPlan(page);
        await expect(page.getByText("Saved", { exact: true })).toBeVisible();
        await button(page, "Add").click();
        await page.getByRole("menuitem", { name: "Subnet…" }).click();
        await field(page.getByRole("dialog"), "Name").fill(newMark());
        await editPlan(other);
        await expect(other.getByText("Saved", { exact: true })).toBeVisible();
        await press(button(page.getByRole("dialog"), "Add"));
      },
      editSteps,
      editStepsAgain: editSteps,
      replaceSteps: (page) => show(page, "sets").then(() => pressAny(page, /^(Clear|Summarise routes)$/)),
      restoreSteps: (page) => restoreAny(page, "sets"),
      async takeTest(page) {
        await show(page, TEST);
        await pressAny(page, /^Retake test$/);
        await page.getByRole("textbox").first().fill(newMark());
        await press(button(page, "Finish and grade"));
      },
      retakeTest: (page) => show(page, TEST).then(() => pressAny(page, /^Retake test$/)),
      restoreTest: (page) => restoreAny(page, TEST),
      async reload(page) {
        await page.reload();
      },
    };

    for (const tab of tabs) await show(tab, "plan");
    for (let step = 0; step < 60; step++) {
      const [page = firstTab, other = firstTab] = random.pick([tabs, tabs.toReversed()]);
      const [name, action] = random.pick(Object.entries(actions));
      await action(page, other);
      const state = async () => {
        const { text, plans: count } = await storedWork(other);
        return { missing: marks.filter((mark) => !text.includes(mark)), plans: count };
      };
      await expect(page.getByText("Saving…")).toHaveCount(0);
      // Sets does not say when it has saved.
      if (name.endsWith("Steps")) await page.waitForTimeout(250);
      await expect.poll(state, `step ${step}: ${name}`).toEqual({ missing: [], plans });
    }

    // All of it can be reached in the page, too. Restoring the oldest each time goes once round the list.
    const page = await context.newPage();
    for (const tab of tabs) await tab.close();
    let seen = "";
    async function look(): Promise<void> {
      seen += await page.locator("main").evaluate((main: HTMLElement) => {
        const boxes = main.querySelectorAll<HTMLInputElement>("input, textarea");
        return [main.innerText, ...[...boxes].map(({ value }) => value)].join("\n");
      });
    }
    await show(page, "plan");
    while (await inPlans(page, /^Restore ./));
    for (let index = 0; index < plans; index++) {
      await button(page, "Plans").click();
      await button(page, /^Open (?!file)/)
        .nth(index)
        .click();
      await look();
    }
    for (const fragment of ["sets", TEST]) {
      await show(page, fragment);
      await look();
      for (let left = Infinity; left > 0 && (await pressAny(page, /^Recently deleted$/)); left--) {
        left = Math.min(left, await button(page, /^Restore ./).count());
        await button(page, /^Restore ./)
          .last()
          .click();
        await look();
      }
      if (!(await button(page, "Other steps").isVisible())) continue;
      for (let index = 0, count = 1; index <= count; index++) {
        await button(page, "Other steps").click();
        count = Math.max(count, await page.getByRole("menuitem").count());
        await page
          .getByRole("menuitem")
          .nth(index % count)
          .click();
        await page.waitForTimeout(100);
        await look();
        if (await button(page, "Back to my steps").isVisible())
          await button(page, "Back to my steps").click();
        await look();
      }
    }
    expect(marks.filter((mark) => !seen.includes(mark))).toEqual([]);
  });
}
