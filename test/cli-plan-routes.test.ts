import { expect, it } from "vitest";
import { LIST_FORMATS } from "../src/formats/export/lists/list-formats.ts";
import { file, run } from "./support/cli.ts";

const vpc = (name: string, range: string, domains?: string) => ({
  name,
  ranges: [range],
  blocks: [],
  settings: domains && { domains },
});
const plan = file(
  "routes.json",
  JSON.stringify({
    format: "subnetry-plan",
    version: 2,
    pools: [
      { cidr: "10.0.0.0/15", name: "west" },
      { cidr: "10.2.0.0/15", name: "east" },
    ],
    networks: [
      vpc("a", "10.0.0.0/16", "corp"),
      vpc("b", "10.1.0.0/17", "corp"),
      vpc("c", "10.2.0.0/15"),
      ...["x", "y", "z"].map((name) => vpc(name, "172.31.0.0/16", "lab")),
    ],
  }),
);

it.each(["--in west", "--in corp", "--in a --in b"])(
  "prints the routes for %s, and the free space apart",
  (where) => {
    expect(run(`subnetry plan routes ${plan} ${where}`)).toMatchObject({
      status: 0,
      stdout: "10.0.0.0/15\n",
      stderr: "subnetry: 10.0.0.0/15 also takes in free space: 10.1.128.0/17 (32,768 addresses).\n",
    });
  },
);

it.each(Object.keys(LIST_FORMATS))("does not merge the routes of neighbouring pools as %s", (format) => {
  expect(run(`subnetry plan routes ${plan} --in west --in east --to ${format}`).stdout).toContain("10.2.0.0");
});

it("exits 1 on a clash with nothing printed, and 2 on bad usage", () => {
  expect(run(`subnetry plan routes ${plan} --in x`)).toMatchObject({ status: 1, stdout: "" });
  expect(run(`subnetry plan routes ${plan} --in nowhere`).status).toBe(2);
  expect(run(`subnetry plan routes ${plan}`).status).toBe(2);
});

it("prints one line for a group of overlapping networks, and in JSON one finding for each but the first", () => {
  expect(run(`subnetry plan check ${plan} | grep -c ^error`).stdout).toBe("1\n");
  const { status, stdout } = run(`subnetry plan check ${plan} --json`);
  expect(status).toBe(1);
  expect(JSON.parse(stdout)).toMatchObject({
    errors: 2,
    findings: [
      { code: "domain-overlap", network: "y" },
      { code: "domain-overlap", network: "z" },
      {},
      {},
      {},
    ],
  });
});

it("warns when two files list a network of one name", () => {
  const [first, second] = ["one.csv", "two.csv"].map((name) =>
    file(name, "VPC,VPC CIDR\nprod,10.0.0.0/16\n"),
  );
  expect(run(`subnetry plan check ${first} ${second}`).stderr).toContain("earlier file also lists prod");
});

it("keeps two companies' networks of one name apart, where their rows differ", () => {
  const sheet = (name: string, dev: string) =>
    file(`${name}.csv`, `VPC,VPC CIDR,Owner\nprod,10.0.0.0/16,${name}\ndev,${dev},\n`);
  const sources = `${sheet("ann", "10.1.0.0/16")} ${sheet("bo", "10.7.0.0/16")}`;
  expect(JSON.parse(run(`subnetry plan export ${sources} --to json`).stdout).networks).toHaveLength(4);
  expect(run(`subnetry plan check ${sources}`).stdout).toContain("overlaps 10.0.0.0/16 of prod");
});
