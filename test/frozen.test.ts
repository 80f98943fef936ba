import { readFileSync } from "node:fs";
import { expect, it } from "vitest";
import type { Level } from "../src/core/exercises/question.ts";
import { drawTest } from "../src/core/exercises/exam.ts";
import { drawQuestion } from "../src/core/exercises/topics.ts";
import { newNetwork, newPart, newPlan, newPool, newSecondary, newSubnet } from "../src/core/plan/plan.ts";
import { andThen, unwrap } from "../src/core/result.ts";
import { exportPlan } from "../src/formats/export/export-plan.ts";
import { importPlan } from "../src/formats/readers/plans/import-plan.ts";
import { readCalculatorLink } from "../src/formats/links/calculator-link.ts";
import { readPlanLink, unpackPlan } from "../src/formats/links/plan-link.ts";
import { stepOf, unpackRecipe } from "../src/formats/links/sets-link.ts";
import { readPlanFile } from "../src/formats/plan/plan-file.ts";
import { readSavedPlan } from "../src/store/planner/saved-plan.ts";
import { readProgress } from "../src/store/learn/progress-format.ts";
import { ATTEMPT_SCHEMA } from "../src/store/learn/exam-attempt-format.ts";
import { readExamOptions } from "../src/store/learn/exam-link.ts";
import { PLACE_SCHEMA } from "../src/store/learn/practice-place-format.ts";
import { readSaved } from "../src/store/saving/read-saved.ts";
import * as library from "../src/index.ts";
import { addressesInCode } from "./support/code.ts";
import { network, withoutKeys } from "./support/plans.ts";
import { prefix } from "./support/values.ts";

// The files in test/frozen are what people already hold. Add samples for a new version; never change these.
const frozen = (name: string) => readFileSync(`test/frozen/${name}`, "utf8").trim();

const PLAN = withoutKeys(
  newPlan({
    name: "Production 東京",
    networks: [
      {
        ...network(
          "10.1.0.0/16 10.0.0.0/16 2001:db8::/56",
          [
            "10.0.0.0/19 tier",
            [
              "10.0.16.0/20",
              {
                name: "public-a",
                zone: "a",
                color: "#a0c4ff",
                note: '50% "edge", a|b\nsecond line',
                locked: true,
              },
            ],
            "10.1.2.0/24",
            "10.1.2.0/24 twin",
            "192.168.0.0/24 outside",
            "2001:db8:0:5::/64 public-a",
          ],
          "aws",
          "prod",
        ),
        region: "eu-west-1",
      },
      network(
        "172.16.0.0/12",
        ["172.16.0.0/24 gke", ["172.20.0.0/14", { name: "pods", secondaryOf: "gke" }]],
        "gcp",
      ),
    ],
  }),
);

async function opened(version: string): Promise<unknown[]> {
  const imported = async (content: string | Uint8Array) =>
    unwrap(await importPlan([{ name: "", content }])).plan;
  return [
    unwrap(readPlanFile(frozen(`plan-${version}.json`))),
    unwrap(readPlanLink(frozen(`plan-link-${version}.txt`))),
    unwrap(
      andThen(readSavedPlan(frozen(`saved-plan-${version}.json`)), ({ payload }) => unpackPlan(payload)),
    ),
    await imported(frozen(`plan-${version}.csv`)),
    await imported(readFileSync(`test/frozen/plan-${version}.xlsx`)),
  ].map(withoutKeys);
}

it("opens version 1 of the plan file, link, save, CSV and workbook", async () => {
  expect(await opened("v1")).toEqual(Array(5).fill(PLAN));
});

it("writes a version 1 plan back exactly as it was", async () => {
  const plan = unwrap(library.readPlanFile(frozen("plan-v1.json")));
  expect(library.writePlanFile(plan).trim()).toBe(frozen("plan-v1.json"));
  expect(unwrap(library.writePlanLink(plan))).toBe(frozen("plan-link-v1.txt"));
  expect(String(unwrap(await library.exportPlan(plan, "csv")).content).trim()).toBe(frozen("plan-v1.csv"));
});

it("gives the library a version 1 plan with the properties that it has always had", () => {
  const { networks, ...rest } = unwrap(library.readPlanFile(frozen("plan-v1.json")));
  expect(rest).toEqual({ name: "Production 東京" });
  const empty = { zone: "", color: "", note: "", locked: false, secondaryOf: "" };
  expect(networks[1]).toEqual({
    name: "",
    provider: "gcp",
    region: "",
    ranges: [prefix("172.16.0.0/12")],
    blocks: [
      { ...empty, prefix: prefix("172.16.0.0/24"), name: "gke" },
      { ...empty, prefix: prefix("172.20.0.0/14"), name: "pods", secondaryOf: "gke" },
    ],
  });
  expect(networks[0]?.blocks.at(-1)).toEqual({
    ...empty,
    prefix: prefix("2001:db8:0:5::/64"),
    name: "public-a",
  });
});

