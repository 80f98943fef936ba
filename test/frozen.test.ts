import { readFileSync } from "node:fs";
import { expect, it } from "vitest";
import type { Level } from "../src/core/exercises/question.ts";
import { drawQuestion } from "../src/core/exercises/topics.ts";
import { andThen, unwrap } from "../src/core/result.ts";
import { importPlan } from "../src/formats/import/import-plan.ts";
import { readCalculatorLink } from "../src/formats/links/calculator-link.ts";
import { readPlanLink } from "../src/formats/links/plan-link.ts";
import { stepOf, unpackRecipe } from "../src/formats/links/sets-link.ts";
import { readPlanFile } from "../src/formats/plan/plan-file.ts";
import { planOfSave, readSavedPlan } from "../src/formats/plan/saved-plan.ts";
import { readProgress } from "../src/formats/saved-progress.ts";
import * as library from "../src/index.ts";
import { network } from "./support/plans.ts";

// The files in test/frozen are what people already hold. Add samples for a new version; never change these.
const frozen = (name: string) => readFileSync(`test/frozen/${name}`, "utf8").trim();

const PLAN = {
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
};

it("opens version 1 of the plan file, link, save and CSV", async () => {
  expect(unwrap(readPlanFile(frozen("plan-v1.json")))).toEqual(PLAN);
  expect(unwrap(readPlanLink(frozen("plan-link-v1.txt")))).toEqual(PLAN);
  expect(unwrap(andThen(readSavedPlan(frozen("saved-plan-v1.json")), planOfSave))).toEqual(PLAN);
  expect(unwrap(await importPlan([{ name: "", content: frozen("plan-v1.csv") }])).plan).toEqual(PLAN);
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
