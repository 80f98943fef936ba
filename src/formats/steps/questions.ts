import { formatPrefix } from "../../core/ip/format-address.ts";
import { membershipOf, type Membership } from "../../core/sets/ip-set.ts";
import { nest } from "../../core/ip/nest.ts";
import { packRanges, type PackedRanges } from "../../core/sets/packed-ranges.ts";
import { rangeToPrefixes } from "../../core/ip/prefix.ts";
import { overlaps, sizeOf, type AddressRange } from "../../core/ip/range.ts";
import { compareValues } from "../../core/ip/address.ts";
import { entriesOf } from "../../core/sets/range-list.ts";
import { decidingStep, EMPTY_SET } from "../../core/sets/set-steps.ts";
import type { List } from "../lists/read-list.ts";
import type { Evaluation } from "./evaluate.ts";

const MOST_MATCHES = 50;

export interface Match {
  readonly step: number;
  readonly range: AddressRange;
  readonly label: string;
}

export interface Lookup {
  readonly membership: Membership;
  /** The index of the step that decided it; −1 if none ever touched it, and "fit" if fitting let it in. */
  readonly decidedBy: number | "fit";
  /** The most specific first. */
  readonly matches: readonly Match[];
  readonly matchCount: number;
}

export function lookUp({ lists, after, result }: Evaluation, wanted: AddressRange): Lookup {
  const found = lists.flatMap((list, step) => {
    const own = [];
    for (const [range, origin] of list ? entriesOf(list.entries) : [])
      if (overlaps(range, wanted)) own.push({ step, range, origin, size: sizeOf(range) });
    return own;
  });
  const matches = found
    .sort((a, b) => compareValues(a.size, b.size))
    .slice(0, MOST_MATCHES)
    .map(({ step, range, origin }) => ({ step, range, label: lists[step]?.labelOf(origin) ?? "" }));
  const membership = membershipOf(result, wanted);
  const isByFit = membership !== membershipOf(after.at(-1) ?? EMPTY_SET, wanted);
  return {
    membership,
    decidedBy: isByFit ? "fit" : decidingStep(after, wanted),
    matches,
    matchCount: found.length,
  };
}

/** A list's entries in address order, as a tree. */
export interface Tidied {
  readonly blocks: PackedRanges;
  readonly depths: Uint8Array;
  /** 1 for a repeat of the entry above. */
  readonly duplicates: Uint8Array;
  readonly labels: readonly string[];
  /** The list without its duplicates and nested entries, labels kept as comments. */
  readonly text: string;
}

export function tidy(list: List): Tidied {
  const items = [...entriesOf(list.entries)].flatMap(([range, origin]) =>
    rangeToPrefixes(range).map((prefix) => ({ prefix, label: list.labelOf(origin) })),
  );
  const tree = nest(items);
  const kept = tree.filter(({ depth, duplicate }) => depth === 0 && !duplicate);
  return {
    blocks: packRanges(tree.map(({ item }) => item.prefix)),
    depths: Uint8Array.from(tree, ({ depth }) => depth),
    duplicates: Uint8Array.from(tree, ({ duplicate }) => Number(duplicate)),
    labels: tree.map(({ item }) => item.label),
    text: kept
      .map(
        ({ item: { prefix, label } }) =>
          `${formatPrefix(prefix)}${label && ` # ${label.replace(/\s+/g, " ")}`}\n`,
      )
      .join(""),
  };
}
