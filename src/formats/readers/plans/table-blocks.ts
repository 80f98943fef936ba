import { groupBy } from "../../../core/arrays.ts";
import { coveringPrefix, prefixAt, type Prefix } from "../../../core/ip/prefix.ts";
import { compareRanges, sameRange } from "../../../core/ip/range.ts";
import { addressIn } from "../../input/address-words.ts";
import { extrasOf, flatBlock, type FlatBlock } from "../../plan/flat-plan.ts";
import type { Column } from "../roles.ts";
import { isPlaceholder } from "../records/table.ts";
import { formatPrefix } from "../../../core/ip/format-address.ts";
import { parseAddress } from "../../../core/ip/parse-address.ts";
import { excerpt } from "../../../core/wording.ts";
import { entriesInRow } from "../mapping/row-entries.ts";
import type { DiagnosticCode, Report } from "../report.ts";
import { readPrefix } from "../sources/drafts.ts";
import { cellOf, type PlanRow, type PlanTable } from "./table-row.ts";
import { rangesOf } from "../records/read-entry.ts";

const SHORTEST_LINK = 30;

export interface RowPrefix {
  readonly prefix: Prefix;
  readonly column?: Column;
}

/**
 * An IPv4 and an IPv6 block are one subnet. Any others are told apart by their columns' headings. With `hasLists`, where a cell lists
 * several, a list of as many names or zones gives each its own.
 */
export function blocksOfRow(
  prefixes: readonly RowPrefix[],
  row: Partial<FlatBlock>,
  stated: Pick<FlatBlock, "name" | "zone" | "kind" | "of">,
  hasLists: boolean,
): FlatBlock[] {
  const mains = prefixes.flatMap(({ prefix, column }) => (column?.heading?.isSecondary ? [] : prefix));
  const [first, second, third] = mains.sort(compareRanges);
  const isPair = first?.version === 4 && second?.version === 6 && !third;
  const owner = first?.version === 4 && (isPair || !second) ? first : undefined;
  return [...groupBy(prefixes, ({ column }) => column).values()].flatMap((listed) =>
    listed.map(({ prefix, column }, index) => {
      const ownOf = (text = "") =>
        !hasLists || !text.includes("\n")
          ? text
          : text.split("\n").length === listed.length
            ? text.split("\n")[index]
            : "";
      const { names, isSecondary } = column?.heading ?? {};
      const zone = ownOf(column?.heading?.zone ?? stated.zone);
      const label = names ? "" : column?.heading?.name;
      const name = ownOf(names ?? stated.name);
      const suffix =
        label && column?.sample.includes("\n") && !name
          ? zone?.replace(/.*\d-?(?=[a-z]$)/, "") || String(index + 1)
          : "";
      const isAttached = isSecondary ? prefix.version === 4 : isPair && prefix === second;
      return Object.assign(flatBlock(prefix, row), extrasOf(row), {
        name: [name, label, suffix].filter(Boolean).join("-"),
        zone: zone ?? "",
        kind: stated.kind,
        of: isAttached && owner ? owner : stated.of,
      });
    }),
  );
}

/** It is a range and not a block, as a DHCP pool is, and lies in a subnet above it. */
function isPartOfListed(text: string, { listed }: PlanTable): boolean {
  const [range] = text.includes("-") ? rangesOf([text]) : [];
  if (!range || sameRange(coveringPrefix(range), range)) return false;
  const { version, first, length } = coveringPrefix(range);
  return Array.from({ length: length + 1 }, (_, own) => formatPrefix(prefixAt(version, first, own))).some(
    (cidr) => listed.has(cidr),
  );
}

/** Both ends of a link give one subnet; and a table of something else, such as of hosts, may mention one again. */
function isMention(prefix: Prefix, isInterface: boolean, table: PlanTable): boolean {
  const earlier = table.listed.get(formatPrefix(prefix));
  if (!earlier) return false;
  if (earlier.table === table)
    return prefix.version === 4 && isInterface && (earlier.isInterface || prefix.length >= SHORTEST_LINK);
  const isAlike = earlier.table.header?.join() === table.header?.join();
  return (
    !isAlike &&
    !table.places.has("network") &&
    !table.places.has("range") &&
    (isInterface || !earlier.isInterface)
  );
}

