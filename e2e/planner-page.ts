import type { Locator, Page } from "@playwright/test";
import type { Plan } from "../src/core/plan/plan.ts";
import { unwrap } from "../src/core/result.ts";
import { writePlanLink } from "../src/formats/links/plan-link.ts";
import { button, choice, field } from "./fixtures.ts";

export const dialog = (page: Page): Locator => page.getByRole("dialog");

export async function openPlan(page: Page, plan: Plan): Promise<void> {
  await page.goto(`./${unwrap(writePlanLink(plan))}`);
  await page.getByRole("table", { name: "Plan" }).waitFor();
}

export async function chooseFromMenu(page: Page, row: string, item: string): Promise<void> {
  await button(page, `More for ${row}`).click();
  await page.getByRole("menuitem", { name: item, exact: true }).click();
}

/** The blocks whose rows are in view. */
export function subnetsShown(page: Page): Promise<string[]> {
  return page
    .getByRole("checkbox", { name: /^Select \S*\// })
    .evaluateAll((boxes) => boxes.map((box) => (box.ariaLabel ?? "").slice("Select ".length)));
}

export async function addFromMenu(page: Page, item: string): Promise<void> {
  await button(page, "Add").click();
  await page.getByRole("menuitem", { name: item, exact: true }).click();
}

/** A button of the plan's bar, which on a narrow screen is in its menu. */
export async function openFromBar(page: Page, name: string): Promise<void> {
  await button(page, "Export").waitFor();
  if (await button(page, name).isVisible()) return button(page, name).click();
  await button(page, "Plans, import and compare").click();
  await page.getByRole("menuitem", { name }).click();
}

/** The panes are a list on a narrow screen. */
export async function showPane(page: Page, name: string): Promise<void> {
  if (await choice(page, "Show").isVisible()) await choice(page, "Show").selectOption(name);
  else await page.getByRole("radio", { name, exact: true }).check();
}

export async function createFromTemplate(page: Page, name: string): Promise<void> {
  await button(page, "Start from a template").click();
  await page.getByRole("radio", { name }).check();
  await button(page, "Create").click();
}

export const rowOf = (page: Page, name: string): Locator =>
  page.getByRole("row").filter({ has: field(page, `Name of ${name}`) });
