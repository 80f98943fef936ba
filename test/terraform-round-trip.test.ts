import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { itemAt } from "../src/core/arrays.ts";
import { formatPrefix } from "../src/core/ip/format-address.ts";
import { checkPlan } from "../src/core/plan/check/check-plan.ts";
import { diffPlans } from "../src/core/plan/diff.ts";
import {
  newNetwork,
  newPlan,
  newSecondary,
  newSubnet,
  subnetsOf,
  type Network,
  type Plan,
} from "../src/core/plan/plan.ts";
import { unwrap } from "../src/core/result.ts";
import { destructionWarnings } from "../src/formats/export/changes.ts";
import { exportPlan, type ExportOptions } from "../src/formats/export/export-plan.ts";
import type { PlanFormat } from "../src/formats/export/plan-formats.ts";
import { importPlan } from "../src/formats/readers/plans/import-plan.ts";
import { parseHcl } from "./support/hcl.ts";
import { AWKWARD_NAMES } from "./support/plans.ts";
import { readFolder } from "./support/terraform.ts";
import { prefix } from "./support/values.ts";

const REGIONS = { aws: "eu-west-1", azure: "westeurope", gcp: "europe-west4", oci: "us-ashburn-1" };
type Cloud = keyof typeof REGIONS;
const TIERS = ["public", "private", "database", "intra"];

function anyNetwork(provider: Cloud, index: number): fc.Arbitrary<Network> {
  const takesAnyName = provider === "aws" || provider === "oci";
  return fc
    .record({
      name: takesAnyName ? fc.constantFrom("shop", ...AWKWARD_NAMES.filter(Boolean)) : fc.constant("shop"),
      tiers: fc.shuffledSubarray(TIERS, { minLength: 1 }),
      zones: fc.integer({ min: 1, max: 3 }),
      places: fc.uniqueArray(fc.nat(200), { minLength: 12, maxLength: 12 }),
      isDualStack: fc.boolean(),
      hasSecondary: fc.boolean(),
    })
    .map(({ name, tiers, zones, places, isDualStack, hasSecondary }) => {
      // Google Cloud's IPv6 CIDRs are assigned, and so are in no code.
      const hasIpv6 = isDualStack && provider !== "gcp";
      const parts = tiers.flatMap((tier, row) =>
        [..."abc"].slice(0, zones).map((letter, column) => {
          const place = itemAt(places, row * 3 + column);
          return newSubnet(prefix(`10.${index}.${place}.0/24`), {
            name: `${tier}-${letter}${provider === "gcp" ? `-n${index}` : ""}`,
            zone: { aws: REGIONS.aws + letter, gcp: REGIONS.gcp }[provider as string] ?? "",
            ipv6: hasIpv6 ? prefix(`2001:db8:${index + 1}:${place.toString(16)}::/64`) : undefined,
            secondaries:
              hasSecondary && provider === "gcp"
                ? [newSecondary(prefix(`100.${64 + index}.${place}.0/24`), { name: "pods" })]
                : [],
          });
        }),
      );
      const ranges = [
        `10.${index}.0.0/16`,
        ...(hasSecondary ? [`100.${64 + index}.0.0/16`] : []),
        ...(hasIpv6 ? [`2001:db8:${index + 1}::/56`] : []),
      ];
      return newNetwork({
        name: name + index,
        provider,
        region: REGIONS[provider],
        ranges: ranges.map(prefix),
        parts,
      });
    });
}

const anyPlanOn = (clouds: readonly Cloud[]) =>
  fc
    .array(fc.constantFrom(...clouds), { minLength: 1, maxLength: 3 })
    .chain((chosen) => fc.tuple(...chosen.map(anyNetwork)))
    .map((networks) => newPlan({ networks }));

const described = ({ networks }: Plan) =>
  networks
    .map(({ name, provider, region, ranges, parts }) => ({
      name,
      provider,
      region,
      ranges: ranges.map(formatPrefix).sort(),
      subnets: subnetsOf({ parts }).map((subnet) => [
        subnet.name,
        subnet.zone,
        ...[subnet.prefix, subnet.ipv6].map((block) => block && formatPrefix(block)),
        ...subnet.secondaries.map((range) => `${range.name} ${formatPrefix(range.prefix)}`),
      ]),
    }))
    .sort((a, b) => String(a.ranges).localeCompare(String(b.ranges)));

const written = async (plan: Plan, format: PlanFormat, options?: ExportOptions) =>
  String(unwrap(await exportPlan(plan, format, options)).content);

