import { describe, expect, it } from "vitest";
import { network, partsIn, planOf, written } from "../../../../../test/support/plans.ts";
import { prefix, problemOf, texts } from "../../../../../test/support/values.ts";
import { updatePlan } from "../../../../core/plan/edit/update.ts";
import type { Plan } from "../../../../core/plan/plan.ts";
import { unwrap } from "../../../../core/result.ts";
import { writePlanFile } from "../../../plan/plan-file.ts";
import { importPlan, type Imported } from "../../plans/import-plan.ts";

const attempt = (...contents: unknown[]) =>
  importPlan(
    contents.map((content) => ({
      name: "",
      content: typeof content === "string" ? content : JSON.stringify(content),
    })),
  );
const read = async (...contents: unknown[]) => unwrap(await attempt(...contents));
const summary = ({ networks }: Plan) =>
  networks.map((item) => [
    `${item.provider} ${item.name} <${item.id}> ${texts(item.ranges).join(" ")}`,
    ...item.parts.map((part, index) => `${partsIn(item)[index]} <${part.id}>`),
  ]);
const notesOf = ({ sources, notes }: Imported) =>
  [...sources.flatMap((source) => source.notes), ...notes].join("\n");

const VPC = { VpcId: "vpc-1", CidrBlock: "10.0.0.0/16", Tags: [{ Key: "Name", Value: "prod" }] };
const awsSubnet = (SubnetId: string, CidrBlock: string, name = "web") => ({
  VpcId: "vpc-1",
  SubnetId,
  CidrBlock,
  AvailabilityZone: "eu-west-1a",
  Tags: [{ Key: "Name", Value: name }],
});
const SUBNET = awsSubnet("subnet-1", "10.0.1.0/24");

const AWS_BOXES = `--------------------------------------
|            DescribeVpcs            |
+------------------------------------+
||               Vpcs               ||
|+-----------------+----------------+|
||    CidrBlock    |     VpcId      ||
|+-----------------+----------------+|
||  10.0.0.0/16    |  vpc-1         ||
|+-----------------+----------------+|
|||     CidrBlockAssociationSet    |||
||+-------------+------------------+||
|||  CidrBlock  |  10.9.0.0/16     |||
||+-------------+------------------+||
||||        CidrBlockState        ||||
|||+---------+--------------------+|||
||||  State  |  disassociated     ||||
|||+---------+--------------------+|||
|||              Tags              |||
||+--------------+-----------------+||
|||  Key         |  Name           |||
|||  Value       |  prod           |||
||+--------------+-----------------+||
--------------------------------------
|           DescribeSubnets          |
+------------------------------------+
||              Subnets             ||
|+--------------------+-------------+|
||  AvailabilityZone  | eu-west-1a  ||
||  CidrBlock         | 10.0.1.0/24 ||
||  SubnetId          | subnet-1    ||
||  VpcId             | vpc-1       ||
|+--------------------+-------------+|
|||              Tags              |||
||+--------------+-----------------+||
|||      Key     |      Value      |||
||+--------------+-----------------+||
|||  Team        |  shop           |||
|||  Name        |  web            |||
||+--------------+-----------------+||`;

it.each<[string, unknown[]]>([
  ["what create-vpc and create-subnet print", [{ Vpc: VPC }, { Subnet: SUBNET }]],
  ["bare lists, as from --query or PowerShell", [[SUBNET], [VPC]]],
  ["a subnet that is listed twice", [{ Vpcs: [VPC], Subnets: [SUBNET] }, { Subnets: [SUBNET] }]],
  [
    "a stream of YAML pages",
    [
      "- Vpcs:\n  - {VpcId: vpc-1, CidrBlock: 10.0.0.0/16, Tags: [{Key: Name, Value: prod}]}",
      `- Subnets:\n  - ${JSON.stringify(SUBNET)}`,
    ],
  ],
  ["table output", [AWS_BOXES]],
  [
    "text output",
    [
      "VPCS\t10.0.0.0/16\tdopt-1\tdefault\tFalse\tavailable\tvpc-1\nCIDRBLOCKASSOCIATIONSET\tvpc-cidr-assoc-2\t10.9.0.0/16\nCIDRBLOCKSTATE\tdisassociated\nTAGS\tName\tprod\nSUBNETS\tFalse\teu-west-1a\teuw1-az1\t251\t10.0.1.0/24\tavailable\tsubnet-1\tvpc-1\nTAGS\tName\tweb",
    ],
  ],
])("reads AWS from %s", async (_, contents) => {
  expect(summary((await read(...contents)).plan)).toEqual([
    ["aws prod <vpc-1> 10.0.0.0/16", "subnet 10.0.1.0/24 web <subnet-1>"],
  ]);
});

