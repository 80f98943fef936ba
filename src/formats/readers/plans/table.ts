import { itemAt } from "../../../core/arrays.ts";
import { formatPrefix } from "../../../core/ip/format-address.ts";
import { parseAddress } from "../../../core/ip/parse-address.ts";
import type { Prefix } from "../../../core/ip/prefix.ts";
import { contains, sameRange } from "../../../core/ip/range.ts";
import { labelOf, newPool, NO_TEXTS } from "../../../core/plan/plan.ts";
import { withTexts } from "../../../core/plan/texts.ts";
import { PROVIDERS } from "../../../core/providers/providers.ts";
import { excerpt } from "../../../core/wording.ts";
import { addressIn } from "../../input/address-words.ts";
import { BLOCK_KINDS, flatBlock, type FlatBlock } from "../../plan/flat-plan.ts";
import { looseBlockIn } from "../../plan/roles.ts";
import { NETBOX_VRF } from "../records/netbox.ts";
import { isOwnTable, RESERVED_POOL, withoutFormulaGuard } from "../records/own-table.ts";
import type { Column, Role } from "../roles.ts";
import { entriesInRow, extentsOf } from "../mapping/row-entries.ts";
import { isPlaceholder, KEY, type Table, type TableRow } from "../records/table.ts";
import { isZoneToo, isAwsSubnetId } from "../sources/accounts/ids.ts";
import { addDomains, addSubnet, readPrefix, type Draft, type Sink } from "../sources/drafts.ts";
import { blocksOfRow, namedBlocksIn, rangesIn, type RowPrefix } from "./table-blocks.ts";
import type { NetworkFinder, Placed } from "./table-networks.ts";
import { providerOf, readRow, withFieldNames, type RowDetails } from "./table-row.ts";

const FREE = /^(free|unused|unallocated|unassigned)$/;

interface Options {
  /** It was text, in which a cell may carry a guard against formulas. */
  readonly isText: boolean;
  readonly keepsFields: boolean;
  readonly networks: NetworkFinder;
}

/** Reads one table's rows by their columns' roles. With ranges and no subnets, each row is a network. */
export class PlanRows {
  readonly #table: Table;
  readonly #columns: readonly Column[];
  readonly #sink: Sink;
  readonly #options: Options;
  readonly #isOwn: boolean;
  readonly #places: ReadonlyMap<Role, number>;
  readonly #extents: ReadonlyMap<number, number>;
  readonly #isOfNetworks: boolean;
  readonly #isNetBox: boolean;
  /** The lines of the blocks that say which subnet they belong to, by network. */
  readonly #attached = new Map<Draft, Map<FlatBlock, number>>();
  /** The subnets that were written as an interface's address. */
  readonly #interfaces = new Set<string>();

  constructor(table: Table, columns: readonly Column[], sink: Sink, options: Options) {
    this.#table = table;
    this.#sink = sink;
    this.#options = options;
    this.#columns = withFieldNames(columns, table.paths?.map(({ name }) => name) ?? [], options.isText);
    this.#isOwn = isOwnTable(table);
    this.#places = new Map(columns.map(({ role }, index) => [role, index] as const).reverse());
    this.#extents = extentsOf(columns);
    this.#isOfNetworks = this.#places.has("range") && !this.#places.has("cidr");
    this.#isNetBox = !this.#isOwn && this.#placeOf(/^status$/) >= 0 && this.#placeOf(/^prefix$/) >= 0;
  }

  readonly #titled = new Map<string, number>();

