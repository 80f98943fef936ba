import fc from "fast-check";
import { expect, it } from "vitest";
import { network, planOf } from "../../../../test/support/plans.ts";
import { prefix, problemOf } from "../../../../test/support/values.ts";
import { itemAt } from "../../arrays.ts";
import { formatPrefix } from "../../ip/format-address.ts";
import { prefixAt, type Prefix } from "../../ip/prefix.ts";
import { unwrap } from "../../result.ts";
import { checkPlan, grouped, placerOf } from "../check/check-plan.ts";
import { newNetwork, newPlan, newPool, type Network, type Plan } from "../plan.ts";
import { clashesOf } from "./clashes.ts";
import { parseRouting } from "./domains.ts";
import { summaryRoutes } from "./summary-routes.ts";

/** A range that ends in `~` is not routed. */
function vpc(name: string, ranges: string, domains = ""): Network {
  return {
    ...network(ranges.replaceAll("~", ""), [], "none", name),
    ...parseRouting(domains),
    unroutedRanges: Array.from(ranges.matchAll(/(\S+)~/g), ([, cidr = ""]) => prefix(cidr)),
  };
}
const pool = (cidr: string, name = "") => newPool(prefix(cidr), { name });
const reserved = (cidr: string, name = "") => newPool(prefix(cidr), { name, kind: "reserved" });
const codesOf = (plan: Plan) => checkPlan(plan).map(({ severity, code }) => `${severity} ${code}`);
const shown = (plan: Plan) =>
  grouped(checkPlan(plan)).map((found) => `${placerOf(plan)(found)}: ${found.message}`);

it.each([
  ["prod", "prod", ["error domain-overlap"]],
  ["prod, dev", "Dev, PROD", ["error domain-overlap"]],
  ["prod", "dev", []],
  ["prod", "", ["warning networks-overlap"]],
  ["", "", ["warning networks-overlap"]],
  ["Isolated", "", []],
  ["isolated", "isolated", []],
  ["isolated, prod", "prod", ["error domain-overlap"]],
])("judges an overlap between the domains “%s” and “%s”", (first, second, codes) => {
  expect(codesOf(planOf(vpc("a", "10.0.0.0/16", first), vpc("b", "10.0.4.0/22", second)))).toEqual(codes);
});

it("lets an unrouted range clash with nothing outside its network", () => {
  const plan = newPlan({
    pools: [pool("10.0.0.0/8"), reserved("100.64.0.0/24")],
    networks: [vpc("a", "10.0.0.0/16 100.64.0.0/16~", "x"), vpc("b", "10.1.0.0/16 10.0.0.0/17~", "x")],
  });
  expect(codesOf(plan)).toEqual([]);
});

it("finds the overlap of a Google Cloud network whose subnets are not listed", () => {
  expect(codesOf(planOf(vpc("a", "10.0.0.0/16"), network("10.0.0.0/16", [], "gcp", "b")))).toEqual([
    "warning networks-overlap",
  ]);
});

it("warns of a range that has grown over pools, and not of one that fills a pool", () => {
  const pools = [pool("10.0.0.0/8"), pool("10.0.0.0/16", "prod"), pool("10.1.0.0/16", "dev")];
  expect(shown(newPlan({ pools, networks: [vpc("a", "10.0.0.0/15")] }))).toEqual([
    "10.0.0.0/15: This range covers the pools 10.0.0.0/16 (prod) and 10.1.0.0/16 (dev).",
  ]);
  expect(shown(newPlan({ pools, networks: [vpc("a", "10.0.0.0/16")] }))).toEqual([]);
});

it("shows one finding for each group, and keeps one for each further network", () => {
  const plan = planOf(
    ...Array.from({ length: 9 }, (_, index) => vpc(`v${index}`, "172.31.0.0/16")),
    vpc("a", "10.0.0.0/16 fd00::/48", "x"),
    vpc("b", "10.0.0.0/20 fd00::/48", "x"),
  );
  expect(checkPlan(plan)).toHaveLength(9);
  expect(shown(plan)).toEqual([
    "b 10.0.0.0/20: This range overlaps 10.0.0.0/16 of a, in the routing domain x. They also overlap in fd00::/48.",
    expect.stringMatching(
      /^v0 172.31.0.0\/16: This range overlaps 172.31.0.0\/16 of v1, v2, v3, v4, v5, v6 and 2 more, so/,
    ),
  ]);
});