describe("Azure", () => {
  const id = "/subscriptions/s/resourceGroups/rg/providers/Microsoft.Network/virtualNetworks/hub";
  const web = { id: `${id}/subnets/web`, name: "web", addressPrefix: "10.0.1.0/24" };
  const hub = { id, name: "hub", addressSpace: { addressPrefixes: ["10.0.0.0/16"] }, subnets: [web] };

  it.each<[string, unknown[]]>([
    ["newVNet", [{ newVNet: hub }]],
    ["Resource Graph", [{ count: 1, data: [{ id, name: "hub", properties: hub }] }]],
    [
      "PowerShell",
      [
        {
          Id: id,
          Name: "hub",
          AddressSpace: { AddressPrefixes: "10.0.0.0/16" },
          Subnets: { Id: web.id, Name: "web", AddressPrefix: ["10.0.1.0/24"] },
        },
      ],
    ],
    ["a list of subnets beside their network", [[web], { ...hub, subnets: [] }]],
    [
      "YAML",
      [
        `- addressSpace:\n    addressPrefixes:\n    - 10.0.0.0/16\n  id: ${id}\n  name: hub\n  subnets:\n  - ${JSON.stringify(web)}`,
      ],
    ],
  ])("is read from %s", async (_, contents) => {
    expect(summary((await read(...contents)).plan)).toEqual([
      [`azure hub <${id}> 10.0.0.0/16`, `subnet 10.0.1.0/24 web <${web.id}>`],
    ]);
  });

  it("is read from a table, which is said to lack the subnets", async () => {
    const imported = await read(
      "Name    ResourceGroup    Location    NumSubnets    Prefixes                  DnsServers\n------  ---------------  ----------  ------------  ------------------------  ----------\nhub     rg               westeurope  2             10.0.0.0/16, 10.1.0.0/16  10.9.9.9",
    );
    expect(summary(imported.plan)).toEqual([
      ["azure hub <resourceGroups/rg/virtualNetworks/hub> 10.0.0.0/16 10.1.0.0/16"],
    ]);
    expect(notesOf(imported)).toContain("what looks free may be in use");
  });

  it("takes no route for a subnet", async () => {
    expect(
      problemOf(await attempt([{ name: "default", addressPrefix: "0.0.0.0/0", nextHopType: "Internet" }]))
        .code,
    ).toBe("unknown-format");
  });
});

it("reads Google Cloud from YAML documents, with a range for private services as reserved space", async () => {
  const base = "https://www.googleapis.com/compute/v1/projects/p";
  const { plan } = await read(
    `---\nipCidrRange: 10.0.0.0/24\nname: app\nnetwork: ${base}/global/networks/vpc\nregion: ${base}/regions/us-east1\n`,
    [
      {
        kind: "compute#address",
        name: "sql",
        purpose: "VPC_PEERING",
        address: "10.0.16.0",
        prefixLength: 20,
        network: `${base}/global/networks/vpc`,
        selfLink: `${base}/global/addresses/sql`,
      },
    ],
  );
  expect(summary(plan)).toEqual([
    [
      "gcp vpc <projects/p/global/networks/vpc> 10.0.0.0/19",
      "subnet 10.0.0.0/24 app <projects/p/regions/us-east1/subnetworks/app>",
      "reserved 10.0.16.0/20 sql <projects/p/global/addresses/sql>",
    ],
  ]);
});

it.each([
  "NAME REGION NETWORK RANGE STACK_TYPE\nfront-end us-east1 vpc 10.128.0.0/20 IPV4_ONLY",
  "NAME\tREGION\tNETWORK\tRANGE\nfront-end\tus-east1\tvpc\t10.128.0.0/20",
  "\x1b[1mNAME       REGION    NETWORK  RANGE\x1b[0m\nfront-end  us-east1  vpc      10.128.0.0/20",
  "NAME\u00a0      REGION    NETWORK  RANGE\n      front-end  us-east1  vpc      10.128.0.0/20",
])("reads gcloud's table after pasting has changed its spaces: %j", async (text) => {
  const { plan } = await read(text);
  expect(plan.networks).toMatchObject([
    { name: "vpc", parts: [{ name: "front-end", zone: "us-east1", prefix: prefix("10.128.0.0/20") }] },
  ]);
});

it("reads gcloud's one value per line", async () => {
  const { plan } = await read(
    "NAME: a\nREGION: us-east1\nNETWORK: vpc\nRANGE: 10.0.0.0/24\nSTACK_TYPE: \n\nNAME: b\nREGION: us-west1\nNETWORK: vpc\nRANGE: 10.0.1.0/24\n",
  );
  expect(plan.networks[0]?.parts).toMatchObject([
    { name: "a", zone: "us-east1" },
    { name: "b", zone: "us-west1" },
  ]);
});

