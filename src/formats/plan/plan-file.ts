import * as v from "valibot";
import { formatPrefix } from "../../core/ip/format-address.ts";
import { parseCidr } from "../../core/ip/parse-prefix.ts";
import { isNetworkAddress, networkOf, type Prefix } from "../../core/ip/prefix.ts";
import { LIMITS } from "../../core/limits.ts";
import { NO_TEXTS, TOO_MANY_BLOCKS, type Plan } from "../../core/plan/plan.ts";
import { withTexts } from "../../core/plan/texts.ts";
import { PROVIDER_IDS } from "../../core/providers/ids.ts";
import { andThen, fail, mapResult, ok, type Failure, type Result } from "../../core/result.ts";
import { excerpt, listOf } from "../../core/wording.ts";
import { isRecord, listAt, readJsonDocuments, valueAt } from "../json.ts";
import { checkShape, listOfShape, objectOf, oneOf, text } from "../shapes.ts";
import { BLOCK_KINDS, type FlatBlock, type FlatPlan, type FlatPool } from "./flat-plan.ts";
import { fromFlat } from "./from-flat.ts";
import { looseBlockIn } from "./roles.ts";
import { toFlat } from "./to-flat.ts";

export const PLAN_FORMAT = "subnetry-plan";
export const LATEST_VERSION = 2;

const prefix = v.pipe(
  v.string("it must be a CIDR such as 10.0.0.0/24"),
  v.rawTransform(({ dataset: { value }, addIssue, NEVER }) => {
    const cidr = parseCidr(value);
    if (cidr.ok && isNetworkAddress(cidr.value)) return networkOf(cidr.value);
    const reason = cidr.ok
      ? `it has host bits set; its network is ${formatPrefix(networkOf(cidr.value))}`
      : cidr.error.message.replace(/\.$/, "");
    addIssue({ message: `“${excerpt(value)}”: ${reason}` });
    return NEVER;
  }),
);

