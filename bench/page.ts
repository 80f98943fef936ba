import { gzipSync } from "node:zlib";
import { chromium, type Browser, type Page } from "@playwright/test";
import { launchOptions } from "../scripts/browser.ts";
import { serveBuild } from "../scripts/serve-build.ts";
import { newPlan, newPool } from "../src/core/plan/plan.ts";
import { unwrap } from "../src/core/result.ts";
import { writePlanLink } from "../src/formats/links/plan-link.ts";
import { network } from "../test/support/plans.ts";
import { prefix } from "../test/support/values.ts";
import { median, ms, report } from "./report.ts";

const WARM_UP = 5;
const SAMPLES = 31;

async function open(browser: Browser, url: string): Promise<Page> {
  const page = await browser.newPage({ viewport: { width: 1280, height: 800 }, serviceWorkers: "block" });
  // Times each real key press or click, from the event to just after the frame that follows it.
  await page.addInitScript(`
    for (const type of ["keydown", "click"]) addEventListener(type, ({ timeStamp }) => {
      window.painted = new Promise((resolve) => requestAnimationFrame(() => setTimeout(() => resolve(performance.now() - timeStamp))));
    }, true);`);
  await page.goto(url);
  return page;
}

async function timeToPaint(
  page: Page,
  act: (sample: number) => Promise<unknown>,
  tidyUp?: () => Promise<unknown>,
): Promise<number> {
  const times: number[] = [];
  for (let sample = 0; sample < WARM_UP + SAMPLES; sample++) {
    await act(sample);
    times.push(await page.evaluate<number>("window.painted"));
    await tidyUp?.();
  }
  return median(times.slice(WARM_UP));
}

async function firstLoad(browser: Browser, url: string): Promise<void> {
  const page = await open(browser, "about:blank");
  const sizes: Promise<{ isFont: boolean; bytes: number }>[] = [];
  page.on("response", (response) => {
    const isFont = response.url().endsWith(".woff2");
    if (isFont || /\.(js|css)$/.test(response.url()))
      sizes.push(
        response.body().then((body) => ({ isFont, bytes: (isFont ? body : gzipSync(body)).length })),
      );
  });
  await page.goto(url, { waitUntil: "networkidle" });
  const total = async (fonts: boolean) =>
    (await Promise.all(sizes)).reduce((sum, { isFont, bytes }) => sum + (isFont === fonts ? bytes : 0), 0) /
    1000;
  report("First load, gzipped JS and CSS", await total(false), " kB", { most: 120 });
  report("First load, fonts", await total(true), " kB", { most: 90 });
  await page.close();
}

/** Typing the address's last digit, under a split of the whole space. */
async function keystroke(browser: Browser, url: string, length: number): Promise<number> {
  const page = await open(browser, `${url}#0.0.0.1/0?prefix=${length}`);
  const address = page.getByRole("textbox", { name: "Address" });
  await address.focus();
  await page.waitForLoadState("networkidle");
  const time = await timeToPaint(page, async (sample) => {
    await address.evaluate((input: HTMLInputElement) => input.setSelectionRange(6, 7));
    await page.keyboard.press(String(2 + (sample % 7)));
  });
  await page.close();
  return time;
}

async function plannerWith(browser: Browser, url: string, bits: number): Promise<Page> {
  const page = await open(browser, `${url}#10.0.0.0/8?prefix=${8 + bits}`);
  await page.getByRole("button", { name: "Open in planner" }).click();
  await page.getByRole("table").waitFor();
  return page;
}

function clickAndUndo(page: Page, name: string): Promise<number> {
  return timeToPaint(
    page,
    () => page.getByRole("button", { name }).click(),
    async () => {
      await page.getByRole("button", { name: "Undo" }).click();
      await page.getByText("Saved", { exact: true }).waitFor();
    },
  );
}

async function splitClick(browser: Browser, url: string, bits: number): Promise<number> {
  const page = await plannerWith(browser, url, bits);
  const time = await clickAndUndo(page, `Split 10.0.0.0/${8 + bits}`);
  await page.close();
  return time;
}

async function heapAfterEdits(browser: Browser, url: string): Promise<number> {
  const page = await plannerWith(browser, url, 16);
  for (let edit = 0; edit < 100; edit++)
    await page
      .getByRole("button", { name: edit % 2 === 0 ? "Split 10.0.0.0/24" : "Join 10.0.0.0/25" })
      .click();
  await page.getByText("Saved", { exact: true }).waitFor();
  const devtools = await page.context().newCDPSession(page);
  await devtools.send("HeapProfiler.collectGarbage");
  return (await devtools.send("Runtime.getHeapUsage")).usedSize / 1e6;
}

interface TraceEvent {
  readonly name: string;
  readonly pid: number;
  readonly tid: number;
  readonly dur?: number;
  readonly args?: { readonly name?: string };
}

/** The longest task of the page's own thread in the three seconds after a click on Split: the median of five. */
async function longestTask(browser: Browser, url: string, bits: number): Promise<number> {
  const page = await plannerWith(browser, url, bits);
  const longest: number[] = [];
  for (let sample = 0; sample < 6; sample++) {
    await page.getByText("No problems found").waitFor();
    await page.getByText("Saved", { exact: true }).waitFor();
    const box = await page.getByRole("button", { name: `Split 10.0.0.0/${8 + bits}` }).boundingBox();
    await browser.startTracing(page, { categories: ["disabled-by-default-devtools.timeline"] });
    await page.mouse.click((box?.x ?? 0) + 5, (box?.y ?? 0) + 5);
    await page.waitForTimeout(3000);
    const { traceEvents } = JSON.parse(String(await browser.stopTracing())) as { traceEvents: TraceEvent[] };
    const threads = new Set(
      traceEvents
        .filter(({ args }) => args?.name === "CrRendererMain")
        .map(({ pid, tid }) => `${pid} ${tid}`),
    );
    longest.push(
      Math.max(
        ...traceEvents
          .filter(({ name, pid, tid }) => name === "RunTask" && threads.has(`${pid} ${tid}`))
          .map(({ dur = 0 }) => dur / 1000),
      ),
    );
    await page.getByRole("button", { name: "Undo" }).click();
  }
  await page.close();
  return median(longest.slice(1));
}

