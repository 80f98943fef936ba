import { groupBy, itemAt } from "../../../core/arrays.ts";
import { formatPrefix } from "../../../core/ip/format-address.ts";
import type { Prefix } from "../../../core/ip/prefix.ts";
import { relationOf } from "../../../core/ip/range.ts";
import { labelOf, newPool, NO_TEXTS } from "../../../core/plan/plan.ts";
import { withTexts } from "../../../core/plan/texts.ts";
import { PROVIDERS } from "../../../core/providers/providers.ts";
import { BLOCK_KINDS, flatBlock, type FlatBlock } from "../../plan/flat-plan.ts";
import { looseBlockIn } from "../../plan/roles.ts";
import { RESERVED_POOL, withoutFormulaGuard } from "../records/own-table.ts";
import type { Role } from "../roles.ts";
import { isPlaceholder, KEY, type TableRow } from "../records/table.ts";
import { isZoneToo, isAwsSubnetId } from "../sources/accounts/ids.ts";
import { addDomains, addSubnet, readPrefix, type Draft, type Sink } from "../sources/drafts.ts";
import { blocksOfRow, namedBlocksIn, prefixesIn, rangesIn, type RowPrefix } from "./table-blocks.ts";
import type { NetworkFinder } from "./table-networks.ts";
import { cellOf, detailsIn, providerOf, type PlanRow, type PlanTable, type RowDetails } from "./table-row.ts";

const FREE = /^(free|unused|unallocated|unassigned)$/;

/** What a row's other cells make of its blocks. */
function kindOf(row: PlanRow, status: string, { zone, secondaryOf }: RowDetails): FlatBlock["kind"] {
  const { isOwn, isNetBox, titled } = row.table;
  const stated = BLOCK_KINDS.find((kind) => kind === cellOf(row, "kind").trim().toLowerCase());
  if (stated || isOwn) return stated;
  if (status === "container") return "group";
  if (status === "reserved" && !isNetBox) return "reserved";
  // What has its own zone, VLAN or gateway is a subnet, even if another lies in it.
  const isOneValue = (text = "") =>
    /^[\w.:/-]+$/.test(text) && !isPlaceholder(text) && !/^(all|any|multi\w*|\d+-\d+)$/i.test(text);
  const isSubnet = !secondaryOf && [zone, row.cells[titled.vlan], row.cells[titled.gateway]].some(isOneValue);
  return isSubnet ? "subnet" : undefined;
}

function addBlocks(draft: Draft, found: readonly RowPrefix[], row: PlanRow, sink: Sink): void {
  const { line, table } = row;
  const details = detailsIn(row, draft.region);
  const prefixes = found.map(({ prefix }) => prefix);
  const status = row.cells[table.titled.status]?.toLowerCase() ?? "";
  if (FREE.test(status) && details.name + details.id + cellOf(row, "note") === "") {
    draft.free.push(...prefixes);
    return sink.report.add("free", line, { word: status });
  }
  const isKey = (role: Role) => table.header?.[table.places.get(role) ?? -1]?.endsWith(KEY);
  const name = isKey("zone") && isKey("name") ? `${details.name}-${details.zone}` : details.name;
  if (!table.isOwn && isAwsSubnetId(details.id)) {
    if (draft.provider === "none") draft.provider = "aws";
    draft.region ||= PROVIDERS.aws.regionOfZone?.(details.zone) ?? "";
    const given = { ...details, name: name === "" || isPlaceholder(name) ? details.id : name, locked: true };
    return addSubnet(draft, prefixes.map(formatPrefix), given, sink);
  }
  const zone =
    details.zone || (!table.isOwn && isZoneToo(cellOf(row, "region")) ? cellOf(row, "region") : "");
  const of = cellOf(row, "of") === "" ? undefined : readPrefix(cellOf(row, "of"), sink.report, "", line);
  const stated = { name, zone, of, kind: kindOf(row, status, details) };
  for (const block of blocksOfRow(found, details, stated, table.paths !== undefined)) {
    sink.drafts.addBlock(draft, block);
    if (of) (draft.attached ??= new Map()).set(block, line);
  }
}

/** For a row that is itself a network. */
function describeNetwork(draft: Draft, row: PlanRow, { drafts, report }: Sink): void {
  const { isOwn, isOfNetworks, paths, titled } = row.table;
  const listed = isOfNetworks && !paths ? namedBlocksIn(row.cells[titled.subnets] ?? "") : [];
  for (const { name, text } of listed) {
    const prefix = readPrefix(text, report, name, row.line);
    if (prefix) drafts.addBlock(draft, flatBlock(prefix, { name }));
  }
  const rest = listed.length > 0 ? { ...row, cells: row.cells.with(titled.subnets, "") } : row;
  const { name, id, note, fields, settings = NO_TEXTS } = detailsIn(rest, draft.region, !isOwn);
  draft.name ||= name;
  draft.id ||= id;
  const further = { ...(name !== draft.name && !isOwn && { Name: name }), ...(note && { Notes: note }) };
  draft.fields = withTexts(withTexts(fields, further), draft.fields);
  draft.settings = withTexts(settings, draft.settings);
}