const color = v.pipe(text, v.regex(/^(#[\da-f]{6})?$/i, "it must be a colour such as #a0c4ff"));

/** A number is taken as its digits, as in `"VLAN": 20`. Any name is kept, even `constructor`, which `v.record` drops. */
export const textsShape = v.pipe(
  v.nullish(
    v.custom<Record<string, string | number | null>>(
      (value) =>
        isRecord(value) &&
        Object.values(value).every(
          (item) => item === null || typeof item === "string" || typeof item === "number",
        ),
      "it must be an object whose values are text",
    ),
    {},
  ),
  v.transform((given) =>
    withTexts(
      NO_TEXTS,
      Object.fromEntries(Object.entries(given).map(([name, value]) => [name, String(value ?? "")])),
    ),
  ),
);

const BLOCK = {
  cidr: prefix,
  name: text,
  zone: text,
  color,
  note: text,
  locked: v.nullish(v.boolean("it must be true or false"), false),
  secondaryOf: text,
};
const NETWORK = {
  name: text,
  provider: v.nullish(oneOf(PROVIDER_IDS), "none"),
  region: text,
  ranges: listOfShape(prefix),
};
const EXTRAS = { id: text, fields: textsShape, settings: textsShape };

const VERSION_1 = objectOf({
  name: text,
  networks: listOfShape(objectOf({ ...NETWORK, blocks: listOfShape(objectOf(BLOCK)) })),
});

const VERSION_2 = objectOf({
  name: text,
  pools: v.nullish(
    listOfShape(
      objectOf({
        cidr: prefix,
        kind: v.nullish(oneOf(["pool", "reserved"]), "pool"),
        name: text,
        color,
        note: text,
        fields: textsShape,
      }),
    ),
    [],
  ),
  networks: listOfShape(
    objectOf({
      ...NETWORK,
      ...EXTRAS,
      blocks: listOfShape(
        objectOf({ ...BLOCK, ...EXTRAS, kind: v.nullish(oneOf(BLOCK_KINDS)), of: v.nullish(prefix) }),
      ),
    }),
  ),
});

const withPrefix = <T extends { cidr: Prefix }>({ cidr, ...rest }: T) => ({ prefix: cidr, ...rest });

/** A block that is said to belong to a subnet, and cannot, would silently become a subnet of its own. */
function refuseLooseBlock({ networks }: FlatPlan): Failure | undefined {
  for (const [place, { blocks }] of networks.entries()) {
    const loose = looseBlockIn(blocks);
    if (loose)
      return fail(
        "bad-plan",
        `This plan cannot be read at networks[${place}].blocks[${loose.index}].of: ${loose.reason}.`,
      );
  }
  return undefined;
}

function readDocument(document: unknown, version: 1 | 2): Result<FlatPlan> {
  if (version === 1) {
    return mapResult(checkShape(VERSION_1, document, "bad-plan", "This plan"), ({ name, networks }) => ({
      name,
      networks: networks.map((network) => ({ ...network, blocks: network.blocks.map(withPrefix) })),
    }));
  }
  return andThen(checkShape(VERSION_2, document, "bad-plan", "This plan"), ({ name, pools, networks }) => {
    const flat: FlatPlan = {
      version,
      name,
      pools: pools.map(withPrefix),
      networks: networks.map((network) => ({
        ...network,
        blocks: network.blocks.map((block) => ({
          ...withPrefix(block),
          kind: block.kind ?? undefined,
          of: block.of ?? undefined,
        })),
      })),
    };
    return refuseLooseBlock(flat) ?? ok(flat);
  });
}

/** The one validating loader: files, links and saved work all become this document first. */
export function loadPlan(document: unknown): Result<Plan> {
  if (valueAt(document, "format") !== PLAN_FORMAT)
    return fail("not-a-plan", `This is not a plan file: its “format” is not “${PLAN_FORMAT}”.`);
  const version = valueAt(document, "version");
  if (typeof version === "number" && version > LATEST_VERSION)
    return fail(
      "newer-version",
      `This plan has format version ${version}, from a newer Subnetry; this one reads up to version ${LATEST_VERSION}. Update to open it.`,
    );
  if (version !== 1 && version !== 2)
    return fail("bad-plan", "This plan cannot be read: its “version” must be the number 1 or 2.");
  const count = listAt(document, "networks").reduce(
    (sum: number, item) => sum + Math.max(listAt(item, "blocks").length, listAt(item, "ranges").length),
    listAt(document, "pools").length,
  );
  return count > LIMITS.planBlocks ? TOO_MANY_BLOCKS : mapResult(readDocument(document, version), fromFlat);
}

/** A file edited by hand may use the keys of version 2 and still say 1. */
export function ignoredKeysNote(document: unknown): string | undefined {
  if (valueAt(document, "version") !== 1) return undefined;
  const things = listAt(document, "networks").flatMap((network) => [network, ...listAt(network, "blocks")]);
  const keys = ["pools", "kind", "of", ...Object.keys(EXTRAS)].filter((key) =>
    (key === "pools" ? [document] : things).some((thing) => valueAt(thing, key) !== undefined),
  );
  return keys.length > 0
    ? `Version 1 has no ${listOf(keys.map((key) => `“${key}”`))}, so that was ignored. To use it, set “version” to 2.`
    : undefined;
}

export function readPlanFile(content: string): Result<Plan> {
  const documents = readJsonDocuments(content);
  if (!documents.ok) return documents;
  return documents.value.length === 1
    ? loadPlan(documents.value[0])
    : fail("bad-plan", "A plan file holds one JSON document.");
}

export function poolDocument({ prefix: cidr, kind, ...details }: FlatPool): object {
  return { cidr: formatPrefix(cidr), ...details, kind: kind === "pool" ? undefined : kind };
}

function blockDocument({ prefix: cidr, kind, of, ...details }: FlatBlock): object {
  return {
    cidr: formatPrefix(cidr),
    kind: kind === "subnet" ? undefined : kind,
    ...details,
    of: of && formatPrefix(of),
  };
}

export function withoutUnset(_: string, value: unknown): unknown {
  return value === "" || value === false ? undefined : value;
}

/** What is not set is omitted. */
export function writeFlatPlan(flat: FlatPlan): string {
  const { version = 1, name, pools = [], networks } = flat;
  const document = {
    format: PLAN_FORMAT,
    version,
    name,
    pools: pools.length > 0 ? pools.map(poolDocument) : undefined,
    networks: networks.map(({ ranges, blocks, ...rest }) => ({
      ...rest,
      ranges: ranges.map(formatPrefix),
      blocks: blocks.map(blockDocument),
    })),
  };
  return `${JSON.stringify(document, withoutUnset, 2)}\n`;
}

export function writePlanFile(plan: Plan): string {
  return writeFlatPlan(toFlat(plan));
}
