import { expect, it } from "vitest";
import { run } from "./support/cli.ts";

it("prints the documented JSON, key for key", () => {
  expect(run("subnetry info 192.168.33.10/24 --json").stdout).toBe(
    '{"input":"192.168.33.10/24","kind":"address","version":4,"address":"192.168.33.10","length":24,' +
      '"network":"192.168.33.0/24","netmask":"255.255.255.0","wildcard":"0.0.0.255",' +
      '"first":"192.168.33.0","last":"192.168.33.255","broadcast":"192.168.33.255",' +
      '"firstUsable":"192.168.33.1","lastUsable":"192.168.33.254","total":"256","usable":"254",' +
      '"class":"C","scope":"private","integer":"3232243978","reverse":"10.33.168.192.in-addr.arpa",' +
      '"reverseZones":["33.168.192.in-addr.arpa"],"warnings":[]}\n',
  );
});

it("answers each piped line in order, and exits 2 after a bad one", () => {
  const { stdout, status } = run("subnetry info --json", "10.0.0.1-2\r\n10.0.0.256\r\n52:54:00:12:34:56\r\n");
  expect(
    stdout
      .trim()
      .split("\n")
      .map((line) => JSON.parse(line) as unknown),
  ).toMatchObject([
    { kind: "range", total: "2", cidrs: ["10.0.0.1/32", "10.0.0.2/32"] },
    { input: "10.0.0.256", error: expect.stringContaining("256") },
    { kind: "mac", linkLocal: "fe80::5054:ff:fe12:3456" },
  ]);
  expect(status).toBe(2);
});

it("ends quietly when the pipe closes", () => {
  expect(run("subnetry split ::/0 --prefix 128 | head -2")).toEqual({
    status: 0,
    stdout: "::/128\n::1/128\n",
    stderr: "",
  });
});

it.each([
  ["info 10/8 --strict", "four octets"],
  ["split 10.0.0.0/24", "--prefix"],
  ["split 10.0.0.0/24 --prefix 8", "larger"],
  ["split 10.0.0.0/24 --prefix 25 --count 2", "cannot be used with"],
  ["info 10.0.0.1 --provider ibm", "aws"],
  ["serve --port http", "--port"],
  ["frobnicate", "unknown command"],
])("exits 2 with a message for: %s", (args, cause) => {
  const { status, stdout, stderr } = run(`subnetry ${args}`);
  expect({ status, stdout }).toEqual({ status: 2, stdout: "" });
  expect(stderr).toContain(cause);
  expect(stderr).not.toMatch(/^\s+at /m);
});

it.each([
  "",
  "serve",
  "info",
  "split",
  "merge",
  "union",
  "difference",
  "intersect",
  "complement",
  "superset",
  "plan",
  "plan check",
  "plan export",
])("has examples in the help of: subnetry %s", (command) => {
  expect(run(`subnetry ${command} --help`)).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(new RegExp(`^Usage: subnetry ${command}.*Examples:`, "s")),
  });
});
