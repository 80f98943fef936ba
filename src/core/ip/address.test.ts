import { isIP } from "node:net";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { address, anyAddress, anyCidr, cidr, prefix, problemOf } from "../../../test/support/values.ts";
import { addressesEqual, compareAddresses, flipBit, fromInteger } from "./address.ts";
import * as forms from "./address-forms.ts";
import {
  and,
  minus,
  nextAddress,
  not,
  or,
  plus,
  previousAddress,
  shiftLeft,
  shiftRight,
  xor,
} from "./arithmetic.ts";
import { isCompatible, isMapped } from "./embedded-ipv4.ts";
import { toCompatible, toIpv4, toMapped } from "./convert-family.ts";
import { expandAddress, formatAddress, formatCidr } from "./format-address.ts";
import * as mac from "./mac.ts";
import { parseAddress, withZone } from "./parse-address.ts";
import { unwrap } from "../result.ts";
import { reverseName } from "./reverse-dns.ts";

describe("text", () => {
  it.each([
    ["172.16.10.1/255.255.255.0", "172.16.10.1/24"],
    ["10.1.1.1", "10.1.1.1/32"],
    ["::1", "::1/128"],
    ["2001:0:0:DB8:0:0:0:1", "2001:0:0:db8::1/128"],
    ["1:0:0:2:3:0:0:4", "1::2:3:0:0:4/128"],
    ["1:0:2:3:4:5:6:7", "1:0:2:3:4:5:6:7/128"],
    ["::1.2.3.4", "::102:304/128"],
    ["fe80::1%eth0/64", "fe80::1%eth0/64"],
  ])("prints %s as %s", (input, expected) => expect(formatCidr(cidr(input))).toBe(expected));

  it("names the octet at fault and its place", () => {
    expect(problemOf(parseAddress("10.0.0.300"))).toEqual({
      code: "octet-too-large",
      message: "300 is too large for an octet: the maximum is 255.",
      span: [7, 10],
    });
  });

  it("shortens IPv6 as the URL standard does", () => {
    fc.assert(
      fc.property(anyAddress, (value) => {
        fc.pre(value.version === 6 && !isMapped(value));
        expect(`[${formatAddress(value)}]`).toBe(new URL(`http://[${expandAddress(value)}]`).hostname);
      }),
    );
  });

  it("accepts what Node accepts", () => {
    const piece = fc.constantFrom(
      "0",
      "1",
      "ffff",
      "256",
      "01",
      ":",
      ":",
      "::",
      ".",
      "1.2.3.4",
      "1:2:3:",
      "g",
    );
    fc.assert(
      fc.property(fc.array(piece, { maxLength: 9 }), (pieces) => {
        expect(parseAddress(pieces.join("")).ok).toBe(isIP(pieces.join("")) !== 0);
      }),
      { numRuns: 5000 },
    );
  });

  it("changes the zone", () => {
    expect(formatAddress(unwrap(withZone(address("fe80::1%eth0"), "en1")))).toBe("fe80::1%en1");
    expect(withZone(address("10.0.0.1"), "eth0").ok).toBe(false);
  });
});

describe("other forms", () => {
  it("gives the documented values", () => {
    const value = address("172.16.10.1");
    expect([value.value, forms.toHex(value), forms.toGroups(value), forms.toBytes(value)]).toEqual([
      2886732289n,
      "ac100a01",
      [0xac10, 0x0a01],
      [172, 16, 10, 1],
    ]);
    expect(formatAddress(unwrap(fromInteger(167837953n)))).toBe("10.1.1.1");
    expect(address("2001:db8::8:800:200c:417a").value).toBe(42540766411282592856906245548098208122n);
    expect(forms.placeValuesOf(168)).toEqual([128, 32, 8]);
  });

  it("round-trips through every form", () => {
    fc.assert(
      fc.property(anyCidr, (full) => {
        const value = { version: full.version, value: full.value };
        const back = [
          parseAddress(formatAddress(value)),
          parseAddress(expandAddress(value)),
          forms.fromHex(forms.toHex(value)),
          forms.fromBits(forms.toGroupedBits(value)),
          forms.fromBytes(forms.toBytes(value)),
          forms.fromGroups(forms.toGroups(value)),
        ];
        for (const result of back) expect(unwrap(result)).toEqual(value);
        expect(unwrap(forms.fromJson(forms.toJson(full)))).toEqual(full);
      }),
    );
  });

  it("rejects fields that do not fit", () => {
    for (const result of [
      forms.fromBytes([1, 2, 3]),
      forms.fromBytes([1, 2, 3, 256]),
      forms.fromHex("ac100a0g"),
      forms.fromJson("7"),
    ]) {
      expect(result.ok).toBe(false);
    }
  });

  it("embeds IPv4 in IPv6 and back", () => {
    expect(formatCidr(unwrap(toIpv4(cidr("::ffff:192.0.2.4/127"))))).toBe("192.0.2.4/31");
    expect(formatCidr(unwrap(toMapped(cidr("192.0.2.4/31"))))).toBe("::ffff:192.0.2.4/127");
    expect(formatAddress(unwrap(toCompatible(address("1.2.3.4"))))).toBe("::102:304");
    expect([
      isCompatible(address("::1.2.3.4")),
      isMapped(address("::1.2.3.4")),
      isCompatible(address("::1")),
    ]).toEqual([true, false, false]);
    expect(toIpv4(cidr("::ffff:1.2.3.4/95")).ok).toBe(false);
  });

  it("gives reverse names", () => {
    expect(reverseName(address("192.168.33.10"))).toBe("10.33.168.192.in-addr.arpa");
    expect(reverseName(address("::1"), "ip6.int")).toBe(`1.${"0.".repeat(31)}ip6.int`);
  });
});

