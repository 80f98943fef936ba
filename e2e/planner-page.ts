import type { Locator, Page } from "@playwright/test";
import type { Plan } from "../src/core/plan/plan.ts";
import { unwrap } from "../src/core/result.ts";
import { writePlanLink } from "../src/formats/links/plan-link.ts";
import { button } from "./fixtures.ts";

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
    .getByRole("checkbox", { name: /^Select .*\// })
    .evaluateAll((boxes) => boxes.map((box) => (box.ariaLabel ?? "").slice("Select ".length)));
}
