import { fromInteger, widthOf, type Version } from "../../core/ip/address.ts";
import { formatCidr, formatPrefix } from "../../core/ip/format-address.ts";
import { LIMITS } from "../../core/limits.ts";
import { parsePrefix } from "../../core/ip/parse-prefix.ts";
import { TOO_MANY_BLOCKS, type Network, type Plan } from "../../core/plan/plan.ts";
import type { Prefix } from "../../core/ip/prefix.ts";
import { fail, ok, type Result } from "../../core/result.ts";
import { loadPlan, PLAN_FORMAT } from "../plan/plan-file.ts";
import { pack, unpack, type Packed } from "./payload.ts";

// Columns of like values deflate far better than rows, and bare separators better than JSON. The layout is part of
// format version 1: see docs/formats.md.
const DETAIL_COLUMNS = ["name", "zone", "color", "note", "locked", "secondaryOf"] as const;
const FIELD_COUNT = 6 + DETAIL_COLUMNS.length;
const IPV6_LENGTH_OFFSET = 100;

function escape(text: string): string {
  return text.replace(
    /[%,|\n\p{Surrogate}]/gu,
    (character) => `%${character.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}

function unescape(text = ""): string {
  return text.includes("%")
    ? text.replace(/%([\da-f]{4})/g, (_, code: string) => String.fromCharCode(parseInt(code, 16)))
    : text;
}

/** Empty items at the end are left off. */
function joined(items: readonly string[], separator = ","): string {
  return items.slice(0, items.findLastIndex(Boolean) + 1).join(separator);
}

/** One item more than a plan may have is enough to refuse it. */
function itemsOf(column = "", separator = ","): string[] {
  return column === "" ? [] : column.split(separator, LIMITS.planBlocks + 1);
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

function toLine({ name, provider, region, ranges, blocks }: Network): string {
  const next = startsOf(ranges);
  const gaps = blocks.map(({ prefix: { version, first, last, length } }) => {
    const hostBits = BigInt(widthOf(version) - length);
    const gap = (first >> hostBits) - slotFrom(next[version], hostBits);
    next[version] = last + 1n;
    return gap === 0n ? "" : String(gap);
  });
  const lengths = blocks.map(({ prefix }) =>
    String(prefix.length + (prefix.version === 6 ? IPV6_LENGTH_OFFSET : 0)),
  );
  const details = DETAIL_COLUMNS.map((key) =>
    blocks.map((block) => (key === "locked" ? (block.locked ? "1" : "") : escape(block[key]))),
  );
  const columns = [ranges.map(formatPrefix), lengths, gaps, ...details].map((column) => joined(column));
  return joined([escape(name), provider, escape(region), ...columns], "|");
}

/** A network as a plan file has it. A block whose place makes no sense gets no `cidr`, which the loader refuses. */
function fromLine(line: string): { blocks: unknown[] } & Record<string, unknown> {
  const [name, provider, region, ...columns] = line.split("|", FIELD_COUNT);
  const [ranges = [], lengths = [], gaps = [], ...details] = columns.map((column) => itemsOf(column));
  const next = startsOf(ranges.map(parsePrefix).flatMap((range) => (range.ok ? [range.value] : [])));
  const blocks = lengths.map((code, index) => {
    const version = Number(code) >= IPV6_LENGTH_OFFSET ? 6 : 4;
    const length = Number(code) - (version === 6 ? IPV6_LENGTH_OFFSET : 0);
    const gap = gaps[index] || "0";
    if (!/^\d{1,3}$/.test(code) || length > widthOf(version) || !/^-?\d{1,40}$/.test(gap)) return {};
    const hostBits = BigInt(widthOf(version) - length);
    const slot = slotFrom(next[version], hostBits) + BigInt(gap);
    next[version] = (slot + 1n) << hostBits;
    const address = fromInteger(slot << hostBits, version);
    const block: Record<string, unknown> = {
      cidr: address.ok ? formatCidr({ ...address.value, length }) : undefined,
    };
    DETAIL_COLUMNS.forEach(
      (key, column) =>
        (block[key] =
          key === "locked" ? details[column]?.[index] === "1" : unescape(details[column]?.[index])),
    );
    return block;
  });
  return { name: unescape(name), provider, region: unescape(region), ranges, blocks };
}

export function packPlan(plan: Plan): Packed {
  return pack([escape(plan.name), ...plan.networks.map(toLine)].join("\n"));
}

export function unpackPlan(payload: string, mostBytes?: number): Result<Plan> {
  const text = unpack(payload, mostBytes);
  if (!text.ok) return text;
  const [name, ...lines] = itemsOf(text.value, "\n");
  if (lines.length >= LIMITS.planBlocks) return TOO_MANY_BLOCKS;
  const networks = [];
  let count = 0;
  for (const line of lines) {
    const network = fromLine(line);
    if ((count += network.blocks.length) > LIMITS.planBlocks) return TOO_MANY_BLOCKS;
    networks.push(network);
  }
  return loadPlan({ format: PLAN_FORMAT, version: 1, name: unescape(name), networks });
}

/** The fragment, with its `#`. */
export function writePlanLink(plan: Plan): Result<string> {
  const { payload, fitsLink } = packPlan(plan);
  return fitsLink
    ? ok(`#plan/${payload}`)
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
