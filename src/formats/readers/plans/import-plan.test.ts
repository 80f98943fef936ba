import { zipSync } from "fflate";
import lzString from "lz-string";
import { describe, expect, it } from "vitest";
import { hasData, readData, readSuite } from "../../../../test/support/data.ts";
import { network, partsIn, planOf, written } from "../../../../test/support/plans.ts";
import { problemOf, texts } from "../../../../test/support/values.ts";
import { itemAt } from "../../../core/arrays.ts";
import { formatPrefix } from "../../../core/ip/format-address.ts";
import { blockCount } from "../../../core/plan/blocks.ts";
import { checkPlan } from "../../../core/plan/check/check-plan.ts";
import { updatePlan } from "../../../core/plan/edit/update.ts";
import { subnetsOf, type Network, type Plan } from "../../../core/plan/plan.ts";
import { unwrap } from "../../../core/result.ts";
import { importPlan } from "./import-plan.ts";

const attempt = (...contents: (string | Uint8Array | object)[]) =>
  importPlan(
    contents.map((content) => ({
      name: "",
      content:
        typeof content === "string" || content instanceof Uint8Array ? content : JSON.stringify(content),
    })),
  );
const read = async (...contents: Parameters<typeof attempt>) => unwrap(await attempt(...contents));
const summary = ({ networks }: Plan) =>
  networks.map((item) => [
    item.name,
    item.provider,
    item.region,
    texts(item.ranges).join(" "),
    ...written(item),
  ]);

