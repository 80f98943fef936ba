import { describe, expect, it } from "vitest";
import { readFolder } from "../../../test/support/terraform.ts";
import { formatPrefix } from "../../core/ip/format-address.ts";
import { subnetsOf } from "../../core/plan/plan.ts";
import { writePlanFile } from "../plan/plan-file.ts";

const VPC = 'resource "aws_vpc" "main" {\n  cidr_block = "10.0.0.0/16"\n}\n';
const subnet = (body: string, label = "a") =>
  `resource "aws_subnet" "${label}" {\n  vpc_id = aws_vpc.main.id\n  ${body}\n}\n`;
const call = (source: string, body = "") => `module "m" {\n  source = "${source}"\n  ${body}\n}\n`;
const BY_VARIABLE =
  VPC + subnet('cidr_block = cidrsubnet("10.0.0.0/16", 8, var.n)') + 'variable "n" { default = 1 }';

describe("what is not known", () => {
  it.each([
    ["cidr_block = data.x.y.z", /aws_subnet\.a.*data\.x\.y.*main\.tf:6/],
    ['cidr_block = try(file("a"), "10.0.0.0/24")', /the function file/],
    ['count = length(data.x.y.z)\ncidr_block = "10.0.0.0/24"', /Its count.*main\.tf:6/],
    ['for_each = var.list\ncidr_block = "10.0.0.0/24"', /for_each depends on var\.list, which has no value/],
    ["cidr_block = local.gone", /local\.gone, which is not declared/],
    ['cidr_block = cidrsubnet("10.0.0.0/16", 2, 4)', /numbered 0 to 3, not 4/],
    ['cidr_block = "10.0.0.0"', /is not a CIDR/],
    ['ipv4_ipam_pool_id = "p"', /sets no CIDR/],
    ['ipv4_ipam_pool_id = "p"\nipv6_cidr_block = "2600:1f00::/64"', /sets no CIDR/],
    ['cidr_block = element([["10.0.0.0/24", "10.0.1.0/24"]], 0)', /cidr_block is a list/],
    ['cidr_block = "10.${terraform.workspace == "prod" ? 1 : 2}.0.0/24"', /terraform\.workspace/],
  ])("is a fault: %s", async (body, fault) => {
    const { faults, subnets } = await readFolder(VPC + subnet(body));
    expect(faults).toEqual([expect.stringMatching(fault)]);
    expect(subnets).toEqual([]);
  });

  it("is not hidden by a try around a local that fails", async () => {
    const text = `${VPC}locals { a = [][0] }\n${subnet('cidr_block = try(local.a, "10.0.0.0/24")')}`;
    expect((await readFolder(text)).faults).toEqual([expect.stringContaining("fails at main.tf:4")]);
  });

  it("never drops a subnet for its name, its zone or its IPv6 CIDR", async () => {
    const body =
      'cidr_block = "10.0.0.0/24"\nipv6_cidr_block = data.x.y.z\navailability_zone = var.z\ntags = { Name = var.n }';
    expect(await readFolder(VPC + subnet(body))).toMatchObject({
      subnets: ["10.0.0.0/24 a"],
      faults: [],
      survey: { missing: [] },
    });
  });

  it("is noted where a label stands in for a name, and where a tag overrides a module's names", async () => {
    const named = await readFolder(VPC + subnet('cidr_block = "10.0.0.0/24"\ntags = map("Name", var.n)'));
    expect(named.notes).toContain("aws_subnet.a is shown as a, as its name depends on var.n");
    expect(
      (await readFolder(call("terraform-aws-modules/vpc/aws", 'tags = { Name = "b" }'))).notes,
    ).toContain("Name tag in tags");
  });

  it("does not matter in what no CIDR needs", async () => {
    const other = 'resource "aws_instance" "x" {\n count = 1e9\n}\nlocals {\n a = local.b\n b = local.a\n}\n';
    expect(await readFolder(VPC + other + subnet('cidr_block = "10.0.0.0/24"'))).toMatchObject({
      subnets: ["10.0.0.0/24 a"],
      faults: [],
    });
  });

  it.each([
    [call("cloudposse/dynamic-subnets/aws"), /cloudposse\/dynamic-subnets\/aws is not supported/],
    [
      call("git::https://me:secret@example.com/zone.git?ref=1", 'vpc_cidr = "10.9.0.0/16"'),
      /https:\/\/example\.com\/zone\.git is not/,
    ],
    [
      call("acme/cluster/oci", "subnets = { workers = { newbits = 2 } }"),
      /acme\/cluster\/oci is not supported/,
    ],
    [call("../network"), /not among the files/],
    [
      'resource "alicloud_vswitch" "x" {\n cidr_block = "10.1.0.0/24"\n}',
      /not supported, so its space would look free/,
    ],
    [VPC, /declared twice/],
    ['resource "aws_subnet" "x" {', /Expected.*more\.tf:1/],
  ])("is a fault: %s", async (more, fault) => {
    expect((await readFolder({ "main.tf": VPC, "more.tf": more })).faults).toEqual([
      expect.stringMatching(fault),
    ]);
  });

  it.each([
    "allowed = [aws_vpc.main.cidr_block]",
    "vpc_cidr = var.x",
    'count = var.x\nallowed = "10.9.0.0/16"',
  ])("names any other module that is given a CIDR: %s", async (body) => {
    const { faults, notes } = await readFolder(VPC + call("acme/vpc-endpoints/aws", body));
    expect(faults).toEqual([]);
    expect(notes).toContain("acme/vpc-endpoints/aws");
  });
});

