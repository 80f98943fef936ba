import { formatPrefix } from "../../core/ip/format-address.ts";
import { LIMITS } from "../../core/limits.ts";
import { blockOf, type Block, type Details, type Network } from "../../core/plan/plan.ts";
import { rangeToPrefixes, type Prefix } from "../../core/ip/prefix.ts";
import type { Provider } from "../../core/providers/providers.ts";
import { sameRange } from "../../core/ip/range.ts";
import { parsePrefix } from "../../core/ip/parse-prefix.ts";
import { readEntry } from "../lists/list-reading.ts";
import type { Report } from "../problems.ts";

/** A network being gathered, perhaps from several files. */
export interface Draft {
  name: string;
  provider: Provider;
  region: string;
  readonly ranges: Prefix[];
  readonly blocks: Block[];
  /** It came from a plan of ours, so nothing about it is to be inferred. */
  isComplete: boolean;
}

export class Drafts {
  readonly #byKey = new Map<unknown, Draft>();
  planName = "";
  blockCount = 0;

  get all(): Draft[] {
    return [...this.#byKey.values()];
  }

  get isOverLimit(): boolean {
    return this.blockCount > LIMITS.planBlocks || this.#byKey.size > LIMITS.planBlocks;
  }

  /** The network known by this key, such as a VPC's id. The first file to mention it gives its defaults. */
  network(key: unknown, defaults: Partial<Pick<Draft, "name" | "provider" | "region">> = {}): Draft {
    const draft = this.#byKey.get(key) ?? {
      name: "",
      provider: "none",
      region: "",
      ranges: [],
      blocks: [],
      isComplete: false,
      ...defaults,
    };
    this.#byKey.set(key, draft);
    return draft;
  }

  addWhole(network: Network): void {
    this.#byKey.set(Symbol(), {
      ...network,
      ranges: [...network.ranges],
      blocks: [...network.blocks],
      isComplete: true,
    });
    this.blockCount += network.blocks.length;
  }

  addBlock(draft: Draft, block: Block): void {
    draft.blocks.push(block);
    this.blockCount++;
  }
}

/** What every importer writes to. */
export interface Sink {
  readonly drafts: Drafts;
  readonly report: Report;
}

/** A format that is JSON. */
export interface JsonImporter {
  readonly name: string;
  readonly recognises: (document: unknown) => boolean;
  readonly read: (document: unknown, sink: Sink) => void;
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
  const message = range.ok
    ? "This range is not one CIDR block."
    : text === ""
      ? "It has no address range."
      : range.error.message;
  report.reject(line, `${owner} ${text}`, message);
  return undefined;
}

export function addRanges(draft: Draft, texts: readonly unknown[], { report }: Sink): void {
  for (const text of texts) {
    const range = readPrefix(text, report, draft.name);
    if (range && !draft.ranges.some((other) => sameRange(other, range))) draft.ranges.push(range);
  }
}

/** Adds a cloud's subnet. A second IPv4 block is a secondary range of the first; none at all is reported. */
export function addSubnet(
  draft: Draft,
  texts: readonly unknown[],
  details: Partial<Details>,
  { drafts, report }: Sink,
): void {
  const present = [...new Set(texts.filter((text) => text !== undefined && text !== null && text !== ""))];
  let hasIpv4 = false;
  for (const text of present.length > 0 ? present : [""]) {
    const prefix = readPrefix(text, report, details.name ?? "");
    if (!prefix) continue;
    drafts.addBlock(
      draft,
      blockOf(prefix, {
        locked: true,
        secondaryOf: hasIpv4 && prefix.version === 4 ? details.name : "",
        ...details,
      }),
    );
    hasIpv4 ||= prefix.version === 4;
  }
}