describe("tables", () => {
  it.each([
    "name,cidr\nweb,10.0.0.0/24\ndb one,10.0.1.0/25",
    "Our network\nUpdated weekly\n\nCIDR;NAME\n10.0.0.0/24;web\n;\n10.0.1.0/25;db one\n",
    "Subnets of 10.0.0.0/16\nSubnet Name\tCIDR Block\nweb\t10.0.0.0/24\ndb one\t10.0.1.0/25",
    "sep=;\nNetwork;Subnet mask;Description\n10.0.0.0;255.255.255.0;web\n10.0.1.0;255.255.255.128;db one",
    "Subnet,Address,Prefix\nweb,10.0.0.0,24\ndb one,10.0.1.0,/25",
    "Name,First IP,Last IP\nweb,10.0.0.0,10.0.0.255\ndb one,10.0.1.0,10.0.1.127",
    "web,10.0.0.0/24\ndb one,10.0.1.0/25",
    "```csv\nname,cidr\nweb,10.0.0.0/24\ndb one,10.0.1.0/25\n```\n",
    "Bezeichnung;Netz\nweb;10.0.0.0/24\ndb one;10.0.1.0/25",
    "10.0.0.0/24 web\n# 10.9.0.0/24 old\n10.0.1.0/25 - db one",
    "web: 10.0.0.0/24\n10.0.1.0 255.255.255.128 # db one",
    "NAME     CIDR\nweb      10.0.0.0/24\ndb one   10.0.1.0/25",
    "| Name | CIDR |\n| :-- | --- |\n| **web** | `10.0.0.0/24` |\n| db one | 10.0.1.0/25 |",
  ])("reads form %#", async (text) => {
    const { plan, sources, notes } = await read(text);
    expect(sources[0]?.unreadable).toEqual([]);
    expect(summary(plan)).toEqual([["", "none", "", "10.0.0.0/23", "10.0.0.0/24 web", "10.0.1.0/25 db one"]]);
    expect(notes.join()).toContain("inferred: 10.0.0.0/23");
  });

  it("keeps in the note whatever maps to nothing", async () => {
    const { plan } = await read(
      "Gateway,VLAN,CIDR,Colour,Notes,VPC CIDR\n10.0.0.1,20,10.0.0.0/24,red,old,10.0.0.0/16",
    );
    expect(plan.networks).toMatchObject([
      { ranges: [{ length: 16 }], parts: [{ note: "old; Gateway: 10.0.0.1; VLAN: 20; Colour: red" }] },
    ]);
  });

  it("takes a column that encloses another for the range, and keeps a first row that is not a title", async () => {
    const { plan } = await read(
      "Name,Network,Subnet\nweb,10.0.0.0/16,10.0.1.0/24\ndb,10.0.0.0/16,10.0.2.0/24",
    );
    expect(summary(plan)).toEqual([["", "none", "", "10.0.0.0/16", "10.0.1.0/24 web", "10.0.2.0/24 db"]]);
    expect(
      (await read("Prod subnet,10.0.0.0/24\nsubnet,TBD\nb,10.0.1.0/24")).sources[0]?.unreadable,
    ).toMatchObject([{ line: 2 }]);
  });

  it("says when overlapping rows make a group", async () => {
    expect((await read("10.0.2.0/24 voice\n10.0.2.128/25 guest")).notes.join()).toContain(
      "counts as free: 10.0.2.0/24 (voice)",
    );
  });

  it("pairs the two blocks of one row, and says when it pairs two rows by their name", async () => {
    const rows = await read("name,IPv4 CIDR,IPv6 CIDR\napp,10.0.0.0/24,\napp,10.0.1.0/24,fd00::/64");
    expect(rows.plan.networks.map(partsIn)).toEqual([
      ["subnet 10.0.0.0/24 app", "subnet 10.0.1.0/24 fd00::/64 app"],
    ]);
    expect(rows.notes.join()).not.toContain("of its name");
    expect((await read("10.0.0.0/24 app\nfd00::/64 app")).notes.join()).toContain(
      "IPv4 subnet of its name: fd00::/64 (app)",
    );
  });

  it.each([
    [
      "VPC CIDR,Tier,AZ-a,AZ-b\n10.0.0.0/16,public,10.0.0.0/24,10.0.1.0/24",
      ["subnet 10.0.0.0/24 public-a", "subnet 10.0.1.0/24 public-b"],
    ],
    [
      "Name,Public subnet,Private subnet\nshop,10.0.0.0/24,10.0.1.0/24",
      ["subnet 10.0.0.0/24 shop-public", "subnet 10.0.1.0/24 shop-private"],
    ],
    [
      "Name,CIDR,Status\nweb,10.0.0.0/24,In use\n,10.0.1.0/24,Free\nlater,10.0.2.0/24,Reserved",
      ["subnet 10.0.0.0/24 web", "reserved 10.0.2.0/24 later"],
    ],
    [
      "Name,CIDR,Status\nprod,10.0.0.0/16,Reserved\nweb,10.0.1.0/24,Active",
      ["group 10.0.0.0/16 prod", "subnet 10.0.1.0/24 web"],
    ],
    [
      "Name,Subnet,Pod CIDR\na,10.0.0.0/24,10.244.0.0/16\nb,10.0.1.0/24,10.244.0.0/16",
      ["subnet 10.0.0.0/24 a", "subnet 10.0.1.0/24 b"],
    ],
    ["Prefix,Status\n10.0.0.0/16,Container", ["group 10.0.0.0/16"]],
  ])("reads every subnet and group of %j", async (text, parts) => {
    expect((await read(text)).plan.networks.map(partsIn)).toEqual([parts]);
  });

  it.each<[string, string, string[][]]>([
    [
      "a name and a range written once",
      "VPC,VPC CIDR,Subnet CIDR\nprod,10.0.0.0/16,10.0.0.0/24\n,,10.0.1.0/24\ndev,10.1.0.0/16,10.1.0.0/24\n,,10.1.1.0/24",
      [
        ["prod", "none", "", "10.0.0.0/16", "10.0.0.0/24", "10.0.1.0/24"],
        ["dev", "none", "", "10.1.0.0/16", "10.1.0.0/24", "10.1.1.0/24"],
      ],
    ],
    [
      "a name written once",
      "VNet,CIDR\nhub,10.0.0.0/24\n,10.0.1.0/24",
      [["hub", "none", "", "10.0.0.0/23", "10.0.0.0/24", "10.0.1.0/24"]],
    ],
    [
      "an account written once",
      "Account,VPC,VPC CIDR,CIDR\nshop,main,10.0.0.0/16,10.0.0.0/24\n,main,10.0.0.0/16,10.0.1.0/24",
      [["main", "none", "", "10.0.0.0/16", "10.0.0.0/24", "10.0.1.0/24"]],
    ],
    [
      "one name and range in two accounts",
      "Account,VPC,VPC CIDR,CIDR\nnet,shared,10.0.0.0/16,10.0.0.0/24\napp,shared,10.0.0.0/16,10.0.1.0/24",
      [
        ["shared", "none", "", "10.0.0.0/16", "10.0.0.0/24"],
        ["shared", "none", "", "10.0.0.0/16", "10.0.1.0/24"],
      ],
    ],
    [
      "one name in two accounts",
      "Account,VPC,VPC CIDR,CIDR\na,main,10.0.0.0/16,10.0.0.0/24\nb,main,10.1.0.0/16,10.1.0.0/24\na,main,,10.0.1.0/24",
      [
        ["main", "none", "", "10.0.0.0/16", "10.0.0.0/24", "10.0.1.0/24"],
        ["main", "none", "", "10.1.0.0/16", "10.1.0.0/24"],
      ],
    ],
    [
      "a row for each environment",
      "Environment,VPC CIDR,Public,Gateway subnet\ndev,10.0.0.0/16,10.0.1.0/24,10.0.2.0/24\nprod,10.1.0.0/16,10.1.1.0/24,10.1.2.0/24",
      [
        ["dev", "none", "", "10.0.0.0/16", "10.0.1.0/24 public", "10.0.2.0/24 gateway"],
        ["prod", "none", "", "10.1.0.0/16", "10.1.1.0/24 public", "10.1.2.0/24 gateway"],
      ],
    ],
    [
      "subnets in one cell",
      'VNet,Address space,Subnets\nhub,"10.0.0.0/16, 10.9.0.0/16","web (10.0.1.0/24), db 10.0.2.0/24"',
      [["hub", "none", "", "10.0.0.0/16 10.9.0.0/16", "10.0.1.0/24 web", "10.0.2.0/24 db"]],
    ],
    [
      "the console's list of VPCs",
      "Name,VPC ID,IPv4 CIDR\nprod,vpc-0aaa1111,10.0.0.0/16",
      [["prod", "aws", "", "10.0.0.0/16"]],
    ],
    [
      "a peer's id",
      "VPC,CIDR,Peer VPC\nprod,10.0.0.0/24,vpc-0bbb2222",
      [["prod", "none", "", "10.0.0.0/24", "10.0.0.0/24"]],
    ],
    [
      "free rows",
      "CIDR,Status\n10.0.0.0/24,Used\n10.0.1.0/24,Free",
      [["", "none", "", "10.0.0.0/23", "10.0.0.0/24"]],
    ],
    [
      "a name in two cases",
      "VPC,CIDR\nprod,10.0.0.0/24\nPROD,10.0.1.0/24",
      [["prod", "none", "", "10.0.0.0/23", "10.0.0.0/24", "10.0.1.0/24"]],
    ],
    [
      "the global VRF",
      "VRF,CIDR\nguest,10.0.0.0/24\n,10.0.1.0/24",
      [
        ["guest", "none", "", "10.0.0.0/24", "10.0.0.0/24"],
        ["", "none", "", "10.0.1.0/24", "10.0.1.0/24"],
      ],
    ],
    [
      "networks alone",
      "Cloud,Region,Name,VPC CIDR\nAWS,eu-west-1,a,10.0.0.0/16\nAzure,westeurope,b,10.1.0.0/16",
      [
        ["a", "aws", "eu-west-1", "10.0.0.0/16"],
        ["b", "azure", "westeurope", "10.1.0.0/16"],
      ],
    ],
    [
      "Azure's word for a region",
      "VNet,Address space,Cloud,Location\nhub,10.0.0.0/16,Azure,westeurope\nlab,10.1.0.0/16,Azure,eastus",
      [
        ["hub", "azure", "westeurope", "10.0.0.0/16"],
        ["lab", "azure", "eastus", "10.1.0.0/16"],
      ],
    ],
    [
      "one name in two regions",
      "Region,VPC,VPC CIDR,CIDR\neu-west-1,main,10.0.0.0/16,10.0.0.0/24\nus-east-1,main,10.0.0.0/16,10.0.0.0/24",
      [
        ["main", "none", "eu-west-1", "10.0.0.0/16", "10.0.0.0/24"],
        ["main", "none", "us-east-1", "10.0.0.0/16", "10.0.0.0/24"],
      ],
    ],
  ])("finds the networks of a sheet with %s", async (_, text, networks) => {
    expect(summary((await read(text)).plan)).toEqual(networks);
  });

  it("takes AWS's ids for what exists, and adds a sheet's notes to a listing's subnet", async () => {
    const sheet =
      "Name,Subnet ID,VPC,IPv4 CIDR,Note\nweb,subnet-01111111,vpc-0aaa1111 | prod,10.0.0.0/24,ours\nnew,,vpc-0aaa1111 | prod,10.0.1.0/24,";
    const listing = {
      Subnets: [{ VpcId: "vpc-0aaa1111", SubnetId: "subnet-01111111", CidrBlock: "10.0.0.0/24" }],
    };
    for (const sources of [[sheet], [listing, sheet], [sheet, listing]])
      expect((await read(...sources)).plan.networks).toMatchObject([
        {
          name: "prod",
          id: "vpc-0aaa1111",
          provider: "aws",
          parts: [
            { name: "web", id: "subnet-01111111", note: "ours" },
            { name: "new", id: "" },
          ],
        },
      ]);
  });

  it("keeps each subnet's Google Cloud region", async () => {
    const { plan } = await read(
      "network,cidr,region\nshared,10.0.0.0/24,europe-west1\nshared,10.0.1.0/24,us-central1",
    );
    expect(plan.networks[0]?.parts.map(({ zone }) => zone)).toEqual(["europe-west1", "us-central1"]);
  });

  it("takes pod and service ranges for secondary ones, and says of other blocks that they count as free", async () => {
    const { plan, sources } = await read(
      "Subnet,Primary range,Pod range,Service range,Peer\ngke,10.0.0.0/22,10.4.0.0/14,10.8.0.0/20,10.9.0.0/16",
    );
    expect(plan.networks[0]?.parts).toMatchObject([
      { name: "gke", secondaries: [{ name: "gke-pod" }, { name: "gke-service" }] },
    ]);
    expect(sources[0]?.notes.join()).toContain("under “Peer” were kept as text only");
  });

  it("follows the person's choice of columns", async () => {
    const { plan } = unwrap(
      await importPlan([
        { name: "", content: "name,cidr,team\nweb,10.0.0.0/24,blue", roles: [["skip", "cidr", "name"]] },
      ]),
    );
    expect(plan.networks[0]?.parts).toMatchObject([{ name: "blue", note: "" }]);
  });

  it("lists each unreadable row with its line, counting lines inside quotes", async () => {
    const { sources } = await read(
      'name,cidr\nfirst,banana\n"two\nlines",10.0.0.0/24\nbad,10.0.1.300/24\nnone,\nodd,10.0.2.1-10.0.2.5',
    );
    expect(sources[0]?.unreadable.map(({ line }) => line)).toEqual([2, 5, 6, 7]);
  });
});

