import { readFileSync } from "node:fs";
import { expect, test as base, type Locator, type Page } from "@playwright/test";
import axe from "axe-core";
import { serveBuild } from "../scripts/serve-build.ts";

/** Every test also fails on an uncaught error, a breach of the security policy, or a request to another origin. */
export const test = base.extend<{ watch: undefined }, { site: string }>({
  site: [
    // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
    async ({}, use) => {
      const served = await serveBuild();
      await use(served.url);
      served.stop();
    },
    { scope: "worker" },
  ],
  baseURL: ({ site }, use) => use(site),
  watch: [
    async ({ context }, use) => {
      const faults: string[] = [];
      context.on("weberror", (error) => faults.push(String(error.error())));
      context.on(
        "console",
        (message) => /Content Security Policy/.test(message.text()) && faults.push(message.text()),
      );
      context.on("request", (request) => {
        const { protocol, origin } = new URL(request.url());
        const origins = context.pages().map((page) => new URL(page.url()).origin);
        if (protocol.startsWith("http") && !request.isNavigationRequest() && !origins.includes(origin))
          faults.push(request.url());
      });
      await use(undefined);
      expect(faults).toEqual([]);
    },
    { auto: true },
  ],
});

export { expect };

export const PHONE = { viewport: { width: 360, height: 740 }, hasTouch: true };

type Within = Page | Locator;

export const button = (within: Within, name: string | RegExp): Locator =>
  within.getByRole("button", { name, exact: true });
export const field = (within: Within, name: string | RegExp): Locator =>
  within.getByRole("textbox", { name, exact: true });
export const choice = (within: Within, name: string): Locator =>
  within.getByRole("combobox", { name, exact: true });
export const link = (within: Within, name: string | RegExp): Locator =>
  within.getByRole("link", { name, exact: true });
export const clipboard = (page: Page): Promise<string> => page.evaluate(() => navigator.clipboard.readText());

export function fact(page: Page, term: string): Locator {
  return page.locator(`dt:text-is("${term}") + dd, dt:has(:text-is("${term}")) + dd`).first();
}

export async function downloadFrom(control: Locator): Promise<Buffer> {
  const [download] = await Promise.all([control.page().waitForEvent("download"), control.click()]);
  return readFileSync(await download.path());
}

export async function sharedLink(page: Page): Promise<string> {
  await button(page, "Share").click();
  await expect(page.getByText("Link copied")).toBeVisible();
  return clipboard(page);
}

/** No axe violation in either theme, and no sideways scroll. */
export async function expectAccessible(page: Page): Promise<void> {
  await expect(page.getByText("Loading…")).toHaveCount(0);
  if (await page.evaluate("!window.axe")) await page.evaluate(axe.source);
  for (const colorScheme of ["light", "dark"] as const) {
    await page.emulateMedia({ colorScheme, reducedMotion: "reduce" });
    // The themes differ only in their colours.
    const runOnly = colorScheme === "dark" ? ["color-contrast", "link-in-text-block"] : undefined;
    const options = JSON.stringify({ runOnly, resultTypes: ["violations"] });
    const violations = await page.evaluate<axe.Result[]>(
      `axe.run(${options}).then(({ violations }) => violations)`,
    );
    expect(
      violations.map(({ id, nodes }) => `${id}: ${nodes[0]?.html.slice(0, 200)} ${nodes[0]?.failureSummary}`),
    ).toEqual([]);
  }
  expect(await page.evaluate(() => document.documentElement.scrollWidth - innerWidth)).toBeLessThanOrEqual(0);
}
