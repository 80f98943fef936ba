import { describe, expect, it } from "vitest";
import { run } from "./support/cli.ts";

const LIST = "printf '10.0.0.0/8 # company\\n10.1.0.0/16 # l\\033[2Jab\\n' > list; ";
const LOG =
  '10.1.0.9 - - [03/Mar/2026:10:00:01 +0000] "GET / HTTP/1.1" 200 5\\n192.0.2.7 - - [03/Mar/2026:10:00:02 +0000] "GET / HTTP/1.1" 200 5\\n';

it.each([
  [
    `${LIST}subnetry lookup list 10.2.0.1 10.1.0.0/24`,
    0,
    "10.2.0.1\tinside\t10.0.0.0/8\tcompany\n10.1.0.0/24\tinside\t10.1.0.0/16\tl\\u001b[2Jab\n",
  ],
  [
    `${LIST}printf '${LOG}' | subnetry lookup list | cut -f1-3`,
    0,
    "10.1.0.9\tinside\t10.1.0.0/16\n192.0.2.7\toutside\t\n",
  ],
  [
    "subnetry lookup 10.0.0.0/8 ::1 --json",
    1,
    '{"input":"::1","result":"outside","entry":null,"label":null}\n',
  ],
  ["subnetry lookup 10.0.0.0/8 10.0.0.1 10.0.0.300", 2, ""],
  ["echo 10.0.0.0/25 10.0.0.128/25 | subnetry compare - 10.0.0.0/24", 0, ""],
  ["subnetry compare 2001:db8::/32 10.0.0.0/24", 1, "- 2001:db8::/32\n+ 10.0.0.0/24\n"],
  ["printf 'deny 10.0.0.0/25;\\nallow 10.0.0.0/24;' | subnetry merge --only permit", 0, "10.0.0.128/25\n"],
])("%s", (command, status, stdout) => {
  expect(run(command)).toMatchObject({ status, stdout });
});

it("looks up an IPv4-mapped address as IPv4, unless the list writes it that way too", () => {
  expect(run("subnetry lookup 10.0.0.0/8 ::ffff:10.0.1.1")).toEqual({
    status: 0,
    stdout: "::ffff:10.0.1.1\tinside\t10.0.0.0/8\t\n",
    stderr: "subnetry: ::ffff:10.0.1.1 is IPv4-mapped, so it was looked up as 10.0.1.1.\n",
  });
  expect(run("subnetry lookup ::/0 ::ffff:10.0.1.1").status).toBe(1);
  expect(run("subnetry lookup ::ffff:10.0.1.0/120 ::ffff:10.0.1.1")).toMatchObject({ status: 0, stderr: "" });
});

describe("a log of several megabytes", () => {
  const clients = Array.from(
    { length: 50_000 },
    (_, index) => `${10 + (index % 2)}.0.${index >> 8}.${index & 255}`,
  );
  const lines = clients.map((client) => `${client} - - [03/Mar/2026:10:00:01 +0000] "GET /é HTTP/1.1" 200 5`);
  const answers = clients
    .map((client, index) => `${client}\t${index % 2 ? "outside\t" : "inside\t10.0.0.0/8"}\t\n`)
    .join("");

  it.each([
    ["with LF", lines.join("\n")],
    ["with CRLF", `${lines.join("\r\n")}\r\n`],
    ["in UTF-16", Buffer.from(`\ufeff${lines.join("\n")}`, "utf16le")],
    [
      "with named fields",
      `#Fields: time s-ip c-ip\n${clients.map((client) => `10:00:01 192.0.2.1 ${client}\n`).join("")}`,
    ],
    ["larger than the limit on files", lines.map((line) => `${line} "${"x".repeat(1400)}"`).join("\n")],
  ])(
    "is answered line for line: %s",
    (_, log) => {
      const { status, stdout } = run("subnetry lookup 10.0.0.0/8", log);
      expect([status, stdout === answers]).toEqual([1, true]);
    },
    60_000,
  );

  it("prints nothing if a late line is unreadable, and names that line", () => {
    const log = lines.with(44_999, '10.0.0.300 - - [03/Mar/2026:10:00:01 +0000] "GET /" 200 5').join("\n");
    const { status, stdout, stderr } = run("subnetry lookup 10.0.0.0/8", log);
    expect([status, stdout]).toEqual([2, ""]);
    expect(stderr).toContain("line 45000,");
  });
});

it("says which form it read, and which option answers its question", () => {
  expect(run("printf 'deny 10.0.0.0/25;\\nallow 10.0.0.0/24;' | subnetry merge").stderr).toMatch(
    /read as nginx rules[^]*--only permit/,
  );
});

it("leaves the file that was there when --output fails", () => {
  const { stdout } = run(
    "mkdir kept; cd kept; echo before > out; subnetry split 10.0.0.0/16 --prefix 24 > in; (trap '' XFSZ; ulimit -f 1; subnetry plan export in --to csv --output out); echo $?; cat out; ls",
  );
  expect(stdout).toBe("2\nbefore\nin\nout\n");
});