it("reads OCI's networks with their compartment and region, and subnets with their access", async () => {
  const vcn = "ocid1.vcn.oc1.eu-frankfurt-1.a";
  const { plan } = await read(
    {
      data: {
        id: vcn,
        "display-name": "core",
        "cidr-blocks": ["10.0.0.0/16"],
        "compartment-id": "ocid1.compartment.oc1..c",
      },
    },
    `+--+\n| cidr-block | display-name | id | ipv6-cidr-blocks | prohibit-public-ip-on-vnic | vcn-id |\n+--+\n| 10.0.1.0/24 | db | ocid1.subnet.oc1..s | None | True | ${vcn} |\n+--+`,
  );
  expect(plan.networks).toMatchObject([
    {
      name: "core",
      region: "eu-frankfurt-1",
      settings: { compartment: "ocid1.compartment.oc1..c" },
      parts: [{ name: "db", settings: { access: "private" } }],
    },
  ]);
});

it.each<[unknown, string]>([
  [{ Subnets: [SUBNET], NextToken: "x" }, "NextToken"],
  [{ items: [{ name: "a", network: "n", ipCidrRange: "10.0.0.0/24" }], nextPageToken: "x" }, "nextPageToken"],
  [
    {
      data: [{ id: "ocid1.subnet.oc1..a", "vcn-id": "v", "cidr-block": "10.0.0.0/24" }],
      "opc-next-page": "x",
    },
    "opc-next-page",
  ],
])("says that first page %# is one", async (document, key) => {
  expect(notesOf(await read(document))).toContain(`only one page of a longer listing: it has a ${key}`);
});

it("names the path of what has the wrong shape", async () => {
  const { sources } = await read({ Subnets: [SUBNET, { ...SUBNET, Tags: [{ Key: 7 }] }, "oops"] });
  expect(sources[0]?.unreadable).toMatchObject([
    { message: expect.stringContaining("at Subnets[1].Tags[0].Key: it must be text") },
    { text: "Subnets[2]" },
  ]);
  expect(
    problemOf(await attempt({ values: { root_module: { resources: [{ type: "aws_vpc", values: 3 }] } } }))
      .message,
  ).toContain("values.root_module.resources[0].values");
});

it.each<[unknown, RegExp]>([
  [
    { Resources: { Vpc: { Type: "AWS::EC2::VPC", Properties: { CidrBlock: "10.0.0.0/16" } } } },
    /CloudFormation.*describe-vpcs/,
  ],
  [
    "Resources:\n  Vpc:\n    Type: AWS::EC2::VPC\n    Properties:\n      CidrBlock: !Ref Range",
    /CloudFormation.*describe-vpcs/,
  ],
  [
    "resource v 'Microsoft.Network/virtualNetworks@2024-03-01' = {\n  addressPrefix: '10.0.0.0/24'\n}",
    /Bicep.*az network vnet list/,
  ],
  [{ resource: { aws_vpc: { a: { cidr_block: "10.0.0.0/16" } } } }, /Terraform source.*terraform show -json/],
  [
    '  # aws_vpc.main will be created\n  + resource "aws_vpc" "main" {\n      + cidr_block = "10.0.0.0/16"',
    /text output.*terraform show -json/,
  ],
])("refuses template %# by name, with the command to use", async (content, message) => {
  expect(problemOf(await attempt(content)).message).toMatch(message);
});

describe("a Terraform plan", () => {
  const vpcs = ["dev", "prod"].map((name) => ({
    address: `module.${name}`,
    resources: [
      {
        type: "aws_vpc",
        name: "this",
        index: 0,
        values: { cidr_block: "10.0.0.0/16", tags: { Name: name } },
      },
    ],
  }));
  const apps = {
    address: "module.apps",
    resources: [{ type: "aws_subnet", name: "web", values: { cidr_block: "10.0.1.0/24" } }],
  };
  const planned_values = { root_module: { child_modules: [...vpcs, apps] } };
  const vpcModule = {
    module: {
      outputs: {
        id: { expression: { references: ["aws_vpc.this[0].id", "aws_vpc.this[0]", "aws_vpc.this"] } },
      },
    },
  };

  it("is followed through modules' variables and outputs, with no guess", async () => {
    const module_calls = {
      dev: vpcModule,
      prod: vpcModule,
      apps: {
        expressions: { vpc: { references: ["module.prod.id", "module.prod"] } },
        module: {
          resources: [{ address: "aws_subnet.web", expressions: { vpc_id: { references: ["var.vpc"] } } }],
        },
      },
    };
    const imported = await read({ planned_values, configuration: { root_module: { module_calls } } });
    expect(imported.plan.networks.map(written)).toEqual([[], ["10.0.1.0/24 web"]]);
    expect(notesOf(imported)).toBe("");
  });

  it("has its guess reported where it gives no reference", async () => {
    expect(notesOf(await read({ planned_values }))).toBe(
      "Guessed that module.apps.aws_subnet.web is in module.dev.aws_vpc.this[0], whose range holds it.",
    );
  });

  it("adds to a VPC that it only looks up", async () => {
    const looked = {
      id: "vpc-1",
      cidr_block: "10.0.0.0/16",
      cidr_block_associations: [{ cidr_block: "10.1.0.0/16", state: "associated" }],
    };
    const { plan } = await read({
      planned_values: {
        root_module: {
          resources: [
            { type: "aws_subnet", name: "new", values: { vpc_id: "vpc-1", cidr_block: "10.1.0.0/24" } },
          ],
        },
      },
      prior_state: {
        values: {
          root_module: { resources: [{ mode: "data", type: "aws_vpc", name: "core", values: looked }] },
        },
      },
    });
    expect(summary(plan)).toEqual([
      ["aws core <vpc-1> 10.0.0.0/16 10.1.0.0/16", "subnet 10.1.0.0/24 new <>"],
    ]);
  });
});

