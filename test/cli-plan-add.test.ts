import { expect, it } from "vitest";
import type { Network } from "../src/core/plan/plan.ts";
import { unwrap } from "../src/core/result.ts";
import { readPlanFile, writePlanFile } from "../src/formats/plan/plan-file.ts";
import { file, run } from "./support/cli.ts";
import { network, planOf, written } from "./support/plans.ts";

const vpc = (name: string, net: string, subnets: readonly string[]): Network =>
  network(
    `${net}.0.0/16`,
    subnets.map((own, index) => [`${net}.${index}.0/24`, { name: own, zone: own.slice(-1) }] as const),
    "aws",
    name,
  );
const prod = vpc("prod", "10.0", ["web-a", "web-b"]);
const one = file("one.json", writePlanFile(planOf(prod)));
const two = file(
  "two.json",
  writePlanFile(planOf(prod, vpc("dev", "10.1", ["web-a", "web-b", "db-a", "db-b"]))),
);
const subnetsIn = (text: string) => unwrap(readPlanFile(text)).networks.map(written);

it("prints the plan with a tier sized by its hosts", () => {
  const { status, stdout, stderr } = run(`subnetry plan add ${one} --tier db --hosts 252`);
  expect([status, stderr]).toEqual([0, ""]);
  expect(subnetsIn(stdout)).toEqual([
    ["10.0.0.0/24 web-a", "10.0.1.0/24 web-b", "10.0.8.0/23 db-a", "10.0.10.0/23 db-b"],
  ]);
});

it("takes the nearest free block for a tier that cannot continue only when asked to", () => {
  const command = `subnetry plan add ${two} --zone c --in prod --in dev`;
  expect(run(command)).toMatchObject({
    status: 1,
    stdout: "",
    stderr: expect.stringMatching(/dev: The tier “web” has no room.*10\.1\.5\.0\/24/),
  });
  expect(subnetsIn(run(`${command} --nearest`).stdout).map((subnets) => subnets.at(-1))).toEqual([
    "10.0.2.0/24 web-c",
    "10.1.5.0/24 web-c",
  ]);
});

it.each([
  [`${one} --tier db --prefix 17`, 1, "no room"],
  [`${one} --tier web --prefix 24`, 2, "already exists"],
  [`${one} --tier db`, 2, "--prefix or --hosts"],
  [`${one} --tier db --prefix 24 --zone c`, 2, "cannot be used with"],
  [one, 2, "--tier or --zone"],
  [`${two} --zone c`, 2, "--in"],
  [`${two} --zone c --in test`, 2, "no network matches"],
])("prints nothing for %s", (options, status, reason) => {
  expect(run(`subnetry plan add ${options}`)).toMatchObject({
    status,
    stdout: "",
    stderr: expect.stringContaining(reason),
  });
});