it("opens version 2 of the plan file, link, save, CSV and workbook", async () => {
  const web = {
    name: "web",
    zone: "a",
    id: "subnet-0b2",
    locked: true,
    fields: { Owner: "shop, east", Zone: "dmz" },
  };
  const prod = [
    newPart("group", prefix("10.16.0.0/18"), { name: "apps" }),
    newSubnet(prefix("10.16.0.0/20"), { ...web, ipv6: prefix("2001:db8::/64") }),
    newSubnet(prefix("10.16.16.0/20"), { name: "web", exportSuffix: "10-16-16-0-20" }),
    newPart("reserved", prefix("10.16.64.0/20"), { name: "later" }),
    newPart("group", prefix("10.16.128.0/18"), { name: "empty" }),
  ];
  const cluster = [
    newSubnet(prefix("10.17.0.0/22"), {
      secondaries: [newSecondary(prefix("10.17.128.0/17"), { name: "pods" })],
    }),
    newSubnet(prefix("10.17.1.0/24"), { name: "inside" }),
  ];
  const plan = newPlan({
    name: "Acme | 東京",
    pools: [
      newPool(prefix("10.0.0.0/8"), { name: "company", note: "all of it", fields: { Owner: "IT" } }),
      newPool(prefix("10.10.0.0/16"), { name: "on-premises", kind: "reserved" }),
    ],
    networks: [
      newNetwork({
        name: "prod",
        provider: "aws",
        region: "eu-west-1",
        id: "vpc-0a1",
        ranges: [prefix("10.16.0.0/16"), prefix("2001:db8::/56")],
        parts: prod,
      }),
      newNetwork({
        provider: "gcp",
        exportName: "network-2",
        ranges: [prefix("10.17.0.0/16")],
        parts: cluster,
      }),
    ],
  });
  expect(await opened("v2")).toEqual(Array(5).fill(withoutKeys(plan)));
});

interface Released {
  readonly plan: unknown;
  readonly hasErrors: boolean;
  /** Each resource's address, and the block that it has. */
  readonly terraform: readonly string[];
  readonly cloudformation: readonly string[];
}

it("keeps the verdict and the addresses that the first release gave each version 1 plan", async () => {
  const lines = frozen("addresses-v1.jsonl").split("\n");
  expect(lines.length).toBeGreaterThan(100);
  for (const { plan: document, ...released } of lines.map((line) => JSON.parse(line) as Released)) {
    const plan = unwrap(library.readPlanFile(JSON.stringify(document)));
    const written = async (format: "terraform" | "cloudformation") => {
      const exported = await library.exportPlan(plan, format);
      return exported.ok ? addressesInCode(String(exported.value.content)) : [];
    };
    expect({
      hasErrors: library.checkPlan(plan).some(({ severity }) => severity === "error"),
      terraform: await written("terraform"),
      cloudformation: await written("cloudformation"),
    }).toEqual(released);
  }
});

it("opens version 1 of the sets link, which is also how steps are saved", () => {
  expect(unwrap(unpackRecipe(frozen("sets-link-v1.txt").replace("#sets/", "")))).toEqual({
    max: "60",
    steps: [
      {
        ...stepOf("add"),
        file: { id: "1-a", name: "ip-ranges.json", size: 2_000_000 },
        service: "S3",
        region: "eu-west-1",
      },
      { ...stepOf("subtract", "10.0.0.0/8 # lab\nbad"), skip: true },
      { ...stepOf("intersect", "::/0"), off: true },
      { ...stepOf("complement"), family: "both" },
    ],
  });
});

it("opens version 1 of the calculator's link and of saved progress", () => {
  expect(
    unwrap(readCalculatorLink("10.0.0.0/16?count=3&equal=1&provider=aws&compare=10.0.0.0/8")),
  ).toMatchObject({
    input: "10.0.0.0/16",
    splitMode: "count",
    splitValue: "3",
    equal: true,
    provider: "aws",
    compare: "10.0.0.0/8",
  });
  expect(unwrap(readProgress(frozen("progress-v1.json")))).toMatchObject({
    lessons: ["bits"],
    scores: { masks: { right: 3, wrong: 1 } },
  });
});

it("gives a seeded set the answers it has always had", () => {
  const answers = ([1, 2, 3] as Level[]).flatMap((level) =>
    Array.from({ length: 20 }, (_, index) => drawQuestion({ seed: "7", index, level }).answer),
  );
  expect(answers).toEqual(frozen("practice-seed-7.txt").split("\n"));
});

it("still exports every name that the library has released", () => {
  expect(Object.keys(library)).toEqual(expect.arrayContaining(frozen("exports-v1.txt").split("\n")));
});

it("opens a version 2 link to Sets", () => {
  expect(unwrap(unpackRecipe(frozen("sets-link-v2.txt").replace("#sets/", ""))).steps).toEqual([
    {
      ...stepOf("add", "a,10.0.0.0/24"),
      form: "table",
      only: "permit",
      side: "source",
      list: "in",
      roles: [null, ["extra", "cidr"]],
    },
    stepOf("compare", "10.0.0.0/25"),
  ]);
});

