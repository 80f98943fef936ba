import type { Prefix } from "../../core/ip/prefix.ts";
import { compareRanges } from "../../core/ip/range.ts";
import { extrasOf, flatBlock, type FlatBlock } from "../plan/flat-plan.ts";
import type { Column } from "../tables/roles.ts";
import { NAMES_SECONDARY, NAMES_TIER, NAMES_ZONE, wordsOf } from "../vocabulary.ts";

/** What the title of one of several columns of blocks says of each. */
interface Heading {
  readonly zone?: string;
  readonly name?: string;
  readonly isSecondary?: boolean;
}

export function headingsOf(columns: readonly Column[]): Heading[] {
  if (columns.filter(({ role }) => role === "cidr").length < 2) return [];
  return columns.map(({ title }) => {
    const words = wordsOf(title);
    const zone = NAMES_ZONE.exec(words)?.slice(1).find(Boolean)?.replaceAll(" ", "-");
    const isSecondary = NAMES_SECONDARY.test(words);
    const name =
      isSecondary || NAMES_TIER.test(words)
        ? words.replace(/ (subnets?|cidrs?|block|range)\b/g, "").replaceAll(" ", "-")
        : zone;
    return { zone, name, isSecondary };
  });
}

export interface RowPrefix {
  readonly prefix: Prefix;
  readonly heading?: Heading;
}

/** An IPv4 and an IPv6 block are one subnet. Any others are told apart by their columns' titles. */
export function blocksOfRow(prefixes: readonly RowPrefix[], row: Partial<FlatBlock>): FlatBlock[] {
  const mains = prefixes.flatMap(({ prefix, heading }) => (heading?.isSecondary ? [] : prefix));
  const [first, second, third] = mains.sort(compareRanges);
  const isPair = first?.version === 4 && second?.version === 6 && !third;
  const owner = first?.version === 4 && (isPair || !second) ? first : undefined;
  return prefixes.map(({ prefix, heading }) => {
    const name = heading?.name ? [row.name, heading.name].filter(Boolean).join("-") : row.name;
    const isAttached = heading?.isSecondary ? prefix.version === 4 : isPair && prefix === second;
    return {
      ...flatBlock(prefix, heading?.name ? { ...row, name, zone: heading.zone ?? row.zone } : row),
      ...extrasOf(row),
      kind: row.kind,
      of: isAttached && owner ? owner : row.of,
    };
  });
}
