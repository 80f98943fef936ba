import type { Version } from "../../../core/ip/address.ts";
import { formatPrefix, formatRange } from "../../../core/ip/format-address.ts";
import { wholeSpace } from "../../../core/ip/prefix.ts";
import type { AddressRange } from "../../../core/ip/range.ts";
import { LIMITS } from "../../../core/limits.ts";
import { partsOutside, type IpSet } from "../../../core/sets/ip-set.ts";
import {
  addRange,
  emptyList,
  ipv4At,
  ipv6At,
  lengthOf,
  type RangeList,
} from "../../../core/sets/range-list.ts";
import { Report, type OnProgress, type Place } from "../report.ts";
import type { Action, Side } from "../vocabulary.ts";
import { addressIn, isLoneMask } from "../../input/address-words.ts";
import { readEntry, UNKNOWN_ROLE } from "../records/read-entry.ts";
import { scanBlock } from "./scan.ts";
import { fail } from "../../../core/result.ts";

/** What a file says is to be done with some addresses. */
export interface RuleContext {
  /** `none` if not given. `nomatch` takes them out of only the wider entries of their list. */
  readonly action?: Action | "nomatch";
  readonly side?: Side;
  /** Where a file holds several lists, the name of theirs. */
  readonly list?: string;
  /** It is a rule with no other condition, so no later rule of its list applies to its addresses. */
  readonly isDecisive?: boolean;
  /** It stands for every address: of both families, as `all` does, or of its own. */
  readonly any?: "all" | "family";
}

export interface Entry extends RuleContext {
  readonly label?: string;
  /** What gave it its action. */
  readonly word?: string;
  /** In place of a label: a number that the format's own `labelOf` understands. Origins rise through a file. */
  readonly origin?: number;
  /** Addresses that the file takes out of this entry alone. */
  readonly without?: IpSet;
}

export interface Group extends RuleContext {
  readonly action: Exclude<RuleContext["action"], undefined>;
  readonly entries: RangeList;
}

/** Told of each entry in the file's order, as it was written. */
export type OnEntry = (text: string, range: AddressRange, entry: Entry, line: Place) => void;

/** An entry that is an error if its side and its list turn out to be wanted. */
interface Doubt {
  readonly text: string;
  readonly entry: Entry;
  readonly line: Place;
  /** Without one, it is the entry's action that is unknown. */
  readonly message?: string;
}

const LONE_MASK = fail("lone-mask", "This is a mask with no address.");

/** What a format's reader fills. Every address that it sees is added, skipped for a reason, or rejected. */
export class ListSink {
  readonly report = new Report();
  /** The entries of which nothing more is said. */
  readonly entries = emptyList();
  readonly doubts: Doubt[] = [];
  readonly labels: string[] = [];
  readonly #groups = new Map<string, Group>();
  #grouped = 0;
  #spare: Doubt[] = [];
  readonly #spareNotes = new Report();
  readonly onEntry?: OnEntry;
  onProgress?: OnProgress;
  /** Where the reader is. Whatever is added, skipped or rejected is taken to stand there. */
  line: Place;
  #text = "";

  constructor(onEntry?: OnEntry) {
    this.onEntry = onEntry;
  }

  moveTo(line: Place, text = ""): void {
    this.line = line;
    this.#text = text;
  }

  get groups(): Group[] {
    return [{ action: "none" as const, entries: this.entries }, ...this.#groups.values()].filter(
      ({ entries }) => lengthOf(entries) > 0,
    );
  }

  get count(): number {
    return lengthOf(this.entries) + this.#grouped;
  }

  get isFull(): boolean {
    return this.count + this.doubts.length + this.report.unreadableCount > LIMITS.entries;
  }

