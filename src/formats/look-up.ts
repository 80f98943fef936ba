import { isMapped } from "../core/ip/embedded-ipv4.ts";
import { formatPrefix, formatRange } from "../core/ip/format-address.ts";
import { coveringPrefix } from "../core/ip/prefix.ts";
import { firstAddress, lastAddress, sameRange, sizeOf, type AddressRange } from "../core/ip/range.ts";
import { membershipOf, setOf, type IpSet, type Membership } from "../core/sets/ip-set.ts";
import { longestMatches } from "../core/sets/longest-match.ts";
import { entriesOf, ipv6At } from "../core/sets/range-list.ts";
import { excerpt, formatCount, printable } from "../core/wording.ts";
import type { List } from "./readers/lists/read-list.ts";

export interface Answer {
  readonly membership: Membership;
  /** The longest entry that matches. */
  readonly entry?: AddressRange;
  readonly label: string;
}

const isAllMapped = (range: AddressRange) =>
  range.version === 6 && isMapped(firstAddress(range)) && isMapped(lastAddress(range));

/**
 * A dual-stack server logs an IPv4 client as `::ffff:10.0.1.1`, which is therefore looked up as 10.0.1.1. The exception
 * is an address that a list itself writes in that way.
 */
export class MappedQueries {
  readonly #lists: readonly List[];
  #listed?: IpSet;
  #first?: string;
  #count = 0;

  constructor(lists: readonly List[]) {
    this.#lists = lists;
  }

  /** The range to look up in place of this one. */
  resolve(text: string, range: AddressRange): AddressRange {
    if (!isAllMapped(range)) return range;
    // All of ::ffff:0:0/96, as lists of special ranges have it, says nothing about one client.
    this.#listed ??= setOf(
      this.#lists
        .flatMap(({ entries }) =>
          Array.from({ length: entries.ipv6Count }, (_, index) => ipv6At(entries, index)),
        )
        .filter((entry) => isAllMapped(entry) && sizeOf(entry) < 1n << 32n),
    );
    if (membershipOf(this.#listed, range) === "inside") return range;
    const ipv4 = {
      version: 4,
      first: BigInt.asUintN(32, range.first),
      last: BigInt.asUintN(32, range.last),
    } as const;
    this.#first ??= `${excerpt(text)} is IPv4-mapped, so it was looked up as ${formatEntry(ipv4).replace(/\/32$/, "")}.`;
    this.#count++;
    return ipv4;
  }

  get notes(): string[] {
    const more = this.#count > 1 ? ` The same goes for ${formatCount(this.#count - 1)} more.` : "";
    return this.#first ? [this.#first + more] : [];
  }
}

function matchesIn(lists: readonly List[], wanted: readonly AddressRange[]) {
  const asked = setOf(wanted);
  const candidates: { range: AddressRange; list: List; origin: number }[] = [];
  for (const list of lists)
    for (const [range, origin] of entriesOf(list.entries))
      if (membershipOf(asked, range) !== "outside") candidates.push({ range, list, origin });
  return candidates.length > 0 ? longestMatches(candidates, wanted) : [];
}

/** Judges each range by a set. Its entry is from the lists that made the set or, if it is outside, from those taken out. */
export function answersTo(
  wanted: readonly AddressRange[],
  set: IpSet,
  lists: readonly List[],
  takenOut: readonly List[] = [],
): Answer[] {
  const matches = matchesIn(lists, wanted);
  const holes = matchesIn(takenOut, wanted);
  return wanted.map((range, index) => {
    const membership = membershipOf(set, range);
    const match = (membership === "outside" ? holes : matches)[index];
    return { membership, entry: match?.range, label: match?.list.labelOf(match.origin) ?? "" };
  });
}

export function formatEntry(range: AddressRange | undefined): string {
  if (!range) return "";
  const block = coveringPrefix(range);
  return sameRange(block, range) ? formatPrefix(block) : formatRange(range);
}

/** What follows the input on an answer's line, separated by tabs: the verdict, the entry and its label. */
export function answerColumns({ membership, entry, label }: Answer): string {
  return [membership, formatEntry(entry), label].map(printable).join("\t");
}
