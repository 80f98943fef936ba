import { expect, it } from "vitest";
import { network } from "../../../test/support/plans.ts";
import { prefix } from "../../../test/support/values.ts";
import { itemAt } from "../arrays.ts";
import { formatRange } from "../ip/format-address.ts";
import { blocksOf } from "./blocks.ts";
import { outline } from "./outline.ts";
import { hostsIn, usableIn, usageOf } from "./usage.ts";

it.each([
  ["gcp", "", "10.0.0.2-10.0.0.253", 252n],
  ["gcp", "gke", "10.0.0.0-10.0.0.255", 256n],
  ["azure", "web", "10.0.0.4-10.0.0.254", 251n],
] as const)(
  "on %s, as a secondary range of “%s”, a /24 can use %s",
  (provider, secondaryOf, range, hosts) => {
    const block = itemAt(
      blocksOf(network("10.0.0.0/8", [["10.0.0.0/24", { secondaryOf }], `10.9.0.0/24 ${secondaryOf}`])),
      0,
    );
    const usable = usableIn(block, provider);
    expect([usable && formatRange(usable), hostsIn(block, provider)]).toEqual([range, hosts]);
  },
);

it("counts one range's subnets and free space, inside groups too", () => {
  const lines = outline(
    network("10.0.0.0/22 10.1.0.0/16", ["10.0.0.0/23 group", "10.0.0.0/24", "10.1.0.0/24"]),
  );
  expect(usageOf(lines, prefix("10.0.0.0/22"))).toEqual({
    subnets: 1,
    free: 768n,

    largestFree: prefix("10.0.2.0/23"),
  });
});
