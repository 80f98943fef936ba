import { expect, it } from "vitest";
import { network } from "../../../test/support/plans.ts";
import { problemOf } from "../../../test/support/values.ts";
import { unwrap } from "../../core/result.ts";
import { readNeeds } from "./read-needs.ts";

const aws = network("10.0.0.0/16 fd00::/56", [], "aws");

it.each([
  ["web 500", "web", 4, 23],
  ["web 507", "web", 4, 23],
  ["web 508", "web", 4, 22],
  ["db /26", "db", 4, 26],
  ["tier 2: 1,000 hosts", "tier 2", 4, 22],
  ["vlan10,12", "vlan10", 4, 27],
  ["30\tfront desk", "front desk", 4, 26],
  ["5", "", 4, 28],
  ["six /64", "six", 6, 64],
])("reads “%s”", (line, name, version, length) => {
  expect(unwrap(readNeeds(`# needs\n\n${line}`, aws))).toMatchObject([{ name, version, length }]);
});

it("adds headroom to hosts, not to sizes", () => {
  expect(unwrap(readNeeds("a 201\nb /24", aws, 25)).map(({ length }) => length)).toEqual([23, 24]);
});

it("names the line it cannot read", () => {
  expect(problemOf(readNeeds("web 500\ndb lots", aws)).message).toContain("Line 2, “db lots”");
});
