import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { anyPlan, planOf } from "../../../../test/support/plans.ts";
import { prefix, problemOf } from "../../../../test/support/values.ts";
import { itemAt } from "../../arrays.ts";
import { formatPrefix } from "../../ip/format-address.ts";
import { overlaps } from "../../ip/range.ts";
import { unwrap, type Result } from "../../result.ts";
import { blocksOf } from "../blocks.ts";
import { checkPlan } from "../check/check-plan.ts";
import { layOut } from "../layout.ts";
import { newNetwork, newPart, newSubnet, subnetsOf, type Network } from "../plan.ts";
import { resourceNamesOf, STEMS } from "../resource-names.ts";
import { tiersOf } from "../tiers.ts";
import { addTier } from "./add-tier.ts";
import { addZone, nextZoneOf } from "./add-zone.ts";
import { growNetworks, type Growth } from "./growth.ts";

/** Each subnet is `name@zone third-octet/length`. The length is 24 unless given, and without the octet they are in a row. */
function vpc(subnets: string, given: Partial<Network> = {}): Network {
  const parts = subnets
    .split(", ")
    .filter(Boolean)
    .map((text, index) => {
      const [, name, zone, octet = index, length = 24] =
        /^([^@ ]*)(?:@(\S+))?(?: (\d+)(?:\/(\d+))?)?$/.exec(text) ?? [];
      return newSubnet(prefix(`10.0.${octet}.0/${length}`), { name, zone });
    });
  return newNetwork({
    name: "orders",
    provider: "aws",
    ranges: [prefix("10.0.0.0/16")],
    ...given,
    parts: [...parts, ...(given.parts ?? [])],
  });
}

const tier = (network: Network, name = "db", length = 24) =>
  addTier(network, { name, size: { version: 4, length } });
const addedBy = (growth: Result<Growth>) => unwrap(growth).added.map(({ subnet }) => subnet);
const namesBy = (growth: Result<Growth>) =>
  addedBy(growth)
    .map(({ name, zone }) => (zone ? `${name}@${zone}` : name))
    .join(", ");
const octetsBy = (growth: Result<Growth>) =>
  addedBy(growth).map(({ prefix: { first } }) => Number((first >> 8n) & 255n));

const TEMPLATE = unwrap(
  layOut({
    name: "main",
    provider: "aws",
    region: "us-east-1",
    range: prefix("10.0.0.0/16"),
    ipv6Range: prefix("2001:db8::/56"),
    zones: 3,
    spareZone: true,
    tiers: [
      { name: "private", length: 19, color: "" },
      { name: "public", length: 20, color: "" },
    ],
  }),
);

