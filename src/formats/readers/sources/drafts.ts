import { itemAt, oncePer } from "../../../core/arrays.ts";
import { formatPrefix } from "../../../core/ip/format-address.ts";
import { parsePrefix } from "../../../core/ip/parse-prefix.ts";
import { rangeToPrefixes, type Prefix } from "../../../core/ip/prefix.ts";
import { LIMITS } from "../../../core/limits.ts";
import { blockCount, blocksOfPart } from "../../../core/plan/blocks.ts";
import type { SourceFacts } from "../../../core/plan/edit/update.ts";
import { lastSegment } from "../../../core/plan/existing.ts";
import {
  byPlace,
  exists,
  newPart,
  newSecondary,
  newSubnet,
  NO_TEXTS,
  type Details,
  type Part,
  type Plan,
  type Pool,
  type Subnet,
  type Texts,
} from "../../../core/plan/plan.ts";
import { formatRouting, parseRouting } from "../../../core/plan/routing/domains.ts";
import { textOf, withTexts } from "../../../core/plan/texts.ts";
import type { Provider } from "../../../core/providers/ids.ts";
import { excerpt } from "../../../core/wording.ts";
import { readEntry } from "../records/read-entry.ts";
import { isPlaceholder } from "../records/table.ts";
import type { FlatBlock } from "../../plan/flat-plan.ts";
import { encodeNetworkSettings } from "../../plan/settings.ts";
import { Report } from "../report.ts";

/** A network being gathered, perhaps from several files. */
export interface Draft {
  name: string;
  provider: Provider;
  region: string;
  id: string;
  /** As a file has them. */
  settings: Texts;
  fields: Texts;
  readonly ranges: Prefix[];
  /** Those of its ranges, as written, that a Terraform association gives, and whether it has yet to be applied. */
  readonly addedRanges: { cidr: unknown; isPlanned: boolean }[];
  /** From sources that say what each thing is. */
  readonly parts: Part[];
  /** From sources that list one block a row. */
  blocks: FlatBlock[];
  /** The lines of those blocks that say which subnet they belong to. */
  attached?: Map<FlatBlock, number>;
  /** Blocks that a source lists as free. A range that is inferred holds them too. */
  readonly free: Prefix[];
  /** It came from a plan of ours, so no range is inferred for it. */
  isComplete: boolean;
  /** Its blocks say which belong together, so none are paired by name. */
  isStated: boolean;
  /** The first source that spoke of it, counted from 0. */
  readonly source: number;
  /** It exists, and a source that does not know that gave it a range. */
  isPlannedToo?: boolean;
}

/** What one source gave, apart from networks. */
interface Layer {
  readonly name: string;
  readonly pools: readonly Pool[];
  readonly own?: SourceFacts["own"];
}

/** A network that a table names, and where the table says that it is. */
export interface NamedDraft {
  readonly draft: Draft;
  readonly account: string;
  readonly region: string;
  /** Where a row is the network itself: its custom columns, by their words. */
  readonly details?: ReadonlyMap<string, string>;
}

/** What two sources say of one thing. */
export function combined(first: Part, second: Part): Part {
  const details = {
    name: first.name === first.id ? second.name : first.name,
    zone: first.zone || second.zone,
    color: first.color || second.color,
    note: first.note || second.note,
    definition: first.definition ?? second.definition,
    fields: withTexts(second.fields, first.fields),
  };
  if (first.kind !== "subnet" || second.kind !== "subnet") return { ...first, ...details };
  const { secondaries } = first.secondaries.length > 0 ? first : second;
  return { ...first, ...details, ipv6: first.ipv6 ?? second.ipv6, secondaries };
}