describe("arithmetic", () => {
  const value = address("192.168.33.10");
  it.each([
    [unwrap(and(value, address("255.255.0.0"))), "192.168.0.0"],
    [unwrap(or(value, address("0.0.0.255"))), "192.168.33.255"],
    [unwrap(xor(value, address("0.0.0.11"))), "192.168.33.1"],
    [not(value), "63.87.222.245"],
    [shiftLeft(value, 8), "168.33.10.0"],
    [shiftRight(value, 8), "0.192.168.33"],
    [shiftLeft(value, 1e9), "0.0.0.0"],
    [unwrap(plus(value, 246n)), "192.168.34.0"],
    [unwrap(minus(value, 11n)), "192.168.32.255"],
    [flipBit(value, 0), "64.168.33.10"],
  ])("case %#", (actual, expected) => expect(formatAddress(actual)).toBe(expected));

  it("fails past either end, and across families", () => {
    expect(problemOf(nextAddress(address("255.255.255.255"))).message).toBe(
      "The result is past the last IPv4 address.",
    );
    expect(problemOf(previousAddress(address("::"))).message).toBe(
      "The result is before the first IPv6 address.",
    );
    expect(problemOf(and(value, address("::1"))).code).toBe("mixed-families");
  });

  it("orders by family, address and length", () => {
    const sorted = ["192.168.26.0/23", "192.168.26.0/24", "192.168.211.0/24", "::/0"];
    expect(sorted.toReversed().map(cidr).sort(compareAddresses).map(formatCidr)).toEqual(sorted);
    expect(addressesEqual(address("10.0.0.1"), cidr("10.0.0.1/32"))).toBe(true);
  });
});

describe("MAC addresses", () => {
  const parsed = unwrap(mac.parseMac("52:54:00:12:34:56"));

  it("reformats", () => {
    expect((["hyphen", "dot", "bare"] as const).map((style) => mac.formatMac(parsed, style))).toEqual([
      "52-54-00-12-34-56",
      "5254.0012.3456",
      "525400123456",
    ]);
    expect(unwrap(mac.parseMac("0200.5eff.fe00.5301")).bits).toBe(64);
    expect(mac.parseMac("52:54:00-12:34:56").ok).toBe(false);
  });

  it("reads the multicast and local bits", () => {
    const group = unwrap(mac.parseMac("01:00:5e:00:00:05"));
    expect([
      mac.isLocalMac(parsed),
      mac.isMulticastMac(parsed),
      mac.isLocalMac(group),
      mac.isMulticastMac(group),
    ]).toEqual([true, false, false, true]);
  });

  it("forms the SLAAC address and gets the MAC back", () => {
    expect(formatAddress(unwrap(mac.slaacAddress(parsed)))).toBe("fe80::5054:ff:fe12:3456");
    expect(mac.macOfAddress(address("2001:db8::5054:ff:fe12:3456"))).toEqual(parsed);
    expect(mac.macOfAddress(address("2001:db8::1"))).toBeUndefined();
    expect(mac.slaacAddress(parsed, prefix("2001:db8::/48")).ok).toBe(false);
  });
});