describe("names", () => {
  it.each([
    ["public-a@a, public-b@b", "db-a@a, db-b@b", "public-c@c"],
    ["public-a, public-b", "db-a, db-b", "public-c@c"],
    [
      "orders-private-eu-west-1a@eu-west-1a, orders-private-eu-west-1b@eu-west-1b",
      "orders-db-eu-west-1a@eu-west-1a, orders-db-eu-west-1b@eu-west-1b",
      "orders-private-eu-west-1c@eu-west-1c",
    ],
    ["front-1@a, front-2@b", "db-1@a, db-2@b", "front-3@c"],
    ["front-01@1, front-02@2", "db-01@1, db-02@2", "front-03@c"],
    ["front-1a@a, front-1b@b", "db-1a@a, db-1b@b", "front-1c@c"],
    ["PrivateSubnet1@a, PrivateSubnet2@b", "DbSubnet1@a, DbSubnet2@b", "PrivateSubnet3@c"],
    ["WEB_A@a, WEB_B@b", "DB_A@a, DB_B@b", "WEB_C@c"],
    [
      "orders-subnet-public1-us-east-1a@us-east-1a, orders-subnet-public2-us-east-1b@us-east-1b",
      "orders-subnet-db1-us-east-1a@us-east-1a, orders-subnet-db2-us-east-1b@us-east-1b",
      "orders-subnet-public3-us-east-1c@us-east-1c",
    ],
    ["private-app-a@a, private-web-b@b", "db-a@a, db-b@b", "private-app-c@c, private-web-c@c"],
    ["web-a@a, web-b@eu-west-1b", "db-a@a, db-b@eu-west-1b", "web-c@eu-west-1c"],
    ["web@a, web@b", "db-a@a, db-b@b", "web-c@c"],
    ["@a, @b", "db-a@a, db-b@b", "@c"],
  ])("follow %s", (subnets, inTier, inZone) => {
    expect(namesBy(tier(vpc(subnets)))).toBe(inTier);
    expect(namesBy(addZone(vpc(subnets), { zone: "c" }))).toBe(inZone);
  });

  it("write the zone as the neighbours do, however it is typed", () => {
    expect(namesBy(addZone(vpc("web-a@a, web-b@b"), { zone: "eu-west-1c" }))).toBe("web-c@c");
    expect(namesBy(addZone(vpc("web-euw1-az1@euw1-az1"), { zone: "euw1-az3" }))).toBe(
      "web-euw1-az3@euw1-az3",
    );
  });

  it("tell a zone from the network's own name, and count zones that a tier lacks", () => {
    const network = vpc("team-a-web-1@b, team-a-web-2@c, team-a-vpn-1@b", { name: "team-a" });
    expect(namesBy(addZone(network, { zone: "d" }))).toBe("team-a-web-3@d, team-a-vpn-3@d");
  });

  it("call a database tier db where the AWS VPC module would", () => {
    const definition = { address: "module.vpc", place: "main.tf:1", module: "terraform-aws-modules/vpc/aws" };
    const subnets = "orders-private-eu-west-1a@eu-west-1a";
    expect(namesBy(tier(vpc(subnets, { definition }), "database"))).toBe("orders-db-eu-west-1a@eu-west-1a");
    expect(namesBy(tier(vpc(subnets), "database"))).toBe("orders-database-eu-west-1a@eu-west-1a");
  });

  it("give one subnet where subnets span zones", () => {
    const vnet = vpc("GatewaySubnet, snet-app-weu, snet-web-weu", { provider: "azure" });
    expect(namesBy(tier(vnet, "Load balancer"))).toBe("snet-load-balancer-weu");
    expect(problemOf(addZone(vnet, { zone: "2" })).message).toContain("spans all of a region's zones");
    expect(namesBy(tier(vpc("floor-1, floor-2, wifi", { provider: "none" })))).toMatch(/^db[^,]*$/);
  });

  it("take Google Cloud's regions for zones", () => {
    const network = vpc("app-europe-west4@europe-west4, app-us-east1@us-east1", { provider: "gcp" });
    expect(namesBy(tier(network))).toBe("db-europe-west4@europe-west4, db-us-east1@us-east1");
    expect(namesBy(addZone(network, { zone: "asia-east2" }))).toBe("app-asia-east2@asia-east2");
  });

  it("start an empty VPC in its region's first three zones", () => {
    expect(namesBy(tier(vpc("", { region: "ap-northeast-1" })))).toBe("db-a@a, db-c@c, db-d@d");
  });

  it("store the tier only where they do not give it", () => {
    const tiersBy = (name: string) =>
      subnetsOf(unwrap(tier(vpc("web-a@a, web-b@b"), name)).network).map((subnet) => subnet.tier);
    expect(tiersBy("db")).toEqual([undefined, undefined, undefined, undefined]);
    expect(tiersBy("net")).toEqual([undefined, undefined, "net", "net"]);
  });
});

