import { describe, expect, it } from "vitest";
import { written } from "../../../../test/support/plans.ts";
import { prefix, problemOf, texts } from "../../../../test/support/values.ts";
import { itemAt } from "../../../core/arrays.ts";
import { contains } from "../../../core/ip/range.ts";
import { blocksOf } from "../../../core/plan/blocks.ts";
import { checkPlan } from "../../../core/plan/check/check-plan.ts";
import { labelOf, newNetwork, newPlan, newPool, type Texts } from "../../../core/plan/plan.ts";
import { mapResult, unwrap } from "../../../core/result.ts";
import { addressesPerNode, INSTANCES, mostPods } from "../../../core/templates/eks.ts";
import { TEMPLATES, type TemplateId } from "./templates.ts";
import { withBuilt } from "../../../core/templates/built.ts";

const EMPTY = newPlan({});
const build = (id: TemplateId, texts: Texts = {}, plan = EMPTY) =>
  mapResult(TEMPLATES[id].build(texts, { plan }), (built) => withBuilt(plan, built));
const lengthOf = (id: TemplateId, texts: Texts, name: string) =>
  blocksOf(itemAt(unwrap(build(id, texts)).networks, 0)).find((block) => block.name === name)?.prefix.length;

describe.each(Object.keys(TEMPLATES) as TemplateId[])("the template %s", (id) => {
  it("gives a plan with no finding under each of its choices, or says why it cannot", () => {
    const choices = Object.entries(TEMPLATES[id].inputs).flatMap(([key, input]) =>
      (input.control === "flag" ? ["", "yes"] : (input.choices ?? []).map(([value]) => value)).map(
        (value) => ({ [key]: value }),
      ),
    );
    expect(checkPlan(unwrap(build(id)))).toEqual([]);
    for (const texts of choices) {
      const plan = build(id, texts);
      if (plan.ok) expect(checkPlan(plan.value), JSON.stringify(texts)).toEqual([]);
      else expect(plan.error.code).toMatch(/no-room|too-many-pods/);
    }
  });

  it("does not take the name that a nameless network is exported under", () => {
    const nameless = newPlan({ networks: [newNetwork({ ranges: [prefix("192.168.0.0/24")] })] });
    expect(checkPlan(unwrap(build(id, {}, nameless))).filter(({ code }) => code !== "outside-pools")).toEqual(
      [],
    );
  });

  it("has no finding under any of its choices beside an organisation", () => {
    const company = unwrap(build("organisation"));
    const choices = Object.entries(TEMPLATES[id].inputs).flatMap(([key, { choices: own = [] }]) =>
      own.map(([value]) => ({ [key]: value })),
    );
    for (const texts of [{}, ...choices]) {
      const plan = build(id, texts, company);
      expect(plan.ok ? checkPlan(plan.value) : [], JSON.stringify(texts)).toEqual([]);
    }
  });

  it("clashes with nothing when it is added twice", () => {
    expect(checkPlan(unwrap(build(id, {}, unwrap(build(id)))))).toEqual([]);
  });
});

it("puts a cluster in the pool of its region", () => {
  const { pools, networks } = unwrap(build("eks", { region: "us-east-1" }, unwrap(build("organisation"))));
  expect(pools.find(({ name }) => name === "us-east-1")?.prefix).toEqual(prefix("10.16.0.0/12"));
  expect(networks.at(-1)?.ranges).toEqual([prefix("10.28.0.0/16")]);
});

it("lays an organisation out around Docker's range", () => {
  expect(checkPlan(unwrap(build("organisation", { range: "172.16.0.0/12" })))).toEqual([]);
});

describe("EKS, by AWS's own figures", () => {
  it.each([
    ["t3.small", 11],
    ["t3.medium", 17],
    ["t3.large", 35],
    ["m5.large", 29],
    ["m5.xlarge", 58],
    ["m5.4xlarge", 234],
    ["m5.24xlarge", 737],
  ] as const)("runs at most so many pods on %s: %i", (type, pods) => {
    expect(mostPods(INSTANCES[type], "shared")).toBe(pods);
  });

  it("counts interfaces and prefixes", () => {
    expect(mostPods(INSTANCES["m5.large"], "separate")).toBe(20);
    expect([0, 5, 9].map((pods) => addressesPerNode(INSTANCES["t3.small"], pods, "shared") / 4)).toEqual([
      1, 3, 3,
    ]);
    expect(
      [1, 1, 0].reduce((sum, pods) => sum + addressesPerNode(INSTANCES["m5.large"], pods, "shared"), 0),
    ).toBe(50);
    expect(
      [0, 5, 16, 17, 58].map((pods) => addressesPerNode(INSTANCES["m5.large"], pods, "prefixes") / 16),
    ).toEqual([1, 2, 2, 3, 5]);
  });

  it("gives the walk-through's 100 nodes of 30 pods 3 × 2,040 addresses", () => {
    expect(calculationOf("eks", { nodes: "100" })).toContain(
      "34 nodes in each of 3 zones take 2,040 addresses: a /21.",
    );
  });

  it("puts a separate pod range after the primary one, in 100.64.0.0/10", () => {
    expect(texts(itemAt(unwrap(build("eks", { mode: "separate" })).networks, 0).ranges)).toEqual([
      "10.0.0.0/16",
      "100.64.0.0/20",
    ]);
  });
});