export class Drafts {
  readonly #byKey = new Map<unknown, Draft>();
  /** Where a network has each of its ranges and existing parts. */
  readonly #placesIn = oncePer<Draft, Map<string, number>>(() => new Map());
  readonly pools: Pool[] = [];
  readonly byName = new Map<string, NamedDraft[]>();
  readonly #earlier = new Map<Draft, Set<string>>();
  readonly layers: Layer[] = [];
  /** Of the source that is being read, as its pools are. */
  planName = "";
  own: SourceFacts["own"];
  readonly listsNetworks: Provider[] = [];
  readonly listsSubnets: Provider[] = [];
  blockCount = 0;

  endSource(): void {
    this.layers.push({ name: this.planName, pools: this.pools.splice(0), own: this.own });
    this.planName = "";
    this.own = undefined;
    this.#earlier.clear();
  }

  get all(): Draft[] {
    return [...this.#byKey.values()];
  }

  get isOverLimit(): boolean {
    return this.blockCount > LIMITS.planBlocks || this.#byKey.size > LIMITS.planBlocks;
  }

  /** The network known by this key, such as a VPC's id. The first file to mention it gives its defaults. */
  network(key: unknown, defaults: Partial<Draft> = {}): Draft {
    const draft = this.#byKey.get(key) ?? {
      name: "",
      provider: "none",
      region: "",
      id: "",
      settings: NO_TEXTS,
      fields: NO_TEXTS,
      ranges: [],
      addedRanges: [],
      parts: [],
      blocks: [],
      free: [],
      isComplete: false,
      isStated: false,
      source: this.layers.length,
      ...defaults,
    };
    this.#byKey.set(key, draft);
    return draft;
  }

  addPlan(plan: Plan): void {
    this.planName ||= plan.name;
    this.own = "plan";
    for (const pool of plan.pools) this.pools.push(pool);
    for (const network of plan.networks)
      this.network(Symbol(), {
        ...network,
        settings: encodeNetworkSettings(network),
        ranges: [...network.ranges],
        parts: [...network.parts],
        isComplete: true,
        isStated: true,
      });
    this.blockCount += blockCount(plan);
  }

  addPool(pool: Pool): void {
    this.pools.push(pool);
    this.blockCount++;
  }

  /** The network that an account knows by this id. Its name is its id until a source gives one. */
  existing(provider: Provider, id: string): Draft {
    return this.network(`${provider} ${id.toLowerCase()}`, { provider, id, name: lastSegment(id) });
  }

  addRange(draft: Draft, range: Prefix): void {
    const places = this.#placesIn(draft);
    if (!places.has(formatPrefix(range))) places.set(formatPrefix(range), draft.ranges.push(range) - 1);
  }

  /** What two sources both list, by its id, is added once, with what each says of it. */
  addPart(draft: Draft, part: Part): void {
    if (exists(part)) {
      const places = this.#placesIn(draft);
      const mark = `${part.id.toLowerCase()} ${formatPrefix(part.prefix)}`;
      const place = places.get(mark);
      if (place !== undefined) return void (draft.parts[place] = combined(itemAt(draft.parts, place), part));
      places.set(mark, draft.parts.length);
    }
    draft.parts.push(part);
    this.blockCount += blocksOfPart(part).length;
  }

  /** A row that an earlier source gave too, word for word, is added once. */
  addBlock(draft: Draft, block: FlatBlock): void {
    if (draft.source < this.layers.length) {
      const markOf = (row: FlatBlock) =>
        JSON.stringify({ ...row, prefix: formatPrefix(row.prefix), of: row.of && formatPrefix(row.of) });
      const earlier = this.#earlier.get(draft) ?? new Set(draft.blocks.map(markOf));
      this.#earlier.set(draft, earlier);
      if (earlier.has(markOf(block))) return;
    }
    draft.blocks.push(block);
    this.blockCount++;
  }
}

/** What every importer writes to. */
export interface Sink {
  readonly drafts: Drafts;
  readonly report: Report;
}

