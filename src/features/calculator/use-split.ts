import { useMemo } from "react";
import { hostBitsOf, prefixAt, type Prefix } from "../../core/ip/prefix.ts";
import { suggestedSplitLength, type Split } from "../../core/ip/split.ts";
import { usableCount } from "../../core/providers/usable.ts";
import type { Result } from "../../core/result.ts";
import { readSplit } from "../../formats/input/read-split.ts";
import { useCalculator } from "../../store/calculator.ts";
import { useRules } from "./use-rules.ts";

export interface Splitting {
  readonly split: Result<Split>;
  /** The value used while the field is empty. */
  readonly suggestion: string;
  /** The person asked for this split, so the bit grid shows its borrowed bits. */
  readonly isChosen: boolean;
}

export function useSplit(network: Prefix): Splitting {
  const { splitMode: mode, splitValue, equal, pointToPoint } = useCalculator((state) => state.calculation);
  const rules = useRules();
  return useMemo(() => {
    const length = suggestedSplitLength(network);
    const suggestion = {
      prefix: `/${length}`,
      count: String(2 ** Math.min(2, hostBitsOf(network))),
      hosts: String(usableCount(prefixAt(network.version, 0n, length), rules) || 1),
    }[mode];
    const isChosen = !/^\s*\/?\s*$/.test(splitValue);
    const value = isChosen ? splitValue : suggestion;
    return {
      split: readSplit(network, { mode, value, equal, pointToPoint, rules }),
      suggestion,
      isChosen,
    };
  }, [network, mode, splitValue, equal, pointToPoint, rules]);
}