describe("a subnet's network", () => {
  const within = (parent: string, label = "a") =>
    subnet('cidr_block = "10.0.0.0/24"', label).replace("aws_vpc.main.id", parent);

  it.each(['aws_vpc.main.owner_id == "1" ? "vpc-1" : "vpc-2"', '"${var.prefix}-main"'])(
    "is a fault where %s may be one that was read",
    async (parent) => {
      expect(await readFolder(VPC + within(parent))).toMatchObject({
        subnets: [],
        faults: [expect.stringContaining("Its vpc_id depends on")],
      });
    },
  );

  it("is one for each reference to other code", async () => {
    const { plan } = await readFolder(within("var.ids.prod") + within('var.ids["dev"]', "b"));
    expect(plan.networks.map(({ name }) => name)).toEqual(["ids.prod", "ids.dev"]);
  });

  it.each([
    ['"Hub"', '"hub"'],
    ["var.name", "var.name"],
  ])("is the one named %s, where the subnet says %s", async (name, said) => {
    const { plan } = await readFolder(
      `resource "azurerm_virtual_network" "v" {\n name = ${name}\n address_space = ["10.0.0.0/16"]\n}
resource "azurerm_subnet" "s" {\n name = "s"\n virtual_network_name = ${said}\n address_prefixes = ["10.0.2.0/24"]\n}`,
    );
    expect(plan.networks).toMatchObject([{ parts: [{ name: "s" }] }]);
  });
});

describe("variables", () => {
  const files = {
    "main.tf": BY_VARIABLE,
    "terraform.tfvars": "n = 2",
    "b.auto.tfvars": "n = 4",
    "a.auto.tfvars.json": '{"n": 3}',
  };
  const varFiles = [{ path: "x.tfvars", content: "n = 5" }];

  it.each([
    [1, 1, {}],
    [2, 2, {}],
    [4, 4, {}],
    [4, 5, { varFiles }],
    [4, 6, { varFiles, vars: [["n", "6"]] as const }],
  ])("take the last value, from %i files", async (count, third, choices) => {
    const { subnets } = await readFolder(Object.fromEntries(Object.entries(files).slice(0, count)), choices);
    expect(subnets).toEqual([`10.0.${third}.0/24 a`]);
  });

  it("are asked for, and read by their type", async () => {
    const text = `${VPC}variable "all" { type = list(string) }\n${subnet("count = length(var.all)\ncidr_block = var.all[count.index]")}`;
    expect((await readFolder(text)).survey?.missing).toEqual(["all"]);
    expect((await readFolder(text, { vars: [["all", '["10.0.7.0/24"]']] })).subnets).toEqual([
      "10.0.7.0/24 a-0",
    ]);
  });

  it("give an environment for each tfvars file that is chosen", async () => {
    const folder = {
      "main.tf": BY_VARIABLE,
      "env/a.tfvars": "n = 2",
      "env/b.tfvars": "n = 3",
      "env/other.tfvars": "x = 1",
    };
    expect((await readFolder(folder)).survey?.roots).toEqual([
      { path: "", varFiles: ["env/a.tfvars", "env/b.tfvars"] },
    ]);
    const environments = ["env/a.tfvars", "env/b.tfvars"].map((path) => ({ root: "", varFiles: [path] }));
    const { subnets, plan } = await readFolder(folder, { environments });
    expect(subnets).toEqual(["10.0.2.0/24 a", "10.0.3.0/24 a"]);
    expect(plan.networks.map(({ fields }) => fields.Environment)).toEqual(["env/a.tfvars", "env/b.tfvars"]);
  });

  it("never reach the plan, unless they are a name, a zone or a CIDR", async () => {
    const body =
      'name = "shop"\ntags = { Key = var.secret }\nazs = ["eu-west-1a"]\nprivate_subnets = ["10.0.0.0/24"]\nx = var.secret';
    const { plan, subnets } = await readFolder({
      "main.tf": `variable "secret" {}\n${call("terraform-aws-modules/vpc/aws", body)}`,
      "terraform.tfvars": 'secret = "hunter2"',
    });
    expect(subnets).toHaveLength(1);
    expect(writePlanFile(plan)).not.toContain("hunter2");
  });
});