// Everything below lies in the 32 addresses from 10.0.0.0, so that a block is a mask of 32 bits.
const BASE = prefix("10.0.0.0/27");
const small = fc
  .tuple(fc.nat(31), fc.constantFrom(29, 30, 31, 31, 32, 32, 32, 32))
  .map(([offset, length]) => prefixAt(4, BASE.first + BigInt(offset), length));
const maskOf = ({ first, last }: Prefix) => ((1n << (last - first + 1n)) - 1n) << (first - BASE.first);
const unionOf = (prefixes: readonly Prefix[]) => prefixes.reduce((mask, each) => mask | maskOf(each), 0n);
const anyNetwork = fc
  .tuple(small, fc.option(small), fc.boolean(), fc.constantFrom("", "", "a", "b", "a,b", "isolated"))
  .map(([first, second, isUnrouted, domains]) => {
    const further = second && (maskOf(first) & maskOf(second)) === 0n ? [second] : [];
    return newNetwork({
      ranges: [first, ...further],
      unroutedRanges: isUnrouted ? further : [],
      ...parseRouting(domains),
    });
  });
const routed = ({ ranges, unroutedRanges }: Network) => ranges.filter((own) => !unroutedRanges.includes(own));
const share = (a: Network, b: Network) => a.domains.some((name) => b.domains.includes(name));
const couldConnect = (a: Network, b: Network) =>
  !a.isIsolated && !b.isIsolated && (a.domains.length === 0 || b.domains.length === 0 || share(a, b));
const overlap = (a: Network, b: Network) => a !== b && (unionOf(routed(a)) & unionOf(routed(b))) !== 0n;

it("finds the same clashes as a test of every pair", () => {
  fc.assert(
    fc.property(fc.array(anyNetwork, { maxLength: 9 }), (networks) => {
      const plan = newPlan({ networks });
      const pairs = networks.flatMap((a, index) =>
        networks.slice(0, index).flatMap((b) => (overlap(a, b) && couldConnect(a, b) ? { a, b } : [])),
      );
      for (const isError of [true, false]) {
        const own = pairs.filter(({ a, b }) => share(a, b) === isError);
        const claims = clashesOf(plan).flatMap((clash) =>
          clash.domains.length > 0 === isError ? clash.claims : [],
        );
        expect(new Set(claims.map((claim) => claim.network))).toEqual(
          new Set(own.flatMap(({ a, b }) => [a, b])),
        );
        const messages = checkPlan(plan).filter(({ severity }) => (severity === "error") === isError);
        expect(messages.flatMap(({ message }) => message.match(/ of Network/g) ?? [])).toHaveLength(
          own.length,
        );
      }
    }),
    { numRuns: 500 },
  );
});

const BLOCKS = [27, 28, 29, 30, 31, 32].flatMap((length) =>
  Array.from({ length: 2 ** (length - 27) }, (_, index) =>
    prefixAt(4, BASE.first + BigInt(index * 2 ** (32 - length)), length),
  ),
);

/** Tries every allowed block for the first range that is not yet held. The best has the fewest blocks, then addresses. */
function bestCover(ranges: readonly Prefix[], allowed: readonly Prefix[]): Prefix[] {
  const [first] = ranges;
  if (!first) return [];
  const holds = (block: Prefix, range: Prefix) => (maskOf(range) & ~maskOf(block)) === 0n;
  const size = (blocks: readonly Prefix[]) => blocks.reduce((sum, { length }) => sum + 2 ** (32 - length), 0);
  const covers = allowed
    .filter((block) => holds(block, first))
    .map((block) => [
      block,
      ...bestCover(
        ranges.filter((range) => !holds(block, range)),
        allowed,
      ),
    ]);
  return itemAt(
    covers.sort((a, b) => a.length - b.length || size(a) - size(b)),
    0,
  );
}

