import { containsCidr, excludeCidr, mergeCidr, overlapCidr } from "cidr-tools";
import fc from "fast-check";
import { expect, it } from "vitest";
import * as subnetry from "../index.ts";

const {
  contains,
  containsAddress,
  formatAddress,
  formatCidr,
  parseAddress,
  parseCidr,
  parseMask,
  parsePrefix,
  splitByCount,
  unwrap,
} = subnetry;
const TEN = unwrap(parsePrefix("10.0.0.0/8"));

it.each<[() => unknown, unknown]>([
  [() => contains("10.0.0.0/8", "10.1.2.3"), true],
  [() => containsAddress(TEN, "10.1.2.3"), true],
  [() => contains(TEN, unwrap(parseAddress("10.1.2.3"))), true],
  [() => contains("10.0.0.0/25", unwrap(parseCidr("10.0.0.5/24"))), false],
  [() => contains("10.0.0.0/25 10.0.0.128/25", "10.0.0.9 - 10.0.0.200"), true],
  [() => contains([], "10.0.0.1"), false],
  [() => subnetry.formatPrefix(unwrap(splitByCount(TEN, 4)).at(1) ?? ""), "10.64.0.0/10"],
  [() => unwrap(splitByCount(TEN, 4)).indexOf("10.200.0.1"), 3n],
  [
    () => [...subnetry.addressesOf("10.0.0.0/24", { step: 100, limit: 2 })].map(formatAddress),
    ["10.0.0.0", "10.0.0.100"],
  ],
  [() => formatAddress(unwrap(subnetry.plus("10.0.0.255", 1))), "10.0.1.0"],
  [() => subnetry.longestMatch(["10.0.0.0/8", "10.1.0.0/16"], "10.1.2.3"), "10.1.0.0/16"],
  [() => subnetry.split("10.0.0.0/24", { hosts: 100 }), ["10.0.0.0/25", "10.0.0.128/25"]],
  [
    () =>
      ["10.0.0.1", "172.16.10.1", "192.168.1.1"].map((text) =>
        formatCidr(unwrap(subnetry.parseClassful(text))),
      ),
    ["10.0.0.1/8", "172.16.10.1/16", "192.168.1.1/24"],
  ],
  [() => subnetry.parseClassful("224.0.0.1").ok, false],
  [() => subnetry.toIpv6Groups("172.16.10.1"), "ac10:0a01"],
  [
    () => subnetry.toHexGroups("2001:db8::8:800:200c:417a").join(" "),
    "2001 0db8 0000 0000 0008 0800 200c 417a",
  ],
  [
    () =>
      [24, "24", "/24", "255.255.255.0", "0.0.0.255", "0xffffff00", "ffff:ff00::"].map((mask) =>
        unwrap(parseMask(mask)),
      ),
    [24, 24, 24, 24, 24, 24, 24],
  ],
  [() => [parseMask("255.0.255.0").ok, parseMask(64).ok, parseMask(64, 6).ok], [false, false, true]],
  [() => [formatAddress("::192.168.1.2"), subnetry.toJson("1.2.3.4/32")], ["::c0a8:102", '"1.2.3.4/32"']],
])("gives the right answer to %s", (call, expected) => {
  expect(call()).toEqual(expected);
});

/** As JavaScript calls them, with no types to stop it. */
const loose = subnetry as unknown as Record<string, (...args: unknown[]) => unknown>;

it.each<[string, unknown[], RegExp]>([
  ["contains", ["10.0.0.0/8", "10.1.2.300"], /“inner”, "10.1.2.300"/],
  ["contains", ["10.0.0.0/8", ""], /“inner”/],
  ["contains", ["10.0.0.0/8", undefined], /“inner”.*undefined/],
  ["contains", ["10.0.0.0 255.0.0.0", "10.0.0.1"], /“outer”.*mask/],
  ["containsAddress", [TEN, "10.0.0.0/7"], /“address”.*without a length/],
  ["splitByCount", [parsePrefix("10.0.0.0/8"), 4], /“prefix”.*unwrap/],
  ["splitByCount", [TEN, 1.5], /“count”/],
  ["splitByCount", [TEN, 2 ** 53], /“count”/],
  ["usableCount", [TEN, "amazon"], /“provider”.*aws/],
  ["netmaskOf", [4, 33], /“length”/],
  ["formatPrefix", [unwrap(subnetry.rangeBetween("10.0.0.1", "10.0.0.2"))], /one block/],
  ["split", [TEN, 4], /“by”/],
  ["split", ["::/0", { prefix: 64 }], /too many/],
])("%s(%o) throws an error that names the cause", (name, args, message) => {
  expect(() => loose[name]?.(...args)).toThrow(message);
});

it.each(Object.keys(loose).filter((name) => typeof loose[name] === "function"))(
  "%s answers nothing to a wrong first argument",
  async (name) => {
    for (const wrong of [undefined, null, true, Promise.resolve()])
      await expect(async () => loose[name]?.(wrong, wrong)).rejects.toThrow(/The argument “/);
  },
);

it("agrees with cidr-tools on the common jobs", () => {
  const block = fc
    .tuple(fc.nat(255), fc.integer({ min: 25, max: 32 }))
    .map(([octet, length]) => `10.0.0.${octet - (octet % 2 ** (32 - length))}/${length}`);
  const list = fc.array(block, { minLength: 1 });
  fc.assert(
    fc.property(list, list, block, (a, b, one) => {
      expect(subnetry.merge(a).sort()).toEqual(mergeCidr(a).sort());
      expect(subnetry.exclude(a, b).sort()).toEqual(excludeCidr(a, b).sort());
      expect([subnetry.overlaps(a, b), contains(a, one)]).toEqual([
        overlapCidr(a, b),
        containsCidr(mergeCidr(a), one),
      ]);
    }),
  );
});