describe("clouds", () => {
  it("reads Azure's command line and REST forms alike", async () => {
    const subnet = { addressPrefix: null, addressPrefixes: ["10.0.0.0/24", "10.0.1.0/24", "fd00::/64"] };
    const space = { addressSpace: { addressPrefixes: ["10.0.0.0/16", "fd00::/48"] } };
    const head = { name: "hub", location: "westeurope" };
    for (const document of [
      [{ ...head, ...space, subnets: [{ name: "web", ...subnet }] }],
      { ...head, properties: { ...space, subnets: [{ name: "web", properties: subnet }] } },
    ]) {
      const { plan } = await read(document);
      expect(summary(plan)).toEqual([
        [
          "hub",
          "azure",
          "westeurope",
          "10.0.0.0/16 fd00::/48",
          "10.0.0.0/24 web!",
          "10.0.1.0/24 web!",
          "fd00::/64 web!",
        ],
      ]);
      expect(checkPlan(plan)).toEqual([]);
    }
  });

  it("keeps only AWS's associated ranges, and reads an IPv6-only subnet", async () => {
    const range = (CidrBlock: string, State: string) => ({ CidrBlock, CidrBlockState: { State } });
    const { plan } = await read({
      Vpcs: [
        {
          VpcId: "vpc-1",
          CidrBlock: "10.0.0.0/16",
          CidrBlockAssociationSet: [
            range("10.0.0.0/16", "associated"),
            range("10.1.0.0/16", "disassociated"),
            range("10.2.0.0/16", "associated"),
          ],
        },
      ],
      Subnets: [
        {
          VpcId: "vpc-1",
          SubnetId: "subnet-1",
          AvailabilityZone: "us-gov-west-1a",
          Ipv6CidrBlockAssociationSet: [{ Ipv6CidrBlock: "2600:1f00:0:105::/64" }],
        },
      ],
    });
    expect(summary(plan)).toEqual([
      [
        "vpc-1",
        "aws",
        "us-gov-west-1",
        "10.0.0.0/16 10.2.0.0/16 2600:1f00:0:100::/56",
        "2600:1f00:0:105::/64 subnet-1!",
      ],
    ]);
  });

  it("matches a new Terraform plan's subnets by module, and locks only what exists", async () => {
    const module = (name: string, id?: string) => ({
      address: `module.${name}`,
      resources: [
        {
          type: "aws_subnet",
          name: "private",
          index: 0,
          values: { cidr_block: "10.0.1.0/24", id: id && `subnet-${id}`, vpc_id: id },
        },
        { type: "aws_vpc", name: "this", values: { cidr_block: "10.0.0.0/16", tags: { Name: name }, id } },
      ],
    });
    const { plan } = await read({
      planned_values: {
        root_module: { child_modules: [module("old", "vpc-1"), { child_modules: [module("new")] }] },
      },
    });
    expect(summary(plan)).toEqual([
      ["old", "aws", "", "10.0.0.0/16", "10.0.1.0/24 private-0!"],
      ["new", "aws", "", "10.0.0.0/16", "10.0.1.0/24 private-0"],
    ]);
  });

  it("reads Azure and Google Cloud from Terraform state, and reports a block that is not known yet", async () => {
    const resources = [
      {
        type: "azurerm_virtual_network",
        values: {
          name: "hub",
          address_space: ["10.0.0.0/16"],
          subnet: [
            { name: "a", address_prefixes: ["10.0.0.0/24"] },
            { name: "b", address_prefixes: ["10.0.1.0/24"] },
          ],
        },
      },
      {
        type: "azurerm_subnet",
        values: { name: "a", virtual_network_name: "hub", address_prefixes: ["10.0.0.0/24"] },
      },
      {
        type: "google_compute_subnetwork",
        values: {
          name: "gke",
          network: "projects/p/global/networks/main",
          ip_cidr_range: "10.8.0.0/24",
          secondary_ip_range: [{ range_name: "pods", ip_cidr_range: "10.8.1.0/24" }],
        },
      },
      { type: "azurerm_subnet", values: { name: "later", virtual_network_name: "hub" } },
    ];
    const { plan, sources } = await read({ values: { root_module: { resources } } });
    expect(summary(plan)).toEqual([
      ["hub", "azure", "", "10.0.0.0/16", "10.0.0.0/24 a!", "10.0.1.0/24 b!"],
      ["main", "gcp", "", "10.8.0.0/23", "10.8.0.0/24 gke!", "10.8.1.0/24 pods!"],
    ]);
    expect(sources[0]?.unreadable).toMatchObject([{ text: "later" }]);
  });
});

