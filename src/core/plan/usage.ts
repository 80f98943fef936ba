import { rangeToPrefixes, type Prefix } from "../ip/prefix.ts";
import { contains, sizeOf, type AddressRange } from "../ip/range.ts";
import type { Provider } from "../providers/ids.ts";
import { PROVIDERS } from "../providers/providers.ts";
import { usableRange } from "../providers/usable.ts";
import type { Block } from "./blocks.ts";
import type { Line } from "./outline.ts";

export function usableIn({ prefix, kind }: Block, provider: Provider): AddressRange | undefined {
  if (kind === "group" || kind === "reserved") return undefined;
  return kind === "secondary" && PROVIDERS[provider].secondaries?.areAliases
    ? prefix
    : usableRange(prefix, PROVIDERS[provider]);
}

export function hostsIn(block: Block, provider: Provider): bigint {
  const usable = usableIn(block, provider);
  return usable ? sizeOf(usable) : 0n;
}

export function largestIn(range: AddressRange): Prefix {
  return rangeToPrefixes(range).reduce((best, prefix) => (prefix.length < best.length ? prefix : best));
}

export interface Usage {
  readonly subnets: number;
  readonly free: bigint;

  readonly largestFree?: Prefix;
}

/** How full a range is, from its network's outline. */
export function usageOf(lines: readonly Line[], range: Prefix): Usage {
  let subnets = 0;
  let free = 0n;
  let largestFree: Prefix | undefined;
  for (const line of lines) {
    if (
      line.kind === "block" &&
      (line.block.kind === "subnet" || line.block.kind === "ipv6") &&
      contains(range, line.block.prefix)
    )
      subnets++;
    if (line.kind !== "free" || !contains(range, line.range)) continue;
    free += sizeOf(line.range);
    // Only a gap of twice the size can hold a larger block.
    if (largestFree && sizeOf(line.range) < 2n * sizeOf(largestFree)) continue;
    const block = largestIn(line.range);
    if (!largestFree || block.length < largestFree.length) largestFree = block;
  }
  return { subnets, free, largestFree };
}