describe("a tier", () => {
  it.each([
    [
      "leaves other tiers their fourth block",
      "private-a@a 0/20, private-b@b 16/20, private-c@c 32/20, public-a@a 48, public-b@b 49, public-c@c 50, intra-a@a 52, intra-b@b 53, intra-c@c 54",
      [56, 57, 58],
    ],
    ["leaves a large tier its fourth block", "app-a@a 0/20, app-b@b 16/20, app-c@c 32/20", [64, 65, 66]],
    ["takes one offset in zones' blocks", "web-a@a 0, app-a@a 1, web-b@b 64, app-b@b 65", [2, 66]],
    ["takes an offset that is free in all", "web-a@a 0, x-a@a 1, web-b@b 4, y-b@b 6", [3, 7]],
    [
      "follows zones that count in tens",
      "web-a@a 10, app-a@a 11, web-b@b 20, app-b@b 21, web-c@c 30, app-c@c 31",
      [12, 22, 32],
    ],
    [
      "keeps to zones' blocks beside a tier that does not",
      "web-a@a 0, app-a@a 1, web-b@b 16, app-b@b 17, tgw-a@a 200, tgw-b@b 201",
      [2, 18],
    ],
    [
      "leaves the next zones' blocks when the others are full",
      "web-a@a 0, app-a@a 1, web-b@b 2, app-b@b 3, web-c@c 4, app-c@c 5",
      [8, 9, 10],
    ],
  ])("%s", (_, subnets, octets) => {
    expect(octetsBy(tier(vpc(subnets)))).toEqual(octets);
  });

  it("is dual-stack if its neighbours are, unless asked not to be", () => {
    expect(
      addedBy(tier(TEMPLATE)).map((subnet) =>
        [subnet.prefix, subnet.ipv6 ?? []].flat().map(formatPrefix).join(" "),
      ),
    ).toEqual([
      "10.0.48.0/24 2001:db8:0:8::/64",
      "10.0.112.0/24 2001:db8:0:9::/64",
      "10.0.176.0/24 2001:db8:0:a::/64",
    ]);
    const size = { version: 4, length: 24 } as const;
    expect(addedBy(addTier(TEMPLATE, { name: "db", size, withIpv6: false })).map(({ ipv6 }) => ipv6)).toEqual(
      [undefined, undefined, undefined],
    );
  });

  it("goes in the groups of zones, and keeps out of other groups, reserved space and pod ranges", () => {
    const group = (cidr: string) => newPart("group", prefix(cidr));
    const zoned = vpc("web-a@a 0, web-b@b 16", { parts: [group("10.0.0.0/20"), group("10.0.16.0/20")] });
    expect(octetsBy(tier(zoned))).toEqual([1, 17]);
    const pods = prefix("100.64.0.0/22");
    const network = vpc("web-a@a, web-b@b", {
      ranges: [pods, prefix("10.0.0.0/16")],
      unroutedRanges: [pods],
      parts: [group("10.0.4.0/22")],
    });
    expect(
      octetsBy(addTier(network, { name: "db", size: { version: 4, length: 24 } }, [prefix("10.0.8.0/22")])),
    ).toEqual([12, 13]);
  });

  it("says when it has to take the room that others need", () => {
    const growth = tier(vpc("web-a@a, web-b@b", { ranges: [prefix("10.0.0.0/22")] }));
    expect([octetsBy(growth), unwrap(growth).notes]).toEqual([
      [2, 3],
      [expect.stringContaining("other tiers need")],
    ]);
  });

  it.each([
    ["Web", 24, "already-there"],
    ["database", 24, "already-there"],
    ["--", 24, "no-name"],
    ["app", 29, "bad-size"],
    ["app", 17, "no-room"],
  ])("called %s of /%i is refused: %s", (name, length, code) => {
    expect(problemOf(tier(vpc("web-a@a, web-b@b, db-a@a"), name, length)).code).toBe(code);
  });
});