it.each<[string | Uint8Array, string]>([
  ["Dear all,\nlunch is at noon.", "Supported:"],
  ['{"name": "a package"}', "Supported:"],
  ["<html><body>10.0.0.0/8</body></html>", "Supported:"],
  ['variable "cidr" {\n  default = "10.0.0.0/16"\n}', "defines no network"],
  [new Uint8Array([0x89, 0x50, 0x4e, 0x47, 0, 0, 1]), "Supported:"],
  [zipSync({ "a.txt": new Uint8Array(4) }), "not an XLSX"],
  ['{"Subnets": [{"CidrBlock": "10.0', "cut short"],
  ['name,cidr\nweb,10.0.0.0/24\n"db,10.0.1.0/24', "Line 3"],
  ["https://example.org/?network=10.0.0.0&mask=16&division=4.f", "damaged"],
  ["https://example.org/?c=1N4IgbiBcIEwgNCARlEBG", "damaged"],
])("refuses source %# with the cause", async (content, cause) => {
  expect(problemOf(await attempt(content)).message).toContain(cause);
});

it("checks what Visual Subnet Calculator does not", async () => {
  const payload = lzString.compressToEncodedURIComponent(
    JSON.stringify({ v: "2", b: "10.0.0.0/16", s: { "0g": { "0h": { c: "url(x)" }, "9h": {} } } }),
  );
  const { plan, sources } = await read(`https://example.org/?c=1${payload}`);
  expect(plan.networks[0]?.parts).toMatchObject([{ color: "" }]);
  expect(sources[0]?.unreadable).toMatchObject([{ text: "9h" }]);
});

