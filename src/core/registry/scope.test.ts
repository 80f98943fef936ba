import { expect, it } from "vitest";
import { address, prefix } from "../../../test/support/values.ts";
import { ADDRESS_CLASSES, classOf } from "./address-class.ts";
import { bitTemplate } from "./class-bits.ts";
import { scopeOf, scopesIn, specialRangeOf } from "./scope.ts";

it.each([
  ["0.0.0.0", "unspecified"],
  ["0.0.0.1", "reserved"],
  ["9.255.255.255", "public"],
  ["10.0.0.0", "private"],
  ["100.64.0.1", "shared"],
  ["127.0.0.1", "loopback"],
  ["169.254.1.1", "link-local"],
  ["172.31.255.255", "private"],
  ["172.32.0.0", "public"],
  ["192.0.0.9", "public"],
  ["192.0.0.11", "reserved"],
  ["192.0.2.1", "documentation"],
  ["224.0.0.5", "multicast"],
  ["255.255.255.255", "reserved"],
  ["::", "unspecified"],
  ["::1", "loopback"],
  ["::ffff:10.0.0.1", "private"],
  ["fd00::1", "private"],
  ["ff02::1", "multicast"],
  ["2606:4700::1", "public"],
  ["4000::1", "reserved"],
])("%s is %s", (text, scope) => expect(scopeOf(address(text))).toBe(scope));

it("lets the longest registry entry win", () => {
  expect(["192.0.0.9", "192.0.0.11"].map((text) => specialRangeOf(address(text))?.globallyReachable)).toEqual(
    [true, false],
  );
});

it("finds every scope in a block", () => {
  expect(scopesIn(prefix("192.0.0.0/8")).sort()).toEqual(["documentation", "private", "public", "reserved"]);
  expect(scopesIn(prefix("10.0.0.0/7"))).toEqual(["private", "public"]);
  expect(scopesIn(prefix("::ffff:10.0.0.0/103"))).toEqual(["private", "public"]);
  expect(scopesIn(prefix("10.0.0.0/8"))).toEqual(["private"]);
});

it("changes class at 128, 192, 224 and 240", () => {
  const letters = [0, 127, 128, 191, 192, 223, 224, 239, 240, 255].map(
    (octet) => classOf(address(`${octet}.0.0.0`))?.letter,
  );
  expect(letters.join("")).toBe("AABBCCDDEE");
  expect(ADDRESS_CLASSES.map(({ networks }) => networks?.count)).toEqual([
    128n,
    16384n,
    2097152n,
    undefined,
    undefined,
  ]);
  expect(ADDRESS_CLASSES.map(bitTemplate)[1]).toBe("10NNNNNN.NNNNNNNN.HHHHHHHH.HHHHHHHH");
});
