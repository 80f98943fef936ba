import { describe, expect, it } from "vitest";
import { blocksOf, prefix } from "../../../test/support/values.ts";
import { unwrap } from "../../core/result.ts";
import { LIST_FORMATS, type ListFormat } from "../../formats/export/lists/list-formats.ts";
import { writeList } from "../../formats/export/lists/write-list.ts";
import { stepOf, unpackRecipe, type Step } from "../../formats/links/sets-link.ts";
import { evaluate } from "./evaluate-steps.ts";
import { linkOfSteps } from "./link-steps.ts";
import { lookUp, lookUpAll } from "./queries.ts";
import { previousOf, withNewList } from "./replace-list.ts";

const blobs = new Map<string, Blob>();

function fileOf(content: string): Step["file"] {
  const id = String(blobs.size);
  blobs.set(id, new Blob([content]));
  return { id, name: "list.json", size: content.length };
}

function run(steps: readonly Step[], most?: number) {
  const load = (step: Step) => ({ ...step, blob: blobs.get(step.file?.id ?? "") });
  const loaded = steps.map((step) => {
    const previous = previousOf(step);
    return { ...load(step), previous: previous && load(previous) };
  });
  return evaluate(loaded, most, () => {});
}

const feed = (...rows: string[]) =>
  JSON.stringify({
    createDate: "2026-03-02-10-00-00",
    prefixes: rows
      .map((row) => row.split(" "))
      .map(([ip_prefix, service, region]) => ({ ip_prefix, service, region })),
  });
const FEED = feed(
  "10.0.0.0/24 EC2 west",
  "10.0.2.0/24 EC2 west",
  "10.1.0.0/16 EC2 east",
  "10.2.0.0/16 S3 west",
);
const EC2_WEST = { service: "EC2", region: "west" };
const stepWith = (content: string, choices: Partial<Step> = {}): Step => ({
  ...stepOf("add"),
  file: fileOf(content),
  ...choices,
});

async function refreshed(step: Step, content: string): Promise<Step> {
  return withNewList(step, (await run([step])).summary.steps[0], { file: fileOf(content) }, true);
}

async function linkOf(step: Step) {
  return linkOfSteps({ steps: [step], max: "" }, (await run([step])).summary.steps);
}

const received = async (step: Step) => unwrap(unpackRecipe(unwrap(await linkOf(step)).payload)).steps;

describe("a link", () => {
  it("carries a feed's entries in use, with its name, date, filters and labels", async () => {
    const steps = await received(stepWith(FEED, EC2_WEST));
    expect(steps).toMatchObject([
      { ...EC2_WEST, extract: { name: "list.json", provider: "AWS", date: "2026-03-02" } },
    ]);
    expect(steps[0]?.file).toBeUndefined();
    const evaluation = await run(steps);
    expect(blocksOf(evaluation.result)).toEqual(["10.0.0.0/24", "10.0.2.0/24"]);
    expect(lookUp(evaluation, "", prefix("10.0.2.1/32")).matches).toMatchObject([{ label: "EC2 · west" }]);
  });

  it("keeps each label with its entry, whatever it says", async () => {
    const evaluation = await run(
      await received(stepWith("cidr,note\n::1,a /* b\n10.0.0.1-10.0.0.6,c */ d\n10.9.0.0/16,e")),
    );
    const labels = ["::1/128", "10.0.0.2/32", "10.9.0.1/32"].map(
      (block) => lookUp(evaluation, "", prefix(block)).matches[0]?.label,
    );
    expect(labels).toEqual(["a /* b", "c */ d", "e"]);
  });

  it("is not made from part of a file, unless the rest was skipped, which it then says", async () => {
    const step = stepWith("10.0.0.0/24\n10.0.0.300");
    expect(await linkOf(step)).toMatchObject({ error: { code: "unreadable" } });
    expect(await received({ ...step, skip: true })).toMatchObject([{ extract: { skipped: 1 } }]);
  });

  it("is not made from the entries of earlier filters", async () => {
    const step = stepWith(FEED, EC2_WEST);
    const { steps } = (await run([step])).summary;
    expect(linkOfSteps({ steps: [{ ...step, service: "S3" }], max: "" }, steps)).toMatchObject({
      error: { code: "not-read" },
    });
  });

  it("has the lowest version that holds it", () => {
    const versionWith = (step: Step) =>
      unwrap(linkOfSteps({ steps: [stepOf("add", "::/0"), step], max: "" })).payload[0];
    const steps = [
      { ...stepOf("subtract"), baseline: false },
      stepOf("compare"),
      { ...stepOf("compare"), baseline: true },
    ];
    expect(steps.map(versionWith)).toEqual(["1", "2", "3"]);
  });
});

