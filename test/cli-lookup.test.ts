import { expect, it } from "vitest";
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