it.each<[PlanFormat, ExportOptions, Cloud[]]>([
  ["terraform", {}, ["aws", "azure", "gcp", "oci"]],
  ["tfvars", {}, ["aws", "azure", "gcp", "oci"]],
  ["terraform-module", {}, ["aws", "azure", "gcp"]],
  ["terraform-module", { cidrsubnet: true }, ["aws"]],
])("reads %s %j back as the same plan", async (format, options, clouds) => {
  await fc.assert(
    fc.asyncProperty(anyPlanOn(clouds), async (plan) => {
      const content = await written(plan, format, options);
      parseHcl(content);
      const read = unwrap(await importPlan([{ name: "", content }]));
      expect(read.sources[0]?.unreadable).toEqual([]);
      expect(described(read.plan)).toEqual(described(plan));
    }),
    { numRuns: 40 },
  );
});

const withSubnets = (plan: Plan, ...lines: string[]): Plan => {
  const added = lines
    .map((line) => line.split(" "))
    .map(([cidr = "", name, zone]) => newSubnet(prefix(cidr), { name, zone }));
  return {
    ...plan,
    networks: plan.networks.map((network) => newNetwork({ ...network, parts: [...network.parts, ...added] })),
  };
};

const vpcCall = (body: string) =>
  `module "vpc" {\n source = "terraform-aws-modules/vpc/aws"\n name = "n"\n ${body}\n}`;
const TWO_ZONES = 'azs = ["eu-west-1b", "eu-west-1a"]\nprivate_subnets = ["10.0.9.0/24", "10.0.5.0/24"]';
const changes = (plan: Plan, options?: ExportOptions) =>
  written(plan, "terraform-module", { changesOnly: true, ...options });

describe("a call of the AWS module that was read", () => {
  it("gains one line for a tier, in the order of its zones", async () => {
    const plan = withSubnets(
      (await readFolder(vpcCall(TWO_ZONES))).plan,
      "10.0.20.0/24 n-db-eu-west-1a a",
      "10.0.21.0/24 n-db-eu-west-1b b",
    );
    expect(await changes(plan)).toBe('database_subnets = ["10.0.21.0/24", "10.0.20.0/24"]\n');
  });

  it("gains a zone at the end, though its subnet is the lowest", async () => {
    const plan = withSubnets(
      (await readFolder(vpcCall(TWO_ZONES))).plan,
      "10.0.1.0/24 n-private-eu-west-1c eu-west-1c",
    );
    expect(await changes(plan)).toBe(
      'azs             = ["eu-west-1b", "eu-west-1a", "eu-west-1c"]\nprivate_subnets = ["10.0.9.0/24", "10.0.5.0/24", "10.0.1.0/24"]\n',
    );
    const again = await readFolder(await written(plan, "terraform-module"));
    expect(
      diffPlans((await readFolder(vpcCall(TWO_ZONES))).plan, again.plan).map(({ change }) => change),
    ).toEqual(["added"]);
  });

  it("offers cidrsubnet for a stride", async () => {
    const plan = withSubnets(
      (await readFolder(vpcCall(TWO_ZONES))).plan,
      "10.0.20.0/24 n-db-eu-west-1b b",
      "10.0.22.0/24 n-db-eu-west-1a a",
    );
    expect(await changes(plan, { cidrsubnet: true })).toBe(
      'database_subnets = [for i in range(2) : cidrsubnet("10.0.0.0/16", 8, 20 + 2 * i)]\n',
    );
  });

  it("refuses a zone that would move a subnet past the end of azs", async () => {
    const wrapping = vpcCall(TWO_ZONES.replace('5.0/24"', '5.0/24", "10.0.6.0/24", "10.0.7.0/24"'));
    const plan = withSubnets((await readFolder(wrapping)).plan, "10.0.1.0/24 n-private-eu-west-1c c");
    await expect(changes(plan)).rejects.toThrow(
      /private_subnets\[2\], which the module would put in eu-west-1c/,
    );
  });

  it("refuses to close a gap in a list, and warns of a subnet lost from its end", async () => {
    const { plan } = await readFolder(vpcCall(TWO_ZONES));
    const keeping = (index: number) => ({
      ...plan,
      networks: plan.networks.map((network) => ({ ...network, parts: [itemAt(network.parts, index)] })),
    });
    await expect(changes(keeping(0))).rejects.toThrow("private_subnets[0] was deleted");
    const { notes } = unwrap(await exportPlan(keeping(1), "terraform-module", { changesOnly: true }));
    expect(notes).toContain("Applying this would destroy or replace 10.0.5.0/24.");
  });

  it("leaves alone a tier that is defined beside it", async () => {
    const pods = (zone: string, third: number) =>
      `\nresource "aws_subnet" "${zone}" {\n vpc_id = module.vpc.vpc_id\n cidr_block = "10.0.${third}.0/24"\n availability_zone = "eu-west-1${zone}"\n tags = { Name = "n-pods-eu-west-1${zone}" }\n}`;
    const read = await readFolder(vpcCall(TWO_ZONES) + pods("a", 100) + pods("b", 101));
    const plan = withSubnets(
      read.plan,
      "10.0.1.0/24 n-private-eu-west-1c c",
      "10.0.102.0/24 n-pods-eu-west-1c c",
    );
    const { content, notes } = unwrap(await exportPlan(plan, "terraform-module", { changesOnly: true }));
    expect(content).toMatch(/\nprivate_subnets = \["10.0.9.0\/24", "10.0.5.0\/24", "10.0.1.0\/24"\]\n$/);
    expect(notes[0]).toMatch(/^Skipped 10\.0\.102\.0\/24/);
  });

  it("leaves out a range that is associated beside it", async () => {
    const beside = `\nresource "aws_vpc_ipv4_cidr_block_association" "x" {\n vpc_id = module.vpc.vpc_id\n cidr_block = "100.64.0.0/16"\n}`;
    const saved = await written((await readFolder(vpcCall(TWO_ZONES) + beside)).plan, "json");
    const { plan } = unwrap(await importPlan([{ name: "", content: saved }]));
    const networks = plan.networks.map((own) => ({ ...own, ranges: [...own.ranges, prefix("10.1.0.0/16")] }));
    expect(await changes({ ...plan, networks })).toBe('secondary_cidr_blocks = ["10.1.0.0/16"]\n');
  });

  it("knows each subnet's list, whatever its name says", async () => {
    const body = `${TWO_ZONES}\npublic_subnets = ["10.0.1.0/24", "10.0.2.0/24"]\npublic_subnet_suffix = "dmz"`;
    expect(await changes((await readFolder(vpcCall(body))).plan)).toBe("# Nothing has changed.\n");
  });

  it("renames nothing because its name was not known", async () => {
    const { plan } = await readFolder(vpcCall(TWO_ZONES).replace('"n"', "var.name"));
    expect(await changes(withSubnets(plan, "10.0.1.0/24 vpc-private-eu-west-1c c"))).not.toContain("names");
  });

  it.each([
    `${TWO_ZONES}\ndatabase_subnets = var.unknown`,
    TWO_ZONES.replace('"10.0.5.0/24"', "var.unknown"),
    'azs = var.unknown\nprivate_subnets = ["10.0.9.0/24"]',
  ])("has no changes to give if it was not read in full: %s", async (body) => {
    const plan = withSubnets((await readFolder(vpcCall(body))).plan, "10.0.20.0/24 n-db-eu-west-1b b");
    await expect(changes(plan)).rejects.toThrow("was not read in full");
  });
});

