import { describe, expect, it } from "vitest";
import { problemOf } from "../../../test/support/values.ts";
import { formatCidr, formatRange } from "../../core/ip/format-address.ts";
import { formatMac } from "../../core/ip/mac.ts";
import { unwrap } from "../../core/result.ts";
import { readInput } from "./read-input.ts";
import { readExactPrefix } from "./read-as.ts";
import { readWholeNumber } from "./read-whole-number.ts";

function read(text: string): [string, string] {
  const reading = unwrap(readInput(text));
  const value =
    reading.kind === "address"
      ? formatCidr(reading.cidr)
      : reading.kind === "range"
        ? formatRange(reading.range)
        : formatMac(reading.mac);
  return [value, reading.warnings.join(" ")];
}

const PLAIN: Record<string, string[]> = {
  "10.0.0.5/24": [
    "10.0.0.5 255.255.255.0",
    "10.0.0.5/255.255.255.0",
    "10.0.0.5 / 24",
    "10.0.0.5 /24",
    "10.0.0.5 24",
    "10.0.0.5/0xffffff00",
    "10.0.0.5\t255.255.255.0",
    "167772165/24",
  ],
  "0.0.0.0/0": ["0.0.0.0 0.0.0.0", "0.0.0.0/0.0.0.0", "0/0", "*.*.*.*"],
  "10.1.2.3/0": ["10.1.2.3/0.0.0.0"],
  "10.1.2.3/24": [
    "ip address 10.1.2.3 255.255.255.0",
    "inet 10.1.2.3 netmask 0xffffff00 broadcast 10.1.2.255",
    "    inet 10.1.2.3/24 brd 10.1.2.255 scope global eth0",
    "inet addr:10.1.2.3  Bcast:10.1.2.255  Mask:255.255.255.0",
    "IPv4 Address. . . . . . : 10.1.2.3(Preferred)\r\n   Subnet Mask . . . . . : 255.255.255.0",
    "IPv4-Adresse  . . . . . : 10.1.2.3\n   Subnetzmaske  . . . . : 255.255.255.0",
    "IPv4 アドレス . . . . .: 10.1.2.3 サブネット マスク . . . .: 255.255.255.0",
    "Address = 10.1.2.3/24",
  ],
  "fe80::1/64": [
    "inet6 fe80::1/64 scope link",
    "inet6 fe80::1  prefixlen 64  scopeid 0x20<link>",
    "fe80::1 / 64",
  ],
  "::1/128": ["inet6 ::1/128 scope host"],
  "10.0.0.0/8": ["10/8", "10.*", "10.*.*.*", "10.in-addr.arpa"],
  "172.16.0.0/12": ["172.16/12"],
  "10.0.0.0/24": ["10.0.0.*"],
  "10.0.0.1-10.0.0.50": [
    "10.0.0.1-10.0.0.50",
    "10.0.0.1 - 10.0.0.50",
    "10.0.0.1–10.0.0.50",
    "10.0.0.1 – 50",
    "10.0.0.1-50",
  ],
  "fd00::1-fd00::ff": ["fd00::1 - fd00::ff", "fd00::1-ff"],
  "192.0.2.7/32": [
    "192.0.2[.]7",
    "192.0.2.7:443",
    "https://192.0.2.7:8443/x?a=1",
    '"192.0.2.7",',
    "１９２。０。２。７",
    "\u200e192.0.\u200b2.7\u00a0",
  ],
  "2001:db8::1/128": [
    "[2001:db8::1]:443",
    "http://[2001:db8::1]/",
    "20010db8000000000000000000000001",
    "42540766411282592856903984951653826561",
  ],
  "fe80::1%br-lan/128": ["fe80::1%br-lan"],
  "10.0.0.1/32": [
    "167772161",
    "0x0a000001",
    "00001010000000000000000000000001",
    "00001010.00000000.00000000.00000001",
    "00001010 00000000 00000000 00000001",
    "1.0.0.10.in-addr.arpa",
  ],
  "::1:0:0/128": ["4294967296"],
  "00:00:5e:00:53:01": [
    "00:00:5e:00:53:01",
    "00-00-5E-00-53-01",
    "0000.5e00.5301",
    "0:0:5e:0:53:1",
    "link/ether 00:00:5e:00:53:01 brd ff:ff:ff:ff:ff:ff",
  ],
  "2:0:5e:ff:fe:0:53:1/128": ["02:00:5e:ff:fe:00:53:01"],
};

