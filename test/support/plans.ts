import fc from "fast-check";
import { formatPrefix } from "../../src/core/ip/format-address.ts";
import { blockOf, networkWith, type Details, type Network, type Plan } from "../../src/core/plan/plan.ts";
import { networkOf } from "../../src/core/ip/prefix.ts";
import { PROVIDER_IDS, type Provider } from "../../src/core/providers/providers.ts";
import { anyCidr, prefix } from "./values.ts";

type Written = string | readonly [cidr: string, details: Partial<Details>];

/** Blocks are written `10.0.0.0/24 name`, with a `!` at the end for a locked one. */
export function network(
  ranges: string,
  blocks: readonly Written[] = [],
  provider: Provider = "none",
  name = "",
): Network {
  return networkWith({
    name,
    provider,
    ranges: ranges.split(" ").filter(Boolean).map(prefix),
    blocks: blocks.map((written) => {
      if (typeof written !== "string") return blockOf(prefix(written[0]), written[1]);
      const [cidr = "", ...words] = written.replace(/!$/, "").split(" ");
      return blockOf(prefix(cidr), { name: words.join(" "), locked: written.endsWith("!") });
    }),
  });
}

export const planOf = (...networks: Network[]): Plan => ({ name: "", networks });

export const written = ({ blocks }: Network): string[] =>
  blocks.map(
    ({ prefix: block, name, locked }) => `${formatPrefix(block)} ${name}`.trim() + (locked ? "!" : ""),
  );

export const AWKWARD_NAMES = [
  "=1+1",
  "${var.x}",
  "%{if}",
  `a"b'c`,
  "a|b",
  "<b>",
  "line\nbreak",
  "東京",
  "",
  "web a",
  "web-a",
  "back\\slash",
  "'=x",
  "-1",
  "007",
];

const anyText = fc.oneof(
  fc.constantFrom(...AWKWARD_NAMES, "a,b", "%002c", "\ufeff", "\ud800"),
  fc.string({ unit: "binary", maxLength: 8 }),
);

export function anyPlanWith(text: fc.Arbitrary<string>): fc.Arbitrary<Plan> {
  const anyPrefix = fc.oneof(
    anyCidr.map(networkOf),
    fc.constantFrom("10.0.0.0/8", "10.0.0.0/24", "10.0.1.0/24", "::/0").map(prefix),
  );
  const color = fc.constantFrom("", "#a0c4ff", "#000000");
  const block = fc.record({
    prefix: anyPrefix,
    name: text,
    zone: text,
    note: text,
    secondaryOf: text,
    color,
    locked: fc.boolean(),
  });
  const anyNetwork = fc.record({
    name: text,
    provider: fc.constantFrom(...PROVIDER_IDS),
    region: text,
    ranges: fc.array(anyPrefix, { maxLength: 3 }),
    blocks: fc.array(block, { maxLength: 8 }),
  });
  return fc.record({ name: text, networks: fc.array(anyNetwork.map(networkWith), { maxLength: 3 }) });
}

export const anyPlan = anyPlanWith(anyText);