/** The subnets of a row. `isNeeded`: to have none is a fault, unless the row says that it has none. */
export function prefixesIn(row: PlanRow, isNeeded: boolean, report: Report): RowPrefix[] {
  const { cells, line, table } = row;
  const { columns, header, listed } = table;
  function reject(message: string, text?: string): [] {
    const whole = cells.filter((cell, index) => cell && columns[index]?.role !== "skip");
    report.reject(line, text ?? whole.join(" "), message);
    return [];
  }
  function skip(code: DiagnosticCode, text = "", reason = ""): [] {
    report.add(code, line, { text, reason });
    return [];
  }
  const entries = entriesInRow(cells, columns, table.extents);
  if (!entries.ok) return reject(entries.error.message);
  const unknown = columns.find(({ role }, index) => role === "unknown" && addressIn(cells[index] ?? ""));
  if (unknown)
    return reject(
      `Cannot tell whether the subnet is under “${excerpt(unknown.title)}” or another column. Choose the CIDR column (--column cidr=TITLE).`,
    );
  if (entries.value.some(({ action }) => action === "except"))
    return reject("A plan cannot hold a block with an exception.");
  if (entries.value.length === 0 && isNeeded) {
    const isSaid = isPlaceholder(cellOf(row, "cidr")) && !addressIn(cells.join(" "));
    return isSaid ? skip("no-address") : reject("There is no address in this row.");
  }
  return entries.value.flatMap(({ text, column: place }): RowPrefix | [] => {
    const column = columns[place];
    const isBare = column?.hasBlocks && /^[\da-f.:]+$/i.test(text) && parseAddress(text).ok;
    if (isBare && /(\.0|::)$/.test(text))
      return reject("Its size is missing. Add a mask or a prefix length.", text);
    if (isBare) return skip("skipped", text, "a host address, not a subnet");
    if (/^(0\.0\.0\.0|::)\/0$/.test(text) && !table.isOwn)
      return skip("skipped", text, "the whole address space");
    // A table of settings has other values too.
    if (header && !table.paths && column?.words === "value" && !/\d[.:]|::|\//.test(text))
      return skip("skipped", text, "not an address");
    if (isPartOfListed(text, table)) return skip("skipped", text, "a range of hosts in a subnet");
    const prefix = readPrefix(text, report, "", line);
    if (!prefix) return [];
    const cidr = formatPrefix(prefix);
    const isInterface = text.includes("/") && !text.startsWith(`${cidr.split("/")[0]}/`);
    if (isMention(prefix, isInterface, table))
      return isInterface ? skip("same-subnet", text) : skip("skipped", text, "in a table above too");
    listed.set(cidr, { table, isInterface });
    return { prefix, column };
  });
}

const itemsIn = (cell = "") =>
  cell
    .split(/[,;\n]/)
    .map((text) => text.trim())
    .filter((text) => text !== "" && !isPlaceholder(text));

export function rangesIn(row: PlanRow, report: Report): RowPrefix[] {
  const { columns, places, isOfNetworks, paths } = row.table;
  const mask = isOfNetworks ? cellOf(row, "mask").replace("/", "") : "";
  return columns.flatMap((column, place) => {
    // Beside a sheet's subnets, a second column of ranges is of some larger space.
    const isRead = column.role === "range" && (isOfNetworks || paths || place === places.get("range"));
    return (isRead ? itemsIn(row.cells[place]) : []).flatMap((text) => {
      const prefix = readPrefix(mask && !text.includes("/") ? `${text}/${mask}` : text, report, "", row.line);
      return prefix ? { prefix, column } : [];
    });
  });
}

/** A network's subnets in one cell: `web (10.0.1.0/24), db 10.0.2.0/24`. Nothing, if it has only names. */
export function namedBlocksIn(cell: string): { name: string; text: string }[] {
  if (!addressIn(cell)) return [];
  return itemsIn(cell.replaceAll("·", ",")).map((item) => {
    const block = addressIn(item) ?? "";
    const name = item
      .replace(block, "")
      .replace(/[():=]/g, " ")
      .trim();
    // Anything more than a name and a block is reported whole.
    return block === "" || addressIn(name) ? { name: "", text: item } : { name, text: block };
  });
}