describe("a newer list", () => {
  const NEWER = feed("10.0.0.0/24 EC2 west", "10.0.4.0/23 EC2 west", "11.0.0.0/8 S3 west");

  it.each<[string, (step: Step) => Promise<Step | undefined>]>([
    ["a file", (step) => Promise.resolve(step)],
    ["a file that was removed first", (step) => Promise.resolve(withNewList(step, undefined, {}, false))],
    ["the entries of a link", async (step) => (await received(step))[0]],
  ])("keeps the filters of %s, and is compared with it", async (_, prepare) => {
    const step = (await prepare(stepWith(FEED, EC2_WEST))) ?? stepOf("add");
    const { result, summary } = await run([await refreshed(step, NEWER)]);
    expect(blocksOf(result)).toEqual(["10.0.0.0/24", "10.0.4.0/23"]);
    expect(summary.steps[0]?.changes).toMatchObject({
      added: { addresses: { 4: 512n } },
      removed: { addresses: { 4: 256n } },
    });
  });

  const TABLE = "a,b\n10.0.0.0/24,10.0.1.0/24";
  const ROLES: Partial<Step> = { roles: [["cidr", "skip"]] };
  const RULES = "allow 10.0.0.0/24;\ndeny 10.0.1.0/24;";
  const LISTS = "access-list 1 permit 10.0.0.0 0.0.0.255\naccess-list 2 permit 10.0.1.0 0.0.0.255";
  const SIDES = "source,destination\n10.0.0.0/24,10.0.1.0/24";

  it.each<[string, Partial<Step>, string, RegExp]>([
    [FEED, EC2_WEST, feed("10.0.0.0/8 S3 west"), /no service “EC2”/],
    [FEED, EC2_WEST, feed("10.0.0.0/8 EC2 east"), /no region “west”/],
    [FEED, EC2_WEST, feed("10.0.0.0/8 EC2 east", "11.0.0.0/8 S3 west"), /no entries for EC2 in west/],
    [FEED, EC2_WEST, "10.0.0.0/8", /Only a provider's feed/],
    [TABLE, ROLES, TABLE.replace("a,b", "b,a"), /columns differ/],
    [TABLE, ROLES, "10.0.0.0/8", /columns differ/],
    [RULES, { only: "deny" }, "10.0.0.0/8", /no rules that deny/],
    [RULES, { only: "permit" }, "deny 10.0.0.0/8;", /no rules that permit/],
    [LISTS, { list: "2" }, "10.0.0.0/8", /no list named “2”/],
    [SIDES, { side: "destination" }, "10.0.0.0/8", /no destinations/],
  ])(
    "keeps a choice, which is an error once it no longer applies: %#",
    async (first, choices, unfit, error) => {
      const same = await refreshed(stepWith(first, choices), first);
      expect((await run([same])).summary).toMatchObject({
        isComplete: true,
        steps: [{ changes: { added: { blocks: { count: 0 } } } }],
      });
      const { summary } = await run([await refreshed(same, unfit)]);
      expect(summary.isComplete).toBe(false);
      expect(summary.steps[0]?.error).toMatch(error);
    },
  );
});

describe.each(["10.0.0.0/24 10.0.2.0/24 10.9.0.1", "10.0.0.0/24 2001:db8::/32", "2001:db8::/32"])(
  "%s",
  (list) => {
    it.each(Object.keys(LIST_FORMATS) as ListFormat[])(
      "does not differ from its own export as %s",
      async (format) => {
        const steps = [stepOf("add", list)];
        const exported = writeList((await run(steps, 2)).result, format);
        const { summary } = await run([...steps, stepOf("compare", exported)], 2);
        expect(summary.steps[1]?.error).toBeUndefined();
        expect(summary).toMatchObject({
          isComplete: true,
          comparison: { added: { blocks: { count: 0 } }, removed: { blocks: { count: 0 } } },
        });
      },
    );
  },
);

it("looks up mapped addresses as IPv4, and marks what only the fit lets in", async () => {
  const evaluation = await run(
    [stepOf("add", "10.0.0.0/22"), stepOf("subtract", "10.0.1.0/24\n::ffff:0:0/96")],
    1,
  );
  const { answers, notes } = unwrap(
    await lookUpAll(evaluation, "::ffff:10.0.0.1\n::ffff:10.0.1.1\n10.0.4.1"),
  );
  expect(answers.map(({ membership, isByFit }) => [membership, isByFit])).toEqual([
    ["inside", false],
    ["inside", true],
    ["outside", false],
  ]);
  expect(notes).toEqual([
    "::ffff:10.0.0.1 is IPv4-mapped, so it was looked up as 10.0.0.1. The same goes for 1 more.",
  ]);
});