describe("a zone", () => {
  it.each([
    [
      "continues each stride",
      "web-a@a 1, web-b@b 2, db-a@a 101, db-b@b 102, app-a@a 16/20, app-b@b 32/20",
      "c",
      [3, 48, 103],
    ],
    ["continues downwards", "web-a@a 255, web-b@b 254, web-c@c 253", "d", [252]],
    ["takes the place left between two", "web-a@a 0, web-c@c 2", "b", [1]],
    ["follows a zone that was added out of turn", "web-a@a 0, web-c@c 1, web-b@b 2", "d", [3]],
    [
      "keeps a short tier out of another zone's block",
      "web-a@a 0, db-a@a 1, web-b@b 16, db-b@b 17, web-c@c 32, vpn-a@a 2",
      "d",
      [48, 49, 50],
    ],
    ["repeats the only zone's block", "app-a@a 0/19, web-a@a 32/20, db-a@a 48/21", "b", [64, 96, 112]],
    ["fills in the tiers that lack it", "web-a@a 0, web-b@b 1, db-a@a 4", "b", [5]],
    ["tells nameless subnets apart by size", "@a 0, @b 1, @a 16/20, @b 32/20", "c", [2, 48]],
  ])("%s", (_, subnets, zone, octets) => {
    const growth = addZone(vpc(subnets), { zone });
    expect([octetsBy(growth), unwrap(growth).displaced]).toEqual([octets, []]);
  });

  it("says which tier has no room, and offers the nearest block that no other tier needs", () => {
    const growth = addZone(vpc("web-a@a 0, web-b@b 1, db-a@a 2, db-b@b 3"), { zone: "c" });
    expect(octetsBy(growth)).toEqual([5, 4]);
    expect(unwrap(growth).displaced).toEqual([
      "The tier “web” has no room to continue: 10.0.2.0/24 is used by db-a. The nearest free block is 10.0.5.0/24.",
    ]);
  });

  it("continues IPv6 too, after a tier was added", () => {
    const growth = addZone(unwrap(tier(TEMPLATE)).network, { zone: "d" });
    expect(octetsBy(growth)).toEqual([192, 224, 240]);
    expect(addedBy(growth).map(({ ipv6 }) => ipv6)).toEqual(
      ["6", "7", "b"].map((digit) => prefix(`2001:db8:0:${digit}::/64`)),
    );
    expect(checkPlan(planOf(unwrap(growth).network))).toEqual([]);
  });

  it.each([
    ["web-a@a, web-b@b", "eu-west-1b", "already-there"],
    ["web-a@eu-west-1a, web-b@eu-west-1b", "B", "already-there"],
    ["web-a@eu-west-1a", "us-east-1b", "bad-zone"],
    ["web-a@a", "euw1-az2", "bad-zone"],
    ["web-1@euw1-az1", "b", "bad-zone"],
    ["web-a@a", "second", "bad-zone"],
    ["web, db", "b", "no-zones"],
    ["web-a@a 0/17, web-b@b 128/17", "c", "no-room"],
  ])("beside %s, %s is refused: %s", (subnets, zone, code) => {
    expect(problemOf(addZone(vpc(subnets), { zone })).code).toBe(code);
  });

  it("keeps out of a pod range, even if nothing else is free", () => {
    const pods = prefix("10.1.0.0/16");
    const network = vpc("web-a@a 0/17, web-b@b 128/17", {
      ranges: [prefix("10.0.0.0/16"), pods],
      unroutedRanges: [pods],
    });
    expect(problemOf(addZone(network, { zone: "c" })).code).toBe("no-room");
  });

  it("is refused for more than 100 tiers", () => {
    expect(problemOf(addZone(vpc(Array(101).fill("@a").join(", ")), { zone: "b" })).code).toBe(
      "too-many-tiers",
    );
  });

  it("is offered from those that the region has", () => {
    expect(nextZoneOf(vpc("web-a@ap-northeast-1a, web-c@ap-northeast-1c"))).toBe("d");
    expect(nextZoneOf(vpc("web-1@1, web-2@2", { provider: "oci" }))).toBe("3");
  });
});