describe("one value", () => {
  it.each(Object.entries(PLAIN).flatMap(([expected, inputs]) => inputs.map((input) => [input, expected])))(
    "reads %j as %s",
    (input, expected) => expect(read(input)).toEqual([expected, ""]),
  );

  it.each([
    ["10.0.0.0 0.0.0.255", "10.0.0.0/24", "wildcard"],
    ["10.0.0.0/0.0.0.255", "10.0.0.0/24", "wildcard"],
    ["permit ip 10.0.0.0 0.0.0.255 any", "10.0.0.0/24", "wildcard"],
    ["10.1.2.3 0.0.0.0", "10.1.2.3/32", "one address"],
    ["192.168.001.010", "192.168.1.10/32", "octal"],
    ["10.1/24", "10.1.0.0/24", "zeros"],
    ["10.0.0.0/8, 10.1.0.0/16", "10.0.0.0/8", "skipped 1 other address"],
    [
      "Link-local : fe80::1%12 IPv4 Address : 10.1.2.3 Mask : 255.255.0.0 Gateway : 10.1.0.1",
      "10.1.2.3/16",
      "skipped 2",
    ],
  ])("reads %j as %s and says why", (input, expected, warning) => {
    expect(read(input)).toEqual([expected, expect.stringContaining(warning)]);
  });

  it.each([
    ["10.1", "10.1", "browsers read it as 10.0.0.1, databases as 10.1.0.0/16"],
    ["10.0.0.256", "256", "the maximum is 255"],
    ["  inet 10.0.\u200b0.256/24 brd", "256", "the maximum is 255"],
    ["10.0.0.0/33", "33", "the maximum is /32"],
    ["10.1.2.3/24.5", "24.5", "not a prefix length"],
    ["192.0.2.1/", "/", "missing after the slash"],
    ["10.0.0.0/255.0.255.0", "255.0.255.0", "contiguous"],
    ["10.0.0.0 255.0.255.0", "255.0.255.0", "contiguous"],
    ["10.0.0.9-10.0.0.1", "10.0.0.1", "backwards"],
    ["10.0.0.9-300", "300", "the maximum is 255"],
    ["1::2::3", "::", "only once"],
    ["10.*.0.1", "*", "at the end"],
    ["10.0.0.1²", "1²", "not an octet"],
    ["example.com", "example.com", "not an address"],
    ["9".repeat(40), "9".repeat(40), "past the last IPv6 address"],
  ])("rejects %j, pointing at %j", (input, part, words) => {
    const { span, message } = problemOf(readInput(input));
    expect([input.slice(...(span ?? [0, 0])), message]).toEqual([part, expect.stringContaining(words)]);
  });

  it.each([
    "192.168.33.10/24",
    "2001:db8::1/64",
    "fe80::1%eth0",
    "10.0.0.5 255.255.255.0",
    "00-00-5e-00-53-01",
    "0000.5e00.5301",
  ])("never calls the beginning of %s wrong", (text) => {
    const scolded = [...text]
      .map((_, end) => text.slice(0, end))
      .filter((part) => {
        const result = readInput(part);
        return !result.ok && !result.error.incomplete && result.error.code !== "mask-gap";
      });
    expect(scolded).toEqual([]);
  });

  it("rejects more than 10,000 characters", () => {
    expect(readInput("10.0.0.1".padEnd(10_000)).ok).toBe(true);
    expect(problemOf(readInput("10.0.0.1".padEnd(10_001))).message).toContain("10,000 characters");
  });
});

it("offers the right block for one with host bits", () => {
  expect(problemOf(readExactPrefix("10.0.1.0/20")).message).toContain("10.0.0.0/20");
});

it("reads grouped digits, but not a decimal comma", () => {
  expect(unwrap(readWholeNumber("65,536", "It"))).toBe(65536n);
  expect(readWholeNumber("1,5", "It").ok).toBe(false);
});
