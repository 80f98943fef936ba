import fc from "fast-check";
import { formatPrefix } from "../../src/core/ip/format-address.ts";
import { byPrefix } from "../../src/core/ip/nest.ts";
import { networkOf } from "../../src/core/ip/prefix.ts";
import { blocksOf, blocksOfPart } from "../../src/core/plan/blocks.ts";
import {
  byPlace,
  newNetwork,
  newPart,
  newPlan,
  newPool,
  newSecondary,
  NO_TEXTS,
  type Network,
  type Part,
  type Plan,
  type Subnet,
} from "../../src/core/plan/plan.ts";
import { withTexts } from "../../src/core/plan/texts.ts";
import { PROVIDER_IDS, type Provider } from "../../src/core/providers/ids.ts";
import { flatBlock, type FlatBlock, type FlatPlan } from "../../src/formats/plan/flat-plan.ts";
import { fromFlat, partsOf } from "../../src/formats/plan/from-flat.ts";
import { guessedRoles } from "../../src/formats/plan/roles.ts";
import { anyCidr, prefix } from "./values.ts";

type Written = string | readonly [cidr: string, details: Partial<Omit<FlatBlock, "of">> & { of?: string }];

function flatOf(written: Written): FlatBlock {
  if (typeof written !== "string") {
    const [cidr, { of, ...details }] = written;
    return { ...flatBlock(prefix(cidr)), ...details, ...(of && { of: prefix(of) }) };
  }
  const [cidr = "", ...words] = written.replace(/!$/, "").split(" ");
  return flatBlock(prefix(cidr), { name: words.join(" "), locked: written.endsWith("!") });
}

/**
 * Blocks are written `10.0.0.0/24 name`, with a `!` at the end for a locked one. What they do not say follows the rules
 * of version 1: a holder is a group, and namesakes of two families are one subnet.
 */
export function network(
  ranges: string,
  blocks: readonly Written[] = [],
  provider: Provider = "none",
  name = "",
): Network {
  const flat = blocks.map(flatOf).sort(byPrefix);
  return newNetwork({
    name,
    provider,
    ranges: ranges.split(" ").filter(Boolean).map(prefix),
    parts: partsOf(flat, guessedRoles(flat, provider)),
  });
}

export const planOf = (...networks: Network[]): Plan => newPlan({ networks });

export const written = (of: Network): string[] =>
  blocksOf(of).map(
    ({ prefix: block, name, locked }) => `${formatPrefix(block)} ${name}`.trim() + (locked ? "!" : ""),
  );

/** Each part on a line: its kind, its blocks and its name. */
export const partsIn = ({ parts }: Network): string[] =>
  parts.map((part) =>
    [part.kind, ...blocksOfPart(part).map((block) => formatPrefix(block.prefix)), part.name].join(" ").trim(),
  );

/** The part of that name or main block. */
export function partOf<T extends Part = Subnet>({ parts }: Network, wanted: string): T {
  const found = parts.find(({ name, prefix: block }) => name === wanted || formatPrefix(block) === wanted);
  if (!found) throw new Error(`No part ${wanted}.`);
  return found as T;
}

/** All that a plan holds, without the keys that it has only in memory. */
export function withoutKeys(plan: Plan): unknown {
  return JSON.parse(
    JSON.stringify(plan, (name, value) =>
      typeof value === "bigint"
        ? String(value)
        : name === "key" && typeof value === "number"
          ? undefined
          : value,
    ),
  );
}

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

const anyPrefix = fc.oneof(
  anyCidr.map(networkOf),
  fc.constantFrom("10.0.0.0/8", "10.0.0.0/24", "10.0.1.0/24", "::/0").map(prefix),
);
const anyColor = fc.constantFrom("", "#a0c4ff", "#000000");

/** Any plan that format version 1 could hold, as the library has it. */
function anyVersion1With(text: fc.Arbitrary<string>): fc.Arbitrary<FlatPlan> {
  const block = fc.record({
    prefix: anyPrefix,
    name: text,
    zone: text,
    note: text,
    secondaryOf: text,
    color: anyColor,
    locked: fc.boolean(),
  });
  const anyNetwork = fc.record({
    name: text,
    provider: fc.constantFrom(...PROVIDER_IDS),
    region: text,
    ranges: fc.array(anyPrefix, { maxLength: 3 }),
    blocks: fc
      .uniqueArray(block, {
        maxLength: 8,
        selector: (item) =>
          formatPrefix(item.prefix) + (item.secondaryOf || item.prefix.version === 6 ? "" : item.note),
      })
      .map((blocks) => blocks.sort(byPrefix)),
  });
  return fc.record({ name: text, networks: fc.array(anyNetwork, { maxLength: 3 }) });
}

function anyVersion2With(text: fc.Arbitrary<string>): fc.Arbitrary<Plan> {
  const texts = fc
    .array(fc.tuple(fc.oneof(text, fc.constantFrom("Zone", "constructor", "__proto__", "Field: x")), text), {
      maxLength: 2,
    })
    .map((entries) => withTexts(NO_TEXTS, Object.fromEntries(entries)));
  const details = {
    name: text,
    zone: text,
    note: text,
    color: anyColor,
    locked: fc.boolean(),
    fields: texts,
  };
  const row = fc.record({
    ...details,
    kind: fc.constantFrom("subnet", "group", "reserved", "attached"),
    prefix: anyPrefix,
    id: text,
    settings: texts,
  });
  const parts = fc
    .uniqueArray(row, { maxLength: 8, selector: (item) => formatPrefix(item.prefix) })
    .map((rows) => {
      const made: Part[] = [];
      for (const { kind, ...given } of rows) {
        const at = made.findLastIndex((part) => part.kind === "subnet" && part.prefix.version === 4);
        const owner = made[at] as Subnet | undefined;
        if (kind !== "attached" || !owner)
          made.push(newPart(kind === "attached" ? "subnet" : kind, given.prefix, given));
        else if (given.prefix.version === 6) made[at] = { ...owner, ipv6: given.prefix };
        else
          made[at] = {
            ...owner,
            secondaries: [...owner.secondaries, newSecondary(given.prefix, given)].sort(byPlace),
          };
      }
      return made;
    });
  const anyNetwork = fc.record({
    name: text,
    provider: fc.constantFrom(...PROVIDER_IDS),
    region: text,
    id: text,
    fields: texts,
    settings: texts,
    ranges: fc.array(anyPrefix, { maxLength: 3 }),
    parts,
  });
  const pool = fc
    .record({ ...details, kind: fc.constantFrom("pool", "reserved"), prefix: anyPrefix })
    .map((given) => newPool(given.prefix, given));
  return fc
    .record({
      name: text,
      pools: fc.array(pool, { maxLength: 2 }),
      networks: fc.array(anyNetwork.map(newNetwork), { maxLength: 3 }),
    })
    .map(newPlan);
}

export function anyPlanWith(text: fc.Arbitrary<string>): fc.Arbitrary<Plan> {
  return fc.oneof(anyVersion1With(text).map(fromFlat), anyVersion2With(text));
}

export const anyPlan = anyPlanWith(anyText);
