import * as v from "valibot";
import { formatPrefix } from "../../core/ip/format-address.ts";
import { LIMITS } from "../../core/limits.ts";
import { parseCidr } from "../../core/ip/parse-prefix.ts";
import { blockOf, networkWith, TOO_MANY_BLOCKS, type Plan } from "../../core/plan/plan.ts";
import { isNetworkAddress, networkOf } from "../../core/ip/prefix.ts";
import { PROVIDER_IDS } from "../../core/providers/providers.ts";
import { fail, ok, type Result } from "../../core/result.ts";
import { excerpt } from "../../core/wording.ts";
import { listAt, readJsonDocuments, valueAt } from "../json.ts";

export const PLAN_FORMAT = "subnetry-plan";
const VERSION = 1;

const MISSING = "it is missing";
const text = v.nullish(v.string("it must be text"), "");
const objectMessage = ({ received }: { received: string }) =>
  received === "undefined" ? MISSING : "it must be an object";
const listOf = <T extends v.GenericSchema>(item: T) => v.array(item, "it must be a list");

const prefix = v.pipe(
  v.string("it must be a block such as 10.0.0.0/24"),
  v.rawTransform(({ dataset: { value }, addIssue, NEVER }) => {
    const cidr = parseCidr(value);
    if (cidr.ok && isNetworkAddress(cidr.value)) return networkOf(cidr.value);
    const reason = cidr.ok
      ? `it has host bits set; its block is ${formatPrefix(networkOf(cidr.value))}`
      : cidr.error.message.replace(/\.$/, "");
    addIssue({ message: `“${excerpt(value)}”: ${reason}` });
    return NEVER;
  }),
);

const block = v.object(
  {
    cidr: prefix,
    name: text,
    zone: text,
    color: v.pipe(text, v.regex(/^(#[\da-f]{6})?$/i, "it must be a colour such as #a0c4ff")),
    note: text,
    locked: v.nullish(v.boolean("it must be true or false"), false),
    secondaryOf: text,
  },
  objectMessage,
);

const network = v.object(
  {
    name: text,
    provider: v.nullish(v.picklist(PROVIDER_IDS, `it must be one of ${PROVIDER_IDS.join(", ")}`), "none"),
    region: text,
    ranges: listOf(prefix),
    blocks: listOf(block),
  },
  objectMessage,
);

const schema = v.object({ name: text, networks: listOf(network) }, objectMessage);

/** The one validating loader: files, links and saved work all become this document first. */
export function loadPlan(document: unknown): Result<Plan> {
  if (valueAt(document, "format") !== PLAN_FORMAT)
    return fail("not-a-plan", `This is not a plan file: its “format” is not “${PLAN_FORMAT}”.`);
  const version = valueAt(document, "version");
  if (typeof version === "number" && version > VERSION) {
    return fail(
      "newer-version",
      `This plan has format version ${version}, from a newer Subnetry; this one reads version ${VERSION}. Update to open it.`,
    );
  }
  if (version !== VERSION)
    return fail("bad-plan", `This plan cannot be read: its “version” must be the number ${VERSION}.`);
  const count = listAt(document, "networks").reduce(
    (sum: number, item) => sum + Math.max(listAt(item, "blocks").length, listAt(item, "ranges").length),
    0,
  );
  if (count > LIMITS.planBlocks) return TOO_MANY_BLOCKS;

  const parsed = v.safeParse(schema, document, { abortEarly: true });
  if (!parsed.success) {
    const [issue] = parsed.issues;
    const path = v.getDotPath(issue)?.replace(/\.(\d+)/g, "[$1]");
    return fail("bad-plan", `This plan cannot be read at ${path}: ${issue.message}.`);
  }
  const networks = parsed.output.networks.map((item) =>
    networkWith({ ...item, blocks: item.blocks.map((part) => blockOf(part.cidr, part)) }),
  );
  return ok({ name: parsed.output.name, networks });
}

export function readPlanFile(content: string): Result<Plan> {
  const documents = readJsonDocuments(content);
  if (!documents.ok) return documents;
  return documents.value.length === 1
    ? loadPlan(documents.value[0])
    : fail("bad-plan", "A plan file holds one JSON document.");
}

/** What is not set is left out. */
export function writePlanFile({ name, networks }: Plan): string {
  const document = {
    format: PLAN_FORMAT,
    version: VERSION,
    name,
    networks: networks.map((item) => ({
      name: item.name,
      provider: item.provider,
      region: item.region,
      ranges: item.ranges.map(formatPrefix),
      blocks: item.blocks.map(({ prefix: cidr, ...details }) => ({ cidr: formatPrefix(cidr), ...details })),
    })),
  };
  return `${JSON.stringify(document, (_, value: unknown) => (value === "" || value === false ? undefined : value), 2)}\n`;
}