describe("importing again", () => {
  const mine = planOf({
    ...network(
      "10.0.0.0/16",
      [
        ["10.0.1.0/24", { id: "subnet-1", name: "Shop front", note: "mine", fields: { Owner: "shop" } }],
        ["10.0.2.0/24", { id: "subnet-2", name: "old" }],
        "10.0.3.0/24 built",
        "10.0.4.0/24 planned",
      ],
      "aws",
      "My VPC",
    ),
    id: "vpc-1",
  });
  const now = {
    Vpcs: [{ ...VPC, CidrBlockAssociationSet: [{ CidrBlock: "10.1.0.0/16" }] }],
    Subnets: [
      SUBNET,
      awsSubnet("subnet-3", "10.0.3.0/24", "built"),
      awsSubnet("subnet-5", "10.1.0.0/24", "theirs"),
    ],
  };

  it("updates by id, keeps what I said and planned, and marks what was built as existing", async () => {
    const imported = await read(writePlanFile(mine), now);
    expect(summary(imported.plan)).toEqual([
      [
        "aws My VPC <vpc-1> 10.0.0.0/16 10.1.0.0/16",
        "subnet 10.0.1.0/24 Shop front <subnet-1>",
        "subnet 10.0.2.0/24 old <subnet-2>",
        "subnet 10.0.3.0/24 built <subnet-3>",
        "subnet 10.0.4.0/24 planned <>",
        "subnet 10.1.0.0/24 theirs <subnet-5>",
      ],
    ]);
    expect(imported.plan.networks[0]?.parts[0]).toMatchObject({
      note: "mine",
      fields: { Owner: "shop" },
      zone: "eu-west-1a",
    });
    expect(notesOf(imported)).toMatch(
      /10.0.2.0\/24 \(old\) is not in this import[^]*Created since it was planned: 10.0.3.0\/24 \(built\)/,
    );
  });

  it("removes what is no longer listed only when asked, and never for a listing of networks alone", async () => {
    const count = async (document: unknown) =>
      updatePlan(mine, (await read(document)).plan, { isAccepted: () => true }).plan.networks[0]?.parts
        .length;
    expect([await count({ Subnets: [SUBNET] }), await count({ Vpcs: [VPC] })]).toEqual([3, 4]);
  });

  it("keeps a known range over an inferred one, and takes a known one in place of an inferred one", async () => {
    const inferred = (await read({ Subnets: [SUBNET] })).plan;
    const known = (await read({ Vpcs: [VPC] })).plan;
    for (const [first, second] of [
      [inferred, known],
      [known, inferred],
    ] as const)
      expect(updatePlan(first, second).plan.networks).toMatchObject([
        { name: "prod", ranges: [prefix("10.0.0.0/16")], settings: {}, parts: [{ id: "subnet-1" }] },
      ]);
  });

  it("finds a planned network that has been created, but takes no other VPC for it", async () => {
    const planned = planOf(network("10.0.0.0/16", ["10.0.1.0/24 web"], "aws", "prod"));
    const ids = async (document: unknown) =>
      updatePlan(planned, (await read(document)).plan).plan.networks.map(({ id }) => id);
    expect(await ids({ Vpcs: [VPC], Subnets: [SUBNET] })).toEqual(["vpc-1"]);
    expect(
      await ids({ Vpcs: [{ ...VPC, Tags: [{ Key: "Name", Value: "dev" }] }], Subnets: [SUBNET] }),
    ).toEqual(["", "vpc-1"]);
  });
});
