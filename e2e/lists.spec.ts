import { button, clipboard, expect, field, sharedLink, test } from "./fixtures.ts";

test("a mixed access list asks which lines are wanted, and the link keeps the answer @full", async ({
  page,
}) => {
  await page.goto("./#sets");
  await field(page, "Starting list").fill(
    "access-list 1 deny 10.9.0.0 0.0.0.127\naccess-list 1 permit 10.9.0.0 0.0.0.255",
  );
  await expect(page.getByLabel("Read the starting list as").locator(":checked")).toHaveText(
    "a Cisco access list",
  );
  await expect(button(page, "Copy the result")).toBeDisabled();
  await page.getByRole("radio", { name: "Permitted" }).check();
  const result = page.getByRole("group", { name: "Result" }).getByRole("link");
  await expect(result).toHaveText(["10.9.0.128/25"]);
  const link = await sharedLink(page);
  expect(link).toContain("#sets/2");
  await page.goto("about:blank");
  await page.goto(link);
  await expect(result).toHaveText(["10.9.0.128/25"]);
});

test("a column whose role is unknown can be given one, and a file another format", async ({ page }) => {
  await page.goto("./#sets");
  await field(page, "Starting list").fill("cidr,other\n10.9.0.0/24,192.0.2.1");
  await expect(page.getByText("Cannot tell what the addresses under “other” are for")).toBeVisible();
  await button(page, "Columns").click();
  await page.getByLabel("Meaning of other").selectOption("cidr");
  const result = page.getByRole("group", { name: "Result" }).getByRole("link");
  await expect(result).toHaveText(["10.9.0.0/24", "192.0.2.1/32"]);
  await field(page, "Starting list").fill("10.9.0.2,10.9.0.3\n10.9.0.4,10.9.0.7");
  await page.getByLabel("Read the starting list as").selectOption("start-end");
  await expect(result).toHaveText(["10.9.0.2/31", "10.9.0.4/30"]);
});

test("a log is looked up, filtered and copied @full", async ({ page }) => {
  await page.goto("./#sets");
  const line = (client: string) => `${client} - - [03/Mar/2026:10:00:01 +0000] "GET / HTTP/1.1" 200 5`;
  await field(page, "Look up").fill(["10.0.0.1", "10.0.64.1", "10.0.0.1", "192.0.2.7"].map(line).join("\n"));
  await expect(page.getByRole("group", { name: "Answers" }).getByRole("listitem")).toHaveText([
    /10.0.0.1 × 2Inside10.0.0.0\/16/,
    /Outside10.0.64.0\/20 office/,
    /192.0.2.7 Outside/,
  ]);
  await page.getByRole("radio", { name: "Outside 2" }).check();
  await button(page, "Copy the answers").click();
  await expect
    .poll(() => clipboard(page))
    .toBe("10.0.64.1\toutside\t10.0.64.0/20\toffice\n192.0.2.7\toutside\t\t\n");
});

test("two lists are compared by the space that they cover @full", async ({ page }) => {
  await page.goto("./#sets");
  await field(page, "Starting list").fill("10.9.0.0/23");
  await button(page, "Compare").click();
  await field(page, "Old list").fill("10.9.1.0/24\n10.9.2.0/24");
  await expect(page.getByRole("group", { name: "Differences" }).getByRole("link")).toHaveText([
    "10.9.2.0/24",
    "10.9.0.0/24",
  ]);
  await button(page, "Swap old and new").dblclick();
  await expect(page.getByRole("group", { name: "Differences" }).getByRole("link")).toHaveText([
    "10.9.0.0/24",
    "10.9.2.0/24",
  ]);
  await expect(page.getByRole("img", { name: "Map of 10.9.0.0/22" })).toBeVisible();
  await button(page, "Copy the result").click();
  await expect.poll(() => clipboard(page)).toBe("- 10.9.0.0/24\n+ 10.9.2.0/24\n");
});

test("on a phone the result and the first list share the first screen @full", async ({ page }) => {
  await page.setViewportSize({ width: 360, height: 740 });
  await page.goto("./#sets");
  await expect(page.getByRole("link", { name: "10.0.0.0/18" })).toBeInViewport();
  await expect(field(page, "Starting list")).toBeInViewport();
});
