import { cpSync, mkdirSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { CASES_FOLDER, readCase } from "./support/cases.ts";
import { file, folder, run } from "./support/cli.ts";

interface Case {
  readonly file: string;
  readonly args?: string[];
  readonly exit?: number;
  readonly says?: string;
  readonly blocks?: Record<string, object>;
  readonly networks?: Record<string, object>;
}

cpSync(join(CASES_FOLDER, "terraform"), folder, { recursive: true });

it.each(JSON.parse(readCase("terraform/cases.json")) as Case[])("reads $file $args", (given) => {
  const { status, stdout, stderr } = run(
    `subnetry plan export ${given.file} --to json ${given.args?.join(" ") ?? ""}`,
  );
  expect(status, stderr).toBe(given.exit ?? 0);
  expect(stderr).toMatch(new RegExp(given.says ?? "", "i"));
  if (!given.blocks) return expect(stdout).toBe("");
  const { networks } = JSON.parse(stdout) as { networks: { name: string; blocks: { cidr: string }[] }[] };
  const blocks = Object.fromEntries(
    networks.flatMap(({ name, blocks: own }) =>
      own.map((block) => [block.cidr, { ...block, network: name }]),
    ),
  );
  expect(Object.keys(blocks).sort()).toEqual(Object.keys(given.blocks).sort());
  expect(blocks).toMatchObject(given.blocks);
  expect(Object.fromEntries(networks.map((network) => [network.name, network]))).toMatchObject(
    given.networks ?? {},
  );
});

function folderOf(name: string, main: string): string {
  mkdirSync(join(folder, name), { recursive: true });
  file(`${name}/main.tf`, main);
  return name;
}

it("skips an unknown subnet only when told to", () => {
  expect(run("subnetry plan next unknown-range --prefix 24 --skip-invalid").stdout).toBe("10.96.1.0/24\n");
});

it("takes variables, and refuses one that no root module has", () => {
  expect(run("subnetry plan next var-files --prefix 24 --var site_range=10.7.0.0/22").stdout).toBe(
    "10.7.2.0/24\n",
  );
  expect(run("subnetry plan next var-files var-files/env/blue.tfvars --prefix 24").stdout).toBe(
    "10.94.2.0/24\n",
  );
  expect(run("subnetry plan next var-files --var-file env/green.tfvars --prefix 24").stdout).toBe(
    "10.95.2.0/24\n",
  );
  expect(run("subnetry plan check count --var rnage=10.7.0.0/22")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("rnage"),
  });
});

it("reads one file with the variables of its folder, and code from standard input", () => {
  expect(run("subnetry plan next count/network.tf --prefix 24").stdout).toBe("10.91.2.0/24\n");
  expect(run("subnetry plan next - --prefix 24 < azure/main.tf").stdout).toBe("10.97.2.0/24\n");
});

it("does not look in .terraform or .git", () => {
  folderOf("repo/.terraform/modules/x", readCase("terraform/azure/main.tf"));
  folderOf("repo/.git", readCase("terraform/azure/main.tf"));
  expect(run("subnetry plan check repo")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("no Terraform files"),
  });
});

it("adds a tier to one root module of several", () => {
  const added = run("subnetry plan add local-module --tier cache --prefix 24 --in live/prod");
  expect(added).toMatchObject({ status: 0, stdout: expect.stringContaining("cache") as string });
});

describe("plan diff", () => {
  const code = (zones: number, label = "subnets") => `resource "aws_vpc" "main" {
  cidr_block = "10.0.0.0/16"
}
resource "aws_subnet" "${label}" {
  count             = 3 * ${zones}
  vpc_id            = aws_vpc.main.id
  cidr_block        = cidrsubnet("10.0.0.0/16", 8, floor(count.index / ${zones}) * 4 + count.index % ${zones})
  availability_zone = element(["us-east-1a", "us-east-1b", "us-east-1c", "us-east-1d"], count.index % ${zones})
}
`;
  const old = folderOf("old", code(3));

  it("warns first of every subnet that a new zone would renumber", () => {
    const { status, stdout } = run(`subnetry plan diff ${old} ${folderOf("new", code(4))}`);
    const lines = stdout.split("\n");
    expect(status).toBe(1);
    expect(lines.slice(0, 7).map((line) => /^warning: aws_subnet\.subnets\[(\d)\]/.exec(line)?.[1])).toEqual([
      ..."345678",
      undefined,
    ]);
    expect(lines[0]).toContain(
      "would be replaced: CIDR 10.0.4.0/24 → 10.0.3.0/24; zone us-east-1a → us-east-1d",
    );
  });

  it("takes a plan file for either side, and finds no change in the same code", () => {
    run(`subnetry plan export ${old} --to json --output old.json`);
    expect(run(`subnetry plan diff old.json ${old}`)).toMatchObject({ status: 0, stdout: "No changes.\n" });
    expect(run("subnetry plan diff old.json new").stdout.match(/^warning/gm)).toHaveLength(6);
  });

  it("warns of a renamed resource, unless a moved block keeps it", () => {
    expect(run(`subnetry plan diff ${old} ${folderOf("renamed", code(3, "all"))}`).stdout).toContain(
      "would be replaced: resource address aws_subnet.subnets[0] → aws_subnet.all[0]",
    );
    const moved = `${code(3, "all")}moved {\n from = aws_subnet.subnets\n to = aws_subnet.all\n}\n`;
    expect(run(`subnetry plan diff ${old} ${folderOf("moved", moved)}`).stdout).not.toContain("warning");
  });
});

it("reads a subnet that both the code and its account have as one", () => {
  const inAccount = { VpcId: "vpc-1", CidrBlock: "10.44.0.0/16", Tags: [{ Key: "Name", Value: "shop" }] };
  const subnet = {
    VpcId: "vpc-1",
    SubnetId: "subnet-1",
    CidrBlock: "10.44.0.0/24",
    AvailabilityZone: "eu-west-1a",
  };
  const sources = `${file("account.json", JSON.stringify({ Vpcs: [inAccount], Subnets: [subnet] }))} literal-vpc-module.tf`;
  expect(run(`subnetry plan check ${sources}`)).toMatchObject({ status: 0, stdout: "No problems found.\n" });
  expect(run(`subnetry plan export ${sources} --to terraform-module --changes-only`).stdout).toBe(
    "# Nothing has changed.\n",
  );
});