describe("several networks", () => {
  const prod = vpc("web-a@a, web-b@b", { name: "prod" });
  const dev = vpc("db-a@a, db-b@b", { name: "dev" });
  const full = vpc("web-a@a 0/16", { name: "full" });

  it("skip one that has the tier, and say so", () => {
    const { plan, notes } = unwrap(growNetworks(planOf(prod, dev), [prod, dev], tier));
    expect(plan.networks.map(({ parts }) => parts.length)).toEqual([4, 2]);
    expect(notes).toEqual(["Skipped dev: The tier “db” already exists: db-a and db-b."]);
  });

  it("all stay as they are if one has no room", () => {
    expect(problemOf(growNetworks(planOf(prod, full), [prod, full], tier)).message).toMatch(
      /^full: There is no room/,
    );
  });

  it("keep the resource names of what exists, beside new subnets that are only planned", () => {
    const live = (subnet: Network["parts"][number], index: number) => ({
      ...subnet,
      id: `subnet-${index}`,
      managed: "created" as const,
      locked: true,
      exportName: `db-${subnet.zone}`,
    });
    const renamed = vpc("web-a@a 8, web-b@b 9", { id: "vpc-1" });
    const before = { ...renamed, parts: renamed.parts.map(live) };
    const { plan, growths } = unwrap(growNetworks(planOf(before), [before], tier));
    const symbols = [...itemAt(resourceNamesOf(plan.networks, STEMS), 0).subnets].map(
      ([{ name }, { symbol }]) => `${name} ${symbol}`,
    );
    expect(symbols.slice(0, 2)).toEqual(["web-a orders_db_a", "web-b orders_db_b"]);
    for (const { subnet } of itemAt(growths, 0).added)
      expect(subnet).toMatchObject({ id: "", locked: false, managed: undefined, exportName: "" });
  });
});

it("answers for any network, and a new subnet overlaps nothing", () => {
  fc.assert(
    fc.property(anyPlan, fc.constantFrom("a", "3", "eu-west-1c", "東京"), ({ networks }, text) => {
      for (const network of networks)
        for (const growth of [
          tier(network, text),
          addZone(network, { zone: text }),
          addZone(network, { zone: nextZoneOf(network) }),
        ])
          for (const subnet of growth.ok ? addedBy(growth) : [])
            expect(
              blocksOf(network).filter(
                (block) => block.kind !== "group" && overlaps(block.prefix, subnet.prefix),
              ),
            ).toEqual([]);
    }),
    { numRuns: 300 },
  );
});