it("opens a version 3 link to Sets", () => {
  expect(unwrap(unpackRecipe(frozen("sets-link-v3.txt").replace("#sets/", ""))).steps).toEqual([
    {
      ...stepOf("add", "192.0.2.0/24\n2001:db8::/32"),
      service: "EC2",
      extract: {
        name: "ip-ranges.json",
        provider: "AWS",
        date: "2025-07-24",
        labels: ["EC2 · a", "EC2 · b"],
        skipped: 1,
      },
    },
    {
      ...stepOf("compare", "a,b\nx,192.0.2.0/25"),
      baseline: true,
      roles: [["extra", "cidr"]],
      earlierTitles: [["a", "b"]],
    },
  ]);
});

it("words the questions of a released seed as it did, and keeps those of the second edition and the test", () => {
  const prompts = (edition?: 2) =>
    ([1, 2, 3] as Level[]).flatMap((level) =>
      Array.from({ length: 20 }, (_, index) => drawQuestion({ seed: "7", index, level, edition }).prompt),
    );
  expect(prompts()).toEqual(frozen("practice-seed-7-prompts.txt").split("\n"));
  expect(prompts(2)).toEqual(frozen("practice-seed-7-edition-2.txt").split("\n"));
  expect(drawTest("5").map(({ prompt }) => prompt)).toEqual(frozen("test-seed-5.txt").split("\n"));
});

it("gives a test with options the questions it has always had", () => {
  for (const paper of frozen("tests-with-options.txt").split("\n\n")) {
    const [link = "", ...prompts] = paper.split("\n");
    const query = new URLSearchParams(link.replace("#learn/test?", ""));
    const questions = drawTest(query.get("seed") ?? "", unwrap(readExamOptions(query)));
    expect(questions.map(({ prompt }) => prompt)).toEqual(prompts);
  }
});

it("opens version 1 of a saved test and of a place in Practice", () => {
  expect(readSaved(ATTEMPT_SCHEMA, frozen("test-attempt-v1.json"))).toMatchObject({
    answers: ["/27", "0.0.3.255"],
    isFinished: true,
  });
  expect(readSaved(PLACE_SCHEMA, frozen("practice-place-v1.json"))).toMatchObject({
    index: 3,
    right: 2,
    stage: "answered",
  });
});

it("keeps what a version 2 plan manages under the addresses that it was created with", async () => {
  const plan = unwrap(readPlanFile(frozen("plan-v2-managed.json")));
  const code = String(unwrap(await exportPlan(plan, "terraform")).content);
  expect(code.match(/^resource "\w+" "\w+"/gm)).toEqual([
    'resource "aws_vpc" "prod"',
    'resource "aws_subnet" "prod_web"',
    'resource "aws_subnet" "prod_db"',
  ]);
});

it("opens the domains, tiers and Terraform definitions of a version 2 plan file, link and CSV", async () => {
  const plan = unwrap(readPlanFile(frozen("plan-v2-settings.json")));
  expect(plan.networks).toMatchObject([
    {
      domains: ["corp", "shared services"],
      unroutedRanges: [prefix("100.64.0.0/16")],
      definition: {
        address: "module.vpc.aws_vpc.this[0]",
        place: "envs/prod/main.tf:6",
        environment: "envs/prod",
        module: "terraform-aws-modules/vpc/aws",
      },
      parts: [
        { definition: { address: "module.vpc.aws_subnet.private[0]", place: "envs/prod/main.tf:13" } },
        { name: "orders", tier: "database" },
      ],
    },
    { domains: [], isIsolated: true },
    { domains: ["corp"], isIsolated: false },
  ]);
  const fromLink = unwrap(readPlanLink(frozen("plan-link-v2-settings.txt")));
  const fromCsv = unwrap(await importPlan([{ name: "", content: frozen("plan-v2-settings.csv") }])).plan;
  expect([fromLink, fromCsv].map(withoutKeys)).toEqual(Array(2).fill(withoutKeys(plan)));
  const { content } = unwrap(await exportPlan(plan, "json"));
  expect(JSON.parse(String(content))).toEqual(JSON.parse(frozen("plan-v2-settings.json")));
});

it("knows what has changed since the module call that a version 2 plan was read from", async () => {
  const plan = unwrap(readPlanFile(frozen("plan-v2-settings.json")));
  const shop = { ...plan, networks: plan.networks.slice(0, 1) };
  const { content } = unwrap(await exportPlan(shop, "terraform-module", { changesOnly: true }));
  expect(String(content).match(/^\w.*/gm)).toEqual([
    'database_subnets      = ["10.20.72.0/24"]',
    'database_subnet_names = ["orders"]',
  ]);
});

it("writes tfvars with the keys that people's code reads, and opens them", async () => {
  const tfvars = frozen("networks-v1.tfvars");
  const withoutComments = (code: string) => code.replace(/^#.*/gm, "").trim();
  const fromFile = unwrap(readPlanFile(frozen("plan-v2-settings.json")));
  const fromTfvars = unwrap(await importPlan([{ name: "", content: tfvars }])).plan;
  for (const plan of [fromFile, fromTfvars]) {
    const { content } = unwrap(await exportPlan(plan, "tfvars"));
    expect(withoutComments(String(content))).toBe(withoutComments(tfvars));
  }
});
