import { useMemo, useState, type ReactNode } from "react";
import { formatPrefix, formatValue } from "../../core/ip/format-address.ts";
import type { Prefix } from "../../core/ip/prefix.ts";
import { splitByLength } from "../../core/ip/split.ts";
import { unwrap } from "../../core/result.ts";
import { ordinal } from "../../core/wording.ts";
import { BlockFigure } from "../../ui/block-figure.tsx";
import { Bar } from "../../ui/layout.tsx";
import { Figure } from "./parts.tsx";

interface Props {
  readonly range: Prefix;
  readonly length: number;
  /** The subnet that the task asks for, counted from 1. */
  readonly goal: number;
  readonly moral: string;
}

/** The first subnets of a range, one at a time. */
export function NthFigure({ range, length, goal, moral }: Props): ReactNode {
  const [number, setNumber] = useState(1);
  const split = useMemo(() => unwrap(splitByLength(range, length)), [range, length]);
  const at = (own: number) => split.at(BigInt(own - 1)) ?? range;
  const blocks = useMemo(
    () => Array.from({ length: number }, (_, index) => ({ prefix: split.at(BigInt(index)) ?? range })),
    [split, range, number],
  );
  return (
    <Figure
      task={`Which /${length} of ${formatPrefix(range)} starts at ${formatValue(range.version, at(goal).first)}? Work it out, then slide to it.`}
      isDone={number === goal}
      moral={moral}
    >
      <Bar className="gap-x-4">
        <input
          type="range"
          aria-label="Which subnet"
          min={1}
          max={Number(split.count)}
          value={number}
          className="h-6 min-w-40 grow basis-0"
          onChange={(event) => setNumber(event.target.valueAsNumber)}
        />
        <output className="w-72 max-w-full">
          The {ordinal(number)} is <span className="font-mono">{formatPrefix(at(number))}</span>
        </output>
      </Bar>
      <BlockFigure range={range} blocks={blocks} />
    </Figure>
  );
}
