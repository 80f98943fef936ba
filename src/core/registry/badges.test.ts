import { expect, it } from "vitest";
import { cidr } from "../../../test/support/values.ts";
import { PROVIDERS } from "../providers/providers.ts";
import { badgesOf } from "./badges.ts";

it.each([
  ["192.168.33.10/24", "none", "Private, Class C, Host address"],
  ["192.168.33.255/24", "none", "Private, Class C, Broadcast address"],
  ["10.0.0.0/8", "none", "Private, Class A, Network address"],
  ["10.0.0.0/31", "none", "Private, Class A, Host address"],
  ["10.0.0.2/24", "aws", "Private, Class A, Reserved by AWS"],
  ["10.0.0.2/24", "gcp", "Private, Class A, Host address"],
  ["0.0.0.0/0", "none", "Mixed block, Class A, Default route"],
  ["192.0.0.0/8", "none", "Mixed block, Class C, Network address"],
  ["192.168.0.1/8", "none", "Mixed block, Private, Class C, Host address"],
  ["224.0.0.5", "none", "Multicast, OSPF routers, Class D, Single address"],
  ["::ffff:10.0.0.1", "none", "IPv4-mapped address, Private, Single address"],
] as const)("%s under %s rules is: %s", (text, provider, labels) => {
  expect(
    badgesOf(cidr(text), PROVIDERS[provider])
      .map(({ label }) => label)
      .join(", "),
  ).toBe(labels);
});