describe("modules", () => {
  it("pass values down and up, and give each subnet its address and place", async () => {
    const { plan, faults } = await readFolder({
      "main.tf": `provider "aws" {\n alias = "far"\n region = "ca-central-1"\n}
module "vpc" {\n source = "./modules/vpc"\n for_each = { x = 1, y = 2 }\n n = each.value\n providers = { aws = aws.far }\n}
module "more" {\n source = "./modules/subnet"\n vpc = module.vpc["y"].vpc\n}`,
      "modules/vpc/main.tf":
        'variable "n" {}\nresource "aws_vpc" "this" { cidr_block = "10.${var.n}.0.0/16" }\noutput "vpc" { value = aws_vpc.this }',
      "modules/subnet/main.tf":
        'variable "vpc" {}\n\nresource "aws_subnet" "s" {\n vpc_id = var.vpc.id\n cidr_block = cidrsubnet(var.vpc.cidr_block, 8, 1)\n}',
    });
    expect(faults).toEqual([]);
    expect(plan.networks).toMatchObject([
      { name: "vpc-x", region: "ca-central-1", parts: [] },
      {
        name: "vpc-y",
        parts: [
          {
            locked: true,
            definition: { address: "module.more.aws_subnet.s", place: "modules/subnet/main.tf:3" },
          },
        ],
      },
    ]);
  });

  it.each([
    "terraform-aws-modules/vpc/aws",
    "registry.terraform.io/terraform-aws-modules/vpc/aws",
    "git::https://github.com/terraform-aws-modules/terraform-aws-vpc.git?ref=v5.1.0",
    "git@github.com:terraform-aws-modules/terraform-aws-vpc",
  ])("are known as %s, whose zones wrap", async (source) => {
    const body =
      'name = "n"\nazs = ["us-east-1a", "us-east-1b"]\ndatabase_subnet_names = ["first"]\ndatabase_subnets = ["10.0.1.0/24", "10.0.2.0/24", "10.0.3.0/24"]';
    expect((await readFolder(call(source, body))).subnets).toEqual([
      "10.0.1.0/24 first us-east-1a",
      "10.0.2.0/24 n-db-us-east-1b us-east-1b",
      "10.0.3.0/24 n-db-us-east-1a us-east-1a",
    ]);
  });

  it("take a resource that refers to a registry module's network", async () => {
    const more =
      'resource "aws_subnet" "x" {\n vpc_id = module.m.vpc_id\n cidr_block = cidrsubnet(module.m.vpc_cidr_block, 8, 9)\n}';
    const { plan, subnets } = await readFolder(call("terraform-aws-modules/vpc/aws") + more);
    expect([plan.networks.length, subnets]).toEqual([1, ["10.0.9.0/24 x"]]);
  });

  it("are not root modules, even if nothing calls them", async () => {
    const { plan, faults } = await readFolder({
      "live/main.tf": VPC,
      "modules/old/main.tf": subnet("cidr_block = var.x"),
    });
    expect([plan.networks.length, faults]).toEqual([1, []]);
  });
});

it("follows moves through a renamed module and a count that became a for_each", async () => {
  const moved = (from: string, to: string) => `moved {\n from = ${from}\n to = ${to}\n}\n`;
  const { plan } = await readFolder({
    "main.tf": call("./m") + moved("module.old", "module.m"),
    "m/main.tf":
      VPC +
      subnet('for_each = { x = 1 }\ncidr_block = "10.0.0.0/24"') +
      moved("aws_subnet.a[1]", 'aws_subnet.a["x"]'),
  });
  expect(plan.networks[0]?.parts[0]?.definition?.formerAddresses).toContain("module.old.aws_subnet.a[1]");
});