/** Reads one row by its columns' roles. */
export function readPlanRow(
  written: TableRow,
  table: PlanTable,
  findNetwork: NetworkFinder,
  sink: Sink,
): void {
  const { drafts, report } = sink;
  const { isOwn, isOfNetworks, paths, places } = table;
  const trimmed = isOwn ? written.cells : written.cells.map((text) => text.trim());
  const row = { line: written.line, cells: table.isText ? trimmed.map(withoutFormulaGuard) : trimmed, table };
  const cell = (role: Role) => cellOf(row, role);
  const kind = isOfNetworks && cell("range") !== "" ? "network" : cell("kind").trim().toLowerCase();
  const isNetwork = kind === "network";
  const found = prefixesIn(row, !isNetwork && !paths, report);
  const ranges = rangesIn(row, report);
  const first = found[0]?.prefix;
  if (!first && !isNetwork && !(paths && ranges.length > 0)) return;

  drafts.planName ||= cell("plan");
  if (kind === "pool" || kind === RESERVED_POOL || (first && found.every(({ column }) => column?.isPool))) {
    const details = { ...detailsIn(row, ""), kind: kind === RESERVED_POOL ? "reserved" : "pool" } as const;
    for (const { prefix } of found) drafts.addPool(newPool(prefix, details));
    return;
  }
  const given = row.cells.filter((_, index) => table.columns[index]?.role === "network");
  if (isOfNetworks) given.push(cell("name"));
  const provider = providerOf(cell("provider"));
  const region = cell("region");
  function draftFor(prefix?: Prefix, range?: Prefix, label?: string): Draft {
    const names = label ? [label] : given;
    const draft = findNetwork({ row: written, names, provider, region, isNetwork, prefix, range });
    draft.isComplete = isOwn;
    if (isOwn) drafts.own = "table";
    draft.isStated = isOwn && places.has("of");
    // NetBox leaves the name of its global table blank.
    if (table.isNetBox && places.has("field"))
      draft.settings = { netboxVrf: draft.name ? "named" : "global" };
    if (draft.provider === "none") draft.provider = provider ?? "none";
    draft.region ||= region;
    return draft;
  }
  // In a document, `hub_cidr` and `spoke_cidr` are two networks.
  const isLabelled =
    new Set(ranges.map(({ column }) => column?.heading?.name ?? "")).size > 1 || !given.some(Boolean);
  const owners = ranges
    .slice(0, paths ? undefined : 1)
    .map(({ prefix, column }) => draftFor(first, prefix, isLabelled ? column?.heading?.name : ""));
  const draft = owners[0] ?? draftFor(first);
  for (const [index, { prefix }] of ranges.entries()) drafts.addRange(owners[index] ?? draft, prefix);
  for (const owner of [draft, ...owners]) addDomains(owner, cell("domain"));

  if (isNetwork || kind === "range") {
    draft.ranges.push(...found.map(({ prefix }) => prefix));
    return describeNetwork(draft, row, sink);
  }
  // The blocks of a document's record may be in different networks, and a setting's in none.
  for (const [home, own] of groupBy(found, ({ prefix }) => (paths ? draftFor(prefix) : draft))) {
    const isOutside = ({ prefix, column }: RowPrefix) =>
      column?.isInRangeOnly && !home.ranges.some((range) => relationOf(range, prefix) === "contains");
    for (const { prefix, column } of own.filter(isOutside)) {
      const text = `${formatPrefix(prefix)} (${column?.title})`;
      report.add("skipped", undefined, { text, reason: "not inside a network's range" });
    }
    if (!own.every(isOutside))
      addBlocks(
        home,
        own.filter((block) => !isOutside(block)),
        row,
        sink,
      );
  }
}

/** Reports a block that says which subnet it belongs to, and cannot. Called after a source's last row. */
export function checkAttached({ drafts, report }: Sink): void {
  for (const { blocks, attached } of drafts.all) {
    const loose = attached?.size && looseBlockIn(blocks);
    if (!loose) continue;
    const block = itemAt(blocks, loose.index);
    report.reject(attached.get(block), labelOf(block), `It cannot belong to a subnet: ${loose.reason}.`);
    attached.clear();
  }
}