const mergeNetworks = (present: Network[], added: Network[]) =>
  updatePlan(planOf(...present), planOf(...added)).plan.networks;

it("adds a nameless list to the network that holds it, and anything else beside", () => {
  const merged = mergeNetworks(
    [network("10.0.0.0/16", ["10.0.0.0/24"], "aws", "prod")],
    [network("10.0.0.0/23", ["10.0.0.0/24 web", "10.0.1.0/24"]), network("10.1.0.0/24", ["10.1.0.0/24"])],
  );
  expect(merged.map(written)).toEqual([["10.0.0.0/24 web", "10.0.1.0/24"], ["10.1.0.0/24"]]);
});

it("merges a network's further ranges, and shows a block inside a subnet as an overlap", () => {
  const deployed = network("10.0.0.0/16", ["10.0.0.0/24 web!"], "aws", "prod");
  expect(
    checkPlan(updatePlan(planOf(deployed), planOf(network("10.0.0.0/25", ["10.0.0.0/25"]))).plan),
  ).toMatchObject([{ code: "overlap" }]);
  const merged = mergeNetworks(
    [deployed],
    [network("10.0.0.0/16 100.64.0.0/16", ["10.0.1.0/24"], "aws", "prod")],
  );
  expect(merged.map(({ ranges }) => texts(ranges))).toEqual([["10.0.0.0/16", "100.64.0.0/16"]]);
});