describe("against a model of 64 slots", () => {
  const SLOTS = 64;
  const anyRow = fc.record({
    size: fc.constantFrom(1, 2, 4),
    start: fc.nat(40),
    step: fc.constantFrom(1, 1, 2, 4, 8),
  });
  const anyLayout = fc.record({
    zones: fc.integer({ min: 2, max: 4 }),
    rows: fc.array(anyRow, { minLength: 1, maxLength: 6 }),
    reserved: fc.uniqueArray(fc.nat(SLOTS - 1), { maxLength: 30 }),
  });
  const slotsOf = (start: number, size: number) => Array.from({ length: size }, (_, index) => start + index);
  const lengthOf = (size: number) => 24 - Math.log2(size);

  function build(layout: typeof anyLayout extends fc.Arbitrary<infer T> ? T : never) {
    const used = new Set<number>();
    const isFree = (start: number, size: number) =>
      start % size === 0 && slotsOf(start, size).every((slot) => slot < SLOTS && !used.has(slot));
    const take = (start: number, size: number) => slotsOf(start, size).forEach((slot) => used.add(slot));
    const tiers = [];
    for (const [index, { size, start, step }] of layout.rows.entries()) {
      const starts = slotsOf(0, layout.zones + 1).map((zone) => start - (start % size) + zone * step * size);
      const next = starts.pop() ?? 0;
      if (!starts.every((own) => isFree(own, size))) continue;
      for (const own of starts) take(own, size);
      tiers.push({
        name: itemAt(["web", "app", "jobs", "cache", "edge", "mail"], index),
        size,
        starts,
        next,
      });
    }
    const reserved = layout.reserved.filter((slot) => isFree(slot, 1));
    for (const slot of reserved) take(slot, 1);
    const subnets = tiers.flatMap(({ name, size, starts }) =>
      starts.map((start, zone) => `${name}-${"abcd"[zone]}@${"abcd"[zone]} ${start}/${lengthOf(size)}`),
    );
    const parts = reserved.map((slot) => newPart("reserved", prefix(`10.0.${slot}.0/24`)));
    const network = vpc(subnets.join(", "), { provider: "none", ranges: [prefix("10.0.0.0/18")], parts });
    return { network, tiers: tiers.sort((a, b) => itemAt(a.starts, 0) - itemAt(b.starts, 0)), isFree, take };
  }

  const expectKept = (before: Network, growth: Result<Growth>) => {
    const { network, added } = unwrap(growth);
    expect(network.parts.filter((part) => before.parts.includes(part))).toEqual(before.parts);
    expect(network.parts).toHaveLength(before.parts.length + added.length);
  };

  it("a tier is added exactly when there is room, on free slots, and in step unless it says otherwise", () => {
    fc.assert(
      fc.property(anyLayout, fc.constantFrom(1, 2, 4, 8), (layout, size) => {
        const { network, tiers, isFree, take } = build(layout);
        fc.pre(tiers.length > 0);
        const room = slotsOf(0, SLOTS).filter((start) => isFree(start, size)).length;
        const growth = tier(network, "db", lengthOf(size));
        expect(growth.ok).toBe(room >= layout.zones);
        if (!growth.ok) return;
        expectKept(network, growth);
        const starts = octetsBy(growth);
        const wasFree = slotsOf(0, SLOTS).map((slot) => isFree(slot, 1));
        const gaps = tiers.filter(({ next, size: own }) => isFree(next, own));
        for (const start of starts) {
          expect(isFree(start, size)).toBe(true);
          take(start, size);
        }
        expect(
          tiersOf(growth.value.network)
            .find(({ name }) => name === "db")
            ?.subnets.map(({ zone }) => zone),
        ).toEqual([..."abcd"].slice(0, layout.zones));
        if (growth.value.notes.length > 0) return;
        const steps = new Set(starts.slice(1).map((start, index) => start - itemAt(starts, index)));
        expect(steps.size).toBe(1);
        if (!steps.has(size)) return;
        expect(itemAt(starts, 0) % (4 * size)).toBe(0);
        expect(slotsOf(itemAt(starts, 0), 4 * size).every((slot) => wasFree[slot])).toBe(true);
        expect(gaps.filter(({ next, size: own }) => !isFree(next, own))).toEqual([]);
      }),
      { numRuns: 500 },
    );
  });

  it("a zone continues every stride that it can, and names each tier that it cannot", () => {
    fc.assert(
      fc.property(anyLayout, (layout) => {
        const { network, tiers, isFree, take } = build(layout);
        fc.pre(tiers.length > 0);
        const growth = addZone(network, { zone: "abcde".charAt(layout.zones) });
        const blocked = [];
        for (const own of tiers)
          if (isFree(own.next, own.size)) take(own.next, own.size);
          else blocked.push(own);
        const offered = new Map<string, number | undefined>();
        for (const { name, next, size } of blocked.toSorted((a, b) => b.size - a.size)) {
          const free = slotsOf(0, SLOTS).filter((start) => isFree(start, size));
          const [nearest] = free.sort((a, b) => Math.abs(a - next) - Math.abs(b - next) || b - a);
          offered.set(name, nearest);
          if (nearest !== undefined) take(nearest, size);
        }
        const expected = tiers.map(({ name, next }) => (offered.has(name) ? offered.get(name) : next));
        expect(growth.ok).toBe(!expected.includes(undefined));
        if (!growth.ok) return;
        expectKept(network, growth);
        expect(octetsBy(growth)).toEqual(expected);
        expect(growth.value.displaced.map((message) => /“(.*?)”/.exec(message)?.[1])).toEqual(
          blocked.map(({ name }) => name),
        );
      }),
      { numRuns: 500 },
    );
  });
});