  #placeOf(title: RegExp): number {
    if (!this.#titled.has(title.source))
      this.#titled.set(
        title.source,
        this.#columns.findIndex(({ words }) => title.test(words)),
      );
    return this.#titled.get(title.source) ?? -1;
  }

  #prefixesIn(cells: readonly string[], line: number, isNeeded: boolean): RowPrefix[] {
    const { report } = this.#sink;
    const columns = this.#columns;
    const entries = entriesInRow(cells, columns, this.#extents);
    const unknown = columns.find(({ role }, index) => role === "unknown" && addressIn(cells[index] ?? ""));
    const fault = !entries.ok
      ? entries.error.message
      : unknown
        ? `Cannot tell whether the subnet is under “${excerpt(unknown.title)}” or another column. Choose the CIDR column (--column cidr=TITLE).`
        : entries.value.some(({ action }) => action === "except") &&
          "A plan cannot hold a block with an exception.";
    const isSaid = isPlaceholder(cells[this.#places.get("cidr") ?? -1] ?? "") && !addressIn(cells.join(" "));
    const isEmpty = entries.ok && entries.value.length === 0 && isNeeded;
    if (fault || (isEmpty && !isSaid))
      report.reject(
        line,
        cells.filter((cell, index) => cell && columns[index]?.role !== "skip").join(" "),
        fault || "There is no address in this row.",
      );
    else if (isEmpty) report.add("no-address", line);
    return (entries.ok && !fault ? entries.value : []).flatMap((entry): RowPrefix | [] => {
      const { text } = entry;
      const isBare = columns[entry.column]?.hasBlocks && /^[\da-f.:]+$/i.test(text) && parseAddress(text).ok;
      if (isBare && /(\.0|::)$/.test(text)) {
        report.reject(line, text, "Its size is missing. Add a mask or a prefix length.");
        return [];
      }
      const isAll = /^(0\.0\.0\.0|::)\/0$/.test(text) && !this.#isOwn;
      const reason = isAll ? "the whole address space" : isBare && "a host address, not a subnet";
      if (reason) report.add("skipped", line, { text, reason });
      const prefix = reason ? undefined : readPrefix(text, report, "", line);
      if (!prefix) return [];
      // Both ends of a link give one subnet.
      if (
        prefix.version === 4 &&
        text.includes("/") &&
        !text.startsWith(`${formatPrefix(prefix).split("/")[0]}/`)
      ) {
        const isListed = this.#interfaces.has(formatPrefix(prefix));
        this.#interfaces.add(formatPrefix(prefix));
        if (isListed) report.add("same-subnet", line, { text });
        if (isListed) return [];
      }
      return { prefix, column: columns[entry.column] };
    });
  }

  #rangesIn(cells: readonly string[], line: number): RowPrefix[] {
    const places = [...this.#columns.keys()].filter((place) => this.#columns[place]?.role === "range");
    // Beside a sheet's subnets, a second column of ranges is of some larger space.
    return places.slice(0, this.#isOfNetworks || this.#table.paths ? undefined : 1).flatMap((place) =>
      rangesIn(cells[place] ?? "").flatMap((text) => {
        const extent =
          this.#isOfNetworks && !text.includes("/") ? cells[this.#places.get("mask") ?? -1] : undefined;
        const prefix = readPrefix(
          extent ? `${text}/${extent.replace("/", "")}` : text,
          this.#sink.report,
          "",
          line,
        );
        return prefix ? { prefix, column: this.#columns[place] } : [];
      }),
    );
  }

  #draftOf(placed: Placed): Draft {
    const draft = this.#options.networks.draftOf(placed);
    draft.isComplete = this.#isOwn;
    if (this.#isOwn) this.#sink.drafts.own = "table";
    draft.isStated = this.#isOwn && this.#places.has("of");
    if (this.#isNetBox && this.#places.has("field"))
      draft.settings = { [NETBOX_VRF]: draft.name ? "named" : "global" };
    if (draft.provider === "none") draft.provider = placed.provider ?? "none";
    draft.region ||= placed.region;
    return draft;
  }

  #addBlocks(
    draft: Draft,
    found: readonly RowPrefix[],
    details: RowDetails,
    cells: readonly string[],
    { line }: TableRow,
  ): void {
    const { drafts, report } = this.#sink;
    const cell = (role: Role) => cells[this.#places.get(role) ?? -1] ?? "";
    const titled = (title: RegExp) => (this.#isOwn ? "" : (cells[this.#placeOf(title)] ?? ""));
    const status = titled(/^status$/).toLowerCase();
    if (FREE.test(status) && details.name + details.id + cell("note") === "") {
      draft.free.push(...found.map(({ prefix }) => prefix));
      return report.add("free", line, { word: status });
    }
    if (!this.#isOwn && isAwsSubnetId(details.id)) {
      if (draft.provider === "none") draft.provider = "aws";
      draft.region ||= PROVIDERS.aws.regionOfZone?.(details.zone) ?? "";
      const name = details.name === "" || isPlaceholder(details.name) ? details.id : details.name;
      return addSubnet(
        draft,
        found.map(({ prefix }) => formatPrefix(prefix)),
        { ...details, name, locked: true },
        this.#sink,
      );
    }
    const zone = details.zone || (!this.#isOwn && isZoneToo(cell("region")) ? cell("region") : "");
    // What has its own zone, VLAN or gateway is a subnet, even if another lies in it.
    const isOneValue = (text: string) =>
      /^[\w.:/-]+$/.test(text) && !isPlaceholder(text) && !/^(all|any|multi\w*|\d+-\d+)$/i.test(text);
    const isSubnet =
      !this.#isOwn &&
      !details.secondaryOf &&
      [details.zone, titled(/^vlan( id)?$/), titled(/^(default )?gateway( ip| address)?$/)].some(isOneValue);
    const byStatus =
      status === "container" ? "group" : status === "reserved" && !this.#isNetBox ? "reserved" : undefined;
    const kind =
      BLOCK_KINDS.find((other) => other === cell("kind").trim().toLowerCase()) ??
      byStatus ??
      (isSubnet ? "subnet" : undefined);
    const of = cell("of") === "" ? undefined : readPrefix(cell("of"), report, "", line);
    for (const block of blocksOfRow(found, details, { zone, kind, of }, this.#table.paths !== undefined)) {
      drafts.addBlock(draft, block);
      if (of)
        this.#attached.set(
          draft,
          (this.#attached.get(draft) ?? new Map<FlatBlock, number>()).set(block, line),
        );
    }
  }

  read(row: TableRow): void {
    const { drafts, report } = this.#sink;
    const { line } = row;
    const isDocument = this.#table.paths !== undefined;
    const trimmed = this.#isOwn ? row.cells : row.cells.map((text) => text.trim());
    let cells = this.#options.isText ? trimmed.map(withoutFormulaGuard) : trimmed;
    const cell = (role: Role) => cells[this.#places.get(role) ?? -1] ?? "";
    const kind = this.#isOfNetworks && cell("range") !== "" ? "network" : cell("kind").trim().toLowerCase();
    const isNetwork = kind === "network" || kind === "range";
    const found = this.#prefixesIn(cells, line, kind !== "network" && !isDocument);
    const ranges = this.#rangesIn(cells, line);
    if (found.length === 0 && kind !== "network" && !(isDocument && ranges.length > 0)) return;
    const detailsIn = (region: string) =>
      readRow(cells, this.#columns, this.#places, {
        region,
        isNetwork: isNetwork && !this.#isOwn,
        keepsFields: this.#options.keepsFields,
      });

    drafts.planName ||= cell("plan");
    if (
      kind === "pool" ||
      kind === RESERVED_POOL ||
      (found.length > 0 && found.every(({ column }) => column?.isPool))
    ) {
      for (const { prefix } of found)
        drafts.addPool(
          newPool(prefix, { ...detailsIn(""), kind: kind === RESERVED_POOL ? "reserved" : "pool" }),
        );
      return;
    }
    const names = cells.filter((_, index) => this.#columns[index]?.role === "network");
    if (this.#isOfNetworks) names.push(cell("name"));
    const placed = {
      row,
      names,
      provider: providerOf(cell("provider")),
      region: cell("region"),
      isNetwork: kind === "network",
    };
    const draftFor = (prefix?: Prefix, range?: Prefix, label = "") =>
      this.#draftOf({ ...placed, prefix, range, names: label ? [label] : names });
    // In a document, `hub_cidr` and `spoke_cidr` are two networks.
    const labels = new Set(ranges.map(({ column }) => column?.heading?.name ?? ""));
    const labelOfRange = (column?: Column) =>
      labels.size > 1 || !names.some(Boolean) ? column?.heading?.name : "";
    const owners = ranges.map(({ prefix, column }, index) =>
      isDocument || index === 0 ? draftFor(found[0]?.prefix, prefix, labelOfRange(column)) : undefined,
    );
    const draft = owners[0] ?? draftFor(found[0]?.prefix);
    for (const [index, { prefix }] of ranges.entries()) drafts.addRange(owners[index] ?? draft, prefix);
    for (const owner of [draft, ...owners]) addDomains(owner ?? draft, cell("domain"));

    if (isNetwork) {
      const listed =
        this.#isOfNetworks && !isDocument ? namedBlocksIn(cells[this.#placeOf(/^subnets$/)] ?? "") : [];
      for (const { name, text } of listed) {
        const prefix = readPrefix(text, report, name, line);
        if (prefix) drafts.addBlock(draft, flatBlock(prefix, { name }));
      }
      if (listed.length > 0) cells = cells.with(this.#placeOf(/^subnets$/), "");
      const details = detailsIn(draft.region);
      draft.ranges.push(...found.map(({ prefix }) => prefix));
      draft.name ||= details.name;
      draft.id ||= details.id;
      const further = {
        ...(details.name !== draft.name && !this.#isOwn && { Name: details.name }),
        ...(details.note && { Notes: details.note }),
      };
      draft.fields = withTexts(withTexts(details.fields, further), draft.fields);
      draft.settings = withTexts(details.settings ?? NO_TEXTS, draft.settings);
    } else if (!isDocument) this.#addBlocks(draft, found, detailsIn(draft.region), cells, row);
    else this.#addOfDocument(found, (prefix) => draftFor(prefix), detailsIn, cells, row);
  }

  /** A record's blocks may be in different networks, and a setting's in none. */
  #addOfDocument(
    found: readonly RowPrefix[],
    draftFor: (prefix: Prefix) => Draft,
    detailsIn: (region: string) => RowDetails,
    cells: readonly string[],
    row: TableRow,
  ): void {
    const byDraft = new Map<Draft, RowPrefix[]>();
    for (const own of found) {
      const { prefix, column } = own;
      const draft = draftFor(prefix);
      if (
        column?.isInRangeOnly &&
        !draft.ranges.some((range) => contains(range, prefix) && !sameRange(range, prefix))
      )
        this.#sink.report.add("skipped", undefined, {
          text: `${formatPrefix(prefix)} (${column.title})`,
          reason: "not inside a network's range",
        });
      else byDraft.set(draft, [...(byDraft.get(draft) ?? []), own]);
    }
    const isZoneAKey = this.#table.header?.[this.#places.get("zone") ?? -1]?.endsWith(KEY);
    for (const [draft, own] of byDraft) {
      const details = detailsIn(draft.region);
      const name =
        isZoneAKey && this.#table.header?.[this.#places.get("name") ?? -1]?.endsWith(KEY)
          ? `${details.name}-${details.zone}`
          : details.name;
      this.#addBlocks(draft, own, { ...details, name }, cells, row);
    }
  }

  /** Called once, after the last row. */
  finish(): void {
    for (const [{ blocks }, lines] of this.#attached) {
      const loose = looseBlockIn(blocks);
      const block = loose && itemAt(blocks, loose.index);
      if (block)
        this.#sink.report.reject(
          lines.get(block),
          labelOf(block),
          `It cannot belong to a subnet: ${loose.reason}.`,
        );
    }
  }
}
