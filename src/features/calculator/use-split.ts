import { useMemo } from "react";
import type { Result } from "../../core/result.ts";
import { suggestedSplitLength, type Split } from "../../core/ip/split.ts";
import { hostBitsOf, prefixAt, type Prefix } from "../../core/ip/prefix.ts";
import { usableCount } from "../../core/providers/usable.ts";
import { readSplit } from "../../formats/input/read-split.ts";
import { useCalculator } from "../../store/calculator.ts";

export interface Splitting {
  readonly split: Result<Split>;
  /** The value used while the field is empty. */
  readonly suggestion: string;
  /** The person asked for this split, so the bit grid shows its borrowed bits. */
  readonly isChosen: boolean;
}

export function useSplit(network: Prefix): Splitting {
  const {
    splitMode: mode,
    splitValue,
    equal,
    pointToPoint,
    provider,
  } = useCalculator((state) => state.calculation);
  return useMemo(() => {
    const length = suggestedSplitLength(network);
    const suggestion = {
      prefix: `/${length}`,
      count: String(2 ** Math.min(2, hostBitsOf(network))),
      hosts: String(usableCount(prefixAt(network.version, 0n, length), provider) || 1),
    }[mode];
    const isChosen = !/^\s*\/?\s*$/.test(splitValue);
    const value = isChosen ? splitValue : suggestion;
    return {
      split: readSplit(network, { mode, value, equal, pointToPoint, provider }),
      suggestion,
      isChosen,
    };
  }, [network, mode, splitValue, equal, pointToPoint, provider]);
}