it("reserves the range of a serverless connector", async () => {
  const { plan } = await readFolder(
    `resource "google_compute_network" "n" {\n name = "n"\n auto_create_subnetworks = false\n}
resource "google_vpc_access_connector" "c" {\n network = "n"\n ip_cidr_range = "10.8.0.0/28"\n}`,
  );
  expect(plan.networks).toMatchObject([{ parts: [{ kind: "reserved", prefix: { length: 28 } }] }]);
});

it("stands a placeholder in for the IPv6 range that Amazon assigns", async () => {
  const vpc = VPC.replace("\n}", "\n assign_generated_ipv6_cidr_block = true\n}");
  const { plan, notes } = await readFolder(
    vpc + subnet("ipv6_cidr_block = cidrsubnet(aws_vpc.main.ipv6_cidr_block, 8, 5)"),
  );
  expect(plan.networks.flatMap(subnetsOf).map(({ prefix }) => formatPrefix(prefix))).toEqual([
    expect.stringMatching(/^2001:db8:.*05::\/64$/),
  ]);
  expect(notes).toContain("placeholder");
});

it("says that a network which is defined elsewhere may have more in it", async () => {
  const { subnets, notes } = await readFolder(
    'resource "aws_subnet" "a" {\n vpc_id = var.vpc\n cidr_block = "10.0.0.0/24"\n}',
  );
  expect(subnets).toHaveLength(1);
  expect(notes).toContain("may be in use");
});

it("tells Azure networks of one name apart by their resource group, and reads inline subnets", async () => {
  const vnet = (group: string, inner = "") =>
    `resource "azurerm_virtual_network" "${group}" {\n name = "hub"\n resource_group_name = "${group}"\n address_space = ["10.0.0.0/16"]\n ${inner}\n}\n`;
  const own =
    'resource "azurerm_subnet" "s" {\n name = "s"\n resource_group_name = "b"\n virtual_network_name = "hub"\n address_prefixes = ["10.0.2.0/24"]\n}';
  const { plan } = await readFolder(
    vnet("a", 'subnet {\n name = "in"\n address_prefix = "10.0.1.0/24"\n}') + vnet("b") + own,
  );
  expect(plan.networks).toMatchObject([{ parts: [{ name: "in" }] }, { parts: [{ name: "s" }] }]);
});

const doubling = (first: string, next: (previous: string) => string, length = 60) =>
  `locals {\n a0 = ${first}\n${Array.from({ length }, (_, index) => `a${index + 1} = ${next(`local.a${index}`)}\n`).join("")}}\n${subnet(`cidr_block = local.a${length}`)}`;

it.each<[string, string | Record<string, string>, RegExp]>([
  ["count = 1e9", subnet("count = 1e9"), /1,000,000,000 instances, over the limit of 20,000/],
  [
    "a cycle of locals",
    `locals {\n a = local.b\n b = local.a\n}\n${subnet("cidr_block = try(local.a, 1)")}`,
    /main\.tf:2: there is a cycle: local\.a/,
  ],
  ["a cycle of resources", subnet("cidr_block = aws_subnet.a.cidr_block"), /cycle/],
  [
    "a cycle of modules",
    { "main.tf": call("./a"), "a/main.tf": VPC + call("../b"), "b/main.tf": call("../a") },
    /cycle/,
  ],
  [
    "deep modules",
    Object.fromEntries(
      Array.from({ length: 40 }, (_, index) => [
        `${"d/".repeat(index)}main.tf`,
        index < 39 ? call("./d") : VPC,
      ]),
    ),
    /limit of 16/,
  ],
  [
    "modules that multiply",
    {
      "main.tf": call("./a", "count = 9999"),
      "a/main.tf": call("./b", "count = 9999"),
      "a/b/main.tf": subnet("count = 0"),
    },
    /limit/,
  ],
  ["text that doubles", doubling('"ab"', (name) => `"\${${name}}\${${name}}"`), /steps/],
  [
    "lists that double",
    doubling("[1]", (name) => `[${name}, ${name}]`).replace("= local.a60", "= flatten(local.a60)"),
    /steps/,
  ],
  ["a long chain", doubling('"a"', (name) => name, 50_000), /too deeply/],
  [
    "too many files",
    Object.fromEntries(Array.from({ length: 10_001 }, (_, index) => [`${index}.tf`, ""])),
    /limit of 10,000/,
  ],
  ["code with no network", 'variable "a" {}', /defines no network/],
])("refuses %s", async (_, files, message) => {
  await expect(readFolder(files)).rejects.toThrow(message);
});