it("tells Azure networks of one name apart by their resource group", async () => {
  const resources = ["one", "two"].flatMap((group) => [
    {
      type: "azurerm_virtual_network",
      values: { name: "vnet", resource_group_name: group, address_space: ["10.0.0.0/16"] },
    },
    {
      type: "azurerm_subnet",
      values: {
        name: group,
        resource_group_name: group,
        virtual_network_name: "vnet",
        address_prefixes: ["10.0.0.0/24"],
      },
    },
  ]);
  expect((await read({ values: { root_module: { resources } } })).plan.networks.map(written)).toEqual([
    ["10.0.0.0/24 one!"],
    ["10.0.0.0/24 two!"],
  ]);
});

describe.runIf(hasData)("public samples", () => {
  it("reads every link and export of the other calculators", async () => {
    type Case = {
      url: string;
      json: string | null;
      expected: {
        base: string;
        mode: string;
        subnets: { cidr: string; note: string; colour: string | null }[];
      };
    };
    for (const { url, json, expected } of readSuite<Case>("peer-plans")) {
      for (const content of json ? [url, json] : [url]) {
        const [only] = (await read(content)).plan.networks;
        expect([only && texts(only.ranges), only?.provider]).toEqual([
          [expected.base],
          expected.mode.toLowerCase().replace("standard", "none"),
        ]);
        expect(only?.parts.map(({ prefix, name, color }) => [formatPrefix(prefix), name, color])).toEqual(
          expected.subnets.map(({ cidr, note, colour }) => [
            cidr,
            note,
            colour === "#ffffff" ? "" : (colour ?? ""),
          ]),
        );
      }
    }
  });

  it("combines AWS's two answers in either order or pasted together, and infers a range without the first", async () => {
    const vpcs = readData("cloud-cli/aws-describe-vpcs.json");
    const subnets = readData("cloud-cli/aws-describe-subnets.json");
    for (const contents of [[vpcs, subnets], [subnets, vpcs], [subnets + vpcs]]) {
      expect(summary((await read(...contents)).plan)).toContainEqual([
        "vpc-1",
        "aws",
        "us-east-2",
        "10.20.0.0/16",
        "10.20.1.0/24 sub-1-1!",
        "10.20.2.0/24 sub-1-2!",
      ]);
    }
    expect((await read(subnets)).notes.join()).toContain("10.20.0.0/22");
  });

  it("reads Google Cloud's secondary ranges and NetBox's VRFs", async () => {
    const google = (await read(readData("cloud-cli/gcp-api-subnetworks-list.json"))).plan;
    expect(
      subnetsOf(itemAt(google.networks, 0))
        .filter(({ name }) => name === "default")
        .flatMap(({ secondaries }) => secondaries),
    ).toHaveLength(6);
    expect(checkPlan(google)).toEqual([]);
    const netbox = (await read(readData("cloud-cli/netbox-prefixes.csv"))).plan;
    expect([blockCount(netbox), netbox.networks.map(({ name }) => name)]).toEqual([
      90,
      ["", "Alpha", "Bravo", "Charlie", "Delta", "Echo", "Shared"],
    ]);
  });
});

