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
import { Report, type Place } from "../report.ts";
import type { Action, Side } from "../vocabulary.ts";
import { addressIn, isLoneMask } from "../../input/address-words.ts";
import { LONE_MASK, readEntry, UNKNOWN_ROLE } from "../records/read-entry.ts";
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
  readonly line?: Place;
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
export type OnEntry = (text: string, range: AddressRange, entry: Entry) => void;

/** An entry that is an error if its side and its list turn out to be wanted. */
export interface Doubt {
  readonly text: string;
  readonly entry: Entry;
  /** Without one, it is the entry's action that is unknown. */
  readonly message?: string;
}

/** What a format's reader fills. Every address that it sees is added, skipped for a reason, or rejected. */
export class ListSink {
  readonly report = new Report();
  /** The entries of which nothing more is said. */
  readonly entries = emptyList();
  readonly doubts: Doubt[] = [];
  readonly labels: string[] = [];
  readonly #groups = new Map<string, Group>();
  #grouped = 0;
  #spare: (readonly [text: string, entry: Entry])[] = [];
  readonly #spareNotes = new Report();
  readonly onEntry?: OnEntry;

  constructor(onEntry?: OnEntry) {
    this.onEntry = onEntry;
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
    const group = this.#groups.get(key) ?? {
      action,
      side,
      list: list || undefined,
      isDecisive,
      any,
      entries: emptyList(1),
    };
    this.#groups.set(key, group);
    return group.entries;
  }

  #originOf({ origin, label = "" }: Entry): number {
    return origin ?? this.labels.push(label) - 1;
  }

  /** Adds an entry, or rejects it with the cause. */
  add(text: string, entry: Entry): void {
    if (entry.action === "unknown" && !this.onEntry) return void this.doubts.push({ text, entry });
    const list = this.#listFor(entry);
    if (!entry.without && scanBlock(text, list, entry.origin ?? this.labels.length)) {
      this.#originOf(entry);
      this.onEntry?.(
        text,
        text.includes(":") ? ipv6At(list, list.ipv6Count - 1) : ipv4At(list, list.ipv4Count - 1),
        entry,
      );
      if (list !== this.entries) this.#grouped++;
      return;
    }
    if (this.isFull) return;
    const range =
      isLoneMask(text) && !this.onEntry
        ? fail("lone-mask", LONE_MASK)
        : readEntry(text, entry.line, this.report);
    if (range.ok) this.addRange(range.value, entry, text);
    else if (entry.side && !this.onEntry) this.doubts.push({ text, entry, message: range.error.message });
    else this.reject(entry.line, text, range.error.message);
  }

  addRange(range: AddressRange, entry: Entry, text?: string): void {
    const list = this.#listFor(entry, range.version);
    const origin = this.#originOf(entry);
    this.onEntry?.(text ?? formatRange(range), range, entry);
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
    for (const version of versions)
      this.addRange(
        wholeSpace(version),
        { ...entry, any: versions.length > 1 ? "all" : "family" },
        formatPrefix(wholeSpace(version)),
      );
  }

  note(line: number | undefined, message: string, kind = message): void {
    this.report.note(message, kind, line);
  }

  /** `reason` says what it is: “a gateway”. */
  skip(text: string, { line }: Entry, reason: string): void {
    this.report.add("skipped", line, { text, reason });
  }

  /** As `skip`, unless the file turns out to hold nothing else, as a list of name servers does. */
  skipUnlessAlone(text: string, entry: Entry, reason: string, column = ""): void {
    if (this.count === 0 && this.#spare.length <= LIMITS.entries) this.#spare.push([text, entry]);
    this.#spareNotes.add(column ? "skipped-column" : "skipped", entry.line, { text, reason, column });
  }

  reject(line: Place, text: string, message: string): void {
    this.report.reject(line, text, message);
  }

  /** For a line that its format has no use for. It matters only if it has an address. */
  pass(line: number, text: string): void {
    const address = addressIn(text);
    if (!address) return;
    const before = text.slice(0, text.indexOf(address));
    if (/^\s*(nameserver|dns)\W+$/i.test(before)) this.skip(address, { line }, "a server");
    else this.reject(line, text, UNKNOWN_ROLE);
  }

  /** Called once, after the last entry. */
  finish(): void {
    const spare = this.count + this.doubts.length === 0 ? this.#spare : [];
    this.#spare = [];
    for (const [text, entry] of spare) this.add(text, entry);
    if (spare.length === 0) this.report.include(this.#spareNotes);
  }
}