/** Networks of two subnets each, in pools of forty. */
async function editAmong(browser: Browser, url: string, count: number): Promise<number> {
  const rangeOf = (index: number, length: number, offset = 0) =>
    `10.${Math.floor(index / 40) * 4 + ((index % 40) >> 4)}.${((index % 40) & 15) * 16 + offset}.0/${length}`;
  const plan = newPlan({
    pools: [
      newPool(prefix("10.0.0.0/8")),
      ...Array.from({ length: Math.ceil(count / 40) }, (_, index) =>
        newPool(prefix(`10.${index * 4}.0.0/14`)),
      ),
    ],
    networks: Array.from({ length: count }, (_, index) =>
      network(rangeOf(index, 20), [rangeOf(index, 24), rangeOf(index, 24, 1)], "aws", `vpc-${index}`),
    ),
  });
  const page = await open(browser, url + unwrap(writePlanLink(plan)));
  const time = await clickAndUndo(page, "Split 10.0.0.0/24");
  await page.close();
  return time;
}

/** The main thread's working time from `act` until the plan is checked and the page is idle. */
async function busyTime(page: Page, act: () => Promise<unknown>): Promise<number> {
  const devtools = await page.context().newCDPSession(page);
  await devtools.send("Performance.enable", { timeDomain: "threadTicks" });
  const total = async () =>
    1000 *
    ((await devtools.send("Performance.getMetrics")).metrics.find(({ name }) => name === "TaskDuration")
      ?.value ?? NaN);
  const start = await total();
  await act();
  await page.getByText(/^(No problems found|1 warning)$/).waitFor();
  // A large plan is checked and drawn after a pause.
  await page.waitForTimeout(2000);
  const time = (await total()) - start;
  await devtools.detach();
  return time;
}

/** Opening a plan of 3,000 VPCs, and renaming one: the medians of five. */
async function amongVpcs(
  browser: Browser,
  url: string,
  rangeOf: (index: number) => string,
): Promise<{ opening: number; renaming: number }> {
  const networks = Array.from({ length: 3000 }, (_, index) =>
    network(rangeOf(index), [], "aws", `vpc-${index}`),
  );
  const fragment = unwrap(writePlanLink(newPlan({ networks })));
  const opening: number[] = [];
  const renaming: number[] = [];
  for (let sample = 0; sample < 5; sample++) {
    const page = await open(browser, `${url}#plan`);
    await page.getByRole("table").waitFor();
    const name = page.getByRole("textbox", { name: "Name of network 2", exact: true });
    opening.push(
      await busyTime(page, async () => {
        await page.goto(url + fragment);
        await name.waitFor();
      }),
    );
    renaming.push(await busyTime(page, () => name.fill("renamed")));
    await page.close();
  }
  return { opening: median(opening), renaming: median(renaming) };
}

async function benchOverlaps(browser: Browser, url: string): Promise<void> {
  const distinct = await amongVpcs(browser, url, (index) => `10.${index >> 4}.${(index & 15) * 16}.0/20`);
  const same = await amongVpcs(browser, url, () => "172.31.0.0/16");
  for (const [what, job] of [
    ["Opening", "opening"],
    ["Renaming one of", "renaming"],
  ] as const)
    report(
      `${what} 3,000 VPCs on one range, time against distinct ranges`,
      same[job] / distinct[job],
      "×",
      { most: 2 },
      `${ms(same[job])} and ${ms(distinct[job])}`,
    );
}

export async function benchPage(): Promise<void> {
  const site = await serveBuild();
  const browser = await chromium.launch(launchOptions());
  try {
    await firstLoad(browser, site.url);
    const few = await keystroke(browser, site.url, 2);
    const all = await keystroke(browser, site.url, 32);
    report(
      "Keystroke to paint, 2^32 rows against 4",
      all / few,
      "×",
      { most: 1.5 },
      `${ms(all)} and ${ms(few)}`,
    );
    const base = await splitClick(browser, site.url, 4);
    for (const [bits, count, most] of [
      [12, "4,096", 2],
      [16, "65,536", 4],
    ] as const) {
      const time = await splitClick(browser, site.url, bits);
      report(
        `Split to paint, ${count} subnets against 16`,
        time / base,
        "×",
        { most },
        `${ms(time)} and ${ms(base)}`,
      );
    }
    const small = await longestTask(browser, site.url, 4);
    const large = await longestTask(browser, site.url, 16);
    report(
      "Longest task after an edit, 65,536 subnets against 16",
      large / small,
      "×",
      { most: 4 },
      `${ms(large)} and ${ms(small)}`,
    );
    const one = await editAmong(browser, site.url, 1);
    const many = await editAmong(browser, site.url, 1000);
    report(
      "Edit to paint, 1,000 networks in pools against one",
      many / one,
      "×",
      { most: 2 },
      `${ms(many)} and ${ms(one)}`,
    );
    await benchOverlaps(browser, site.url);
    report("Heap at 65,536 subnets after 100 edits", await heapAfterEdits(browser, site.url), " MB", {
      most: 200,
    });
  } finally {
    await browser.close();
    site.stop();
  }
}