describe("plans as teams write them", () => {
  it.each([
    [
      "a list of networks with one subnet each",
      'spokes = [{ name = "a", address_space = ["10.1.0.0/16"], subnet_prefix = "10.1.1.0/24" }]',
      [["a", "10.1.0.0/16", "10.1.1.0/24"]],
    ],
    [
      "a list of all private space",
      'subnet_cidr = "100.64.0.0/20"\nnet_cidrs = ["192.168.0.0/16", "10.0.0.0/8"]',
      [["", "100.64.0.0/20", "100.64.0.0/20"]],
    ],
    [
      "gateways with masks",
      "domains:\n- { bd_name: a, gateway: 10.0.0.1, mask: 24 }\n- { bd_name: b, gateway: 10.0.1.1, mask: 24 }",
      [["", "10.0.0.0/23", "10.0.0.0/24 a", "10.0.1.0/24 b"]],
    ],
    [
      "hosts among subnets",
      "Name,IP\nnas,10.0.0.9\nlan,10.0.0.0/24",
      [["", "10.0.0.0/24", "10.0.0.0/24 lan"]],
    ],
    [
      "notes with a range, remarks and steps",
      "# Shop\n- VNet: 10.4.0.0/16\n- web: **10.4.1.0/24** → load balancer\n\n1. We made the range `10.4.0.0/16`.\n2. shop-web",
      [["VNet", "10.4.0.0/16", "10.4.1.0/24 web"]],
    ],
  ])("reads %s", async (_, text, expected) => {
    const { plan, sources } = await read(text);
    expect(sources[0]?.unreadable).toEqual([]);
    expect(summary(plan).map(([name, , , ...rest]) => [name, ...rest])).toEqual(expected);
  });

  it("reads a list of pools as pools, and a prefix list as no part of the plan", async () => {
    const { plan } = await read({
      pools: [
        { name: "all", cidrs: ["10.0.0.0/8"] },
        { name: "eu", cidrs: ["10.16.0.0/12"] },
      ],
      prefixLists: [{ entries: ["192.0.2.0/24"] }],
    });
    expect([plan.pools.map(({ name }) => name), plan.networks]).toEqual([["all", "eu"], []]);
  });

  it("says that a listed subnet has no address", async () => {
    const { sources } = await read({ subnets: [{ name: "web", cidr: "10.0.0.0/24" }, { name: "db" }] });
    expect(sources[0]?.notes).toEqual(["Skipped 1 item with no address, in “subnets”."]);
  });

  it("reports a network address that has no length, among some that do", async () => {
    const { sources } = await read("Name,IP\nlan,10.0.0.0/24\ndmz,10.0.1.0");
    expect(sources[0]?.unreadable).toMatchObject([{ line: 3 }]);
  });

  it("does not say that a name it used was not imported", async () => {
    const { sources } = await read({ subnet1Prefix: "10.0.0.0/24", subnet1Name: "web", owner: "IT" });
    expect(sources[0]?.notes).toEqual(["These settings were not imported: owner."]);
  });
});

it("reads a table that is followed by a million blank lines", async () => {
  const { plan } = await read(`Name,CIDR\na,10.0.0.0/24${"\n".repeat(1_000_000)}`);
  expect(plan.networks.map(written)).toEqual([["10.0.0.0/24 a"]]);
});