it.each([
  ["110", "8", "pods", 21],
  ["110", "9", "pods", 20],
  ["8", "128", "pods", 21],
  ["32", "512", "pods", 17],
  ["110", "4", "gke-nodes", 29],
  ["110", "252", "gke-nodes", 24],
  ["110", "253", "gke-nodes", 23],
  ["110", "1020", "gke-nodes", 22],
  ["110", "4092", "gke-nodes", 20],
  ["110", "8", "services", 20],
])("on GKE, %s pods on each of %s nodes give %s a /%i", (pods, nodes, name, length) => {
  expect(lengthOf("gke", { pods, nodes, surge: "0", services: "3000" }, name)).toBe(length);
});

it.each([
  ["110", "7", "pods", 21],
  ["110", "8", "pods", 20],
  ["110", "252", "gke-nodes", 23],
  ["8", "2", "pods", 24],
])(
  "on GKE, with a surge node and at least a /24, %s pods on %s nodes give %s a /%i",
  (pods, nodes, name, length) => {
    expect(lengthOf("gke", { pods, nodes }, name)).toBe(length);
  },
);

it.each([
  ["50", "1,581", 21],
  ["60", "1,891", 21],
  ["65", "2,046", 20],
])("on AKS, %s nodes of 30 pods take %s addresses, a /%i", (nodes, addresses, length) => {
  expect(unwrap(TEMPLATES.aks.build({ nodes }, { plan: EMPTY })).calculation?.[0]).toContain(
    `is ${addresses} addresses`,
  );
  expect(lengthOf("aks", { nodes }, "nodes")).toBe(length);
});

it("keeps AKS's overlay pods outside its network, and rejects the space that AKS does not allow", () => {
  expect(unwrap(build("aks", { mode: "overlay" })).pools.map(labelOf)).toContain("10.244.0.0/16 (aks pods)");
  expect(problemOf(build("aks", { range: "172.31.0.0/16" })).message).toContain("AKS does not allow");
});

it("gives a hub its named subnets at their sizes", () => {
  expect(unwrap(build("hub")).networks.map(written)).toEqual([
    ["10.0.0.0/26 AzureFirewallSubnet", "10.0.0.64/26 AzureBastionSubnet", "10.0.0.128/27 GatewaySubnet"],
    ["10.0.4.0/24 workload"],
    ["10.0.8.0/24 workload"],
  ]);
});

it("carves regions and environments around reserved space", () => {
  const plan = unwrap(build("organisation", { reserved: "10.0.0.0/16 on-premises\npartner 10.20.0.0/16" }));
  expect(plan.pools.filter(({ prefix: { length } }) => length === 12).map(labelOf)).toEqual([
    "10.32.0.0/12 (eu-west-1)",
    "10.48.0.0/12 (us-east-1)",
    "10.64.0.0/12 (ap-southeast-2)",
  ]);
  expect([plan.networks.length, checkPlan(plan)]).toEqual([9, []]);
});

it("leaves room in a VLAN for its gateway", () => {
  expect(unwrap(build("office", { vlans: "a 61\nb 62", headroom: "0" })).networks[0]?.parts).toMatchObject([
    { name: "b", prefix: prefix("10.0.0.0/25"), fields: { VLAN: "20", Gateway: "10.0.0.1" } },
    { name: "a", prefix: prefix("10.0.0.128/26"), fields: { VLAN: "10", Gateway: "10.0.0.129" } },
  ]);
});

const calculationOf = (id: TemplateId, texts: Texts) =>
  unwrap(TEMPLATES[id].build(texts, { plan: EMPTY })).calculation;

