import { describe, expect, it } from "vitest";
import { knownPrefix } from "../ip/parse-prefix.ts";
import { describeThings } from "./edit/parts.ts";
import { newNetwork, newSubnet, subnetsOf, type Network } from "./plan.ts";
import { tiersOf, withoutImpliedTiers } from "./tiers.ts";

/** Each subnet is `name`, `name@zone` or `name@zone=tier`. */
function networkOf(subnets: string, given: Partial<Network> = {}): Network {
  const parts = subnets.split(", ").map((text, index) => {
    const [name, zone, tier] = text.split(/[@=]/);
    return newSubnet(knownPrefix(`10.0.${index}.0/24`), { name, zone, tier });
  });
  return newNetwork({ name: "orders", provider: "aws", ...given, parts });
}

const summaryOf = (network: Network) =>
  tiersOf(network)
    .map(({ name, subnets }) => `${name}:${subnets.length}`)
    .join(" ");

describe("tiersOf", () => {
  it.each([
    ["public-a@a, public-b@b, private-a@a", "public:2 private:1"],
    ["public-a, public-b, private-a, private-b", "public:2 private:2"],
    ["orders-private-eu-west-1a@eu-west-1a, orders-db-eu-west-1a@eu-west-1a", "private:1 db:1"],
    ["orders-private-eu-west-1a@a, orders-private-eu-west-1b@b", "private:2"],
    ["orders-elasticache-eu-west-1a@eu-west-1a", "elasticache:1"],
    ["orders-intra-euw1-az1@euw1-az1, orders-intra-euw1-az2@euw1-az2", "intra:2"],
    ["front-1@a, front-2@b, back-1@a, back-2@b", "front:2 back:2"],
    ["front-1, front-2", "front:2"],
    ["front-1a@a, front-1b@b", "front:2"],
    ["PrivateSubnet1@a, PrivateSubnet2@b, PublicSubnetAZ1@a", "private:2 public:1"],
    ["shop-subnet-public1-us-east-1a@a, shop-subnet-public2-us-east-1b@b", "public:2"],
    ["acme-front-use1a@a, acme-front-use1b@b, acme-back-use1a@a", "front:2 back:1"],
    ["tier1-a@a, tier1-b@b, tier2-a@a, tier2-b@b", "tier1:2 tier2:2"],
    ["tier1-a@a, tier2-a@a", "tier1:1 tier2:1"],
    ["private-app-a@a, private-db-a@a", "private-app:1 private-db:1"],
    ["k8s-a@a, k8s-b@b, s3-a@a, s3-b@b, b2b-a@a, b2b-b@b", "k8s:2 s3:2 b2b:2"],
    ["orders-a@a, orders-b@b", "orders:2"],
    ["Private A@a, eu-west-1b-private@b", "private:2"],
    ["@a, subnet-2@b", ":2"],
    ["blue@a=web, green@b=web, web-c@c, web-d@d=spare", "web:3 spare:1"],
  ])("reads %s", (subnets, expected) => {
    expect(summaryOf(networkOf(subnets))).toBe(expected);
  });

  it("reads Azure's names, beside the ones that Azure fixes", () => {
    const network = networkOf("snet-app-weu, snet-jobs-weu, GatewaySubnet, AzureBastionSubnet", {
      provider: "azure",
    });
    expect(summaryOf(network)).toBe("app:1 jobs:1 gateway:1 azure-bastion:1");
    expect(summaryOf(networkOf("snet-app-weu-001", { provider: "azure" }))).toBe("app:1");
  });

  it("puts a tier's subnets in zone order, however the zones are written", () => {
    const [tier] = tiersOf(networkOf("web-c@eu-west-1c, web-a@eu-west-1a, web-b@b"));
    expect(tier?.subnets.map(({ name }) => name)).toEqual(["web-a", "web-b", "web-c"]);
  });
});

it("stores a tier only where the name does not give it", () => {
  const network = withoutImpliedTiers(networkOf("web-a@a=web, blue@b=web"));
  expect(subnetsOf(network).map(({ tier }) => tier)).toEqual([undefined, "web"]);
});

it("lets the user set subnets' tier, and leave it to their names again", () => {
  const network = networkOf("web-a@a, blue@b");
  const keys = network.parts.map(({ key }) => key);
  const set = describeThings(network, keys, { tier: " Web" });
  expect([summaryOf(set), subnetsOf(set).map(({ tier }) => tier)]).toEqual(["web:2", [undefined, "web"]]);
  expect(summaryOf(describeThings(set, keys, { tier: "" }))).toBe("web:1 blue:1");
});