it.each([
  ['name,config\nweb,"{""cidr"":""10.0.0.0/24""}"\ndb,"{""cidr"":""10.0.1.0/24""}"'],
  ['name\tconfig\nweb\t{"gateway":"10.0.0.1/24","group":"239.1.1.1"}\ndb\t{"gateway":"10.0.1.1/24"}'],
  [
    {
      vpc: { cidr: "10.0.0.0/16" },
      subnets: [
        { name: "web", cidr_block: "10.0.0.0/24" },
        { name: "db", cidr_block: "10.0.1.0/24" },
      ],
    },
  ],
  [
    "# Links\n\nEach of them is a /24 for now.\n\n- web: 10.0.0.0/24\n  - router: 10.0.0.1/24\n- db: 10.0.1.0/24",
  ],
])("reads %j as two planned subnets", async (content) => {
  const { plan, sources } = await read(content);
  expect(sources[0]?.unreadable).toEqual([]);
  expect(
    plan.networks.flatMap(subnetsOf).map(({ prefix, name, locked }) => [formatPrefix(prefix), name, locked]),
  ).toEqual([
    ["10.0.0.0/24", "web", false],
    ["10.0.1.0/24", "db", false],
  ]);
});

it("reads both ends of a /31 as one subnet", async () => {
  const { plan } = await read("Name,Address\nleaf,10.0.0.0/31\nspine,10.0.0.1/31");
  expect(plan.networks.map(written)).toEqual([["10.0.0.0/31 leaf"]]);
});

describe("a plan among other things", () => {
  const TABLE = "| Name | Subnet |\n|---|---|\n| web | 10.0.0.0/24 |\n| db | 10.0.1.0/24 |\n";
  const table = (...rows: string[]) =>
    `\n## More\n\n${[rows[0], "-|-", ...rows.slice(1)].map((row) => `|${row}|\n`).join("")}`;

  it.each([
    [`10.0.0.0/16\n\n${TABLE}\n- 10.0.0.7\n- 10.0.1.0/24`, "10.0.0.0/16, which is in the text"],
    [`${TABLE}| trunk | (no subnet) |`, "a row that has no address"],
    [TABLE + table("Host|Address", "pc|10.0.0.7/24"), "10.0.0.7/24 is an interface address"],
    [
      TABLE + table("Setting|Value", "Network|10.0.1.0/24", "Bridge|br0"),
      "10.0.1.0/24, which is in a table above",
    ],
    [TABLE + table("Setting|Value", "Network|10.0.1.0/24", "Pool|10.0.1.9-10.0.1.20"), "a range of hosts"],
    [
      TABLE + table("Name|Target", "a.example|10.0.0.7", "b.example|ingress", "c.example|ingress"),
      "host addresses",
    ],
    [TABLE + table("Host|IP", "fw|LAN: 10.0.0.1 / WAN: DHCP", "dc|10.0.1.10"), "host addresses"],
    ["## Site\n\n- web: 10.0.0.0/24\n- db: 10.0.1.0/24\n- Ask first.", ""],
    [
      'subnets = {\n web = { cidr = "10.0.0.0/24", start = "10.0.0.16", end = "10.0.0.31" }\n db = { cidr = "10.0.1.0/24" }\n}',
      "",
    ],
  ])("finds only the two subnets of %j", async (text, said) => {
    const { plan, sources } = await read(text);
    const subnets = plan.networks
      .flatMap(subnetsOf)
      .map(({ prefix, name }) => `${formatPrefix(prefix)} ${name}`);
    expect([subnets, sources[0]?.unreadable]).toEqual([["10.0.0.0/24 web", "10.0.1.0/24 db"], []]);
    expect(sources[0]?.notes.join("\n")).toContain(said);
  });

  it("keeps a block that two tables of one kind both list, as that is a clash", async () => {
    const { plan } = await read(TABLE + table("Name|Subnet", "lab|10.0.1.0/24"));
    expect(plan.networks.flatMap(subnetsOf).map(({ name }) => name)).toEqual(["web", "db", "lab"]);
  });

  it.each(["10.0.2.0/24", "10.0.1.128/25"])("reports %s on a line of its own", async (block) => {
    expect((await read(`${TABLE}\n${block}`)).sources[0]?.unreadable).toMatchObject([{ text: block }]);
  });

  it("takes a setting that names its CIDR before its VPC for a range", async () => {
    const { plan } = await read({ cidr_block_vpc_inbound: "10.0.0.0/16", web_subnet: "10.0.0.0/24" });
    expect(plan.networks.map(({ name, ranges }) => [name, texts(ranges)])).toEqual([
      ["inbound", ["10.0.0.0/16"]],
    ]);
  });
});