/** The block that some text stands for, or else a line in the report. `owner` names it where there is no line. */
export function readPrefix(
  written: unknown,
  report: Report,
  owner: string,
  line?: number,
): Prefix | undefined {
  const text = typeof written === "string" ? written : "";
  const plain = parsePrefix(text);
  if (plain.ok && formatPrefix(plain.value) === text) return plain.value;
  const range = readEntry(text, line, report);
  const [prefix, another] = range.ok ? rangeToPrefixes(range.value) : [];
  if (prefix && !another) {
    if (/^\s*[\da-f.:]+\s*$/i.test(text))
      report.note(`${text.trim()} has no length or mask, so it was read as one address.`, "no length");
    return prefix;
  }
  const fault = range.ok ? "This range is not one CIDR block." : range.error.message;
  report.reject(line, `${owner} ${text}`, text === "" ? "It has no address range." : fault);
  return undefined;
}

export function addRanges(draft: Draft, texts: readonly unknown[], { drafts, report }: Sink): void {
  for (const text of texts) {
    const range = readPrefix(text, report, draft.name);
    if (range) drafts.addRange(draft, range);
  }
}

/** A network is in every routing domain that any of its rows gives. “TBD” is not one: that would hide overlaps. */
export function addDomains(draft: Draft, text: string): void {
  if (isPlaceholder(text) || /^(\?*|tb[acd]|todo|unknown)$/i.test(text.trim())) return;
  const all = `${textOf(draft.settings, "domains")},${text.replace(/[;|\n]/g, ",")}`;
  draft.settings = withTexts(draft.settings, { domains: formatRouting(parseRouting(all), ",") });
}

export interface NamedRange {
  readonly name: string;
  readonly cidr: unknown;
}

/** Adds a cloud's subnet. A second IPv4 block is a secondary range of the first; none at all is reported. */
export function addSubnet(
  draft: Draft,
  texts: readonly unknown[],
  given: Partial<Pick<Subnet, keyof Details | "id" | "settings" | "definition">>,
  { drafts, report }: Sink,
  namedRanges: readonly NamedRange[] = [],
): void {
  const details = { locked: Boolean(given.id), ...given };
  const { name = "", zone, locked } = details;
  const present = [...new Set(texts.filter((text) => text !== undefined && text !== null && text !== ""))];
  const prefixes = (present.length > 0 ? present : [""]).flatMap(
    (text) => readPrefix(text, report, name) ?? [],
  );
  const [ipv4, ...further] = prefixes.filter(({ version }) => version === 4);
  const [ipv6, ...spare] = prefixes.filter(({ version }) => version === 6);
  const secondaries = [
    ...further.map((prefix) => newSecondary(prefix, { name, zone, locked })),
    ...namedRanges.flatMap((range) => {
      const prefix = readPrefix(range.cidr, report, range.name);
      return prefix ? newSecondary(prefix, { name: range.name, zone, locked }) : [];
    }),
  ].sort(byPlace);
  if (ipv4) drafts.addPart(draft, newSubnet(ipv4, { ...details, ipv6, secondaries }));
  else if (ipv6) drafts.addPart(draft, newSubnet(ipv6, details));
  // A subnet here has one IPv6 block, and secondary ranges only beside an IPv4 one. The rest must still not be free.
  for (const prefix of [...spare, ...(ipv4 ? [] : secondaries.map((range) => range.prefix))]) {
    drafts.addPart(
      draft,
      newPart("reserved", prefix, { name, locked, id: details.id, note: "A further block of this subnet" }),
    );
    report.note(
      `${formatPrefix(prefix)}, a further block of ${excerpt(name)}, is kept as reserved space.`,
      "further block",
    );
  }
}

/** Adds space that something other than a subnet has taken. */
export function addReserved(
  draft: Draft,
  cidr: string,
  given: Pick<Part, "name" | "id">,
  { drafts, report }: Sink,
): void {
  const prefix = readPrefix(cidr, report, given.name);
  if (prefix) drafts.addPart(draft, newPart("reserved", prefix, { ...given, locked: exists(given) }));
}