  #listFor({ action = "none", side, list, isDecisive, any }: RuleContext, family?: Version): RangeList {
    if (action === "none" && !side && !list && !any) return this.entries;
    const key = `${action} ${side} ${!isDecisive} ${any && family}${any} ${list ?? ""}`;
    const known = this.#groups.get(key);
    if (known) return known.entries;
    const entries = emptyList(1);
    this.#groups.set(key, { action, side, list: list || undefined, isDecisive, any, entries });
    return entries;
  }

  #originOf({ origin, label = "" }: Entry): number {
    return origin ?? this.labels.push(label) - 1;
  }

  /** Adds an entry, or rejects it with the cause. */
  add(text: string, entry: Entry = {}): void {
    const { line } = this;
    if (entry.action === "unknown" && !this.onEntry) return void this.doubts.push({ text, entry, line });
    const list = this.#listFor(entry);
    if (!entry.without && scanBlock(text, list, entry.origin ?? this.labels.length)) {
      this.#originOf(entry);
      const added = () =>
        text.includes(":") ? ipv6At(list, list.ipv6Count - 1) : ipv4At(list, list.ipv4Count - 1);
      this.onEntry?.(text, added(), entry, line);
      if (list !== this.entries) this.#grouped++;
      return;
    }
    if (this.isFull) return;
    const range = isLoneMask(text) && !this.onEntry ? LONE_MASK : readEntry(text, line, this.report);
    if (range.ok) this.addRange(range.value, entry, text);
    else if (entry.side && !this.onEntry)
      this.doubts.push({ text, entry, line, message: range.error.message });
    else this.reject(range.error.message, text);
  }

  addRange(range: AddressRange, entry: Entry, text?: string): void {
    const list = this.#listFor(entry, range.version);
    const origin = this.#originOf(entry);
    this.onEntry?.(text ?? formatRange(range), range, entry, this.line);
    for (const piece of entry.without ? partsOutside(entry.without, range) : [range]) {
      addRange(list, piece, origin);
      if (list !== this.entries) this.#grouped++;
    }
  }

  /** For a rule or a device's configuration, where an entry for every address is a catch-all that would cover the rest. */
  addUnlessAny(text: string, entry: Entry): void {
    const isAny = /^(0\.0\.0\.0[/ ](0|0\.0\.0\.0)|::\/0)$/.test(text);
    if (isAny && entry.action !== "except" && entry.action !== "unknown" && !entry.without)
      this.addAny([text.includes(":") ? 6 : 4], entry);
    else this.add(text, entry);
  }

  /** A rule for every address of some families. */
  addAny(versions: readonly Version[], entry: Entry): void {
    const any = versions.length > 1 ? "all" : "family";
    for (const space of versions.map(wholeSpace))
      this.addRange(space, { ...entry, any }, formatPrefix(space));
  }

  note(message: string, kind = message): void {
    this.report.note(message, kind, this.line);
  }

  /** `reason` says what it is: “a gateway”. */
  skip(text: string, reason: string): void {
    this.report.add("skipped", this.line, { text, reason });
  }

  /** As `skip`, unless the file turns out to hold nothing else, as a list of name servers does. */
  skipUnlessAlone(text: string, reason: string, entry: Entry = {}, column = ""): void {
    const { line } = this;
    if (this.count === 0 && this.#spare.length <= LIMITS.entries) this.#spare.push({ text, entry, line });
    this.#spareNotes.add(column ? "skipped-column" : "skipped", line, { text, reason, column });
  }

  reject(message: string, text = this.#text): void {
    this.report.reject(this.line, text, message);
  }

  /** For text that its format has no use for. It matters only if it has an address. */
  pass(text = this.#text): void {
    const address = addressIn(text);
    if (!address) return;
    const before = text.slice(0, text.indexOf(address));
    if (/^\s*(nameserver|dns)\W+$/i.test(before)) this.skip(address, "a server");
    else this.reject(UNKNOWN_ROLE, text);
  }

  /** Called once, after the last entry. */
  finish(): void {
    const spare = this.count + this.doubts.length === 0 ? this.#spare : [];
    for (const { text, entry, line } of spare) {
      this.moveTo(line);
      this.add(text, entry);
    }
    if (spare.length === 0) this.report.include(this.#spareNotes);
  }
}