it("gives the summary routes that brute force does", () => {
  const halves = [prefix("10.0.0.0/28"), prefix("10.0.0.16/28")];
  let answered = 0;
  fc.assert(
    fc.property(
      fc.array(anyNetwork, { minLength: 1, maxLength: 4 }),
      fc.array(anyNetwork, { maxLength: 3 }),
      fc.array(small, { maxLength: 1 }),
      fc.constantFrom([], halves),
      (chosen, others, kept, bounds) => {
        const networks = [...others, ...chosen];
        const pools = [
          ...bounds.map((own) => newPool(own)),
          ...kept.map((own) => newPool(own, { kind: "reserved" })),
        ];
        const summary = summaryRoutes(
          newPlan({ networks, pools }),
          chosen.map(({ key }) => ({ network: key })),
        );
        const wanted = chosen.flatMap(routed);
        const forbidden = unionOf([
          ...others.filter((other) => chosen.some((own) => couldConnect(own, other))).flatMap(routed),
          ...(chosen.every(({ isIsolated }) => isIsolated) ? [] : kept),
        ]);
        const isClash = chosen.some((a) => chosen.some((b) => overlap(a, b) && couldConnect(a, b)));
        expect(summary.ok).toBe(!isClash && (unionOf(wanted) & forbidden) === 0n);
        if (!summary.ok) return;
        answered++;
        const allowed = BLOCKS.slice(bounds.length > 0 ? 1 : 0).filter(
          (block) => (maskOf(block) & forbidden) === 0n,
        );
        const { routes } = summary.value;
        expect(routes.map((route) => route.prefix)).toEqual(
          bestCover(wanted, allowed).sort((a, b) => Number(a.first - b.first)),
        );
        const used = unionOf([...networks.flatMap(({ ranges }) => ranges), ...kept]);
        for (const route of routes) expect(unionOf(route.free)).toBe(maskOf(route.prefix) & ~used);
      },
    ),
    { numRuns: 1500 },
  );
  expect(answered).toBeGreaterThan(300);
});

const routesTo = (plan: Plan, ...names: string[]) =>
  summaryRoutes(
    plan,
    plan.networks.filter(({ name }) => names.includes(name)).map(({ key }) => ({ network: key })),
  );

it.each([
  ["10.0.0.0/16 10.200.0.0/16 11.0.0.0/8", "10.0.0.0/8 11.0.0.0/8"],
  ["172.16.0.0/16 172.31.0.0/16 192.168.0.0/24", "172.16.0.0/12 192.168.0.0/24"],
  ["203.0.113.0/26 203.0.113.64/26 203.0.113.192/26", "203.0.113.0/25 203.0.113.192/26"],
  ["fd00::/48 fd00:0:3::/48 2001:db8::/48 2001:db8:3::/48", "2001:db8::/48 2001:db8:3::/48 fd00::/46"],
])("keeps the routes to %s inside private space", (ranges, expected) => {
  const { routes } = unwrap(routesTo(planOf(vpc("a", ranges)), "a"));
  expect(routes.map((route) => formatPrefix(route.prefix)).join(" ")).toBe(expected);
});

it("names what prevents a shorter list, and what clashes", () => {
  const plan = planOf(
    vpc("a", "10.0.0.0/16"),
    vpc("b", "10.3.0.0/16"),
    vpc("between", "10.2.0.0/16"),
    vpc("twin", "10.2.0.0/20"),
  );
  expect(unwrap(routesTo(plan, "a", "b")).obstructions).toMatchObject([
    {
      prefix: prefix("10.0.0.0/14"),
      routeCount: 2,
      by: [{ label: "10.2.0.0/16 of between" }, { label: "10.2.0.0/20 of twin" }],
    },
  ]);
  expect(problemOf(routesTo(plan, "between")).message).toContain("of between overlaps 10.2.0.0/20 of twin");
});

it("takes from a pool only the routed ranges in it, and says what it skipped", () => {
  const plan = newPlan({
    pools: [pool("10.0.0.0/12")],
    networks: [
      vpc("a", "10.0.0.0/16 10.8.0.0/16~ 10.64.0.0/16"),
      vpc("b", "10.1.0.0/16"),
      vpc("lab", "10.4.0.0/16", "isolated"),
    ],
  });
  expect(unwrap(summaryRoutes(plan, [{ within: prefix("10.0.0.0/12") }]))).toMatchObject({
    routes: [{ prefix: prefix("10.0.0.0/15") }],
    notes: [
      "Skipped as isolated: lab.",
      "Skipped as not routed: 10.8.0.0/16 of a.",
      "Skipped as outside the pool: 10.64.0.0/16 of a.",
    ],
  });
});

it("does not ask for routing domains where the two that overlap have them already", () => {
  const plan = planOf(
    vpc("hub", "10.0.0.0/16"),
    vpc("a", "172.31.0.0/16", "a"),
    vpc("b", "172.31.0.0/16", "b"),
  );
  const summary = summaryRoutes(
    plan,
    plan.networks.slice(0, 2).map(({ key }) => ({ network: key })),
  );
  expect(summary).toMatchObject({ error: { message: expect.stringMatching(/so leave a out\.$/) as string } });
});