it.each([
  [["10.0.0.0/24 web-a a", "10.0.1.0/24 app-a a"], /web and app would share private_subnets/],
  [["10.0.0.0/24 public-a a", "10.0.1.0/24 private-b b"], /must be in eu-west-1a/],
  [["10.0.0.0/24 public"], /needs a zone/],
])("says why the AWS module cannot express %j", async (lines, message) => {
  const empty = newPlan({
    networks: [
      newNetwork({ name: "n", provider: "aws", region: "eu-west-1", ranges: [prefix("10.0.0.0/16")] }),
    ],
  });
  await expect(written(withSubnets(empty, ...lines), "terraform-module")).rejects.toThrow(message);
});

it("gives only the new entry of a map, as the others may have more in them", async () => {
  const body =
    'name = "hub"\naddress_space = ["10.0.0.0/16"]\nsubnets = { one = { name = "web", address_prefix = "10.0.0.0/24", nat_gateway = {} } }';
  const { plan } = await readFolder(
    `module "hub" {\n source = "Azure/avm-res-network-virtualnetwork/azurerm"\n ${body}\n}`,
  );
  const grown = withSubnets(plan, "10.0.1.0/24 db");
  expect(await changes(grown)).toBe(
    '# Add to subnets:\ndb = {\n  name             = "db"\n  address_prefixes = ["10.0.1.0/24"]\n}\n',
  );
  const tfvars = (await written(grown, "tfvars")).replace("hub = {", "core = {");
  expect(tfvars).toMatch(/one = \{\n +name = "web"/);
  expect(await written(unwrap(await importPlan([{ name: "", content: tfvars }])).plan, "tfvars")).toBe(
    tfvars,
  );

  const [network] = plan.networks as [Network];
  const notesFor = async (edit: Partial<Network>) =>
    unwrap(await exportPlan({ ...plan, networks: [{ ...network, ...edit }] }, "terraform-module")).notes;
  expect(await notesFor({ parts: [{ ...itemAt(network.parts, 0), name: "www" }] })).toContain(
    "Applying this would destroy or replace 10.0.0.0/24.",
  );
  expect(await notesFor({ name: "core" })).toContain("Applying this would destroy or replace all of core.");
});

it.each([
  ["provider = azurerm.hub", /^resource "azurerm_subnet"[^}]*provider += azurerm\.hub/],
  [
    'subnet {\n name = "old"\n address_prefixes = ["10.0.0.0/24"]\n}',
    /inside azurerm_virtual_network\.v\.\nsubnet \{/,
  ],
])("writes a new subnet to suit a network with %s", async (body, expected) => {
  const { plan } = await readFolder(
    `resource "azurerm_virtual_network" "v" {\n name = "hub"\n address_space = ["10.0.0.0/16"]\n ${body}\n}`,
  );
  const grown = withSubnets(plan, "10.0.1.0/24 db");
  expect(await written(grown, "terraform", { changesOnly: true })).toMatch(expected);
  await expect(changes(grown)).rejects.toThrow("is not a module call");
});

describe("two revisions of a dual-stack network", () => {
  const code = `resource "aws_vpc" "main" {\n cidr_block = "10.0.0.0/16"\n assign_generated_ipv6_cidr_block = true\n}
resource "aws_subnet" "a" {\n vpc_id = aws_vpc.main.id\n cidr_block = "10.0.0.0/24"\n availability_zone = "us-west-2a"
 ipv6_cidr_block = cidrsubnet(aws_vpc.main.ipv6_cidr_block, 8, 1)\n}\n`;
  const renamed = code.replaceAll("main", "this");
  const moved = `${renamed}moved {\n from = aws_vpc.main\n to = aws_vpc.this\n}`;

  it.each([
    ["a count of 1", code.replace("vpc_id", "count = 1\n vpc_id"), /^$/],
    ["a moved network", moved, /^$/],
    ["a renamed network", renamed, /^These changes would replace .* network/],
    ["another IPv6 index", moved.replace("8, 1", "8, 2"), /would be replaced: IPv6 CIDR/],
    [
      "an unknown zone",
      code.replace('"us-west-2a"', "var.z"),
      /may be replaced: zone us-west-2a → not known/,
    ],
  ])("warn as Terraform would of %s", async (_, now, warning) => {
    const changed = diffPlans((await readFolder(code)).plan, (await readFolder(now)).plan);
    expect(destructionWarnings(changed).join("\n")).toMatch(warning);
  });
});

it("compares an environment with itself, though another has come before it", async () => {
  const root = (zones: string) => vpcCall(`azs = [${zones}]\nprivate_subnets = ["10.0.0.0/24"]`);
  const old = await readFolder({ "prod/main.tf": root('"eu-west-1a"') });
  const now = await readFolder({ "dev/main.tf": root('"eu-west-1a"'), "prod/main.tf": root('"eu-west-1b"') });
  expect(destructionWarnings(diffPlans(old.plan, now.plan))).toEqual([
    expect.stringContaining("in n (prod), would be replaced: zone eu-west-1a → eu-west-1b"),
  ]);
});

it.each(["azure", "gcp"] as const)(
  "misses no zone in code for %s, whose subnets span them",
  async (provider) => {
    const network = newNetwork({
      name: "hub",
      provider,
      region: REGIONS[provider],
      ranges: [prefix("10.0.0.0/16")],
    });
    const plan = withSubnets(newPlan({ networks: [network] }), "10.0.0.0/24 web 1");
    expect(diffPlans(plan, (await readFolder(await written(plan, "terraform"))).plan)).toEqual([]);
  },
);

it("finds no fault in a Name tag that subnets in code share", async () => {
  const names = 'private_subnet_names = ["private", "private"]';
  expect(checkPlan((await readFolder(vpcCall(`${TWO_ZONES}\n${names}`))).plan)).toEqual([]);
});

it("writes new subnets to go beside plain resources", async () => {
  const code = `resource "azurerm_virtual_network" "this" {\n count = 1\n name = "hub"\n resource_group_name = "g"\n address_space = ["10.0.0.0/16"]\n}
resource "azurerm_subnet" "old" {\n name = "old"\n virtual_network_name = "hub"\n address_prefixes = ["10.0.0.0/24"]\n}`;
  const more = await written(withSubnets((await readFolder(code)).plan, "10.0.1.0/24 db"), "terraform", {
    changesOnly: true,
  });
  expect(more).toContain("resource_group_name  = azurerm_virtual_network.this[0].resource_group_name");
  expect(await readFolder({ "main.tf": code, "more.tf": more })).toMatchObject({
    subnets: ["10.0.0.0/24 old", "10.0.1.0/24 db"],
    plan: { networks: [{ name: "hub" }] },
  });
});
