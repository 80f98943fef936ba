import * as v from "valibot";
import { fromInteger, widthOf, type Version } from "../../core/address.ts";
import { formatCidr, formatPrefix } from "../../core/format-address.ts";
import { LIMITS } from "../../core/limits.ts";
import { parsePrefix } from "../../core/parse-prefix.ts";
import { TOO_MANY_BLOCKS, type Network, type Plan } from "../../core/plan/plan.ts";
import type { Prefix } from "../../core/prefix.ts";
import { fail, type Result } from "../../core/result.ts";
import { loadPlan, PLAN_FORMAT } from "../plan-file.ts";
import { DAMAGED_LINK, pack, unpack, type Packed } from "./payload.ts";

// Columns of like values deflate far better than rows. The layout is part of format version 1: see docs/formats.md.
const DETAIL_COLUMNS = ["name", "zone", "color", "note", "locked", "secondaryOf"] as const;
const IPV6_LENGTH_OFFSET = 100;

const schema = v.tupleWithRest(
  [v.string()],
  v.tupleWithRest(
    [
      v.unknown(),
      v.unknown(),
      v.unknown(),
      v.array(v.string()),
      v.optional(v.array(v.pipe(v.number(), v.integer())), []),
      v.optional(
        v.array(v.union([v.pipe(v.number(), v.safeInteger()), v.pipe(v.string(), v.regex(/^-?\d{1,40}$/))])),
        [],
      ),
    ],
    v.array(v.unknown()),
  ),
);

function trimEnd<T>(items: readonly T[], isSet: (item: T) => unknown = Boolean): T[] {
  return items.slice(0, items.findLastIndex(isSet) + 1);
}

/** Where each family's next block is expected: at first, the start of its first range. */
function startsOf(ranges: readonly Prefix[]): Record<Version, bigint> {
  const startOf = (family: Version) => ranges.find(({ version }) => version === family)?.first ?? 0n;
  return { 4: startOf(4), 6: startOf(6) };
}

/** The number of the first block of this size at or after an address. */
function slotFrom(address: bigint, hostBits: bigint): bigint {
  return -(-address >> hostBits);
}

function toColumns({ name, provider, region, ranges, blocks }: Network): unknown[] {
  const next = startsOf(ranges);
  const gaps = blocks.map(({ prefix: { version, first, last, length } }) => {
    const hostBits = BigInt(widthOf(version) - length);
    const gap = (first >> hostBits) - slotFrom(next[version], hostBits);
    next[version] = last + 1n;
    return Number.isSafeInteger(Number(gap)) ? Number(gap) : String(gap);
  });
  const columns = [
    blocks.map(({ prefix }) => prefix.length + (prefix.version === 6 ? IPV6_LENGTH_OFFSET : 0)),
    ...[gaps, ...DETAIL_COLUMNS.map((key) => blocks.map((block) => block[key]))].map((column) =>
      trimEnd<unknown>(column),
    ),
  ];
  return [name, provider, region, ranges.map(formatPrefix), ...trimEnd(columns, (column) => column.length)];
}

type Columns = v.InferOutput<typeof schema>[1];

/** A block that falls outside the address space gets no `cidr`, which the loader refuses. */
function fromColumns([name, provider, region, ranges, lengths, gaps, ...details]: Columns): unknown {
  const next = startsOf(ranges.map(parsePrefix).flatMap((range) => (range.ok ? [range.value] : [])));
  const blocks = lengths.map((code, index) => {
    const [version, length] =
      code >= IPV6_LENGTH_OFFSET ? ([6, code - IPV6_LENGTH_OFFSET] as const) : ([4, code] as const);
    if (length < 0 || length > widthOf(version)) return {};
    const hostBits = BigInt(widthOf(version) - length);
    const slot = slotFrom(next[version], hostBits) + BigInt(gaps[index] ?? 0);
    next[version] = (slot + 1n) << hostBits;
    const address = fromInteger(slot << hostBits, version);
    const block: Record<string, unknown> = {
      cidr: address.ok ? formatCidr({ ...address.value, length }) : undefined,
    };
    DETAIL_COLUMNS.forEach((key, column) => (block[key] = details[column]?.[index]));
    return block;
  });
  return { name, provider, region, ranges, blocks };
}

export function packPlan(plan: Plan): Packed {
  return pack([plan.name, ...plan.networks.map(toColumns)]);
}

export function unpackPlan(payload: string, mostBytes?: number): Result<Plan> {
  const content = unpack(payload, mostBytes);
  if (!content.ok) return content;
  const parsed = v.safeParse(schema, content.value, { abortEarly: true });
  if (!parsed.success) return DAMAGED_LINK;
  const [name, ...networks] = parsed.output;
  if (networks.reduce((sum, columns) => sum + columns[4].length, 0) > LIMITS.planBlocks)
    return TOO_MANY_BLOCKS;
  return loadPlan({ format: PLAN_FORMAT, version: 1, name, networks: networks.map(fromColumns) });
}

/** The fragment, with its `#`. */
export function writePlanLink(plan: Plan): Result<string> {
  const { payload, fitsLink } = packPlan(plan);
  return fitsLink
    ? { ok: true, value: `#plan/${payload}` }
    : fail(
        "link-too-large",
        `This plan is over a link's limit of ${LIMITS.linkBytes / 2 ** 20} MB. Use the plan file.`,
      );
}

/** Takes a whole link, or its fragment with or without the `#`. */
export function readPlanLink(link: string): Result<Plan> {
  const payload = /(?:^|#)plan\/(.*)$/s.exec(link.trim())?.[1];
  return payload === undefined
    ? fail("not-a-plan", "This is not a plan's link: it has no “#plan/”.")
    : unpackPlan(payload);
}