describe("an office", () => {
  const blocksBy = (texts: Texts) =>
    written(itemAt(unwrap(build("office", { idAsOctet: "yes", ...texts })).networks, 0));

  it("shows how each VLAN was sized", () => {
    expect(calculationOf("office", { vlans: "staff 120\n99 printers /28" })).toEqual([
      "VLAN 10 (staff): 120 hosts + 25% + gateway = 151, so 10.0.0.0/24, which holds 254.",
      "VLAN 99 (printers): 10.0.1.0/28, which holds 14.",
    ]);
  });

  it("can use the VLAN ID as the third octet, skipping IDs where a subnet cannot start", () => {
    expect(blocksBy({ range: "10.7.0.0/16", vlans: "staff /22\nvoice 60\n30 lab /24" })).toEqual([
      "10.7.20.0/22 staff",
      "10.7.30.0/24 lab",
      "10.7.40.0/25 voice",
    ]);
  });

  it.each([
    [{ vlans: "300 staff /24" }, "the most is 255"],
    [{ vlans: "10 staff /22" }, "must be a multiple of 4"],
    [{ vlans: "8 staff /22\n9 voice /24" }, "VLAN 9 (voice) would overlap VLAN 8 (staff)"],
    [{ vlans: "8 staff /24\n8 voice /24" }, "Two VLANs have the ID 8"],
    [{ range: "10.0.0.0/20" }, "would be 10.0.20.0/24, outside 10.0.0.0/20"],
  ])("says why %j cannot have IDs as octets", (texts, reason) => {
    expect(problemOf(build("office", { idAsOctet: "yes", ...texts })).message).toContain(reason);
  });
});

describe("an IPv6 organisation", () => {
  it.each([
    ["2001:db8::/32", "2001:0db8:RRSS:VVVV::/64", "2001:db8:202:60::/64"],
    ["2001:db8::/29", "2001:0dbR:RRSS:VVVV::/64", "2001:db8:202:60::/64"],
    ["2001:db8:100::/40", "2001:0db8:01RS:VVVV::/64", "2001:db8:122:60::/64"],
    ["2001:db8:1::/48", "2001:0db8:0001:RSVV::/64", "2001:db8:1:2260::/64"],
    ["2001:db8:1::/52", "2001:0db8:0001:0RSV::/64", "2001:db8:1:226::/64"],
  ])("in %s has the pattern %s, and ends at %s", (range, pattern, last) => {
    const plan = unwrap(build("organisation", { range }));
    const subnets = plan.networks.flatMap(written);
    expect([subnets.length, subnets.at(-1), checkPlan(plan)]).toEqual([54, `${last} management`, []]);
    expect(plan.pools[0]?.note).toContain(pattern);
  });

  it("says what each digit means", () => {
    const texts = {
      range: "2001:db8:1::/48",
      regions: "eu\nus",
      sites: "hq\nlab",
      vlans: "staff\n200 voice",
    };
    expect(calculationOf("organisation", texts)).toEqual([
      "Each subnet is 2001:0db8:0001:RSVV::/64.",
      "R is the region, a /52, with room for 16 regions: 0 eu and 1 us.",
      "S is the site, a /56, with room for 16 sites in a region: 0 hq and 1 lab.",
      "V is the VLAN ID in hex: 0a staff and c8 voice.",
    ]);
  });

  it("keeps clear of reserved space", () => {
    const plan = unwrap(build("organisation", { range: "2001:db8::/48", reserved: "2001:db8::/64 links" }));
    expect([plan.networks[0]?.ranges, checkPlan(plan)]).toEqual([[prefix("2001:db8:0:1000::/56")], []]);
  });

  it("fits a /56 only with one region", () => {
    expect(problemOf(build("organisation", { range: "2001:db8::/56" })).message).toContain("Use a /52");
    expect(checkPlan(unwrap(build("organisation", { range: "2001:db8::/56", regions: "eu" })))).toEqual([]);
  });
});

describe("EKS with a separate pod range", () => {
  const large = { mode: "separate", nodes: "1000" };

  it.each(["10.0.0.0/8", "172.16.0.0/12"])(
    "has room for a second large cluster beside the pool %s",
    (range) => {
      const company = newPlan({ pools: [newPool(prefix(range))] });
      const plan = unwrap(build("eks", large, unwrap(build("eks", large, company))));
      expect(checkPlan(plan)).toEqual([]);
      for (const { ranges, unroutedRanges } of plan.networks) {
        expect(contains(prefix(range), itemAt(ranges, 0))).toBe(true);
        expect(unroutedRanges).toEqual(ranges.slice(1));
        expect(unroutedRanges.map((pods) => contains(prefix("100.64.0.0/10"), pods))).toContain(true);
      }
    },
  );

  it("names a pool that is too small", () => {
    const pools = [newPool(prefix("10.0.0.0/8")), newPool(prefix("100.64.0.0/16"), { name: "pods" })];
    expect(problemOf(build("eks", { ...large, nodes: "2000" }, newPlan({ pools }))).message).toContain(
      "Expand the pool 100.64.0.0/16 (pods).",
    );
  });
});

it("names the range that is too small", () => {
  expect(problemOf(build("office", { range: "10.0.0.0/24" })).message).toContain(
    "Use a larger range than 10.0.0.0/24.",
  );
  expect(problemOf(build("eks", { range: "10.0.0.0/22" })).message).toContain("Expand the range 10.0.0.0/22");
});
